//! Reading constraints into a `System`.

use super::constraint::{Count, CountConstraint};
use super::part::Part;
use super::system::{
    Amount, Claim, Collection, Commitment, CountLaw, ElementName, IntSpan, Overlap, Statement,
    System,
};
use crate::solver::integers::{Affine, Arithmetic, Effort, Halt, Int, awaited, literal_goals};
use crate::solver::sat::Wire;
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Formulation<'f, 'r> {
    pub run: &'f mut Run<'r>,
    pub arithmetic: Arithmetic,
    pub system: System,
    pub commitments: Vec<Commitment>,
    /// The variables that are sets or bags of the system. Any other is an integer, or else *free*.
    pub kinds: FxHashMap<Var, Kind>,
    pub integers: FxHashMap<Var, Affine>,
    pub spares: FxHashSet<Var>,
    /// Whether any collection must hold integers. If so, free variables may have to be some.
    pub has_order: bool,
    /// Below and above every integer in any collection.
    pub horizon: Option<[Affine; 2]>,
    pub equalities: super::equality::Equalities,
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
            arithmetic: Arithmetic::new(effort),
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
        this.measure_spans(effort)?;
        Ok(this)
    }

    fn read(&mut self, goal: Goal, spares: Option<usize>) {
        let heap = &*self.run.heap;
        if let Some(constraint) = Constraint::of(heap, goal) {
            self.read_algebra(&constraint);
        } else if let Some(constraint) = CountConstraint::of(heap, goal) {
            self.read_count(&constraint, spares);
        } else if let Some(posted) = TheoryId::Integers.claim(goal) {
            // Any other that waits with the core keeps a free variable out of a domain.
            if let Some((literal, truth)) = awaited(heap, posted.term)
                && let Some([positive, _]) = literal_goals(heap, literal)
            {
                let truth = self.integer(truth);
                let truth = self.arithmetic.is_positive(&truth);
                self.read_literal(positive, truth);
            }
        } else if !matches!(goal, Goal::In { aggregate, .. } if self.is_free(aggregate)) {
            self.read_literal(goal, Wire::TRUE);
        }
    }

    /// The wire is to say whether a constraint of the core holds.
    fn read_literal(&mut self, goal: Goal, truth: Wire) {
        let truth = truth.signed(matches!(goal, Goal::Equal { .. } | Goal::In { .. }));
        let holds = match goal {
            Goal::Equal { left, right }
            | Goal::Neq { left, right }
            | Goal::Unequal { left, right, .. } => self.equal(left, right),
            Goal::In { element, aggregate } | Goal::Nin { element, aggregate } => {
                if let Some(&kind) = aggregate.as_var().and_then(|var| self.kinds.get(&var)) {
                    let (of, element) = (self.collection(kind, aggregate), self.name(element));
                    return self.state(of, Claim::Has(element), truth);
                }
                self.membership(element, aggregate)
            }
            _ => return,
        };
        self.arithmetic.equivalent(truth, holds);
    }

    /// In an aggregate of any kind.
    fn membership(&mut self, element: Cell, aggregate: Cell) -> Wire {
        let (mut members, mut end, mut ways) =
            (self.run.elements_of(aggregate), aggregate, Vec::new());
        while let Some(kind) = self.run.heap.kind(end) {
            end = self.run.heap.tail(kind, end);
        }
        if let Some(var) = end.as_var().filter(|_| self.is_free(end)) {
            members.extend(self.run.members(var));
            ways.push(self.commitment(Goal::In { element, aggregate: end }));
        } else if end.as_var().is_some_and(|var| self.kinds.contains_key(&var)) {
            ways.push(self.arithmetic.proposition());
            self.read_literal(Goal::In { element, aggregate: end }, ways[0]);
        }
        ways.extend(members.into_iter().map(|member| self.equal(element, member)));
        self.arithmetic.any(&ways)
    }

    fn read_algebra(&mut self, constraint: &Constraint) {
        let sets = constraint.arguments.iter().map(|&set| self.collection(Kind::Set, set));
        let (sets, holds) = (Vec::from_iter(sets), constraint.holds);
        match (constraint.relation, &sets[..], constraint.size) {
            (_, &[set], Some(size)) => self.state(set, Claim::Size(Amount::Term(size)), Wire::TRUE),
            (Relation::Subset, &[a, b], _) => self.inclusion(a, b, holds),
            (Relation::Disjoint, &[a, b], _) if holds => _ = self.sum(vec![a, b]),
            (Relation::Disjoint, &[a, b], _) => {
                let both = self.overlap(a, b).both;
                self.state(both, Claim::IsEmpty, Wire::FALSE);
            }
            (relation, &[a, b, c], _) => {
                let result = match relation {
                    Relation::Union => self.union(a, b),
                    Relation::Intersection => self.overlap(a, b).both,
                    _ => self.overlap(a, b).only[0],
                };
                self.result(result, c, holds);
            }
            _ => unreachable!("the set algebra stores no other constraint"),
        }
    }

    fn read_count(&mut self, constraint: &CountConstraint, spares: Option<usize>) {
        let (count, holds) = (constraint.count, constraint.holds);
        let truth = Wire::constant(holds);
        match (count, &constraint.arguments[..]) {
            (Count::Size | Count::BagSize, &[term, size]) => {
                let of =
                    self.collection(if count == Count::Size { Kind::Set } else { Kind::Bag }, term);
                self.state(of, Claim::Size(Amount::Term(size)), truth);
            }
            (Count::Interval, &[low, high, set]) => {
                let (ends, set) =
                    ([low, high].map(|end| self.integer(end)), self.collection(Kind::Set, set));
                let span = self.span(ends);
                self.result(span, set, holds);
            }
            (Count::Min | Count::Max | Count::Sum, &[set, value]) => {
                let set = self.collection(Kind::Set, set);
                self.read_ordered(count, set, value, holds, spares);
            }
            (Count::BagCount, &[element, bag, number]) => {
                let (of, element) = (self.collection(Kind::Bag, bag), self.name(element));
                let number = self.integer(number);
                self.state(of, Claim::Occurs(element, number), truth);
            }
            (Count::SetFromBag, &[bag, set]) => {
                let (bag, given) =
                    (self.collection(Kind::Bag, bag), self.collection(Kind::Set, set));
                let set = self.system.collection(Kind::Set);
                self.system.laws.push(CountLaw::Support { bag, set });
                self.result(set, given, holds);
            }
            (_, bags) => {
                let bags: Vec<_> =
                    bags.iter().map(|&bag| self.collection(Kind::Bag, bag)).collect();
                let (a, b) = (bags[0], bags[1]);
                let result = match count {
                    Count::BagSubset => return self.inclusion(a, b, holds),
                    Count::BagSum => self.sum(vec![a, b]),
                    Count::BagUnion => self.union(a, b),
                    Count::BagInters => self.overlap(a, b).both,
                    _ => self.overlap(a, b).only[0],
                };
                self.result(result, bags[2], holds);
            }
        }
    }

    /// A least or greatest member is a member, and an end of a span that the set lies within.
    fn read_ordered(
        &mut self,
        count: Count,
        set: Collection,
        value: Cell,
        holds: bool,
        spares: Option<usize>,
    ) {
        let arithmetic = &mut self.arithmetic;
        let mut ends =
            self.horizon.get_or_insert_with(|| [(); 2].map(|()| arithmetic.unknown())).clone();
        let is_right = if holds { Wire::TRUE } else { self.arithmetic.proposition() };
        let number = self.integer(value);
        if count != Count::Sum {
            ends[usize::from(count == Count::Max)] = number;
            let element = self.name(value);
            self.state(set, Claim::Has(element), is_right);
        } else if let Some(spares) = spares {
            self.state(set, Claim::Sum(number), is_right);
            let spares = (0..spares).map(|_| self.spare(set)).collect();
            self.system.spares.push((set, spares));
        }
        let span = self.span(ends);
        if holds {
            return self.inclusion(set, span, true);
        }
        let beyond = self.overlap(set, span).only[0];
        let is_within = self.is_empty(beyond);
        self.arithmetic.clause(&[!is_within, !is_right]);
    }

    fn spare(&mut self, set: Collection) -> ElementName {
        let var = self.run.heap.new_var();
        self.spares.insert(Var::of(var));
        let (element, is_in) = (self.name(var), self.arithmetic.proposition());
        self.state(set, Claim::Has(element), is_in);
        element
    }

    pub fn span(&mut self, ends: [Affine; 2]) -> Collection {
        let set = self.system.collection(Kind::Set);
        self.system.spans.push(IntSpan { set, ends });
        set
    }

    /// The sizes of some spans, and of the overlap of each two, decide how many integers are in just
    /// which of them. That is Fulkerson and Gross's theorem on matrices with consecutive ones.
    fn measure_spans(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        let spans = self.system.spans.clone();
        for (position, span) in spans.iter().enumerate() {
            if let Some([bottom, top]) = &self.horizon {
                self.arithmetic.require_at_most(bottom, &span.ends[0]);
                self.arithmetic.require_at_most(&span.ends[1], top);
            }
            self.measure_span(span.set, &span.ends);
            for other in &spans[..position] {
                let [[a, b], [c, d]] = [&span.ends, &other.ends];
                let ends = [self.extreme(a, c, true), self.extreme(b, d, false)];
                let both = self.overlap(span.set, other.set).both;
                self.measure_span(both, &ends);
                self.arithmetic.pay(effort)?;
            }
        }
        Ok(())
    }

    fn measure_span(&mut self, set: Collection, [low, high]: &[Affine; 2]) {
        let length = self.extreme(&(high.clone() - low + &1.into()), &Affine::default(), true);
        self.state(set, Claim::Size(Amount::Linear(length)), Wire::TRUE);
    }

    fn extreme(&mut self, a: &Affine, b: &Affine, is_max: bool) -> Affine {
        let is_lesser = self.arithmetic.at_most(a, b);
        let extreme = self.arithmetic.choice(is_lesser.signed(is_max), b, a);
        // These follow, but the simplex can use them before any case is chosen.
        for side in [a, b] {
            let (left, right) = if is_max { (side, &extreme) } else { (&extreme, side) };
            self.arithmetic.require_at_most(left, right);
        }
        extreme
    }

    pub fn state(&mut self, of: Collection, claim: Claim, holds: Wire) {
        self.system.statements.push(Statement { of, claim, holds });
    }

    fn is_empty(&mut self, of: Collection) -> Wire {
        let holds = self.arithmetic.proposition();
        self.state(of, Claim::IsEmpty, holds);
        holds
    }

    pub fn are_equal(&mut self, a: Collection, b: Collection) -> Wire {
        let only = self.overlap(a, b).only;
        let difference = self.sum(only.to_vec());
        self.is_empty(difference)
    }

    fn result(&mut self, result: Collection, given: Collection, holds: bool) {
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

    fn union(&mut self, a: Collection, b: Collection) -> Collection {
        let beyond = self.overlap(a, b).only[1];
        self.sum(vec![a, beyond])
    }

    fn overlap(&mut self, a: Collection, b: Collection) -> Overlap {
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
    fn name(&mut self, term: Cell) -> ElementName {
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
            Some(var) => self.run.solver.store.is_integer(term) || self.spares.contains(&var),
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
