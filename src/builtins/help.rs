//! `help/1` and `apropos/1`, from the doc blocks in the embedded library.

use super::{Table, World};
use crate::loader::library::{MODULES, SYSTEM};
use crate::loader::message::suggestion;
use crate::machine::{Machine, Module, Outcome};
use crate::syntax::printable;
use crate::term::atom;

pub(super) const TABLE: Table = &[
    ("help", 0, |machine, world| world.streams.write_text(machine, None, OVERVIEW)),
    ("help", 1, help),
    ("apropos", 1, apropos),
];

/// A run of `%!` lines, and the comment under them.
struct Block {
    /// Nothing for a builtin.
    library: Option<&'static str>,
    headers: Vec<&'static str>,
    lines: Vec<&'static str>,
}

fn blocks() -> Vec<Block> {
    let builtins = SYSTEM.iter().map(|&(_, text)| (None, text));
    let mut blocks = Vec::new();
    for (library, text) in builtins.chain(MODULES.iter().map(|&(name, text)| (Some(name), text))) {
        let mut rest = text.lines().peekable();
        while rest.peek().is_some() {
            let mut take = |mark| -> Vec<_> {
                let next = || rest.next_if(|line| line.split(' ').next() == Some(mark));
                std::iter::from_fn(next).map(|line| line.get(2..).unwrap_or("")).collect()
            };
            match take("%!") {
                headers if headers.is_empty() => _ = rest.next(),
                headers => blocks.push(Block { library, headers, lines: take("%") }),
            }
        }
    }
    blocks
}

/// The name and the arity in `name(+A, -B) is det.` or `name(-A)// is det.`
fn indicator(header: &str) -> (&str, usize) {
    let head = header.rsplit_once(" is ").map_or(header, |(head, _)| head).trim();
    let (head, hidden) = head.strip_suffix("//").map_or((head, 0), |head| (head, 2));
    let (name, arity) =
        head.split_once('(').map_or((head, 0), |(name, args)| (name, args.split(',').count()));
    (name.trim_matches('\''), arity + hidden)
}

impl Block {
    fn text(&self) -> String {
        let headers = self.headers.iter().map(|header| format!("{}\n", header.trim()));
        let lines = self.lines.iter().map(|line| format!("   {line}").trim_end().to_owned() + "\n");
        let library = self.library.map(|name| format!("\n    From library({name}).\n"));
        headers.chain(lines).chain(library).collect()
    }

    /// The text before the examples, on one line.
    fn description(&self) -> String {
        let lines = self.lines.iter().map(|line| line.trim()).take_while(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join(" ")
    }
}

const OVERVIEW: &str = "\
Type a query and a full stop. Sets are {a,b|T}, bags bag{a,a|T}, compact lists clist[a,b|T].

help(Name).       what a builtin, constraint or library predicate does; also help(Name/Arity)
apropos(Word).    the predicates whose name or description has the word
[file].           load a file
make.             load again the files that have changed
listing(Name).    show a predicate's clauses
trace.            show each call, exit, redo and fail, until notrace.
run_tests.        run the unit tests in the loaded files
halt.             leave
";

fn help(machine: &mut Machine, world: &mut World) -> Outcome {
    let (_, topic) = Module::USER.strip(&machine.heap, machine.arg(0));
    let split = |(slash, hidden)| Some((machine.heap.matching(topic, slash)?, hidden));
    let (name, arity) = match [(atom::SLASH, 0), (atom::INT_DIV, 2)].into_iter().find_map(split) {
        Some(([name, arity], _)) if arity.is_var() => (name, None),
        Some(([name, arity], hidden)) => (name, Some(machine.expect_arity(arity)? + hidden)),
        None => (topic, None),
    };
    let name = machine.heap.text(machine.expect_atom(name)?).to_owned();
    let is_wanted = |header: &&str| {
        let found = indicator(header);
        found.0 == name && arity.is_none_or(|arity| arity == found.1)
    };
    let found = blocks().into_iter().filter(|block| block.headers.iter().any(is_wanted));
    let mut text = found.map(|block| block.text()).collect::<Vec<_>>().join("\n");
    if text.is_empty() {
        let hint = suggestion(machine, &mut world.loader, &name, arity.unwrap_or(usize::MAX));
        let arity = arity.map(|arity| format!("/{arity}")).unwrap_or_default();
        text = format!("There is no help for {}{arity}{hint}\n", printable(&name, &[]));
    }
    world.streams.write_text(machine, None, &text)
}

fn apropos(machine: &mut Machine, world: &mut World) -> Outcome {
    let word = match machine.heap.as_string(machine.arg(0)) {
        Some(word) => word.to_lowercase(),
        None => machine.heap.text(machine.expect_atom(machine.arg(0))?).to_lowercase(),
    };
    let mut found = Vec::new();
    for block in blocks() {
        let description = block.description();
        let sentence = description.split_inclusive(". ").next().unwrap_or("").trim_end();
        let mut indicators: Vec<_> = block.headers.iter().map(|header| indicator(header)).collect();
        indicators.dedup_by_key(|indicator| indicator.0);
        for (name, arity) in indicators {
            let is_named = name.contains(&word);
            if is_named || description.to_lowercase().contains(&word) {
                found.push((!is_named, format!("{:23} {sentence}\n", format!("{name}/{arity}"))));
            }
        }
    }
    found.sort();
    let text = match found.is_empty() {
        true => format!("No predicate's name or description has {}\n", printable(&word, &[])),
        false => found.into_iter().map(|(_, line)| line).collect(),
    };
    world.streams.write_text(machine, None, &text)
}
