//! The integers between two bounds.

use super::Int;

/// It is empty if `min` is above `max`.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Interval {
    pub min: Int,
    pub max: Int,
}

impl Interval {
    pub const ALL: Interval = Interval { min: Int::Inf, max: Int::Sup };
    pub const EMPTY: Interval = Interval { min: Int::Sup, max: Int::Inf };
    pub const BOOLEAN: Interval = Interval { min: Int::ZERO, max: Int::ONE };

    #[inline]
    pub fn new(min: impl Into<Int>, max: impl Into<Int>) -> Interval {
        Interval { min: min.into(), max: max.into() }
    }

    #[inline]
    pub fn point(value: Int) -> Interval {
        Interval { min: value.clone(), max: value }
    }

    #[inline]
    pub fn at_least(min: impl Into<Int>) -> Interval {
        Interval::new(min, Int::Sup)
    }

    #[inline]
    pub fn at_most(max: impl Into<Int>) -> Interval {
        Interval::new(Int::Inf, max)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.min > self.max || self.min == Int::Sup || self.max == Int::Inf
    }

    pub fn is_finite(&self) -> bool {
        self.min.is_finite() && self.max.is_finite()
    }

    /// Its only member.
    #[inline]
    pub fn value(&self) -> Option<&Int> {
        (self.min == self.max).then_some(&self.min)
    }

    #[inline]
    pub fn contains(&self, value: &Int) -> bool {
        self.min <= *value && *value <= self.max
    }

    #[inline]
    pub fn meet(&self, other: &Interval) -> Interval {
        Interval::new((&self.min).max(&other.min).clone(), (&self.max).min(&other.max).clone())
    }

    /// The least interval that holds both.
    #[inline]
    pub fn hull(self, other: Interval) -> Interval {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Interval::new(self.min.min(other.min), self.max.max(other.max)),
        }
    }

    #[inline]
    pub fn times(&self, factor: &Int) -> Interval {
        let (a, b) = (&self.min * factor, &self.max * factor);
        if factor.is_negative() { Interval::new(b, a) } else { Interval::new(a, b) }
    }

    pub fn negated(&self) -> Interval {
        Interval::new(-&self.max, -&self.min)
    }

    pub fn plus(&self, other: &Interval) -> Interval {
        Interval::new(&self.min + &other.min, &self.max + &other.max)
    }

    pub fn shifted(&self, by: &Int) -> Interval {
        Interval::new(&self.min + by, &self.max + by)
    }

    /// The integers whose product with a factor, which is not 0, is in here.
    #[inline]
    pub fn over(&self, factor: &Int) -> Interval {
        let (low, high) =
            if factor.is_negative() { (&self.max, &self.min) } else { (&self.min, &self.max) };
        Interval::new(low.div_ceil(factor), high.div_floor(factor))
    }

    /// Its negative part and its positive part, where it has them.
    #[inline]
    pub fn signed_parts(&self) -> impl Iterator<Item = Interval> + use<> {
        let parts = [Interval::at_most(-1), Interval::at_least(1)].map(|side| self.meet(&side));
        parts.into_iter().filter(|part| !part.is_empty())
    }

    /// The absolute values of its members.
    pub fn magnitudes(&self) -> Interval {
        let least = (&self.min).max(&-&self.max).max(&Int::ZERO).clone();
        Interval::new(least, self.min.abs().max(self.max.abs()))
    }

    /// The range of a function that is monotone in each argument, over this and another.
    #[inline]
    pub fn corners(&self, other: &Interval, function: impl Fn(&Int, &Int) -> Int) -> Interval {
        let along = |x: &Int| {
            let (a, b) = (function(x, &other.min), function(x, &other.max));
            if a <= b { (a, b) } else { (b, a) }
        };
        let (low, high) = (along(&self.min), along(&self.max));
        Interval::new(low.0.min(high.0), low.1.max(high.1))
    }

    /// The length of its longer finite end.
    pub fn bits(&self) -> usize {
        self.min.bits().max(self.max.bits())
    }
}
