//! Making the sizes and the sums in a model those of its sets.
//!
//! A *cube* is the elements that are in some counted sets and outside some others, and has an integer
//! for their number. One whose number is too great is split by another set that its elements turn out to
//! be in, which refutes by arithmetic. Only when there is none does it get new elements.

use super::round::Round;
use crate::solver::integers::{Affine, Halt, Int};
use crate::solver::relations::logic::{Node, Primitive, Proposition, Symbol};
use crate::solver::sat::Wire;
use crate::term::Kind;
use rustc_hash::{FxHashMap, FxHashSet};

/// The first looks at wrong sizes only add elements, and from the last on every hint is taken.
const PLAIN_LOOKS: usize = 2;
const LOOKS_BEFORE_ALL_HINTS: usize = 12;
/// Of more elements than this, no lemma says that they all count unless two are equal.
const FEW_ELEMENTS: usize = 24;

/// Sets in order, each with whether the elements are in it.
type CubeSets = Vec<(Node, bool)>;

struct Cube {
    sets: CubeSets,
    count: Affine,
    is_split: bool,
}

/// Witnesses that differ from each other, and from the elements that their cube had.
struct Batch {
    new: Vec<Node>,
    old: Vec<Node>,
}

#[derive(Default)]
pub(super) struct Sizes {
    cubes: Vec<Cube>,
    by_sets: FxHashMap<CubeSets, usize>,
    splits: FxHashSet<(usize, Node)>,
    batches: Vec<Batch>,
    batch_of: FxHashMap<Node, usize>,
    /// The sizes that only hints speak of. A model may have them wrong.
    auxiliary: FxHashSet<Node>,
    /// Whether it may not.
    pub is_strict: bool,
    looks: usize,
}

impl Sizes {
    /// For a search that counts every set from the start.
    pub fn of_all_sets() -> Sizes {
        Sizes { is_strict: true, looks: LOOKS_BEFORE_ALL_HINTS, ..Sizes::default() }
    }

