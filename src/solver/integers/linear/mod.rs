//! Deciding a space by linear arithmetic, whatever the size of its domains.
//!
//! The linear propagators, and those that are linear by cases, are encoded exactly. Any other is
//! checked against each model, and rules out one that breaks it with a lemma.

mod arithmetic;
mod branching;
mod encoding;
mod lattice;
mod lemmas;
mod simplex;

use super::effort::{Effort, Halt};
use super::space::Space;
use super::values::Int;
use encoding::SpaceEncoding;

/// The value of each variable in a solution. The space must have propagated, and is left as it was.
pub(super) fn solve(space: &mut Space, effort: &mut Effort) -> Result<Option<Vec<Int>>, Halt> {
    let mut encoding = SpaceEncoding::of(space, effort)?;
    loop {
        let Some(values) = encoding.arithmetic.solve(effort)? else { return Ok(None) };
        let values: Vec<_> =
            values.into_iter().take(space.domains.variables().len()).map(Int::from).collect();
        let mut is_solution = true;
        for id in encoding.inexact.clone() {
            let is_accepted = space.accepts(id, &values);
            effort.pay_for(space)?;
            if !is_accepted {
                encoding.rule_out(space.propagator(id), &values);
                is_solution = false;
            }
        }
        if is_solution {
            return Ok(Some(values));
        }
    }
}
