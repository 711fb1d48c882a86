//! A whole problem as one circuit: that an element is in a set, and that two elements are equal.

use super::problem::{
    Demand, ElementId, ElementPair, KnownSize, Law, Problem, SetId, SetTermId, breaches,
};
use super::relation::Membership;
use crate::solver::sat::{Circuit, Sat, Wire};
use crate::solver::{Alarm, Stop};
use rustc_hash::FxHashMap;

/// Transitivity is stated in advance only for elements with at most this many possible equals. For
/// the others it is learnt from the models that break it.
const FEW_PARTNERS: usize = 48;

pub(super) struct Encoding<'p> {
    problem: &'p Problem,
    circuit: Circuit,
    /// For each element, for each set.
    members: Vec<Wire>,
    /// The pairs that may be equal. All others differ.
    pub equalities: Vec<(ElementPair, Wire)>,
    by_pair: FxHashMap<ElementPair, Wire>,
    partners: Vec<Vec<(ElementId, Wire)>>,
    gates: FxHashMap<(ElementId, SetTermId), Wire>,
}

impl<'p> Encoding<'p> {
    pub fn new(problem: &'p Problem, pairs: &[ElementPair], alarm: &Alarm) -> Result<Self, Stop> {
        let mut circuit = Circuit::new();
        let rows = problem.elements.len();
        alarm.afford(
            circuit.bytes(rows.saturating_mul(problem.sets.len()).saturating_add(pairs.len())),
        )?;
        let equalities: Vec<_> = pairs.iter().map(|&pair| (pair, circuit.input())).collect();
        let members = (0..rows * problem.sets.len()).map(|_| circuit.input());
        let mut encoding = Encoding {
            problem,
            members: members.collect(),
            circuit,
            by_pair: equalities.iter().copied().collect(),
            equalities,
            partners: vec![Vec::new(); rows],
            gates: FxHashMap::default(),
        };
        for &([a, b], equal) in &encoding.equalities {
            encoding.partners[a.0].push((b, equal));
            encoding.partners[b.0].push((a, equal));
        }
        for &(element, set, is_in) in &problem.memberships {
            encoding.circuit.clause([encoding.member(element, set).signed(is_in)]);
        }
        for element in problem.element_ids() {
            alarm.afford(encoding.circuit.bytes(0))?;
            encoding.obey_laws(element);
            encoding.agree_with_equals(element);
        }
        for demand in &problem.demands {
            alarm.afford(encoding.circuit.bytes(0))?;
            encoding.meet(demand);
        }
        for &KnownSize { term, size, .. } in problem.counted() {
            alarm.afford(encoding.circuit.bytes(rows.saturating_mul(2 * size)))?;
            encoding.count(term, size);
        }
        Ok(encoding)
    }

    pub fn sat(&self, alarm: &Alarm) -> Sat {
        let equalities = self.equalities.iter().map(|equality| equality.1);
        let inputs: Vec<_> = equalities.chain(self.members.iter().copied()).collect();
        Sat::new(&self.circuit, &inputs, alarm)
    }

    pub fn member(&self, element: ElementId, set: SetId) -> Wire {
        self.members[element.0 * self.problem.sets.len() + set.0]
    }

    fn equal(&self, a: ElementId, b: ElementId) -> Wire {
        self.by_pair.get(&[a.min(b), a.max(b)]).copied().unwrap_or(Wire::FALSE)
    }

    fn inside(&mut self, element: ElementId, id: SetTermId) -> Wire {
        let term = &self.problem.terms[id.0];
        let in_tail = term.tail.map_or(Wire::FALSE, |set| self.member(element, set));
        let is_listed = |element| term.listed.binary_search(&element).is_ok();
        if is_listed(element) {
            return Wire::TRUE;
        }
        if term.listed.is_empty() || self.partners[element.0].is_empty() {
            return in_tail;
        }
        *self.gates.entry((element, id)).or_insert_with(|| {
            let listed = self.partners[element.0].iter().filter(|partner| is_listed(partner.0));
            self.circuit.or(listed.map(|partner| partner.1).chain([in_tail]))
        })
    }

    fn wires(&mut self, element: ElementId, law: &Law, breach: &[Membership]) -> Vec<Wire> {
        let wire = |membership: &Membership| {
            self.inside(element, law.terms[membership.argument]).signed(membership.is_in)
        };
        breach.iter().map(wire).collect()
    }

    fn obey_laws(&mut self, element: ElementId) {
        for (law, breach) in breaches(&self.problem.laws) {
            let wires = self.wires(element, law, breach);
            self.circuit.clause(wires.into_iter().map(|wire| !wire));
        }
    }

    fn agree_with_equals(&mut self, element: ElementId) {
        let partners = &self.partners[element.0];
        for (position, &(partner, equal)) in partners.iter().enumerate() {
            for set in (0..self.problem.sets.len()).map(SetId) {
                self.circuit.clause([
                    !equal,
                    !self.member(element, set),
                    self.member(partner, set),
                ]);
            }
            if partners.len() <= FEW_PARTNERS {
                for &(other, also) in &partners[..position] {
                    self.circuit.clause([!equal, !also, self.equal(partner, other)]);
                }
            }
        }
    }

    /// Of equal elements the first counts. All sets are counted in one order, which keeps the proofs
    /// about their sizes short.
    fn count(&mut self, term: SetTermId, size: usize) {
        let mut counted = Vec::new();
        for element in self.problem.element_ids() {
            let inside = self.inside(element, term);
            let earlier = self.partners[element.0].iter().filter(|partner| partner.0 < element);
            counted.push(self.circuit.and(earlier.map(|partner| !partner.1).chain([inside])));
        }
        counted.retain(|&wire| wire != Wire::FALSE);
        let at_least = self.circuit.at_least(&counted, size + 1);
        self.circuit.clause([at_least[size]]);
        self.circuit.clause([!at_least[size + 1]]);
    }

    fn meet(&mut self, demand: &Demand) {
        let equal = demand.unless.map_or(Wire::FALSE, |[a, b]| self.equal(a, b));
        if demand.is_met && equal == Wire::FALSE {
            return;
        }
        let mut ways = vec![equal];
        for element in self.problem.element_ids() {
            for (law, breach) in breaches(&demand.laws) {
                let wires = self.wires(element, law, breach);
                // Equal elements are equal in every part.
                self.circuit.clause(wires.iter().map(|&wire| !wire).chain([!equal]));
                if !demand.is_met {
                    ways.push(self.circuit.and(wires));
                }
            }
        }
        if !demand.is_met {
            self.circuit.clause(ways);
        }
    }
}
