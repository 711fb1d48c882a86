//! Reading from and writing to a stream, with the errors and warnings that that can bring.

use super::input::{BadBytes, EofAction, Input};
use super::output::{Output, Sink};
use super::streams::{Content, Flow, Named, Stream, StreamId, Streams, longest_text};
use crate::builtins::World;
use crate::loader::StreamAccess;
use crate::loader::diagnostic::{Reporter, Severity};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::syntax::{Conversions, Syntax, quote_atom};
use crate::term::{Atom, Cell, Heap};
use std::io;

impl World {
    /// Reads from an input stream. When `action` gives nothing, the stream is at its end, and
    /// passes it unless this is only a look ahead.
    pub(super) fn read<T>(
        &mut self,
        machine: &mut Machine,
        (term, content): (Option<Cell>, Content),
        is_peek: bool,
        action: impl FnOnce(&mut Input, &Syntax) -> io::Result<Option<T>>,
    ) -> Result<Option<T>, Thrown> {
        let (named, input) = self.streams.input(machine, term, Some(content))?;
        if input.is_past_end {
            match input.eof_action {
                EofAction::Error => {
                    return Err(named.refused(&mut machine.heap, ("input", "past_end_of_stream")));
                }
                EofAction::EofCode => return Ok(None),
                EofAction::Reset => input.reset(),
            }
        }
        let before = input.progress.bytes;
        let item = action(input, &self.syntax)
            .map_err(|error| named.failed(&mut machine.heap, "read", &error))?;
        input.is_past_end = item.is_none() && !is_peek;
        spend_on_text(machine, input.progress.bytes - before);
        if input.bad_line.is_some() {
            let refuses = |policy| policy == BadBytes::Refuse || self.syntax.iso;
            self.streams.judge_bad_bytes(&machine.heap, &mut self.reporter, named.id, refuses)?;
        }
        Ok(item)
    }
}

impl StreamAccess for Streams {
    fn read_user_clause(
        &mut self,
        heap: &Heap,
        reporter: &mut Reporter,
    ) -> io::Result<Option<String>> {
        let id = StreamId::USER_INPUT;
        let Some(Stream { flow: Flow::In(input), .. }) = self.open.get_mut(&id) else {
            return Ok(None);
        };
        let clause = input.read_clause(&Conversions::default())?;
        input.skip_line_end();
        _ = self.judge_bad_bytes(heap, reporter, id, |_| false);
        Ok(clause)
    }

    fn file_name(&mut self, heap: &Heap, stream: Cell) -> Option<Atom> {
        self.find(heap, stream).ok()?.1.file_name
    }
}

impl Streams {
    /// Raises an error or gives a warning, if the last read met bytes that spell no character.
    #[cold]
    fn judge_bad_bytes(
        &mut self,
        heap: &Heap,
        reporter: &mut Reporter,
        id: StreamId,
        refuses: impl FnOnce(BadBytes) -> bool,
    ) -> Result<(), Formal> {
        let Some(Stream { flow: Flow::In(input), file_name, .. }) = self.open.get_mut(&id) else {
            return Ok(());
        };
        let Some(line) = input.bad_line.take() else { return Ok(()) };
        let is_refused = refuses(input.bad_bytes);
        if !is_refused && input.bad_bytes == BadBytes::Accept {
            return Ok(());
        }
        let name = file_name.map_or("the input".into(), |name| quote_atom(heap.text(name)));
        let fault = format!("line {} of {name} is not {}", line + 1, input.encoding.title());
        if is_refused {
            return Err(Formal::Representation("character").because(fault));
        }
        if input.bad_bytes == BadBytes::Warn {
            input.bad_bytes = BadBytes::Accept;
        }
        let message = format!(
            "{fault}, so such bytes are read as {}; encoding(Name) in open/4 or set_stream/2 says \
             what they are",
            input.encoding.guessed_as()
        );
        reporter.report(Severity::Warning, message, None);
        Ok(())
    }

    pub fn write_text(&mut self, machine: &mut Machine, term: Option<Cell>, text: &str) -> Outcome {
        let (named, output) = self.output(machine, term, Some(Content::Text))?;
        let bytes = output.encoding.encode(text).map_err(|c| {
            let cause = format!("{} has no U+{:04X}", output.encoding.title(), u32::from(c));
            Formal::Representation("character").because(cause)
        })?;
        write(machine, (named, output), &bytes, text.as_bytes())
    }

    pub(super) fn write_byte(
        &mut self,
        machine: &mut Machine,
        term: Option<Cell>,
        byte: u8,
    ) -> Outcome {
        let stream = self.output(machine, term, Some(Content::Binary))?;
        write(machine, stream, &[byte], &[byte])
    }

    /// Ends the line that is unfinished on `user_output`, if there is one.
    pub fn end_user_line(&mut self) -> io::Result<()> {
        match self.open.get_mut(&StreamId::USER_OUTPUT) {
            Some(Stream { flow: Flow::Out(output), .. }) if output.progress.column > 0 => {
                output.write(&output.encoding.encode("\n").unwrap_or_default(), b"\n")
            }
            _ => Ok(()),
        }
    }
}

fn write(
    machine: &mut Machine,
    (named, output): (Named, &mut Output),
    bytes: &[u8],
    text: &[u8],
) -> Outcome {
    if matches!(output.sink, Sink::Memory(_)) {
        if output.held().len() + bytes.len() > longest_text(machine) {
            return Err(Thrown::out_of_memory());
        }
        machine.builtin_bytes += bytes.len();
    }
    spend_on_text(machine, bytes.len());
    output.write(bytes, text).map_err(|error| named.failed(&mut machine.heap, "write", &error))?;
    Ok(true)
}

fn spend_on_text(machine: &mut Machine, bytes: usize) {
    machine.spend(bytes / 16);
}
