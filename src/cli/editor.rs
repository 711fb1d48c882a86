//! Reading queries at a terminal: editing, history and completion.

use super::terminal::{Colour, paint};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Helper};
use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;
use std::{env, fs};
use tetralog::{Engine, Query};

const HISTORY_LINES: usize = 1000;

pub struct Editor {
    editor: rustyline::Editor<Names, DefaultHistory>,
    /// What has been typed beyond the last query.
    typed: String,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> io::Result<Editor> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_LINES)
            .map_err(io::Error::other)?;
        let editor = rustyline::Editor::with_config(config.build()).map_err(io::Error::other)?;
        let mut editor = Editor { editor, typed: String::new(), history: history_file() };
        // A top level with no history is still a top level.
        _ = editor.load_history();
        Ok(editor)
    }

    /// The next query, or nothing once the user leaves.
    pub fn read(&mut self, engine: &mut Engine) -> io::Result<Option<String>> {
        let mut names: Vec<_> = engine.predicates().into_iter().map(|(name, _)| name).collect();
        names.dedup();
        self.editor.set_helper(Some(Names(names)));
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

    fn load_history(&mut self) -> io::Result<()> {
        let Some(path) = &self.history else { return Ok(()) };
        let text = String::from_utf8_lossy(&fs::read(path)?).into_owned();
        let lines: Vec<_> = text.lines().collect();
        let recent = &lines[lines.len().saturating_sub(HISTORY_LINES)..];
        for &line in recent {
            self.editor.add_history_entry(line).map_err(io::Error::other)?;
        }
        if lines.len() > 2 * HISTORY_LINES {
            fs::write(path, recent.join("\n") + "\n")?;
        }
        Ok(())
    }

    /// Appends at once, so that neither a crash nor another top level loses the line.
    fn remember(&mut self, query: &str) -> io::Result<()> {
        let line = one_line(query);
        let is_new = self.editor.add_history_entry(&line).map_err(io::Error::other)?;
        let Some(path) = self.history.as_ref().filter(|_| is_new) else { return Ok(()) };
        path.parent().map(fs::create_dir_all).transpose()?;
        let mut options = fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        options.create(true).append(true).open(path)?.write_all((line + "\n").as_bytes())
    }
}

/// Joins the lines of a query, without the comments that would swallow those after them.
fn one_line(query: &str) -> String {
    // A `%` begins a comment if a full stop just before it would end the query.
    let begins_comment = |at: usize| {
        let (before, after) = query.split_at(at);
        let probe = format!("{before} . {after}");
        let is_end = Query::split(&probe).is_some_and(|(first, _)| first.len() == at + " .".len());
        is_end && !before.ends_with("0'")
    };
    let (mut parts, mut start) = (Vec::new(), 0);
    for line in query.split_inclusive('\n') {
        let end = line.match_indices('%').map(|(at, _)| at).find(|at| begins_comment(start + at));
        parts.push(line[..end.unwrap_or(line.len())].trim());
        start += line.len();
    }
    parts.join(" ")
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let state = state.or_else(|| Some(env::home_dir()?.join(".local").join("state")))?;
    Some(state.join("tetralog").join("history"))
}

/// The names of the predicates, in order.
struct Names(Vec<String>);

impl Completer for Names {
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
        Ok((start, matches.cloned().collect()))
    }
}

impl Highlighter for Names {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        paint(Colour::Blue, prompt).into()
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Validator for Names {}

impl Helper for Names {}
