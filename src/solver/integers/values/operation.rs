//! The functions that are not linear: their values, and their ranges over intervals.

use super::{Int, Interval};
use crate::term::{Functor, atom};
use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

/// No value may be longer than this.
const MAX_BITS: usize = 1 << 28;
/// A bound that would be longer than this is of no use, and is weakened.
const MAX_BOUND_BITS: usize = 1 << 16;

/// A value would not fit in memory.
pub(crate) struct TooLarge;

/// A function of one argument ignores the second.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum IntOp {
    Times,
    Quotient,
    Div,
    Mod,
    Rem,
    Power,
    Min,
    Max,
    Abs,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Msb,
    Lsb,
    Popcount,
}

use IntOp::*;

impl IntOp {
    #[inline]
    pub fn of(functor: Functor) -> Option<IntOp> {
        Some(match (functor.name(), functor.arity()) {
            (atom::STAR, 2) => Times,
            (atom::INT_DIV, 2) => Quotient,
            (atom::DIV, 2) => Div,
            (atom::MOD, 2) => Mod,
            (atom::REM, 2) => Rem,
            (atom::CARET, 2) => Power,
            (atom::MIN, 2) => Min,
            (atom::MAX, 2) => Max,
            (atom::ABS, 1) => Abs,
            (atom::BIT_AND, 2) => And,
            (atom::BIT_OR, 2) => Or,
            (atom::XOR, 2) => Xor,
            (atom::SHIFT_LEFT, 2) => ShiftLeft,
            (atom::SHIFT_RIGHT, 2) => ShiftRight,
            (atom::MSB, 1) => Msb,
            (atom::LSB, 1) => Lsb,
            (atom::POPCOUNT, 1) => Popcount,
            _ => return None,
        })
    }

    pub fn is_division(self) -> bool {
        matches!(self, Quotient | Div | Mod | Rem)
    }

    /// Gives nothing where the function is not defined.
    #[inline]
    pub fn apply(self, x: &Int, y: &Int) -> Result<Option<Int>, TooLarge> {
        let big = |value: &Int| value.big().unwrap_or_default();
        let bitwise = |small: fn(i64, i64) -> i64, large: fn(IBig, IBig) -> IBig| {
            let quick = x.small().zip(y.small()).map(|(x, y)| small(x, y).into());
            quick.unwrap_or_else(|| large(big(x), big(y)).into())
        };
        Ok(Some(match self {
            Quotient | Div | Mod | Rem if y.is_zero() => return Ok(None),
            Power if y.is_negative() && !x.is_unit() => return Ok(None),
            Msb | Lsb if *x < Int::ONE => return Ok(None),
            Popcount if x.is_negative() => return Ok(None),
            Times if x.bits() + y.bits() > MAX_BITS => return Err(TooLarge),
            Times => x * y,
            Quotient => x.quotient(y),
            Div => x.div_floor(y),
            Mod => x.modulo(y),
            Rem => x - &(y * &x.quotient(y)),
            Power => power(x, y, MAX_BITS).ok_or(TooLarge)?,
            Min => x.min(y).clone(),
            Max => x.max(y).clone(),
            Abs => x.abs(),
            And => bitwise(|x, y| x & y, |x, y| x & y),
            Or => bitwise(|x, y| x | y, |x, y| x | y),
            Xor => bitwise(|x, y| x ^ y, |x, y| x ^ y),
            ShiftLeft => shift(x, y, MAX_BITS).ok_or(TooLarge)?,
            ShiftRight => shift(x, &-y, MAX_BITS).ok_or(TooLarge)?,
            Msb => (x.bits() as i64 - 1).into(),
            Lsb => (big(x).trailing_zeros().unwrap_or(0) as i64).into(),
            Popcount => (big(x).unsigned_abs().count_ones() as i64).into(),
        }))
    }

    /// An interval that holds every value of the function on two that are not empty.
    pub fn range(self, x: &Interval, y: &Interval) -> Interval {
        if let (Some(a), Some(b)) = (x.value(), y.value())
            && (!matches!(self, Power | ShiftLeft | ShiftRight) || a.bits() + b.bits() <= 8)
            && let Ok(value) = self.apply(a, b)
        {
            return value.map_or(Interval::EMPTY, Interval::point);
        }
        let by_sign = |range: &dyn Fn(&Interval) -> Interval| {
            y.signed_parts().fold(Interval::EMPTY, |all, part| all.hull(range(&part)))
        };
        let length =
            |value: &Int| if value.is_finite() { (value.bits() as i64).into() } else { Int::Sup };
        match self {
            Times => x.corners(y, |x, y| x * y),
            Quotient => by_sign(&|y| x.corners(y, Int::quotient)),
            Div => by_sign(&|y| x.corners(y, Int::div_floor)),
            Mod => by_sign(&|y| match y.min.is_negative() {
                true => residues(&x.negated(), &y.negated()).negated(),
                false => residues(x, y),
            }),
            Rem => by_sign(&|y| {
                let rests =
                    |x: &Interval| residues(&x.meet(&Interval::at_least(0)), &y.magnitudes());
                rests(x).hull(rests(&x.negated()).negated())
            }),
            Power => powers(x, y),
            Min | Max => x.corners(y, |x, y| if self == Min { x.min(y) } else { x.max(y) }.clone()),
            Abs => x.magnitudes(),
            And | Or | Xor => self.bitwise_range(x, y),
            ShiftLeft => shifts(x, y),
            ShiftRight => shifts(x, &y.negated()),
            Msb | Lsb if x.max < Int::ONE => Interval::EMPTY,
            Msb => Interval::new(length((&x.min).max(&Int::ONE)).plus(-1), length(&x.max).plus(-1)),
            Lsb => Interval::new(0, length(&x.max).plus(-1)),
            Popcount if x.max.is_negative() => Interval::EMPTY,
            Popcount => Interval::new(i64::from(x.min > Int::ZERO), length(&x.max)),
        }
    }

