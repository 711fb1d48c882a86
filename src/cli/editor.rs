//! Reading queries at a terminal: editing, history and completion.

use super::history::{self, History};
use super::terminal::{Colour, paint};
use crate::{Engine, Query, Term, printable};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Helper};
use std::borrow::Cow;
use std::io;

pub struct Editor {
    editor: rustyline::Editor<PredicateNames, DefaultHistory>,
    /// What has been typed beyond the last query.
    typed: String,
    history: Option<History>,
}

impl Editor {
    pub fn new() -> io::Result<Editor> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(history::LENGTH)
            .map_err(io::Error::other)?;
        let editor = rustyline::Editor::with_config(config.build()).map_err(io::Error::other)?;
        let mut editor = Editor { editor, typed: String::new(), history: History::find() };
        // A top level with no history is still a top level.
        for query in editor.history.as_ref().and_then(|it| it.load().ok()).unwrap_or_default() {
            editor.offer(&query)?;
        }
        Ok(editor)
    }

    /// The next query, or nothing once the user leaves.
    pub fn read(&mut self, engine: &mut Engine) -> io::Result<Option<String>> {
        let mut names: Vec<_> = engine.predicates().into_iter().map(|(name, _)| name).collect();
        names.dedup();
        self.editor.set_helper(Some(PredicateNames(names)));
        loop {
            if let Some((query, rest)) = Query::split(&self.typed) {
                let query = query.trim_start().to_owned();
                self.typed = rest.into();
                if !query.is_empty() {
                    _ = self.remember(&query);
                    return Ok(Some(query));
                }
            }
            match self.editor.readline(if self.typed.is_empty() { "?- " } else { "|  " }) {
                Ok(line) => self.typed.extend([&line, "\n"]),
                Err(ReadlineError::Interrupted) => self.typed.clear(),
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    super::report::error("the input is not UTF-8");
                    self.typed.clear();
                }
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }

    fn remember(&mut self, query: &str) -> io::Result<()> {
        let query = history::joined(query);
        let is_new = self.offer(&query)?;
        self.history.iter().filter(|_| is_new).try_for_each(|history| history.append(&query))
    }

    /// Lets a query be recalled, and says whether it differs from the one before.
    fn offer(&mut self, query: &str) -> io::Result<bool> {
        self.editor.add_history_entry(printable(query, &['\n', '\t'])).map_err(io::Error::other)
    }
}

/// The names of the predicates, in order.
struct PredicateNames(Vec<String>);

impl Completer for PredicateNames {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start =
            line[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let word = &line[start..cursor];
        let matches = self.0.iter().filter(|name| !word.is_empty() && name.starts_with(word));
        // A name that needs quotes is offered, with its escapes, only after an opening quote.
        let spelt =
            matches.filter_map(|name| match Term::atom(name).to_string().strip_prefix('\'') {
                Some(rest) => line[..start].ends_with('\'').then(|| rest.to_owned()),
                None => Some(name.clone()),
            });
        Ok((start, spelt.collect()))
    }
}

impl Highlighter for PredicateNames {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        paint(Colour::Blue, prompt).into()
    }
}

impl Hinter for PredicateNames {
    type Hint = String;
}

impl Validator for PredicateNames {}

impl Helper for PredicateNames {}
