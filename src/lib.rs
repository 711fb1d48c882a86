//! Tetralog.
#![allow(dead_code, unused_imports)]

mod builtins;
mod machine;
mod persistent;
mod solver;
mod syntax;
mod term;
