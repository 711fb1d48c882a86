//! The functions that are not linear: those that are so by cases, and lemmas about the others.

use super::{Affine, Arithmetic};
use crate::solver::integers::values::{Int, IntOp, Interval};
use crate::solver::sat::Wire;

/// That a function of two terms has a third as its value.
pub(crate) struct IntCall {
    pub op: IntOp,
    pub arguments: [Affine; 2],
    pub result: Affine,
}

impl Arithmetic {
    /// That a term is at least the interval's start, and that it is at most its end.
    pub(super) fn within(&mut self, term: &Affine, interval: &Interval) -> [Wire; 2] {
        let mut side = |bound: &Int, is_upper| match is_upper {
            _ if !bound.is_finite() => Wire::TRUE,
            true => self.at_most(term, &bound.into()),
            false => self.at_most(&bound.into(), term),
        };
        [side(&interval.min, false), side(&interval.max, true)]
    }

    /// `equate`, through one wire for the equation.
    pub(super) fn define(&mut self, conditions: &[Wire], result: &Affine, term: &Affine) {
        let is_equal = self.equal(result, term);
        self.clause(&conditions.iter().map(|&it| !it).chain([is_equal]).collect::<Vec<_>>());
    }

    /// Under conditions that give the `known` arguments their values, encodes a function if that
    /// makes it linear by cases.
    pub fn encode_call(
        &mut self,
        conditions: &[Wire],
        call: &IntCall,
        known: [Option<Int>; 2],
    ) -> bool {
        let IntCall { op, arguments: [x, y], result } = call;
        let cases = |this: &mut Self, test: Wire, then: &Affine, otherwise: &Affine| {
            this.define(&[conditions, &[test]].concat(), result, then);
            this.define(&[conditions, &[!test]].concat(), result, otherwise);
        };
        match (*op, known) {
            (IntOp::Times, [Some(factor), _]) => self.define(conditions, result, &y.times(&factor)),
            (IntOp::Times, [_, Some(factor)]) => self.define(conditions, result, &x.times(&factor)),
            (IntOp::Power, [_, Some(Int::Small(1))]) => self.define(conditions, result, x),
            (IntOp::Abs, _) => {
                let is_natural = self.at_most(&Affine::default(), x);
                cases(self, is_natural, x, &x.times(&Int::from(-1)));
            }
            (IntOp::Min | IntOp::Max, _) => {
                let is_lesser = self.at_most(x, y);
                cases(self, is_lesser.signed(*op == IntOp::Min), x, y);
            }
            (_, [_, Some(divisor)]) if op.is_division() && !divisor.is_zero() => {
                let quotient = self.unknown();
                let rest = x.clone().plus(&-&divisor, &quotient);
                let is_natural = match op {
                    IntOp::Div | IntOp::Mod => Wire::constant(!divisor.is_negative()),
                    _ => self.at_most(&Affine::default(), x),
                };
                let naturals = Interval::new(0, divisor.abs().plus(-1));
                for (case, range) in [(!is_natural, naturals.negated()), (is_natural, naturals)] {
                    if case != Wire::FALSE {
                        self.within(&rest, &range)
                            .into_iter()
                            .for_each(|it| self.clause(&[!case, it]));
                    }
                }
                let is_rest = matches!(op, IntOp::Mod | IntOp::Rem);
                self.define(conditions, result, if is_rest { &rest } else { &quotient });
            }
            _ => return false,
        }
        true
    }

    /// Rules out at least the models in which the arguments have these values and the result is wrong.
    pub fn correct(&mut self, call: &IntCall, [a, b]: [&Int; 2]) {
        let IntCall { op, arguments: [x, y], result } = call;
        let (has_a, has_b) = (self.equal(x, &a.into()), self.equal(y, &b.into()));
        match op {
            IntOp::Times => self.tangents([(x, a), (y, b)], result, Wire::TRUE),
            IntOp::Power if *b == Int::from(2) => {
                self.tangents([(x, a), (x, a)], result, has_b);
                // Between integers, the chord to the next one is closer.
                self.tangents([(x, a), (x, &a.plus(1))], result, has_b);
            }
            _ => {}
        }
        if !self.encode_call(&[has_b], call, [None, Some(b.clone())]) {
            match op.apply(a, b) {
                Ok(Some(value)) => self.define(&[has_a, has_b], result, &(&value).into()),
                Ok(None) => self.clause(&[!has_a, !has_b]),
                Err(_) => {}
            }
        }
    }

    /// `(x - a) * (y - b)` has the sign that its factors give it.
    fn tangents(
        &mut self,
        [(x, a), (y, b)]: [(&Affine, &Int); 2],
        product: &Affine,
        condition: Wire,
    ) {
        let plane = Affine::from(&-&(a * b)).plus(b, x).plus(a, y);
        let (is_above, is_below) = (self.at_most(&plane, product), self.at_most(product, &plane));
        let xs = self.within(x, &Interval::point(a.clone()));
        let ys = self.within(y, &Interval::point(b.clone()));
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            self.clause(&[!condition, !xs[i], !ys[j], if i == j { is_above } else { is_below }]);
        }
    }
}
