//! Linear sums, and comparing them with 0.

use super::formula::Truth;
use super::{Translated, Translator};
use crate::solver::integers::propagators::{LinearRelation, WideLinear};
use crate::solver::integers::space::IntVar;
use crate::solver::integers::values::{Int, Interval};
use crate::term::{Atom, Functor, atom};
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparator {
    Equal,
    Unequal,
    Less,
    AtLeast,
    Greater,
    AtMost,
}

impl Comparator {
    /// Each beside its opposite.
    const ALL: [(Atom, Comparator); 6] = [
        (atom::INT_EQUAL, Comparator::Equal),
        (atom::INT_UNEQUAL, Comparator::Unequal),
        (atom::INT_LESS, Comparator::Less),
        (atom::INT_AT_LEAST, Comparator::AtLeast),
        (atom::INT_GREATER, Comparator::Greater),
        (atom::INT_AT_MOST, Comparator::AtMost),
    ];

    #[inline]
    pub fn of(functor: Functor) -> Option<Comparator> {
        Self::ALL.iter().find(|it| Functor::new(it.0, 2) == functor).map(|it| it.1)
    }

    pub fn opposite_name(self) -> Atom {
        Self::ALL[self as usize ^ 1].0
    }

    #[inline]
    pub fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Comparator::Equal => ordering.is_eq(),
            Comparator::Unequal => ordering.is_ne(),
            Comparator::Less => ordering.is_lt(),
            Comparator::AtLeast => ordering.is_ge(),
            Comparator::Greater => ordering.is_gt(),
            Comparator::AtMost => ordering.is_le(),
        }
    }
}

/// A constant, and the translator's terms from `start` up to those of the next sum. Only the newest
/// sum may be worked on.
pub(super) struct Sum {
    pub start: usize,
    pub constant: Int,
}

