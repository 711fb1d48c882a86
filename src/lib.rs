//! Tetralog.
#![allow(dead_code, unused_imports)]

mod builtins;
mod engine;
mod machine;
mod persistent;
mod solver;
mod syntax;
mod term;

pub use engine::{
    Aggregate, Answer, Answers, Canceller, Conflict, Diagnostic, Engine, Error, Exception, Loaded,
    Location, Query, Severity, Step, Term, View,
};
