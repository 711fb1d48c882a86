//! A `System` in the making: its collections, its elements and its integers, each made once.

use super::constraint::{Count, CountConstraint};
use super::equality::Equalities;
use super::system::{
    Claim, Collection, Commitment, CountLaw, ElementName, Overlap, Statement, System,
};
use crate::solver::integers::{Affine, Arithmetic, Effort, Halt, Int};
use crate::solver::part::Part;
use crate::solver::sat::Wire;
use crate::solver::sets::Constraint;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Var};
use rustc_hash::FxHashMap;

pub(super) struct Formulation<'f, 'r> {
    pub run: &'f mut Run<'r>,
    pub arithmetic: Arithmetic,
    pub system: System,
    pub commitments: Vec<Commitment>,
    /// The variables that are sets or bags of the system. Any other is an integer, or else *free*.
    pub kinds: FxHashMap<Var, Kind>,
    pub integers: FxHashMap<Var, Affine>,
    /// Each with the set whose elements it may name.
    pub spares: FxHashMap<Var, Collection>,
    /// Whether any collection must hold integers. If so, free variables may have to be some.
    pub has_order: bool,
    /// Below and above every integer in any collection.
    pub horizon: Option<[Affine; 2]>,
    pub equalities: Equalities,
    collections: FxHashMap<Cell, Collection>,
    overlaps: FxHashMap<[Collection; 2], Overlap>,
    /// By hash and first variable.
    names: FxHashMap<(u32, Option<Var>), Vec<ElementName>>,
}

impl<'f, 'r> Formulation<'f, 'r> {
    /// Each sum gets so many `spares`. Without that number, sums are left out.
    pub fn of(
        run: &'f mut Run<'r>,
        part: &Part,
        spares: Option<usize>,
        effort: &mut Effort,
    ) -> Result<Self, Halt> {
        let (mut kinds, mut has_order) = (FxHashMap::default(), false);
        for &goal in &part.goals {
            if let Some(constraint) = Constraint::of(run.heap, goal) {
                kinds.extend(constraint.tails(run.heap).map(|tail| (tail, Kind::Set)));
            } else if let Some(constraint) = CountConstraint::of(run.heap, goal) {
                kinds.extend(constraint.tails(run.heap).map(|(kind, tail)| (tail, kind)));
                has_order |= matches!(
                    constraint.count,
                    Count::Interval | Count::Min | Count::Max | Count::Sum
                );
            }
        }
        let (system, commitments, integers, spare_variables, equalities) = Default::default();
        let (collections, overlaps, names) = Default::default();
        let mut this = Formulation {
            run,
            arithmetic: Arithmetic::for_counts(effort),
            system,
            commitments,
            kinds,
            integers,
            spares: spare_variables,
            has_order,
            horizon: None,
            equalities,
            collections,
            overlaps,
            names,
        };
        for &goal in &part.goals {
            this.read(goal, spares);
            this.arithmetic.pay(effort)?;
        }
        this.compare_nested(effort)?;
        this.form_blocks();
        this.measure_spans(part, spares.is_some(), effort)?;
        Ok(this)
    }

    pub fn state(&mut self, of: Collection, claim: Claim, holds: Wire) {
        self.system.statements.push(Statement { of, claim, holds });
    }

    pub fn is_empty(&mut self, of: Collection) -> Wire {
        let holds = self.arithmetic.proposition();
        self.state(of, Claim::IsEmpty, holds);
        holds
    }

    pub fn are_equal(&mut self, a: Collection, b: Collection) -> Wire {
        let only = self.overlap(a, b).only;
        let difference = self.sum(only.to_vec());
        self.is_empty(difference)
    }

    pub fn result(&mut self, result: Collection, given: Collection, holds: bool) {
        if holds {
            return self.system.laws.push(CountLaw::Sum { parts: vec![result], whole: given });
        }
        let are_equal = self.are_equal(result, given);
        self.arithmetic.clause(&[!are_equal]);
    }

