//! Integers of any size, sets of them, and the functions on both. Nothing here knows of variables.

mod int;
mod int_set;
mod interval;
mod operation;

pub(crate) use int::Int;
pub(crate) use int_set::IntSet;
pub(crate) use interval::Interval;
pub(crate) use operation::IntOp;
pub(super) use operation::TooLarge;
