//! Python's values as terms. A value may be of any depth, so nothing here recurses.

use crate::classes::{Classes, classes};
use dashu_int::IBig;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};
use pyo3::{ffi, intern};
use rustc_hash::FxHashMap;
use tetralog::{Aggregate, Term};

/// How one engine's terms and Python's values stand for each other.
#[derive(Clone, Copy)]
pub struct Notation {
    pub pairs: Pairs,
    /// A `Counter` is the one value that is small however large its term.
    pub memory_limit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pairs {
    /// `a-b`
    Dashed,
    /// `[a,b]`, as in {log}.
    Bracketed,
}

impl Default for Notation {
    fn default() -> Notation {
        Notation { pairs: Pairs::Dashed, memory_limit: 1 << 30 }
    }
}

/// What the terms of a container's parts are put together as.
enum Shape {
    Pair,
    Compound(String),
    Closed(Aggregate),
    /// The last part is the tail.
    Open(Aggregate),
    /// Keys and values take turns.
    Function,
    /// How often each part is in the bag.
    Counted(Vec<usize>),
}

/// A container whose parts are being converted.
struct Frame<'py> {
    container: Bound<'py, PyAny>,
    shape: Shape,
    parts: std::vec::IntoIter<Bound<'py, PyAny>>,
    terms: Vec<Term>,
}

impl<'py> Frame<'py> {
    /// Converts its parts up to the next that is not a scalar, and gives that.
    fn advance(&mut self) -> PyResult<Option<Bound<'py, PyAny>>> {
        for part in &mut self.parts {
            let Some(term) = scalar(&part)? else { return Ok(Some(part)) };
            self.terms.push(term);
        }
        Ok(None)
    }
}

/// The containers met so far, each kept so that its address stays its own. One that is not finished
/// has no term.
type Seen<'py> = FxHashMap<*mut ffi::PyObject, (Bound<'py, PyAny>, Option<Term>)>;

impl Notation {
    pub fn term(self, value: &Bound<'_, PyAny>) -> PyResult<Term> {
        if let Some(term) = scalar(value)? {
            return Ok(term);
        }
        let classes = classes(value.py())?;
        let (mut frames, mut seen) = (Vec::<Frame>::new(), Seen::default());
        let mut next = Some(value.clone());
        loop {
            let term = match next {
                Some(value) => self.start(classes, value, &mut frames, &mut seen)?,
                None => frames.pop().map(|Frame { container, shape, terms, .. }| {
                    let term = self.assemble(shape, terms);
                    seen.insert(container.as_ptr(), (container, Some(term.clone())));
                    term
                }),
            };
            match (frames.last_mut(), term) {
                (None, Some(term)) => return Ok(term),
                (Some(frame), term) => {
                    frame.terms.extend(term);
                    next = frame.advance()?;
                }
                (None, None) => unreachable!("a value has either a term or a frame"),
            }
        }
    }

