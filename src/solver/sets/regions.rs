//! The Venn regions that the laws allow.
//!
//! A law speaks of one element at a time, so one set of clauses serves all elements. It has a
//! proposition for being in each set variable, and one for being written in each set term. A *region*
//! is a model of those clauses. While all elements differ, each needs a region that fits what is known
//! of it, whatever the others do, and a demand may be met by a new atom in a region of its own.
//!
//! All of this is persistent, and it keeps the regions that it has found. So a new element is most
//! often a look-up, and a new law needs a search only for the regions that break it.

use super::problem::{Demand, Law, Problem, SetId, breaches};
use super::relation::Membership;
use crate::persistent::{HashMap, Vector};
use crate::solver::alarm::Lease;
use crate::solver::sat::{Cnf, Scope, Wire};
use crate::solver::{Solver, Stop};
use crate::term::Var;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A counter grows with the square of a size.
const MAX_COUNTED: usize = 64;
/// Counters soon compare sizes up to this.
const MAX_COMPARED: usize = 16;

/// The propositions that are true, in order.
pub(super) struct Region {
    wires: Vec<Wire>,
    _lease: Lease,
}

impl Region {
    pub fn has(&self, wire: Wire) -> bool {
        let node = Wire::of(wire.node());
        (node == Wire::TRUE || self.wires.binary_search(&node).is_ok()) != wire.is_negated()
    }
}

/// What is known of an element, in order. It is written in no term that this does not name.
pub(super) type Profile = Vec<Wire>;

pub(super) fn normalise(profile: &mut Profile) {
    profile.sort_unstable();
    profile.dedup();
}

/// The propositions of a problem.
pub(super) struct Numbering {
    pub sets: Vec<Wire>,
    /// For each set term, false if it lists no element.
    pub listed: Vec<Wire>,
}

impl Numbering {
    fn tail(&self, problem: &Problem, law: &Law, membership: &Membership) -> Wire {
        let tail = problem.terms[law.terms[membership.argument].0].tail;
        tail.map_or(Wire::FALSE, |set| self.sets[set.0])
    }

    /// Adds the clauses that deny a breach, each after `clause`. An element is in a term if it is in
    /// the tail or is listed, so there is a clause for either way.
    fn forbid(
        &self,
        problem: &Problem,
        law: &Law,
        breach: &[Membership],
        clause: &mut Vec<Wire>,
        cnf: &mut Cnf,
    ) {
        let Some((first, rest)) = breach.split_first() else {
            return cnf.add(clause.iter().copied());
        };
        let (tail, listed) =
            (self.tail(problem, law, first), self.listed[law.terms[first.argument].0]);
        let ways: &[&[Wire]] =
            if first.is_in { &[&[!tail], &[!listed]] } else { &[&[tail, listed]] };
        for way in ways.iter().filter(|way| !way.contains(&Wire::TRUE)) {
            clause.extend(*way);
            self.forbid(problem, law, rest, clause, cnf);
            clause.truncate(clause.len() - way.len());
        }
    }

    /// Whether large sizes are to be compared over elements that are mostly alike. Counters would try
    /// those in every order.
    fn is_symmetric(&self, problem: &Problem) -> bool {
        let large = problem.sizes.iter().filter(|known| known.size > MAX_COMPARED);
        large.count() > 1 && {
            let profiles = FxHashSet::from_iter(self.profiles(problem));
            4 * profiles.len() <= problem.elements.len()
        }
    }

    /// What the problem says of each of its elements.
    pub fn profiles(&self, problem: &Problem) -> Vec<Profile> {
        let mut profiles = vec![Profile::new(); problem.elements.len()];
        for &(element, set, is_in) in &problem.memberships {
            profiles[element.0].push(self.sets[set.0].signed(is_in));
        }
        for (term, &wire) in problem.terms.iter().zip(&self.listed) {
            term.listed.iter().for_each(|element| profiles[element.0].push(wire));
        }
        profiles.iter_mut().for_each(normalise);
        profiles
    }
}

/// A new atom, which must have one of some profiles.
#[derive(Clone)]
struct Witness {
    profiles: Rc<[Profile]>,
    region: Rc<Region>,
}

#[derive(Clone, Default)]
pub(super) struct Regions {
    laws: Scope,
    propositions: usize,
    listed: Vector<Wire>,
    /// The sets whose elements are counted. Neither `place` nor `meet` puts anything in them.
    counted: Vec<Wire>,
    elements: HashMap<Rc<[Wire]>, Rc<Region>>,
    witnesses: Vector<Witness>,
}

impl Regions {
    /// Of a problem's laws, with a new atom for each demand that one can meet. It also notes which
    /// sizes can be counted.
    pub fn of(solver: &mut Solver, problem: &mut Problem) -> Result<(Regions, Numbering), Stop> {
        let mut regions = Regions::default();
        let numbering = regions.number(problem, |_| None);
        regions.impose(solver, problem, &numbering)?;
        let most = if numbering.is_symmetric(problem) { 0 } else { MAX_COUNTED };
        for known in problem.sizes.iter_mut().filter(|known| known.size <= most) {
            let tail = problem.terms[known.term.0].tail.map(|set| numbering.sets[set.0]);
            known.is_counted = match tail {
                Some(tail) => regions.find(solver, &[tail], &[])?.is_none(),
                None => true,
            };
            regions.counted.extend(tail.filter(|_| known.is_counted));
        }
        for index in 0..problem.demands.len() {
            let is_met = regions.meet(solver, problem, &numbering, &problem.demands[index])?;
            problem.demands[index].is_met = is_met;
        }
        Ok((regions, numbering))
    }

