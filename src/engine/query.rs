//! A query before it runs, and the goal that it becomes.

use super::answer::Variables;
use super::convert::HeapBuilder;
use super::{Diagnostic, Dialect, Engine, Error, Term};
use crate::loader::diagnostic::SourceSpan;
use crate::loader::lint::lint_habits;
use crate::machine::{Formal, Module};
use crate::syntax::{Source, clause_end, is_blank};
use crate::term::{Cell, Heap, Var, atom};
use std::ops::Range;

/// The text of a query, with values for its variables and options for its answers.
///
/// A plain `&str` converts to one. Give data to a query with [`bind`](Query::bind), and never by
/// formatting it into the text.
///
/// ```
/// use tetralog::{Aggregate, Engine, Query, Term};
///
/// let names = Term::aggregate(Aggregate::Set, ["O'Neil", "Ann"].map(Term::atom));
/// let query = Query::new("X in Names").bind("Names", names);
/// let mut engine = Engine::new();
/// let answers: Vec<_> = engine.query(query)?.collect::<Result<_, _>>()?;
/// assert_eq!(answers[1].get("X"), Some(&Term::atom("O'Neil")));
/// # Ok::<(), tetralog::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    text: String,
    values: Vec<(String, Term)>,
    solved_form: bool,
    witness: bool,
    pub(super) abbreviated: bool,
}

impl Query {
    /// One goal or a conjunction, with or without a final full stop.
    pub fn new(text: impl Into<String>) -> Query {
        let (text, values) = (text.into(), Vec::new());
        Query { text, values, solved_form: false, witness: false, abbreviated: false }
    }

    /// Gives a value to a variable of the text, which answers then leave out.
    ///
    /// A variable inside the value is the query's variable of that name, and answers show it. If the
    /// text has no such `variable`, the query raises an `existence_error`.
    pub fn bind(mut self, variable: impl Into<String>, value: impl Into<Term>) -> Query {
        self.values.push((variable.into(), value.into()));
        self
    }

    /// Whether to split each answer into solved forms, as `solved_form/0` does.
    pub fn solved_form(self, solved_form: bool) -> Query {
        Query { solved_form, ..self }
    }

    /// Whether to give each answer's variables ground values, as `witness/1` does.
    pub fn witness(self, witness: bool) -> Query {
        Query { witness, ..self }
    }

    /// Whether very long terms are cut short with `...` in the text of answers.
    pub fn abbreviated(self, abbreviated: bool) -> Query {
        Query { abbreviated, ..self }
    }

    fn place(&self, span: Range<usize>) -> SourceSpan {
        SourceSpan { source: Source::new("query", &*self.text).into(), span }
    }

    /// Splits a text after its first full stop, for a program that reads queries line by line.
    ///
    /// If the text holds only layout and comments, both parts are empty. If it holds the beginning
    /// of a query, there is no result.
    ///
    /// ```
    /// use tetralog::Query;
    ///
    /// assert_eq!(Query::split("X = 'a. b'. Y = 1."), Some(("X = 'a. b'.", " Y = 1.")));
    /// assert_eq!(Query::split(" % nothing\n"), Some(("", "")));
    /// assert_eq!(Query::split("X = 1,\n"), None);
    /// ```
    pub fn split(text: &str) -> Option<(&str, &str)> {
        if is_blank(text) { Some(("", "")) } else { clause_end(text).map(|end| text.split_at(end)) }
    }
}

impl From<&str> for Query {
    fn from(text: &str) -> Query {
        Query::new(text)
    }
}

impl From<&String> for Query {
    fn from(text: &String) -> Query {
        Query::new(text)
    }
}

impl From<String> for Query {
    fn from(text: String) -> Query {
        Query::new(text)
    }
}

/// A query on the heap.
pub(super) struct Prepared {
    /// The equations that give the variables their values.
    pub before: Vec<Cell>,
    pub goal: Cell,
    /// The goals that the options ask for.
    pub after: Vec<Cell>,
    pub variables: Variables,
}

