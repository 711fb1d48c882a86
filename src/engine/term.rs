//! Terms as values that belong to no engine.

use super::convert::HeapBuilder;
use crate::syntax::{Syntax, WriteOptions, write_term};
use crate::term::{Heap, Kind, Number};
use dashu_int::IBig;
use std::fmt;
use std::sync::Arc;

/// An immutable term, which can be passed to any engine and between threads.
///
/// Cloning shares it. `==` is the language's equality, and it prints as `writeq/1` writes it with the
/// standard operators. No operation recurses, so it may be nested to any depth.
///
/// ```
/// use tetralog::{Aggregate, Term};
///
/// let set = Term::aggregate(Aggregate::Set, [2, 1, 2]);
/// assert_eq!(set, Term::aggregate(Aggregate::Set, [1, 2]));
/// let term = Term::compound("owns", [Term::atom("Ann"), set]);
/// assert_eq!(term.to_string(), "owns('Ann',{1,2})");
/// ```
#[derive(Clone)]
pub struct Term(pub(super) Stored);

#[derive(Clone)]
pub(super) enum Stored {
    /// Large data is mostly these, and they need no allocation.
    Integer(i64),
    Node(Arc<TermNode>),
}

/// The four kinds of aggregate.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Aggregate {
    /// `[a,b]`: order and repeats count.
    List,
    /// `bag{a,a,b}`: repeats count, and order does not.
    Bag,
    /// `clist[a,b,a]`: order counts, and adjacent repeats do not.
    CompactList,
    /// `{a,b}`: neither order nor repeats count.
    Set,
}