    pub fn check_batches(&self, round: &mut Round) -> Result<(), Halt> {
        for Batch { new, old } in &self.batches {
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

    pub fn check(&mut self, round: &mut Round) -> Result<(), Halt> {
        let (model, before) = (round.model, round.grounding.lemmas);
        let (mut counted, mut is_wrong) = (Vec::new(), false);
        for call in round.grounding.calls.clone() {
            let logic = round.logic();
            let Symbol::Apply(primitive @ (Primitive::Size | Primitive::BagSize | Primitive::Sum)) =
                *logic.symbol(call)
            else {
                continue;
            };
            let (whole, Some(value)) = (logic.argument(call, 0), model.known_value(call)) else {
                break;
            };
            let listed = if primitive == Primitive::BagSize { Kind::Bag } else { Kind::Set };
            let actual = logic.apply(primitive, &[model.value(whole)]);
            let is_right = actual == value
                || !logic.is_value(actual)
                || *logic.symbol(whole) == Symbol::Collect(listed);
            if primitive == Primitive::Size {
                counted.extend((*logic.symbol(whole) != Symbol::Collect(listed)).then_some(whole));
                is_wrong |= !is_right && (self.is_strict || !self.auxiliary.contains(&whole));
            } else if !is_right {
                total(round, call, primitive, whole)?;
            }
        }
        let takes_all = self.looks >= LOOKS_BEFORE_ALL_HINTS;
        if !is_wrong && !(self.is_strict && takes_all) {
            return Ok(());
        }
        self.looks += 1;
        if self.looks > PLAIN_LOOKS {
            self.take_hints(round, &counted, takes_all)?;
        }
        if is_wrong && round.grounding.lemmas == before {
            self.refine(round, &counted)?;
        }
        Ok(())
    }

    fn take_hints(
        &mut self,
        round: &mut Round,
        counted: &[Node],
        takes_all: bool,
    ) -> Result<(), Halt> {
        let roots: FxHashSet<_> = counted.iter().map(|&it| round.model.classes.root(it)).collect();
        let (known, logic) = (round.grounding.calls.len(), &round.grounding.logic);
        let is_product = |&it: &Node| matches!(logic.symbol(it), Symbol::Apply(Primitive::Arithmetic(_)));
        let has_product = round.grounding.calls.iter().any(is_product);
        for position in 0..round.grounding.hints.len() {
            let hint = round.grounding.hints[position];
            let Proposition::Hint(sets, law) = round.logic().proposition(hint.sentence).clone()
            else {
                continue;
            };
            let mut is_counted = |&set: &Node| {
                roots.contains(&round.model.classes.root(round.grounding.logic.spine(set).1))
            };
            if hint.lemmas == 0
                && (takes_all && (!sets.is_empty() || has_product) || sets.iter().any(&mut is_counted))
                && round.grounding.is_true(hint.wire)
            {
                round.grounding.hints[position].lemmas = 1;
                round.grounding.require(&[!hint.wire], law);
                round.pay(0)?;
            }
        }
        round.grounding.add_axioms(round.effort)?;
        let new = round.grounding.calls[known..].iter();
        self.auxiliary.extend(new.map(|&it| round.grounding.logic.argument(it, 0)));
        Ok(())
    }

    fn refine(&mut self, round: &mut Round, counted: &[Node]) -> Result<(), Halt> {
        counted.iter().for_each(|&set| _ = self.cube(round, vec![(set, true)]));
        let counts: Vec<_> =
            self.cubes.iter().map(|it| round.grounding.combination.value(&it.count)).collect();
        let (before, mut neediest) = (round.grounding.lemmas, None);
        for (cube, count) in counts.into_iter().enumerate() {
            let elements = self.elements(round, cube)?;
            let count = usize::try_from(count.saturated()).unwrap_or(usize::MAX);
            if count < elements.len() {
                self.bound_below(round, cube, &elements, count)?;
            } else if count == elements.len() || self.cubes[cube].is_split {
            } else if elements.is_empty() {
                self.add_batch(round, cube, elements, 1)?;
            } else if let Some(set) = self.divider(round, cube, &elements, counted) {
                self.divide(round, cube, set);
            } else {
                let is_auxiliary =
                    self.cubes[cube].sets.iter().all(|it| !it.1 || self.auxiliary.contains(&it.0));
                let need = ((is_auxiliary, count - elements.len()), cube, elements);
                neediest = neediest.into_iter().chain([need]).min();
            }
        }
        // New elements of one set bring others with them, so no two sets are filled at once.
        if let Some(((_, missing), cube, elements)) =
            neediest.filter(|_| round.grounding.lemmas == before)
        {
            let size = missing.min(2 + 2 * elements.len().pow(2));
            self.add_batch(round, cube, elements, size)?;
        }
        Ok(())
    }

    fn cube(&mut self, round: &mut Round, mut sets: CubeSets) -> usize {
        sets.sort_unstable();
        *self.by_sets.entry(sets).or_insert_with_key(|sets| {
            let count = match sets[..] {
                [(set, _)] => {
                    let size = round.logic().size(set);
                    round.grounding.number(size)
                }
                _ => round.grounding.arithmetic().natural(),
            };
            self.cubes.push(Cube { sets: sets.clone(), count, is_split: false });
            self.cubes.len() - 1
        })
    }

    /// One term for each value, the oldest first.
    fn elements(&self, round: &mut Round, cube: usize) -> Result<Vec<Node>, Halt> {
        let (model, sets) = (round.model, &self.cubes[cube].sets);
        let first = sets.iter().find(|it| it.1).map_or(sets[0].0, |it| it.0);
        let mut values = round.logic().spine(model.value(first)).0;
        round.pay(64 + 32 * (values.len() * sets.len()) as u64)?;
        values.sort_unstable();
        values.dedup();
        let logic = &round.grounding.logic;
        values.retain(|&it| {
            sets.iter().all(|&(set, is_in)| logic.lists(model.value(set), it) == is_in)
        });
        let mut terms = Vec::from_iter(
            values.into_iter().filter_map(|it| round.member(first, it, &mut Vec::new())),
        );
        terms.sort_unstable();
        Ok(terms)
    }

    fn divider(
        &self,
        round: &Round,
        cube: usize,
        elements: &[Node],
        counted: &[Node],
    ) -> Option<Node> {
        let (model, logic) = (round.model, &round.grounding.logic);
        let is_new = |&set: &Node| {
            self.cubes[cube]
                .sets
                .iter()
                .all(|it| model.classes.root(it.0) != model.classes.root(set))
        };
        let overlaps =
            |&set: &Node| elements.iter().any(|&it| logic.lists(model.value(set), model.value(it)));
        counted.iter().copied().filter(|_| self.looks > PLAIN_LOOKS).filter(is_new).find(overlaps)
    }

    /// The other set is split too, until it has the common part as a cube.
    fn divide(&mut self, round: &mut Round, cube: usize, set: Node) {
        self.cubes[cube].is_split = true;
        self.split(round, cube, set);
        let mut part = self.cube(round, vec![(set, true)]);
        for (other, is_in) in self.cubes[cube].sets.clone() {
            part = self.split(round, part, other)[usize::from(is_in)];
        }
    }

    /// Gives the part outside the set, and the part inside.
    fn split(&mut self, round: &mut Round, cube: usize, set: Node) -> [usize; 2] {
        let parts = [false, true]
            .map(|is_in| self.cube(round, [&self.cubes[cube].sets[..], &[(set, is_in)]].concat()));
        if self.splits.insert((cube, set)) {
            let sum = self.cubes[parts[0]].count.clone() + &self.cubes[parts[1]].count;
            round.grounding.arithmetic().equate(&[], &self.cubes[cube].count, &sum);
        }
        round.grounding.lemmas += 1;
        parts
    }

    fn has_at_least(&self, round: &mut Round, cube: usize, count: usize) -> Wire {
        round
            .grounding
            .arithmetic()
            .at_most(&(&Int::from(count as i64)).into(), &self.cubes[cube].count)
    }

    fn add_batch(
        &mut self,
        round: &mut Round,
        cube: usize,
        old: Vec<Node>,
        size: usize,
    ) -> Result<(), Halt> {
        let (sets, mut new) = (&self.cubes[cube].sets, Vec::new());
        let generation =
            1 + sets.iter().map(|it| round.logic().remoteness(it.0)).max().unwrap_or(0);
        while new.len() < size {
            let witness = round.grounding.witness(generation);
            new.push(witness);
            self.batch_of.insert(witness, self.batches.len());
            let parts: Vec<_> = sets
                .iter()
                .map(|&(set, is_in)| round.logic().member(witness, set).signed(is_in))
                .collect();
            let (is_inside, is_needed) =
                (round.logic().all(parts), self.has_at_least(round, cube, old.len() + new.len()));
            round.grounding.require(&[!is_needed], is_inside);
            round.pay(1024)?;
        }
        self.batches.push(Batch { new, old });
        Ok(())
    }

    /// The ways for a term to be outside a cube, or one of some others.
    fn unless_new(
        &self,
        round: &mut Round,
        cube: usize,
        term: Node,
        others: &[Node],
    ) -> Result<Vec<Wire>, Halt> {
        let sets = self.cubes[cube].sets.iter();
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

    /// Each element beyond its number is one of the first, or else the number is greater.
    fn bound_below(
        &self,
        round: &mut Round,
        cube: usize,
        elements: &[Node],
        count: usize,
    ) -> Result<(), Halt> {
        let mut clause = Vec::new();
        for (position, &element) in elements.iter().enumerate() {
            if position >= count {
                let ways = self.unless_new(round, cube, element, &elements[..count])?;
                let is_greater = self.has_at_least(round, cube, count + 1);
                round.grounding.lemma(&[&clause[..], &ways, &[is_greater]].concat());
            } else {
                clause.extend(self.unless_new(round, cube, element, &elements[..position])?);
            }
        }
        let is_plain = elements
            .iter()
            .all(|it| self.batch_of.contains_key(it) || round.grounding.logic.is_value(*it));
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

/// A sum is that of the elements in the model, unless they are others.
fn total(round: &mut Round, call: Node, primitive: Primitive, whole: Node) -> Result<(), Halt> {
    let mut values = round.grounding.logic.spine(round.model.value(whole)).0;
    values.dedup();
    let mut clause = Vec::new();
    let elements: Vec<_> =
        values.into_iter().filter_map(|it| round.member(whole, it, &mut clause)).collect();
    round.pay(256 * elements.len().pow(2) as u64)?;
    let logic = round.logic();
    let weight = |&it: &Node| if primitive == Primitive::Sum { it } else { logic.count(it, whole) };
    let mut terms: Vec<_> = elements.iter().map(weight).collect();
    terms.push(logic.int(0));
    while terms.len() > 1 {
        terms = terms
            .chunks(2)
            .map(|it| if let [a, b] = *it { logic.plus(a, b) } else { it[0] })
            .collect();
    }
    let empty = logic.empty(Kind::Set);
    let listed = logic.aggregate(Kind::Set, elements.clone(), empty);
    let mut ways = vec![logic.same_number(call, terms[0]), !logic.within(whole, listed)];
    for (position, &element) in elements.iter().enumerate() {
        ways.extend(elements[..position].iter().map(|&it| logic.equal(element, it)));
    }
    let law = logic.any(ways);
    round.grounding.conclude(&clause, law);
    Ok(())
}
