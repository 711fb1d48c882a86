//! The sentences of the logic, which simplify as they are made.

use super::terms::{BoundVar, CLIST_CELL, Node, NodeEntry, Symbol};
use crate::solver::integers::Halt;
use crate::term::{Functor, Kind};
use rustc_hash::FxHashMap;
use std::ops::Not;
use std::rc::Rc;

/// The walks over a term that is no value recurse.
const MAX_DEPTH: u32 = 400;
/// About what a term or a sentence takes, with its entry in a table.
const ENTRY_BYTES: usize = 256;

/// A proposition, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sentence(u32);

impl Sentence {
    pub const TRUE: Sentence = Sentence(0);
    pub const FALSE: Sentence = Sentence(1);

    pub fn constant(holds: bool) -> Sentence {
        Sentence::TRUE.signed(holds)
    }

    pub fn signed(self, holds: bool) -> Sentence {
        Sentence(self.0 ^ u32::from(!holds))
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Sentence {
    type Output = Sentence;

    fn not(self) -> Sentence {
        self.signed(false)
    }
}

/// What a term may be said to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Nature {
    Integer,
    /// A set or a bag that ends in the empty one.
    Proper(Kind),
    /// An aggregate of the kind, or a kernel.
    Tail(Kind),
    Kernel,
    Compound(Functor),
}

/// That some element of the domain matches the pattern, and then satisfies the body. The variables occur
/// once each in the pattern, and only under compound terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Quantifier {
    pub variables: Rc<[BoundVar]>,
    pub pattern: Node,
    pub domain: Node,
    pub body: Sentence,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Proposition {
    All(Rc<[Sentence]>),
    Equal(Node, Node),
    In(Node, Node),
    Is(Nature, Node),
    /// Of integers. What it says of other terms is of no account.
    AtMost(Node, Node),
    Some(Quantifier),
    /// It is never denied.
    Exists(Rc<[BoundVar]>, Sentence),
    /// The third holds all the integers from the first to the second.
    Covers([Node; 3]),
    /// A law about the sizes of some sets, which follows from what it is conjoined with. It is of use
    /// only once one of them is counted, or if it lists none, once the arithmetic is not linear anyway.
    Hint(Rc<[Node]>, Sentence),
}

pub(super) struct PropositionEntry {
    proposition: Proposition,
    pub free: Rc<[BoundVar]>,
    generation: u32,
}

#[derive(Default)]
pub(crate) struct Logic {
    pub(super) nodes: Vec<NodeEntry>,
    pub(super) by_symbol: FxHashMap<Symbol, FxHashMap<Rc<[Node]>, Node>>,
    pub(super) propositions: Vec<PropositionEntry>,
    by_proposition: FxHashMap<Proposition, Sentence>,
    pub(super) no_variables: Rc<[BoundVar]>,
    pub(super) bound_variables: u32,
    /// Of the deepest term, and of the deepest that the constraints have.
    pub(super) deepest: u32,
    pub(super) written_depth: u32,
    /// The last generation of witnesses.
    pub(super) youngest: u32,
    /// The arguments of all the terms.
    pub(super) words: usize,
    /// Work that is yet to be paid for.
    pub ticks: u64,
}

impl Logic {
    pub fn new() -> Logic {
        let mut logic = Logic::default();
        logic.state(Proposition::All(Rc::new([])));
        logic
    }

    pub fn bytes(&self) -> usize {
        (self.nodes.len() + self.propositions.len()) * ENTRY_BYTES + self.words * size_of::<Node>()
    }

    pub fn check_depth(&self) -> Result<(), Halt> {
        if self.deepest > MAX_DEPTH { Err(Halt::TooLarge) } else { Ok(()) }
    }

    pub fn proposition(&self, sentence: Sentence) -> &Proposition {
        &self.propositions[sentence.index() / 2].proposition
    }

    /// Of its youngest term.
    pub fn generation(&self, sentence: Sentence) -> u32 {
        self.propositions[sentence.index() / 2].generation
    }

    pub(super) fn state(&mut self, proposition: Proposition) -> Sentence {
        self.ticks += 48;
        if let Some(&known) = self.by_proposition.get(&proposition) {
            return known;
        }
        let (nodes, parts, bound): (&[Node], &[Sentence], &[BoundVar]) = match &proposition {
            Proposition::All(parts) => (&[], parts, &[]),
            Proposition::Equal(a, b) | Proposition::In(a, b) | Proposition::AtMost(a, b) => {
                (&[*a, *b], &[], &[])
            }
            Proposition::Is(_, term) => (&[*term], &[], &[]),
            Proposition::Some(it) => (&[it.pattern, it.domain], &[it.body], &it.variables),
            Proposition::Exists(variables, body) => (&[], &[*body], variables),
            Proposition::Covers(nodes) => (nodes, &[], &[]),
            Proposition::Hint(sets, law) => (sets, &[*law], &[]),
        };
        let nodes =
            nodes.iter().map(|it| &self.nodes[it.index()]).map(|it| (&it.free, it.generation));
        let parts = parts.iter().map(|it| &self.propositions[it.index() / 2]);
        let all = nodes.chain(parts.map(|it| (&it.free, it.generation)));
        let generation = all.clone().map(|it| it.1).max().unwrap_or(0);
        let free = all.flat_map(|it| it.0.iter().copied()).filter(|it| !bound.contains(it));
        let (free, sentence) =
            (self.merged(free.collect()), Sentence(2 * self.propositions.len() as u32));
        self.ticks += 160;
        self.by_proposition.insert(proposition.clone(), sentence);
        self.propositions.push(PropositionEntry { proposition, free, generation });
        sentence
    }

