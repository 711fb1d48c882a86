//! Terms as Python's values. Each value converts back to the same term, and nothing here recurses.

use crate::classes::{Classes, class, classes};
use crate::to_term::{Notation, Pairs, signed};
use dashu_int::IBig;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};
use tetralog::{Aggregate, Answer, Term, View};

type Object<'py> = Bound<'py, PyAny>;

/// Python hashes by recursion, and for tuples it does not check how deep.
const DEEPEST_HASHED: usize = 100;

/// A compound term or an aggregate whose parts are being converted.
struct Frame<'t, 'py> {
    view: View<'t>,
    /// The arguments or the elements, and then any tail.
    parts: std::iter::Chain<std::slice::Iter<'t, Term>, std::option::IntoIter<&'t Term>>,
    values: Vec<Object<'py>>,
    /// Whether it is inside a set or a bag, and so must be hashable.
    is_frozen: bool,
    inside: Contents,
}

/// A term that is written only if Python asks, since that costs more than a small query.
#[pyclass(frozen, module = "tetralog._native")]
struct Written(Term);

#[pymethods]
impl Written {
    fn __str__(&self) -> String {
        self.0.to_string()
    }
}

/// What decides whether values can be keys.
#[derive(Clone, Copy, Default)]
struct Contents {
    depth: usize,
    /// Python takes `1.0` for `1`, and `-0.0` for `0.0`.
    has_whole_float: bool,
}

impl Notation {
    pub fn answer<'py>(self, py: Python<'py>, answer: &Answer) -> PyResult<Object<'py>> {
        let values = PyDict::new(py);
        for (name, term) in answer.values() {
            values.set_item(name, self.value(py, term)?)?;
        }
        let constraints = answer.constraints().iter().map(|term| self.constraint(py, term));
        let constraints = constraints.collect::<PyResult<Vec<_>>>()?;
        let fields = (values, constraints, answer.is_undecided(), answer.to_string());
        classes(py)?.answer.bind(py).call1(fields)
    }

    fn constraint<'py>(self, py: Python<'py>, term: &Term) -> PyResult<Object<'py>> {
        let (name, arguments) = match term.view() {
            View::Compound { name, arguments, .. } => (name, arguments),
            View::Atom(name) => (name, &[][..]),
            _ => return self.value(py, term),
        };
        class(py, "Constraint")?.call1((name, self.values(py, arguments)?, Written(term.clone())))
    }

    pub fn values<'py>(self, py: Python<'py>, terms: &[Term]) -> PyResult<Vec<Object<'py>>> {
        terms.iter().map(|term| self.value(py, term)).collect()
    }

    pub fn value<'py>(self, py: Python<'py>, term: &Term) -> PyResult<Object<'py>> {
        let (classes, mut frames) = (classes(py)?, Vec::<Frame>::new());
        let mut next = Some(term);
        loop {
            let done = match next.map(Term::view) {
                Some(view @ View::Compound { arguments: parts, .. })
                | Some(view @ View::Aggregate { elements: parts, .. }) => {
                    frames.push(Frame::new(view, parts, frames.last()));
                    None
                }
                Some(view) => {
                    let has_whole_float =
                        matches!(view, View::Float(value) if value.fract() == 0.0);
                    Some((leaf(py, classes, view)?, Contents { depth: 0, has_whole_float }))
                }
                None => frames.pop().map(|frame| self.finish(py, classes, frame)).transpose()?,
            };
            match (frames.last_mut(), done) {
                (None, Some((value, _))) => return Ok(value),
                (Some(frame), done) => {
                    if let Some((value, Contents { depth, has_whole_float })) = done {
                        frame.values.push(value);
                        frame.inside.depth = frame.inside.depth.max(depth);
                        frame.inside.has_whole_float |= has_whole_float;
                    }
                    next = frame.advance(py);
                }
                (None, None) => unreachable!("a term has either a value or a frame"),
            }
        }
    }

    fn finish<'py>(
        self,
        py: Python<'py>,
        classes: &Classes,
        mut frame: Frame<'_, 'py>,
    ) -> PyResult<(Object<'py>, Contents)> {
        let contents = Contents { depth: frame.inside.depth + 1, ..frame.inside };
        let value = match frame.view {
            View::Compound { name: "-", arguments: [_, _], .. } if self.pairs == Pairs::Dashed => {
                PyTuple::new(py, frame.values)?.into_any()
            }
            View::Compound { name, .. } => {
                frame.values.insert(0, PyString::new(py, name).into_any());
                classes.compound.bind(py).call1(PyTuple::new(py, frame.values)?)?
            }
            View::Aggregate { kind, tail: Some(_), .. } => {
                let tail = frame.values.pop();
                classes.aggregate(kind).bind(py).call1((frame.values, tail))?
            }
            View::Aggregate { kind: Aggregate::List, .. } if !frame.is_frozen => {
                PyList::new(py, frame.values)?.into_any()
            }
            View::Aggregate { kind, elements, .. } => {
                match self.built_in(py, classes, kind, elements, &frame)? {
                    Some(value) => value,
                    None => classes.aggregate(kind).bind(py).call1((frame.values,))?,
                }
            }
            view => leaf(py, classes, view)?,
        };
        Ok((value, contents))
    }

    /// Any other closed aggregate as one of Python's own collections, if that loses nothing.
    fn built_in<'py>(
        self,
        py: Python<'py>,
        classes: &Classes,
        kind: Aggregate,
        elements: &[Term],
        Frame { values, is_frozen, inside, .. }: &Frame<'_, 'py>,
    ) -> PyResult<Option<Object<'py>>> {
        let can_hash = || {
            let is_shallow = inside.depth <= DEEPEST_HASHED;
            PyResult::Ok(is_shallow && !(inside.has_whole_float && merges(py, elements, values)?))
        };
        Ok(Some(match (kind, is_frozen) {
            (Aggregate::List, true) if self.pairs == Pairs::Bracketed && values.len() == 2 => {
                PyTuple::new(py, values)?.into_any()
            }
            (Aggregate::Set, false) if can_hash()? => PySet::new(py, values)?.into_any(),
            (Aggregate::Set, true) if can_hash()? => PyFrozenSet::new(py, values)?.into_any(),
            (Aggregate::Bag, false) if can_hash()? => classes.counter.bind(py).call1((values,))?,
            _ => return Ok(None),
        }))
    }
}

