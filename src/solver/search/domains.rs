//! Finding the finite variables: those that every solution binds to one of a few ground terms.

use super::budget::{Budget, Limited};
use crate::solver::{Goal, theory};
use crate::term::{Cell, Heap, Kind, Var};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A ground term. Equal terms have one number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ValueId(u32);

impl ValueId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(super) struct Values {
    pub terms: Vec<Cell>,
    by_hash: FxHashMap<u32, Vec<ValueId>>,
    by_cell: FxHashMap<Cell, ValueId>,
}

impl Values {
    /// The term must be known to be ground.
    pub fn intern(&mut self, heap: &Heap, term: Cell) -> ValueId {
        *self.by_cell.entry(term).or_insert_with(|| {
            let alike = self.by_hash.entry(heap.hash(term)).or_default();
            let is_equal =
                |value: &ValueId| heap.compare_canonical(self.terms[value.index()], term);
            alike.iter().copied().find(|value| is_equal(value).is_eq()).unwrap_or_else(|| {
                let value = ValueId(self.terms.len() as u32);
                alike.push(value);
                self.terms.push(term);
                value
            })
        })
    }

    pub fn term(&self, value: ValueId) -> Cell {
        self.terms[value.index()]
    }
}

/// The elements met along an aggregate's tails, and what is left at their end.
pub(super) fn contents(heap: &Heap, aggregate: Cell) -> (Vec<Cell>, Cell) {
    let (mut all, mut end) = (Vec::new(), heap.deref(aggregate));
    while let Some(kind) = heap.kind(end) {
        let elements;
        (elements, end) = heap.stored_elements(kind, end);
        all.extend(elements);
    }
    (all, end)
}

/// A term, and terms of which it equals one.
type Alternatives = (Cell, Rc<[Cell]>);

#[derive(Default)]
pub(super) struct Domains {
    pub values: Values,
    /// Each in order.
    pub finite: BTreeMap<Var, Vec<ValueId>>,
}

impl Domains {
    /// The goals must be in canonical form.
    pub fn of(heap: &mut Heap, goals: &[Cell], budget: &mut Budget) -> Limited<Domains> {
        let (mut domains, mut goals) = (Domains::default(), goals.to_vec());
        // In `X in [Y,Z]`, the domain of `X` has to wait for the other two.
        loop {
            let known = domains.finite.len();
            for &goal in &goals {
                let alternatives = match Goal::read(heap, goal) {
                    Goal::In { element, aggregate } => {
                        vec![(element, contents(heap, aggregate).0.into())]
                    }
                    Goal::Equate { left, right } => {
                        vec![(left, [right].into()), (right, [left].into())]
                    }
                    Goal::Constraint { id, term } => {
                        let inclusion = theory::inclusion(heap, id, term);
                        inclusion.map_or(Vec::new(), |[part, whole]| {
                            let pool: Rc<[Cell]> = contents(heap, whole).0.into();
                            let elements = contents(heap, part).0.into_iter();
                            elements.map(|element| (element, pool.clone())).collect()
                        })
                    }
                    _ => Vec::new(),
                };
                domains.infer(heap, alternatives, budget)?;
            }
            let is_finite = |var: &Var| domains.finite.contains_key(var);
            goals.retain(|&goal| !heap.variables(goal).iter().all(is_finite));
            if domains.finite.len() == known {
                return Ok(domains);
            }
            goals.reverse();
        }
    }

    fn infer(
        &mut self,
        heap: &mut Heap,
        mut waiting: Vec<Alternatives>,
        budget: &mut Budget,
    ) -> Limited<()> {
        while let Some((term, options)) = waiting.pop() {
            if term.known_ground() {
                continue;
            }
            let Some(mut options) = self.spelt_out(&options, budget)? else { continue };
            if let Some(var) = term.as_var() {
                self.restrict(heap, var, &options);
                continue;
            }
            options.retain(|&option| heap.tentatively(|heap| heap.unify(term, option)));
            if let Some(kind) = heap.kind(term).filter(|&kind| kind != Kind::List) {
                let (pools, tails): (Vec<_>, Vec<_>) =
                    options.iter().map(|&option| heap.stored_elements(kind, option)).unzip();
                if !tails.iter().any(|tail| tail.is_var()) {
                    let pool: Rc<[Cell]> = pools.concat().into();
                    let elements = heap.stored_elements(kind, term).0;
                    waiting.extend(elements.into_iter().map(|element| (element, pool.clone())));
                }
            } else {
                waiting.extend(heap.arguments(term).enumerate().map(|(position, arg)| {
                    (arg, options.iter().map(|&option| heap.arg(option, position)).collect())
                }));
            }
        }
        Ok(())
    }

    /// The options with their values in place of variables, unless one could be anything.
    fn spelt_out(&self, options: &[Cell], budget: &mut Budget) -> Limited<Option<Vec<Cell>>> {
        budget.spend(1 + options.len())?;
        let mut terms = Vec::new();
        for &option in options {
            match option.as_var().map(|var| self.finite.get(&var)) {
                None => terms.push(option),
                Some(Some(domain)) => {
                    budget.spend(domain.len())?;
                    terms.extend(domain.iter().map(|&value| self.values.term(value)));
                }
                Some(None) => return Ok(None),
            }
        }
        Ok(Some(terms))
    }

    fn restrict(&mut self, heap: &Heap, var: Var, options: &[Cell]) {
        if options.iter().all(|option| option.known_ground()) {
            let mut domain: Vec<_> =
                options.iter().map(|&option| self.values.intern(heap, option)).collect();
            domain.sort_unstable();
            domain.dedup();
            if let Some(known) = self.finite.get(&var) {
                domain.retain(|value| known.binary_search(value).is_ok());
            }
            self.finite.insert(var, domain);
        }
    }
}
