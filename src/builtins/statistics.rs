//! Time, memory and the random generator's state.

use super::{Table, World};
use crate::host::{Host, Moment};
use crate::machine::{Formal, Machine, Outcome};
use crate::term::Cell;

pub(super) const TABLE: Table = &[
    ("statistics", 2, statistics),
    ("get_time", 1, |machine, _| {
        let now = machine.heap.float(machine.host().unix_time().as_secs_f64());
        machine.unify(machine.arg(0), now)
    }),
    ("garbage_collect", 0, |machine, _| {
        machine.request_collection();
        Ok(true)
    }),
    ("$random_state", 2, |machine, _| {
        let [old, new] = machine.args();
        let state = machine.heap.integer(machine.evaluator.random as i64);
        let agrees = machine.heap.unify(old, state);
        machine.evaluator.random = machine.expect_integer(new)? as u64;
        Ok(agrees)
    }),
];

/// When the engine began, and what the keys that give a difference gave last.
pub(crate) struct Clocks {
    started: Moment,
    runtime: u128,
    walltime: u128,
    real_time: u128,
}

impl Clocks {
    pub fn new(host: &dyn Host) -> Clocks {
        let real_time = host.unix_time().as_secs().into();
        Clocks { started: host.now(), runtime: 0, walltime: 0, real_time }
    }
}

fn lap(now: u128, last: &mut u128) -> [Cell; 2] {
    [now, now.saturating_sub(std::mem::replace(last, now))].map(|time| Cell::int(time as i64))
}

fn statistics(machine: &mut Machine, world: &mut World) -> Outcome {
    let [key, value] = machine.args();
    let (name, clocks) = (machine.expect_atom(key)?, &mut world.clocks);
    let (used, inferences) = (machine.memory_used(), machine.inferences());
    let (free, collections) = (machine.memory_limit.saturating_sub(used), machine.collections());
    let (host, heap) = (machine.host().clone(), &mut machine.heap);
    let found = match heap.text(name) {
        "runtime" => heap.list(&lap(host.cpu_time().as_millis(), &mut clocks.runtime)),
        "walltime" => heap.list(&lap(host.since(clocks.started).as_millis(), &mut clocks.walltime)),
        "real_time" => heap.list(&lap(host.unix_time().as_secs().into(), &mut clocks.real_time)),
        "cputime" | "process_cputime" => heap.float(host.cpu_time().as_secs_f64()),
        "epoch" => {
            heap.float(host.unix_time().saturating_sub(host.since(clocks.started)).as_secs_f64())
        }
        "inferences" => heap.integer(inferences as i64),
        "collections" => heap.integer(collections as i64),
        "memory" => {
            heap.list(&[Cell::index(used), Cell::int((free as u64).min(u64::MAX >> 5) as i64)])
        }
        "globalused" => Cell::index(heap.height() * size_of::<Cell>()),
        _ => return Err(Formal::Domain("statistics_key", key).into()),
    };
    machine.unify(value, found)
}
