//! The compiler. A clause becomes a tree (`ir`), then instructions (`clause`, `terms`, `places`);
//! `index` writes the code that chooses among a predicate's clauses.

mod clause;
mod index;
mod ir;
mod known_integers;
mod places;
mod terms;

pub(super) use index::compile;
