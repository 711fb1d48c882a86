//! The `?-` top level, at a terminal or on a pipe.

use super::editor::Editor;
use super::output::StandardOutput;
use super::terminal::{Colour, Keyboard, paint};
use super::{Abort, CommandResult, Context, report};
use crate::{Answers, Error, Query};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering;

const CTRL_C: u8 = 3;
const CTRL_D: u8 = 4;
const KEYS: &[u8] = &[b';', b' ', b'a', b'\n', b'\r', b'.', CTRL_C, CTRL_D];

pub fn open(context: &mut Context, files: &[PathBuf]) -> CommandResult {
    let (mut editor, mut keyboard) = (None, Keyboard::default());
    if io::stdin().is_terminal() {
        take_keyboard(context, &keyboard)?;
        editor = Some(Editor::new()?);
        let version = env!("CARGO_PKG_VERSION");
        context.output.line(format!("Tetralog {version}. Try help(in). Ctrl-D leaves."))?;
    }
    let is_shown = editor.is_some() && io::stdout().is_terminal();
    let mut result = context.engine.load_files(files).map(drop).map_err(Abort::from);
    loop {
        recover(context, result, &keyboard)?;
        let text = match &mut editor {
            Some(editor) => editor.read(&mut context.engine)?,
            None => context.engine.read_query()?,
        };
        let Some(text) = text else { return Ok(true) };
        keyboard.interrupted.store(false, Ordering::SeqCst);
        result = answer(context, text.trim_start(), is_shown.then_some(&mut keyboard));
    }
}

/// Makes Ctrl-C stop the query, even one that is waiting for input.
fn take_keyboard(Context { engine, .. }: &mut Context, keyboard: &Keyboard) -> io::Result<()> {
    engine.set_input(keyboard.clone());
    let (interrupted, canceller) = (keyboard.interrupted.clone(), engine.canceller());
    let interrupt = move || {
        interrupted.store(true, Ordering::SeqCst);
        canceller.cancel();
    };
    ctrlc::set_handler(interrupt).map_err(io::Error::other)
}

/// Reports an error that the top level outlives, and passes on any other.
fn recover(
    context: &mut Context,
    result: Result<(), Abort>,
    keyboard: &Keyboard,
) -> Result<(), Abort> {
    context.output.settle()?;
    match result {
        Err(Abort::Engine(Error::Halted(_)) | Abort::Io(_)) => return result,
        _ if context.watchdog.has_expired() => return Err(Error::TimeLimit.into()),
        Err(_) if keyboard.interrupted.load(Ordering::SeqCst) => {
            context.output.line("\nInterrupted.".into())?;
        }
        Err(Abort::Engine(error)) => report::engine_error(&error),
        Ok(()) | Err(Abort::Undecided) => {}
    }
    Ok(context.output.flush()?)
}

/// Without a keyboard, prints every answer, plainly and in full.
fn answer(context: &mut Context, text: &str, keyboard: Option<&mut Keyboard>) -> Result<(), Abort> {
    let is_shown = keyboard.is_some();
    let mut answers = context.engine.query(Query::new(text).abbreviated(is_shown))?;
    let mut printer = Printer { output: &mut context.output, keyboard, is_shown, stop: "." };
    while printer.next(&mut answers)? {}
    Ok(answers.close()?)
}

struct Printer<'a> {
    output: &'a mut StandardOutput,
    /// To ask after each answer whether to go on.
    keyboard: Option<&'a mut Keyboard>,
    /// Whether somebody is watching the output.
    is_shown: bool,
    /// The full stop for the latest answer.
    stop: &'static str,
}

// What follows an answer if more does. If nothing does, it is withdrawn for a full stop.
const UNASKED: &str = " ;\n";
const ASKED: &str = "\n";

/// Rubs out the ` ;` with which a key was acknowledged.
const RUB_OUT: &str = "\x08 \x08\x08";

impl Printer<'_> {
    /// Prints the next answer, or the end of them, and says whether to go on.
    fn next(&mut self, answers: &mut Answers) -> CommandResult {
        let found = answers.next_text();
        if !matches!(found, Some(Err(Error::Halted(_)))) {
            answers.fresh_line()?;
        }
        let Some(mut text) = found.transpose()? else {
            return match self.output.withdraw() {
                Some(ASKED) => self.finish(RUB_OUT.into()),
                Some(_) => self.finish(String::new()),
                None => {
                    self.stop = ".";
                    self.finish(self.paint(Colour::Red, "false"))
                }
            };
        };
        self.stop = if ends_in_symbol(&text) { " ." } else { "." };
        if answers.is_undecided() && (answers.is_finished() || self.keyboard.is_none()) {
            return self.undecided(&text, answers.is_finished());
        }
        if text == "true" {
            text = self.paint(Colour::Green, &text);
        }
        if answers.is_finished() {
            return self.finish(text);
        }
        let output = &mut *self.output;
        let Some(keyboard) = &mut self.keyboard else {
            output.write_all(text.as_bytes())?;
            output.defer(UNASKED);
            return Ok(true);
        };
        let show = || output.write_all(text.as_bytes()).and_then(|()| output.flush());
        match keyboard.choose(KEYS, show)? {
            Some(b';' | b' ') => {}
            Some(b'a') => self.keyboard = None,
            _ => return self.finish(String::new()),
        }
        self.output.write_all(b" ;")?;
        self.output.defer(ASKED);
        Ok(true)
    }

    /// Puts the full stop or the semicolon before the answer's closing comment.
    fn undecided(&mut self, text: &str, is_last: bool) -> CommandResult {
        let text = text.strip_suffix(" % undecided").unwrap_or(text);
        self.stop = if ends_in_symbol(text) { " . % undecided" } else { ". % undecided" };
        if is_last {
            return self.finish(text.into());
        }
        self.output.write_all(text.as_bytes())?;
        self.output.defer(" ; % undecided\n");
        Ok(true)
    }

    fn finish(&mut self, text: String) -> CommandResult {
        self.output.line(text + self.stop)?;
        Ok(false)
    }

    fn paint(&self, colour: Colour, text: &str) -> String {
        if self.is_shown { paint(colour, text) } else { text.into() }
    }
}

/// A full stop would join it.
fn ends_in_symbol(text: &str) -> bool {
    text.ends_with(|c| "#$&*+-./:<=>?@\\^~".contains(c))
}
