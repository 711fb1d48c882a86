//! Opening, closing and choosing streams.

use super::capture::Capture;
use super::encoding::TextEncoding;
use super::files::{file_error, path_of};
use super::input::{BadBytes, EofAction, Input, InputSource};
use super::options::{Setting, settings};
use super::output::{Output, Sink};
use super::streams::{Content, Flow, Stream, StreamId, longest_text, stream_args};
use crate::builtins::text;
use crate::builtins::{Table, World};
use crate::host::{FileKind, OpenMode};
use crate::loader::paths;
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Atom, Cell, atom};
use std::io::{self, BufWriter};

pub(super) const TABLE: Table = &[
    ("open", 3, |machine, world| open(machine, world, Cell::NIL)),
    ("open", 4, |machine, world| open(machine, world, machine.arg(3))),
    ("close", 1, |machine, world| close(machine, world, Cell::NIL)),
    ("close", 2, |machine, world| close(machine, world, machine.arg(1))),
    ("flush_output", 0, flush_output::<0>),
    ("flush_output", 1, flush_output::<1>),
    ("current_input", 1, |machine, world| current(machine, world, world.streams.current_input)),
    ("current_output", 1, |machine, world| current(machine, world, world.streams.current_output)),
    ("set_input", 1, |machine, world| {
        world.streams.current_input =
            world.streams.input(machine, Some(machine.arg(0)), None)?.0.id;
        Ok(true)
    }),
    ("set_output", 1, |machine, world| {
        let (named, _) = world.streams.output(machine, Some(machine.arg(0)), None)?;
        world.streams.current_output = named.id;
        Ok(true)
    }),
    ("set_stream", 2, set_stream),
    ("open_string", 2, |machine, world| {
        let input = Input::of_text(text::any(machine, machine.arg(0))?.to_string());
        let stream = Stream { can_reposition: true, ..Stream::new(Flow::In(input)) };
        let stream = world.streams.add(machine, stream, &[]);
        machine.unify(machine.arg(1), stream)
    }),
    ("$open_capture", 2, |machine, world| {
        Capture::expect(&machine.heap, machine.arg(0))?;
        let stream = Stream::new(Flow::Out(Output::new(Sink::Memory(Vec::new()))));
        let stream = world.streams.add(machine, stream, &[]);
        machine.unify(machine.arg(1), stream)
    }),
    ("$captured", 2, |machine, world| {
        let capture = Capture::expect(&machine.heap, machine.arg(0))?;
        let (_, output) = world.streams.output(machine, Some(machine.arg(1)), None)?;
        capture.unify(machine, &String::from_utf8_lossy(output.held()))
    }),
];

pub(super) const CONTENTS: &[(&str, Content)] =
    &[("text", Content::Text), ("binary", Content::Binary)];
pub(super) const EOF_ACTIONS: &[(&str, EofAction)] =
    &[("error", EofAction::Error), ("eof_code", EofAction::EofCode), ("reset", EofAction::Reset)];

#[derive(Default)]
struct Options {
    content: Option<Content>,
    eof_action: Option<EofAction>,
    reposition: Option<bool>,
    encoding: Option<TextEncoding>,
    /// Whether to look for a byte-order mark, or to write one.
    has_mark: Option<bool>,
    aliases: Vec<Atom>,
}

impl Options {
    fn set(&mut self, setting: &Setting) -> Result<(), Thrown> {
        match setting.name {
            "type" => self.content = Some(setting.one_of(CONTENTS)?),
            "eof_action" => self.eof_action = Some(setting.one_of(EOF_ACTIONS)?),
            "reposition" => self.reposition = Some(setting.boolean()?),
            "alias" => self.aliases.push(setting.read(Cell::as_atom)?),
            "bom" => self.has_mark = Some(setting.boolean()?),
            // Programs for SWI-Prolog ask for what happens here anyway.
            "encoding" if setting.one_of(&[("text", ()), ("ascii", ())]).is_ok() => {}
            "encoding" => self.encoding = Some(setting.one_of(TextEncoding::NAMES)?),
            "buffer" => setting.one_of(&[("full", ()), ("line", ()), ("false", ())])?,
            _ => return Err(setting.invalid()),
        }
        Ok(())
    }

    /// A stream in memory holds characters, whatever is said of their bytes.
    fn set_encoding(&self, flow: &mut Flow) {
        match (self.encoding, flow) {
            (_, Flow::In(Input { source: InputSource::Memory, .. }))
            | (_, Flow::Out(Output { sink: Sink::Memory(_), .. }))
            | (None, _) => {}
            (Some(encoding), Flow::In(input)) => {
                (input.encoding, input.bad_bytes) = (encoding, BadBytes::Refuse);
            }
            (Some(encoding), Flow::Out(output)) => output.encoding = encoding,
        }
    }

    /// Sets the encoding of a file that has just been opened, and reads or writes its mark.
    fn begin_text(&self, flow: &mut Flow) -> io::Result<()> {
        self.set_encoding(flow);
        match flow {
            Flow::In(input) => {
                // Looking into a pipe could wait for ever, and in Latin-1 any bytes are letters.
                let is_safe = matches!(input.source, InputSource::File(_))
                    && input.encoding != TextEncoding::Latin1;
                if self.has_mark.unwrap_or(is_safe) { input.follow_mark() } else { Ok(()) }
            }
            Flow::Out(output) if self.has_mark == Some(true) => output.write_mark(),
            Flow::Out(_) => Ok(()),
        }
    }
}

