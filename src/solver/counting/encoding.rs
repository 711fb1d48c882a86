//! A group in linear arithmetic: a placement for each element, a census of the rest, and the
//! statements about their totals.

use super::census::Census;
use super::reading::Formulation;
use super::row::{Indicators, Placement};
use super::system::{
    Amount, Claim, Collection, Commitment, CountLaw, ElementName, LawGroup, System,
};
use crate::solver::Goal;
use crate::solver::integers::{Affine, Effort, Halt};
use crate::solver::sat::Wire;
use crate::term::Cell;
use rustc_hash::FxHashMap;

/// An element in a group.
pub(super) struct Occupant {
    pub term: Cell,
    pub placement: Placement,
    /// That no earlier element is equal to it.
    pub is_first: Wire,
    /// Whether it is an integer, and which. It is known only in a group with spans.
    pub position: (Wire, Affine),
    /// That it is each of the elements of the blocks that it might be.
    pub twins: Vec<(Cell, Wire)>,
}

pub(super) struct GroupEncoding<'g> {
    pub occupants: Vec<Occupant>,
    pub census: Census<'g>,
    /// The memberships that might close a cycle.
    pub edges: Vec<Commitment>,
    /// That some set whose sum matters has an anonymous element.
    pub is_unnamed: Vec<Wire>,
}

