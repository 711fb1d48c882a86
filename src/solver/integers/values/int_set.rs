//! Domains as values: any finite union of intervals.

use super::{Int, Interval};

/// Its intervals are in order, and neither empty nor adjacent.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub(crate) struct IntSet(Vec<Interval>);

impl From<Interval> for IntSet {
    fn from(interval: Interval) -> IntSet {
        IntSet(if interval.is_empty() { Vec::new() } else { vec![interval] })
    }
}

/// The union.
impl FromIterator<Interval> for IntSet {
    fn from_iter<I: IntoIterator<Item = Interval>>(intervals: I) -> IntSet {
        let mut intervals: Vec<_> = intervals.into_iter().filter(|it| !it.is_empty()).collect();
        intervals.sort_by(|a, b| a.min.cmp(&b.min));
        intervals.dedup_by(|next, last| {
            let touches = next.min <= last.max.plus(1);
            if touches && next.max > last.max {
                last.max = next.max.clone();
            }
            touches
        });
        IntSet(intervals)
    }
}

impl FromIterator<Int> for IntSet {
    fn from_iter<I: IntoIterator<Item = Int>>(values: I) -> IntSet {
        values.into_iter().map(Interval::point).collect()
    }
}

impl IntSet {
    pub fn intervals(&self) -> &[Interval] {
        &self.0
    }

    pub fn bounds(&self) -> Interval {
        let ends = self.0.first().zip(self.0.last());
        ends.map_or(Interval::EMPTY, |(a, b)| Interval::new(a.min.clone(), b.max.clone()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn size(&self) -> Int {
        self.0.iter().fold(Int::ZERO, |size, it| &size + &(&it.max - &it.min).plus(1))
    }

    pub fn contains(&self, value: &Int) -> bool {
        self.first_from(value).is_some_and(|first| first == *value)
    }

    /// The least member that is not below a value.
    pub fn first_from(&self, value: &Int) -> Option<Int> {
        let interval = self.0.get(self.0.partition_point(|it| it.max < *value))?;
        Some((&interval.min).max(value).clone())
    }

    /// The greatest member that is not above a value.
    pub fn last_to(&self, value: &Int) -> Option<Int> {
        let interval = self.0[..self.0.partition_point(|it| it.min <= *value)].last()?;
        Some((&interval.max).min(value).clone())
    }

    /// Of a finite set, the member that has so many below it.
    pub fn nth(&self, mut position: Int) -> Option<Int> {
        self.0.iter().find_map(|interval| {
            let member = &interval.min + &position;
            position = (&member - &interval.max).plus(-1);
            position.is_negative().then_some(member)
        })
    }

    /// Of a set that is not empty. Of two as near, it is the positive one.
    pub fn nearest_to_zero(&self) -> Int {
        let sides = [self.first_from(&Int::ZERO), self.last_to(&Int::ZERO)];
        sides.into_iter().flatten().min_by_key(Int::abs).unwrap_or(Int::ZERO)
    }

    /// The intervals between its own.
    pub fn gaps(&self) -> impl Iterator<Item = Interval> {
        self.0.windows(2).map(|pair| Interval::new(pair[0].max.plus(1), pair[1].min.plus(-1)))
    }

    pub fn complement(&self) -> IntSet {
        let Interval { min, max } = self.bounds();
        let outside = [Interval::at_most(min.plus(-1)), Interval::at_least(max.plus(1))];
        self.gaps().chain(outside).collect()
    }

    pub fn meet(&self, other: &IntSet) -> IntSet {
        let (mut left, mut right, mut both) = (&self.0[..], &other.0[..], Vec::new());
        while let (Some(a), Some(b)) = (left.first(), right.first()) {
            both.extend(Some(a.meet(b)).filter(|it| !it.is_empty()));
            if a.max < b.max { left = &left[1..] } else { right = &right[1..] }
        }
        IntSet(both)
    }

    /// The union of the images of its intervals.
    pub fn map(&self, image: impl Fn(&Interval) -> Interval) -> IntSet {
        self.0.iter().map(image).collect()
    }
}
