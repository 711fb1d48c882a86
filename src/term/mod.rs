//! Terms: tagged cells on a heap with a trail, their canonical form and their standard order.

mod aggregate;
pub(crate) mod atom;
mod binding;
mod canonical;
mod cell;
mod collect;
mod hash;
mod heap;
mod number;
mod occurs;
mod order;
mod pool;
mod record;
mod trail;
mod tree;
mod unify;
mod view;
mod walk_maps;

pub(crate) use aggregate::{Kind, Parts, Sort};
pub(crate) use atom::Atom;
pub(crate) use cell::{Cell, Functor, Tag, Var, saturating_count};
pub(crate) use collect::Collector;
pub(crate) use heap::Heap;
pub(crate) use number::Number;
pub(crate) use order::PairsMet;
pub(crate) use pool::{Homes, TermPool, TooWide, hash_words};
pub(crate) use record::Record;
pub(crate) use trail::Mark;
pub(crate) use tree::Tree;
pub(crate) use view::CellView;
pub(crate) use walk_maps::Nearby;
