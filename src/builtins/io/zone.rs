//! The local time zone, for `library(date)`.

use crate::builtins::{Table, World};
use crate::host::Host;
use crate::machine::{Machine, Outcome};
use crate::term::Cell;
use tz::{LocalTimeType, TimeZone};

pub(super) const TABLE: Table = &[("$local_zone", 4, local_zone)];

/// The zone that was last read, with the value that the variable `TZ` had then.
#[derive(Default)]
pub(crate) struct LocalZone(Option<(Option<String>, Option<TimeZone>)>);

impl LocalZone {
    /// What `TZ` names, or else the system's. Its file is read again only if `TZ` has changed.
    fn get(&mut self, host: &dyn Host) -> Option<&TimeZone> {
        let name = host.variable("TZ").and_then(|name| name.into_string().ok());
        self.0.take_if(|(known, _)| *known != name);
        let (_, zone) = self.0.get_or_insert_with(|| {
            let zone = name.as_deref().map_or_else(TimeZone::local, TimeZone::from_posix_tz);
            (name, zone.ok())
        });
        zone.as_ref()
    }
}

/// `'$local_zone'(Stamp, Offset, Name, IsSummer)`, with the offset in seconds west of Greenwich. A zone
/// that cannot be read is UTC, as is that of an engine without access to files.
fn local_zone(machine: &mut Machine, world: &mut World) -> Outcome {
    let [stamp, offset, name, is_summer] = machine.args();
    let stamp = machine.expect_integer(stamp)?;
    let zone = if world.file_access { world.zone.get(&**machine.host()) } else { None };
    let found = zone.and_then(|zone| zone.find_local_time_type(stamp).ok().copied());
    let found = found.unwrap_or(LocalTimeType::utc());
    let heap = &mut machine.heap;
    let title =
        heap.atom(Some(found.time_zone_designation()).filter(|it| !it.is_empty()).unwrap_or("UTC"));
    Ok(heap.unify(offset, Cell::int(-i64::from(found.ut_offset())))
        && heap.unify(name, title.into())
        && heap.unify(is_summer, Cell::boolean(found.is_dst())))
}
