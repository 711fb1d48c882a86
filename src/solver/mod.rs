//! The constraint solver. It knows terms, and nothing of clauses.
//!
//! The solver works through an *agenda*, a list of goals on the heap. When a goal branches it hands
//! two agendas back, and the caller keeps one in a choice point beside a snapshot of the store. When
//! the agenda runs out, the store is satisfiable, but for what the theories leave to `conclude`.
//!
//! `aggregates` is the paper's solver. Every other kind of constraint belongs to a `Theory`, and the
//! theories and `search` share the core in `sat`.

mod agenda;
mod aggregates;
mod alarm;
mod certificate;
mod component;
mod counting;
mod delay;
mod goal;
mod holding;
mod integers;
mod nested;
mod part;
mod relations;
mod relocation;
mod residual;
mod rule;
mod sat;
mod search;
mod sets;
mod store;
mod theory;
mod wake;
mod witness;

pub(crate) use alarm::{Alarm, Stop};
pub(crate) use goal::Goal;
pub(crate) use relations::substitute;
pub(crate) use relocation::Relocation;
pub(crate) use rule::{Observer, Reason};
pub(crate) use store::Store;
pub(crate) use theory::{Malformed, Satisfiability, signatures};

use crate::host::Host;
use crate::term::{Cell, Heap, Var};
use nested::{Mode, Rigour};
use rule::Rule;
use std::sync::Arc;
use theory::Inquiry;

/// Goals solved before the caller gets to check its limits.
const STINT: u32 = 4096;

/// What the solver keeps between calls. Only the store is undone by backtracking.
pub(crate) struct Solver {
    pub alarm: Alarm,
    /// How much work a decision may take, in about microseconds.
    pub effort: u64,
    /// Told of each rule that is applied.
    pub observer: Option<Observer>,
    store: Store,
    vocabulary: theory::Vocabulary,
    /// Searches the clauses of any snapshot.
    sat: sat::Incremental,
    speculation: search::Speculation,
    /// Goals solved since the last pause.
    steps: u32,
    woken: Vec<Var>,
    equations: Vec<(Cell, Cell)>,
}

/// How far the solver got.
pub(crate) enum Progress {
    Solved,
    Failed,
    /// Go on with the first agenda, and on backtracking with the other.
    Choice {
        first: Cell,
        other: Cell,
    },
    /// Go on with this agenda, after checking the limits.
    Paused(Cell),
}

/// What came of one goal.
#[derive(Clone, Copy)]
enum Verdict {
    /// It is done, or has been replaced by the goals that it put on the agenda.
    Holds,
    Fails,
    /// It is one of two goals. Nothing has been bound.
    Either(Cell, Cell),
    Stopped(Stop),
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Verdict {
        if holds { Verdict::Holds } else { Verdict::Fails }
    }
}

/// The solver at work on one agenda.
struct Run<'r> {
    solver: &'r mut Solver,
    heap: &'r mut Heap,
    agenda: Cell,
    mode: Mode,
}

impl Solver {
    pub const DEFAULT_EFFORT: u64 = 2_000_000;

    pub fn new(heap: &mut Heap, host: Arc<dyn Host>) -> Solver {
        Solver {
            alarm: Alarm::new(host),
            effort: Solver::DEFAULT_EFFORT,
            observer: None,
            store: Store::default(),
            vocabulary: theory::Vocabulary::new(heap),
            sat: sat::Incremental::default(),
            speculation: search::Speculation::default(),
            steps: 0,
            woken: Vec::new(),
            equations: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn snapshot(&self) -> Store {
        self.store.clone()
    }

    #[inline(always)]
    pub fn restore(&mut self, snapshot: Store) {
        self.store = snapshot;
    }

    /// Whether no constraint has been stored.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.store.0.is_none()
    }

    /// An estimate of the size of the store and the searches, apart from their terms.
    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.alarm.leased()
    }

    /// Frees what is kept only to save time.
    pub fn shrink(&mut self) {
        self.sat.forget();
    }

    /// Solves what unification left pending, and then the agenda.
    #[inline(never)]
    pub fn run(&mut self, heap: &mut Heap, agenda: Cell) -> Result<Progress, Stop> {
        Run { solver: self, heap, agenda, mode: Mode::default() }.advance()
    }

    /// `run`, but it pauses in place of a search that could take long.
    pub fn run_briefly(&mut self, heap: &mut Heap, agenda: Cell) -> Result<Progress, Stop> {
        Run { solver: self, heap, agenda, mode: Mode { is_hurried: true, ..Mode::default() } }
            .advance()
    }

    fn on<'r>(&'r mut self, heap: &'r mut Heap) -> Run<'r> {
        Run { solver: self, heap, agenda: Cell::NIL, mode: Mode::default() }
    }
}

