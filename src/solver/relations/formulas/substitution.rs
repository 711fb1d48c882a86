//! Putting terms in the place of a formula's variables, without binding any.

use super::view::{FormulaView, Quantified, Signed};
use crate::solver::Run;
use crate::solver::counting::{Count, CountConstraint};
use crate::term::{Cell, Heap, Kind, Var, atom};
use rustc_hash::{FxHashMap, FxHashSet};

/// A quantifier over a longer one stays a constraint.
const LONGEST_RANGE: i64 = 1 << 22;

pub(super) type Bindings = Vec<(Var, Cell)>;

/// A copy in which `replace` has been given the subterms, outermost first. It imposes no tail sort.
fn rewritten(
    heap: &mut Heap,
    term: Cell,
    skips_ground: bool,
    mut replace: impl FnMut(&Heap, Cell) -> Option<Cell>,
) -> Cell {
    let (mut tasks, mut done) = (vec![(heap.deref(term), false)], Vec::new());
    let mut shared = FxHashMap::default();
    while let Some((term, is_ready)) = tasks.pop() {
        if is_ready {
            let start = done.len() - heap.slots(term).len();
            let is_same = heap.arguments(term).eq(done[start..].iter().copied());
            let new = if is_same { term } else { heap.like(term, &done[start..]) };
            done.truncate(start);
            done.push(new);
            shared.insert(term, new);
        } else if let Some(new) = replace(heap, term).or_else(|| shared.get(&term).copied()) {
            done.push(new);
        } else if term.is_compound() && !(skips_ground && term.known_ground()) {
            tasks.push((term, true));
            tasks.extend(heap.arguments(term).rev().map(|it| (it, false)));
        } else {
            done.push(term);
        }
    }
    done[0]
}

/// Of two bindings of one variable, the first counts.
pub(crate) fn substitute(heap: &mut Heap, term: Cell, bindings: &[(Var, Cell)]) -> Cell {
    let index: Option<FxHashMap<_, _>> =
        (bindings.len() > 8).then(|| bindings.iter().rev().copied().collect());
    rewritten(heap, term, true, |_, term| {
        let var = term.as_var()?;
        match &index {
            Some(index) => index.get(&var).copied(),
            None => bindings.iter().find(|it| it.0 == var).map(|it| it.1),
        }
    })
}

/// New variables for those of a term.
pub(super) fn renaming(heap: &mut Heap, term: Cell) -> Bindings {
    heap.variables(term).into_iter().map(|var| (var, heap.new_var())).collect()
}

/// With `X` for each `#(X)`, and `X in Domain` for `[#(X)] ins Domain`, as a user would write them.
pub(crate) fn without_marks(heap: &mut Heap, literal: Cell) -> Cell {
    let literal = rewritten(heap, literal, false, |heap, term| {
        heap.matching(term, atom::HASH)
            .map(|[it]| it)
            .filter(|&it| it.is_var() || heap.is_integer(it))
    });
    match heap.matching(literal, atom::INS) {
        Some([list, domain]) => heap.structure(atom::IN, &[heap.arg(list, 0), domain]),
        None => literal,
    }
}

fn local_variables(heap: &Heap, formula: Cell) -> Vec<Var> {
    let (mut waiting, mut locals) = (vec![Signed::of(formula)], Vec::new());
    while let Some(view) = waiting.pop().map(|it| it.view(heap)) {
        waiting.extend(view.parts());
        locals.extend(match view {
            FormulaView::Quantifier { over, .. } | FormulaView::Comprehension { over, .. } => {
                heap.variables(over.pattern)
            }
            FormulaView::Let { variables, .. } => heap.variables(variables),
            _ => Vec::new(),
        });
    }
    locals
}

pub(crate) fn free_variables(heap: &Heap, formula: Cell) -> Vec<Var> {
    let locals: FxHashSet<_> = local_variables(heap, formula).into_iter().collect();
    heap.variables(formula).into_iter().filter(|it| !locals.contains(it)).collect()
}

/// A copy that shares no local variable with another constraint.
pub(super) fn apart(heap: &mut Heap, formula: Cell) -> Cell {
    let locals = local_variables(heap, formula).into_iter();
    let bindings: Bindings = locals.map(|var| (var, heap.new_var())).collect();
    substitute(heap, formula, &bindings)
}

/// The body of `let([S], interval(Low, High, S), Body)` with the elements for `S`, if the ends are known
/// and nothing is left to be said of them in general.
pub(super) fn over_known_range(
    run: &mut Run,
    variables: Cell,
    definitions: Signed,
    body: Signed,
) -> Option<Signed> {
    let goal = run.solver.constraint(run.heap, definitions.formula);
    let arguments = goal.and_then(|it| CountConstraint::matching(run.heap, it, Count::Interval));
    let Some(&[low, high, set]) = arguments.as_deref() else { return None };
    let set = set.as_var().filter(|&it| run.heap.variables(variables) == [it])?;
    let (low, high) = (low.as_int()?, high.as_int()?);
    let result = run.heap.matching::<4>(body.formula, atom::COMPREHENSION).map(|it| it[3]);
    let is_open = |it: &Var| *it != set && Some(it.cell()) != result;
    if high - low >= LONGEST_RANGE || free_variables(run.heap, body.formula).iter().any(is_open) {
        return None;
    }
    let elements = run.heap.closed_aggregate(Kind::Set, (low..=high).map(Cell::int).collect());
    Some(body.instance(run.heap, &[(set, elements)]))
}

pub(super) enum Matched {
    Yes(Bindings),
    No,
    /// It depends on what the element's variables become.
    Maybe,
}

impl Signed {
    pub(super) fn instance(self, heap: &mut Heap, bindings: &[(Var, Cell)]) -> Signed {
        Signed { formula: substitute(heap, self.formula, bindings), ..self }
    }
}

impl Quantified {
    /// The elements that the domain lists, and the variable that it ends in.
    pub(super) fn elements(self, run: &mut Run) -> (Vec<Cell>, Option<Cell>) {
        let mut end = self.domain;
        while let Some(kind) = run.heap.kind(end) {
            end = run.heap.tail(kind, end);
        }
        (run.elements_of(self.domain), end.is_var().then_some(end))
    }

    pub(super) fn matched(self, heap: &Heap, element: Cell) -> Matched {
        let (mut waiting, mut bindings, mut is_sure) =
            (vec![(self.pattern, element)], Vec::new(), true);
        while let Some((pattern, term)) = waiting.pop() {
            match pattern.as_var() {
                Some(var) => bindings.push((var, heap.deref(term))),
                None if heap.deref(term).is_var() => is_sure = false,
                None if heap.functor(pattern) != heap.functor(term) => return Matched::No,
                None => waiting.extend(heap.arguments(pattern).zip(heap.arguments(term))),
            }
        }
        if is_sure { Matched::Yes(bindings) } else { Matched::Maybe }
    }
}
