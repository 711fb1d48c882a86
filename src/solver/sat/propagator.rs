//! Reasoning that is not written as clauses, and runs inside the search.

use super::Wire;
use super::solving::Literals;
use batsat::{Lit, TheoryArg, lbool};

/// It sees only the wires that the search was told to watch.
pub(crate) trait Propagator {
    /// Called whenever unit propagation has ended. A conflict is a clause that follows from the
    /// problem, and whose wires are all false.
    fn check(&mut self, assignment: &Assignment) -> Result<(), Vec<Wire>>;
}

/// For a problem that is all clauses.
impl Propagator for () {
    fn check(&mut self, _: &Assignment) -> Result<(), Vec<Wire>> {
        Ok(())
    }
}

/// The values that the search has given so far.
pub(crate) struct Assignment<'a> {
    literals: &'a Literals,
    state: &'a TheoryArg<'a>,
    /// How many literals the last check saw, unless some of those have been undone.
    seen: Option<usize>,
}

impl Assignment<'_> {
    /// The wires that have become true since the last check, if that passed and nothing else has changed.
    pub fn news(&self) -> Option<impl Iterator<Item = Wire>> {
        Some(self.state.model()[self.seen?..].iter().filter_map(|&it| self.literals.wire(it)))
    }

    #[inline]
    pub fn is_false(&self, wire: Wire) -> bool {
        let is_false = |it: Lit| self.state.value(it.var()) == lbool::new(!it.sign());
        self.literals.get(wire).is_some_and(is_false)
    }
}

/// Shows a propagator to `batsat`, and notes the search's decisions.
pub(super) struct Adapter<'a, P> {
    propagator: &'a mut P,
    literals: &'a Literals,
    /// How many literals were assigned when each decision level began, and at the last look.
    levels: Vec<usize>,
    assigned: usize,
    has_only_grown: bool,
    /// The levels that the assumptions take.
    assumed: usize,
    /// The decisions after those, once there is a model.
    pub decisions: Vec<Lit>,
}

impl<'a, P> Adapter<'a, P> {
    pub fn new(propagator: &'a mut P, literals: &'a Literals, assumed: usize) -> Self {
        let (levels, decisions) = Default::default();
        Adapter {
            propagator,
            literals,
            levels,
            assigned: 0,
            has_only_grown: false,
            assumed,
            decisions,
        }
    }
}

impl<P: Propagator> batsat::Theory for Adapter<'_, P> {
    fn partial_check(&mut self, state: &mut TheoryArg) {
        let seen = self.has_only_grown.then_some(self.assigned);
        let verdict = self.propagator.check(&Assignment { literals: self.literals, state, seen });
        (self.assigned, self.has_only_grown) = (state.model().len(), verdict.is_ok());
        if let Err(conflict) = verdict {
            // The solver takes no empty conflict, nor after a decision one that is only `FALSE`.
            let first = self.levels.first().and_then(|&start| state.model().get(start));
            let undoing = first.filter(|_| conflict.is_empty()).map(|&decision| !decision);
            let wires = conflict.into_iter().chain([Wire::FALSE]);
            let clause: Vec<_> =
                wires.filter_map(|wire| self.literals.get(wire)).chain(undoing).collect();
            state.raise_conflict(&clause, false);
        }
    }

    fn final_check(&mut self, state: &mut TheoryArg) {
        let starts = self.levels.iter().skip(self.assumed);
        self.decisions = starts.map(|&start| state.model()[start]).collect();
    }

    fn create_level(&mut self) {
        self.levels.push(self.assigned);
    }

    fn pop_levels(&mut self, count: usize) {
        self.has_only_grown = false;
        self.levels.truncate(self.levels.len() - count);
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    /// It raises conflicts, and propagates nothing.
    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        &[]
    }
}
