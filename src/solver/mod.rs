//! The constraint solver. It knows terms, and nothing of clauses.
//!
//! The solver works through an *agenda*, a list of goals on the heap. When a goal branches it hands
//! two agendas back, and the caller keeps one in a choice point beside a snapshot of the store. When
//! the agenda runs out, the store is satisfiable.

mod acyclicity;
mod alarm;
mod algebra;
mod disequality;
mod goal;
mod kernel;
mod literal;
mod membership;
mod relocation;
mod residual;
mod rule;
mod sat_limits;
mod satisfy;
mod search;
mod solved_form;
mod store;
mod unify;
mod wake;
mod witness;

pub(crate) use alarm::{Alarm, Stop};
pub(crate) use goal::Goal;
pub(crate) use relocation::Relocation;
pub(crate) use rule::{Observer, Rule};
pub(crate) use store::Store;

use crate::term::{Cell, Heap, Var};

/// Goals solved before the caller gets to check its limits.
const STINT: u32 = 4096;

/// What the solver keeps between calls.
#[derive(Default)]
pub(crate) struct Solver {
    pub alarm: Alarm,
    /// Told of each rule that is applied.
    pub observer: Option<Observer>,
    store: Store,
    /// Goals solved since the last pause.
    steps: u32,
    /// Whether the goals are those of a trial by the sieve, which must not start another.
    sieving: bool,
    level: algebra::Level,
    /// Whether the goals are those of a search of the solver's own, which puts nothing off.
    searching: bool,
    speculation: satisfy::Speculation,
    woken: Vec<Var>,
    equations: Vec<(Cell, Cell)>,
}

/// How far the solver got.
pub(crate) enum Step {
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
}

impl Solver {
    #[inline(always)]
    pub fn snapshot(&self) -> Store {
        self.store.clone()
    }

    #[inline(always)]
    pub fn restore(&mut self, snapshot: Store) {
        self.store = snapshot;
    }

    /// An estimate of the store's size, apart from its terms.
    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.speculation.bytes()
    }

    /// Solves what unification left pending, and then the agenda.
    #[inline(never)]
    pub fn run(&mut self, heap: &mut Heap, agenda: Cell) -> Result<Step, Stop> {
        let mut run = self.on(heap);
        run.agenda = agenda;
        match run.work()? {
            Step::Failed => Ok(Step::Failed),
            step if run.solver.store.is_unsettled() => run.settle(step),
            step => Ok(step),
        }
    }

    fn on<'r>(&'r mut self, heap: &'r mut Heap) -> Run<'r> {
        Run { solver: self, heap, agenda: Cell::NIL }
    }
}

