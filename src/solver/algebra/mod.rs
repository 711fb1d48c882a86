//! Set algebra: union, intersection, difference, inclusion, disjointness, and their negations.
//!
//! A constraint is first rewritten, as far as its arguments allow, into the paper's four. What
//! remains waits in the store. Its variables can no longer take their most general values, so they
//! and all that they share a constraint with are *entangled*: after any step that touches one, a SAT
//! solver decides that whole part of the store. `docs/set-algebra.md` argues that this is exact.

mod component;
mod decision;
mod encoding;
mod enumeration;
mod ground;
mod holding;
mod problem;
mod propositions;
mod relation;
mod rewriting;

pub(super) use decision::Level;
pub(super) use relation::Constraint;
