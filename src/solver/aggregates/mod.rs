//! The paper's solver: `=`, `neq`, `in` and `nin` over lists, multisets, compact lists and sets.
//!
//! It needs the store and the agenda, and knows no theory. `docs/solver.md` maps the paper's figures
//! to these files.

mod acyclicity;
mod disequality;
mod kernel;
mod literal;
mod membership;
mod solved_form;
mod unify;

pub(super) use disequality::{Difference, Pairs};
pub(super) use literal::Sign;
