//! Numbers of elements, without a term for each.
//!
//! A *cube* is the elements that are in some counted sets and outside some others. It has an integer for
//! their number, which is the sum of those of its two parts once it has been split by another set.

use super::round::Round;
use crate::solver::integers::{Affine, Halt, Int};
use crate::solver::relations::logic::{Logic, Nature, Node, PAIR, Symbol};
use crate::solver::sat::Wire;
use crate::term::saturating_count;
use rustc_hash::{FxHashMap, FxHashSet};

/// Of more elements than this, no lemma says that they all count unless two are equal.
const FEW_ELEMENTS: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct CubeId(usize);

/// A search that chooses integers still solves for those of so small a cube.
const FEW_TO_SOLVE: usize = 8;

/// Sets in order, each with whether the elements are in it.
type CubeSets = Vec<(Node, bool)>;

pub(super) struct Cube {
    pub sets: CubeSets,
    count: Affine,
    pub batches: usize,
}

/// A cube in one model: its number, and a term for each of its elements, the oldest first.
pub(super) struct CubeTally {
    pub cube: CubeId,
    pub count: usize,
    pub elements: Vec<Node>,
}

impl CubeTally {
    /// How many more elements its number calls for.
    pub fn lack(&self) -> i128 {
        self.count as i128 - self.elements.len() as i128
    }
}

/// Witnesses that differ from each other, and from the elements that their cube had.
struct Batch {
    new: Vec<Node>,
    old: Vec<Node>,
    is_ordered: bool,
}

fn key_of(logic: &mut Logic, term: Node, is_pair: bool) -> Node {
    if is_pair { logic.selected(PAIR, term)[0] } else { term }
}

impl Batch {
    /// The integer that the first witness is or begins with in the model, and whether it is a pair.
    fn first_key(&self, round: &Round) -> Option<(Int, bool)> {
        let (logic, value) = (&round.grounding.logic, round.model.value(self.new[0]));
        let is_pair = *logic.symbol(value) == Symbol::Construct(PAIR);
        let key = logic.as_int(if is_pair { logic.argument(value, 0) } else { value })?;
        Some((key.clone(), is_pair))
    }

    /// The witnesses can be taken in any order, so those that are integers, or pairs that begin with one,
    /// may as well ascend. That spares a choice for each two of them.
    fn order(&mut self, round: &mut Round) {
        let Some((_, is_pair)) = self.first_key(round) else { return };
        self.is_ordered = true;
        for neighbours in self.new.windows(2) {
            let (logic, mut ways) = (round.logic(), Vec::new());
            let [a, b] = [neighbours[0], neighbours[1]].map(|term| {
                let key = key_of(logic, term, is_pair);
                ways.extend(is_pair.then(|| !logic.is(Nature::Compound(PAIR), term)));
                ways.push(!logic.is(Nature::Integer, key));
                key
            });
            ways.push(if is_pair { logic.at_most(a, b) } else { !logic.at_most(b, a) });
            let law = logic.any(ways);
            round.grounding.require(&[], law);
        }
    }

    /// Gives them the integers after the `last`, or from the first one's on. That is only a guess.
    fn choose(&mut self, round: &mut Round, last: &mut Option<Int>) {
        let Some((first, is_pair)) = self.first_key(round) else { return };
        self.is_ordered = true;
        let (logic, mut guesses) = (round.logic(), Vec::new());
        let first = last.as_ref().map_or(first, |it| it.plus(1));
        let low = logic.int(first.clone());
        let mut high = low;
        for (offset, &term) in (0..).zip(&self.new) {
            high = logic.int(last.insert(first.plus(offset)).clone());
            let key = key_of(logic, term, is_pair);
            guesses.extend(is_pair.then(|| logic.is(Nature::Compound(PAIR), term)));
            guesses.extend([logic.equal(key, high), logic.same_number(key, high)]);
        }
        // Otherwise the search would try each of them for each older element.
        for &term in &self.old {
            let key = key_of(logic, term, is_pair);
            guesses.push(!logic.is_between(key, [low, high]));
        }
        let guess = logic.all(guesses);
        round.grounding.require(&[], guess);
    }
}

