//! The open streams, and finding the one that a builtin's argument names.

use super::console::Console;
use super::input::{EofAction, Input, InputSource};
use super::output::{Output, Sink};
use crate::loader::diagnostic::cause;
use crate::machine::{Fault, Formal, Machine, Thrown};
use crate::term::{Atom, Cell, Heap, atom};
use std::collections::BTreeMap;
use std::io::{self, Read, Write};

/// Never used twice, so the term of a closed stream names nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StreamId(usize);

impl StreamId {
    pub const USER_INPUT: StreamId = StreamId(0);
    pub const USER_OUTPUT: StreamId = StreamId(1);
    pub const USER_ERROR: StreamId = StreamId(2);

    pub fn term(self, heap: &mut Heap) -> Cell {
        heap.structure(atom::STREAM, &[Cell::index(self.0)])
    }

    pub fn of(heap: &Heap, term: Cell) -> Option<StreamId> {
        let [number] = heap.matching(term, atom::STREAM)?;
        usize::try_from(number.as_int()?).ok().map(StreamId)
    }

    fn io_error(self, heap: &mut Heap, action: &str, error: &io::Error) -> Formal {
        let args = [heap.atom(action).into(), self.term(heap)];
        Formal::Other(heap.term("io_error", &args)).because(cause(error))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    Binary,
}

pub(super) enum Flow {
    In(Input),
    Out(Output),
}

pub(super) struct Stream {
    pub flow: Flow,
    pub content: Content,
    pub file_name: Option<Atom>,
    pub appends: bool,
    pub can_reposition: bool,
}

impl Stream {
    pub fn new(flow: Flow) -> Stream {
        let content = Content::Text;
        Stream { flow, content, file_name: None, appends: false, can_reposition: false }
    }

    /// The bytes that it keeps for as long as it is open.
    fn held(&self) -> usize {
        size_of::<Stream>()
            + match &self.flow {
                Flow::In(input @ Input { source: InputSource::Memory, .. }) => input.held(),
                Flow::In(_) => 0,
                Flow::Out(output) => output.held().len(),
            }
    }

    fn check_content(&self, wanted: Content, action: &'static str) -> Result<(), Refusal> {
        match self.content {
            content if content == wanted => Ok(()),
            Content::Text => Err((action, "text_stream")),
            Content::Binary => Err((action, "binary_stream")),
        }
    }
}

/// The first two arguments of a permission error.
type Refusal = (&'static str, &'static str);

/// A stream, and the term by which the program named it, if it did.
#[derive(Clone, Copy)]
pub(super) struct Named {
    pub id: StreamId,
    name: Option<Cell>,
}

impl Named {
    pub fn refused(self, heap: &mut Heap, (action, kind): Refusal) -> Thrown {
        Formal::Permission(action, kind, self.name.unwrap_or_else(|| self.id.term(heap))).into()
    }

    pub fn failed(self, heap: &mut Heap, action: &str, error: &io::Error) -> Thrown {
        match error.kind() {
            io::ErrorKind::BrokenPipe if self.id <= StreamId::USER_ERROR => Fault::Halt(0).into(),
            io::ErrorKind::OutOfMemory => Thrown::out_of_memory(),
            _ => self.id.io_error(heap, action, error).into(),
        }
    }
}

pub(crate) struct Streams {
    pub(super) open: BTreeMap<StreamId, Stream>,
    pub(super) aliases: Vec<(Atom, StreamId)>,
    pub(super) current_input: StreamId,
    pub(super) current_output: StreamId,
    next: StreamId,
    console: Console,
    /// The bytes of `user_output` that `flush_user_output` has seen.
    flushed: usize,
}

impl Streams {
    pub fn new(heap: &mut Heap) -> Streams {
        let names = ["user_input", "user_output", "user_error"];
        let mut streams = Streams {
            open: BTreeMap::new(),
            aliases: (0..3).map(|id| (heap.atom(names[id]), StreamId(id))).collect(),
            current_input: StreamId::USER_INPUT,
            current_output: StreamId::USER_OUTPUT,
            next: StreamId(names.len()),
            console: Console::standard(),
            flushed: 0,
        };
        streams.set_user_input(Box::new(io::stdin()));
        streams.set_standard_output(StreamId::USER_OUTPUT, Box::new(streams.console.clone()));
        streams.set_user_error(Box::new(io::stderr()));
        streams
    }

    pub fn set_user_input(&mut self, source: Box<dyn Read>) {
        let source = InputSource::Reader(Box::new(self.console.tie(source)));
        let input = Input::new(source, EofAction::Reset);
        self.open.insert(StreamId::USER_INPUT, Stream::new(Flow::In(input)));
    }

    pub fn set_user_output(&mut self, sink: Box<dyn Write>) {
        self.console.redirect(sink);
        self.set_standard_output(StreamId::USER_OUTPUT, Box::new(self.console.clone()));
    }

    pub fn set_user_error(&mut self, sink: Box<dyn Write>) {
        self.set_standard_output(StreamId::USER_ERROR, Box::new(self.console.tie(sink)));
    }

    fn set_standard_output(&mut self, id: StreamId, sink: Box<dyn Write>) {
        let flow = Flow::Out(Output::new(Sink::Writer(sink)));
        self.open.insert(id, Stream { appends: true, ..Stream::new(flow) });
    }

