//! Integers of any size, sets of them, and the functions on both. Nothing here knows of variables.

mod int;
mod int_set;
mod interval;
mod operation;

pub(super) use int::Int;
pub(super) use int_set::IntSet;
pub(super) use interval::Interval;
pub(super) use operation::{IntOp, TooLarge};
