//! Integer constraints, against brute force that shares no code with the solver.
//!
//! A random constraint is made as its text together with its meaning on a *row*, which holds a value
//! for each of the variables `A`, `B`, `C` and so on.

#[path = "../ground/mod.rs"]
pub mod ground;
#[path = "../support/mod.rs"]
pub mod support;

mod expression;
mod formula;
mod global;
mod problem;
mod rows;

mod aggregates;
mod labelling;
mod learning;
mod store;
mod unbounded;
