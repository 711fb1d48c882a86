//! Errors and warnings, on standard error.

use super::terminal::wants_colour;
use crate::{Diagnostic, Error, Location, Severity, printable};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::io::{self, Write};

pub fn error(message: &str) {
    print(&render(Group::with_title(Level::ERROR.primary_title(printable(message, &['\n'])))));
}

pub fn warning(message: &str) {
    print(&render(Group::with_title(Level::WARNING.primary_title(printable(message, &['\n'])))));
}

pub fn engine_error(cause: &Error) {
    match cause {
        // Each was reported as it arose.
        Error::Load(_) => {}
        Error::Syntax(syntax) => diagnostic(syntax),
        Error::Uncaught(exception) => diagnostic(exception.diagnostic()),
        _ => error(&cause.to_string()),
    }
}

/// The place comes first, as `file:line:column`, where editors look for it.
pub fn diagnostic(diagnostic: &Diagnostic) {
    let level = match diagnostic.severity() {
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
        _ => Level::ERROR,
    };
    let group = Group::with_title(level.primary_title(diagnostic.message()));
    let Some(at) = diagnostic.location() else { return print(&render(group)) };
    let shown = |end| printable(&at.source_line()[..end], &['\t']);
    let span = shown(at.span().start).len()..shown(at.span().end).len();
    let snippet = Snippet::source(shown(at.source_line().len()))
        .line_start(at.line())
        .annotation(AnnotationKind::Primary.span(span));
    let text = render(group.element(snippet));
    print(&format!("{}: {text}", place(at)));
}

pub fn place(at: &Location) -> String {
    format!("{}:{}:{}", printable(at.file(), &[]), at.line(), at.column())
}

fn render(group: Group) -> String {
    let renderer = if wants_colour(&io::stderr()) { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}

fn print(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}