impl Engine {
    pub(super) fn prepare(&mut self, query: &Query) -> Result<Prepared, Error> {
        let dialect = self.world.loader.dialect;
        let syntax = (&self.world.syntax, dialect);
        let read = self.recent.read(&mut self.machine.heap, syntax, &query.text);
        let (goal, mut named) = read.map_err(|error| {
            let place = query.place(error.span);
            let message = format!("syntax error: {}", error.message);
            Error::Syntax(Diagnostic::error(message, Some(place)).into())
        })?;
        let before = self.equations(query, &mut named).map_err(|formal| self.raise(formal))?;

        let heap = &mut self.machine.heap;
        let whole = heap.list_with_tail(&before, goal);
        let tails = heap.tail_variables(whole).into_iter().map(|(kind, var)| (kind, var.cell()));
        let hidden = Vec::from_iter(named.extract_if(.., |(name, _)| {
            name.starts_with('_') || query.values.iter().any(|(bound, _)| bound == name)
        }));
        let mut variables =
            Variables { shown: named, hidden, tails: tails.collect(), translated: None };
        let mut after = Vec::new();
        if query.solved_form {
            after.push(heap.term("solved_form", &[]));
        }
        if query.witness {
            let shown = variables.list(heap);
            after.push(heap.term("witness", &[shown]));
        }
        if dialect == Dialect::Setlog {
            let (shown, translated) = (variables.list(heap), heap.new_var());
            after.push(library_goal(heap, "setlog_answers", "$answer", &[shown, translated]));
            variables.translated = Some(Var::of(translated));
        }
        if !variables.tails.is_empty() {
            self.world.loader.load_named_by(&mut self.machine, goal);
        }
        Ok(Prepared { before, goal, after, variables })
    }

    /// A term on the heap, with new variables and no tail sort imposed.
    pub(super) fn build(&mut self, term: &Term) -> Result<Cell, Error> {
        let built = HeapBuilder::default().build(&mut self.machine.heap, term);
        built.map_err(|formal| self.raise(formal))
    }

    pub(super) fn lint(&mut self, query: &Query, goal: Cell) {
        if self.world.loader.dialect != Dialect::Tetralog {
            return;
        }
        let place = || query.place(0..query.text.len());
        lint_habits(&self.machine.heap, &mut self.world.load_context(), goal, &query.text, place);
    }

    /// Adds the values' own variables to `named`.
    fn equations(
        &mut self,
        query: &Query,
        named: &mut Vec<(String, Var)>,
    ) -> Result<Vec<Cell>, Formal> {
        let heap = &mut self.machine.heap;
        let mut builder = HeapBuilder { variables: named.drain(..).collect() };
        let mut equations = Vec::new();
        for (name, value) in &query.values {
            let Some(var) = builder.variables.get(name).map(|var| var.cell()) else {
                return Err(Formal::Existence("variable", heap.atom(name).into()));
            };
            let value = builder.build(heap, value)?;
            equations.push(heap.structure(atom::EQUALS, &[var, value]));
        }
        named.extend(builder.variables);
        named.sort_by_key(|(_, var)| var.address());
        Ok(equations)
    }

    /// The conjunction of a query's goals and the engine's own, each after its tail sorts.
    pub(super) fn conjunction(&mut self, prepared: &Prepared, goals: &[Cell]) -> Cell {
        let Prepared { before, after, variables, .. } = prepared;
        let mut written = [before, goals].concat();
        let heap = &mut self.machine.heap;
        if self.world.loader.dialect == Dialect::Setlog {
            let query = joined(heap, &written);
            written = vec![library_goal(heap, "setlog_clauses", "$query", &[query])];
        }
        written.extend(after);
        let goal = joined(heap, &written);
        if variables.tails.is_empty() { goal } else { self.machine.with_sorts(goal, Module::USER) }
    }
}

fn joined(heap: &mut Heap, goals: &[Cell]) -> Cell {
    let goals = goals.iter().rev().copied();
    let goal = goals.reduce(|rest, first| heap.structure(atom::COMMA, &[first, rest]));
    goal.unwrap_or(atom::TRUE.into())
}

pub(super) fn library_goal(heap: &mut Heap, module: &str, name: &str, args: &[Cell]) -> Cell {
    let goal = heap.term(name, args);
    Module(heap.atom(module)).qualify(heap, goal)
}
