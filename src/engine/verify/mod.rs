//! Verifying a state machine. The library does the work, and this spreads it over threads.

mod options;
mod provers;
mod reading;
mod results;

pub use options::{VerifyOptions, VerifyProgress};
pub use results::{
    Condition, ConditionKind, ConditionVerdict, Counterexample, FalsePart, RunSearch, StateText,
    Transition, Verification,
};

use super::convert::{extract, name_all};
use super::query::library_goal;
use super::{Engine, Error, Term};
use crate::machine::Formal;
use crate::solver::Satisfiability;
use crate::term::Cell;
use reading::{items, parts};

impl Engine {
    /// Proves the conditions of the state machine and the theorems that are loaded, or refutes them.
    ///
    /// A specification that is not made of formulas is an [`Error::Load`], with every such goal.
    ///
    /// ```
    /// use tetralog::{ConditionVerdict, Engine, VerifyOptions};
    ///
    /// let mut engine = Engine::new();
    /// engine.load_text(
    ///     "counter",
    ///     "initial(0).
    ///      invariant(small, N) :- N #< 2.
    ///      operation(up, N, M) :- M #= N + 1.",
    /// )?;
    /// let verification = engine.verify(VerifyOptions::new())?;
    /// assert_eq!(verification.verdict(), ConditionVerdict::Fails);
    /// let broken = verification.conditions().last().unwrap();
    /// assert_eq!(broken.to_string(), "up preserves small");
    /// assert_eq!(broken.counterexample().unwrap().after().unwrap().as_str(), "2");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn verify(&mut self, mut options: VerifyOptions) -> Result<Verification, Error> {
        self.begin();
        self.keep_diagnostics();
        let only = Term::aggregate(super::Aggregate::List, options.only.iter().map(Term::atom));
        let plan = self.ask("verify_plan", "$plan", None, &[&only]);
        let (plan, warnings) = self.with_diagnostics(plan)?;
        let [machine, view, claims, remarks] = parts(&plan).ok_or_else(|| self.unreadable())?;
        let claims = items(claims);
        let conditions: Option<Vec<_>> = claims.iter().map(|it| self.condition(it)).collect();
        let mut conditions = conditions.ok_or_else(|| self.unreadable())?;
        let outcomes = provers::decide(self, machine, claims, &conditions, &mut options)?;
        for ((condition, claim), outcome) in conditions.iter_mut().zip(claims).zip(outcomes) {
            let report = self.ask("verify_report", "$report", None, &[view, claim, &outcome])?;
            self.complete(condition, &report).ok_or_else(|| self.unreadable())?;
        }
        let remarks = reading::texts(remarks).ok_or_else(|| self.unreadable())?;
        Ok(Verification { conditions, remarks, warnings })
    }

    /// Calls a library predicate once, and gives its last argument. No tail sort is imposed, and no
    /// clock started.
    fn ask(
        &mut self,
        module: &str,
        name: &str,
        first: Option<Cell>,
        others: &[&Term],
    ) -> Result<Term, Error> {
        let mut args = Vec::from_iter(first);
        for term in others {
            args.push(self.build(term)?);
        }
        let result = self.machine.heap.new_var();
        args.push(result);
        let goal = library_goal(&mut self.machine.heap, module, name, &args);
        self.machine.open_query(goal);
        let found = self.next_answer().and_then(|found| {
            if found != Satisfiability::Satisfiable {
                return Err(self.unreadable());
            }
            let heap = &mut self.machine.heap;
            let names = name_all(heap, result);
            Ok(extract(heap, &[result], &names).remove(0))
        });
        self.end_with(found)
    }

    /// The library has not given what it promises.
    fn unreadable(&mut self) -> Error {
        let name = self.machine.heap.atom("verify");
        self.raise(Formal::Existence("result", name.into()))
    }
}
