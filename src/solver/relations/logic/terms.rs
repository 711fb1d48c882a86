//! The terms of the logic. A *value* is a ground term in canonical form, so two values are equal only
//! if they are one node.

use super::sentences::Logic;
use crate::solver::integers::{Int, IntOp};
use crate::term::{Cell, Functor, Kind, atom};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BoundVar(pub(super) u32);

pub(crate) type Environment = Vec<(BoundVar, Node)>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    /// A variable of the store, or a witness.
    Unknown(u32),
    Bound(BoundVar),
    /// An atom that a model makes up.
    New(Node),
    Int(Int),
    Constant(Cell),
    /// A compound term, a list cell, or a cell of a compact list that differs from the next.
    Construct(Functor),
    /// A set or a bag. The first argument is its tail, and the elements are in order.
    Collect(Kind),
    Apply(Primitive),
}

/// Functions whose values a model chooses, until a lemma says better.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Primitive {
    Plus,
    Arithmetic(IntOp),
    /// An argument of a term, if that has the functor.
    Select(Functor, usize),
    Kernel,
    /// `clist[X|T]`
    Prepend,
    /// How often a term occurs in a bag.
    Count,
    /// The number of different elements.
    Size,
    BagSize,
    Sum,
    /// How deeply a term is nested.
    Depth,
}

impl Primitive {
    pub fn is_integer(self) -> bool {
        use Primitive::*;
        matches!(self, Plus | Arithmetic(_) | Count | Size | BagSize | Sum | Depth)
    }
}

pub(super) struct NodeEntry {
    pub symbol: Symbol,
    pub arguments: Rc<[Node]>,
    pub free: Rc<[BoundVar]>,
    pub is_value: bool,
    /// Of the part that is no value.
    pub depth: u32,
    /// The longest chain of witnesses, each made for the one before, that it holds.
    pub generation: u32,
}

pub(crate) const PAIR: Functor = Functor::new(atom::MINUS, 2);
pub(crate) const CLIST_CELL: Functor = Functor::new(atom::CLIST_CONS, 2);

impl Logic {
    pub fn symbol(&self, node: Node) -> &Symbol {
        &self.nodes[node.index()].symbol
    }

    pub fn arguments(&self, node: Node) -> Rc<[Node]> {
        self.nodes[node.index()].arguments.clone()
    }

    pub fn argument(&self, node: Node, position: usize) -> Node {
        self.nodes[node.index()].arguments[position]
    }

    pub fn is_value(&self, node: Node) -> bool {
        self.nodes[node.index()].is_value
    }

    /// Whether it has no bound variable.
    pub fn is_closed(&self, node: Node) -> bool {
        self.nodes[node.index()].free.is_empty()
    }

    /// Whether its outermost layer is known.
    pub fn is_rigid(&self, node: Node) -> bool {
        !matches!(self.symbol(node), Symbol::Unknown(_) | Symbol::Bound(_) | Symbol::Apply(_))
    }

    /// How far instances have gone to make it.
    pub fn remoteness(&self, node: Node) -> u32 {
        let entry = &self.nodes[node.index()];
        entry.generation.max(entry.depth.saturating_sub(self.written_depth))
    }

    /// That of the most remote term.
    pub fn greatest_remoteness(&self) -> u32 {
        self.youngest.max(self.deepest - self.written_depth)
    }

    pub fn as_int(&self, node: Node) -> Option<&Int> {
        if let Symbol::Int(value) = self.symbol(node) { Some(value) } else { None }
    }

