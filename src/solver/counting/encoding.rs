//! A group in linear arithmetic: a placement for each element, a census of the rest, and the
//! statements about their totals.

use super::census::Census;
use super::formulation::Formulation;
use super::occupants::Occupant;
use super::row::{Indicators, Placement};
use super::seats;
use super::system::{
    Amount, Claim, Collection, Commitment, CountLaw, ElementName, LawGroup, Statement, System,
};
use super::tactic::Tactic;
use crate::solver::integers::{Affine, Effort, Halt};
use crate::solver::sat::Wire;
use rustc_hash::FxHashMap;

pub(super) struct GroupEncoding<'g> {
    pub occupants: Vec<Occupant>,
    pub seats: Vec<Placement>,
    pub census: Census<'g>,
    /// The memberships that might close a cycle.
    pub edges: Vec<Commitment>,
    /// That some set whose sum matters has an anonymous element.
    pub is_unnamed: Vec<Wire>,
    places: FxHashMap<ElementName, usize>,
    /// What the occupants and the seats add to the sizes, as far as that has been needed.
    shares: FxHashMap<Collection, Affine>,
    indicators: Indicators,
}

impl GroupEncoding<'_> {
    /// Each with the wire that says it is no repeat.
    fn placements(&mut self) -> impl Iterator<Item = (Wire, &mut Placement)> {
        let named = self.occupants.iter_mut().map(|it| (it.is_first, &mut it.placement));
        named.chain(self.seats.iter_mut().map(|seat| (Wire::TRUE, seat)))
    }
}

