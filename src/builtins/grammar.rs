//! `phrase/2,3` and `dcg_translate_rule/2`.

use super::{Table, World};
use crate::loader::grammar::{translate_body, translate_rule};
use crate::machine::{Formal, Machine, Module, Outcome};
use crate::term::{Cell, atom};

pub(super) const TABLE: Table = &[
    ("phrase", 2, |machine, _| phrase(machine, machine.arg(1), Cell::NIL)),
    ("phrase", 3, |machine, _| phrase(machine, machine.arg(1), machine.arg(2))),
    ("dcg_translate_rule", 2, translate),
];

fn phrase(machine: &mut Machine, list: Cell, rest: Cell) -> Outcome {
    let body = machine.arg(0);
    if Module::USER.strip(&machine.heap, body).1.is_var() {
        return Err(Formal::Instantiation.into());
    }
    for text in [list, rest] {
        if !text.is_var() && text != Cell::NIL && machine.heap.uncons(text).is_none() {
            return Err(Formal::Type("list", text).into());
        }
    }
    let goal = translate_body(machine, body, list, rest)?;
    machine.tail_call(goal)
}

fn translate(machine: &mut Machine, _: &mut World) -> Outcome {
    let [rule, clause] = machine.args();
    let Some([head, body]) = machine.heap.matching(rule, atom::RULE) else { return Ok(false) };
    let translated = translate_rule(machine, head, body)?;
    machine.unify(clause, translated)
}
