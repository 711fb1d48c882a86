//! A small first-order logic of finite terms, in which every constraint is stated pointwise.
//!
//! Its atoms are equality, membership, sorts and comparisons, and its quantifier ranges over the
//! elements of a term. Terms and sentences are shared, so identical ones have one number.

mod aggregates;
mod comparisons;
mod definitions;
mod instances;
mod reading;
mod sentences;
mod terms;
mod transfer;

pub(super) use reading::{Reader, Statements};
pub(super) use sentences::{Logic, Nature, Proposition, Quantifier, Sentence};
pub(super) use terms::{CLIST_CELL, Environment, Node, PAIR, Primitive, Symbol};
