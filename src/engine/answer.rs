//! An answer: the query's bindings, and the constraints still open on what they reach.

use super::Term;
use super::convert::{Names, extract, fits_as_tree, numbered_names};
use crate::machine::{Machine, Module};
use crate::syntax::{Syntax, WriteOptions, write_term};
use crate::term::{Cell, Heap, Kind, Var, atom};
use rustc_hash::FxHashSet;
use std::fmt;

/// One answer to a query. It prints as a conjunction that can be pasted back as a query.
///
/// ```
/// use tetralog::{Engine, Term};
///
/// let mut engine = Engine::new();
/// let answer = engine.query("f(X,Y) neq f(a,b), Y = b")?.next().unwrap()?;
/// assert_eq!(answer.to_string(), "Y = b, X neq a");
/// assert_eq!(answer.get("Y"), Some(&Term::atom("b")));
/// assert_eq!(answer.get("X"), Some(&Term::variable("X")));
/// assert_eq!(answer.constraints()[0].to_string(), "X neq a");
/// # Ok::<(), tetralog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    text: String,
    values: Vec<(String, Term)>,
    constraints: Vec<Term>,
    is_undecided: bool,
}

impl Answer {
    /// The value of a variable of the query, which is the variable itself if it is still unbound.
    ///
    /// Answers leave out the variables whose names begin with `_`, and those given a value by
    /// [`Query::bind`](crate::Query::bind).
    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.values.iter().find(|(name, _)| name == variable).map(|(_, value)| value)
    }

    /// Each variable that [`get`](Answer::get) knows, with its value, in the query's order.
    pub fn values(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// The [`values`](Answer::values) of the variables that are bound.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.values().filter(|&(name, value)| value.view() != super::View::Variable(name))
    }

    /// The constraints still open, as goals. They have a solution, unless the answer is undecided.
    pub fn constraints(&self) -> &[Term] {
        &self.constraints
    }

    /// Whether the [effort](crate::Engine::set_effort) ran out before it was known if the constraints
    /// have a solution. The answer then prints with the closing comment `% undecided`.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// engine.set_effort(1000);
    /// let answer = engine.query("[X,Y,Z] ins 1..sup, X^3 + Y^3 #= Z^3")?.next().unwrap()?;
    /// assert!(answer.is_undecided());
    /// assert!(answer.to_string().ends_with("X^3+Y^3#=Z^3 % undecided"));
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn is_undecided(&self) -> bool {
        self.is_undecided
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

/// What an answer needs to know of its query.
#[derive(Clone, Default)]
pub(super) struct Variables {
    pub shown: Vec<(String, Var)>,
    /// These lend their names to the variables that an answer reaches, and no more.
    pub hidden: Vec<(String, Var)>,
    /// Those that the query shows as tails.
    pub tails: Vec<(Kind, Cell)>,
    /// In a dialect, the query binds this to a list of the values and then the constraints.
    pub translated: Option<Var>,
}

impl Variables {
    /// The names of those that are unbound. Of several that are one, the last shown names it.
    pub fn names(&self, heap: &Heap) -> Names {
        let mut names = Names::default();
        for (name, var) in self.shown.iter().rev().chain(&self.hidden) {
            if let Some(var) = heap.deref(var.cell()).as_var() {
                names.entry(var).or_insert_with(|| name.clone());
            }
        }
        names
    }

    /// `_A`, `_B` and so on, but for those that the query uses.
    pub fn unused_names(&self) -> impl Iterator<Item = String> + use<> {
        let used: FxHashSet<_> = self.hidden.iter().map(|(name, _)| name.clone()).collect();
        numbered_names().filter(move |name| !used.contains(name))
    }

    pub fn list(&self, heap: &mut Heap) -> Cell {
        self.shown.iter().rev().fold(Cell::NIL, |rest, (_, var)| heap.cons(var.cell(), rest))
    }
}

/// An answer as it stands on the heap.
pub(super) struct Draft<'v> {
    variables: &'v Variables,
    constraints: Vec<Cell>,
    /// A list of all that it shows.
    whole: Cell,
    names: Names,
    /// Then even the bindings are written with the operators of CLP(FD).
    has_used_integers: bool,
    is_undecided: bool,
}

/// The bytes of a term that an abbreviated answer still shows in full.
const LONG: usize = 2000;
/// The levels and elements that it shows of a longer one.
const ABBREVIATED_DEPTH: usize = 24;

