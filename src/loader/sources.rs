//! The text that has been loaded, for the library to read again and to point into.
//!
//! A place is `at(File, Offset)`, the start of a clause, or `near(At, Name, N)`, the atom or variable of
//! that name in the clause which has N such before it. A source is `source(Term, Names, At)`.

use super::context::LoadContext;
use super::diagnostic::SourceSpan;
use super::state::{Loader, location_term};
use crate::machine::{ClauseLocation, FileId, Formal, Machine, Outcome};
use crate::syntax::{Dialect, Read, WriteOptions, find_occurrence, read_term, write_term};
use crate::term::{Cell, Heap, atom};
use std::num::NonZeroU32;

impl Loader {
    fn location(&self, heap: &Heap, at: Cell) -> Option<ClauseLocation> {
        let mut numbers = heap.arguments(at).map(|number| u32::try_from(number.as_int()?).ok());
        let (file, offset) = (NonZeroU32::new(numbers.next()??)?, numbers.next()??);
        let source = self.sources.get(file.get() as usize - 1)?;
        let is_valid = source.text.is_char_boundary(offset as usize);
        is_valid.then_some(ClauseLocation { file: FileId(file), offset })
    }

    pub fn place_of(&self, heap: &Heap, place: Cell) -> Option<SourceSpan> {
        let [at, name, earlier] = heap.arguments(place).collect::<Vec<_>>()[..] else {
            return self.location(heap, place).map(|it| self.place(it));
        };
        let clause = self.place(self.location(heap, at)?);
        let (name, earlier) = (heap.text(name.as_atom()?), earlier.as_int()?.try_into().ok()?);
        let span = find_occurrence(&clause.source.text, clause.span.start, name, earlier);
        Some(SourceSpan { span: span.unwrap_or(clause.span.clone()), ..clause })
    }

    /// The texts in a dialect, but for those that a later load has replaced.
    pub fn sources_in(&self, dialect: Dialect) -> impl Iterator<Item = FileId> {
        let all = self.files.iter().flat_map(|file| file.sources.iter().copied());
        all.filter(move |&it| self.source(it).dialect == dialect)
    }
}

fn source_term(heap: &mut Heap, file: FileId, read: &Read) -> Cell {
    let named = read.variables.iter();
    let names: Vec<_> =
        named.map(|it| heap.structure(atom::EQUALS, &[it.name.into(), it.cell])).collect();
    let at = location_term(heap, ClauseLocation { file, offset: read.span.start as u32 });
    let names = heap.list(&names);
    heap.term("source", &[read.term, names, at])
}

/// `'$source'(At, Dialect, Source)` fails if the clause can no longer be read.
pub(crate) fn source(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let ([at, dialect, found], heap) = (machine.args(), &mut machine.heap);
    let Some(ClauseLocation { file, offset }) = cx.loader.location(heap, at) else {
        return Ok(false);
    };
    let source = cx.loader.source(file);
    let syntax = cx.syntax.in_dialect(heap, source.dialect);
    let Ok(Some(read)) = read_term(heap, &syntax, &source.text, &mut (offset as usize)) else {
        return Ok(false);
    };
    let (name, term) = (heap.atom(source.dialect.name()), source_term(heap, file, &read));
    Ok(heap.unify(dialect, name.into()) && heap.unify(found, term))
}

/// `'$setlog_sources'(Sources)` gives every term of the texts in that dialect.
pub(crate) fn setlog_sources(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let ([sources], heap) = (machine.args(), &mut machine.heap);
    let (syntax, mut found) = (cx.syntax.in_dialect(heap, Dialect::Setlog), Vec::new());
    for file in cx.loader.sources_in(Dialect::Setlog) {
        let (text, mut offset) = (&cx.loader.source(file).text, 0);
        while let Some(read) = read_term(heap, &syntax, text, &mut offset).transpose() {
            match read {
                Ok(read) if read.term == atom::END_OF_FILE.into() => break,
                Ok(read) => found.push(source_term(heap, file, &read)),
                // Loading has reported it.
                Err(_) => {}
            }
        }
    }
    let found = heap.list(&found);
    Ok(heap.unify(sources, found))
}

/// `'$line'(Place, Atom)` gives `file:line`.
pub(crate) fn line(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let ([place, line], heap) = (machine.args(), &mut machine.heap);
    let Some(SourceSpan { source, span }) = cx.loader.place_of(heap, place) else {
        return Ok(false);
    };
    let text = heap.atom(&format!("{}:{}", source.name, source.position(span.start).line));
    Ok(heap.unify(line, text.into()))
}

/// `'$written'(Dialect, Term, Names, Priority, String)`. A variable with no name is `_`.
pub(crate) fn written(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [dialect, term, names, priority, text] = machine.args();
    let name = machine.expect_atom(dialect)?;
    let heap = &mut machine.heap;
    let dialect = Dialect::named(heap.text(name)).ok_or(Formal::Domain("dialect", dialect))?;
    let named = |pair| {
        let [name, variable] = heap.matching(pair, atom::EQUALS)?;
        Some((variable.as_var()?, heap.text(name.as_atom()?).to_owned()))
    };
    let anonymous = heap.variables(term).into_iter().map(|it| (it, "_".to_owned()));
    let options = WriteOptions {
        quoted: true,
        latent_ops: true,
        priority: priority.as_int().and_then(|it| it.try_into().ok()),
        variable_names: anonymous.chain(heap.items(names).filter_map(named)).collect(),
        ..WriteOptions::default()
    };
    let syntax = cx.syntax.in_dialect(heap, dialect);
    let written = write_term(heap, &syntax, term, &options);
    let written = heap.string(&written);
    Ok(heap.unify(text, written))
}
