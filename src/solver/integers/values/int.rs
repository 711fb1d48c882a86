//! Integers of any size, between two infinities.

use crate::term::{Cell, Heap, Number, atom};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Int {
    Small(i64),
    /// Always outside the range of `i64`.
    Big(Rc<IBig>),
    Inf,
    Sup,
}

use Int::{Big, Inf, Small, Sup};

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Int {
        Small(value)
    }
}

impl From<IBig> for Int {
    fn from(value: IBig) -> Int {
        i64::try_from(&value).map_or_else(|_| Big(value.into()), Small)
    }
}

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    /// The value of a dereferenced term, if it is an integer.
    #[inline]
    pub fn read(heap: &Heap, term: Cell) -> Option<Int> {
        term.as_int().map(Small).or_else(|| match heap.as_number(term)? {
            Number::Int(value) => Some(Small(value)),
            Number::Big(value) => Some(Big(value.into())),
            Number::Float(_) => None,
        })
    }

    #[inline]
    pub fn write(&self, heap: &mut Heap) -> Cell {
        match self {
            Small(value) => heap.integer(*value),
            Big(value) => heap.number(&Number::Big((**value).clone())),
            Inf => atom::INF.into(),
            Sup => atom::SUP.into(),
        }
    }

    #[inline]
    pub fn small(&self) -> Option<i64> {
        if let Small(value) = self { Some(*value) } else { None }
    }

    pub fn big(&self) -> Option<IBig> {
        match self {
            Small(value) => Some((*value).into()),
            Big(value) => Some((**value).clone()),
            Inf | Sup => None,
        }
    }

    #[inline]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Inf | Sup)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Int::ZERO
    }

    pub fn is_odd(&self) -> bool {
        !self.modulo(&Small(2)).is_zero()
    }

    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    /// The nearest `i64`.
    #[inline]
    pub fn saturated(&self) -> i64 {
        self.small().unwrap_or_else(|| if self.is_negative() { i64::MIN } else { i64::MAX })
    }

    /// The length of its magnitude. An infinity takes no room.
    #[inline]
    pub fn bits(&self) -> usize {
        match self {
            Small(value) => (64 - value.unsigned_abs().leading_zeros()) as usize,
            Big(value) => (&**value).unsigned_abs().bit_len(),
            Inf | Sup => 0,
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    #[inline]
    pub fn plus(&self, step: i64) -> Int {
        self + &Small(step)
    }

    /// Rounds down. The divisor is not 0, and an infinite one gives the limit.
    #[inline]
    pub fn div_floor(&self, divisor: &Int) -> Int {
        match (self, divisor) {
            (Small(a), Small(b)) if *b > 0 => Small(a.div_euclid(*b)),
            _ => self.div_floor_slowly(divisor),
        }
    }

    fn div_floor_slowly(&self, divisor: &Int) -> Int {
        let is_negative = !self.is_zero() && self.is_negative() != divisor.is_negative();
        match (self.big(), divisor.big()) {
            (Some(a), Some(b)) => {
                let (quotient, rest) = a.div_rem(b);
                (quotient - IBig::from(is_negative && !rest.is_zero())).into()
            }
            (None, _) if is_negative => Inf,
            (None, _) => Sup,
            (Some(_), None) => Small(-i64::from(is_negative)),
        }
    }

    #[inline]
    pub fn div_ceil(&self, divisor: &Int) -> Int {
        -&(-self).div_floor(divisor)
    }

    /// Rounds towards zero.
    pub fn quotient(&self, divisor: &Int) -> Int {
        match self.is_negative() == divisor.is_negative() {
            true => self.div_floor(divisor),
            false => self.div_ceil(divisor),
        }
    }

    #[inline]
    pub fn modulo(&self, divisor: &Int) -> Int {
        self - &(divisor * &self.div_floor(divisor))
    }

    /// Of finite values.
    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(0), it) | (it, Small(0)) => it.abs(),
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Int::ONE,
            (Small(a), Small(b))
                if let Ok(gcd) = a.unsigned_abs().gcd(b.unsigned_abs()).try_into() =>
            {
                Small(gcd)
            }
            _ => self.big().zip(other.big()).map_or(Int::ONE, |(a, b)| IBig::from(a.gcd(b)).into()),
        }
    }

    #[cold]
    fn add_slowly(&self, other: &Int) -> Int {
        match (self.big(), other.big()) {
            (Some(a), Some(b)) => (a + b).into(),
            (None, _) => self.clone(),
            (_, None) => other.clone(),
        }
    }

    #[cold]
    fn multiply_slowly(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(0), _) | (_, Small(0)) => Int::ZERO,
            (Small(a), Small(b)) => (IBig::from(*a) * *b).into(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => (&**b * *a).into(),
            (Big(a), Big(b)) => (&**a * &**b).into(),
            _ if self.is_negative() == other.is_negative() => Sup,
            _ => Inf,
        }
    }

    #[cold]
    fn compare_slowly(&self, other: &Int) -> Ordering {
        let rank = |it: &Int| match it {
            Inf => -2,
            Big(value) if **value < IBig::ZERO => -1,
            Small(_) => 0,
            Big(_) => 1,
            Sup => 2,
        };
        if let (Big(a), Big(b)) = (self, other) { a.cmp(b) } else { rank(self).cmp(&rank(other)) }
    }
}

/// Opposite infinities have no sum, and callers never ask for it.
impl Add for &Int {
    type Output = Int;

    #[inline]
    fn add(self, other: &Int) -> Int {
        let quick = self.small().zip(other.small()).and_then(|(a, b)| a.checked_add(b));
        quick.map_or_else(|| self.add_slowly(other), Small)
    }
}

impl Sub for &Int {
    type Output = Int;

    #[inline]
    fn sub(self, other: &Int) -> Int {
        let quick = self.small().zip(other.small()).and_then(|(a, b)| a.checked_sub(b));
        quick.map_or_else(|| self.add_slowly(&-other), Small)
    }
}

/// Zero times an infinity is zero, as the bounds of a product need.
impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: &Int) -> Int {
        let quick = self.small().zip(other.small()).and_then(|(a, b)| a.checked_mul(b));
        quick.map_or_else(|| self.multiply_slowly(other), Small)
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        self * &Small(-1)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        if let (Small(a), Small(b)) = (self, other) { a.cmp(b) } else { self.compare_slowly(other) }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