impl Translator<'_> {
    pub(super) fn constant(&self, constant: Int) -> Sum {
        Sum { start: self.terms.len(), constant }
    }

    pub(super) fn sum(
        &mut self,
        terms: impl IntoIterator<Item = (i64, IntVar)>,
        constant: Int,
    ) -> Sum {
        let sum = self.constant(constant);
        self.terms.extend(terms.into_iter().map(|(coefficient, var)| (coefficient.into(), var)));
        sum
    }

    pub(super) fn scale(&mut self, sum: &mut Sum, factor: &Int) {
        sum.constant = &sum.constant * factor;
        self.terms[sum.start..].iter_mut().for_each(|term| term.0 = &term.0 * factor);
    }

    /// `right` is the newest sum, and `left` the one before.
    pub(super) fn subtract(&mut self, left: Sum, mut right: Sum) -> Sum {
        self.scale(&mut right, &Int::from(-1));
        Sum { constant: &left.constant + &right.constant, ..left }
    }

    /// Leaves one term for each open variable, in their order.
    pub(super) fn tidy(&mut self, sum: &mut Sum) {
        self.terms[sum.start..].sort_unstable_by_key(|term| term.1);
        let mut end = sum.start;
        for position in sum.start..self.terms.len() {
            let (coefficient, var) = self.terms[position].clone();
            if let Some(value) = self.space.domains.value(var) {
                sum.constant = &sum.constant + &(&coefficient * &value);
                continue;
            }
            if end > sum.start && self.terms[end - 1].1 == var {
                end -= 1;
                self.terms[end].0 = &self.terms[end].0 + &coefficient;
            } else {
                self.terms[end] = (coefficient, var);
            }
            end += usize::from(!self.terms[end].0.is_zero());
        }
        self.terms.truncate(end);
    }

    /// A variable that equals the sum.
    pub(super) fn name(&mut self, mut sum: Sum) -> Translated<IntVar> {
        self.tidy(&mut sum);
        if let (&[(Int::Small(1), var)], true) = (&self.terms[sum.start..], sum.constant.is_zero())
        {
            self.terms.pop();
            return Ok(var);
        }
        let mut range = Interval::point(sum.constant.clone());
        for (coefficient, var) in &self.terms[sum.start..] {
            range = range.plus(&self.space.domains.bounds(*var).times(coefficient));
        }
        let var = self.new_var(&range)?;
        self.terms.push((Int::from(-1), var));
        self.require_sum(sum, Comparator::Equal).map(|()| var)
    }

    /// Requires the sum to compare so with 0.
    pub(super) fn require_sum(&mut self, mut sum: Sum, comparator: Comparator) -> Translated {
        let (relation, simple) = self.normalise(&mut sum, comparator);
        match simple {
            Some(truth) => self.require_truth(truth)?,
            None => self.post_linear(&sum, relation, None),
        }
        self.terms.truncate(sum.start);
        Ok(())
    }

    /// Whether the sum compares so with 0. It may say so with `target`, which is 0 or 1.
    pub(super) fn reify_sum(
        &mut self,
        mut sum: Sum,
        comparator: Comparator,
        target: Option<IntVar>,
    ) -> Truth {
        let (relation, simple) = self.normalise(&mut sum, comparator);
        let truth = simple.unwrap_or_else(|| {
            let is_free =
                |target: &IntVar| self.terms[sum.start..].iter().all(|it| it.1 != *target);
            let truth =
                target.filter(is_free).unwrap_or_else(|| self.space.domains.new_between(0, 1));
            self.post_linear(&sum, relation, Some(truth));
            Truth::Open(truth.has_truth(true))
        });
        self.terms.truncate(sum.start);
        truth
    }

    /// Makes the constant the bound of a linear constraint with no common divisor. Gives the truth of
    /// that too, if it needs no propagator.
    fn normalise(
        &mut self,
        sum: &mut Sum,
        comparator: Comparator,
    ) -> (LinearRelation, Option<Truth>) {
        self.tidy(sum);
        if matches!(comparator, Comparator::AtLeast | Comparator::Greater) {
            self.scale(sum, &Int::from(-1));
        }
        let (relation, bound) = match comparator {
            Comparator::Equal => (LinearRelation::Equal, -&sum.constant),
            Comparator::Unequal => (LinearRelation::Unequal, -&sum.constant),
            Comparator::AtMost | Comparator::AtLeast => (LinearRelation::AtMost, -&sum.constant),
            Comparator::Less | Comparator::Greater => {
                (LinearRelation::AtMost, -&sum.constant.plus(1))
            }
        };
        let terms = &mut self.terms[sum.start..];
        let divisor = terms.iter().fold(Int::ZERO, |divisor, term| divisor.gcd(&term.0));
        let is_reachable = divisor == Int::ONE
            || bound.is_zero()
            || !terms.is_empty() && bound.modulo(&divisor).is_zero();
        let known = match relation {
            LinearRelation::AtMost => terms.is_empty().then(|| !bound.is_negative()),
            _ => (terms.is_empty() || !is_reachable)
                .then_some(is_reachable == (relation == LinearRelation::Equal)),
        };
        if let Some(holds) = known {
            return (relation, Some(Truth::Known(holds)));
        }
        sum.constant = bound.div_floor(&divisor);
        if divisor != Int::ONE {
            terms.iter_mut().for_each(|term| term.0 = term.0.div_floor(&divisor));
        }
        let atomic = match (&*terms, sum.constant.narrow()) {
            (&[(Int::Small(sign), var)], Some(bound)) => Some(match relation {
                LinearRelation::AtMost if sign > 0 => var.at_most(bound),
                LinearRelation::AtMost => var.at_least(-bound),
                LinearRelation::Equal => var.is(sign * bound),
                LinearRelation::Unequal => var.is_not(sign * bound),
            }),
            _ => None,
        };
        (relation, atomic.map(|atomic| self.truth_of(atomic)))
    }

    fn post_linear(&mut self, sum: &Sum, relation: LinearRelation, truth: Option<IntVar>) {
        let (terms, bound) = (&self.terms[sum.start..], &sum.constant);
        let propagator = match WideLinear::fits(terms, bound, &self.space.domains) {
            true => WideLinear::quick(terms, relation, bound, truth),
            false => {
                WideLinear { terms: terms.into(), relation, bound: bound.clone(), truth }.into()
            }
        };
        self.space.post(propagator);
    }
}
