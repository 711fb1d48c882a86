//! Time, memory and the random generator's state.

use super::{Table, World};
use crate::machine::{Formal, Machine, Outcome, cpu_time};
use crate::term::Cell;
use std::time::{Duration, Instant, SystemTime};

pub(super) const TABLE: Table = &[
    ("statistics", 2, statistics),
    ("get_time", 1, |machine, _| {
        let now = machine.heap.float(since_1970().as_secs_f64());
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
    started: Instant,
    runtime: u128,
    walltime: u128,
    real_time: u128,
}

impl Default for Clocks {
    fn default() -> Self {
        let real_time = since_1970().as_secs().into();
        Clocks { started: Instant::now(), runtime: 0, walltime: 0, real_time }
    }
}

fn since_1970() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn lap(now: u128, last: &mut u128) -> [Cell; 2] {
    [now, now.saturating_sub(std::mem::replace(last, now))].map(|time| Cell::int(time as i64))
}

fn statistics(machine: &mut Machine, world: &mut World) -> Outcome {
    let [key, value] = machine.args();
    let (name, clocks) = (machine.expect_atom(key)?, &mut world.clocks);
    let (used, inferences) = (machine.memory_used(), machine.inferences());
    let (free, collections) = (machine.memory_limit.saturating_sub(used), machine.collections());
    let heap = &mut machine.heap;
    let found = match heap.text(name) {
        "runtime" => heap.list(&lap(cpu_time().as_millis(), &mut clocks.runtime)),
        "walltime" => heap.list(&lap(clocks.started.elapsed().as_millis(), &mut clocks.walltime)),
        "real_time" => heap.list(&lap(since_1970().as_secs().into(), &mut clocks.real_time)),
        "cputime" | "process_cputime" => heap.float(cpu_time().as_secs_f64()),
        "epoch" => heap.float(since_1970().saturating_sub(clocks.started.elapsed()).as_secs_f64()),
        "inferences" => heap.integer(inferences as i64),
        "collections" => heap.integer(collections as i64),
        "memory" => heap.list(&[Cell::index(used), Cell::index(free.min(usize::MAX >> 5))]),
        "globalused" => Cell::index(heap.height() * size_of::<Cell>()),
        _ => return Err(Formal::Domain("statistics_key", key).into()),
    };
    machine.unify(value, found)
}
