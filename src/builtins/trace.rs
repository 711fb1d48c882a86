//! What the tracer in `lib/trace.clp` needs from the machine.

use super::{Table, World};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, Heap, Var, atom};

pub(super) const TABLE: Table = &[
    ("$alternatives", 2, alternatives),
    ("$residual", 2, |machine, _| {
        let term = machine.arg(0);
        let goals = machine.solver.residual(&mut machine.heap, term, &[]);
        let goals = machine.heap.list(&goals);
        machine.unify(machine.arg(1), goals)
    }),
];

impl World {
    /// A query as it is to be run: by the tracer, if tracing is on or the query turns it on.
    pub fn traced(&self, heap: &mut Heap, query: Cell, variables: &[(String, Var)]) -> Cell {
        let (switch, mut waiting) = (heap.atom("trace").into(), Vec::new());
        let mut goals = std::iter::successors(Some(query), |&goal| {
            let Some([first, second]) = heap.matching(goal, atom::COMMA) else {
                return waiting.pop();
            };
            waiting.push(second);
            Some(first)
        });
        if !self.flags.tracing && !goals.any(|goal| goal == switch) {
            return query;
        }
        let pair = |(name, var): &(String, Var)| {
            let name = heap.atom(name).into();
            heap.structure(atom::EQUALS, &[name, var.cell()])
        };
        let names: Vec<_> = variables.iter().map(pair).collect();
        let names = heap.list(&names);
        heap.term("$traced", &[query, names])
    }
}

/// `'$alternatives'(Goal, Clauses)` gives `clause(Module, Head, Body)` for each clause, with the tail
/// sorts in the body. It fails unless the predicate is the program's own, and is not tabled.
fn alternatives(machine: &mut Machine, _: &mut World) -> Outcome {
    let (module, _, functor) = machine.expect_callable(machine.arg(0))?;
    let program = &machine.program;
    let own = program
        .resolve(module, functor)
        .filter(|&id| !program.is_library(program[id].module) && program[id].tabling().is_none());
    let Some(id) = own else { return Ok(false) };
    let mut found = Vec::new();
    for clause in program[id].clauses().iter().cloned().collect::<Vec<_>>() {
        let (head, body) = clause.load_as_run(&mut machine.heap);
        if machine.heap.impose_sorts(head) {
            let body = machine.with_sorts(body, clause.module);
            found.push(machine.heap.term("clause", &[clause.module.0.into(), head, body]));
        }
    }
    let found = machine.heap.list(&found);
    machine.unify(machine.arg(1), found)
}
