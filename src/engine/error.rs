//! Errors and warnings, as values.

use super::Term;
use crate::loader::diagnostic::{Report, Severity, SourceSpan};
use crate::syntax::printable;
use std::fmt;
use std::ops::Range;

/// Why a load or a query did not run to its end. The engine can be used again after any of these.
///
/// ```
/// use tetralog::{Engine, Error};
///
/// let mut engine = Engine::new();
/// let Err(Error::Uncaught(exception)) = engine.run("throw(oops)") else { panic!() };
/// assert_eq!(exception.ball().to_string(), "oops");
/// assert!(matches!(engine.run("X = "), Err(Error::Syntax(_))));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The text of a query could not be read.
    Syntax(Box<Diagnostic>),
    /// A program has errors. These are all of them, with its warnings. The rest of it is loaded.
    Load(Vec<Diagnostic>),
    /// A term was thrown and not caught. Passing the memory limit throws a `resource_error`.
    Uncaught(Box<Exception>),
    /// The program called `halt/1` with this status. The process goes on.
    Halted(i32),
    /// The time limit passed.
    TimeLimit,
    /// [`Canceller::cancel`](crate::Canceller::cancel) was called.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Syntax(diagnostic) => diagnostic.fmt(formatter),
            Error::Load(diagnostics) => {
                let lines: Vec<_> = diagnostics.iter().map(Diagnostic::to_string).collect();
                formatter.write_str(&lines.join("\n"))
            }
            Error::Uncaught(exception) => exception.diagnostic.fmt(formatter),
            Error::Halted(status) => write!(formatter, "the program halted with status {status}"),
            Error::TimeLimit => formatter.write_str("the time limit has passed"),
            Error::Cancelled => formatter.write_str("the query was cancelled"),
        }
    }
}

impl std::error::Error for Error {}

/// A term that was thrown and not caught.
#[derive(Clone, Debug)]
pub struct Exception {
    pub(super) ball: Term,
    pub(super) diagnostic: Diagnostic,
}

impl Exception {
    /// The term, such as `error(type_error(integer,a),context(succ/2,_A))`.
    pub fn ball(&self) -> &Term {
        &self.ball
    }

    /// The same as a sentence, with the clause that raised it if that is known.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

/// An error or a warning about a program. It prints as `file:line:column: message`.
///
/// ```
/// use tetralog::{Engine, Error};
///
/// let loaded = Engine::new().load_text("rules", "good.\nbad :- f(a b).\n");
/// let Err(Error::Load(diagnostics)) = loaded else { panic!() };
/// let location = diagnostics[0].location().unwrap();
/// assert_eq!((location.file(), location.line(), location.column()), ("rules", 2, 12));
/// assert_eq!(&location.source_line()[location.span()], "b");
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    location: Option<Location>,
}

impl Diagnostic {
    pub(super) fn new(report: Report) -> Diagnostic {
        let message = printable(&report.message, &['\n', '\t']).into_owned();
        Diagnostic { severity: report.severity, message, location: report.place.map(Location::new) }
    }

    pub(super) fn error(message: String, place: Option<SourceSpan>) -> Diagnostic {
        Diagnostic::new(Report { severity: Severity::Error, message, place })
    }

    /// Whether it is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// A sentence for people, whose wording may change. It is [`printable`].
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place that it is about, if there is one.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Location { file, line, column, .. }) = &self.location {
            write!(formatter, "{}:{line}:{column}: ", printable(file, &[]))?;
        }
        let label = match self.severity {
            Severity::Note => "note: ",
            Severity::Warning => "warning: ",
            Severity::Error => "",
        };
        write!(formatter, "{label}{}", self.message)
    }
}

/// A place in a source text.
#[derive(Clone, Debug)]
pub struct Location {
    file: String,
    line: usize,
    column: usize,
    source_line: String,
    span: Range<usize>,
}

impl Location {
    /// The characters kept on each side of the place.
    const REACH: usize = 100;

    pub(super) fn new(SourceSpan { source, span }: SourceSpan) -> Location {
        let position = source.position(span.start);
        let (before, after) =
            source.text.split_at_checked(span.start).unwrap_or((&source.text, ""));
        let within = |&(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let left = before.char_indices().rev().take_while(within).take(Self::REACH).last();
        let right = after.char_indices().take_while(within).take(Self::REACH).last();
        let (lost, before) = before.split_at(left.map_or(before.len(), |(at, _)| at));
        let (after, left_over) = after.split_at(right.map_or(0, |(at, c)| at + c.len_utf8()));
        let mark =
            |next: Option<char>| if matches!(next, None | Some('\n' | '\r')) { "" } else { "..." };
        let (opening, closing) = (mark(lost.chars().next_back()), mark(left_over.chars().next()));
        let start = opening.len() + before.len();
        Location {
            file: source.name.clone(),
            line: position.line,
            column: position.column,
            source_line: [opening, before, after, closing].concat(),
            span: start..start + span.len().min(after.len()),
        }
    }

    /// The file's path as it was given, or the name of a text.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The text of the line. What is more than 100 characters from the place is replaced by `...`.
    pub fn source_line(&self) -> &str {
        &self.source_line
    }

    /// The bytes of [`source_line`](Location::source_line) to mark. It is empty for a mere position.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}
