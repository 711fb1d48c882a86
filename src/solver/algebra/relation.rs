//! The constraints of the algebra, and what each says of one element.

use crate::solver::Goal;
use crate::term::{Atom, Cell, Heap, Kind, Var, atom};

pub(super) const EMPTY: Cell = Cell::atom(atom::CURLY);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Union,
    Intersection,
    Difference,
    Subset,
    Disjoint,
    /// The one argument has this many elements. It is stored only while listing is held back.
    Size(usize),
}

/// That an element is in, or not in, the argument at this position.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub argument: usize,
    pub is_in: bool,
}

const fn inside(argument: usize) -> Place {
    Place { argument, is_in: true }
}

const fn outside(argument: usize) -> Place {
    Place { argument, is_in: false }
}

/// The ways in which one element can break a relation between sets, each a conjunction.
pub(super) type Breaches = &'static [&'static [Place]];

pub(super) const UNEQUAL: Breaches = &[&[inside(0), outside(1)], &[outside(0), inside(1)]];

impl Relation {
    const ALL: [Relation; 5] =
        [Self::Union, Self::Intersection, Self::Difference, Self::Subset, Self::Disjoint];

    fn name(self, holds: bool) -> Atom {
        let (name, negation) = match self {
            Self::Union => (atom::UN, atom::NUN),
            Self::Intersection => (atom::INTERS, atom::NINTERS),
            Self::Difference => (atom::DIFF, atom::NDIFF),
            Self::Subset => (atom::SUBSET, atom::NSUBSET),
            Self::Disjoint => (atom::DISJ, atom::NDISJ),
            Self::Size(_) => return atom::SIZE,
        };
        if holds { name } else { negation }
    }

    pub fn breaches(self) -> Breaches {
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
            Self::Size(_) => &[],
        }
    }

    /// The goal that the relation holds of these arguments.
    pub fn goal(self, heap: &mut Heap, arguments: &[Cell]) -> Goal {
        Goal::Algebra { constraint: heap.structure(self.name(true), arguments) }
    }
}

/// A term such as `un(A, B, C)` or `nsubset(A, B)`, taken apart.
pub(crate) struct Constraint {
    pub(super) relation: Relation,
    /// False for a negation.
    pub holds: bool,
    pub(super) arguments: Vec<Cell>,
}

impl Constraint {
    /// The term must be the field of a `Goal::Algebra`.
    pub fn read(heap: &Heap, term: Cell) -> Constraint {
        if let Some([set, size]) = heap.matching(term, atom::SIZE) {
            let relation = Relation::Size(size.as_index());
            return Constraint { relation, holds: true, arguments: vec![set] };
        }
        let name = heap.principal_functor(term).name();
        let (relation, holds) = Relation::ALL
            .into_iter()
            .flat_map(|relation| [(relation, true), (relation, false)])
            .find(|&(relation, holds)| relation.name(holds) == name)
            .expect("the name of a constraint of the algebra");
        Constraint { relation, holds, arguments: heap.arguments(term).collect() }
    }

    /// The same constraint with its first two arguments swapped, if they may be and are out of order.
    pub fn swapped_into_order(mut self, heap: &mut Heap) -> Option<Cell> {
        let commutes =
            matches!(self.relation, Relation::Union | Relation::Intersection | Relation::Disjoint);
        (commutes && heap.compare(self.arguments[0], self.arguments[1]).is_gt()).then(|| {
            self.arguments.swap(0, 1);
            heap.structure(self.relation.name(self.holds), &self.arguments)
        })
    }

    /// The variables that the arguments end in.
    pub fn tails<'c>(&'c self, heap: &'c Heap) -> impl Iterator<Item = Var> + 'c {
        self.arguments.iter().filter_map(|&set| heap.tail(Kind::Set, set).as_var())
    }
}
