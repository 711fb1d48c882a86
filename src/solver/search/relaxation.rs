//! From the postponed goals and the store to a SAT problem.

use super::budget::{Budget, Limited};
use super::cliques::Graph;
use super::domains::{Domains, contents};
use super::encoding::{Bound, Encoder};
use super::finite::Formula;
use super::hall::Matching;
use super::labelling::Labelling;
use crate::solver::sat::{Models, Sat, Wire};
use crate::solver::{Goal, Run, theory};
use crate::term::{Cell, Heap, Kind, Var};
use rustc_hash::FxHashMap;

/// Smaller cliques are counted quickly enough by their clauses.
const MIN_COUNTED: usize = 5;

#[derive(Default)]
pub(super) struct Relaxation {
    /// All the goals, in the order to solve them in.
    pub goals: Vec<Cell>,
    /// Nothing, if no variable is finite.
    pub labelling: Option<Labelling>,
    /// The finite variables, in the order of a model.
    pub variables: Vec<Cell>,
    /// The term of each `ValueId`.
    pub values: Vec<Cell>,
    /// The goals that a model may fail.
    pub inexact: Vec<Cell>,
}

/// The two sides of a goal `X in Ground`.
pub(in crate::solver) fn as_domain(run: &mut Run, goal: Cell) -> Option<(Var, Cell)> {
    let Goal::In { element, aggregate } = Goal::read(run.heap, goal) else { return None };
    element.as_var().zip(run.heap.ground(aggregate))
}

pub(super) fn relax(run: &mut Run, goals: &[Cell], mut budget: Budget) -> Limited<Relaxation> {
    let all = run.heap.list(goals);
    let stored = run.reached_from(all).into_iter().map(|it| it.term(run.heap));
    let stored: Vec<_> = stored.map(|goal| whole(run.heap, goal)).collect();
    let (goals, loose) = without_loose(run, goals, &stored);
    // One walk, because the goals may share large terms.
    let everything = run.heap.list(&[&goals[..], &stored].concat());
    run.heap.canonical(everything);

    let mut problem = Relaxation { goals: [&goals[..], &loose].concat(), ..Relaxation::default() };
    let domains = Domains::of(run.heap, &goals, &mut budget)?;
    if domains.finite.is_empty() {
        return Ok(problem);
    }
    problem.variables = domains.finite.keys().map(|var| var.cell()).collect();
    let (mut encoder, mut graph) = (Encoder::new(run.heap, domains, budget), Graph::default());
    for goal in goals {
        encoder.approximated = false;
        encoder.require(goal, &mut graph)?;
        problem.inexact.extend(encoder.approximated.then_some(goal));
    }
    for goal in stored {
        encoder.require(goal, &mut graph)?;
    }

    let cliques = graph.cliques();
    let without_loss = graph.without_loss(&cliques, &encoder.formula);
    let groups = cliques.iter().filter(|it| it.len() > 2).map(|it| graph.group(it, &mut encoder));
    let mut groups = groups.collect::<Limited<Vec<_>>>()?;
    groups.retain(|group| group.len() >= MIN_COUNTED);
    encoder.formula.finish();
    let Formula { circuit, domains, .. } = encoder.formula;
    let watched = domains.iter().flatten().map(|candidate| candidate.1);
    let watched: Vec<_> = watched.chain(groups.iter().flatten().flatten().map(|it| it.1)).collect();
    let sat = Sat::new(&circuit, &watched, &run.solver.alarm);
    let matchings = groups.into_iter().map(Matching::new).collect();
    problem.labelling = Some(Labelling::new(Models::new(sat, matchings, &without_loss), domains));
    problem.values = encoder.values.terms;
    Ok(problem)
}

