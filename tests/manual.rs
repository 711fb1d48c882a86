//! Keeps the documentation true: runs its examples, and generates the library reference.
//!
//! `UPDATE_DOCS=1 cargo test --test manual` rewrites `docs/library.md`.

use std::fmt::Write;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, io};
use tetralog::{Engine, Query};

const REFERENCE: &str = "docs/library.md";
const MOST_ANSWERS: usize = 100;

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    paths.sort();
    paths
}

fn engine() -> Engine {
    let mut engine = Engine::new();
    engine.capture_output();
    engine.set_input(io::empty());
    engine.set_error_output(io::sink());
    engine.set_time_limit(Some(Duration::from_secs(120)));
    engine
}

/// A run of `%!` lines and the comment under them, without their marks.
#[derive(Default)]
struct Block {
    headers: Vec<String>,
    prose: Vec<String>,
    examples: Vec<String>,
}

fn blocks(text: &str) -> Vec<Block> {
    let (mut blocks, mut lines) = (Vec::new(), text.lines().peekable());
    while lines.peek().is_some() {
        let mut block = Block::default();
        while let Some(line) = lines.next_if(|line| line.starts_with("%! ")) {
            block.headers.push(line[3..].into());
        }
        if block.headers.is_empty() {
            lines.next();
            continue;
        }
        while let Some(line) = lines.next_if(|line| *line == "%" || line.starts_with("% ")) {
            let line = line.get(3..).unwrap_or("");
            let is_example = line.starts_with("?- ") || !block.examples.is_empty();
            if is_example { &mut block.examples } else { &mut block.prose }.push(line.into());
        }
        blocks.push(block);
    }
    blocks
}

