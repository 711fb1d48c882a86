//! The process around the engine: waiting, and environment variables.

use super::{Table, World, text};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::Number;
use std::time::Duration;

pub(super) const TABLE: Table = &[("sleep", 1, sleep), ("getenv", 2, getenv)];

/// The longest that a sleeping query takes to notice its time limit or a cancellation.
const NAP: Duration = Duration::from_millis(10);

fn sleep(machine: &mut Machine, world: &mut World) -> Outcome {
    let time = machine.arg(0);
    let seconds = match machine.heap.as_number(time) {
        Some(Number::Float(seconds)) => seconds,
        Some(_) => machine.expect_integer(time)? as f64,
        None => return Err(Thrown::expected("number", time)),
    };
    let wanted = Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX);
    world.streams.flush_user_output();
    let (host, start) = (machine.host(), machine.host().now());
    while let Some(left) = wanted.checked_sub(host.since(start)).filter(|left| !left.is_zero()) {
        host.sleep(left.min(NAP));
        machine.solver.alarm.check()?;
    }
    Ok(true)
}

fn getenv(machine: &mut Machine, world: &mut World) -> Outcome {
    let [name, value] = machine.args();
    let key = text::any(machine, name)?;
    // The environment is as private as the files are.
    if !world.file_access {
        return Err(Formal::Permission("access", "environment_variable", name).into());
    }
    let Some(found) = machine.host().variable(&key) else { return Ok(false) };
    text::unify_text(machine, value, text::Form::Atom, &found.to_string_lossy())
}