    /// A measure of what a search or a new law costs.
    pub fn weight(&self) -> usize {
        self.laws.size() + self.propositions + self.witnesses.len()
    }

    pub fn lists_elements(&self) -> bool {
        !self.listed.is_empty()
    }

    pub fn counts(&self) -> bool {
        !self.counted.is_empty()
    }

    /// Makes the propositions that a problem needs, but for the sets that are `known`.
    pub fn number(&mut self, problem: &Problem, known: impl Fn(Var) -> Option<Wire>) -> Numbering {
        let mut new = || {
            self.propositions += 1;
            Wire::of(self.propositions)
        };
        let sets = problem.sets.iter().map(|&set| known(set).unwrap_or_else(&mut new)).collect();
        let listed =
            problem.terms.iter().map(|it| if it.listed.is_empty() { Wire::FALSE } else { new() });
        let listed: Vec<_> = listed.collect();
        self.listed.extend(listed.iter().copied().filter(|&wire| wire != Wire::FALSE));
        Numbering { sets, listed }
    }

    /// Adds a problem's laws. Says whether every element and every new atom still has a region.
    pub fn impose(
        &mut self,
        solver: &mut Solver,
        problem: &Problem,
        numbering: &Numbering,
    ) -> Result<bool, Stop> {
        if problem.laws.is_empty() {
            return Ok(true);
        }
        let mut cnf = Cnf::default();
        for (law, breach) in breaches(&problem.laws) {
            numbering.forbid(problem, law, breach, &mut Vec::new(), &mut cnf);
        }
        let breaks =
            |region: &Region| cnf.iter().any(|it| !it.iter().any(|&wire| region.has(wire)));
        let elements = self.elements.iter().filter(|(_, region)| breaks(region));
        let elements: Vec<_> = elements.map(|(profile, _)| profile.clone()).collect();
        let witnesses = self.witnesses.iter().enumerate().filter(|(_, it)| breaks(&it.region));
        let witnesses: Vec<_> = witnesses.map(|(index, it)| (index, it.profiles.clone())).collect();
        self.laws = self.laws.with(cnf, &solver.alarm);
        for profile in elements {
            self.elements.remove(&profile);
            if !self.place(solver, &profile)? {
                return Ok(false);
            }
        }
        for (index, profiles) in witnesses {
            let Some(region) = self.find_any(solver, &profiles)? else { return Ok(false) };
            self.witnesses[index].region = region;
        }
        Ok(true)
    }

    /// Whether an element has a region.
    pub fn place(&mut self, solver: &mut Solver, profile: &[Wire]) -> Result<bool, Stop> {
        if !self.elements.contains_key(profile) {
            let Some(region) = self.find(solver, profile, &self.counted)? else { return Ok(false) };
            self.elements.insert(profile.into(), Rc::new(region));
        }
        Ok(true)
    }

    /// Whether a new atom can meet a demand. No term mentions one, so that is all it takes to settle
    /// a Boolean identity.
    pub fn meet(
        &mut self,
        solver: &mut Solver,
        problem: &Problem,
        numbering: &Numbering,
        demand: &Demand,
    ) -> Result<bool, Stop> {
        solver.alarm.afford(0)?;
        let profile = |(law, breach): (&Law, &[Membership])| {
            breach.iter().map(|it| numbering.tail(problem, law, it).signed(it.is_in)).collect()
        };
        let possible = |profile: &Profile| !profile.contains(&Wire::FALSE);
        let profiles: Rc<[Profile]> =
            breaches(&demand.laws).map(profile).filter(possible).collect();
        let fits = |region: &&Rc<Region>| {
            profiles.iter().any(|it| it.iter().all(|&wire| region.has(wire)))
        };
        let region = match self.witnesses.iter().map(|witness| &witness.region).find(fits) {
            Some(region) => Some(region.clone()),
            None => self.find_any(solver, &profiles)?,
        };
        Ok(region.map(|region| self.witnesses.push_back(Witness { profiles, region })).is_some())
    }

    fn find_any(
        &self,
        solver: &mut Solver,
        profiles: &[Profile],
    ) -> Result<Option<Rc<Region>>, Stop> {
        for profile in profiles {
            if let Some(region) = self.find(solver, profile, &self.counted)? {
                return Ok(Some(Rc::new(region)));
            }
        }
        Ok(None)
    }

    /// A region with a profile, and outside some sets.
    pub fn find(
        &self,
        solver: &mut Solver,
        profile: &[Wire],
        outside: &[Wire],
    ) -> Result<Option<Region>, Stop> {
        let unlisted = self.listed.iter().filter(|wire| !profile.contains(wire));
        let denied = unlisted.chain(outside).map(|&wire| !wire);
        let assumptions: Vec<_> = profile.iter().copied().chain(denied).collect();
        Ok(solver.sat.solve(&self.laws, &assumptions, &solver.alarm)?.map(|model| {
            let all = (1..=self.propositions).map(Wire::of);
            let wires: Vec<_> = all.filter(|&wire| model.is_true(wire)).collect();
            Region {
                _lease: solver.alarm.lease(size_of_val(&wires[..]) + 4 * size_of::<Region>()),
                wires,
            }
        }))
    }

    /// How many of the new atoms are in a set.
    pub fn witnesses_in(&self, numbering: &Numbering, set: SetId) -> usize {
        let regions = self.witnesses.iter().map(|witness| &witness.region);
        let inside = regions.filter(|region| region.has(numbering.sets[set.0]));
        inside.map(Rc::as_ptr).collect::<FxHashSet<_>>().len()
    }
}
