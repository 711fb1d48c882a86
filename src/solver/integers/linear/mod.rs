//! Deciding a space by linear arithmetic, whatever the size of its domains.
//!
//! The linear propagators, and those that are linear by cases, are encoded exactly. Any other is
//! checked against each model, and rules out one that breaks it with a lemma.

mod affine;
mod arithmetic;
mod branching;
mod cone;
mod encoding;
mod functions;
mod lattice;
mod lemmas;
mod simplex;

pub(crate) use affine::Affine;
pub(crate) use arithmetic::Arithmetic;
pub(crate) use cone::{Cone, ConeSide};
pub(super) use encoding::SpaceEncoding;
pub(crate) use functions::IntCall;

use super::effort::{Effort, Halt};
use super::space::Space;
use super::values::Int;
use crate::solver::sat::Wire;

/// The value of each variable in a solution. The space must have propagated, and is left as it was.
pub(super) fn solve(space: &mut Space, effort: &mut Effort) -> Result<Option<Vec<Int>>, Halt> {
    SpaceEncoding::of(space, Arithmetic::new(effort), Vec::new(), effort)?.solve(space, &[], effort)
}

impl SpaceEncoding {
    pub fn solve(
        &mut self,
        space: &mut Space,
        assumptions: &[Wire],
        effort: &mut Effort,
    ) -> Result<Option<Vec<Int>>, Halt> {
        while self.arithmetic.solve(assumptions, effort)? {
            let values =
                space.domains.variables().map(|var| self.arithmetic.value(&self.term(var)));
            let values: Vec<_> = values.collect();
            let mut is_solution = true;
            for id in self.inexact.clone() {
                let is_accepted = space.accepts(id, &values);
                effort.pay_for(space)?;
                if !is_accepted {
                    self.rule_out(space.propagator(id), &values);
                    is_solution = false;
                }
            }
            if is_solution {
                return Ok(Some(values));
            }
        }
        Ok(None)
    }
}
