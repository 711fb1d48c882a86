//! Leaving a computation, and finding a goal's module.

use super::{Table, World};
use crate::machine::{Fault, Formal, Machine, Module, Outcome, Thrown};

pub(super) const TABLE: Table = &[
    ("throw", 1, |machine, _| match machine.arg(0) {
        ball if ball.is_var() => Err(Formal::Instantiation.into()),
        ball => Err(Fault::Ball(ball).into()),
    }),
    ("halt", 0, |_, _| Err(Fault::Halt(0).into())),
    ("halt", 1, halt),
    ("strip_module", 3, |machine, _| {
        let [qualified, name, plain] = machine.args();
        let (module, term) = Module::USER.strip(&machine.heap, qualified);
        Ok(machine.heap.unify(name, module.0.into()) && machine.heap.unify(plain, term))
    }),
];

fn halt(machine: &mut Machine, _: &mut World) -> Outcome {
    let status = i32::try_from(machine.expect_integer(machine.arg(0))?);
    Err(status.map_or_else(
        |_| Thrown::from(Formal::Representation("exit_status")),
        |status| Fault::Halt(status).into(),
    ))
}