impl Formulation<'_, '_> {
    pub fn encode<'g>(
        &mut self,
        system: &System,
        group: &'g LawGroup<'g>,
        tactic: Tactic,
        effort: &mut Effort,
    ) -> Result<GroupEncoding<'g>, Halt> {
        let census = Census::new(group, &mut self.arithmetic, effort)?;
        let mut indicators = Indicators::default();
        let (occupants, edges) = self.occupants(system, group, &mut indicators, effort)?;
        let seats = seats::place(system, group, &mut self.arithmetic, effort)?;
        let places = group.elements.iter().copied().zip(0..).collect();
        let (is_unnamed, shares) = Default::default();
        let mut encoding = GroupEncoding {
            occupants,
            seats,
            census,
            edges,
            is_unnamed,
            places,
            shares,
            indicators,
        };
        for statement in &group.statements {
            let holds = self.claim(statement, tactic, &mut encoding);
            self.arithmetic.equivalent(statement.holds, holds);
            self.arithmetic.pay(effort)?;
        }
        for (set, spares) in system.spares.iter().filter(|it| group.measured.contains(&it.0)) {
            let is_unnamed = self.arithmetic.is_positive(&encoding.census.totals.0[set]);
            let spares: Vec<_> =
                spares.iter().map(|it| &encoding.occupants[encoding.places[it]]).collect();
            self.use_spares(*set, &spares, is_unnamed);
            encoding.is_unnamed.push(is_unnamed);
        }
        if tactic == Tactic::Pooled {
            self.pool(&mut encoding, effort)?;
        }
        Ok(encoding)
    }

    /// Says what follows anyway: that the named elements too are so many in each region. The simplex
    /// can then refute their totals at once, and not for each way of placing them.
    fn pool(&mut self, encoding: &mut GroupEncoding, effort: &mut Effort) -> Result<(), Halt> {
        let mut group = encoding.census.group.clone();
        group.laws.retain(
            |law| !matches!(law, CountLaw::Listed { elements, .. } if !elements.is_empty()),
        );
        let pool = Census::new(&group, &mut self.arithmetic, effort)?;
        for &of in &group.measured {
            let share = self.share(of, encoding);
            self.arithmetic.equate(&[], &share, &pool.totals.0[&of]);
        }
        Ok(())
    }

    /// For each occupant and seat, that it counts, and is in a collection.
    fn members(&mut self, of: Collection, encoding: &mut GroupEncoding) -> Vec<Wire> {
        let arithmetic = &mut self.arithmetic;
        let member = |(is_first, placement): (Wire, &mut Placement)| {
            let has = placement.has(arithmetic, of);
            arithmetic.all(&[is_first, has])
        };
        encoding.placements().map(member).filter(|&wire| wire != Wire::FALSE).collect()
    }

    fn share(&mut self, of: Collection, encoding: &mut GroupEncoding) -> Affine {
        if let Some(share) = encoding.shares.get(&of) {
            return share.clone();
        }
        let (mut share, none) = (Affine::default(), Affine::default());
        if of.is_set {
            for member in self.members(of, encoding) {
                share = share + &encoding.indicators.get(&mut self.arithmetic, member);
            }
        } else {
            for (is_first, placement) in encoding.placements() {
                let count = self.arithmetic.choice(is_first, &placement.counts.0[&of], &none);
                self.arithmetic.require_at_most(&none, &count);
                share = share + &count;
            }
        }
        encoding.shares.entry(of).or_insert(share).clone()
    }

    /// The wire that says what a statement claims.
    fn claim(
        &mut self,
        &Statement { of, ref claim, holds }: &Statement,
        tactic: Tactic,
        encoding: &mut GroupEncoding,
    ) -> Wire {
        let anonymous = encoding.census.totals.0.get(&of).cloned().unwrap_or_default();
        if tactic == Tactic::Seated
            && anonymous.as_constant().is_some()
            && let Some(size) = seats::small_size(of, claim)
        {
            let members = self.members(of, encoding);
            return seats::exactly(&mut self.arithmetic, &members, size);
        }
        let [left, right] = match claim {
            Claim::IsEmpty => {
                let mut ways = self.members(of, encoding);
                ways.push(self.arithmetic.is_positive(&anonymous));
                let is_empty = !self.arithmetic.any(&ways);
                if tactic == Tactic::Pooled {
                    let share = self.share(of, encoding);
                    let has_named = self.arithmetic.is_positive(&share);
                    self.arithmetic.clause(&[!is_empty, !has_named]);
                }
                return is_empty;
            }
            Claim::Has(element) => {
                return encoding.occupants[encoding.places[element]]
                    .placement
                    .has(&mut self.arithmetic, of);
            }
            Claim::Size(size) => {
                let total = anonymous + &self.share(of, encoding);
                let size = match size {
                    Amount::Linear(size) => size.clone(),
                    // As a name for the total, it lets the regions cancel in an equation between sizes.
                    Amount::Term(size) => match size.as_var().filter(|_| holds == Wire::TRUE) {
                        Some(var) => {
                            self.integers.entry(var).or_insert_with(|| total.clone()).clone()
                        }
                        None => self.integer(*size),
                    },
                };
                [total, size]
            }
            Claim::Occurs(element, number) => {
                let placement = &encoding.occupants[encoding.places[element]].placement;
                [placement.counts.0[&of].clone(), number.clone()]
            }
            Claim::Sum(sum) => [self.sum_of(of, encoding), sum.clone()],
        };
        self.arithmetic.equal(&left, &right)
    }

    fn sum_of(&mut self, set: Collection, encoding: &mut GroupEncoding) -> Affine {
        let arithmetic = &mut self.arithmetic;
        let mut sum = encoding.census.sum(set, arithmetic);
        for Occupant { placement, is_first, position: (is_integer, value), .. } in
            &encoding.occupants
        {
            let counts = arithmetic.all(&[*is_first, *is_integer, placement.wires[&set]]);
            sum = sum
                + &match value.as_constant() {
                    Some(value) => encoding.indicators.get(arithmetic, counts).times(&value),
                    None => arithmetic.choice(counts, value, &Affine::default()),
                };
        }
        sum
    }

    /// A set has anonymous elements only once its spares all name others, which may be in any order.
    fn use_spares(&mut self, set: Collection, spares: &[&Occupant], is_unnamed: Wire) {
        for spare in spares {
            self.arithmetic.clause(&[!is_unnamed, spare.is_first]);
            self.arithmetic.clause(&[!is_unnamed, spare.placement.wires[&set]]);
        }
        for pair in spares.windows(2) {
            let next = pair[0].position.1.clone() + &1.into();
            self.arithmetic.require_at_most(&next, &pair[1].position.1);
        }
    }
}