    /// Gives an error for each file that cannot be written, unless the program has had one.
    pub fn flush_all(&mut self, heap: &mut Heap) -> Vec<Formal> {
        let mut errors = Vec::new();
        for (id, stream) in &mut self.open {
            if let Flow::Out(output) = &mut stream.flow {
                // Whoever gave the engine a writer knows of its failures.
                let is_news = matches!(output.sink, Sink::File(_)) && !output.has_failed;
                let error = output.flush().err().filter(|_| is_news);
                errors.extend(error.map(|error| id.io_error(heap, "write", &error)));
            }
        }
        errors
    }

    /// Does nothing if nothing has been written since the last call.
    pub fn flush_user_output(&mut self) {
        if let Some(Stream { flow: Flow::Out(output), .. }) =
            self.open.get_mut(&StreamId::USER_OUTPUT)
            && std::mem::replace(&mut self.flushed, output.progress.bytes) != output.progress.bytes
        {
            _ = output.flush();
        }
    }

    pub fn reset_current(&mut self) {
        (self.current_input, self.current_output) = (StreamId::USER_INPUT, StreamId::USER_OUTPUT);
    }

    /// Gives the new stream's term.
    pub(super) fn add(&mut self, machine: &mut Machine, stream: Stream, aliases: &[Atom]) -> Cell {
        let id = self.next;
        self.next.0 += 1;
        machine.builtin_bytes += stream.held();
        self.open.insert(id, stream);
        self.aliases.extend(aliases.iter().map(|&alias| (alias, id)));
        id.term(&mut machine.heap)
    }

    /// The standard streams stay open.
    pub(super) fn remove(&mut self, machine: &mut Machine, id: StreamId) {
        if id <= StreamId::USER_ERROR {
            return;
        }
        machine.builtin_bytes -= self.open.remove(&id).map_or(0, |stream| stream.held());
        self.aliases.retain(|alias| alias.1 != id);
        if self.current_input == id {
            self.current_input = StreamId::USER_INPUT;
        }
        if self.current_output == id {
            self.current_output = StreamId::USER_OUTPUT;
        }
    }

    pub(super) fn aliased(&self, name: Atom) -> Option<StreamId> {
        self.aliases.iter().rfind(|alias| alias.0 == name).map(|alias| alias.1)
    }

    /// Takes a dereferenced stream term or alias.
    pub(super) fn find(&mut self, heap: &Heap, term: Cell) -> Result<(Named, &mut Stream), Thrown> {
        let id = match term.as_atom() {
            _ if term.is_var() => return Err(Formal::Instantiation.into()),
            Some(name) => self.aliased(name),
            None => Some(StreamId::of(heap, term).ok_or(Formal::Domain("stream_or_alias", term))?),
        };
        id.and_then(|id| Some((Named { id, name: Some(term) }, self.open.get_mut(&id)?)))
            .ok_or_else(|| Formal::Existence("stream", term).into())
    }

    fn find_or(
        &mut self,
        heap: &mut Heap,
        term: Option<Cell>,
        id: StreamId,
    ) -> Result<(Named, &mut Stream), Thrown> {
        match term {
            Some(term) => self.find(heap, term),
            None => match self.open.get_mut(&id) {
                Some(stream) => Ok((Named { id, name: None }, stream)),
                None => Err(Formal::Existence("stream", id.term(heap)).into()),
            },
        }
    }

    /// The input stream that a term names, or else the current one.
    pub(super) fn input(
        &mut self,
        machine: &mut Machine,
        term: Option<Cell>,
        content: Option<Content>,
    ) -> Result<(Named, &mut Input), Thrown> {
        let (named, stream) = self.find_or(&mut machine.heap, term, self.current_input)?;
        let fits = content.map_or(Ok(()), |content| stream.check_content(content, "input"));
        let Flow::In(input) = &mut stream.flow else {
            return Err(named.refused(&mut machine.heap, ("input", "stream")));
        };
        fits.map_err(|refusal| named.refused(&mut machine.heap, refusal))?;
        input.limit = longest_text(machine);
        Ok((named, input))
    }

    /// The output stream that a term names, or else the current one.
    pub(super) fn output(
        &mut self,
        machine: &mut Machine,
        term: Option<Cell>,
        content: Option<Content>,
    ) -> Result<(Named, &mut Output), Thrown> {
        let (named, stream) = self.find_or(&mut machine.heap, term, self.current_output)?;
        let fits = content.map_or(Ok(()), |content| stream.check_content(content, "output"));
        let Flow::Out(output) = &mut stream.flow else {
            return Err(named.refused(&mut machine.heap, ("output", "stream")));
        };
        fits.map_err(|refusal| named.refused(&mut machine.heap, refusal))?;
        Ok((named, output))
    }
}

/// The most bytes of text to hold at once, which leaves room to make a term of them.
pub(super) fn longest_text(machine: &Machine) -> usize {
    (machine.memory_limit / 4).min(Heap::MAX_BOXED_BYTES / 4)
}

/// The arguments of a builtin that may name a stream before its `N` others. `S` is 1 if it does.
pub(super) fn stream_args<const S: usize, const N: usize>(
    machine: &Machine,
) -> (Option<Cell>, [Cell; N]) {
    ((S == 1).then(|| machine.arg(0)), std::array::from_fn(|index| machine.arg(S + index)))
}
