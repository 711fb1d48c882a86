//! A component, read as a question about which elements are in which sets.
//!
//! The *sets* are the variables that an argument of the algebra ends in. Every other variable can
//! still take its most general value. So two terms that are not identical become equal only where
//! sets inside them do, or where two *elements*, the terms that might be in a set, are equal.

use super::relation::{Breaches, Constraint, EMPTY, Membership, UNEQUAL};
use crate::solver::aggregates::{Difference, Pairs};
use crate::solver::component::Component;
use crate::solver::{Goal, Run, Stop};
use crate::term::{Cell, Kind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ElementId(pub usize);

#[derive(Clone, Copy)]
pub(super) struct SetId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SetTermId(pub usize);

/// Two elements, the earlier first.
pub(super) type ElementPair = [ElementId; 2];

pub(super) struct Element {
    pub term: Cell,
    /// Whether what the sets hold could make it equal to another element.
    pub is_sensitive: bool,
    /// Whether no variable in it is a set or has a member, so that it is not sensitive and can be
    /// on no membership cycle.
    pub is_plain: bool,
}

/// A set term: its elements in order, and its tail unless that is `{}`.
pub(super) struct SetTerm {
    pub term: Cell,
    pub listed: Vec<ElementId>,
    pub tail: Option<SetId>,
}

/// A relation between set terms.
pub(super) struct Law {
    pub breaches: Breaches,
    pub terms: Vec<SetTermId>,
}

pub(super) fn breaches(laws: &[Law]) -> impl Iterator<Item = (&Law, &'static [Membership])> {
    laws.iter().flat_map(|law| law.breaches.iter().map(move |&breach| (law, breach)))
}

/// Some element must break one of the laws, unless the pair are equal.
pub(super) struct Demand {
    pub laws: Vec<Law>,
    pub unless: Option<ElementPair>,
    /// Whether a new atom does, so that no element has to.
    pub is_met: bool,
}

pub(super) struct KnownSize {
    pub term: SetTermId,
    pub size: usize,
    /// Whether it is small, and only elements can be in the set. The others are left to arithmetic.
    pub is_counted: bool,
}

#[derive(Default)]
pub(super) struct Problem {
    pub sets: Vec<Var>,
    pub elements: Vec<Element>,
    pub terms: Vec<SetTerm>,
    /// No element breaks these.
    pub laws: Vec<Law>,
    pub demands: Vec<Demand>,
    pub sizes: Vec<KnownSize>,
    pub memberships: Vec<(ElementId, SetId, bool)>,
    /// The terms that the store keeps apart.
    unequal: Vec<(Cell, Cell)>,
    set_ids: FxHashMap<Var, SetId>,
    term_ids: FxHashMap<Cell, SetTermId>,
    /// By hash and first variable.
    element_ids: FxHashMap<(u32, Option<Var>), Vec<ElementId>>,
}

impl Problem {
    /// `sets` are those variables on the component's boundary that are sets.
    pub fn of(run: &mut Run, component: &Component, sets: &[Var]) -> Result<Problem, Stop> {
        let mut problem = Problem::default();
        let constraints = component.goals.iter().filter_map(|&goal| Constraint::of(run.heap, goal));
        let constraints: Vec<_> = constraints.collect();
        let tails = constraints.iter().flat_map(|constraint| constraint.tails(run.heap));
        for tail in tails.chain(sets.iter().copied()) {
            problem.set_ids.entry(tail).or_insert_with(|| {
                problem.sets.push(tail);
                SetId(problem.sets.len() - 1)
            });
        }
        for Constraint { relation, holds, arguments, size } in constraints {
            let terms = arguments.into_iter().map(|set| problem.set_term(run, set)).collect();
            let law = Law { breaches: relation.breaches(), terms };
            match (size, holds) {
                (Some(size), _) => {
                    let (term, size) = (law.terms[0], size.as_count().unwrap_or(usize::MAX));
                    problem.sizes.push(KnownSize { term, size, is_counted: false });
                }
                (_, true) => problem.laws.push(law),
                (_, false) => {
                    problem.demands.push(Demand { laws: vec![law], unless: None, is_met: false })
                }
            }
        }
        for &goal in &component.goals {
            problem.afford(run, 0)?;
            problem.add(run, goal);
        }
        for index in 0..problem.unequal.len() {
            problem.afford(run, 0)?;
            let (left, right) = problem.unequal[index];
            if problem.is_sensitive(run, left) || problem.is_sensitive(run, right) {
                problem.keep_apart(run, left, right, None);
            }
        }
        problem.keep_elements_apart(run)?;
        Ok(problem)
    }

    /// Checks the limits against the parts that can be quadratic in the size of the store.
    fn afford(&self, run: &Run, pairs: usize) -> Result<(), Stop> {
        let demands = self.demands.len() * 2 * (size_of::<Demand>() + size_of::<Law>());
        run.solver
            .alarm
            .afford(demands + (self.unequal.len() + pairs) * 2 * size_of::<ElementPair>())
    }

    pub fn set(&self, term: Cell) -> Option<SetId> {
        self.set_ids.get(&term.as_var()?).copied()
    }

    fn add(&mut self, run: &mut Run, goal: Goal) {
        match goal {
            Goal::Neq { left, right } | Goal::Unequal { left, right, .. } => {
                self.unequal.push((left, right));
            }
            Goal::In { element, aggregate } | Goal::Nin { element, aggregate } => {
                let is_in = matches!(goal, Goal::In { .. });
                if let Some(set) = self.set(aggregate) {
                    let element = self.element(run, element);
                    self.memberships.push((element, set, is_in));
                } else if !is_in {
                    match aggregate.as_var() {
                        Some(var) => {
                            let members = run.members(var).into_iter();
                            self.unequal.extend(members.map(|member| (element, member)));
                        }
                        None => {
                            for goal in run.as_disequalities(element, aggregate) {
                                self.add(run, goal);
                            }
                        }
                    }
                }
            }
            _ => {}
        }
    }

    /// Comparing two elements can bring in more, from inside them.
    fn keep_elements_apart(&mut self, run: &mut Run) -> Result<(), Stop> {
        let (mut next, mut sensitive) = (0, Vec::new());
        while let Some(&Element { term, is_sensitive, .. }) = self.elements.get(next) {
            self.afford(run, 0)?;
            let earlier = if is_sensitive { (0..next).collect() } else { sensitive.clone() };
            for other in earlier {
                let pair = [ElementId(other), ElementId(next)];
                self.keep_apart(run, self.elements[other].term, term, Some(pair));
            }
            sensitive.extend(is_sensitive.then_some(next));
            next += 1;
        }
        Ok(())
    }

    /// Demands that two terms differ, if they might not even though all elements do.
    fn keep_apart(&mut self, run: &mut Run, left: Cell, right: Cell, unless: Option<ElementPair>) {
        let (mut pairs, mut sets, mut others) = (Pairs::of(left, right), Vec::new(), Vec::new());
        loop {
            match run.next_difference(&mut pairs) {
                Difference::None => break,
                Difference::Certain => return,
                Difference::Open(a, b)
                    if !self.is_sensitive(run, a) && !self.is_sensitive(run, b) =>
                {
                    return;
                }
                Difference::Open(a, b) if self.is_set_term(run, a) && self.is_set_term(run, b) => {
                    sets.push([a, b]);
                }
                Difference::Open(a, b) => {
                    let is_tail = |tail, set| run.heap.tail(Kind::Set, set) == tail;
                    if (a.is_var() || b.is_var()) && !is_tail(a, b) && !is_tail(b, a) {
                        return;
                    }
                    others = vec![a, b];
                }
            }
        }
        // Other aggregates that are not identical differ as long as their parts do.
        for &aggregate in &others {
            let kind = run.heap.kind(aggregate).unwrap_or(Kind::Set);
            let (mut parts, tail) = run.heap.stored_elements(kind, aggregate);
            parts.extend(tail.as_var().map_or(vec![tail], |var| run.members(var)));
            for part in parts {
                self.element(run, part);
            }
        }
        if others.is_empty() {
            let law = |sets: [Cell; 2]| Law {
                breaches: UNEQUAL,
                terms: sets.map(|set| self.set_term(run, set)).to_vec(),
            };
            let laws = sets.into_iter().map(law).collect();
            self.demands.push(Demand { laws, unless, is_met: false });
        }
    }

    fn is_set_term(&self, run: &Run, term: Cell) -> bool {
        let tail = run.heap.tail(Kind::Set, term);
        tail == EMPTY || self.set(tail).is_some()
    }

    /// A tail's members count because a set that lists one of them is that tail.
    fn is_sensitive(&self, run: &Run, term: Cell) -> bool {
        run.heap.variables(term).iter().any(|var| self.set_ids.contains_key(var))
            || run.set_tails(term).into_iter().any(|tail| run.has_members(tail))
    }

    fn set_term(&mut self, run: &mut Run, term: Cell) -> SetTermId {
        if let Some(&id) = self.term_ids.get(&term) {
            return id;
        }
        let (elements, tail) = run.heap.stored_elements(Kind::Set, term);
        let mut listed: Vec<_> = elements.into_iter().map(|term| self.element(run, term)).collect();
        listed.sort_unstable();
        let id = SetTermId(self.terms.len());
        self.terms.push(SetTerm { term, listed, tail: self.set(tail) });
        self.term_ids.insert(term, id);
        id
    }

    fn element(&mut self, run: &mut Run, term: Cell) -> ElementId {
        let term = run.reduced(term);
        self.find(run, term).unwrap_or_else(|| {
            let id = ElementId(self.elements.len());
            let variables = run.heap.variables(term);
            let has_inside = |var: &Var| self.set_ids.contains_key(var) || run.has_members(*var);
            let is_plain = !variables.iter().any(has_inside);
            let is_sensitive = !is_plain && self.is_sensitive(run, term);
            self.elements.push(Element { term, is_sensitive, is_plain });
            // No term is inside one of its own members.
            let inside = variables.iter().filter_map(|var| self.set_ids.get(var));
            self.memberships.extend(inside.map(|&set| (id, set, false)));
            self.element_ids.entry(key(run, term)).or_default().push(id);
            id
        })
    }

    fn find(&self, run: &Run, reduced: Cell) -> Option<ElementId> {
        let is_it = |id: &ElementId| run.heap.compare_canonical(self.term(*id), reduced).is_eq();
        self.element_ids.get(&key(run, reduced))?.iter().copied().find(is_it)
    }

    pub fn term(&self, element: ElementId) -> Cell {
        self.elements[element.0].term
    }

    pub fn element_ids(&self) -> impl Iterator<Item = ElementId> + use<> {
        (0..self.elements.len()).map(ElementId)
    }

    /// Whether, as long as all elements differ, where one goes makes no difference to the others.
    pub fn is_pointwise(&self) -> bool {
        self.counted().next().is_none()
            && self.demands.iter().all(|demand| demand.is_met)
            && self.elements.iter().all(|element| element.is_plain)
    }

    pub fn has_open_listed(&self) -> bool {
        self.terms.iter().flat_map(|term| &term.listed).any(|&it| !self.term(it).known_ground())
    }

    pub fn counted(&self) -> impl Iterator<Item = &KnownSize> {
        self.sizes.iter().filter(|size| size.is_counted)
    }

    /// The pairs of elements that could be equal, as far as a quick look can tell.
    pub fn unifiable(&self, run: &mut Run) -> Result<Vec<ElementPair>, Stop> {
        let mut apart = FxHashSet::default();
        for &(left, right) in &self.unequal {
            let [left, right] = [left, right].map(|side| run.reduced(side));
            if let (Some(a), Some(b)) = (self.find(run, left), self.find(run, right)) {
                apart.insert([a.min(b), a.max(b)]);
            }
        }
        let could_be = |run: &Run, set: Cell, other: Cell| {
            let end = run.heap.tail(Kind::Set, other);
            self.set(set).is_none() || end == EMPTY || end.is_var()
        };
        let mut pairs = Vec::new();
        for a in self.element_ids().filter(|&a| !self.term(a).known_ground()) {
            self.afford(run, pairs.len())?;
            for b in self.element_ids().filter(|&b| a < b || self.term(b).known_ground()) {
                let (pair, left, right) = ([a.min(b), a.max(b)], self.term(a), self.term(b));
                if !apart.contains(&pair)
                    && could_be(run, left, right)
                    && could_be(run, right, left)
                    && run.may_unify(left, right)
                {
                    pairs.push(pair);
                }
            }
        }
        Ok(pairs)
    }
}

fn key(run: &Run, term: Cell) -> (u32, Option<Var>) {
    (run.heap.hash(term), run.heap.variables(term).first().copied())
}
