//! Relations, quantifiers and the negation of predicates, against the ground evaluator.
//!
//! A *sort* is a letter for what an operand should be: `e` an element, `i` an integer, `s` a set, `r` a
//! relation and `b` a bag. `a`, `p` and `f` are aggregates of any kind, of elements, of pairs and of sets.

#[path = "../ground/mod.rs"]
pub mod ground;

mod formulas;
mod goal;
mod judge;
mod planting;
mod search;
mod setting;
mod values;

mod conjunctions;
mod evaluator;
mod known;
mod predicates;
