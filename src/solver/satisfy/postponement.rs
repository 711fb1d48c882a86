//! Putting goals off, and knowing what they might yet change.
//!
//! Every variable that a postponed goal could bind has its watch bit set. So a term without watched
//! variables looks the same in each solution of those goals, and a computation that wakes nothing
//! goes the same way in each.

use super::Stage;
use crate::solver::search::Ending;
use crate::solver::store::{Store, Suspension};
use crate::solver::{Goal, Run, Solver, Stop, Verdict};
use crate::term::{Cell, Heap, Var};
use std::ops::ControlFlow;
use std::rc::Rc;

/// The least work, counted in calls, between two looks at whether the postponed goals can hold.
const MIN_INTERVAL: usize = 1024;
/// The calls that postponing a goal counts for.
const POSTPONEMENT: usize = 64;
/// A look may make one choice for this many calls.
const CALLS_PER_CHOICE: usize = 32;

/// What backtracking does not undo.
#[derive(Default)]
pub(in crate::solver) struct Speculation {
    trial: Trial,
    work: usize,
    /// How often `MIN_INTERVAL` has been doubled.
    doublings: u32,
    /// Whether the last look found that the goals cannot hold.
    refuted: bool,
    /// The size of all the searches that choice points keep.
    pub(super) search_bytes: Rc<std::cell::Cell<usize>>,
}

impl Speculation {
    pub fn bytes(&self) -> usize {
        self.search_bytes.get()
    }
}

/// A run of a condition, in the hope that it does not depend on the postponed goals.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Trial {
    #[default]
    None,
    Clean,
    Spoilt,
}

fn watch_variables(heap: &mut Heap, term: Cell) {
    for var in heap.variables(term) {
        heap.watch(var);
    }
}

impl Store {
    #[inline]
    pub(in crate::solver) fn stage(&self) -> &Stage {
        self.0.as_ref().map_or(&Stage::Idle, |maps| &maps.stage)
    }

    #[inline]
    pub(in crate::solver) fn postponed(&self) -> Option<Cell> {
        self.stage().postponed()
    }

    /// Called for each new constraint. One that waits on a single variable can still tie the others
    /// to the postponed goals.
    #[inline]
    pub(in crate::solver) fn note_constraint(&self, heap: &mut Heap, suspension: Suspension) {
        if let Stage::Postponing { watches_all: true, .. } = self.stage() {
            watch_variables(heap, suspension.term(heap));
        }
    }
}

impl Stage {
    #[inline]
    pub fn postponed(&self) -> Option<Cell> {
        if let Stage::Postponing { goals, .. } = *self { Some(goals) } else { None }
    }

    /// After garbage collection.
    pub fn moved(&self, moved: impl Fn(Cell) -> Cell) -> Stage {
        match *self {
            Stage::Postponing { goals, watches_all } => {
                Stage::Postponing { goals: moved(goals), watches_all }
            }
            _ => self.clone(),
        }
    }
}

impl Solver {
    pub fn begin_satisfy(&mut self) {
        let search_bytes = self.speculation.search_bytes.clone();
        self.speculation = Speculation { search_bytes, ..Speculation::default() };
    }

    pub fn is_postponing(&self) -> bool {
        self.store.postponed().is_some()
    }

    /// Whether the postponed goals might bind this variable, or give it a member.
    pub fn might_bind(&self, heap: &mut Heap, var: Var) -> bool {
        let only_waits =
            |goal| matches!(goal, Goal::Neq { .. } | Goal::Unequal { .. } | Goal::Nin { .. });
        self.store.postponed().is_some_and(|goals| {
            heap.is_watched(var)
                && (!self.store.suspensions_of(heap, var).all(|one| only_waits(one.goal(heap)))
                    || heap.occurs(var, goals))
        })
    }

    /// Whether the postponed goals might change the term, or the constraints on it.
    pub fn might_change(&self, heap: &Heap, term: Cell) -> bool {
        self.is_postponing() && heap.variables(term).into_iter().any(|var| heap.is_watched(var))
    }

    pub fn begin_trial(&mut self, heap: &mut Heap) {
        if let Stage::Postponing { goals, watches_all: false } = *self.store.stage() {
            for suspension in self.store.suspensions(heap) {
                watch_variables(heap, suspension.term(heap));
            }
            self.store.maps().stage = Stage::Postponing { goals, watches_all: true };
        }
        self.speculation.trial = Trial::Clean;
    }

    pub fn is_on_trial(&self) -> bool {
        self.speculation.trial != Trial::None
    }

    pub fn is_trial_spoilt(&self) -> bool {
        self.speculation.trial == Trial::Spoilt
    }

    /// Says whether the trial's outcome stands.
    pub fn end_trial(&mut self) -> bool {
        std::mem::take(&mut self.speculation.trial) == Trial::Clean
    }

    /// Counts a call. Now and then it looks whether the postponed goals can hold, with more effort
    /// as time goes on, so that a recursion which only their failure would stop does stop.
    pub fn may_go_on(&mut self, heap: &mut Heap) -> Result<bool, Stop> {
        if !self.is_postponing() {
            return Ok(true);
        }
        let interval = MIN_INTERVAL << self.speculation.doublings;
        self.speculation.work += 1;
        if self.speculation.work < interval {
            return Ok(true);
        }
        let ending = self.on(heap).tentatively(|run| {
            let goals = run.take_postponed();
            let goals = run.heap.list(&goals);
            run.search(Goal::All { goals }, interval / CALLS_PER_CHOICE, |_| ControlFlow::Break(()))
        })?;
        // After a refutation each call looks again, until the dead end has been left.
        let Speculation { work, doublings, refuted, .. } = &mut self.speculation;
        if ending != Ending::Exhausted {
            *work = 0;
            *doublings = if *refuted { doublings.saturating_sub(1) } else { *doublings + 1 };
        }
        *refuted = ending == Ending::Exhausted;
        Ok(!*refuted)
    }
}

