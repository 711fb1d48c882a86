//! Putting goals off, and knowing what they might yet change.
//!
//! Every variable that a postponed goal could bind has its watch bit set. So a term without watched
//! variables looks the same in each solution of those goals, and a computation that wakes nothing
//! goes the same way in each.

use crate::solver::nested::Ending;
use crate::solver::store::Postponed;
use crate::solver::{Goal, Run, Solver, Stop, Verdict, theory};
use crate::term::{Cell, Heap, Var};
use std::ops::ControlFlow;

/// The least work, counted in calls, between two looks at whether the postponed goals can hold.
const MIN_INTERVAL: usize = 1024;
/// The calls that postponing a goal counts for.
const POSTPONEMENT: usize = 64;
/// A look may make one choice for this many calls.
const CALLS_PER_CHOICE: usize = 32;

/// What backtracking does not undo.
#[derive(Default)]
pub(in crate::solver) struct Speculation {
    trial: TrialState,
    work: usize,
    /// How often `MIN_INTERVAL` has been doubled.
    doublings: u32,
    /// Whether the last look found that the goals cannot hold.
    refuted: bool,
}

/// A run of a condition, in the hope that it does not depend on the postponed goals.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum TrialState {
    #[default]
    None,
    Clean,
    Spoilt,
}

impl Solver {
    /// The theories' constraints that are there already wait too, if a binding wakes them.
    pub fn begin_satisfy(&mut self) {
        self.speculation = Speculation::default();
        if self.store.0.as_ref().is_some_and(|maps| maps.has_theories) {
            self.start_postponing();
            self.hold();
        }
    }

    fn start_postponing(&mut self) -> &mut Postponed {
        self.store
            .maps()
            .postponed
            .get_or_insert(Postponed { goals: Cell::NIL, watches_all: false })
    }

    #[inline]
    pub fn is_postponing(&self) -> bool {
        self.store.postponed().is_some()
    }

    /// Whether the postponed goals might bind this variable, or give it a member.
    pub fn might_bind(&self, heap: &mut Heap, var: Var) -> bool {
        let only_waits =
            |goal| matches!(goal, Goal::Neq { .. } | Goal::Unequal { .. } | Goal::Nin { .. });
        self.store.postponed().is_some_and(|Postponed { goals, .. }| {
            heap.is_watched(var)
                && (!self.store.suspensions_of(heap, var).all(|one| only_waits(one.goal(heap)))
                    || self.store.is_integer(var.cell())
                    || heap.occurs(var, goals))
        })
    }

    /// Whether the postponed goals might change the term, or the constraints on it.
    pub fn might_change(&self, heap: &Heap, term: Cell) -> bool {
        self.is_postponing() && heap.variables(term).into_iter().any(|var| heap.is_watched(var))
    }

    pub fn begin_trial(&mut self, heap: &mut Heap) {
        if self.store.postponed().is_some_and(|postponed| !postponed.watches_all) {
            for suspension in self.store.suspensions(heap) {
                heap.watch_all(suspension.term(heap));
            }
            self.start_postponing().watches_all = true;
        }
        self.speculation.trial = TrialState::Clean;
    }

    pub fn is_on_trial(&self) -> bool {
        self.speculation.trial != TrialState::None
    }

    pub fn is_trial_spoilt(&self) -> bool {
        self.speculation.trial == TrialState::Spoilt
    }

