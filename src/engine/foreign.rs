//! Rust closures as predicates.

use super::convert::{HeapBuilder, extract, fits_as_tree, name_all};
use super::{Aggregate, Engine, Error, Term};
use crate::machine::{Fault, Formal, Machine, Module, Outcome, Thrown};
use crate::term::atom;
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
        self.register_with_arity(name, N, move |terms| {
            let solutions = predicate(std::array::from_fn(|index| terms[index].clone()))?;
            Ok(solutions.into_iter().map(|solution| Ok(solution.into())))
        })
    }

    /// [`register`](Engine::register), for an arity that is known only at run time.
    ///
    /// Any solution may be a term to throw instead, and then none counts. One of the wrong length is a
    /// `domain_error`.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// engine.register_with_arity("alike", 3, |terms| Ok([Ok(vec![terms[0].clone(); 3])]))?;
    /// assert_eq!(engine.query("alike(a, Y, Z)")?.next_text().unwrap()?, "Y = a, Z = a");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn register_with_arity<Solutions: IntoIterator<Item = Result<Vec<Term>, Term>>>(
        &mut self,
        name: &str,
        arity: usize,
        mut predicate: impl FnMut(&[Term]) -> Result<Solutions, Term> + 'static,
    ) -> Result<(), Error> {
        let closure = move |machine: &mut Machine| {
            catch_unwind(AssertUnwindSafe(|| call(machine, arity, &mut predicate))).unwrap_or_else(
                |_| {
                    let message = machine.heap.string("the Rust predicate panicked");
                    Err(Formal::Other(machine.heap.term("system_error", &[message])).into())
                },
            )
        };
        let defined = self.world.define_closure(&mut self.machine, name, arity, Box::new(closure));
        defined.map_err(|formal| self.raise(formal))
    }
}

fn call<Solutions: IntoIterator<Item = Result<Vec<Term>, Term>>>(
    machine: &mut Machine,
    arity: usize,
    predicate: &mut impl FnMut(&[Term]) -> Result<Solutions, Term>,
) -> Outcome {
    let args = machine.first_args(arity);
    let wanted = machine.heap.list(&args);
    if !fits_as_tree(&machine.heap, wanted, machine.memory_limit) {
        return Err(Thrown::out_of_memory());
    }
    let names = name_all(&machine.heap, wanted);
    let terms = extract(&mut machine.heap, &args, &names);
    let mut builder =
        HeapBuilder { variables: names.into_iter().map(|(v, name)| (name, v)).collect() };
    let solutions = predicate(&terms).map_err(|ball| thrown(machine, &mut builder, &ball))?;
    let mut equations = Vec::new();
    for solution in solutions {
        let solution = solution.map_err(|ball| thrown(machine, &mut builder, &ball))?;
        if solution.len() != arity {
            let solution = Term::aggregate(Aggregate::List, solution);
            let solution = builder.build(&mut machine.heap, &solution)?;
            return Err(Formal::Domain("solution", solution).into());
        }
        let (mut sides, mut values) = (Vec::new(), Vec::new());
        for (position, value) in solution.iter().enumerate() {
            // An argument that comes back as it went needs no second copy.
            if !value.is_copy_of(&terms[position]) {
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

fn thrown(machine: &mut Machine, builder: &mut HeapBuilder, ball: &Term) -> Thrown {
    // A closure that has cancelled its query must not give the program something to catch.
    if let Err(stop) = machine.solver.alarm.check() {
        return stop.into();
    }
    builder.build(&mut machine.heap, ball).map_or_else(Thrown::from, |ball| {
        machine.heap.impose_sorts(ball);
        Fault::Ball(ball).into()
    })
}