impl Run<'_> {
    fn work(&mut self) -> Result<Step, Stop> {
        loop {
            if self.heap.is_pending() && !self.wake() {
                return Ok(Step::Failed);
            }
            let Some((goal, rest)) = self.heap.uncons(self.agenda) else { return Ok(Step::Solved) };
            self.solver.steps += 1;
            if self.solver.steps > STINT {
                self.solver.steps = 0;
                return Ok(Step::Paused(self.agenda));
            }
            self.agenda = rest;
            match self.solve(goal) {
                Verdict::Holds => {}
                Verdict::Fails => return Ok(Step::Failed),
                Verdict::Stopped(stop) => return Err(stop),
                Verdict::Either(first, other) => {
                    let [first, other] =
                        [first, other].map(|goal| self.heap.cons(goal, self.agenda));
                    return Ok(Step::Choice { first, other });
                }
            }
        }
    }

    fn solve(&mut self, goal: Cell) -> Verdict {
        match Goal::read(self.heap, goal) {
            Goal::In { .. } | Goal::Equate { .. } | Goal::Algebra { .. }
                if self.solver.is_postponing() && self.is_at_stake(goal) =>
            {
                self.lazily(goal).unwrap_or_else(Verdict::Stopped)
            }
            Goal::Equal { left, right } => self.unify(left, right).into(),
            Goal::Neq { left, right } => self.differ(left, right).into(),
            Goal::In { element, aggregate } => self.member(element, aggregate),
            Goal::Nin { element, aggregate } => self.non_member(element, aggregate).into(),
            Goal::Kernel { aggregate, kernel } => self.kernel(aggregate, kernel).into(),
            Goal::Set { set } => self.set(set).into(),
            Goal::Algebra { constraint } => self.algebra(constraint),
            Goal::SolvedForm {} => self.solved_form(),
            Goal::Witness { term } => {
                self.witness(term).map_or_else(Verdict::Stopped, Verdict::from)
            }

            Goal::All { goals } => self.all(goals),
            Goal::Any { goals } => self.any(goals),
            Goal::Unequal { left, right, whole } => self.neq(left, right, whole).into(),
            Goal::Among { element, tree, from, to } => self.among(element, tree, from, to),
            Goal::Split { left, right } => self.split(left, right),
            Goal::Equate { left, right } => self.equate(left, right),
            Goal::Apart { pairs } => self.are_apart(pairs).into(),
            Goal::Pick { state, from, to } => self.pick(state, from.as_index(), to.as_index()),
            Goal::Take { state, position } => self.take(state, position.as_index()),
            Goal::Choose { state, options } => self.choose(state, options),
            Goal::Match { .. } => self.match_next(goal),
            Goal::Cover { .. } => self.cover_next(goal),
            Goal::Pair { .. } => self.pair_next(goal),
            Goal::Spill { .. } => self.spill_next(goal),
            Goal::Align { .. } => self.align_next(goal),

            Goal::Lazily { goal } => self.lazily(goal).unwrap_or_else(Verdict::Stopped),
            Goal::Force {} => self.force().unwrap_or_else(Verdict::Stopped),
            Goal::NextModel { .. } => self.next_model(goal).unwrap_or_else(Verdict::Stopped),
            Goal::Confirm {} => self.confirm(),
            Goal::Breach { constraint } => self.find_breach(constraint),
            Goal::Repost { suspension } => self.repost(suspension),
            Goal::Enumerate { suspension, bound } => self.enumerate(suspension, bound),
            Goal::Subsets { set, candidates, chosen, guarded } => {
                self.subsets(set, candidates, chosen, guarded)
            }
            Goal::Sift { .. } => self.sift(goal),
        }
    }

    /// Makes a goal the next one.
    fn push(&mut self, goal: Goal) {
        let goal = goal.write(self.heap);
        self.push_written(goal);
    }

    fn push_written(&mut self, goal: Cell) {
        self.agenda = self.heap.cons(goal, self.agenda);
    }

    fn list_of(&mut self, goals: impl IntoIterator<Item = Goal>) -> Cell {
        let goals: Vec<_> = goals.into_iter().map(|goal| goal.write(self.heap)).collect();
        self.heap.list(&goals)
    }

    fn conjunction(&mut self, goals: impl IntoIterator<Item = Goal>) -> Goal {
        Goal::All { goals: self.list_of(goals) }
    }

    fn disjunction(&mut self, goals: impl IntoIterator<Item = Goal>) -> Verdict {
        let goals = self.list_of(goals);
        self.any(goals)
    }

    #[inline(always)]
    fn either(&mut self, first: Goal, other: Goal) -> Verdict {
        Verdict::Either(first.write(self.heap), other.write(self.heap))
    }

    fn all(&mut self, goals: Cell) -> Verdict {
        let goals: Vec<_> = self.heap.items(goals).collect();
        self.agenda = self.heap.list_with_tail(&goals, self.agenda);
        Verdict::Holds
    }

    fn any(&mut self, goals: Cell) -> Verdict {
        match self.heap.uncons(goals) {
            None => Verdict::Fails,
            Some((only, Cell::NIL)) => {
                self.push_written(only);
                Verdict::Holds
            }
            Some((first, goals)) => Verdict::Either(first, Goal::Any { goals }.write(self.heap)),
        }
    }

    /// Whether the terms pass the part of unification that does not branch. Binds nothing.
    fn may_unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.heap.deref(a), self.heap.deref(b));
        if a.is_var() && !b.is_compound() || b.is_var() && !a.is_compound() {
            return true;
        }
        if !a.is_pointer() || !b.is_pointer() {
            return a == b;
        }
        self.heap.tentatively(|heap| heap.unify(a, b))
    }
}
