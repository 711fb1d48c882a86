//! Domains and propagators as clauses over linear constraints.

use super::{Affine, Arithmetic, IntCall};
use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::integers::propagators::{
    Apart, Application, Disjunction, Equivalence, Inclusion, IntPropagator, Linear, LinearRelation,
    Lookup, Offset, WideLinear,
};
use crate::solver::integers::space::{Atomic, AtomicTest, IntVar, PropagatorId, Space};
use crate::solver::integers::values::{Int, IntSet, Interval};
use crate::solver::sat::Wire;

pub(crate) struct SpaceEncoding {
    pub arithmetic: Arithmetic,
    /// By variable: an unknown, or its value.
    terms: Vec<Affine>,
    /// The propagators that a model may break.
    pub inexact: Vec<PropagatorId>,
}

impl SpaceEncoding {
    /// The space's first variables may be `given` as terms of the arithmetic.
    pub fn of(
        space: &Space,
        arithmetic: Arithmetic,
        given: Vec<Option<Affine>>,
        effort: &mut Effort,
    ) -> Result<SpaceEncoding, Halt> {
        let (mut given, domains) = (given.into_iter(), &space.domains);
        let mut encoding = SpaceEncoding { arithmetic, terms: Vec::new(), inexact: Vec::new() };
        for var in domains.variables() {
            let term = given.next().flatten().unwrap_or_else(|| encoding.arithmetic.unknown());
            encoding.terms.push(term);
            let inside = encoding.conditions(var, &domains.set(var));
            inside.into_iter().for_each(|wire| encoding.arithmetic.clause(&[wire]));
            if let Some(value) = domains.value(var) {
                encoding.terms[var.index()] = (&value).into();
            }
            encoding.arithmetic.pay(effort)?;
        }
        for id in space.open_propagators() {
            if !encoding.require(space.propagator(id), |var| domains.value(var)) {
                encoding.inexact.push(id);
            }
            encoding.arithmetic.pay(effort)?;
        }
        encoding.relate_applications(space);
        Ok(encoding)
    }

    pub fn term(&self, var: IntVar) -> Affine {
        self.terms[var.index()].clone()
    }

    pub fn is_within(&mut self, var: IntVar, interval: &Interval) -> Wire {
        let sides = self.arithmetic.within(&self.term(var), interval);
        self.arithmetic.all(&sides)
    }

    /// Wires that all hold just when the variable is in the set.
    fn conditions(&mut self, var: IntVar, set: &IntSet) -> Vec<Wire> {
        set.complement().intervals().iter().map(|gap| !self.is_within(var, gap)).collect()
    }

    fn atomic(&mut self, Atomic { var, test, value }: Atomic) -> Wire {
        match test {
            AtomicTest::AtLeast => self.is_within(var, &Interval::at_least(value)),
            AtomicTest::AtMost => self.is_within(var, &Interval::at_most(value)),
            _ => self
                .is_within(var, &Interval::point(value.into()))
                .signed(test == AtomicTest::Equal),
        }
    }

    /// Requires `var = term` wherever the conditions hold.
    pub fn define(&mut self, conditions: &[Wire], var: IntVar, term: &Affine) {
        self.arithmetic.define(conditions, &self.term(var), term);
    }

    fn linear(
        &mut self,
        terms: impl IntoIterator<Item = (Int, IntVar)>,
        relation: LinearRelation,
        bound: &Int,
        truth: Option<IntVar>,
    ) {
        let add =
            |sum: Affine, (factor, var): (Int, IntVar)| sum.plus(&factor, &self.terms[var.index()]);
        let sum = terms.into_iter().fold(Affine::default(), add);
        let holds = match relation {
            LinearRelation::AtMost => self.arithmetic.at_most(&sum, &bound.into()),
            _ => {
                self.arithmetic.equal(&sum, &bound.into()).signed(relation == LinearRelation::Equal)
            }
        };
        let truth = truth.map_or(Wire::TRUE, |truth| self.atomic(truth.has_truth(true)));
        self.arithmetic.equivalent(truth, holds);
    }

    /// Adds what a propagator implies, and says whether that is all of it.
    fn require(
        &mut self,
        propagator: &IntPropagator,
        value: impl Fn(IntVar) -> Option<Int>,
    ) -> bool {
        match *propagator {
            IntPropagator::Linear(Linear { ref terms, relation, bound, truth }) => {
                self.linear(
                    terms.iter().map(|it| (it.0.into(), it.1)),
                    relation,
                    &bound.into(),
                    truth,
                );
            }
            IntPropagator::WideLinear(WideLinear { ref terms, relation, ref bound, truth }) => {
                self.linear(terms.iter().cloned(), relation, bound, truth);
            }
            IntPropagator::Offset(Offset { x, y, is_mirrored, offset }) => {
                let terms = [(Int::ONE, x), (Int::from(if is_mirrored { 1 } else { -1 }), y)];
                self.linear(terms, LinearRelation::Equal, &offset.into(), None);
            }
            IntPropagator::Apart(Apart { x, y, offset }) => {
                self.linear(
                    [(Int::ONE, x), (Int::from(-1), y)],
                    LinearRelation::Unequal,
                    &offset.into(),
                    None,
                );
            }
            IntPropagator::Disjunction(Disjunction(ref parts)) => {
                let wires: Vec<_> = parts.iter().map(|&part| self.atomic(part)).collect();
                self.arithmetic.clause(&wires);
            }
            IntPropagator::Equivalence(Equivalence(parts)) => {
                let [a, b] = parts.map(|part| self.atomic(part));
                self.arithmetic.equivalent(a, b);
            }
            IntPropagator::Inclusion(Inclusion { var, ref set, truth }) => {
                let conditions = self.conditions(var, set);
                let (inside, truth) =
                    (self.arithmetic.all(&conditions), self.atomic(truth.has_truth(true)));
                self.arithmetic.equivalent(inside, truth);
            }
            IntPropagator::Lookup(Lookup { index, ref items, result }) => {
                for (position, &item) in (1..).zip(items) {
                    let is_chosen = self.atomic(index.is(position));
                    self.define(&[is_chosen], result, &self.term(item));
                }
            }
            IntPropagator::Application(ref application) => {
                let known = [application.x, application.y].map(value);
                return self.arithmetic.encode_call(&[], &self.call(application), known);
            }
            // What they enforce is enforced beside them too.
            IntPropagator::HallSets(_) | IntPropagator::Disjunctive(_) => {}
            _ => return false,
        }
        true
    }

    pub fn call(&self, &Application { op, x, y, result }: &Application) -> IntCall {
        IntCall { op, arguments: [self.term(x), self.term(y)], result: self.term(result) }
    }
}
