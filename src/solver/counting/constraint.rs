//! The constraints of the theory, and the sorts of their arguments.

use crate::solver::Goal;
use crate::solver::theory::{Posted, Signature, TheoryId};
use crate::term::{Cell, Heap, Kind, Var, atom};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    Size,
    Interval,
    Min,
    Max,
    Sum,
    BagSize,
    Occurrences,
    BagSum,
    BagDiff,
    BagUnion,
    BagInters,
    BagSubset,
    SetFromBag,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parameter {
    /// A set or a bag that ends in the empty one.
    Proper(Kind),
    Integer,
    Any,
}

const SET: Parameter = Parameter::Proper(Kind::Set);
const BAG: Parameter = Parameter::Proper(Kind::Bag);
const INTEGER: Parameter = Parameter::Integer;

/// In the order of `Count`.
const TABLE: [(Count, &str, &[Parameter]); 13] = [
    (Count::Size, "size", &[SET, INTEGER]),
    (Count::Interval, "interval", &[INTEGER, INTEGER, SET]),
    (Count::Min, "set_min", &[SET, INTEGER]),
    (Count::Max, "set_max", &[SET, INTEGER]),
    (Count::Sum, "set_sum", &[SET, INTEGER]),
    (Count::BagSize, "bag_size", &[BAG, INTEGER]),
    (Count::Occurrences, "bag_count", &[Parameter::Any, BAG, INTEGER]),
    (Count::BagSum, "bag_sum", &[BAG, BAG, BAG]),
    (Count::BagDiff, "bag_diff", &[BAG, BAG, BAG]),
    (Count::BagUnion, "bag_union", &[BAG, BAG, BAG]),
    (Count::BagInters, "bag_inters", &[BAG, BAG, BAG]),
    (Count::BagSubset, "bag_subset", &[BAG, BAG]),
    (Count::SetFromBag, "set_from_bag", &[BAG, SET]),
];

/// The negations have no names of their own. Each is `neg(Constraint)`, with this number.
const NEGATION: usize = TABLE.len();

/// The library posts those that are no builtins, as it works out closed bags by cases.
pub(super) fn signatures() -> Vec<Signature> {
    let signature = |&(count, name, parameters): &(Count, &'static str, &[Parameter])| {
        let is_builtin = matches!(count, Count::Interval | Count::Min | Count::Max | Count::Sum);
        Signature { name, arity: parameters.len(), is_builtin }
    };
    let negation = Signature { name: "neg", arity: 1, is_builtin: false };
    TABLE.iter().map(signature).chain([negation]).collect()
}

impl Count {
    pub fn goal(self, heap: &mut Heap, arguments: &[Cell]) -> Goal {
        let term = heap.term(TABLE[self as usize].1, arguments);
        TheoryId::Counting.constraint(Posted { number: self as usize, term })
    }

    /// Whether its integer is a number of elements.
    pub fn is_natural(self) -> bool {
        matches!(self, Count::Size | Count::BagSize | Count::Occurrences)
    }

    /// Whether it says of its first argument what one integer, its second, is.
    pub fn is_measure(self) -> bool {
        matches!(self, Count::Size | Count::Min | Count::Max | Count::Sum | Count::BagSize)
    }
}

/// A term such as `size(S, N)` or `neg(bag_subset(A, B))`, taken apart.
pub(crate) struct CountConstraint {
    pub count: Count,
    /// False for a negation.
    pub holds: bool,
    pub arguments: Vec<Cell>,
}

impl CountConstraint {
    /// It gives nothing for the negation of any other term.
    pub(super) fn read(heap: &Heap, Posted { number, term }: Posted) -> Option<CountConstraint> {
        let holds = number != NEGATION;
        let term = if holds { term } else { heap.arg(term, 0) };
        let (count, ..) = *TABLE.get(number).or_else(|| {
            let functor = heap.functor(term)?;
            let name = heap.text(functor.name());
            TABLE.iter().find(|row| row.1 == name && row.2.len() == functor.arity())
        })?;
        Some(CountConstraint { count, holds, arguments: heap.arguments(term).collect() })
    }

    pub fn of(heap: &Heap, goal: Goal) -> Option<CountConstraint> {
        CountConstraint::read(heap, TheoryId::Counting.claim(goal)?)
    }

    /// The constraint, if it is of this kind and no negation.
    pub fn matching(heap: &Heap, goal: Goal, count: Count) -> Option<Vec<Cell>> {
        let posted = TheoryId::Counting.claim(goal).filter(|it| it.number == count as usize)?;
        Some(heap.arguments(posted.term).collect())
    }

    pub fn negation(heap: &mut Heap, term: Cell) -> Cell {
        heap.structure(atom::NEGATED, &[term])
    }

    pub fn operands(&self) -> impl Iterator<Item = (Parameter, Cell)> + '_ {
        TABLE[self.count as usize].2.iter().copied().zip(self.arguments.iter().copied())
    }

    pub fn integers(&self) -> impl Iterator<Item = Cell> + '_ {
        self.operands().filter(|operand| operand.0 == INTEGER).map(|operand| operand.1)
    }

    /// The variables that the sets and bags end in.
    pub fn tails<'c>(&'c self, heap: &'c Heap) -> impl Iterator<Item = (Kind, Var)> + 'c {
        self.operands().filter_map(|(parameter, term)| match parameter {
            Parameter::Proper(kind) => Some((kind, heap.tail(kind, term).as_var()?)),
            _ => None,
        })
    }
}
