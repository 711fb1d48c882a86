//! Instances of the quantifiers that a model breaks, and witnesses for those that it leaves unmet.

use super::grounding::Obligation;
use super::round::Round;
use crate::solver::integers::{Halt, Int};
use crate::solver::relations::logic::{
    Environment, Node, Proposition, Quantifier, Sentence, Symbol,
};
use rustc_hash::FxHashSet;

/// A quantifier gets so many instances in one round, and as many more as it has already.
const FIRST_INSTANCES: usize = 16;
/// A pool has no more terms than this beside its spares.
const POOL_SIZE: usize = 12;

/// The terms that a search for a small model takes its later witnesses from.
pub(super) struct Pool {
    /// Chosen when they are first needed. From then on there may be models beyond the search.
    pub terms: Option<Vec<Node>>,
    pub spares: usize,
    /// The witnesses before it are new terms.
    pub first_generation: u32,
}

impl Pool {
    /// An element that is more remote must be one of the terms too.
    fn reach(&self) -> u32 {
        4 + self.spares as u32
    }

    /// The innermost parts of the model's elements, and the spares.
    fn terms(&mut self, round: &mut Round) -> &[Node] {
        self.terms.get_or_insert_with(|| {
            let (model, grounding) = (round.model, &mut *round.grounding);
            let members = grounding.memberships.iter().filter(|it| grounding.is_true(it.wire));
            let mut waiting: Vec<_> = members.rev().map(|it| it.element).collect();
            let (mut terms, mut seen) = (Vec::new(), FxHashSet::default());
            while let Some(term) = waiting.pop().filter(|_| terms.len() < POOL_SIZE) {
                let root = model.classes.root(term);
                match grounding.logic.symbol(root) {
                    _ if !seen.insert(model.value(term)) => {}
                    Symbol::Construct(_) => waiting.extend(grounding.logic.arguments(root).iter()),
                    _ => terms.push(term),
                }
            }
            terms.extend((0..self.spares).map(|_| grounding.witness(1)));
            terms
        })
    }
}

