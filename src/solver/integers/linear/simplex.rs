//! Linear constraints over the rationals, exactly: Dutertre and de Moura's simplex.

use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::sat::Wire;
use dashu_int::IBig;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// What one step of arithmetic on small fractions counts for.
const TICKS: u64 = 48;

/// The ticks of one step with this fraction. Keeping fractions in lowest terms takes quadratic time.
fn cost(value: &RBig) -> u64 {
    let words = (value.numerator().bit_len() + value.denominator().bit_len()) as u64 / 32;
    TICKS * (1 + words) + words * words / 4
}

/// `a + b * c`. Most fractions here are whole or small, and those are reduced at most once.
fn plus_product(a: &RBig, b: &RBig, c: &RBig) -> RBig {
    if a.is_int() && b.is_int() && c.is_int() {
        return RBig::from(a.numerator() + b.numerator() * c.numerator());
    }
    let small = |it: &RBig| {
        Some((i32::try_from(it.numerator()).ok()?, u32::try_from(it.denominator()).ok()?))
    };
    let [Some(a), Some(b), Some(c)] = [a, b, c].map(small) else { return a + b * c };
    let below = u64::from(b.1) * u64::from(c.1);
    let above =
        i128::from(a.0) * i128::from(below) + i128::from(b.0) * i128::from(c.0) * i128::from(a.1);
    RBig::from_parts(above.into(), (u128::from(below) * u128::from(a.1)).into())
}

/// An unknown, or a sum of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Column(pub usize);

/// A sum, in order of columns.
pub(super) type LinearForm = Vec<(Column, IBig)>;

#[derive(Clone)]
pub(super) struct Limit {
    pub value: RBig,
    /// Why it holds.
    pub reason: Option<Wire>,
}

impl Limit {
    /// One that a search sets itself, which has no reason.
    pub fn assumed(value: impl Into<RBig>) -> Limit {
        Limit { value: value.into(), reason: None }
    }
}

#[derive(Clone, Default)]
pub(super) struct Limits {
    pub lower: Option<Limit>,
    pub upper: Option<Limit>,
}

impl Limits {
    /// The limit that a value is beyond, and whether it is the lower.
    fn broken_by(&self, value: &RBig) -> Option<(&Limit, bool)> {
        let lower = self.lower.as_ref().filter(|it| *value < it.value).map(|it| (it, true));
        lower.or_else(|| self.upper.as_ref().filter(|it| *value > it.value).map(|it| (it, false)))
    }

    fn side(&self, is_upper: bool) -> Option<&Limit> {
        if is_upper { &self.upper } else { &self.lower }.as_ref()
    }
}

/// The reasons of limits that cannot hold together.
pub(super) type Core = Vec<Wire>;

/// A basic column, as a sum of columns that are not, in order.
struct TableauRow {
    basic: Column,
    entries: Vec<(Column, RBig)>,
}

impl TableauRow {
    fn position(&self, column: Column) -> Option<usize> {
        self.entries.binary_search_by_key(&column, |entry| entry.0).ok()
    }

    fn add(&mut self, factor: &RBig, others: &[(Column, RBig)]) {
        let mut own = std::mem::take(&mut self.entries).into_iter().peekable();
        for (column, coefficient) in others {
            self.entries.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < *column)));
            let before = own.next_if(|entry| entry.0 == *column).map_or(RBig::ZERO, |it| it.1);
            let sum = plus_product(&before, factor, coefficient);
            self.entries.extend((!sum.is_zero()).then_some((*column, sum)));
        }
        self.entries.extend(own);
    }
}

#[derive(Default)]
pub(super) struct Simplex {
    /// By column, all three. The values always satisfy the rows.
    pub values: Vec<RBig>,
    pub limits: Vec<Limits>,
    row_of: Vec<Option<usize>>,
    rows: Vec<TableauRow>,
}

impl Simplex {
    pub fn add_unknown(&mut self) -> Column {
        self.values.push(RBig::ZERO);
        self.limits.push(Limits::default());
        self.row_of.push(None);
        Column(self.values.len() - 1)
    }

