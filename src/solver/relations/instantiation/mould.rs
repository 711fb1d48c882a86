//! The kinds of value that a model may make up for a term, as far as sorts tell them apart.

use crate::solver::relations::logic::{CLIST_CELL, Nature};
use crate::term::{Functor, Kind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mould {
    /// It stands for every kernel but those below.
    Atom,
    Integer,
    Empty(Kind),
    /// These two have elements.
    Proper(Kind),
    Improper(Kind),
}

use {Kind::*, Mould::*};

impl Mould {
    /// The most general first, since a new atom or a new kernel makes a value differ from all others.
    pub const GENERAL: [Mould; 10] = [
        Atom,
        Integer,
        Empty(Set),
        Empty(Bag),
        Improper(Set),
        Proper(Set),
        Improper(Bag),
        Proper(Bag),
        Improper(CList),
        Improper(List),
    ];
    /// What a user would rather see for an aggregate.
    pub const PLAIN: [Mould; 4] = [Empty(Set), Empty(Bag), Proper(Set), Proper(Bag)];

    /// That of an aggregate with elements.
    pub fn kind(self) -> Option<Kind> {
        if let Proper(kind) | Improper(kind) = self { Some(kind) } else { None }
    }

    pub fn has(self, nature: Nature) -> bool {
        match nature {
            Nature::Integer => self == Integer,
            Nature::Proper(kind) => self == Empty(kind) || self == Proper(kind),
            Nature::Tail(kind) => self.kind().is_none_or(|it| it == kind),
            Nature::Kernel => self.kind().is_none(),
            Nature::Compound(Functor::LIST) => self == Improper(List),
            Nature::Compound(CLIST_CELL) => self == Improper(CList),
            Nature::Compound(_) => false,
        }
    }
}
