//! The four kinds of aggregate, the sorts of their tails, and how they are stored.
//!
//! A compact list is a chain of *links*, each an element and a tail. A set or a bag is a chain of
//! links and *blocks*, a block being a tree of ground elements and a tail. In canonical form the
//! links hold the elements that are not ground, in order, and at most one block follows them.

use super::{Atom, Cell, Functor, Heap, Tag, Tree, Var, atom};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Kind {
    List,
    Bag,
    CList,
    Set,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::Set, Kind::List, Kind::Bag, Kind::CList];

    /// `list`, `bag`, `clist` or `set`.
    pub fn name(self) -> Atom {
        [atom::LIST, atom::BAG, atom::CLIST, atom::SET][self as usize]
    }

    pub fn empty(self) -> Atom {
        [atom::NIL, atom::EMPTY_BAG, atom::EMPTY_CLIST, atom::CURLY][self as usize]
    }

    /// The name that `functor/3` gives.
    pub fn constructor(self) -> Atom {
        [atom::DOT, atom::BAG_CONS, atom::CLIST_CONS, atom::SET_CONS][self as usize]
    }

    pub fn of_constructor(name: Atom) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.constructor() == name)
    }

    pub fn named(name: Atom) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The kind of a link or a block, from its header.
    #[inline]
    pub fn of_node(header: Cell) -> Kind {
        match header.functor().name() {
            atom::SET_CONS | atom::SET_BLOCK => Kind::Set,
            atom::BAG_CONS | atom::BAG_BLOCK => Kind::Bag,
            _ => Kind::CList,
        }
    }

    /// Whether the order of elements does not count.
    pub fn is_unordered(self) -> bool {
        matches!(self, Kind::Set | Kind::Bag)
    }
}

/// The kinds of non-empty aggregate that a variable may become. It may always become a kernel,
/// which is any other term, the four empties included.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Sort(pub(super) u16);

impl Sort {
    pub const ANY: Sort = Sort(0b1111);
    pub const KERNEL: Sort = Sort(0);

    pub fn tail_of(kind: Kind) -> Sort {
        if kind == Kind::List { Sort::ANY } else { Sort(1 << kind as u16) }
    }

    pub fn allows(self, kind: Kind) -> bool {
        self.0 & 1 << kind as u16 != 0
    }

    pub fn meet(self, other: Sort) -> Sort {
        Sort(self.0 & other.0)
    }
}

/// A set or a bag in canonical form.
pub(crate) struct Parts {
    /// The elements that are not ground, in order.
    pub open: Vec<Cell>,
    pub ground: Tree,
    /// A variable or a kernel.
    pub tail: Cell,
}

/// One step along an aggregate's chain. Both cells are dereferenced.
pub(super) enum ChainNode {
    Link(Cell, Cell),
    Block(Tree, Cell),
}