    /// Gives the value's term, or else adds a frame for it.
    fn start<'py>(
        self,
        classes: &Classes,
        value: Bound<'py, PyAny>,
        frames: &mut Vec<Frame<'py>>,
        seen: &mut Seen<'py>,
    ) -> PyResult<Option<Term>> {
        if let Some((_, term)) = seen.get(&value.as_ptr()) {
            let cyclic = || PyValueError::new_err("a value that contains itself is not a term");
            return term.clone().ok_or_else(cyclic).map(Some);
        }
        let Some((shape, parts)) = self.take_apart(classes, &value)? else {
            return leaf(classes, &value).map(Some);
        };
        seen.insert(value.as_ptr(), (value.clone(), None));
        let terms = Vec::with_capacity(parts.len());
        frames.push(Frame { container: value, shape, parts: parts.into_iter(), terms });
        Ok(None)
    }

    fn take_apart<'py>(
        self,
        classes: &Classes,
        value: &Bound<'py, PyAny>,
    ) -> PyResult<Option<(Shape, Vec<Bound<'py, PyAny>>)>> {
        let py = value.py();
        let items = |it: &Bound<'py, PyAny>| it.try_iter()?.collect::<PyResult<Vec<_>>>();
        if let Ok(list) = value.cast::<PyList>() {
            return Ok(Some((Shape::Closed(Aggregate::List), list.iter().collect())));
        } else if let Ok(tuple) = value.cast::<PyTuple>() {
            if tuple.len() != 2 {
                let message = "is not a term: a tuple is a pair, so use a list or a Compound";
                return Err(PyTypeError::new_err(format!("a tuple of {} {message}", tuple.len())));
            }
            return Ok(Some((Shape::Pair, tuple.iter().collect())));
        } else if value.is_instance_of::<PySet>() || value.is_instance_of::<PyFrozenSet>() {
            return Ok(Some((Shape::Closed(Aggregate::Set), items(value)?)));
        } else if let Ok(dict) = value.cast::<PyDict>() {
            let entries: Vec<_> = dict.iter().collect();
            if value.is_instance(classes.counter.bind(py))? {
                return self.counted(entries).map(Some);
            }
            return Ok(Some((
                Shape::Function,
                entries.into_iter().flat_map(<[_; 2]>::from).collect(),
            )));
        } else if value.is_instance(classes.compound.bind(py))? {
            let name = value.getattr(intern!(py, "name"))?.extract()?;
            return Ok(Some((Shape::Compound(name), items(&value.getattr(intern!(py, "args"))?)?)));
        }
        for kind in [Aggregate::List, Aggregate::Set, Aggregate::Bag, Aggregate::CompactList] {
            if value.is_instance(classes.aggregate(kind).bind(py))? {
                let mut parts = items(&value.getattr(intern!(py, "elements"))?)?;
                let tail = Some(value.getattr(intern!(py, "tail"))?).filter(|it| !it.is_none());
                let shape = if tail.is_some() { Shape::Open(kind) } else { Shape::Closed(kind) };
                parts.extend(tail);
                return Ok(Some((shape, parts)));
            }
        }
        Ok(None)
    }

    fn counted<'py>(
        self,
        entries: Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>,
    ) -> PyResult<(Shape, Vec<Bound<'py, PyAny>>)> {
        let (mut elements, mut counts) = (Vec::new(), Vec::new());
        let mut room = self.memory_limit / size_of::<Term>();
        for (element, count) in entries {
            if !count.hasattr("__index__")? || count.lt(0)? {
                let message = format!("a bag cannot hold an element {} times", count.repr()?);
                return Err(PyValueError::new_err(message));
            }
            let count = count.extract().unwrap_or(usize::MAX);
            let too_many =
                || PyMemoryError::new_err("the bag would pass the engine's memory limit");
            room = room.checked_sub(count).ok_or_else(too_many)?;
            elements.push(element);
            counts.push(count);
        }
        Ok((Shape::Counted(counts), elements))
    }

    fn assemble(self, shape: Shape, mut terms: Vec<Term>) -> Term {
        let pair = |parts: &[Term]| match self.pairs {
            Pairs::Dashed => Term::compound("-", parts),
            Pairs::Bracketed => Term::aggregate(Aggregate::List, parts),
        };
        match shape {
            Shape::Pair => pair(&terms),
            Shape::Compound(name) => Term::compound(name, terms),
            Shape::Closed(kind) => Term::aggregate(kind, terms),
            Shape::Open(kind) => match terms.pop() {
                Some(tail) => Term::aggregate_with_tail(kind, terms, tail),
                None => Term::aggregate(kind, terms),
            },
            Shape::Function => Term::aggregate(Aggregate::Set, terms.chunks(2).map(pair)),
            Shape::Counted(counts) => {
                let repeated =
                    terms.iter().zip(counts).flat_map(|(it, n)| std::iter::repeat_n(it, n));
                Term::aggregate(Aggregate::Bag, repeated)
            }
        }
    }
}

/// The common leaves, which are known by a test of the type's flags.
#[inline]
fn scalar(value: &Bound<'_, PyAny>) -> PyResult<Option<Term>> {
    Ok(Some(if let Ok(truth) = value.cast_exact::<PyBool>() {
        Term::atom(if truth.is_true() { "true" } else { "false" })
    } else if value.is_instance_of::<PyInt>() {
        integer(value)?
    } else if let Ok(text) = value.cast::<PyString>() {
        Term::atom(text.to_cow()?)
    } else if let Ok(float) = value.cast::<PyFloat>() {
        Term::from(float.value())
    } else {
        return Ok(None);
    }))
}

fn leaf(classes: &Classes, value: &Bound<'_, PyAny>) -> PyResult<Term> {
    let py = value.py();
    if value.is_instance(classes.variable.bind(py))? {
        match value.getattr(intern!(py, "name"))?.extract::<String>()? {
            // Two of them would be one variable, though they look like two.
            name if name == "_" => {
                Err(PyValueError::new_err("a Variable needs a name, such as _X"))
            }
            name => Ok(Term::variable(name)),
        }
    } else if value.is_instance(classes.string.bind(py))? {
        Ok(Term::string(value.getattr(intern!(py, "text"))?.extract::<String>()?))
    } else if let Ok(index) = py.import("operator")?.call_method1("index", (value,)) {
        // Such as one of NumPy's integers.
        integer(&index)
    } else {
        let name = value.get_type().name()?;
        Err(PyTypeError::new_err(format!("a value of type {name} is not a term")))
    }
}

fn integer(value: &Bound<'_, PyAny>) -> PyResult<Term> {
    value.extract::<i64>().map_or_else(|_| big_integer(value), |small| Ok(Term::from(small)))
}

#[cold]
fn big_integer(value: &Bound<'_, PyAny>) -> PyResult<Term> {
    // Python refuses to write a long integer in decimal.
    let length = value.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let bytes = value.call_method("to_bytes", (length, "little"), Some(&signed(value.py())?))?;
    let decimal = IBig::from_le_bytes(bytes.extract()?).to_string();
    Term::big_integer(&decimal).ok_or_else(|| PyValueError::new_err("not an integer"))
}

/// The keyword argument of `int.to_bytes` and `int.from_bytes`.
pub fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    pyo3::types::IntoPyDict::into_py_dict([("signed", true)], py)
}