impl<'t, 'py> Frame<'t, 'py> {
    fn new(view: View<'t>, parts: &'t [Term], parent: Option<&Self>) -> Self {
        let tail = if let View::Aggregate { tail, .. } = view { tail } else { None };
        let is_frozen = parent.is_some_and(|parent| match parent.view {
            View::Aggregate { kind: Aggregate::Set | Aggregate::Bag, .. } => true,
            _ => parent.is_frozen,
        });
        let (values, inside) = (Vec::with_capacity(parts.len() + 1), Contents::default());
        Frame { view, parts: parts.iter().chain(tail), values, is_frozen, inside }
    }

    /// Converts its parts up to the next that is not a small integer, and gives that.
    fn advance(&mut self, py: Python<'py>) -> Option<&'t Term> {
        self.parts.find(|part| {
            let View::Integer(value) = part.view() else { return true };
            self.values.push(PyInt::new(py, value).into_any());
            false
        })
    }
}

/// Whether Python takes two different terms for one.
fn merges(py: Python<'_>, terms: &[Term], values: &[Object<'_>]) -> PyResult<bool> {
    let positions = PyDict::new(py);
    for (position, (term, value)) in terms.iter().zip(values).enumerate() {
        match positions.get_item(value)? {
            Some(first) if !is_same(&terms[first.extract::<usize>()?], term) => return Ok(true),
            Some(_) => {}
            None => positions.set_item(value, position)?,
        }
    }
    Ok(false)
}

/// `==`, which copies its terms, with a short cut for a bag of many like floats.
fn is_same(a: &Term, b: &Term) -> bool {
    match (a.view(), b.view()) {
        (View::Float(a), View::Float(b)) => a.to_bits() == b.to_bits(),
        _ => a == b,
    }
}

fn leaf<'py>(py: Python<'py>, classes: &Classes, view: View<'_>) -> PyResult<Object<'py>> {
    match view {
        View::Integer(value) => Ok(PyInt::new(py, value).into_any()),
        View::Atom(name) => Ok(PyString::new(py, name).into_any()),
        View::Float(value) => Ok(PyFloat::new(py, value).into_any()),
        View::Variable(name) => classes.variable.bind(py).call1((name,)),
        View::String(text) => classes.string.bind(py).call1((text,)),
        // Python refuses to read a long integer in decimal.
        View::BigInteger(decimal) => {
            let value: IBig =
                decimal.parse().map_err(|_| PyValueError::new_err("not an integer"))?;
            let arguments = (PyBytes::new(py, &value.to_le_bytes()), "little");
            py.get_type::<PyInt>().call_method("from_bytes", arguments, Some(&signed(py)?))
        }
        other => Err(PyTypeError::new_err(format!("{other:?} has no value in Python"))),
    }
}
