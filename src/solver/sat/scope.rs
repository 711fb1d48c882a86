//! Clauses that come and go with backtracking.
//!
//! A `Scope` is a persistent stack of clauses, so a snapshot of the store can hold one. The search
//! that serves them all is never undone. It guards each layer's clauses by an activation literal,
//! which implies that of the layer below, and assumes the literal of the scope that it is asked
//! about. So only new layers are loaded, and what it has learnt stays true in every scope.

use super::{Circuit, Cnf, Sat, Wire};
use crate::solver::alarm::{Alarm, Lease, Stop};
use batsat::{Lit, SolverInterface, lbool};
use std::cell::Cell;
use std::rc::Rc;

/// The search starts afresh once it holds this many times what a scope needs, and `SLACK` more.
const MAX_WASTE: usize = 3;
const SLACK: usize = 64;

/// Its clauses are over inputs, which the owner numbers from 1.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Rc<Layer>>);

struct Layer {
    below: Scope,
    clauses: Cnf,
    /// The layers and clauses here and below.
    size: usize,
    activation: Cell<Option<(Epoch, Lit)>>,
    _lease: Lease,
}

/// Tells the searches of one `Incremental` apart.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Epoch(u64);

impl Scope {
    pub fn with(&self, clauses: Cnf, alarm: &Alarm) -> Scope {
        let (size, _lease) = (self.size() + 1 + clauses.len(), alarm.lease(clauses.bytes()));
        let activation = Cell::new(None);
        Scope(Some(Rc::new(Layer { below: self.clone(), clauses, size, activation, _lease })))
    }

    pub fn size(&self) -> usize {
        self.0.as_ref().map_or(0, |layer| layer.size)
    }
}

/// A tall stack must not be dropped by recursion.
impl Drop for Layer {
    fn drop(&mut self) {
        while let Some(mut layer) = self.below.0.take().and_then(Rc::into_inner) {
            self.below.0 = layer.below.0.take();
        }
    }
}

#[derive(Default)]
pub(crate) struct Incremental {
    sat: Option<Box<Sat>>,
    epoch: Epoch,
    /// The layers and clauses loaded in this epoch.
    size: usize,
}

impl Incremental {
    /// Frees the search. That costs only time, since each scope keeps its clauses.
    pub fn forget(&mut self) {
        *self = Incremental { epoch: Epoch(self.epoch.0 + 1), ..Incremental::default() };
    }

    /// The search at a model of the scope in which the assumptions hold, if there is one.
    pub fn solve(
        &mut self,
        scope: &Scope,
        assumptions: &[Wire],
        alarm: &Alarm,
    ) -> Result<Option<&Sat>, Stop> {
        if self.size > MAX_WASTE * scope.size() + SLACK {
            self.forget();
        }
        let sat = self.sat.get_or_insert_with(|| Box::new(Sat::new(&Circuit::new(), &[], alarm)));
        let (mut missing, mut active, mut next) = (Vec::new(), None, scope);
        while let (Some(layer), None) = (&next.0, active) {
            match layer.activation.get() {
                Some((epoch, literal)) if epoch == self.epoch => active = Some(literal),
                _ => missing.push(layer),
            }
            next = &layer.below;
        }
        for layer in missing.into_iter().rev() {
            // The search tries it as false, so the layers of other scopes stay out of the way.
            let literal = Lit::new(sat.solver.new_var(lbool::FALSE, true), true);
            if let Some(below) = active.replace(literal) {
                sat.solver.add_clause_reuse(&mut vec![!literal, below]);
            }
            layer.clauses.iter().for_each(|clause| sat.clause_unless(Some(!literal), clause));
            layer.activation.set(Some((self.epoch, literal)));
            self.size += 1 + layer.clauses.len();
        }
        let assumptions = assumptions.iter().map(|&wire| sat.literal(wire));
        let assumptions: Vec<_> = active.into_iter().chain(assumptions).collect();
        Ok(sat.search(&assumptions, &mut (), alarm)?.then_some(&**sat))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const INPUTS: usize = 6;

    /// The scopes form a tree and are asked about in any order, often enough to start afresh.
    #[test]
    fn each_scope_has_the_models_of_its_own_clauses() {
        let (mut rng, alarm) = (fastrand::Rng::with_seed(1), Alarm::default());
        let mut incremental = Incremental::default();
        let mut scopes = vec![(Scope::default(), Vec::<[Wire; 2]>::new())];
        for _ in 0..3000 {
            let [a, b, assumed] =
                [(); 3].map(|()| Wire::of(rng.usize(1..=INPUTS)).signed(rng.bool()));
            let (scope, mut clauses) = scopes[rng.usize(..scopes.len())].clone();
            let holds = |is_true: &dyn Fn(Wire) -> bool| {
                is_true(assumed) && clauses.iter().all(|&[a, b]| is_true(a) || is_true(b))
            };
            match incremental.solve(&scope, &[assumed], &alarm).unwrap() {
                Some(model) => assert!(holds(&|wire| model.is_true(wire))),
                None => {
                    assert!((0..2 << INPUTS).all(|bits| !holds(&|wire| (bits >> wire.node() & 1
                        == 0)
                        == wire.is_negated())))
                }
            }
            let mut cnf = Cnf::default();
            cnf.add([a, b]);
            clauses.push([a, b]);
            scopes.push((scope.with(cnf, &alarm), clauses));
        }
        assert!(incremental.epoch != Epoch::default());
    }

    #[test]
    fn a_tall_scope_is_dropped_and_gives_back_its_memory() {
        let (alarm, mut cnf) = (Alarm::default(), Cnf::default());
        cnf.add([Wire::of(1)]);
        let scope = (0..500_000).fold(Scope::default(), |scope, _| scope.with(cnf.clone(), &alarm));
        assert!(alarm.leased() > 0);
        drop(scope);
        assert_eq!(alarm.leased(), 0);
    }
}