impl Heap {
    /// The kind of a dereferenced term that is a non-empty aggregate.
    #[inline]
    pub fn kind(&self, term: Cell) -> Option<Kind> {
        match term.tag() {
            Tag::List => Some(Kind::List),
            Tag::Aggregate => Some(Kind::of_node(self.word(term.address()))),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn node(&self, kind: Kind, term: Cell) -> Option<ChainNode> {
        if self.kind(term) != Some(kind) {
            return None;
        }
        let [first, tail] = self.args(term);
        let is_block =
            kind.is_unordered() && self.word(term.address()).functor().name() != kind.constructor();
        Some(if is_block {
            ChainNode::Block(Tree(first), tail)
        } else {
            ChainNode::Link(first, tail)
        })
    }

    /// The element and tail of a dereferenced list or compact list of this kind, as it is stored.
    pub fn link(&self, kind: Kind, term: Cell) -> Option<(Cell, Cell)> {
        match self.node(kind, term)? {
            ChainNode::Link(element, tail) => Some((element, tail)),
            ChainNode::Block(..) => None,
        }
    }

    /// What follows the elements of a dereferenced aggregate of this kind.
    pub fn tail(&self, kind: Kind, mut term: Cell) -> Cell {
        while self.kind(term) == Some(kind) {
            term = self.arg(term, 1);
        }
        term
    }

    /// Imposes a tail sort. Fails if the term is an aggregate of another kind.
    #[inline(never)]
    pub fn restrict(&mut self, term: Cell, sort: Sort) -> bool {
        let term = self.deref(term);
        if let Some(var) = term.as_var() {
            self.narrow(var, sort);
        }
        self.kind(term).is_none_or(|kind| sort.allows(kind))
    }

    /// Builds an aggregate and imposes its tail sort, which may fail.
    pub fn aggregate(&mut self, kind: Kind, elements: &[Cell], tail: Cell) -> Option<Cell> {
        if !elements.is_empty() && !self.restrict(tail, Sort::tail_of(kind)) {
            return None;
        }
        Some(match *elements {
            [element] => self.with(kind, element, tail),
            _ => {
                let term = self.written_aggregate(kind, elements, tail);
                self.ground(term).unwrap_or(term)
            }
        })
    }

    /// Builds an aggregate as it was written, without imposing its tail sort.
    pub fn written_aggregate(&mut self, kind: Kind, elements: &[Cell], tail: Cell) -> Cell {
        if kind == Kind::List {
            return self.list_with_tail(elements, tail);
        }
        elements.iter().rev().fold(tail, |tail, &element| self.new_link(kind, element, tail))
    }

    /// A set or a bag of just these elements, in canonical form.
    pub fn closed_aggregate(&mut self, kind: Kind, mut elements: Vec<Cell>) -> Cell {
        let open: Vec<_> = elements.extract_if(.., |it| !it.known_ground()).collect();
        self.sort_canonical(&mut elements, kind == Kind::Bag);
        let tree = Tree::from_sorted(self, &elements);
        let ground = self.block(kind, tree, kind.empty().into());
        let whole = self.written_aggregate(kind, &open, ground);
        self.canonical(whole)
    }

    /// Imposes the tail sorts of all the aggregates in a term made with `written_aggregate`.
    pub fn impose_sorts(&mut self, term: Cell) -> bool {
        self.tails(term).into_iter().all(|(kind, tail)| self.restrict(tail, Sort::tail_of(kind)))
    }

    /// The variables that the term shows as the tail of a set, bag or compact list.
    pub fn tail_variables(&self, term: Cell) -> Vec<(Kind, Var)> {
        self.tails(term)
            .into_iter()
            .filter_map(|(kind, tail)| Some((kind, tail.as_var()?)))
            .collect()
    }

    fn tails(&self, term: Cell) -> Vec<(Kind, Cell)> {
        let mut tails = Vec::new();
        self.visit(term, |cell| {
            if cell.is(Tag::Aggregate) {
                tails.extend(self.kind(cell).map(|kind| (kind, self.arg(cell, 1))));
            }
        });
        tails
    }

    /// The paper's `cons`, without imposing the tail sort. A ground element goes straight into a
    /// ground set's or bag's tree.
    #[inline(never)]
    pub fn with(&mut self, kind: Kind, element: Cell, tail: Cell) -> Cell {
        if kind.is_unordered() {
            let tail = self.deref(tail);
            let (tree, kernel) = match self.node(kind, tail) {
                Some(ChainNode::Block(tree, kernel)) => (tree, kernel),
                _ => (Tree::EMPTY, tail),
            };
            if kernel.known_ground()
                && self.kind(kernel).is_none()
                && let Some(element) = self.ground(element)
            {
                let tree = tree.insert(self, element, kind == Kind::Bag);
                return self.block(kind, tree, kernel);
            }
        }
        self.new_link(kind, element, tail)
    }

    pub(super) fn new_link(&mut self, kind: Kind, element: Cell, tail: Cell) -> Cell {
        if kind == Kind::List {
            return self.cons(element, tail);
        }
        self.new_node(kind.constructor(), element, tail)
    }

    /// The set or bag of a tree's elements and a tail of the right sort.
    pub fn block(&mut self, kind: Kind, tree: Tree, tail: Cell) -> Cell {
        let tail = self.deref(tail);
        if tree.is_empty() {
            return tail;
        }
        let name = if kind == Kind::Set { atom::SET_BLOCK } else { atom::BAG_BLOCK };
        let canonical = tail.known_ground() && self.kind(tail) != Some(kind);
        self.new_node(name, tree.0, tail).ground_if(canonical)
    }

    pub(super) fn new_node(&mut self, name: Atom, first: Cell, tail: Cell) -> Cell {
        let cells = [Functor::new(name, 2).header(), self.capture(first), self.capture(tail)];
        let node = Cell::pointer(Tag::Aggregate, self.height());
        self.cells.extend_from_slice(&cells);
        node
    }

    /// Takes apart a set or a bag. Any other term has no elements and is its own tail.
    pub fn parts(&mut self, kind: Kind, term: Cell) -> Parts {
        let mut rest = self.canonical(term);
        let (mut open, mut ground) = (Vec::new(), Tree::EMPTY);
        loop {
            match self.node(kind, rest) {
                Some(ChainNode::Link(element, tail)) => {
                    open.push(element);
                    rest = tail;
                }
                Some(ChainNode::Block(tree, tail)) => (ground, rest) = (tree, tail),
                None => return Parts { open, ground, tail: rest },
            }
        }
    }

    /// The elements and the tail as they are stored, from a dereferenced aggregate of any kind.
    pub fn stored_elements(&self, kind: Kind, mut term: Cell) -> (Vec<Cell>, Cell) {
        let mut elements = Vec::new();
        // Lists are the longest chains, and have no blocks to look for.
        while kind == Kind::List
            && let Some((element, tail)) = self.uncons(term)
        {
            elements.push(element);
            term = tail;
        }
        loop {
            term = match self.node(kind, term) {
                Some(ChainNode::Link(element, tail)) => {
                    elements.push(element);
                    tail
                }
                Some(ChainNode::Block(tree, tail)) => {
                    tree.append_to(self, &mut elements);
                    tail
                }
                None => return (elements, term),
            }
        }
    }

    /// The elements and the tail of an aggregate inside a term that `canonical` has returned: in
    /// the standard order for sets and bags, and without the repeats that do not count.
    pub fn elements(&self, kind: Kind, term: Cell) -> (Vec<Cell>, Cell) {
        let (mut elements, tail) = self.stored_elements(kind, self.deref(term));
        if kind.is_unordered() && !term.known_ground() {
            elements.sort_by(|&a, &b| self.compare_canonical(a, b));
        }
        (elements, tail)
    }

    /// An aggregate's first element in canonical order, and the rest.
    pub fn split_first(&mut self, term: Cell) -> (Cell, Cell) {
        let term = self.canonical(term);
        let kind = self.kind(term).unwrap_or(Kind::List);
        match self.node(kind, term) {
            Some(ChainNode::Block(tree, tail)) => {
                let (first, rest) = tree.remove(self, 0);
                (first, self.block(kind, rest, tail))
            }
            _ => self.args(term).into(),
        }
    }
}