impl<'v> Draft<'v> {
    pub fn new(machine: &mut Machine, variables: &'v Variables, is_undecided: bool) -> Draft<'v> {
        let (heap, has_used_integers) = (&mut machine.heap, machine.solver.has_used_integers());
        let values = variables.translated.map_or_else(|| variables.list(heap), |it| it.cell());
        if values.known_ground() {
            return Draft {
                variables,
                constraints: vec![],
                whole: values,
                names: Names::default(),
                has_used_integers,
                is_undecided,
            };
        }
        let mut shown: Vec<_> = heap.items(heap.deref(values)).collect();
        if variables.translated.is_none() {
            let goals = machine.solver.residual(heap, values, &variables.tails);
            shown.extend(goals.into_iter().map(|goal| as_typed(heap, goal)));
        }
        let constraints = shown[variables.shown.len()..].to_vec();
        let whole = heap.list(&shown);
        let whole = heap.canonical(whole);
        let mut names = variables.names(heap);
        name_the_rest(heap, whole, &mut names, variables);
        Draft { variables, constraints, whole, names, has_used_integers, is_undecided }
    }

    pub fn fits(&self, machine: &Machine) -> bool {
        fits_as_tree(&machine.heap, self.whole, machine.memory_limit)
    }

    pub fn text(&mut self, heap: &mut Heap, syntax: &Syntax, abbreviate: bool) -> String {
        let mut options = WriteOptions {
            quoted: true,
            variable_names: std::mem::take(&mut self.names),
            priority: Some(699),
            latent_ops: self.has_used_integers,
            ..WriteOptions::default()
        };
        let write = if abbreviate { write_briefly } else { write_term };
        let mut text = String::new();
        let mut values = self.whole;
        for (name, _) in &self.variables.shown {
            let Some((value, rest)) = heap.uncons(values) else { break };
            values = rest;
            if value.as_var().is_none_or(|var| options.variable_names.get(&var) != Some(name)) {
                text.extend([name, " = ", &write(heap, syntax, value, &options), ", "]);
            }
        }
        (options.priority, options.latent_ops) = (Some(999), true);
        let end = text.len() + LONG;
        for &goal in &self.constraints {
            if abbreviate && text.len() > end {
                text += "..., ";
                break;
            }
            text.extend([&write(heap, syntax, goal, &options), ", "]);
        }
        self.names = options.variable_names;
        match text.len().checked_sub(", ".len()) {
            Some(length) => text.truncate(length),
            None => text += "true",
        }
        if self.is_undecided {
            text += " % undecided";
        }
        text
    }

    /// A program needs to tell apart even the variables that are written once.
    fn name_singletons(&mut self, heap: &Heap) {
        let taken: FxHashSet<_> = self.names.values().cloned().collect();
        let mut unused = self.variables.unused_names().filter(|name| !taken.contains(name));
        for var in heap.variables(self.whole) {
            if let Some(name) = self.names.get_mut(&var).filter(|name| *name == "_") {
                *name = unused.next().unwrap_or_default();
            }
        }
    }

    pub fn answer(mut self, heap: &mut Heap, text: String) -> Answer {
        if !self.whole.known_ground() {
            self.name_singletons(heap);
        }
        let cells: Vec<_> = heap.items(self.whole).collect();
        let mut terms = extract(heap, &cells, &self.names);
        let constraints =
            terms.drain(self.variables.shown.len()..).map(|it| it.as_constraint()).collect();
        let names = self.variables.shown.iter().map(|(name, _)| name.clone());
        Answer {
            text,
            values: names.zip(terms).collect(),
            constraints,
            is_undecided: self.is_undecided,
        }
    }
}

/// A query need not name `user` as the module of a delayed goal. SWI-Prolog has `dif` for `neq`.
fn as_typed(heap: &mut Heap, goal: Cell) -> Cell {
    if let Some(sides) = heap.matching::<2>(goal, atom::NEQ).filter(|_| heap.follows_swi()) {
        return heap.structure(atom::DIF, &sides);
    }
    for name in ["freeze", "when"].map(|name| heap.atom(name)) {
        if let Some([condition, delayed]) = heap.matching(goal, name)
            && let (Module::USER, plain) = Module::USER.strip(heap, delayed)
        {
            return heap.structure(name, &[condition, plain]);
        }
    }
    goal
}

/// Writes a term in full unless it is very long.
pub(super) fn write_briefly(
    heap: &mut Heap,
    syntax: &Syntax,
    term: Cell,
    options: &WriteOptions,
) -> String {
    let mut options = WriteOptions { byte_limit: Some(LONG), ..options.clone() };
    let text = write_term(heap, syntax, term, &options);
    if text.len() <= LONG {
        return text;
    }
    options.max_depth = Some(ABBREVIATED_DEPTH);
    crate::loader::message::clip(write_term(heap, syntax, term, &options), LONG)
}

/// `_A`, `_B` and so on, or `_` for a variable that is written once. The term is canonical.
fn name_the_rest(heap: &mut Heap, term: Cell, names: &mut Names, variables: &Variables) {
    let mut unnamed = heap.variables(term);
    unnamed.retain(|var| !names.contains_key(var));
    if unnamed.is_empty() {
        return;
    }
    let (mut seen, mut again) = (FxHashSet::default(), Vec::new());
    heap.visit(term, |parent| {
        again.extend(
            heap.arguments(parent).filter(|&child| !child.known_ground() && !seen.insert(child)),
        )
    });
    let again = heap.list(&again);
    let repeated: FxHashSet<_> = heap.variables(again).into_iter().collect();
    let mut unused = variables.unused_names();
    names.extend(unnamed.into_iter().map(|var| {
        (var, repeated.contains(&var).then(|| unused.next()).flatten().unwrap_or("_".into()))
    }));
}
