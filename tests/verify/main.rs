//! Tests of `tetralog verify`. In `examples`, each guard and each effect of a machine is broken in turn,
//! and the report is judged by a search through concrete states that shares no code with the prover.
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

mod command;
mod examples;
mod faults;
mod verdicts;
