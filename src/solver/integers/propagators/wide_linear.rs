//! Linear constraints in exact arithmetic. One gives way to a quicker kind once its domains allow.

use super::{Apart, Filter, IntPropagator, Linear, LinearRelation, Propagated, Status};
use crate::solver::integers::space::{IntDomains, IntVar, NARROW, Trigger};
use crate::solver::integers::values::{Int, Interval};

/// As `Linear`.
pub(crate) struct WideLinear {
    pub terms: Box<[(Int, IntVar)]>,
    pub relation: LinearRelation,
    pub bound: Int,
    pub truth: Option<IntVar>,
}

/// One end of the range of a sum, from which a term can be taken out again.
struct SumEnd {
    finite: Int,
    infinite_terms: usize,
    infinity: Int,
}

impl SumEnd {
    fn new(infinity: Int) -> SumEnd {
        SumEnd { finite: Int::ZERO, infinite_terms: 0, infinity }
    }

    fn add(&mut self, end: &Int) {
        if end.is_finite() { self.finite = &self.finite + end } else { self.infinite_terms += 1 }
    }

    fn without(&self, end: &Int) -> Int {
        match self.infinite_terms - usize::from(!end.is_finite()) {
            0 if end.is_finite() => &self.finite - end,
            0 => self.finite.clone(),
            _ => self.infinity.clone(),
        }
    }
}

impl Filter for WideLinear {
    const TRIGGER: Trigger = Trigger::Bounds;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.terms.iter().map(|term| term.1).chain(self.truth).for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        if domains.log.is_none() && Self::fits(&self.terms, &self.bound, domains) {
            return Ok(Status::Simplifiable);
        }
        let (mut low, mut high) = (SumEnd::new(Int::Inf), SumEnd::new(Int::Sup));
        for (coefficient, var) in &self.terms {
            let range = domains.bounds(*var).times(coefficient);
            low.add(&range.min);
            high.add(&range.max);
        }
        let sum = Interval::new(low.without(&Int::ZERO), high.without(&Int::ZERO));
        domains.toil(48 * self.terms.len() as u64, sum.bits());
        let known = match self.relation {
            LinearRelation::AtMost if sum.max <= self.bound => Some(true),
            LinearRelation::AtMost => (sum.min > self.bound).then_some(false),
            relation => (!sum.contains(&self.bound) || sum.value().is_some())
                .then(|| sum.contains(&self.bound) == (relation == LinearRelation::Equal)),
        };
        let holds = match (known, self.truth) {
            (Some(true), None) => return Ok(Status::Entailed),
            (Some(false), None) => return domains.fail(),
            (Some(holds), Some(truth)) => {
                return domains.impose(truth.has_truth(holds)).map(|()| Status::Entailed);
            }
            (None, None) => true,
            (None, Some(truth)) => match domains.fixed(truth) {
                Some(value) => value == 1,
                None => return Ok(Status::Stable),
            },
        };
        let allowed = match (self.relation, holds) {
            (LinearRelation::AtMost, true) => Interval::at_most(self.bound.clone()),
            (LinearRelation::AtMost, false) => Interval::at_least(self.bound.plus(1)),
            (LinearRelation::Equal, true) | (LinearRelation::Unequal, false) => {
                Interval::point(self.bound.clone())
            }
            _ => return self.differ(domains),
        };
        for (coefficient, var) in &self.terms {
            let range = domains.bounds(*var).times(coefficient);
            let less =
                |end: &Int, rest: Int| if end.is_finite() { end - &rest } else { end.clone() };
            let room = Interval::new(
                less(&allowed.min, high.without(&range.max)),
                less(&allowed.max, low.without(&range.min)),
            );
            domains.confine(*var, &room.over(coefficient))?;
        }
        Ok(Status::Active)
    }
}

impl WideLinear {
    fn differ(&self, domains: &mut IntDomains) -> Propagated {
        let (mut missing, mut open) = (self.bound.clone(), None);
        for term @ (coefficient, var) in &self.terms {
            match domains.value(*var) {
                Some(value) => missing = &missing - &(coefficient * &value),
                None if open.replace(term).is_some() => return Ok(Status::Stable),
                None => {}
            }
        }
        if let Some((coefficient, var)) = open.filter(|it| missing.modulo(&it.0).is_zero()) {
            domains.exclude(*var, &missing.div_floor(coefficient))?;
        }
        Ok(Status::Entailed)
    }

    /// Whether no sum of these terms, now or later, comes near to overflowing.
    #[inline]
    pub fn fits(terms: &[(Int, IntVar)], bound: &Int, domains: &IntDomains) -> bool {
        let add = |total: i64, (coefficient, var): &(Int, IntVar)| {
            let largest = domains.min(*var).abs().max(domains.max(*var).abs()) + 1;
            total.checked_add(coefficient.narrow()?.abs().checked_mul(largest)?)
        };
        let total = bound.narrow().and_then(|bound| terms.iter().try_fold(bound.abs(), add));
        total.is_some_and(|total| total < NARROW)
    }

    /// The quickest propagator for a constraint that `fits`.
    pub fn quick(
        terms: &[(Int, IntVar)],
        relation: LinearRelation,
        bound: &Int,
        truth: Option<IntVar>,
    ) -> IntPropagator {
        let bound = bound.saturated();
        match (terms, relation, truth) {
            (
                &[(Int::Small(1), x), (Int::Small(-1), y)]
                | &[(Int::Small(-1), y), (Int::Small(1), x)],
                LinearRelation::Unequal,
                None,
            ) => Apart { x, y, offset: bound }.into(),
            _ => {
                let terms = terms.iter().map(|(coefficient, var)| (coefficient.saturated(), *var));
                Linear { terms: terms.collect(), relation, bound, truth }.into()
            }
        }
    }

    pub(super) fn narrowed(&self) -> IntPropagator {
        Self::quick(&self.terms, self.relation, &self.bound, self.truth)
    }
}
