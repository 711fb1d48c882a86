//! The classes that are written in Python.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use tetralog::Aggregate;

/// Those that every conversion needs, looked up once.
pub struct Classes {
    pub counter: Py<PyAny>,
    pub variable: Py<PyAny>,
    pub string: Py<PyAny>,
    pub compound: Py<PyAny>,
    pub list: Py<PyAny>,
    pub bag: Py<PyAny>,
    pub compact_list: Py<PyAny>,
    pub set: Py<PyAny>,
    pub answer: Py<PyAny>,
}

pub fn classes(py: Python<'_>) -> PyResult<&Classes> {
    static CLASSES: PyOnceLock<Classes> = PyOnceLock::new();
    CLASSES.get_or_try_init(py, || {
        let named = |name| class(py, name).map(Bound::unbind);
        Ok(Classes {
            counter: py.import("collections")?.getattr("Counter")?.unbind(),
            variable: named("Variable")?,
            string: named("String")?,
            compound: named("Compound")?,
            list: named("List")?,
            bag: named("Bag")?,
            compact_list: named("CompactList")?,
            set: named("Set")?,
            answer: named("Answer")?,
        })
    })
}

pub fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    static PACKAGE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let package = PACKAGE.get_or_try_init(py, || py.import("tetralog").map(Bound::unbind))?;
    package.bind(py).getattr(name)
}

impl Classes {
    pub fn aggregate(&self, kind: Aggregate) -> &Py<PyAny> {
        match kind {
            Aggregate::Bag => &self.bag,
            Aggregate::CompactList => &self.compact_list,
            Aggregate::Set => &self.set,
            _ => &self.list,
        }
    }
}
