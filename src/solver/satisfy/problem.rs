//! From the postponed goals and the store to a SAT problem.

use super::budget::{Budget, Limited};
use super::circuit::Wire;
use super::cliques::Graph;
use super::domains::{Domains, contents};
use super::encoding::{Bound, Encoder};
use super::models::Models;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind, Var, atom};
use rustc_hash::FxHashMap;

/// Smaller cliques are counted quickly enough by their clauses.
const MIN_COUNTED: usize = 5;

#[derive(Default)]
pub(super) struct Problem {
    /// All the goals, in the order to solve them in.
    pub goals: Vec<Cell>,
    /// Nothing, if no variable is finite.
    pub models: Option<Models>,
    /// The finite variables, in the order of a model.
    pub variables: Vec<Cell>,
    /// The term of each `Value`.
    pub values: Vec<Cell>,
    /// The goals that a model may fail.
    pub inexact: Vec<Cell>,
}

impl Run<'_> {
    /// The two sides of a goal `X in Ground`.
    pub(super) fn as_domain(&mut self, goal: Cell) -> Option<(Var, Cell)> {
        let Goal::In { element, aggregate } = Goal::read(self.heap, goal) else { return None };
        element.as_var().zip(self.heap.ground(aggregate))
    }

    pub(super) fn relax(&mut self, goals: &[Cell], mut budget: Budget) -> Limited<Problem> {
        let all = self.heap.list(goals);
        let stored = self.reached_from(all).into_iter().map(|it| it.term(self.heap));
        let stored: Vec<_> = stored.map(|goal| whole(self.heap, goal)).collect();
        let (goals, loose) = self.without_loose(goals, &stored);
        // One walk, because the goals may share large terms.
        let everything = self.heap.list(&[&goals[..], &stored].concat());
        self.heap.canonical(everything);

        let mut problem = Problem { goals: [&goals[..], &loose].concat(), ..Problem::default() };
        let domains = Domains::of(self.heap, &goals, &mut budget)?;
        if domains.finite.is_empty() {
            return Ok(problem);
        }
        problem.variables = domains.finite.keys().map(|var| var.cell()).collect();
        let (mut encoder, mut graph) = (Encoder::new(self.heap, domains, budget), Graph::default());
        for goal in goals {
            encoder.approximated = false;
            encoder.require(goal, &mut graph)?;
            problem.inexact.extend(encoder.approximated.then_some(goal));
        }
        for goal in stored {
            encoder.require(goal, &mut graph)?;
        }

        let cliques = graph.cliques();
        let without_loss = graph.without_loss(&cliques, &encoder.circuit);
        let groups =
            cliques.iter().filter(|it| it.len() > 2).map(|it| graph.group(it, &mut encoder));
        let mut groups = groups.collect::<Limited<Vec<_>>>()?;
        groups.retain(|group| group.len() >= MIN_COUNTED);
        encoder.circuit.require_choices();
        let bytes = self.solver.speculation.search_bytes.clone();
        problem.models = Some(Models::new(&encoder.circuit, &groups, &without_loss, bytes));
        problem.values = encoder.values.terms;
        Ok(problem)
    }

    /// Sets apart each `X in Ground` that cannot fail, because `X` has more values than it has
    /// disequalities and is in nothing else. The ordinary solver lists those values faster.
    fn without_loose(&mut self, goals: &[Cell], stored: &[Cell]) -> (Vec<Cell>, Vec<Cell>) {
        let is_flat = |term: Cell| term.is_var() || term.known_ground();
        let mut losses = FxHashMap::<Var, usize>::default();
        let mut domains = FxHashMap::<Var, usize>::default();
        for &goal in goals.iter().chain(stored) {
            if let Some((var, _)) = self.as_domain(goal) {
                *domains.entry(var).or_default() += 1;
                continue;
            }
            let loss = match Goal::read(self.heap, goal) {
                Goal::Neq { left, right } if is_flat(left) && is_flat(right) => 1,
                _ => usize::MAX,
            };
            for var in self.heap.variables(goal) {
                let total = losses.entry(var).or_default();
                *total = total.saturating_add(loss);
            }
        }
        goals.iter().partition(|&&goal| {
            self.as_domain(goal).is_none_or(|(var, aggregate)| {
                let size = match self.heap.kind(aggregate) {
                    Some(Kind::Set) => self.heap.parts(Kind::Set, aggregate).ground.len(self.heap),
                    _ => self.distinct(contents(self.heap, aggregate).0).len(),
                };
                domains[&var] > 1 || size <= losses.get(&var).copied().unwrap_or(0)
            })
        })
    }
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
            Goal::Algebra { constraint } => self.relation(constraint)?,
            _ => return Ok(()),
        };
        self.circuit.require(wire);
        Ok(())
    }

    /// Of the algebra, only inclusion is encoded.
    fn relation(&mut self, constraint: Cell) -> Limited<Wire> {
        let Some([part, whole]) = self.heap.matching(constraint, atom::SUBSET) else {
            return Ok(self.unknown(Bound::Possibly));
        };
        let elements = contents(self.heap, part).0.into_iter();
        let members = elements.map(|element| self.member(element, whole, Bound::Possibly));
        let members = members.collect::<Limited<Vec<_>>>()?;
        Ok(self.circuit.and(members))
    }

    fn require_different(&mut self, a: Cell, b: Cell, graph: &mut Graph) -> Limited<()> {
        let equal = self.equal(a, b, Bound::Certainly)?;
        self.circuit.require(!equal);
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
