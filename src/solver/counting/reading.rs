//! What each constraint says, as laws and statements.

use super::constraint::{Count, CountConstraint};
use super::formulation::Formulation;
use super::system::{Amount, Claim, CountLaw};
use crate::solver::Goal;
use crate::solver::integers::{awaited, literal_goals};
use crate::solver::sat::Wire;
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::TheoryId;
use crate::term::{Cell, Kind};

impl Formulation<'_, '_> {
    pub fn read(&mut self, goal: Goal, spares: Option<usize>) {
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
            (Count::Occurrences, &[element, bag, number]) => {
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
}
