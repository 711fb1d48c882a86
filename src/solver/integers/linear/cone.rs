//! Whether a point is a sum of multiples of some rays, with factors that are not negative.
//!
//! By Farkas's lemma it is, unless some normal has a positive product with it and with no ray. The
//! simplex looks for that normal, and where there is none, the rays in its conflict are enough.

use super::simplex::{Column, Limit, Simplex};
use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::integers::values::Int;
use crate::solver::sat::Wire;
use dashu_int::IBig;
use dashu_ratio::RBig;

pub(crate) struct Cone {
    /// Its first unknowns are the normal.
    simplex: Simplex,
    dimension: usize,
}

pub(crate) enum ConeSide {
    /// In the cone of the rays with these names.
    Inside(Vec<usize>),
    /// Beyond the plane with this normal.
    Outside(Vec<Int>),
}

impl Cone {
    /// Without rays, and for one point.
    pub fn around(point: &[Int]) -> Cone {
        let mut cone = Cone { simplex: Simplex::default(), dimension: point.len() };
        point.iter().for_each(|_| _ = cone.simplex.add_unknown());
        let product = cone.product(point);
        cone.simplex.limits[product.0].lower = Some(Limit::assumed(1));
        cone
    }

    fn product(&mut self, vector: &[Int]) -> Column {
        let entries = vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        let form = entries.map(|(at, entry)| (Column(at), entry.big().unwrap_or_default()));
        self.simplex.add_sum(&form.collect())
    }

    pub fn add(&mut self, name: usize, ray: &[Int]) {
        let product = self.product(ray);
        let limit = Limit { value: RBig::ZERO, reason: Some(Wire::of(name)) };
        self.simplex.limits[product.0].upper = Some(limit);
    }

    pub fn locate(&mut self, effort: &mut Effort) -> Result<ConeSide, Halt> {
        if let Err(core) = self.simplex.check(effort)? {
            return Ok(ConeSide::Inside(core.into_iter().map(Wire::node).collect()));
        }
        let normal = &self.simplex.values[..self.dimension];
        let scale = normal.iter().fold(IBig::ONE, |scale, entry| {
            (entry * RBig::from(scale.clone())).denominator() * scale
        });
        let scale = RBig::from(scale);
        Ok(ConeSide::Outside(normal.iter().map(|entry| (entry * &scale).floor().into()).collect()))
    }
}
