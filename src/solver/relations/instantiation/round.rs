//! One look at a model: the truth of sentences in it, and the reasons for its values.

use super::grounding::{Belonging, Grounding};
use super::interpretation::Interpretation;
use crate::solver::integers::{Effort, Halt};
use crate::solver::relations::logic::{
    Environment, Logic, Nature, Node, Proposition, Quantifier, Sentence, Symbol,
};
use crate::solver::sat::Wire;
use crate::term::Kind;
use rustc_hash::{FxHashMap, FxHashSet};

/// A larger relation gets an index.
const FEW_PAIRS: usize = 8;

pub(super) struct Round<'r> {
    pub grounding: &'r mut Grounding,
    pub model: &'r Interpretation,
    pub effort: &'r mut Effort,
    /// For an aggregate and a position, its elements by their arguments there.
    indexes: FxHashMap<(Node, usize), FxHashMap<Node, Vec<Node>>>,
    /// For a root, the membership of its oldest term with each value.
    belongings: FxHashMap<Node, FxHashMap<Node, Belonging>>,
}

impl<'r> Round<'r> {
    pub fn new(
        grounding: &'r mut Grounding,
        model: &'r Interpretation,
        effort: &'r mut Effort,
    ) -> Self {
        let (indexes, belongings) = Default::default();
        Round { grounding, model, effort, indexes, belongings }
    }

    pub fn logic(&mut self) -> &mut Logic {
        &mut self.grounding.logic
    }

    pub fn pay(&mut self, ticks: u64) -> Result<(), Halt> {
        self.effort.spend(ticks + std::mem::take(&mut self.grounding.logic.ticks))
    }

    /// Of terms that the model has values for.
    pub fn has_member(&self, aggregate: Node, element: Node) -> bool {
        self.grounding.logic.lists(self.model.value(aggregate), self.model.value(element))
    }

    fn value(&mut self, term: Node, environment: &Environment) -> Option<Node> {
        let logic = &self.grounding.logic;
        match *logic.symbol(term) {
            Symbol::Bound(var) => return environment.iter().rfind(|it| it.0 == var).map(|it| it.1),
            _ if logic.is_value(term) => return Some(term),
            _ if let Some(value) = self.model.known_value(term) => return Some(value),
            _ => {}
        }
        let arguments = logic.arguments(term);
        let built = match *arguments {
            [a, b] => {
                let arguments = [self.value(a, environment)?, self.value(b, environment)?];
                self.logic().rebuilt(term, &arguments)
            }
            _ => {
                let arguments = arguments.iter().map(|&it| self.value(it, environment));
                let arguments = arguments.collect::<Option<Vec<_>>>()?;
                self.logic().rebuilt(term, &arguments)
            }
        };
        self.logic().is_value(built).then_some(built)
    }

    /// Nothing, if that would take a search or a value that the model lacks.
    pub fn truth(
        &mut self,
        sentence: Sentence,
        environment: &mut Environment,
    ) -> Result<Option<bool>, Halt> {
        self.pay(16)?;
        let holds = match self.grounding.logic.proposition(sentence) {
            Proposition::All(parts) => {
                let mut whole = Some(true);
                for &part in parts.clone().iter() {
                    match self.truth(part, environment)? {
                        Some(false) => return Ok(Some(!sentence.is_positive())),
                        truth => whole = whole.and(truth),
                    }
                }
                whole
            }
            Proposition::Some(quantifier) => self.some_element(&quantifier.clone(), environment)?,
            _ => self.atomic_truth(sentence, environment),
        };
        Ok(holds.map(|it| it == sentence.is_positive()))
    }

    fn atomic_truth(&mut self, sentence: Sentence, environment: &Environment) -> Option<bool> {
        Some(match *self.grounding.logic.proposition(sentence) {
            Proposition::Equal(a, b) => {
                self.value(a, environment)? == self.value(b, environment)?
            }
            Proposition::In(element, aggregate) => {
                let (element, aggregate) =
                    (self.value(element, environment)?, self.value(aggregate, environment)?);
                self.logic().lists(aggregate, element)
            }
            Proposition::Is(nature, term) => {
                let value = self.value(term, environment)?;
                self.logic().is(nature, value) == Sentence::TRUE
            }
            Proposition::AtMost(a, b) => {
                let (a, b) = (self.value(a, environment)?, self.value(b, environment)?);
                self.grounding.logic.as_int(a)? <= self.grounding.logic.as_int(b)?
            }
            Proposition::Hint(..) => true,
            _ => return None,
        })
    }

    fn some_element(
        &mut self,
        quantifier: &Quantifier,
        environment: &mut Environment,
    ) -> Result<Option<bool>, Halt> {
        let Some(elements) = self.candidates(quantifier, environment) else { return Ok(None) };
        let mut whole = Some(false);
        for element in elements {
            match self.satisfies(quantifier, element, environment)? {
                Some(true) => return Ok(Some(true)),
                truth => whole = whole.and(truth),
            }
        }
        Ok(whole)
    }

    /// The values in the domain, but for some that cannot match.
    pub fn candidates(
        &mut self,
        quantifier: &Quantifier,
        environment: &Environment,
    ) -> Option<Vec<Node>> {
        let (domain, pattern) = (self.value(quantifier.domain, environment)?, quantifier.pattern);
        let logic = &self.grounding.logic;
        let is_known = |&it: &Node| logic.avoids(it, &quantifier.variables);
        let is_large = logic.arguments(domain).len() > FEW_PAIRS;
        let position = logic.arguments(pattern).iter().position(is_known).filter(|_| is_large);
        let Some(position) = position else {
            let mut elements = self.logic().spine(domain).0;
            elements.dedup();
            return Some(elements);
        };
        let key = self.value(self.grounding.logic.argument(pattern, position), environment)?;
        let logic = &mut self.grounding.logic;
        let index = self.indexes.entry((domain, position)).or_insert_with(|| {
            let mut index = FxHashMap::<Node, Vec<Node>>::default();
            for element in logic.spine(domain).0 {
                logic.ticks += 32;
                if let Some(&key) = logic.arguments(element).get(position) {
                    index.entry(key).or_default().push(element);
                }
            }
            index
        });
        Some(index.get(&key).cloned().unwrap_or_default())
    }

