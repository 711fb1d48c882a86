//! Formulas as terms on the heap: posting them, and evaluating them.
//!
//! They come from `lib/formulas.clp` in a normal form. No predicate is left to unfold, each binder has
//! variables of its own, and a pattern has only those, once each, outside any set, bag or compact
//! list. A variable that must be an integer is written `#(X)`, so that no term put in its place is taken
//! for an expression. `neg/1` is exact.

mod evaluation;
mod posting;
mod substitution;
mod view;

pub(super) use evaluation::{in_empty_store, truth};
pub(super) use posting::{assume, post};
pub(crate) use substitution::substitute;
pub(super) use substitution::{free_variables, without_marks};
pub(super) use view::{FormulaLiteral, FormulaView, Quantified, Signed, is_too_deep, signatures};
