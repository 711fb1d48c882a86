//! A part of the store, as laws about how often one element occurs in each of some collections.
//!
//! A set is a bag in which nothing occurs twice, so one kind of law serves both. The *elements* are
//! the terms that the constraints name. Everything else in a collection is *anonymous*.

use crate::solver::Goal;
use crate::solver::integers::Affine;
use crate::solver::sat::Wire;
use crate::term::{Cell, Kind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A set or a bag: a variable, a term, or a part of others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Collection {
    pub number: usize,
    pub is_set: bool,
}

impl Collection {
    pub fn kind(self) -> Kind {
        if self.is_set { Kind::Set } else { Kind::Bag }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ElementName(pub usize);

/// What two collections have in common, and what each has beyond that.
#[derive(Clone, Copy)]
pub(super) struct Overlap {
    pub both: Collection,
    pub only: [Collection; 2],
}

/// What holds of every element.
pub(super) enum CountLaw {
    Sum {
        parts: Vec<Collection>,
        whole: Collection,
    },
    Compare {
        operands: [Collection; 2],
        overlap: Overlap,
    },
    Support {
        bag: Collection,
        set: Collection,
    },
    /// It has these elements, each as often as it is listed, and those of the blocks.
    Listed {
        whole: Collection,
        elements: Vec<ElementName>,
        blocks: Vec<Collection>,
    },
}

impl CountLaw {
    pub fn collections(&self) -> Vec<Collection> {
        match self {
            CountLaw::Sum { parts, whole } | CountLaw::Listed { whole, blocks: parts, .. } => {
                [parts, &[*whole][..]].concat()
            }
            CountLaw::Compare { operands, overlap } => {
                [*operands, overlap.only].concat().into_iter().chain([overlap.both]).collect()
            }
            CountLaw::Support { bag, set } => vec![*bag, *set],
        }
    }
}

/// What a wire says of a collection.
pub(super) enum Claim {
    IsEmpty,
    Size(Amount),
    /// The sum of its elements, where they are integers.
    Sum(Affine),
    Has(ElementName),
    Occurs(ElementName, Affine),
}

pub(super) enum Amount {
    /// An integer or a variable, which need not have an unknown of its own.
    Term(Cell),
    Linear(Affine),
}

pub(super) struct Statement {
    pub of: Collection,
    pub claim: Claim,
    pub holds: Wire,
}

/// A set that is the integers from one end to the other.
#[derive(Clone)]
pub(super) struct IntSpan {
    pub set: Collection,
    pub ends: [Affine; 2],
}

/// Ground elements that nothing tells apart, and that are counted as anonymous.
pub(super) struct GroundBlock {
    pub set: Collection,
    pub elements: Vec<Cell>,
}

/// A fact that a model may have, and that only the core can work out.
#[derive(Clone, Copy)]
pub(super) struct Commitment {
    pub wire: Wire,
    pub goal: Goal,
}

#[derive(Default)]
pub(super) struct System {
    pub collections: usize,
    pub variables: FxHashMap<Collection, Var>,
    pub elements: Vec<Cell>,
    pub laws: Vec<CountLaw>,
    pub statements: Vec<Statement>,
    pub spans: Vec<IntSpan>,
    pub blocks: Vec<GroundBlock>,
    /// For each sum, the integers that stand ready to name its anonymous elements.
    pub spares: Vec<(Collection, Vec<ElementName>)>,
}

/// Collections that laws connect. Each group has anonymous elements of its own.
#[derive(Clone, Default)]
pub(super) struct LawGroup<'s> {
    pub collections: Vec<Collection>,
    pub laws: Vec<&'s CountLaw>,
    pub statements: Vec<&'s Statement>,
    pub spans: Vec<&'s IntSpan>,
    pub blocks: Vec<&'s GroundBlock>,
    /// The collections whose sizes matter.
    pub measured: Vec<Collection>,
    pub elements: Vec<ElementName>,
    /// The sets whose anonymous elements have seats, and how many.
    pub seated: Vec<(Collection, usize)>,
}

impl System {
    pub fn collection(&mut self, kind: Kind) -> Collection {
        self.collections += 1;
        Collection { number: self.collections - 1, is_set: kind == Kind::Set }
    }

    /// For each collection, the number of the first that laws connect it with.
    pub fn roots(&self) -> Vec<usize> {
        let mut parents: Vec<_> = (0..self.collections).collect();
        for law in &self.laws {
            for pair in law.collections().windows(2) {
                let [a, b] = [0, 1].map(|at| root(&mut parents, pair[at].number));
                parents[a.max(b)] = a.min(b);
            }
        }
        (0..self.collections).map(|number| root(&mut parents, number)).collect()
    }

    pub fn groups(&self) -> Vec<LawGroup<'_>> {
        let (mut groups, mut places) = (Vec::<LawGroup>::new(), Vec::new());
        for (number, first) in self.roots().into_iter().enumerate() {
            places.push(if first == number { groups.len() } else { places[first] });
            groups.extend((first == number).then(LawGroup::default));
        }
        for law in &self.laws {
            let group = &mut groups[places[law.collections()[0].number]];
            group.laws.push(law);
            group.collections.extend(law.collections());
            if let CountLaw::Listed { elements, .. } = law {
                group.elements.extend(elements);
            }
        }
        for statement in &self.statements {
            let group = &mut groups[places[statement.of.number]];
            group.statements.push(statement);
            group.collections.push(statement.of);
            match statement.claim {
                Claim::Has(element) | Claim::Occurs(element, _) => group.elements.push(element),
                _ => group.measured.push(statement.of),
            }
        }
        self.spans.iter().for_each(|span| groups[places[span.set.number]].spans.push(span));
        self.blocks.iter().for_each(|block| groups[places[block.set.number]].blocks.push(block));
        let spares: FxHashSet<_> = self.spares.iter().flat_map(|it| &it.1).collect();
        for group in &mut groups {
            for collections in [&mut group.collections, &mut group.measured] {
                collections.sort_unstable();
                collections.dedup();
            }
            // Of equal elements the first counts, and a ground one always does.
            let is_open = |it: &ElementName| !self.elements[it.0].known_ground();
            group.elements.sort_unstable_by_key(|it| (is_open(it), spares.contains(it), *it));
            group.elements.dedup();
        }
        groups
    }
}

fn root(parents: &mut [usize], mut number: usize) -> usize {
    while parents[number] != number {
        parents[number] = parents[parents[number]];
        number = parents[number];
    }
    number
}