    fn bitwise_range(self, x: &Interval, y: &Interval) -> Interval {
        let largest = x.magnitudes().max.max(y.magnitudes().max);
        let limit = match largest.is_finite() {
            true => Int::from(IBig::ONE << largest.bits()),
            false => Int::Sup,
        };
        let natural = |it: &Interval| !it.min.is_negative();
        match (self, natural(x), natural(y)) {
            (And, true, true) => Interval::new(0, (&x.max).min(&y.max).clone()),
            (And, true, _) => Interval::new(0, x.max.clone()),
            (And, _, true) => Interval::new(0, y.max.clone()),
            (Or, true, true) => Interval::new((&x.min).max(&y.min).clone(), limit.plus(-1)),
            (Xor, true, true) => Interval::new(0, limit.plus(-1)),
            _ => Interval::new(-&limit, limit.plus(-1)),
        }
    }
}

/// Of `x mod y`, for a positive `y`.
fn residues(x: &Interval, y: &Interval) -> Interval {
    if x.is_empty() || !x.min.is_negative() && x.max < y.min {
        return x.clone();
    }
    if let Some(y) = y.value().filter(|y| x.is_finite() && x.min.div_floor(y) == x.max.div_floor(y))
    {
        return Interval::new(x.min.modulo(y), x.max.modulo(y));
    }
    let most = y.max.plus(-1);
    Interval::new(0, if x.min.is_negative() { most } else { most.min(x.max.clone()) })
}

/// Gives nothing if the result is infinite, or would be longer than about `most` bits.
fn power(base: &Int, exponent: &Int, most: usize) -> Option<Int> {
    match base.small() {
        _ if exponent.is_zero() => Some(Int::ONE),
        Some(-1) if !exponent.is_odd() => Some(Int::ONE),
        Some(-1..=1) => Some(base.clone()),
        Some(base)
            if let Some(quick) =
                exponent.small().and_then(|it| base.checked_pow(it.try_into().ok()?)) =>
        {
            Some(quick.into())
        }
        _ => {
            let exponent = usize::try_from(exponent.small()?).ok()?;
            let is_short = exponent == 1 || (base.bits().max(2) - 1).checked_mul(exponent)? <= most;
            is_short.then(|| Some(base.big()?.pow(exponent).into()))?
        }
    }
}

fn powers(x: &Interval, y: &Interval) -> Interval {
    let has_unit = x.contains(&Int::ONE) || x.contains(&Int::from(-1));
    let units = Interval::new(if x.contains(&Int::from(-1)) { -1 } else { 1 }, 1);
    let inverses = if y.min.is_negative() && has_unit { units } else { Interval::EMPTY };
    let y = y.meet(&Interval::at_least(0));
    let of_naturals = |x: Interval| {
        if x.is_empty() || y.is_empty() {
            return Interval::EMPTY;
        }
        let least = power(&x.min, if x.min.is_zero() { &y.max } else { &y.min }, MAX_BOUND_BITS);
        let most = power(&x.max, if x.max.is_zero() { &y.min } else { &y.max }, MAX_BOUND_BITS);
        Interval::new(least.unwrap_or_else(beyond), most.unwrap_or(Int::Sup))
    };
    let mirrored = of_naturals(x.negated().meet(&Interval::at_least(1)));
    let of_negatives = match y.value().map(Int::is_odd) {
        Some(false) => mirrored,
        Some(true) => mirrored.negated(),
        None => mirrored.negated().hull(mirrored),
    };
    inverses.hull(of_naturals(x.meet(&Interval::at_least(0)))).hull(of_negatives)
}

/// Less than any magnitude that is too long for a bound.
fn beyond() -> Int {
    (IBig::ONE << MAX_BOUND_BITS).into()
}

/// Gives nothing if the result is infinite, or would be longer by more than `most` bits.
fn shift(value: &Int, by: &Int, most: usize) -> Option<Int> {
    let distance = usize::try_from(by.saturated().unsigned_abs()).unwrap_or(usize::MAX);
    match value.big()? {
        _ if value.is_zero() => Some(Int::ZERO),
        whole if by.is_negative() => Some((whole >> distance.min(value.bits() + 1)).into()),
        whole => (distance <= most).then(|| (whole << distance).into()),
    }
}

fn shifts(x: &Interval, y: &Interval) -> Interval {
    let shifted = |value: &Int, by: &Int| shift(value, by, MAX_BOUND_BITS);
    let min = match x.min.is_negative() {
        true => shifted(&x.min, &y.max).unwrap_or(Int::Inf),
        false => shifted(&x.min, &y.min).unwrap_or_else(beyond),
    };
    let max = match x.max.is_negative() {
        true => shifted(&x.max, &y.min).unwrap_or_else(|| -&beyond()),
        false => shifted(&x.max, &y.max).unwrap_or(Int::Sup),
    };
    Interval::new(min, max)
}
