//! Making the sizes and the sums in a model those of its sets.
//!
//! Most proofs need only that one set is another but for an element or two, which arithmetic takes from
//! there. So those lemmas come first, and a set is filled with elements only when nothing else is wrong.

use super::Manner;
use super::cubes::{CubeId, CubeTally, Cubes};
use super::round::Round;
use crate::solver::integers::Halt;
use crate::solver::relations::logic::{Node, Primitive, Proposition, Symbol};
use crate::term::Kind;
use rustc_hash::FxHashSet;

/// Two sets that differ by no more elements are close.
const CLOSE: usize = 2;
/// Of the looks at wrong sizes, the first take no hint, and from the last on every one is taken.
const LOOKS_WITHOUT_HINTS: usize = 2;
const LOOKS_BEFORE_ALL_HINTS: usize = 12;
/// Every so many looks attend to all that is wrong, so that nothing waits for ever.
const LOOKS_BETWEEN_SWEEPS: usize = 16;
/// So many counted sets take part at first, and one more for every two looks. Each witness may bring in
/// others, which would crowd out those that matter.
const FIRST_WINDOW: usize = 10;

pub(super) struct Sizes {
    pub cubes: Cubes,
    /// The cubes whose parts are filled in their place.
    delegating: FxHashSet<CubeId>,
    /// The sets whose sizes only hints speak of. A model may have those wrong.
    auxiliary: FxHashSet<Node>,
    /// Whether it may not.
    pub is_strict: bool,
    /// A search for a small model has no use for what only helps to refute.
    refutes: bool,
    looks: usize,
    window: usize,
}

impl Sizes {
    pub fn new(manner: Manner) -> Sizes {
        let (delegating, auxiliary) = Default::default();
        let cubes = Cubes::new(manner == Manner::Consecutive);
        let (is_strict, refutes) = (
            manner == Manner::Counted,
            !matches!(manner, Manner::Small { .. } | Manner::Constant | Manner::Consecutive),
        );
        let looks = if is_strict { LOOKS_BEFORE_ALL_HINTS } else { 0 };
        Sizes { cubes, delegating, auxiliary, is_strict, refutes, looks, window: 0 }
    }

    /// At most once for each model. It `is_quiet` if nothing else has been found wrong with it.
    pub fn check(&mut self, round: &mut Round, is_quiet: bool) -> Result<(), Halt> {
        let (model, before) = (round.model, round.grounding.lemmas);
        let (mut counted, mut first_wrong) = (Vec::new(), None);
        for call in round.grounding.calls.clone() {
            let logic = round.logic();
            let (Symbol::Apply(primitive), Some(value)) =
                (logic.symbol(call).clone(), model.known_value(call))
            else {
                break;
            };
            let (whole, kind) = match primitive {
                Primitive::Size | Primitive::Sum => (logic.argument(call, 0), Kind::Set),
                Primitive::BagSize => (logic.argument(call, 0), Kind::Bag),
                _ => continue,
            };
            // An axiom gives it from that of the tail.
            if *logic.symbol(whole) == Symbol::Collect(kind) {
                continue;
            }
            let actual = logic.apply(primitive, &[model.value(whole)]);
            let is_wrong = actual != value && logic.is_value(actual);
            if primitive == Primitive::Size {
                counted.push(whole);
                if is_wrong && (self.is_strict || !self.auxiliary.contains(&whole)) {
                    first_wrong.get_or_insert(counted.len());
                }
            } else if is_wrong {
                total(round, call, primitive, whole)?;
            }
        }
        if first_wrong.is_none() && !self.is_strict {
            return Ok(());
        }
        self.looks += 1;
        self.window = self.window.max(first_wrong.unwrap_or(0)).max(FIRST_WINDOW + self.looks / 2);
        counted.truncate(self.window);
        if self.refutes && self.looks > LOOKS_WITHOUT_HINTS {
            self.take_hints(round, &counted)?;
        }
        if first_wrong.is_some() && round.grounding.lemmas == before {
            self.refine(round, &counted, is_quiet)?;
        }
        Ok(())
    }

    fn take_hints(&mut self, round: &mut Round, counted: &[Node]) -> Result<(), Halt> {
        let (classes, grounding) = (&round.model.classes, &mut *round.grounding);
        let roots: FxHashSet<_> = counted.iter().map(|&it| classes.root(it)).collect();
        let is_product = |&it: &Node| {
            matches!(grounding.logic.symbol(it), Symbol::Apply(Primitive::Arithmetic(_)))
        };
        let (known, has_product) = (grounding.calls.len(), grounding.calls.iter().any(is_product));
        for position in 0..grounding.hints.len() {
            let hint = grounding.hints[position];
            let Proposition::Hint(sets, law) = grounding.logic.proposition(hint.sentence).clone()
            else {
                continue;
            };
            let is_due = self.looks > LOOKS_BEFORE_ALL_HINTS && (has_product || !sets.is_empty())
                || sets
                    .iter()
                    .any(|&set| roots.contains(&classes.root(grounding.logic.spine(set).1)));
            if is_due && hint.lemmas == 0 && grounding.is_true(hint.wire) {
                grounding.hints[position].lemmas = 1;
                grounding.require(&[!hint.wire], law);
            }
        }
        grounding.add_axioms(round.effort)?;
        self.auxiliary
            .extend(grounding.calls[known..].iter().map(|&it| grounding.logic.argument(it, 0)));
        Ok(())
    }