/// The outermost layer of a [`Term`].
///
/// ```
/// use tetralog::{Aggregate, Term, View};
///
/// let bag = Term::aggregate_with_tail(Aggregate::Bag, [1], Term::variable("Rest"));
/// let View::Aggregate { elements, tail: Some(tail), .. } = bag.view() else { panic!() };
/// assert_eq!(elements[0].view(), View::Integer(1));
/// assert_eq!(tail.view(), View::Variable("Rest"));
/// ```
#[derive(Clone, Copy, PartialEq, Debug)]
#[non_exhaustive]
pub enum View<'t> {
    /// A variable, by its name.
    Variable(&'t str),
    /// An atom other than `[]` and `{}`, which are empty aggregates.
    Atom(&'t str),
    /// An integer that fits in 64 bits.
    Integer(i64),
    /// Any other integer, in decimal.
    BigInteger(&'t str),
    /// A floating-point number.
    Float(f64),
    /// A string.
    String(&'t str),
    /// A compound term.
    #[non_exhaustive]
    Compound {
        /// Its name.
        name: &'t str,
        /// At least one.
        arguments: &'t [Term],
    },
    /// A list, bag, compact list or set.
    #[non_exhaustive]
    Aggregate {
        /// Which of the four it is.
        kind: Aggregate,
        /// From an engine they come as they print: sorted in a set or a bag, and without the
        /// repeats that do not count.
        elements: &'t [Term],
        /// The variable or the kernel that it ends in, unless it ends in its kind's empty aggregate.
        tail: Option<&'t Term>,
    },
}

pub(super) struct TermNode {
    pub head: Head,
    /// The arguments, or the elements and then any tail.
    pub children: Vec<Term>,
    /// Whether it is a constraint of an answer, and so prints with the operators of those.
    is_constraint: bool,
}

#[derive(Clone)]
pub(super) enum Head {
    Variable(String),
    /// An atom or a compound term.
    Name(String),
    BigInteger(String),
    Float(f64),
    String(String),
    Aggregate {
        kind: Aggregate,
        has_tail: bool,
    },
}

impl Drop for TermNode {
    fn drop(&mut self) {
        while let Some(child) = self.children.pop() {
            if let Stored::Node(node) = child.0
                && let Some(mut node) = Arc::into_inner(node)
            {
                self.children.append(&mut node.children);
            }
        }
    }
}

impl Term {
    fn new(head: Head, children: Vec<Term>) -> Term {
        Term(Stored::Node(Arc::new(TermNode { head, children, is_constraint: false })))
    }

    pub(super) fn as_constraint(&self) -> Term {
        let Stored::Node(node) = &self.0 else { return self.clone() };
        let (head, children) = (node.head.clone(), node.children.clone());
        Term(Stored::Node(Arc::new(TermNode { head, children, is_constraint: true })))
    }

    /// A test in constant time that implies `==`.
    pub(super) fn is_copy_of(&self, other: &Term) -> bool {
        match (&self.0, &other.0) {
            (Stored::Integer(a), Stored::Integer(b)) => a == b,
            (Stored::Node(a), Stored::Node(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// A variable. Variables of the same name are the same variable, even if the name is `_`.
    pub fn variable(name: impl Into<String>) -> Term {
        Term::new(Head::Variable(name.into()), Vec::new())
    }

    /// An atom, of any text.
    pub fn atom(text: impl Into<String>) -> Term {
        let text = text.into();
        let head = match text.as_str() {
            "[]" => Head::Aggregate { kind: Aggregate::List, has_tail: false },
            "{}" => Head::Aggregate { kind: Aggregate::Set, has_tail: false },
            _ => Head::Name(text),
        };
        Term::new(head, Vec::new())
    }

    /// A string.
    pub fn string(text: impl Into<String>) -> Term {
        Term::new(Head::String(text.into()), Vec::new())
    }

    /// An integer of any size, if the text is one in decimal. Smaller ones convert with `From`.
    ///
    /// ```
    /// use tetralog::Term;
    ///
    /// assert_eq!(Term::big_integer("-12"), Some(Term::from(-12)));
    /// assert_eq!(Term::big_integer("twelve"), None);
    /// ```
    pub fn big_integer(decimal: &str) -> Option<Term> {
        decimal.parse::<IBig>().ok().map(|value| Term::number(value.into()))
    }

    pub(super) fn number(number: Number) -> Term {
        let head = match number {
            Number::Int(value) => return Term(Stored::Integer(value)),
            Number::Big(value) => Head::BigInteger(value.to_string()),
            Number::Float(value) => Head::Float(value),
        };
        Term::new(head, Vec::new())
    }

    /// `name(arguments...)`, or an atom if there are none.
    pub fn compound(
        name: impl Into<String>,
        arguments: impl IntoIterator<Item = impl Into<Term>>,
    ) -> Term {
        let arguments: Vec<_> = arguments.into_iter().map(Into::into).collect();
        if arguments.is_empty() {
            return Term::atom(name);
        }
        Term::new(Head::Name(name.into()), arguments)
    }

    /// A list, bag, compact list or set of just these elements.
    pub fn aggregate(kind: Aggregate, elements: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        let elements = elements.into_iter().map(Into::into).collect();
        Term::new(Head::Aggregate { kind, has_tail: false }, elements)
    }

    /// An aggregate that ends in `tail`, such as `{a,b|T}`.
    ///
    /// Only a list may end in an aggregate of another kind. An engine refuses any other such term
    /// with a `type_error`, and it prints as `<ill-formed term>`.
    pub fn aggregate_with_tail(
        kind: Aggregate,
        elements: impl IntoIterator<Item = impl Into<Term>>,
        tail: Term,
    ) -> Term {
        let mut children: Vec<_> = elements.into_iter().map(Into::into).collect();
        if children.is_empty() {
            return tail;
        }
        let has_tail = !matches!(
            tail.view(),
            View::Aggregate { kind: other, elements: [], .. } if other == kind
        );
        children.extend(has_tail.then_some(tail));
        Term::new(Head::Aggregate { kind, has_tail }, children)
    }

    /// What kind of term this is, and its parts.
    #[inline]
    pub fn view(&self) -> View<'_> {
        let TermNode { head, children, .. } = match &self.0 {
            Stored::Integer(value) => return View::Integer(*value),
            Stored::Node(node) => &**node,
        };
        match head {
            Head::Variable(name) => View::Variable(name),
            Head::Name(name) if children.is_empty() => View::Atom(name),
            Head::Name(name) => View::Compound { name, arguments: children },
            Head::BigInteger(decimal) => View::BigInteger(decimal),
            Head::Float(value) => View::Float(*value),
            Head::String(text) => View::String(text),
            &Head::Aggregate { kind, has_tail } => {
                let (elements, tail) = children.split_at(children.len() - usize::from(has_tail));
                View::Aggregate { kind, elements, tail: tail.first() }
            }
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Term {
            #[inline]
            fn from(value: $integer) -> Term {
                let large = |_| Term::number(IBig::from(value).into());
                i64::try_from(value).map_or_else(large, |small| Term(Stored::Integer(small)))
            }
        }
    )*};
}

from_integers!(i32 i64 i128 u32 u64 u128 usize);

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term::number(Number::Float(value))
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

// Comparing and printing go through a scratch heap, so that the laws and the syntax are stated once.

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        if self.is_copy_of(other) {
            return true;
        }
        let (mut heap, mut builder) = (Heap::new(), HeapBuilder::default());
        let built = [self, other].map(|term| builder.build(&mut heap, term));
        matches!(built, [Ok(a), Ok(b)] if heap.identical(a, b))
    }
}

impl Eq for Term {}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut heap, mut builder) = (Heap::new(), HeapBuilder::default());
        let Ok(term) = builder.build(&mut heap, self) else {
            return formatter.pad("<ill-formed term>");
        };
        let variable_names = builder.variables.into_iter().map(|(name, var)| (var, name)).collect();
        let latent_ops = matches!(&self.0, Stored::Node(node) if node.is_constraint);
        let options =
            WriteOptions { quoted: true, latent_ops, variable_names, ..WriteOptions::default() };
        let syntax = Syntax::new(&mut heap);
        formatter.pad(&write_term(&mut heap, &syntax, term, &options))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Aggregate {
    pub(super) fn of(kind: Kind) -> Aggregate {
        match kind {
            Kind::List => Aggregate::List,
            Kind::Bag => Aggregate::Bag,
            Kind::CList => Aggregate::CompactList,
            Kind::Set => Aggregate::Set,
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Aggregate::List => Kind::List,
            Aggregate::Bag => Kind::Bag,
            Aggregate::CompactList => Kind::CList,
            Aggregate::Set => Kind::Set,
        }
    }
}