    /// Whether a value matches the pattern, and then satisfies the body.
    pub fn satisfies(
        &mut self,
        quantifier: &Quantifier,
        element: Node,
        environment: &mut Environment,
    ) -> Result<Option<bool>, Halt> {
        let outer = environment.len();
        let truth = match self.matches(quantifier, quantifier.pattern, element, environment) {
            Some(true) => self.truth(quantifier.body, environment)?,
            other => other,
        };
        self.logic().ticks += 24;
        environment.truncate(outer);
        Ok(truth)
    }

    fn matches(
        &mut self,
        quantifier: &Quantifier,
        pattern: Node,
        value: Node,
        environment: &mut Environment,
    ) -> Option<bool> {
        let logic = &self.grounding.logic;
        if logic.avoids(pattern, &quantifier.variables) {
            return Some(self.value(pattern, environment)? == value);
        }
        if let Symbol::Bound(var) = *logic.symbol(pattern) {
            environment.push((var, value));
            return Some(true);
        }
        if logic.symbol(pattern) != logic.symbol(value) {
            return Some(false);
        }
        for (&pattern, &value) in logic.arguments(pattern).iter().zip(&*logic.arguments(value)) {
            if !self.matches(quantifier, pattern, value, environment)? {
                return Some(false);
            }
        }
        Some(true)
    }

    /// The term that puts a value in an aggregate. It adds to a clause the ways for that not to be so.
    pub fn member(
        &mut self,
        mut aggregate: Node,
        value: Node,
        clause: &mut Vec<Wire>,
    ) -> Option<Node> {
        let model = self.model;
        loop {
            let (logic, root) = (&mut self.grounding.logic, model.classes.root(aggregate));
            if !logic.is_rigid(root) {
                let members = &model.facts.get(&root)?.members;
                let by_value = self.belongings.entry(root).or_insert_with(|| {
                    logic.ticks += 16 * members.len() as u64;
                    let mut members = members.clone();
                    members.sort_by_key(|it| std::cmp::Reverse(it.element));
                    members.into_iter().map(|it| (model.value(it.element), it)).collect()
                });
                let found = by_value.get(&value)?;
                clause.push(!found.wire);
                model.classes.unless_equal([found.holder, aggregate], clause);
                return Some(found.element);
            }
            model.classes.unless_rooted(aggregate, clause);
            if logic.lists(root, value) {
                return Some(value);
            }
            let arguments = logic.arguments(root);
            let (elements, tail) = match logic.symbol(root) {
                Symbol::Collect(_) => (&arguments[1..], arguments[0]),
                _ => (arguments.get(..1)?, *arguments.get(1)?),
            };
            logic.ticks += 4 * elements.len() as u64;
            if let Some(&element) = elements.iter().find(|&&it| model.value(it) == value) {
                return Some(element);
            }
            aggregate = tail;
        }
    }

    /// Adds to a clause the ways in which two terms with one value might have differed.
    pub fn unless_same(&mut self, terms: [Node; 2], clause: &mut Vec<Wire>) {
        let (classes, mut waiting, mut seen) =
            (&self.model.classes, vec![terms], FxHashSet::default());
        while let Some(terms @ [a, b]) = waiting.pop() {
            let (logic, roots) = (&mut self.grounding.logic, terms.map(|it| classes.root(it)));
            logic.ticks += 64;
            if a == b || !seen.insert(terms) {
                continue;
            }
            if roots[0] == roots[1] {
                classes.unless_equal(terms, clause);
                continue;
            }
            if roots.iter().all(|&it| matches!(logic.symbol(it), Symbol::Construct(_))) {
                terms.into_iter().for_each(|it| classes.unless_rooted(it, clause));
                let [lefts, rights] = roots.map(|it| logic.arguments(it));
                waiting.extend(lefts.iter().zip(&*rights).map(|(&a, &b)| [a, b]));
                continue;
            }
            let same = logic.sameness(terms, self.model.value(a));
            clause.push(self.grounding.wire(!same));
        }
    }
}

impl Logic {
    /// A sentence that makes two terms equal, and that holds if both have this value.
    fn sameness(&mut self, terms @ [a, b]: [Node; 2], value: Node) -> Sentence {
        for kind in [Kind::Set, Kind::Bag] {
            let is_proper = self.is(Nature::Proper(kind), value) == Sentence::TRUE;
            if is_proper || *self.symbol(value) == Symbol::Collect(kind) {
                return self.same(kind, terms, is_proper);
            }
        }
        if self.as_int(value).is_some() {
            let parts =
                [self.is(Nature::Integer, a), self.is(Nature::Integer, b), self.same_number(a, b)];
            return self.all(parts);
        }
        // A list that the model has made up must be taken apart to be told from another.
        let Symbol::Construct(functor) = *self.symbol(value) else { return self.equal(a, b) };
        let mut parts = terms.map(|it| self.is(Nature::Compound(functor), it)).to_vec();
        let [lefts, rights] = terms.map(|it| self.selected(functor, it));
        parts.extend(lefts.into_iter().zip(rights).map(|(left, right)| self.equal(left, right)));
        self.all(parts)
    }
}