/// What the query writes and answers, in the top level's format.
fn transcript(engine: &mut Engine, query: &str) -> String {
    // The engine is borrowed while it answers, so each answer's place in the output is marked.
    const MARK: char = '\u{1}';
    let output = Shared::default();
    engine.set_output(output.clone());
    let mut answers = Vec::new();
    match engine.query(query) {
        Ok(mut found) => {
            while let Some(answer) = found.next_text().filter(|_| answers.len() < MOST_ANSWERS) {
                output.0.borrow_mut().push(MARK as u8);
                answers.push(answer);
            }
        }
        Err(error) => return format!("error: {error}"),
    }
    let output = String::from_utf8(output.0.take()).unwrap();
    let mut text = String::new();
    for (position, written) in output.split(MARK).enumerate() {
        text += written;
        if !written.is_empty() && !written.ends_with('\n') {
            text.push('\n');
        }
        text += &match answers.get(position) {
            Some(Ok(answer)) if position + 1 < answers.len() => format!("{answer} ;\n"),
            Some(Ok(answer)) => format!("{answer}.\n"),
            Some(Err(error)) => format!("error: {error}\n"),
            None if answers.is_empty() => "false.".into(),
            None => String::new(),
        };
    }
    text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

#[derive(Clone, Default)]
struct Shared(std::rc::Rc<std::cell::RefCell<Vec<u8>>>);

impl io::Write for Shared {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
struct Tally {
    count: usize,
    failures: Vec<String>,
}

impl Tally {
    /// Runs each `?- ` query in a text, and compares what follows it.
    fn run(&mut self, engine: &mut Engine, place: &str, text: &str) {
        for example in format!("\n{text}").split("\n?- ").skip(1) {
            let (query, expected) = Query::split(example).unwrap_or((example, ""));
            let expected = expected.split_once('\n').map_or("", |(_, rest)| rest).trim_end();
            // Whether the top level can tell that an answer is the last is no part of the example.
            let expected = expected.replace(" ;\nfalse.", ".");
            let found = transcript(engine, query);
            self.count += 1;
            if found != expected {
                self.failures
                    .push(format!("{place}: ?- {query}\n{expected}\n  but got\n{found}\n"));
            }
        }
    }

    fn finish(self) {
        assert!(self.count > 0);
        let (failed, count) = (self.failures.len(), self.count);
        assert!(failed == 0, "{failed} of {count} examples failed:\n{}", self.failures.join("\n"));
    }
}

#[test]
fn the_examples_in_the_library_give_their_answers() {
    let mut tally = Tally::default();
    for path in [files("lib/system", "clp"), files("lib", "clp")].concat() {
        for block in blocks(&fs::read_to_string(&path).unwrap()) {
            tally.run(&mut engine(), &path.to_string_lossy(), &block.examples.join("\n"));
        }
    }
    tally.finish();
}

#[test]
fn the_examples_in_the_manual_give_their_answers() {
    let mut tally = Tally::default();
    for path in [files(".", "md"), files("docs", "md")].concat() {
        let (page, mut engine) = (fs::read_to_string(&path).unwrap(), engine());
        let fenced = page.split("\n```").skip(1).step_by(2).filter(|_| !path.ends_with(REFERENCE));
        for (number, block) in fenced.enumerate() {
            let (tag, text) = block.split_once('\n').unwrap_or_default();
            let place = format!("{}, block {}", path.display(), number + 1);
            if text.lines().any(|line| line.starts_with("?- ")) {
                tally.run(&mut engine, &place, text);
            } else if tag == "prolog" {
                let loaded = engine.load_text(&place, text);
                tally.failures.extend(loaded.err().map(|error| error.to_string()));
            }
        }
    }
    tally.finish();
}

#[test]
fn every_predicate_has_help() {
    let mut engine = engine();
    let mut missing = engine.predicates();
    assert!(missing.len() > 400);
    missing.retain(|(name, arity)| {
        let name = tetralog::Term::atom(name);
        assert!(engine.run(Query::new(format!("help(Name/{arity})")).bind("Name", name)).unwrap());
        engine.take_output().starts_with("There is no help")
    });
    assert!(missing.is_empty(), "these have no doc block: {missing:?}");
}

fn reference() -> String {
    let (mut contents, mut sections) = (String::new(), String::new());
    for (folder, kind) in [("lib/system", "Built in"), ("lib", "Library")] {
        for path in files(folder, "clp") {
            let (text, name) = (fs::read_to_string(&path).unwrap(), path.file_stem().unwrap());
            let (blocks, name) = (blocks(&text), name.to_string_lossy());
            if blocks.is_empty() {
                continue;
            }
            let opening: Vec<_> = text.lines().map_while(|line| line.strip_prefix("% ")).collect();
            let opening = opening.join(" ");
            let summary = opening.split_inclusive(". ").next().unwrap_or("").trim_end();
            let anchor = format!("{kind}-{name}").to_lowercase().replace(' ', "-");
            writeln!(contents, "| [{kind}: {name}](#{anchor}) | {summary} |").unwrap();
            write!(sections, "\n## {kind}: {name}\n\n{opening}\n").unwrap();
            for Block { headers, prose, examples } in blocks {
                let headers: Vec<_> = headers.iter().map(|line| format!("**`{line}`**")).collect();
                let prose = prose.join("\n");
                write!(sections, "\n{}\n\n{}\n", headers.join("\\\n"), prose.trim_end()).unwrap();
                if !examples.is_empty() {
                    write!(sections, "\n```text\n{}\n```\n", examples.join("\n")).unwrap();
                }
            }
        }
    }
    format!(
        "# Library reference

Every builtin, constraint and library predicate, as `help/1` shows it. Library predicates load on
first use. A program may define its own in place of any predicate that is not in the ISO standard.

An argument marked `+` must be given, `-` is a result, `?` may be either, `@` is only looked at, and
`:` is a goal or belongs to the caller's module. `det` means one answer, `semidet` at most one,
`multi` at least one and `nondet` any number. `//` marks a grammar rule.

This page is generated from the comments in `lib/` by `UPDATE_DOCS=1 cargo test --test manual`.

| Section | What it covers |
| --- | --- |
{contents}{sections}"
    )
}

#[test]
fn the_reference_is_current() {
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(REFERENCE, reference()).unwrap();
    }
    let is_current = fs::read_to_string(REFERENCE).unwrap() == reference();
    assert!(is_current, "run `UPDATE_DOCS=1 cargo test --test manual`");
}
