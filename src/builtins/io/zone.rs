//! The local time zone, for `library(date)`.

use crate::builtins::{Table, World};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, atom};
use tz::{LocalTimeType, TimeZone};

pub(super) const TABLE: Table = &[("$local_zone", 4, local_zone)];

/// What the variable `TZ` names, or else the system's.
fn configured() -> Option<TimeZone> {
    match std::env::var("TZ") {
        Ok(name) => TimeZone::from_posix_tz(&name).ok(),
        Err(_) => TimeZone::local().ok(),
    }
}

/// `'$local_zone'(Stamp, Offset, Name, IsSummer)`, with the offset in seconds west of Greenwich. A zone
/// that cannot be read is UTC, as is that of an engine without access to files.
fn local_zone(machine: &mut Machine, world: &mut World) -> Outcome {
    let [stamp, offset, name, is_summer] = machine.args();
    let (stamp, zone) =
        (machine.expect_integer(stamp)?, world.file_access.then(configured).flatten());
    let found = zone.and_then(|zone| zone.find_local_time_type(stamp).ok().copied());
    let found = found.unwrap_or(LocalTimeType::utc());
    let heap = &mut machine.heap;
    let title =
        heap.atom(Some(found.time_zone_designation()).filter(|it| !it.is_empty()).unwrap_or("UTC"));
    Ok(heap.unify(offset, Cell::int(-i64::from(found.ut_offset())))
        && heap.unify(name, title.into())
        && heap.unify(is_summer, if found.is_dst() { atom::TRUE } else { atom::FALSE }.into()))
}
