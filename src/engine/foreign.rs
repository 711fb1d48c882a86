//! Rust closures as predicates.

use super::convert::{HeapBuilder, extract, fits_as_tree, name_all};
use super::{Engine, Error, Term};
use crate::machine::{Fault, Formal, Machine, Module, Outcome, Thrown};
use crate::term::{Cell, atom};
use std::panic::{AssertUnwindSafe, catch_unwind};

impl Engine {
    /// Makes a closure the predicate `name/N`.
    ///
    /// The closure gets the arguments, and gives either its solutions or a term to throw. All the
    /// solutions are collected at once, and the arguments are then unified with each in turn. A
    /// solution may hold the variables of the arguments, and new ones. A panic becomes a
    /// `system_error`.
    ///
    /// It is a `permission_error` if the predicate has a definition already, or is built in and is
    /// no constraint of a theory.
    ///
    /// ```
    /// use tetralog::{Engine, Term, View};
    ///
    /// let mut engine = Engine::new();
    /// engine.register("word", |[text, _]| {
    ///     let View::String(words) = text.view() else { return Err(Term::atom("not_a_string")) };
    ///     Ok(Vec::from_iter(words.split(' ').map(|word| [text.clone(), Term::atom(word)])))
    /// })?;
    /// assert_eq!(engine.query(r#"word("to be or not", W), W neq or"#)?.count(), 3);
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn register<const N: usize, Solutions: IntoIterator<Item = [Term; N]>>(
        &mut self,
        name: &str,
        mut predicate: impl FnMut([Term; N]) -> Result<Solutions, Term> + 'static,
    ) -> Result<(), Error> {
        let closure = move |machine: &mut Machine| {
            catch_unwind(AssertUnwindSafe(|| call(machine, &mut predicate))).unwrap_or_else(|_| {
                let message = machine.heap.string("the Rust predicate panicked");
                Err(Formal::Other(machine.heap.term("system_error", &[message])).into())
            })
        };
        let defined = self.world.define_closure(&mut self.machine, name, N, Box::new(closure));
        defined.map_err(|formal| self.raise(formal))
    }
}

fn call<const N: usize, Solutions: IntoIterator<Item = [Term; N]>>(
    machine: &mut Machine,
    predicate: &mut impl FnMut([Term; N]) -> Result<Solutions, Term>,
) -> Outcome {
    let args: [Cell; N] = machine.args();
    let wanted = machine.heap.list(&args);
    if !fits_as_tree(&machine.heap, wanted, machine.memory_limit) {
        return Err(Thrown::out_of_memory());
    }
    let names = name_all(&machine.heap, wanted);
    let terms = extract(&mut machine.heap, &args, &names);
    let mut builder =
        HeapBuilder { variables: names.into_iter().map(|(v, name)| (name, v)).collect() };
    let solutions = match predicate(std::array::from_fn(|index| terms[index].clone())) {
        Ok(solutions) => solutions,
        Err(ball) => {
            let ball = builder.build(&mut machine.heap, &ball)?;
            machine.heap.impose_sorts(ball);
            return Err(Fault::Ball(ball).into());
        }
    };
    let mut equations = Vec::new();
    for solution in solutions {
        let (mut sides, mut values) = (Vec::new(), Vec::new());
        for (position, value) in solution.iter().enumerate() {
            // An argument that comes back as it went needs no second copy.
            if !std::ptr::eq(value.node(), terms[position].node()) {
                sides.push(args[position]);
                values.push(builder.build(&mut machine.heap, value)?);
            }
        }
        let sides = [sides, values].map(|side| machine.heap.list(&side));
        let equation = machine.heap.structure(atom::EQUALS, &sides);
        equations.push(machine.with_sorts(equation, Module::USER));
        machine.solver.alarm.check()?;
        machine.reserve(machine.memory_used())?;
    }
    let either = |rest, first| machine.heap.structure(atom::SEMICOLON, &[first, rest]);
    equations.into_iter().rev().reduce(either).map_or(Ok(false), |goal| machine.tail_call(goal))
}
