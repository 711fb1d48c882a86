//! A problem as propositions: that an element is in a set, and that two elements are equal.

use super::problem::{Demand, ElementId, Law, Pair, Problem, SetId, ShapeId};
use super::propositions::{Lit, Propositions};
use super::relation::Place;
use crate::solver::{Alarm, Stop};
use rustc_hash::FxHashMap;

/// Transitivity is stated in advance only for elements with at most this many possible equals. For
/// the others it is learnt from the models that break it.
const FEW_PARTNERS: usize = 48;

/// New atoms, each given by the sets that hold it.
///
/// No term mentions one, so it can go wherever the laws allow, whatever the elements do. A demand
/// that one meets is thus settled by a single small search, which is all that a Boolean identity takes.
#[derive(Default)]
pub(super) struct Strangers(Vec<Vec<bool>>);

impl Strangers {
    /// Also marks the demands that they meet.
    pub fn meeting(problem: &mut Problem, alarm: &Alarm) -> Result<Strangers, Stop> {
        let mut strangers = Strangers::default();
        if problem.demands.is_empty() {
            return Ok(strangers);
        }
        let mut sat = Propositions::new(alarm);
        let row: Vec<_> = problem.sets.iter().map(|_| sat.fresh()).collect();
        problem.counted().for_each(|set| sat.clause([!row[set.0]]));
        let (shapes, never) = (&problem.shapes, !sat.truth);
        let tail = |law: &Law, place: &Place| shapes[law.shapes[place.argument].0].tail;
        let literals = |law: &Law, breach: &[Place]| -> Vec<Lit> {
            let inside = |place| tail(law, place).map_or(never, |set| row[set.0]);
            breach.iter().map(|place| signed(inside(place), place.is_in)).collect()
        };
        for (law, breach) in breaches(&problem.laws) {
            sat.clause(literals(law, breach).into_iter().map(|literal| !literal));
        }
        for demand in &mut problem.demands {
            alarm.afford(strangers.0.len() * row.len())?;
            let meets = |stranger: &Vec<bool>| {
                breaches(&demand.laws).any(|(law, breach)| {
                    let is_in = |place| tail(law, place).is_some_and(|set| stranger[set.0]);
                    breach.iter().all(|place| is_in(place) == place.is_in)
                })
            };
            demand.is_met = strangers.0.iter().any(meets);
            for (law, breach) in breaches(&demand.laws) {
                if !demand.is_met && sat.solve(&literals(law, breach))? {
                    strangers.0.push(row.iter().map(|&literal| sat.is_true(literal)).collect());
                    demand.is_met = true;
                }
            }
        }
        Ok(strangers)
    }

    pub fn count_in(&self, set: SetId) -> usize {
        self.0.iter().filter(|stranger| stranger[set.0]).count()
    }
}

fn breaches(laws: &[Law]) -> impl Iterator<Item = (&Law, &'static [Place])> {
    laws.iter().flat_map(|law| law.breaches.iter().map(move |&breach| (law, breach)))
}

pub(super) fn signed(literal: Lit, sign: bool) -> Lit {
    if sign { literal } else { !literal }
}

pub(super) struct Encoding<'p> {
    problem: &'p Problem,
    pub sat: Propositions,
    /// For each element, for each set.
    members: Vec<Lit>,
    /// The pairs that may be equal. All others differ.
    pub equalities: Vec<(Pair, Lit)>,
    by_pair: FxHashMap<Pair, Lit>,
    partners: Vec<Vec<(ElementId, Lit)>>,
    gates: FxHashMap<(ElementId, ShapeId), Lit>,
}

impl<'p> Encoding<'p> {
    pub fn new(problem: &'p Problem, pairs: &[Pair], alarm: &Alarm) -> Result<Self, Stop> {
        let mut sat = Propositions::new(alarm);
        let rows = problem.rows();
        sat.afford(pairs.len() + rows * problem.sets.len())?;
        let equalities: Vec<_> = pairs.iter().map(|&pair| (pair, sat.fresh())).collect();
        let members = (0..rows * problem.sets.len()).map(|_| sat.fresh());
        let mut encoding = Encoding {
            problem,
            members: members.collect(),
            sat,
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
            encoding.sat.clause([signed(encoding.member(element, set), is_in)]);
        }
        for element in encoding.rows() {
            encoding.sat.afford(0)?;
            encoding.obey_laws(element);
            encoding.agree_with_equals(element);
        }
        for demand in &problem.demands {
            encoding.sat.afford(0)?;
            encoding.meet(demand);
        }
        for &(shape, size) in &problem.sizes {
            encoding.sat.afford(2 * rows * size)?;
            encoding.count(shape, size);
        }
        encoding.order_new_atoms();
        Ok(encoding)
    }