impl Formulation<'_, '_> {
    pub fn encode<'g>(
        &mut self,
        system: &System,
        group: &'g LawGroup<'g>,
        effort: &mut Effort,
    ) -> Result<GroupEncoding<'g>, Halt> {
        let census = Census::new(group, &mut self.arithmetic, effort)?;
        let mut encoding = GroupEncoding {
            occupants: Vec::new(),
            census,
            edges: Vec::new(),
            is_unnamed: Vec::new(),
        };
        let mut indicators = Indicators::default();
        let variables = group.collections.iter().filter(|it| system.variables.contains_key(it));
        let variables: Vec<_> = variables.copied().collect();
        let mut listings = FxHashMap::<ElementName, Vec<Collection>>::default();
        for law in &group.laws {
            if let CountLaw::Listed { whole, elements, .. } = law {
                elements.iter().for_each(|&it| listings.entry(it).or_default().push(*whole));
            }
        }
        let open = group.elements.partition_point(|it| system.elements[it.0].known_ground());
        for (position, &element) in group.elements.iter().enumerate() {
            let term = system.elements[element.0];
            let rivals = group.elements.iter().skip(if position < open { open } else { 0 });
            let mut equals: Vec<_> =
                rivals.map(|&it| (it, self.equal(term, system.elements[it.0]))).collect();
            effort.spend(64 * (equals.len() + group.collections.len()) as u64)?;
            equals.extend((position < open).then_some((element, Wire::TRUE)));
            let listed = equals.iter().flat_map(|(other, wire)| {
                listings.get(other).into_iter().flatten().map(|&whole| (whole, *wire))
            });
            let mut occupant = self.occupant(term, group, listed.collect(), &mut indicators);
            if position >= open {
                let earlier: Vec<_> = equals[..position].iter().map(|it| it.1).collect();
                occupant.is_first = !self.arithmetic.any(&earlier);
                for (other, equal) in encoding.occupants.iter().zip(earlier) {
                    self.agree(equal, &variables, [&occupant.placement, &other.placement]);
                }
            }
            self.note_edges(system, &variables, &mut occupant, &mut encoding.edges);
            encoding.occupants.push(occupant);
            self.arithmetic.pay(effort)?;
        }
        let places: FxHashMap<_, _> = group.elements.iter().copied().zip(0..).collect();
        let mut totals = FxHashMap::default();
        for &of in &group.measured {
            let anonymous = encoding.census.totals.0[&of].clone();
            let shares = encoding.occupants.iter().map(|it| self.share(it, of, &mut indicators));
            totals.insert(of, shares.fold(anonymous, |total, share| total + &share));
            self.arithmetic.pay(effort)?;
        }
        for statement in &group.statements {
            self.claim(
                &statement.claim,
                statement.of,
                statement.holds,
                totals.get(&statement.of),
                &places,
                &mut encoding,
            );
            self.arithmetic.pay(effort)?;
        }
        for (set, spares) in system.spares.iter().filter(|it| totals.contains_key(&it.0)) {
            let is_unnamed = self.arithmetic.is_positive(&encoding.census.totals.0[set]);
            let spares: Vec<_> = spares.iter().map(|it| &encoding.occupants[places[it]]).collect();
            self.use_spares(*set, &spares, is_unnamed);
            encoding.is_unnamed.push(is_unnamed);
        }
        Ok(encoding)
    }

    /// `listed` has a wire for each way in which a listed collection may have the element.
    fn occupant(
        &mut self,
        term: Cell,
        group: &LawGroup,
        listed: Vec<(Collection, Wire)>,
        indicators: &mut Indicators,
    ) -> Occupant {
        let (mut placement, mut twins) = (Placement::default(), Vec::new());
        let position = if group.spans.is_empty() {
            (Wire::FALSE, Affine::default())
        } else {
            self.position(term)
        };
        let (is_integer, value) = &position;
        for span in &group.spans {
            let mut conditions = vec![*is_integer];
            if *is_integer != Wire::FALSE {
                conditions.push(self.arithmetic.at_most(&span.ends[0], value));
                conditions.push(self.arithmetic.at_most(value, &span.ends[1]));
            }
            placement.wires.insert(span.set, self.arithmetic.all(&conditions));
        }
        if let Some([bottom, top]) = self.horizon.as_ref().filter(|_| *is_integer != Wire::FALSE) {
            self.arithmetic.require_at_most(bottom, value);
            self.arithmetic.require_at_most(value, top);
        }
        for block in &group.blocks {
            let candidates = block.elements.iter().filter(|_| !term.known_ground());
            let ways: Vec<_> = candidates.map(|&it| self.equal(term, it)).collect();
            placement.wires.insert(block.set, self.arithmetic.any(&ways));
            twins.extend(block.elements.iter().copied().zip(ways));
        }
        for law in &group.laws {
            let CountLaw::Listed { whole, blocks, .. } = law else { continue };
            let ways = listed.iter().filter(|it| it.0 == *whole).map(|it| it.1);
            if whole.is_set {
                let ways: Vec<_> =
                    ways.chain(blocks.iter().map(|it| placement.wires[it])).collect();
                placement.wires.insert(*whole, self.arithmetic.any(&ways));
            } else {
                let count = ways.fold(Affine::default(), |sum, it| {
                    sum + &indicators.get(&mut self.arithmetic, it)
                });
                placement.counts.0.insert(*whole, count);
            }
        }
        let placement = placement.obeying(&mut self.arithmetic, group);
        Occupant { term, placement, is_first: Wire::TRUE, position, twins }
    }

    /// Equal elements are in the same variables, and the laws decide all other collections.
    fn agree(&mut self, equal: Wire, variables: &[Collection], [a, b]: [&Placement; 2]) {
        for of in variables.iter().filter(|_| equal != Wire::FALSE) {
            if of.is_set {
                self.arithmetic.clause(&[!equal, !a.wires[of], b.wires[of]]);
                self.arithmetic.clause(&[!equal, a.wires[of], !b.wires[of]]);
            } else {
                self.arithmetic.equate(&[equal], &a.counts.0[of], &b.counts.0[of]);
            }
        }
    }

    fn note_edges(
        &mut self,
        system: &System,
        variables: &[Collection],
        occupant: &mut Occupant,
        edges: &mut Vec<Commitment>,
    ) {
        let (element, inside) = (occupant.term, self.run.heap.variables(occupant.term));
        if !inside.iter().any(|var| self.kinds.contains_key(var) || self.run.has_members(*var)) {
            return;
        }
        for &of in variables {
            let (wire, var) =
                (occupant.placement.has(&mut self.arithmetic, of), system.variables[&of]);
            match inside.contains(&var) {
                true => self.arithmetic.clause(&[!wire]),
                false => edges
                    .push(Commitment { wire, goal: Goal::In { element, aggregate: var.cell() } }),
            }
        }
    }

    /// What an element adds to the size of a collection.
    fn share(
        &mut self,
        occupant: &Occupant,
        of: Collection,
        indicators: &mut Indicators,
    ) -> Affine {
        let Occupant { placement, is_first, .. } = occupant;
        if of.is_set {
            let counts = self.arithmetic.all(&[*is_first, placement.wires[&of]]);
            return indicators.get(&mut self.arithmetic, counts);
        }
        let (count, none) = (&placement.counts.0[&of], Affine::default());
        let share = self.arithmetic.choice(*is_first, count, &none);
        self.arithmetic.require_at_most(&none, &share);
        share
    }

    fn claim(
        &mut self,
        claim: &Claim,
        of: Collection,
        holds: Wire,
        total: Option<&Affine>,
        places: &FxHashMap<ElementName, usize>,
        encoding: &mut GroupEncoding,
    ) {
        let (occupants, total) = (&mut encoding.occupants, total.cloned().unwrap_or_default());
        let [left, right] = match claim {
            Claim::IsEmpty => {
                let has_any = self.arithmetic.is_positive(&total);
                return self.arithmetic.equivalent(holds, !has_any);
            }
            Claim::Has(element) => {
                let has = occupants[places[element]].placement.has(&mut self.arithmetic, of);
                return self.arithmetic.equivalent(holds, has);
            }
            // As a name for the total, it lets the regions cancel in an equation between sizes.
            Claim::Size(Amount::Term(size)) => match size
                .as_var()
                .filter(|it| holds == Wire::TRUE && !self.integers.contains_key(it))
            {
                Some(var) => {
                    self.integers.insert(var, total);
                    return;
                }
                None => [total, self.integer(*size)],
            },
            Claim::Size(Amount::Linear(size)) => [total, size.clone()],
            Claim::Occurs(element, number) => {
                [occupants[places[element]].placement.counts.0[&of].clone(), number.clone()]
            }
            Claim::Sum(sum) => {
                let mut whole = encoding.census.sum(of, &mut self.arithmetic);
                for Occupant { placement, is_first, position: (is_integer, value), .. } in occupants
                {
                    let counts =
                        self.arithmetic.all(&[*is_first, *is_integer, placement.wires[&of]]);
                    whole = whole + &self.addend(counts, value);
                }
                [whole, sum.clone()]
            }
        };
        let is_equal = self.arithmetic.equal(&left, &right);
        self.arithmetic.equivalent(holds, is_equal);
    }

    fn addend(&mut self, counts: Wire, value: &Affine) -> Affine {
        match value.as_constant() {
            Some(value) => Indicators::default().get(&mut self.arithmetic, counts).times(&value),
            None => self.arithmetic.choice(counts, value, &Affine::default()),
        }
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
