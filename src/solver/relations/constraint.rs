//! The constraints on relations, and what their arguments are.

use crate::solver::Goal;
use crate::solver::theory::{Posted, Signature, TheoryId};
use crate::term::{Cell, Heap};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relational {
    Rel,
    Pfun,
    Dom,
    Ran,
    Inv,
    Id,
    Cp,
    Comp,
    Dres,
    Dares,
    Rres,
    Rares,
    Rimg,
    Oplus,
    Apply,
    ApplyTo,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holding {
    /// It is a set.
    Anything,
    /// It is a set, and the constraint is false unless that is one of pairs.
    Pairs,
    /// It is any term.
    Nothing,
}

use Holding::{Anything as A, Nothing as X, Pairs as R};

/// In the order of `Relational`, with the names of each and of its negation.
const TABLE: [(Relational, [&str; 2], &[Holding]); 16] = [
    (Relational::Rel, ["rel", "nrel"], &[R]),
    (Relational::Pfun, ["pfun", "npfun"], &[R]),
    (Relational::Dom, ["dom", "ndom"], &[R, A]),
    (Relational::Ran, ["ran", "nran"], &[R, A]),
    (Relational::Inv, ["inv", "ninv"], &[R, R]),
    (Relational::Id, ["id", "nid"], &[A, R]),
    (Relational::Cp, ["cp", "ncp"], &[A, A, R]),
    (Relational::Comp, ["comp", "ncomp"], &[R, R, R]),
    (Relational::Dres, ["dres", "ndres"], &[A, R, R]),
    (Relational::Dares, ["dares", "ndares"], &[A, R, R]),
    (Relational::Rres, ["rres", "nrres"], &[R, A, R]),
    (Relational::Rares, ["rares", "nrares"], &[R, A, R]),
    (Relational::Rimg, ["rimg", "nrimg"], &[R, A, A]),
    (Relational::Oplus, ["oplus", "noplus"], &[R, R, R]),
    (Relational::Apply, ["apply", "napply"], &[R, X, X]),
    (Relational::ApplyTo, ["apply_to", "napply_to"], &[R, X, X]),
];

/// The formulas' come after these.
pub(super) fn signatures() -> impl Iterator<Item = Signature> {
    TABLE.iter().flat_map(|&(_, names, operands)| {
        names.map(|name| Signature { name, arity: operands.len(), is_builtin: true })
    })
}

impl Relational {
    pub fn operands(self) -> &'static [Holding] {
        TABLE[self as usize].2
    }

    pub fn posted(self, heap: &mut Heap, holds: bool, arguments: &[Cell]) -> Posted {
        let sign = usize::from(!holds);
        let term = heap.term(TABLE[self as usize].1[sign], arguments);
        Posted { number: 2 * self as usize + sign, term }
    }

    pub fn goal(self, heap: &mut Heap, arguments: &[Cell]) -> Goal {
        TheoryId::Relations.constraint(self.posted(heap, true, arguments))
    }
}

/// A term such as `dom(R, A)` or `npfun(F)`, taken apart.
#[derive(Clone, Copy)]
pub(super) struct RelationConstraint {
    pub relational: Relational,
    /// False for a negation.
    pub holds: bool,
    /// Padded with `[]`.
    pub arguments: [Cell; 3],
}

impl RelationConstraint {
    /// It gives nothing for a formula.
    pub fn read(heap: &Heap, Posted { number, term }: Posted) -> Option<RelationConstraint> {
        let (relational, mut arguments) = (TABLE.get(number / 2)?.0, [Cell::NIL; 3]);
        arguments.iter_mut().zip(heap.arguments(term)).for_each(|(slot, it)| *slot = it);
        Some(RelationConstraint { relational, holds: number % 2 == 0, arguments })
    }

    pub fn of(heap: &Heap, goal: Goal) -> Option<RelationConstraint> {
        RelationConstraint::read(heap, TheoryId::Relations.claim(goal)?)
    }

    pub fn operands(self) -> impl Iterator<Item = (Holding, Cell)> {
        self.relational.operands().iter().copied().zip(self.arguments)
    }

    pub fn sets(self) -> impl Iterator<Item = Cell> {
        self.operands().filter(|it| it.0 != Holding::Nothing).map(|it| it.1)
    }
}
