//! Whatever interrupts a computation: ISO errors, thrown terms, `halt/1` and the limits.

use crate::solver::{Malformed, Stop};
use crate::term::{Cell, Functor, Heap, atom};

/// Success, failure or an exception.
pub(crate) type Outcome = Result<bool, Thrown>;

/// Boxed, so that an `Outcome` fits in registers.
#[derive(Debug)]
pub(crate) struct Thrown(pub Box<Fault>);

#[derive(Debug)]
pub(crate) enum Fault {
    /// A term to throw as it is.
    Ball(Cell),
    /// A ball that a catcher did not match.
    Passed(Cell),
    /// An error that the machine completes with the predicate that raised it.
    Error(Formal),
    Halt(i32),
    Stopped(Stop),
    /// A goal has used up its inferences. Only a `catch/3` below this height hears of it.
    Exceeded(usize),
}

/// The first argument of an ISO `error/2` term.
#[derive(Debug)]
pub(crate) enum Formal {
    Instantiation,
    Uninstantiation(Cell),
    Type(&'static str, Cell),
    Domain(&'static str, Cell),
    Existence(&'static str, Cell),
    Permission(&'static str, &'static str, Cell),
    Representation(&'static str),
    Evaluation(&'static str),
    Resource(&'static str),
    Syntax(String),
    /// Any other term.
    Other(Cell),
    /// With words for its cause, which go in the context.
    Because(Box<Formal>, String),
}

impl From<Fault> for Thrown {
    #[cold]
    fn from(fault: Fault) -> Self {
        Thrown(Box::new(fault))
    }
}

impl From<Formal> for Thrown {
    fn from(formal: Formal) -> Self {
        Fault::Error(formal).into()
    }
}

impl From<Stop> for Thrown {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::OutOfMemory => Thrown::out_of_memory(),
            Stop::OutOfEffort => Formal::undecided().into(),
            Stop::Unbounded => Formal::unbounded().into(),
            Stop::TimeLimit | Stop::Cancelled => Fault::Stopped(stop).into(),
        }
    }
}

impl Thrown {
    /// A type error, or an instantiation error if the dereferenced culprit is unbound.
    pub fn expected(kind: &'static str, culprit: Cell) -> Self {
        if culprit.is_var() { Formal::Instantiation } else { Formal::Type(kind, culprit) }.into()
    }

    pub fn out_of_memory() -> Self {
        Formal::Resource("memory").into()
    }
}

impl Formal {
    pub fn undecided() -> Formal {
        Formal::Resource("effort")
    }

    pub fn unbounded() -> Formal {
        Formal::Instantiation.because("a variable to be labelled has no finite domain")
    }

    pub fn malformed(heap: &mut Heap, malformed: Malformed) -> Formal {
        match malformed {
            Malformed::Unbound => Formal::Instantiation,
            Malformed::Type(kind, culprit) => Formal::Type(kind, culprit),
            Malformed::Domain(kind, culprit) => Formal::Domain(kind, culprit),
            Malformed::Limit(limit) => Formal::Representation(limit),
            Malformed::Evaluable(functor) => Formal::Type("evaluable", heap.indicator(functor))
                .because("constraints take only functions of integers, such as `//` for `/`"),
        }
    }

    pub fn because(self, cause: impl Into<String>) -> Formal {
        Formal::Because(Box::new(self), cause.into())
    }

    pub(super) fn cause(&self) -> Option<&str> {
        if let Formal::Because(_, cause) = self { Some(cause) } else { None }
    }

    /// `error(Formal, Context)`, for an error that no predicate raised.
    pub fn ball(&self, heap: &mut Heap) -> Cell {
        let mut context = heap.new_var();
        if self.cause().is_some() {
            context = heap.error_context(context, self.cause());
        }
        let formal = self.term(heap);
        heap.structure(atom::ERROR, &[formal, context])
    }

    pub fn term(&self, heap: &mut Heap) -> Cell {
        let (name, words, culprit) = match *self {
            Formal::Instantiation => ("instantiation_error", vec![], None),
            Formal::Uninstantiation(culprit) => ("uninstantiation_error", vec![], Some(culprit)),
            Formal::Type(kind, culprit) => ("type_error", vec![kind], Some(culprit)),
            Formal::Domain(kind, culprit) => ("domain_error", vec![kind], Some(culprit)),
            Formal::Existence(kind, culprit) => ("existence_error", vec![kind], Some(culprit)),
            Formal::Permission(action, kind, culprit) => {
                ("permission_error", vec![action, kind], Some(culprit))
            }
            Formal::Representation(what) => ("representation_error", vec![what], None),
            Formal::Evaluation(what) => ("evaluation_error", vec![what], None),
            Formal::Resource(what) => ("resource_error", vec![what], None),
            Formal::Syntax(ref message) => ("syntax_error", vec![message.as_str()], None),
            Formal::Other(term) => return term,
            Formal::Because(ref formal, _) => return formal.term(heap),
        };
        let args: Vec<_> = words.iter().map(|word| heap.atom(word).into()).chain(culprit).collect();
        heap.term(name, &args)
    }
}

impl Heap {
    pub(super) fn error_context(&mut self, culprit: Cell, cause: Option<&str>) -> Cell {
        let cause = match cause {
            Some(cause) => self.atom(cause).into(),
            None => self.new_var(),
        };
        self.term("context", &[culprit, cause])
    }

    /// `Name/Arity`
    pub fn indicator(&mut self, functor: Functor) -> Cell {
        self.structure(atom::SLASH, &[functor.name().into(), Cell::index(functor.arity())])
    }
}
