//! Linear terms over the unknowns of an `Arithmetic`.

use super::simplex::Column;
use crate::solver::integers::values::Int;
use dashu_int::IBig;
use std::collections::BTreeMap;
use std::ops::{Add, Sub};

/// A sum of multiples of columns and a constant.
#[derive(Clone, Default)]
pub(crate) struct Affine {
    pub(super) terms: BTreeMap<Column, IBig>,
    pub(super) constant: IBig,
}

impl From<Column> for Affine {
    fn from(column: Column) -> Affine {
        Affine { terms: [(column, IBig::ONE)].into(), constant: IBig::ZERO }
    }
}

impl From<&Int> for Affine {
    fn from(value: &Int) -> Affine {
        Affine { terms: BTreeMap::new(), constant: value.big().unwrap_or_default() }
    }
}

impl From<i64> for Affine {
    fn from(value: i64) -> Affine {
        (&Int::from(value)).into()
    }
}

impl Affine {
    /// This and a multiple of another.
    pub fn plus(mut self, factor: &Int, other: &Affine) -> Affine {
        let factor = factor.big().unwrap_or_default();
        for (&column, coefficient) in &other.terms {
            *self.terms.entry(column).or_default() += &factor * coefficient;
        }
        self.constant += factor * &other.constant;
        self
    }

    pub fn times(&self, factor: &Int) -> Affine {
        Affine::default().plus(factor, self)
    }

    pub fn as_constant(&self) -> Option<Int> {
        self.terms.values().all(IBig::is_zero).then(|| self.constant.clone().into())
    }
}

impl Add<&Affine> for Affine {
    type Output = Affine;

    fn add(self, other: &Affine) -> Affine {
        self.plus(&Int::ONE, other)
    }
}

impl Sub<&Affine> for Affine {
    type Output = Affine;

    fn sub(self, other: &Affine) -> Affine {
        self.plus(&Int::from(-1), other)
    }
}
