//! The SAT core, which the theories and `satisfy/1` share. It knows nothing of terms.
//!
//! A problem is a `Circuit`: gates, counters and clauses over `Wire`s. `Sat` searches one, under
//! assumptions and beside a `Propagator`, and `Models` lists its models. Clauses that come and go
//! with backtracking are kept in a `Scope`, which is persistent, and searched by `Incremental`.

mod circuit;
mod clauses;
mod conflict;
mod limits;
mod models;
mod propagator;
mod scope;
mod solving;

pub(super) use circuit::{Circuit, Wire, counter};
pub(super) use clauses::Cnf;
pub(super) use conflict::minimise;
pub(super) use models::Models;
pub(super) use propagator::{Assignment, Propagator};
pub(super) use scope::{Incremental, Scope};
pub(super) use solving::Sat;