    fn refine(&mut self, round: &mut Round, counted: &[Node], is_quiet: bool) -> Result<(), Halt> {
        let (before, mut tallies) = (round.grounding.lemmas, self.cubes.tallies(round, counted)?);
        if self.refutes {
            self.compare(round, &tallies)?;
        }
        tallies.retain(|it| it.lack() != 0);
        tallies.iter().try_for_each(|tally| self.mend_few(round, tally))?;
        let is_auxiliary = |it: &&CubeTally| {
            self.cubes[it.cube]
                .sets
                .iter()
                .all(|(set, is_in)| !is_in || self.auxiliary.contains(set))
        };
        let (later, first): (Vec<_>, Vec<_>) = tallies.iter().partition(is_auxiliary);
        for tallies in [first, later] {
            if is_quiet && round.grounding.lemmas == before
                || self.looks.is_multiple_of(LOOKS_BETWEEN_SWEEPS)
            {
                self.mend(round, tallies, counted)?;
            }
        }
        Ok(())
    }

    /// Splits a set by one that is close to it, and yet lacks fewer elements.
    fn compare(&mut self, round: &mut Round, tallies: &[CubeTally]) -> Result<(), Halt> {
        let whole = |it: &CubeTally| {
            if let [(set, _)] = self.cubes[it.cube].sets[..] { Some(set) } else { None }
        };
        let wholes: Vec<_> = tallies.iter().filter_map(|it| Some((whole(it)?, it))).collect();
        for &(_, this) in &wholes {
            for &(set, other) in wholes.iter().filter(|it| it.1.lack() < this.lack()) {
                round.pay(32 * this.elements.len() as u64)?;
                let shared = this.elements.iter().filter(|&&it| round.has_member(set, it)).count();
                let is_close = this.elements.len() <= shared + CLOSE
                    && other.elements.len() <= this.elements.len() + CLOSE;
                if shared > 0 && is_close && !self.cubes.is_divided(this.cube, set) {
                    self.cubes.divide(round, this.cube, set);
                }
            }
        }
        Ok(())
    }

    /// The lemmas that show a cube to have no element, or one, or two.
    fn mend_few(&mut self, round: &mut Round, tally: &CubeTally) -> Result<(), Halt> {
        let (cube, size) = (&self.cubes[tally.cube], tally.elements.len());
        let is_few = match cube.sets[..] {
            [_] => size == 0,
            _ => size <= CLOSE && cube.sets.iter().any(|it| !it.1),
        };
        if tally.count < size.min(CLOSE) {
            self.cubes.bound_below(round, tally, CLOSE)?;
        } else if tally.count > size && is_few && cube.batches <= CLOSE {
            self.cubes.add_batch(round, tally, 1)?;
        }
        Ok(())
    }

    fn mend(
        &mut self,
        round: &mut Round,
        tallies: Vec<&CubeTally>,
        counted: &[Node],
    ) -> Result<(), Halt> {
        let (before, mut needy) = (round.grounding.lemmas, Vec::new());
        for tally in tallies {
            if tally.lack() < 0 {
                self.cubes.bound_below(round, tally, usize::MAX)?;
            } else if self.delegating.contains(&tally.cube) {
                continue;
            } else if let Some(set) = self.divider(round, tally, counted) {
                self.delegating.insert(tally.cube);
                self.cubes.divide(round, tally.cube, set);
            } else {
                needy.push(tally);
            }
        }
        // New elements of one set bring others with them, so no two sets are filled at once.
        if let Some(tally) = needy
            .into_iter()
            .min_by_key(|it| it.lack())
            .filter(|_| round.grounding.lemmas == before)
        {
            let size = tally.elements.len();
            self.cubes.add_batch(round, tally, (tally.count - size).min(1 + 2 * size.pow(2)))?;
        }
        Ok(())
    }

    /// The smallest other set that one of the cube's witnesses has turned out to be in.
    fn divider(&self, round: &Round, tally: &CubeTally, counted: &[Node]) -> Option<Node> {
        let (model, sets) = (round.model, &self.cubes[tally.cube].sets);
        let is_new =
            |&set: &Node| sets.iter().all(|it| model.classes.root(it.0) != model.classes.root(set));
        let overlaps = |&set: &Node| {
            tally.elements.iter().any(|&it| self.cubes.is_typical(it) && round.has_member(set, it))
        };
        let others = counted.iter().copied().filter(is_new).filter(overlaps);
        others.min_by_key(|&it| round.grounding.logic.arguments(model.value(it)).len())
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