impl Run<'_> {
    /// Whether the goal could branch in more ways now than after the postponed goals. Those ways
    /// would overlap, and repeat solutions.
    pub(in crate::solver) fn is_at_stake(&self, goal: Cell) -> bool {
        let solver = &self.solver;
        !solver.searching && !solver.is_on_trial() && solver.might_change(self.heap, goal)
    }

    /// Solves a goal if that needs no choice, and otherwise puts it off if that can help.
    pub(in crate::solver) fn lazily(&mut self, written: Cell) -> Result<Verdict, Stop> {
        let goal = Goal::read(self.heap, written);
        if let Goal::Equal { left, right } = goal {
            return Ok((self.unify(left, right) && self.take_up_equations()).into());
        }
        let is_closed = self.is_closed(goal);
        if !is_closed && !self.is_at_stake(written) {
            self.push_written(written);
            return Ok(Verdict::Holds);
        }
        let ending = match self.might_open_postponed(goal, written) {
            true => Ending::GaveUp,
            false => self.search(goal, 0, |_| ControlFlow::Break(()))?,
        };
        if ending == Ending::GaveUp && is_closed {
            self.postpone(written);
        } else if ending == Ending::GaveUp {
            self.push_written(written);
            self.push(Goal::Force {});
        }
        Ok((ending != Ending::Exhausted).into())
    }

    /// Whether solving the goal could bring a new tail into a postponed one, which would then branch
    /// on that tail and repeat its solutions.
    fn might_open_postponed(&mut self, goal: Goal, written: Cell) -> bool {
        let Some(postponed) = self.solver.store.postponed() else { return false };
        let suspects: Vec<_> = match goal {
            _ if !self.heap.tail_variables(written).is_empty() => self.heap.variables(written),
            Goal::Algebra { constraint } => {
                self.heap.arguments(constraint).filter_map(Cell::as_var).collect()
            }
            _ => Vec::new(),
        };
        suspects
            .into_iter()
            .any(|var| self.heap.is_watched(var) && self.heap.occurs(var, postponed))
    }

    fn take_up_equations(&mut self) -> bool {
        let mut equations = Vec::new();
        self.heap.take_pending(&mut self.solver.woken, &mut equations);
        for (left, right) in equations.into_iter().rev() {
            let goal = Goal::Equate { left, right }.write(self.heap);
            self.push(Goal::Lazily { goal });
        }
        self.wake()
    }

    /// Whether the goal picks among given elements. `{X|Rest} = Set` does, but is how a loop takes a
    /// set apart, and the loop needs `Rest` at once.
    fn is_closed(&mut self, goal: Goal) -> bool {
        let sets: Vec<_> = match goal {
            Goal::Algebra { constraint } => self.heap.arguments(constraint).collect(),
            _ => Vec::new(),
        };
        let mut shape = |term| {
            let term = self.heap.canonical(term);
            let (mut rest, mut is_single) = (term, false);
            while !rest.known_ground() && self.heap.kind(rest).is_some() {
                (is_single, rest) = (rest == term, self.heap.arg(rest, 1));
            }
            (rest.is_var(), is_single)
        };
        match goal {
            Goal::In { aggregate, .. } => !shape(aggregate).0,
            Goal::Equate { left, right } => match [left, right].map(shape) {
                [(true, _), (true, _)] => false,
                sides => !sides.contains(&(true, true)),
            },
            _ => sets.into_iter().all(|set| !shape(set).0),
        }
    }

    fn postpone(&mut self, goal: Cell) {
        watch_variables(self.heap, goal);
        self.solver.speculation.work += POSTPONEMENT;
        let (earlier, watches_all) = match *self.solver.store.stage() {
            Stage::Postponing { goals, watches_all } => (goals, watches_all),
            _ => (Cell::NIL, false),
        };
        let goals = self.heap.cons(goal, earlier);
        self.solver.store.maps().stage = Stage::Postponing { goals, watches_all };
    }

    /// Oldest first.
    pub(super) fn take_postponed(&mut self) -> Vec<Cell> {
        let Some(goals) = self.solver.store.postponed() else { return Vec::new() };
        self.solver.store.maps().stage = Stage::Idle;
        let mut goals: Vec<_> = self.heap.items(goals).collect();
        goals.reverse();
        goals
    }

    /// Called while goals are postponed, with what unification has left pending.
    #[cold]
    pub(in crate::solver) fn note_pending(&mut self, woken: &[Var], equations: &[(Cell, Cell)]) {
        if self.solver.is_on_trial() {
            let mut sides = equations.iter().flat_map(|&(left, right)| [left, right]);
            if !woken.is_empty() || sides.any(|side| self.solver.might_change(self.heap, side)) {
                self.solver.speculation.trial = Trial::Spoilt;
            }
        }
        for var in woken {
            watch_variables(self.heap, var.cell());
        }
    }
}