#[derive(Default)]
pub(super) struct Cubes {
    cubes: Vec<Cube>,
    by_sets: FxHashMap<CubeSets, CubeId>,
    splits: FxHashSet<(CubeId, Node)>,
    batches: Vec<Batch>,
    batch_of: FxHashMap<Node, usize>,
    /// Whether the integers of a large batch are chosen, and not only ordered.
    chooses: bool,
    /// The last that was. From then on there may be models beyond the search.
    pub last_chosen: Option<Int>,
}

impl std::ops::Index<CubeId> for Cubes {
    type Output = Cube;

    fn index(&self, cube: CubeId) -> &Cube {
        &self.cubes[cube.0]
    }
}

impl Cubes {
    pub fn new(chooses: bool) -> Cubes {
        Cubes { chooses, ..Cubes::default() }
    }

    /// Whether a term was made only to be one more element of some cube.
    pub fn is_typical(&self, term: Node) -> bool {
        self.batch_of.contains_key(&term)
    }

    pub fn check_batches(&mut self, round: &mut Round) -> Result<(), Halt> {
        for batch in self.batches.iter_mut().filter(|it| !it.new.is_empty() && !it.is_ordered) {
            match self.chooses && batch.new.len() + batch.old.len() > FEW_TO_SOLVE {
                true => batch.choose(round, &mut self.last_chosen),
                false => batch.order(round),
            }
        }
        for Batch { new, old, .. } in &self.batches {
            round.pay(16 * (new.len() + old.len()) as u64)?;
            let mut taken: FxHashMap<_, _> =
                old.iter().map(|&it| (round.model.value(it), it)).collect();
            for &witness in new {
                if let Some(other) = taken.insert(round.model.value(witness), witness) {
                    let mut clause = Vec::new();
                    round.unless_same([witness, other], &mut clause);
                    round.grounding.lemma(&clause);
                }
            }
        }
        Ok(())
    }

    fn cube(&mut self, round: &mut Round, mut sets: CubeSets) -> CubeId {
        sets.sort_unstable();
        *self.by_sets.entry(sets).or_insert_with_key(|sets| {
            let count = match sets[..] {
                [(set, _)] => {
                    let size = round.logic().size(set);
                    round.grounding.number(size)
                }
                _ => round.grounding.arithmetic().natural(),
            };
            self.cubes.push(Cube { sets: sets.clone(), count, batches: 0 });
            CubeId(self.cubes.len() - 1)
        })
    }

    /// Of every cube, with one for each of some sets whose sizes the model has. Nothing may have been
    /// split since it was found.
    pub fn tallies(&mut self, round: &mut Round, counted: &[Node]) -> Result<Vec<CubeTally>, Halt> {
        counted.iter().for_each(|&set| _ = self.cube(round, vec![(set, true)]));
        (0..self.cubes.len()).map(|cube| self.tally(round, CubeId(cube))).collect()
    }

    fn tally(&self, round: &mut Round, cube: CubeId) -> Result<CubeTally, Halt> {
        let (model, sets) = (round.model, &self[cube].sets);
        let first = sets.iter().find(|it| it.1).map_or(sets[0].0, |it| it.0);
        let mut values = round.logic().spine(model.value(first)).0;
        round.pay(64 + 32 * (values.len() * sets.len()) as u64)?;
        values.sort_unstable();
        values.dedup();
        let logic = &round.grounding.logic;
        values.retain(|&it| {
            sets.iter().all(|&(set, is_in)| logic.lists(model.value(set), it) == is_in)
        });
        let term = |value| round.member(first, value, &mut Vec::new());
        let mut elements: Vec<_> = values.into_iter().filter_map(term).collect();
        elements.sort_unstable();
        let count = round.grounding.combination.value(&self[cube].count).saturated();
        Ok(CubeTally { cube, count: saturating_count(count), elements })
    }

    pub fn is_divided(&self, cube: CubeId, set: Node) -> bool {
        self.splits.contains(&(cube, set))
    }

    /// The set is split too, until it has the common part as a cube.
    pub fn divide(&mut self, round: &mut Round, cube: CubeId, set: Node) {
        self.split(round, cube, set);
        let mut part = self.cube(round, vec![(set, true)]);
        for (other, is_in) in self[cube].sets.clone() {
            part = self.split(round, part, other)[usize::from(is_in)];
        }
        round.grounding.lemmas += 1;
    }