fn open(machine: &mut Machine, world: &mut World, list: Cell) -> Outcome {
    let [file, mode, result] = machine.args();
    if file.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let mode = match machine.heap.text(machine.expect_atom(mode)?) {
        "read" => OpenMode::Read,
        "write" => OpenMode::Write,
        "append" => OpenMode::Append,
        _ => return Err(Formal::Domain("io_mode", mode).into()),
    };
    let mut options = Options::default();
    settings(machine, list, "stream_option")?.iter().try_for_each(|each| options.set(each))?;
    if !result.is_var() {
        return Err(Formal::Uninstantiation(result).into());
    }
    let path = path_of(machine, world, file, "open")?;
    let kind = machine.host().files().kind(&path);
    let mut refuse = |name, value: Atom| {
        Formal::Permission("open", "source_sink", machine.heap.term(name, &[value.into()])).into()
    };
    let is_taken = |&&alias: &&Atom| world.streams.aliased(alias).is_some();
    if let Some(&alias) = options.aliases.iter().find(is_taken) {
        return Err(refuse("alias", alias));
    }
    let is_regular = kind.is_none_or(|kind| kind == FileKind::Regular);
    let can_reposition = is_regular && mode != OpenMode::Append;
    if options.reposition == Some(true) && !can_reposition {
        return Err(refuse("reposition", atom::TRUE));
    }
    let content = options.content.unwrap_or(Content::Text);
    let opened = match kind {
        Some(FileKind::Folder) => Err(io::ErrorKind::IsADirectory.into()),
        _ => machine.host().files().open(&path, mode),
    };
    let flow = opened.map(|file| {
        if mode != OpenMode::Read {
            return Flow::Out(Output::new(Sink::File(BufWriter::new(file))));
        }
        let source = if is_regular { InputSource::File(file) } else { InputSource::Reader(file) };
        let mut input = Input::new(source, options.eof_action.unwrap_or(EofAction::Error));
        input.limit = longest_text(machine);
        Flow::In(input)
    });
    let flow = flow.and_then(|mut flow| match content {
        Content::Text => options.begin_text(&mut flow).map(|()| flow),
        Content::Binary => Ok(flow),
    });
    let stream = Stream {
        flow: flow.map_err(|error| file_error(&error, "open", "source_sink", file))?,
        content,
        file_name: Some(machine.heap.atom(&paths::to_text(&path))),
        appends: mode == OpenMode::Append,
        can_reposition: options.reposition.unwrap_or(can_reposition),
    };
    let stream = world.streams.add(machine, stream, &options.aliases);
    machine.unify(result, stream)
}

fn close(machine: &mut Machine, world: &mut World, list: Cell) -> Outcome {
    if machine.arg(0).is_var() {
        return Err(Formal::Instantiation.into());
    }
    let mut is_forced = false;
    for setting in settings(machine, list, "close_option")? {
        is_forced =
            if setting.name == "force" { setting.boolean() } else { Err(setting.invalid()) }?;
    }
    let (named, stream) = world.streams.find(&machine.heap, machine.arg(0))?;
    if let Flow::Out(output) = &mut stream.flow
        && let Err(error) = output.flush()
        && !is_forced
    {
        return Err(named.failed(&mut machine.heap, "write", &error));
    }
    world.streams.remove(machine, named.id);
    Ok(true)
}

fn flush_output<const S: usize>(machine: &mut Machine, world: &mut World) -> Outcome {
    let (stream, []) = stream_args::<S, 0>(machine);
    let (named, output) = world.streams.output(machine, stream, None)?;
    output.flush().map_err(|error| named.failed(&mut machine.heap, "write", &error))?;
    Ok(true)
}

fn current(machine: &mut Machine, world: &World, id: StreamId) -> Outcome {
    let given = machine.arg(0);
    if given.is_var() {
        let term = id.term(&mut machine.heap);
        return machine.unify(given, term);
    }
    let open = StreamId::of(&machine.heap, given).filter(|id| world.streams.open.contains_key(id));
    let named = open.or_else(|| world.streams.aliased(given.as_atom()?));
    Ok(named.ok_or(Formal::Domain("stream", given))? == id)
}

fn set_stream(machine: &mut Machine, world: &mut World) -> Outcome {
    let (named, stream) = world.streams.find(&machine.heap, machine.arg(0))?;
    let setting = Setting::of(&machine.heap, machine.arg(1), "stream_property")?;
    let mut options = Options::default();
    options.set(&setting)?;
    if options.reposition.is_some() || options.has_mark.is_some() {
        return Err(setting.invalid());
    }
    options.set_encoding(&mut stream.flow);
    stream.content = options.content.unwrap_or(stream.content);
    if let Flow::In(input) = &mut stream.flow {
        input.eof_action = options.eof_action.unwrap_or(input.eof_action);
    }
    // The newest holder of an alias has it, until that stream is closed.
    for alias in options.aliases {
        world.streams.aliases.retain(|&earlier| earlier != (alias, named.id));
        world.streams.aliases.push((alias, named.id));
    }
    Ok(true)
}
