//! The constraints of the algebra, and what each says of one element.

use crate::solver::Goal;
use crate::solver::theory::{Posted, Signature, TheoryId};
use crate::term::{Cell, Heap, Kind, Var, atom};

pub(super) const EMPTY: Cell = Cell::atom(atom::CURLY);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Union,
    Intersection,
    Difference,
    Subset,
    Disjoint,
    /// Of a set and a number, as the theory of counting hands it over: known, unless the set is closed.
    Size,
    /// These two are never stored.
    ProperSubset,
    Set,
}

/// Each relation, in its order, with its arity, its name and that of its negation.
const NAMES: [(Relation, usize, [&str; 2]); 8] = [
    (Relation::Union, 3, ["un", "nun"]),
    (Relation::Intersection, 3, ["inters", "ninters"]),
    (Relation::Difference, 3, ["diff", "ndiff"]),
    (Relation::Subset, 2, ["subset", "nsubset"]),
    (Relation::Disjoint, 2, ["disj", "ndisj"]),
    (Relation::Size, 2, ["size", "$nsize"]),
    (Relation::ProperSubset, 2, ["ssubset", "$nssubset"]),
    (Relation::Set, 1, ["set", "$nset"]),
];

/// The library checks the arguments of `size/2`, and `subset/2` also takes lists.
pub(super) fn signatures() -> Vec<Signature> {
    let signature = |name: &'static str, arity| {
        let is_builtin = !name.starts_with('$') && !["size", "subset"].contains(&name);
        Signature { name, arity, is_builtin }
    };
    NAMES.iter().flat_map(|&(_, arity, names)| names.map(|name| signature(name, arity))).collect()
}

/// That an element is in, or not in, the argument at this position.
#[derive(Clone, Copy)]
pub(super) struct Membership {
    pub argument: usize,
    pub is_in: bool,
}

const fn inside(argument: usize) -> Membership {
    Membership { argument, is_in: true }
}

const fn outside(argument: usize) -> Membership {
    Membership { argument, is_in: false }
}

/// The ways in which one element can break a relation between sets, each a conjunction.
pub(super) type Breaches = &'static [&'static [Membership]];

pub(super) const UNEQUAL: Breaches = &[&[inside(0), outside(1)], &[outside(0), inside(1)]];

impl Relation {
    /// Whether its first two arguments may be swapped.
    pub fn commutes(self) -> bool {
        matches!(self, Self::Union | Self::Intersection | Self::Disjoint)
    }

    pub(super) fn breaches(self) -> Breaches {
        const UNION: Breaches = &[
            &[inside(0), outside(2)],
            &[inside(1), outside(2)],
            &[inside(2), outside(0), outside(1)],
        ];
        const INTERSECTION: Breaches = &[
            &[inside(2), outside(0)],
            &[inside(2), outside(1)],
            &[inside(0), inside(1), outside(2)],
        ];
        const DIFFERENCE: Breaches = &[
            &[inside(2), outside(0)],
            &[inside(2), inside(1)],
            &[inside(0), outside(1), outside(2)],
        ];
        match self {
            Self::Union => UNION,
            Self::Intersection => INTERSECTION,
            Self::Difference => DIFFERENCE,
            Self::Subset => const { &[&[inside(0), outside(1)]] },
            Self::Disjoint => const { &[&[inside(0), inside(1)]] },
            Self::Size | Self::ProperSubset | Self::Set => &[],
        }
    }

    /// The constraint that the relation holds of these arguments, or that it does not.
    pub(super) fn posted(self, heap: &mut Heap, holds: bool, arguments: &[Cell]) -> Posted {
        let sign = usize::from(!holds);
        let term = heap.term(NAMES[self as usize].2[sign], arguments);
        Posted { number: 2 * self as usize + sign, term }
    }

    /// The goal that the relation holds of these arguments.
    pub fn goal(self, heap: &mut Heap, arguments: &[Cell]) -> Goal {
        TheoryId::Sets.constraint(self.posted(heap, true, arguments))
    }
}

/// A term such as `un(A, B, C)` or `nsubset(A, B)`, taken apart.
pub(crate) struct Constraint {
    pub relation: Relation,
    /// False for a negation.
    pub holds: bool,
    /// Those that are sets.
    pub arguments: Vec<Cell>,
    pub size: Option<Cell>,
}

impl Constraint {
    pub(super) fn read(heap: &Heap, Posted { number, term }: Posted) -> Constraint {
        let (relation, mut arguments) = (NAMES[number / 2].0, Vec::from_iter(heap.arguments(term)));
        let size = arguments.pop_if(|_| relation == Relation::Size);
        Constraint { relation, holds: number % 2 == 0, arguments, size }
    }

    pub fn of(heap: &Heap, goal: Goal) -> Option<Constraint> {
        Some(Constraint::read(heap, TheoryId::Sets.claim(goal)?))
    }

    /// The variables that the arguments end in.
    pub fn tails<'c>(&'c self, heap: &'c Heap) -> impl Iterator<Item = Var> + 'c {
        self.arguments.iter().filter_map(|&set| heap.tail(Kind::Set, set).as_var())
    }
}