impl Run<'_> {
    /// One step: as many goals as need no choice, and then the theories' decision.
    #[inline(always)]
    fn advance(&mut self) -> Result<Progress, Stop> {
        let progress = self.work()?;
        let is_due = |rigour| match progress {
            Progress::Failed => false,
            Progress::Solved => true,
            _ => rigour == Rigour::EachStep,
        };
        if self.solver.store.is_unsettled() && is_due(self.mode.rigour) && !self.settle()? {
            return Ok(Progress::Failed);
        }
        Ok(progress)
    }

    fn work(&mut self) -> Result<Progress, Stop> {
        loop {
            while self.heap.is_pending() {
                if !self.wake() {
                    return Ok(Progress::Failed);
                }
            }
            if self.solver.store.network().is_some_and(|it| it.has_arrivals())
                && !integers::meet(self)
            {
                return Ok(Progress::Failed);
            }
            let Some((goal, rest)) = self.heap.uncons(self.agenda) else {
                return Ok(Progress::Solved);
            };
            self.solver.steps += 1;
            if self.solver.steps > STINT {
                self.solver.steps = 0;
                return Ok(Progress::Paused(self.agenda));
            }
            self.agenda = rest;
            match self.solve(goal) {
                Verdict::Holds => {}
                Verdict::Fails => return Ok(Progress::Failed),
                Verdict::Stopped(stop) => return Err(stop),
                Verdict::Either(first, other) => {
                    let [first, other] =
                        [first, other].map(|goal| self.heap.cons(goal, self.agenda));
                    return Ok(Progress::Choice { first, other });
                }
            }
        }
    }

    fn solve(&mut self, goal: Cell) -> Verdict {
        let unless_stopped = |result: Result<_, _>| result.unwrap_or_else(Verdict::Stopped);
        match Goal::read(self.heap, goal) {
            Goal::Constraint { id, term } if !theory::makes_choices(id) => {
                theory::post(self, id, term)
            }
            Goal::In { .. } | Goal::Equate { .. } | Goal::Constraint { .. }
                if self.solver.is_postponing() && search::is_at_stake(self, goal) =>
            {
                unless_stopped(search::lazily(self, goal))
            }
            Goal::Equal { left, right } => self.unify(left, right).into(),
            Goal::Neq { left, right } => self.differ(left, right).into(),
            Goal::In { element, aggregate } => self.member(element, aggregate),
            Goal::Nin { element, aggregate } => self.non_member(element, aggregate).into(),
            Goal::Kernel { aggregate, kernel } => self.kernel(aggregate, kernel).into(),
            Goal::SolvedForm {} => self.solved_form(),
            Goal::Witness { term } => {
                unless_stopped(witness::witness(self, term).map(Verdict::from))
            }

            Goal::Satisfiable { to_the_end } => {
                let is_patient = to_the_end == Cell::int(1);
                let inquiry = if is_patient { Inquiry::FiniteToTheEnd } else { Inquiry::Verdict };
                unless_stopped(self.conclude(inquiry).map(|models| models.is_some().into()))
            }

            Goal::All { goals } => self.all(goals),
            Goal::Any { goals } => self.any(goals),
            Goal::Unequal { left, right, whole } => self.neq(left, right, whole).into(),
            Goal::Among { element, tree, from, to } => self.among(element, tree, from, to),
            Goal::Split { left, right } => self.split(left, right),
            Goal::Equate { left, right } => self.equate(left, right),
            Goal::Tighten { aggregate } => self.tighten(aggregate),
            Goal::Apart { pairs } => self.are_apart(pairs).into(),
            Goal::Pick { state, from, to } => self.pick(state, from.as_index(), to.as_index()),
            Goal::Take { state, position } => self.take(state, position.as_index()),
            Goal::Choose { state, options } => self.choose(state, options),
            Goal::Match { .. } => self.match_next(goal),
            Goal::Cover { .. } => self.cover_next(goal),
            Goal::Pair { .. } => self.pair_next(goal),
            Goal::Spill { .. } => self.spill_next(goal),
            Goal::Align { .. } => self.align_next(goal),

            Goal::Constraint { id, term } => theory::post(self, id, term),
            Goal::Resume { theory, goal } => unless_stopped(theory::resume(self, theory, goal)),
            Goal::Repost { suspension } => self.repost(suspension),

            Goal::Lazily { goal } => unless_stopped(search::lazily(self, goal)),
            Goal::Force {} => unless_stopped(search::force(self)),
            Goal::NextModel { .. } => unless_stopped(search::next_model(self, goal)),
            Goal::Confirm {} => unless_stopped(search::confirm(self)),
        }
    }
}