    pub fn all(&mut self, parts: impl IntoIterator<Item = Sentence>) -> Sentence {
        let mut flat = Vec::new();
        for part in parts {
            match self.proposition(part) {
                _ if part == Sentence::FALSE => return part,
                Proposition::All(inner) if part.is_positive() => flat.extend(inner.iter()),
                _ => flat.push(part),
            }
        }
        self.ticks += 8 * flat.len() as u64;
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [only] => only,
            _ if flat.windows(2).any(|it| it[0] == !it[1]) => Sentence::FALSE,
            _ => self.state(Proposition::All(flat.into())),
        }
    }

    pub fn any(&mut self, parts: impl IntoIterator<Item = Sentence>) -> Sentence {
        !self.all(parts.into_iter().map(Sentence::not))
    }

    /// The two clauses that say `then` where a condition holds, and `otherwise` where it does not.
    pub fn cases(&mut self, test: Sentence, [then, otherwise]: [Sentence; 2]) -> [Sentence; 2] {
        [self.any([!test, then]), self.any([test, otherwise])]
    }

    pub fn conjuncts(&self, sentence: Sentence) -> Vec<Sentence> {
        match self.proposition(sentence) {
            Proposition::All(parts) if sentence.is_positive() => parts.to_vec(),
            _ => vec![sentence],
        }
    }

    pub fn equal(&mut self, left: Node, right: Node) -> Sentence {
        if left == right || self.is_value(left) && self.is_value(right) {
            return Sentence::constant(left == right);
        }
        match (self.symbol(left), self.symbol(right)) {
            (a, b) if a != b && self.is_rigid(left) && self.is_rigid(right) => Sentence::FALSE,
            (Symbol::Construct(_), Symbol::Construct(_)) => {
                let (lefts, rights) = (self.arguments(left), self.arguments(right));
                let parts: Vec<_> =
                    lefts.iter().zip(&*rights).map(|(&a, &b)| self.equal(a, b)).collect();
                self.all(parts)
            }
            _ => self.state(Proposition::Equal(left.min(right), left.max(right))),
        }
    }

    pub fn member(&mut self, element: Node, aggregate: Node) -> Sentence {
        match self.only_element(aggregate) {
            Some(only) => self.equal(element, only),
            None if self.is_value(element) && self.is_value(aggregate) => {
                Sentence::constant(self.lists(aggregate, element))
            }
            None => self.state(Proposition::In(element, aggregate)),
        }
    }

    pub(super) fn only_element(&self, aggregate: Node) -> Option<Node> {
        let entry = &self.nodes[aggregate.index()];
        let (element, tail) = match (&entry.symbol, &*entry.arguments) {
            (Symbol::Collect(_), &[tail, element]) => (element, tail),
            (Symbol::Construct(Functor::LIST), &[element, tail]) => (element, tail),
            _ => return None,
        };
        matches!(self.symbol(tail), Symbol::Constant(_)).then_some(element)
    }

    /// Whether a term is among the elements along another's tails.
    pub fn lists(&self, mut aggregate: Node, element: Node) -> bool {
        loop {
            let NodeEntry { symbol, arguments, .. } = &self.nodes[aggregate.index()];
            let (elements, tail) = match symbol {
                Symbol::Collect(_) => (&arguments[1..], arguments[0]),
                Symbol::Construct(Functor::LIST | CLIST_CELL) => (&arguments[..1], arguments[1]),
                _ => return false,
            };
            if elements.binary_search(&element).is_ok() {
                return true;
            }
            aggregate = tail;
        }
    }

    pub fn is(&mut self, nature: Nature, term: Node) -> Sentence {
        let kind = match (self.symbol(term), nature) {
            (&Symbol::Collect(kind), Nature::Proper(wanted)) if kind == wanted => {
                return self.is(nature, self.argument(term, 0));
            }
            (Symbol::Apply(primitive), _) if primitive.is_integer() => None,
            _ if !self.is_rigid(term) => return self.state(Proposition::Is(nature, term)),
            (&Symbol::Collect(kind), _) => Some(kind),
            (Symbol::Construct(Functor::LIST), _) => Some(Kind::List),
            (Symbol::Construct(CLIST_CELL), _) => Some(Kind::CList),
            _ => None,
        };
        let symbol = self.symbol(term);
        Sentence::constant(match nature {
            Nature::Integer => matches!(symbol, Symbol::Int(_) | Symbol::Apply(_)),
            Nature::Proper(wanted) => *symbol == Symbol::Constant(wanted.empty().into()),
            Nature::Tail(wanted) => kind.is_none_or(|it| it == wanted),
            Nature::Kernel => kind.is_none(),
            Nature::Compound(functor) => *symbol == Symbol::Construct(functor),
        })
    }

    pub fn at_most(&mut self, left: Node, right: Node) -> Sentence {
        match self.as_int(left).zip(self.as_int(right)) {
            Some((left, right)) => Sentence::constant(left <= right),
            None => self.state(Proposition::AtMost(left, right)),
        }
    }

    /// Of terms that are integers.
    pub fn same_number(&mut self, left: Node, right: Node) -> Sentence {
        let sides = [self.at_most(left, right), self.at_most(right, left)];
        self.all(sides)
    }
}