    fn rows(&self) -> impl Iterator<Item = ElementId> + use<> {
        (0..self.partners.len()).map(ElementId)
    }

    pub fn member(&self, element: ElementId, set: SetId) -> Lit {
        self.members[element.0 * self.problem.sets.len() + set.0]
    }

    fn equal(&self, a: ElementId, b: ElementId) -> Lit {
        self.by_pair.get(&[a.min(b), a.max(b)]).copied().unwrap_or(!self.sat.truth)
    }

    fn inside(&mut self, element: ElementId, id: ShapeId) -> Lit {
        let shape = &self.problem.shapes[id.0];
        let in_tail = shape.tail.map_or(!self.sat.truth, |set| self.member(element, set));
        let is_listed = |element| shape.listed.binary_search(&element).is_ok();
        if is_listed(element) {
            return self.sat.truth;
        }
        if shape.listed.is_empty() || self.partners[element.0].is_empty() {
            return in_tail;
        }
        *self.gates.entry((element, id)).or_insert_with(|| {
            let listed = self.partners[element.0].iter().filter(|partner| is_listed(partner.0));
            self.sat.any(listed.map(|partner| partner.1).chain([in_tail]).collect())
        })
    }

    fn literals(&mut self, element: ElementId, law: &Law, breach: &[Place]) -> Vec<Lit> {
        let literal =
            |place: &Place| signed(self.inside(element, law.shapes[place.argument]), place.is_in);
        breach.iter().map(literal).collect()
    }

    fn obey_laws(&mut self, element: ElementId) {
        for (law, breach) in breaches(&self.problem.laws) {
            let literals = self.literals(element, law, breach);
            self.sat.clause(literals.into_iter().map(|literal| !literal));
        }
    }

    fn agree_with_equals(&mut self, element: ElementId) {
        let partners = &self.partners[element.0];
        for (position, &(partner, equal)) in partners.iter().enumerate() {
            for set in (0..self.problem.sets.len()).map(SetId) {
                self.sat.clause([!equal, !self.member(element, set), self.member(partner, set)]);
            }
            if partners.len() <= FEW_PARTNERS {
                for &(other, also) in &partners[..position] {
                    self.sat.clause([!equal, !also, self.equal(partner, other)]);
                }
            }
        }
    }

    /// Of equal elements the first counts. All sets are counted in one order, which keeps the proofs
    /// about their sizes short.
    fn count(&mut self, shape: ShapeId, size: usize) {
        let mut at_least = vec![!self.sat.truth; size + 2];
        at_least[0] = self.sat.truth;
        for element in self.rows() {
            let earlier = self.partners[element.0].iter().filter(|partner| partner.0 < element);
            let mut conditions: Vec<_> = earlier.map(|partner| !partner.1).collect();
            conditions.push(self.inside(element, shape));
            let counts = self.sat.all(conditions);
            for count in (1..at_least.len()).rev() {
                let reaches = self.sat.all(vec![at_least[count - 1], counts]);
                at_least[count] = self.sat.any(vec![at_least[count], reaches]);
            }
        }
        self.sat.clause([at_least[size]]);
        self.sat.clause([!at_least[size + 1]]);
    }

    /// New atoms can trade places, so they may as well be sorted by the counted sets that hold them.
    fn order_new_atoms(&mut self) {
        for atom in self.rows().skip(self.problem.elements.len() + 1) {
            let mut tied = self.sat.truth;
            for set in self.problem.counted() {
                let [before, this] = [ElementId(atom.0 - 1), atom].map(|it| self.member(it, set));
                self.sat.clause([!tied, before, !this]);
                let same = self.sat.any(vec![!before, this]);
                tied = self.sat.all(vec![tied, same]);
            }
        }
    }

    fn meet(&mut self, demand: &Demand) {
        let equal = demand.unless.map_or(!self.sat.truth, |[a, b]| self.equal(a, b));
        if demand.is_met && equal == !self.sat.truth {
            return;
        }
        let mut ways = vec![equal];
        for element in self.rows() {
            for (law, breach) in breaches(&demand.laws) {
                let literals = self.literals(element, law, breach);
                // Equal elements are equal in every part.
                self.sat.clause(literals.iter().map(|&literal| !literal).chain([!equal]));
                if !demand.is_met {
                    ways.push(self.sat.all(literals));
                }
            }
        }
        if !demand.is_met {
            self.sat.clause(ways);
        }
    }
}
