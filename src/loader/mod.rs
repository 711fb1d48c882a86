//! Loading programs. The loop over a file is in `lib/system/load.clp`, because directives and
//! `term_expansion/2` run Prolog; plain clauses never leave Rust.
//!
//! A function whose comment gives a predicate is that builtin, and reads `Machine::args`.

mod absent;
pub(crate) mod check;
pub(crate) mod clauses;
mod context;
pub(crate) mod definable;
pub(crate) mod diagnostic;
pub(crate) mod files;
pub(crate) mod grammar;
pub(crate) mod indicators;
pub(crate) mod library;
pub(crate) mod lint;
pub(crate) mod message;
pub(crate) mod meta;
pub(crate) mod modules;
pub(crate) mod outcomes;
mod parts;
pub(crate) mod paths;
pub(crate) mod reading;
pub(crate) mod rules;
pub(crate) mod sections;
pub(crate) mod sources;
mod state;
pub(crate) mod tabling;
pub(crate) mod units;

pub(crate) use context::{LoadContext, StreamAccess};
pub(crate) use state::{Loader, location_term};
