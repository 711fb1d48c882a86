//! Errors and warnings about a program, on their way to whoever runs it.

use crate::syntax::Source;
use std::io;
use std::ops::Range;
use std::rc::Rc;

/// How bad a [`Diagnostic`](crate::Diagnostic) is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Severity {
    /// The program may not mean what its author did.
    Warning,
    /// Some of the program could not be loaded or run.
    Error,
    /// Advice from [checking](crate::Engine::check_files). It goes only to the
    /// [handler](crate::Engine::on_diagnostic).
    Note,
}

/// A stretch of a source text.
#[derive(Clone)]
pub(crate) struct SourceSpan {
    pub source: Rc<Source>,
    pub span: Range<usize>,
}

pub(crate) struct Report {
    pub severity: Severity,
    pub message: String,
    pub place: Option<SourceSpan>,
}

pub(crate) struct Reporter {
    pub sink: Box<dyn FnMut(Report)>,
    /// The number of errors so far.
    pub errors: usize,
}

impl Reporter {
    pub fn report(
        &mut self,
        severity: Severity,
        message: impl Into<String>,
        place: Option<SourceSpan>,
    ) {
        self.errors += usize::from(severity == Severity::Error);
        (self.sink)(Report { severity, message: message.into(), place });
    }
}

/// What the system says of an error, without its number.
pub(crate) fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").take(1).collect()
}
