//! Mutation tests of `tetralog verify`. Each guard and each effect of an example machine is broken in
//! turn, and the report is judged by a search through concrete states that shares no code with the prover.
#![cfg(feature = "cli")]

#[path = "../ground/mod.rs"]
pub mod ground;

mod dialect;
mod evaluator;
mod judge;
mod machine;
mod mutants;
mod reader;
mod report;
mod search;

mod examples;