/// Sets apart each `X in Ground` that cannot fail, because `X` has more values than it has
/// disequalities and is in nothing else. The ordinary solver lists those values faster.
fn without_loose(run: &mut Run, goals: &[Cell], stored: &[Cell]) -> (Vec<Cell>, Vec<Cell>) {
    let is_flat = |term: Cell| term.is_var() || term.known_ground();
    let mut losses = FxHashMap::<Var, usize>::default();
    let mut domains = FxHashMap::<Var, usize>::default();
    for &goal in goals.iter().chain(stored) {
        if let Some((var, _)) = as_domain(run, goal) {
            *domains.entry(var).or_default() += 1;
            continue;
        }
        let loss = match Goal::read(run.heap, goal) {
            Goal::Neq { left, right } if is_flat(left) && is_flat(right) => 1,
            _ => usize::MAX,
        };
        for var in run.heap.variables(goal) {
            let total = losses.entry(var).or_default();
            *total = total.saturating_add(loss);
        }
    }
    goals.iter().partition(|&&goal| {
        as_domain(run, goal).is_none_or(|(var, aggregate)| {
            let size = match run.heap.kind(aggregate) {
                Some(Kind::Set) => run.heap.parts(Kind::Set, aggregate).ground.len(run.heap),
                _ => run.distinct(contents(run.heap, aggregate).0).len(),
            };
            domains[&var] > 1 || size <= losses.get(&var).copied().unwrap_or(0)
        })
    })
}

/// A disequality as it was posted, which shows its shape better than what is left of it.
fn whole(heap: &Heap, goal: Cell) -> Cell {
    if let Goal::Unequal { whole, .. } = Goal::read(heap, goal) { whole } else { goal }
}

impl Encoder<'_> {
    /// Adds facts that the goal implies.
    fn require(&mut self, goal: Cell, graph: &mut Graph) -> Limited<()> {
        let wire = match Goal::read(self.heap, goal) {
            Goal::In { element, aggregate } => self.member(element, aggregate, Bound::Possibly)?,
            Goal::Nin { element, aggregate } => {
                !self.member(element, aggregate, Bound::Certainly)?
            }
            Goal::Neq { left, right } => return self.require_different(left, right, graph),
            Goal::Equate { left, right } => {
                for (side, other) in [(left, right), (right, left)] {
                    let elements = self.kept_apart(side, other);
                    for (position, &element) in elements.iter().enumerate() {
                        for &earlier in &elements[..position] {
                            self.require_different(element, earlier, graph)?;
                        }
                    }
                }
                self.equal(left, right, Bound::Possibly)?
            }
            Goal::Constraint { id, term } => {
                self.inclusion(theory::inclusion(self.heap, id, term))?
            }
            _ => return Ok(()),
        };
        self.formula.require(wire);
        Ok(())
    }

    fn inclusion(&mut self, sides: Option<[Cell; 2]>) -> Limited<Wire> {
        let Some([part, whole]) = sides else { return Ok(self.unknown(Bound::Possibly)) };
        let elements = contents(self.heap, part).0.into_iter();
        let members = elements.map(|element| self.member(element, whole, Bound::Possibly));
        let members = members.collect::<Limited<Vec<_>>>()?;
        Ok(self.formula.circuit.and(members))
    }

    fn require_different(&mut self, a: Cell, b: Cell, graph: &mut Graph) -> Limited<()> {
        let equal = self.equal(a, b, Bound::Certainly)?;
        self.formula.require(!equal);
        graph.note_different(self, a, b);
        Ok(())
    }

    /// The elements of one side of an equation, if a ground other side makes them all different.
    fn kept_apart(&self, side: Cell, other: Cell) -> Vec<Cell> {
        let kind = self.heap.kind(side).filter(|_| other.known_ground() && !side.known_ground());
        let Some(kind) = kind.filter(|kind| kind.is_unordered()) else { return Vec::new() };
        let [(elements, tail), (values, _)] =
            [side, other].map(|it| self.heap.stored_elements(kind, it));
        let are_apart = match kind {
            Kind::Set => !tail.is_var() && elements.len() == values.len(),
            _ => values.is_sorted_by(|&a, &b| self.heap.compare_canonical(a, b).is_lt()),
        };
        if are_apart { elements } else { Vec::new() }
    }
}