    /// Says whether the trial's outcome stands.
    pub fn end_trial(&mut self) -> bool {
        std::mem::take(&mut self.speculation.trial) == TrialState::Clean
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
            // A theory's own search makes no choices here, so nothing would bound it.
            let mut goals = take_postponed(run);
            goals.retain(|&goal| !matches!(Goal::read(run.heap, goal), Goal::Resume { .. }));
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

/// Whether the goal could branch in more ways now than after the postponed goals. Those ways
/// would overlap, and repeat solutions.
pub(in crate::solver) fn is_at_stake(run: &Run, goal: Cell) -> bool {
    let solver = &run.solver;
    !run.mode.is_nested && !solver.is_on_trial() && solver.might_change(run.heap, goal)
}

/// Solves a goal if that needs no choice, and otherwise puts it off if that can help. A theory's
/// constraint on unknown sets is stored, with its choices held back, and its search is put off.
pub(in crate::solver) fn lazily(run: &mut Run, written: Cell) -> Result<Verdict, Stop> {
    let goal = Goal::read(run.heap, written);
    if let Goal::Equal { left, right } = goal {
        return Ok((run.unify(left, right) && take_up_equations(run)).into());
    }
    if let Goal::Resume { .. } = goal {
        postpone(run, written);
        return Ok(Verdict::Holds);
    }
    let is_closed = is_closed(run, goal);
    let might_open = might_open_postponed(run, goal, written);
    if let (Goal::Constraint { id, term }, false, false) = (goal, is_closed, might_open) {
        run.solver.start_postponing();
        run.solver.hold();
        return Ok(theory::post(run, id, term));
    }
    if !is_closed && !is_at_stake(run, written) {
        run.push_written(written);
        return Ok(Verdict::Holds);
    }
    let ending = match might_open {
        true => Ending::GaveUp,
        false => run.search(goal, 0, |_| ControlFlow::Break(()))?,
    };
    if ending == Ending::GaveUp && is_closed {
        postpone(run, written);
    } else if ending == Ending::GaveUp {
        run.push_written(written);
        run.push(Goal::Force {});
    }
    Ok((ending != Ending::Exhausted).into())
}

/// Whether solving the goal could bring a new tail into a postponed one, which would then branch
/// on that tail and repeat its solutions.
fn might_open_postponed(run: &mut Run, goal: Goal, written: Cell) -> bool {
    let Some(Postponed { goals: postponed, .. }) = run.solver.store.postponed() else {
        return false;
    };
    let suspects: Vec<_> = match goal {
        _ if !run.heap.tail_variables(written).is_empty() => run.heap.variables(written),
        Goal::Constraint { term, .. } => {
            run.heap.arguments(term).filter_map(Cell::as_var).collect()
        }
        _ => Vec::new(),
    };
    suspects.into_iter().any(|var| run.heap.is_watched(var) && run.heap.occurs(var, postponed))
}

fn take_up_equations(run: &mut Run) -> bool {
    let mut equations = Vec::new();
    run.heap.take_pending(&mut run.solver.woken, &mut equations);
    for (left, right) in equations.into_iter().rev() {
        let goal = Goal::Equate { left, right }.write(run.heap);
        run.push(Goal::Lazily { goal });
    }
    run.wake()
}

/// Whether the goal picks among given elements. `{X|Rest} = Set` does, but is how a loop takes a
/// set apart, and the loop needs `Rest` at once.
fn is_closed(run: &mut Run, goal: Goal) -> bool {
    let sets: Vec<_> = match goal {
        Goal::Constraint { term, .. } => run.heap.arguments(term).collect(),
        _ => Vec::new(),
    };
    let mut shape = |term| {
        let term = run.heap.canonical(term);
        let (mut rest, mut is_single) = (term, false);
        while !rest.known_ground() && run.heap.kind(rest).is_some() {
            (is_single, rest) = (rest == term, run.heap.arg(rest, 1));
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

fn postpone(run: &mut Run, goal: Cell) {
    run.heap.watch_all(goal);
    run.solver.speculation.work += POSTPONEMENT;
    let postponed = run.solver.start_postponing();
    postponed.goals = run.heap.cons(goal, postponed.goals);
}

/// Oldest first.
pub(super) fn take_postponed(run: &mut Run) -> Vec<Cell> {
    let Some(Postponed { goals, .. }) = run.solver.store.postponed() else { return Vec::new() };
    run.solver.store.maps().postponed = None;
    let mut goals: Vec<_> = run.heap.items(goals).collect();
    goals.reverse();
    goals
}

/// Called while goals are postponed, with what unification has left pending.
#[cold]
pub(in crate::solver) fn note_pending(run: &mut Run, woken: &[Var], equations: &[(Cell, Cell)]) {
    if run.solver.is_on_trial() {
        let mut sides = equations.iter().flat_map(|&(left, right)| [left, right]);
        if !woken.is_empty() || sides.any(|side| run.solver.might_change(run.heap, side)) {
            run.solver.speculation.trial = TrialState::Spoilt;
        }
    }
    for var in woken {
        run.heap.watch_all(var.cell());
    }
}