    pub fn inclusion(&mut self, part: Collection, whole: Collection, holds: bool) {
        if holds {
            let rest = self.system.collection(part.kind());
            return self.system.laws.push(CountLaw::Sum { parts: vec![part, rest], whole });
        }
        let beyond = self.overlap(part, whole).only[0];
        self.state(beyond, Claim::IsEmpty, Wire::FALSE);
    }

    /// Of sets, it says that they are disjoint.
    pub fn sum(&mut self, parts: Vec<Collection>) -> Collection {
        let whole = self.system.collection(parts[0].kind());
        self.system.laws.push(CountLaw::Sum { parts, whole });
        whole
    }

    pub fn union(&mut self, a: Collection, b: Collection) -> Collection {
        let beyond = self.overlap(a, b).only[1];
        self.sum(vec![a, beyond])
    }

    pub fn overlap(&mut self, a: Collection, b: Collection) -> Overlap {
        let (system, operands) = (&mut self.system, [a.min(b), a.max(b)]);
        let mut overlap = *self.overlaps.entry(operands).or_insert_with(|| {
            let [both, left, right] = [(); 3].map(|()| system.collection(a.kind()));
            let overlap = Overlap { both, only: [left, right] };
            system.laws.push(CountLaw::Compare { operands, overlap });
            overlap
        });
        overlap.only.rotate_left(usize::from(a > b));
        overlap
    }

    /// Of a term whose tail is empty, or a variable among the `kinds`.
    pub fn collection(&mut self, kind: Kind, term: Cell) -> Collection {
        let term = self.run.heap.canonical(term);
        if let Some(&known) = self.collections.get(&term) {
            return known;
        }
        let (elements, tail) = self.run.heap.stored_elements(kind, term);
        let mut whole = self.system.collection(kind);
        if let Some(var) = term.as_var() {
            self.system.variables.insert(whole, var);
        } else {
            let elements = elements.into_iter().map(|element| self.name(element)).collect();
            self.system.laws.push(CountLaw::Listed { whole, elements, blocks: Vec::new() });
            if tail.is_var() {
                let tail = self.collection(kind, tail);
                whole = if whole.is_set {
                    self.union(whole, tail)
                } else {
                    self.sum(vec![whole, tail])
                };
            }
        }
        // One empty collection for all would join their groups.
        if term.is_pointer() {
            self.collections.insert(term, whole);
        }
        whole
    }

    /// The one element that stands for all identical terms.
    pub fn name(&mut self, term: Cell) -> ElementName {
        let (heap, elements) = (&mut *self.run.heap, &mut self.system.elements);
        let term = heap.canonical(term);
        let alike =
            self.names.entry((heap.hash(term), heap.variables(term).first().copied())).or_default();
        let found = alike.iter().find(|it| heap.compare_canonical(elements[it.0], term).is_eq());
        found.copied().unwrap_or_else(|| {
            alike.push(ElementName(elements.len()));
            elements.push(term);
            ElementName(elements.len() - 1)
        })
    }

    pub fn is_integer(&self, term: Cell) -> bool {
        match term.as_var() {
            Some(var) => self.run.solver.store.is_integer(term) || self.spares.contains_key(&var),
            None => self.run.heap.is_integer(term),
        }
    }

    pub fn is_free(&self, term: Cell) -> bool {
        term.as_var().is_some_and(|var| !self.kinds.contains_key(&var)) && !self.is_integer(term)
    }

    /// Of an integer or a variable.
    pub fn integer(&mut self, term: Cell) -> Affine {
        match term.as_var() {
            Some(var) => {
                self.integers.entry(var).or_insert_with(|| self.arithmetic.unknown()).clone()
            }
            None => (&Int::read(self.run.heap, term).unwrap_or(Int::ZERO)).into(),
        }
    }

    pub fn commitment(&mut self, goal: Goal) -> Wire {
        let wire = self.arithmetic.proposition();
        self.commitments.push(Commitment { wire, goal });
        wire
    }
}