    /// The integers and the other atomic terms so far.
    pub fn constants(&self) -> Vec<Node> {
        let is_constant =
            |&it: &Node| matches!(self.symbol(it), Symbol::Int(_) | Symbol::Constant(_));
        (0..self.nodes.len() as u32).map(Node).filter(is_constant).collect()
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    fn intern(&mut self, symbol: Symbol, arguments: &[Node]) -> Node {
        self.ticks += 32 + 4 * arguments.len() as u64;
        let known = self.by_symbol.get(&symbol).and_then(|it| it.get(arguments));
        if let Some(&node) = known {
            return node;
        }
        let (node, arguments) = (Node(self.nodes.len() as u32), Rc::<[Node]>::from(arguments));
        let parts = || arguments.iter().map(|it| &self.nodes[it.index()]);
        let is_open = matches!(symbol, Symbol::Unknown(_) | Symbol::Bound(_) | Symbol::Apply(_));
        let is_value = !is_open && parts().all(|it| it.is_value);
        let depth = if is_value { 0 } else { 1 + parts().map(|it| it.depth).max().unwrap_or(0) };
        let generation = parts().map(|it| it.generation).max().unwrap_or(0);
        let free = match symbol {
            Symbol::Bound(var) => Rc::from([var]),
            _ => self.merged(parts().flat_map(|it| it.free.iter().copied()).collect()),
        };
        self.deepest = self.deepest.max(depth);
        self.words += arguments.len();
        self.by_symbol.entry(symbol.clone()).or_default().insert(arguments.clone(), node);
        self.nodes.push(NodeEntry { symbol, arguments, free, is_value, depth, generation });
        node
    }

    pub(super) fn merged(&self, mut variables: Vec<BoundVar>) -> Rc<[BoundVar]> {
        variables.sort_unstable();
        variables.dedup();
        if variables.is_empty() { self.no_variables.clone() } else { variables.into() }
    }

    pub fn leaf(&mut self, symbol: Symbol) -> Node {
        self.intern(symbol, &[])
    }

    pub fn unknown(&mut self, generation: u32) -> Node {
        let node = self.leaf(Symbol::Unknown(self.nodes.len() as u32));
        self.nodes[node.index()].generation = generation;
        self.youngest = self.youngest.max(generation);
        node
    }

    pub fn int(&mut self, value: impl Into<Int>) -> Node {
        self.leaf(Symbol::Int(value.into()))
    }

    pub fn empty(&mut self, kind: Kind) -> Node {
        self.leaf(Symbol::Constant(kind.empty().into()))
    }

    pub fn construct(&mut self, functor: Functor, arguments: &[Node]) -> Node {
        self.intern(Symbol::Construct(functor), arguments)
    }

    pub fn pair(&mut self, first: Node, second: Node) -> Node {
        self.construct(PAIR, &[first, second])
    }

    /// An aggregate of any kind.
    pub fn aggregate(&mut self, kind: Kind, mut elements: Vec<Node>, mut tail: Node) -> Node {
        if !kind.is_unordered() {
            return elements.into_iter().rfold(tail, |tail, element| match kind {
                Kind::List => self.construct(Functor::LIST, &[element, tail]),
                _ => self.apply(Primitive::Prepend, &[element, tail]),
            });
        }
        if elements.is_empty() {
            return tail;
        }
        if *self.symbol(tail) == Symbol::Collect(kind) {
            elements.extend(&self.arguments(tail)[1..]);
            tail = self.argument(tail, 0);
        }
        elements.sort_unstable();
        if kind == Kind::Set {
            elements.dedup();
        }
        elements.insert(0, tail);
        self.intern(Symbol::Collect(kind), &elements)
    }

    /// The elements along a term's tails, and where those end.
    pub fn spine(&mut self, mut node: Node) -> (Vec<Node>, Node) {
        let mut elements = Vec::new();
        loop {
            let NodeEntry { symbol, arguments, .. } = &self.nodes[node.index()];
            node = match symbol {
                Symbol::Collect(_) => {
                    elements.extend(&arguments[1..]);
                    arguments[0]
                }
                Symbol::Construct(Functor::LIST | CLIST_CELL)
                | Symbol::Apply(Primitive::Prepend) => {
                    elements.push(arguments[0]);
                    arguments[1]
                }
                _ => break,
            };
        }
        self.ticks += 2 * elements.len() as u64;
        (elements, node)
    }

    /// It gives the function's value, if the arguments show it.
    pub fn apply(&mut self, primitive: Primitive, arguments: &[Node]) -> Node {
        if let (Primitive::Arithmetic(IntOp::Times), &[a, b]) = (primitive, arguments)
            && a > b
        {
            return self.apply(primitive, &[b, a]);
        }
        let known = self.computed(primitive, arguments);
        known.unwrap_or_else(|| self.intern(Symbol::Apply(primitive), arguments))
    }

    fn computed(&mut self, primitive: Primitive, arguments: &[Node]) -> Option<Node> {
        let (first, last) = (arguments[0], arguments[arguments.len() - 1]);
        let value = match primitive {
            Primitive::Select(functor, position) => {
                let is_visible = *self.symbol(first) == Symbol::Construct(functor);
                return is_visible.then(|| self.argument(first, position));
            }
            Primitive::Kernel => {
                let end = self.spine(first).1;
                let is_open = !self.is_rigid(end);
                return Some(if is_open {
                    self.intern(Symbol::Apply(primitive), &[end])
                } else {
                    end
                });
            }
            _ if !arguments.iter().all(|&it| self.is_value(it)) => return None,
            Primitive::Prepend => {
                let is_cell = *self.symbol(last) == Symbol::Construct(CLIST_CELL);
                let repeats = is_cell && self.argument(last, 0) == first;
                return Some(if repeats { last } else { self.construct(CLIST_CELL, arguments) });
            }
            Primitive::Plus => self.as_int(first)? + self.as_int(last)?,
            Primitive::Arithmetic(op) => {
                op.apply(self.as_int(first)?, self.as_int(last)?).ok()??
            }
            Primitive::Count | Primitive::Size | Primitive::BagSize => {
                let mut elements = self.spine(last).0;
                match primitive {
                    Primitive::Count => elements.retain(|&it| it == first),
                    Primitive::Size => {
                        elements.sort_unstable();
                        elements.dedup();
                    }
                    _ => {}
                }
                Int::from(elements.len() as i64)
            }
            Primitive::Sum => {
                let elements = self.spine(first).0;
                elements.iter().try_fold(Int::ZERO, |sum, &it| Some(&sum + self.as_int(it)?))?
            }
            Primitive::Depth => return None,
        };
        Some(self.int(value))
    }

    pub fn plus(&mut self, left: Node, right: Node) -> Node {
        self.apply(Primitive::Plus, &[left, right])
    }

    pub fn size(&mut self, set: Node) -> Node {
        self.apply(Primitive::Size, &[set])
    }

    /// A term with the symbol of another that has arguments.
    pub fn rebuilt(&mut self, node: Node, arguments: &[Node]) -> Node {
        match *self.symbol(node) {
            Symbol::Collect(kind) => self.aggregate(kind, arguments[1..].to_vec(), arguments[0]),
            Symbol::Apply(primitive) => self.apply(primitive, arguments),
            Symbol::Construct(functor) => self.construct(functor, arguments),
            _ => node,
        }
    }

    pub fn substituted(&mut self, node: Node, environment: &Environment) -> Node {
        if !mentions(&self.nodes[node.index()].free, environment) {
            return node;
        }
        if let Symbol::Bound(var) = *self.symbol(node) {
            return environment.iter().rfind(|it| it.0 == var).map_or(node, |it| it.1);
        }
        let arguments = self.arguments(node);
        let arguments: Vec<_> =
            arguments.iter().map(|&it| self.substituted(it, environment)).collect();
        self.rebuilt(node, &arguments)
    }

    /// Whether it has none of these variables.
    pub fn avoids(&self, node: Node, variables: &[BoundVar]) -> bool {
        self.free_in(node).iter().all(|it| !variables.contains(it))
    }

    pub fn free_in(&self, node: Node) -> &[BoundVar] {
        &self.nodes[node.index()].free
    }
}

pub(super) fn mentions(free: &[BoundVar], environment: &Environment) -> bool {
    !free.is_empty() && environment.iter().any(|it| free.binary_search(&it.0).is_ok())
}