impl Round<'_> {
    /// Of an obligation whose wire is true.
    fn active(&self, obligation: Obligation) -> Option<Quantifier> {
        match self.grounding.logic.proposition(obligation.sentence) {
            Proposition::Some(it) if self.grounding.is_true(obligation.wire) => Some(it.clone()),
            _ => None,
        }
    }

    pub fn instantiate(&mut self, mut pool: Option<&mut Pool>) -> Result<(), Halt> {
        let environment = &mut Environment::new();
        for position in 0..self.grounding.universals.len() {
            let (universal, before) = (self.grounding.universals[position], self.grounding.lemmas);
            self.pay(8)?;
            let Some(quantifier) = self.active(universal) else { continue };
            let all =
                |this: &mut Self| this.grounding.logic.spine(this.model.value(quantifier.domain)).0;
            for value in self.candidates(&quantifier, environment).unwrap_or_else(|| all(self)) {
                if self.grounding.lemmas - before >= FIRST_INSTANCES + universal.lemmas {
                    break;
                }
                if self.satisfies(&quantifier, value, environment)? == Some(false) {
                    continue;
                }
                let mut clause = Vec::new();
                let Some(element) = self.member(quantifier.domain, value, &mut clause) else {
                    continue;
                };
                let remoteness = self.logic().remoteness(element);
                if let Some(pool) = pool.as_deref_mut().filter(|it| remoteness > it.reach()) {
                    let ways: Vec<_> = pool
                        .terms(self)
                        .iter()
                        .map(|&it| self.logic().equal(element, it))
                        .collect();
                    let is_old = self.logic().any(ways);
                    self.grounding.conclude(&clause, is_old);
                }
                clause.push(!universal.wire);
                let instance = !self.logic().matching(&quantifier, element);
                self.grounding.conclude(&clause, instance);
            }
            self.grounding.universals[position].lemmas += self.grounding.lemmas - before;
        }
        Ok(())
    }

    /// Of the quantifiers that the model leaves unmet, only the oldest generation gets them. A search
    /// that went deeper first would drown in what those entail.
    pub fn add_witnesses(&mut self, mut pool: Option<&mut Pool>) -> Result<(), Halt> {
        let existentials = self.grounding.existentials.iter().copied().enumerate();
        let waiting =
            existentials.filter(|it| it.1.lemmas == 0 && self.grounding.is_true(it.1.wire));
        let mut waiting: Vec<_> = waiting
            .map(|(at, it)| (self.grounding.logic.generation(it.sentence) + 1, at, it))
            .collect();
        waiting.sort_unstable_by_key(|it| (it.0, it.1));
        self.pay(8 * self.grounding.existentials.len() as u64)?;
        let mut oldest = u32::MAX;
        for (generation, position, existential) in waiting {
            let Some(quantifier) = self.active(existential).filter(|_| generation <= oldest) else {
                break;
            };
            if self.truth(existential.sentence, &mut Environment::new())? == Some(true) {
                continue;
            }
            oldest = generation;
            self.grounding.existentials[position].lemmas = 1;
            let (listed, end) = self.logic().spine(quantifier.domain);
            let is_cheap = |it: &&mut Pool| {
                generation >= it.first_generation && quantifier.variables.len() <= 2
            };
            let ways = match pool.as_deref_mut().filter(is_cheap) {
                _ if !listed.is_empty() => self.grounding.written_out(&quantifier, listed, end),
                Some(pool) => {
                    let terms = pool.terms(self);
                    self.old_witnesses(&quantifier, terms)?
                }
                None => {
                    let variables = quantifier.variables.iter();
                    let witnesses =
                        variables.map(|&it| (it, self.grounding.witness(generation))).collect();
                    self.witnessed(&quantifier, &witnesses)
                }
            };
            self.grounding.require(&[!existential.wire], ways);
        }
        Ok(())
    }

    fn witnessed(&mut self, quantifier: &Quantifier, witnesses: &Environment) -> Sentence {
        let logic = self.logic();
        let element = logic.substituted(quantifier.pattern, witnesses);
        let parts =
            [logic.member(element, quantifier.domain), logic.instance(quantifier.body, witnesses)];
        logic.all(parts)
    }

    fn old_witnesses(&mut self, quantifier: &Quantifier, terms: &[Node]) -> Result<Sentence, Halt> {
        let mut choices = vec![Environment::new()];
        for &var in quantifier.variables.iter() {
            let extended = |it: &Environment| {
                Vec::from_iter(terms.iter().map(|&term| [&it[..], &[(var, term)]].concat()))
            };
            choices = choices.iter().flat_map(extended).collect();
        }
        let mut ways = Vec::new();
        for witnesses in &choices {
            ways.push(self.witnessed(quantifier, witnesses));
            self.pay(0)?;
        }
        Ok(self.logic().any(ways))
    }

    /// Says of the integers next to each first witness that an interval has them if they are in range.
    /// A proof about a shifted sequence needs those, and no number of constants would do in their place.
    pub fn cover_neighbours(&mut self) -> Result<(), Halt> {
        let (model, logic) = (self.model, &self.grounding.logic);
        let is_witness = |&&it: &&Node| {
            matches!(logic.symbol(it), Symbol::Unknown(_))
                && logic.remoteness(it) == 1
                && logic.as_int(model.value(it)).is_some()
        };
        let witnesses = Vec::from_iter(self.grounding.terms.iter().filter(is_witness).copied());
        for covering in self.grounding.coverings.clone() {
            let Proposition::Covers(operands) = *self.logic().proposition(covering.sentence) else {
                continue;
            };
            if !self.grounding.is_true(covering.wire) {
                continue;
            }
            for (&witness, step) in witnesses.iter().flat_map(|it| [(it, 1), (it, -1)]) {
                let step = self.logic().int(step);
                let neighbour = self.logic().plus(witness, step);
                self.cover_term(covering, operands, neighbour)?;
            }
        }
        Ok(())
    }

    fn cover_term(
        &mut self,
        covering: Obligation,
        [low, high, set]: [Node; 3],
        term: Node,
    ) -> Result<(), Halt> {
        let parts = [!self.logic().is_between(term, [low, high]), self.logic().member(term, set)];
        let instance = self.logic().any(parts);
        self.grounding.conclude(&[!covering.wire], instance);
        self.pay(0)
    }

    /// An interval holds the terms between its ends: those that there are, or new ones if it is
    /// no longer than `fills`.
    pub fn cover(&mut self, fills: Option<&Int>) -> Result<(), Halt> {
        let model = self.model;
        for position in 0..self.grounding.coverings.len() {
            let covering = self.grounding.coverings[position];
            let Proposition::Covers([low, high, set]) =
                *self.grounding.logic.proposition(covering.sentence)
            else {
                continue;
            };
            let ends = [low, high].map(|it| self.grounding.logic.as_int(model.value(it)).cloned());
            let ([Some(first), Some(last)], true) = (ends, self.grounding.is_true(covering.wire))
            else {
                continue;
            };
            let (mut missing, mut next) = (Vec::new(), first.clone());
            for &term in self.grounding.terms.iter().filter(|_| fills.is_none()) {
                let (logic, value) = (&self.grounding.logic, model.value(term));
                let is_between =
                    logic.as_int(value).is_some_and(|it| (&first..=&last).contains(&it));
                missing
                    .extend((is_between && !logic.lists(model.value(set), value)).then_some(term));
            }
            let fills = fills.is_some_and(|longest| &last - &first < *longest);
            while fills && next <= last && missing.len() < FIRST_INSTANCES + 4 * covering.lemmas {
                self.pay(16)?;
                let logic = self.logic();
                let [value, offset] = [next.clone(), &next - &first].map(|it| logic.int(it));
                missing.extend(
                    (!logic.lists(model.value(set), value)).then(|| logic.plus(low, offset)),
                );
                next = next.plus(1);
            }
            self.pay(16 * self.grounding.terms.len() as u64)?;
            self.grounding.coverings[position].lemmas += missing.len();
            for term in missing {
                self.cover_term(covering, [low, high, set], term)?;
            }
        }
        Ok(())
    }
}