    /// Gives the part outside the set, and the part inside.
    fn split(&mut self, round: &mut Round, cube: CubeId, set: Node) -> [CubeId; 2] {
        let parts = [false, true]
            .map(|is_in| self.cube(round, [&self[cube].sets[..], &[(set, is_in)]].concat()));
        if self.splits.insert((cube, set)) {
            let sum = self[parts[0]].count.clone() + &self[parts[1]].count;
            round.grounding.arithmetic().equate(&[], &self[cube].count, &sum);
        }
        parts
    }

    fn has_at_least(&self, round: &mut Round, cube: CubeId, count: usize) -> Wire {
        round.grounding.arithmetic().at_most(&(&Int::from(count as i64)).into(), &self[cube].count)
    }

    /// Makes so many witnesses, each of which is in the cube if its number calls for it.
    pub fn add_batch(
        &mut self,
        round: &mut Round,
        tally: &CubeTally,
        size: usize,
    ) -> Result<(), Halt> {
        let (cube, old, mut new) = (tally.cube, tally.elements.clone(), Vec::new());
        self.cubes[cube.0].batches += 1;
        let sets = self[cube].sets.clone();
        let generation =
            1 + sets.iter().map(|it| round.logic().remoteness(it.0)).max().unwrap_or(0);
        while new.len() < size {
            let witness = round.grounding.witness(generation);
            new.push(witness);
            self.batch_of.insert(witness, self.batches.len());
            let place =
                |&(set, is_in): &(Node, bool)| round.logic().member(witness, set).signed(is_in);
            let parts: Vec<_> = sets.iter().map(place).collect();
            let is_inside = round.logic().all(parts);
            let is_needed = self.has_at_least(round, cube, old.len() + new.len());
            round.grounding.require(&[!is_needed], is_inside);
            round.pay(1024)?;
        }
        self.batches.push(Batch { new, old, is_ordered: false });
        Ok(())
    }

    /// The ways for a term to be outside a cube, or one of some others.
    fn unless_new(
        &self,
        round: &mut Round,
        cube: CubeId,
        term: Node,
        others: &[Node],
    ) -> Result<Vec<Wire>, Halt> {
        let sets = self[cube].sets.iter();
        let mut ways: Vec<_> =
            sets.map(|&(set, is_in)| round.logic().member(term, set).signed(!is_in)).collect();
        let batch = self.batch_of.get(&term);
        for &other in others {
            let is_apart = batch.is_some_and(|it| {
                self.batch_of.get(&other) == Some(it)
                    || self.batches[*it].old.binary_search(&other).is_ok()
            });
            ways.extend((!is_apart).then(|| round.logic().equal(term, other)));
        }
        let ways = ways
            .into_iter()
            .map(|it| round.grounding.wire(it))
            .filter(|&it| it != Wire::FALSE)
            .collect();
        round.pay(16 * others.len() as u64).map(|()| ways)
    }

    /// Of a cube's first elements: each beyond its number is one of the others, or the number is greater.
    pub fn bound_below(
        &self,
        round: &mut Round,
        tally: &CubeTally,
        most: usize,
    ) -> Result<(), Halt> {
        let CubeTally { cube, count, ref elements } = *tally;
        let (elements, mut clause) = (&elements[..most.min(elements.len())], Vec::new());
        for (position, &element) in elements.iter().enumerate() {
            let ways = self.unless_new(round, cube, element, &elements[..position.min(count)])?;
            if position < count {
                clause.extend(ways);
                continue;
            }
            let is_greater = self.has_at_least(round, cube, count + 1);
            round.grounding.lemma(&[&clause[..], &ways, &[is_greater]].concat());
        }
        let is_plain =
            elements.iter().all(|&it| self.is_typical(it) || round.grounding.logic.is_value(it));
        for (position, &element) in elements.iter().enumerate().skip(count) {
            if position < FEW_ELEMENTS || is_plain {
                clause.extend(self.unless_new(round, cube, element, &elements[..position])?);
                let is_greater = self.has_at_least(round, cube, position + 1);
                round.grounding.lemma(&[&clause[..], &[is_greater]].concat());
            }
        }
        Ok(())
    }
}
