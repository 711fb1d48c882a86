//! Two sets, or two compact lists, with one tail.
//!
//! Their unifiers give that tail some elements and a new tail: `S = {k|S}` comes to `S = {k|N}`. By
//! absorption it makes no difference whether `N` holds `k` too, so a later equation would find each
//! of its solutions twice. The solver therefore adds that `N` does not. That loses no value of `S`,
//! and an answer need not show it as long as nothing but `S` has `N` in it.

use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Heap, Kind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

impl Run<'_> {
    /// The sides with a new variable for their common tail, if they have one that is in no element.
    /// Nothing else can see that variable until it has been tightened.
    pub(super) fn with_own_tail(&mut self, kind: Kind, sides: [Cell; 2]) -> Option<[Cell; 2]> {
        let [tail, other] = sides.map(|side| self.heap.tail(kind, side));
        let var = tail
            .as_var()
            .filter(|_| tail == other && kind != Kind::Bag && !self.mode.is_isolated)?;
        let elements = sides.map(|side| self.heap.stored_elements(kind, side).0);
        if elements.iter().flatten().any(|&element| self.heap.occurs(var, element)) {
            return None;
        }
        let own = self.new_tail(kind);
        self.push(Goal::Equal { left: tail, right: own });
        self.push(Goal::Tighten { aggregate: own });
        Some(elements.map(|elements| {
            let side = self.heap.written_aggregate(kind, &elements, own);
            self.heap.canonical(side)
        }))
    }

    /// Keeps out of an aggregate's new tail what the aggregate would absorb.
    pub(in crate::solver) fn tighten(&mut self, aggregate: Cell) -> Verdict {
        let Some(kind) = self.heap.kind(aggregate) else { return Verdict::Holds };
        let (elements, tail) = self.heap.stored_elements(kind, aggregate);
        let Some(var) = tail.as_var() else { return Verdict::Holds };
        self.solver.store.watchers_mut(var).is_made_up = true;
        for &element in absorbed(kind, &elements).iter().rev() {
            let goal = match kind {
                Kind::Set => Goal::Nin { element, aggregate: tail },
                _ => Goal::Neq { left: tail, right: self.heap.with(kind, element, tail) },
            };
            self.push(goal);
        }
        Verdict::Holds
    }

    /// Leaves out of an answer what `tighten` added, where it makes no difference to `term`.
    pub(in crate::solver) fn drop_tightenings(&mut self, term: Cell, goals: &mut Vec<Goal>) {
        let is_made_up = |var: &Var| self.solver.store.watchers(*var).is_made_up;
        let tightenings: Vec<_> = goals
            .iter()
            .map(|&goal| as_tightening(self.heap, goal).filter(|(tail, _)| is_made_up(tail)))
            .collect();
        if tightenings.iter().all(Option::is_none) {
            return;
        }
        let mut shown = vec![term];
        for (&goal, tightening) in goals.iter().zip(&tightenings) {
            match (goal, tightening) {
                (_, Some((_, element))) => shown.push(*element),
                (Goal::Kernel { kernel, .. }, _) => shown.push(kernel),
                (Goal::In { element, aggregate }, _)
                    if aggregate.is_var() && self.heap.is_ground(element) =>
                {
                    // A member that the tail is known not to have is another one.
                    let has_open =
                        |it: &(Var, Cell)| it.0.cell() == aggregate && !it.1.known_ground();
                    shown.extend(tightenings.iter().flatten().any(has_open).then_some(aggregate));
                }
                _ => shown.extend(goal.as_written(self.heap)),
            }
        }
        let shown = self.heap.list(&shown);
        let shown = self.heap.canonical(shown);
        let absorbed = absorbed_everywhere(self.heap, shown);
        let mut tightenings = tightenings.into_iter();
        goals.retain(|_| {
            !tightenings.next().flatten().is_some_and(|(tail, element)| {
                let element = self.heap.canonical(element);
                absorbed.get(&tail).is_some_and(|all| self.heap.is_among(element, all))
            })
        });
    }
}

fn absorbed(kind: Kind, elements: &[Cell]) -> &[Cell] {
    match kind {
        Kind::Set => elements,
        Kind::CList => &elements[elements.len() - 1..],
        _ => &[],
    }
}

/// The tail and the element, if the goal has the form of a tightening.
fn as_tightening(heap: &Heap, goal: Goal) -> Option<(Var, Cell)> {
    match goal {
        Goal::Nin { element, aggregate } => Some((aggregate.as_var()?, element)),
        Goal::Neq { left, right } => {
            let (element, _) = heap.link(Kind::CList, right).filter(|link| link.1 == left)?;
            Some((left.as_var()?, element))
        }
        _ => None,
    }
}

/// For each variable of a canonical term, what is absorbed at every place where it occurs, in order.
fn absorbed_everywhere(heap: &Heap, term: Cell) -> FxHashMap<Var, Vec<Cell>> {
    let (mut common, mut seen) = (FxHashMap::<Var, Vec<Cell>>::default(), FxHashSet::default());
    let mut waiting = vec![term];
    while let Some(term) = waiting.pop() {
        if term.known_ground() || !seen.insert(term) {
            continue;
        }
        let (mut end, mut here) = (term, Vec::new());
        if let Some(kind @ (Kind::Set | Kind::CList)) = heap.kind(term) {
            let elements;
            (elements, end) = heap.stored_elements(kind, term);
            here.extend(absorbed(kind, &elements));
            heap.sort_canonical(&mut here, false);
            waiting.extend(elements);
        }
        match end.as_var() {
            Some(var) => common
                .entry(var)
                .or_insert_with(|| here.clone())
                .retain(|&it| heap.is_among(it, &here)),
            None => waiting.extend(heap.arguments(end)),
        }
    }
    common
}