    pub fn add_sum(&mut self, form: &LinearForm) -> Column {
        let mut row = TableauRow { basic: self.add_unknown(), entries: Vec::new() };
        for (column, coefficient) in form {
            let factor = RBig::from(coefficient.clone());
            self.values[row.basic.0] = &self.values[row.basic.0] + &factor * &self.values[column.0];
            match self.row_of[column.0] {
                Some(other) => row.add(&factor, &self.rows[other].entries),
                None if row.entries.last().is_none_or(|last| last.0 < *column) => {
                    row.entries.push((*column, factor))
                }
                None => row.add(&factor, &[(*column, RBig::ONE)]),
            }
        }
        self.row_of[row.basic.0] = Some(self.rows.len());
        self.rows.push(row);
        Column(self.values.len() - 1)
    }

    /// Brings the values within their limits, if they can be. Bland's rule keeps it from cycling.
    pub fn check(&mut self, effort: &mut Effort) -> Result<Result<(), Core>, Halt> {
        effort.spend(8 * self.values.len() as u64)?;
        for column in (0..self.values.len()).map(Column) {
            let limits = &self.limits[column.0];
            if let Limits { lower: Some(lower), upper: Some(upper) } = limits
                && lower.value > upper.value
            {
                return Ok(Err([lower.reason, upper.reason].into_iter().flatten().collect()));
            }
            if self.row_of[column.0].is_none()
                && let Some((limit, _)) = limits.broken_by(&self.values[column.0])
            {
                effort.spend(self.shift(column, &limit.value - &self.values[column.0]))?;
            }
        }
        loop {
            let broken = self.row_of.iter().enumerate().find_map(|(column, &row)| {
                Some((row?, self.limits[column].broken_by(&self.values[column])?))
            });
            let Some((index, (limit, must_rise))) = broken else { return Ok(Ok(())) };
            let row = &self.rows[index];
            let obstacle = |(column, coefficient): &(Column, RBig)| {
                let limit = self.limits[column.0].side((*coefficient > RBig::ZERO) == must_rise);
                limit.filter(|limit| limit.value == self.values[column.0])
            };
            let Some(position) = row.entries.iter().position(|entry| obstacle(entry).is_none())
            else {
                let limits = row.entries.iter().filter_map(obstacle).chain([limit]);
                return Ok(Err(limits.filter_map(|limit| limit.reason).collect()));
            };
            let (entering, coefficient) = &row.entries[position];
            let change = (&limit.value - &self.values[row.basic.0]) / coefficient;
            let ticks = self.shift(*entering, change) + self.pivot(index, position);
            effort.spend(ticks + 12 * self.values.len() as u64)?;
            let entries: usize = self.rows.iter().map(|row| row.entries.len()).sum();
            if entries > 1 << 16 {
                effort.alarm.afford(entries * size_of::<(Column, RBig)>())?;
            }
        }
    }

    /// Adds to a column that is not basic, and gives the work done.
    fn shift(&mut self, column: Column, change: RBig) -> u64 {
        let mut ticks = 4 * self.rows.len() as u64;
        for row in &self.rows {
            if let Some(position) = row.position(column) {
                let value = &mut self.values[row.basic.0];
                *value = plus_product(value, &row.entries[position].1, &change);
                ticks += cost(&change);
            }
        }
        self.values[column.0] += change;
        ticks
    }

    /// Makes the column at a position of a row basic, and gives the work done.
    fn pivot(&mut self, index: usize, position: usize) -> u64 {
        let mut entries = std::mem::take(&mut self.rows[index].entries);
        let (entering, coefficient) = entries.remove(position);
        let leaving = std::mem::replace(&mut self.rows[index].basic, entering);
        entries
            .insert(entries.partition_point(|entry| entry.0 < leaving), (leaving, RBig::NEG_ONE));
        let factor = RBig::NEG_ONE / coefficient;
        entries.iter_mut().for_each(|entry| entry.1 *= &factor);
        let (each, mut ticks) = (cost(&factor), 0);
        for row in &mut self.rows {
            if let Some(position) = row.position(entering) {
                let (_, factor) = row.entries.remove(position);
                row.add(&factor, &entries);
                ticks += each * (entries.len() + 1) as u64 + 2 * row.entries.len() as u64;
            }
        }
        self.rows[index].entries = entries;
        (self.row_of[entering.0], self.row_of[leaving.0]) = (Some(index), None);
        ticks
    }
}
