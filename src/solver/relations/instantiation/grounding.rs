//! Closed sentences as wires of the SAT core.
//!
//! Each sentence has a wire, and its negation another. A true wire implies its sentence, and a false
//! one says nothing. Wires are tried as false first, so a model asks for no more than it must. Every
//! clause holds if each wire is read as the truth of its sentence, so a refutation is sound.

use crate::solver::integers::{Affine, Arithmetic, Combination};
use crate::solver::relations::logic::{
    Environment, Logic, Nature, Node, Proposition, Quantifier, Sentence, Symbol,
};
use crate::solver::sat::Wire;
use crate::term::Kind;
use rustc_hash::{FxHashMap, FxHashSet};

/// A quantifier over no more listed elements than this is written out.
const FEW_ELEMENTS: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Belonging {
    pub element: Node,
    pub holder: Node,
    pub wire: Wire,
}

#[derive(Clone, Copy)]
pub(super) struct Attribution {
    pub nature: Nature,
    pub holds: bool,
    pub term: Node,
    pub wire: Wire,
}

/// A sentence whose wire implies it only as far as lemmas have said so.
#[derive(Clone, Copy)]
pub(super) struct Obligation {
    pub sentence: Sentence,
    pub wire: Wire,
    pub lemmas: usize,
}

pub(super) struct Grounding {
    pub logic: Logic,
    pub combination: Combination,
    /// By sentence.
    wires: Vec<Option<Wire>>,
    /// The terms that a model gives values, each after its arguments. The parts of a value are left out.
    pub terms: Vec<Node>,
    pub declared: FxHashSet<Node>,
    /// What each term is, if it is an integer.
    pub numbers: FxHashMap<Node, Affine>,
    pub equations: Vec<([Node; 2], Wire)>,
    /// For a term, that it equals one of the values that it has been equated with.
    has_value: FxHashMap<Node, Wire>,
    pub memberships: Vec<Belonging>,
    pub attributions: Vec<Attribution>,
    /// The negations of equations and of memberships.
    pub denials: Vec<Obligation>,
    pub universals: Vec<Obligation>,
    pub existentials: Vec<Obligation>,
    pub coverings: Vec<Obligation>,
    pub hints: Vec<Obligation>,
    /// The terms whose functions the arithmetic does not define.
    pub calls: Vec<Node>,
    /// The arguments that have been taken from terms.
    pub selections: Vec<Node>,
    pub awaiting_axioms: Vec<Node>,
    /// How many generations younger a `let`'s variables are than its sentence.
    pub ageing: u32,
    /// The clauses so far that the model of their time did not satisfy.
    pub lemmas: usize,
    pub has_model: bool,
}

impl Grounding {
    pub fn new(logic: Logic, combination: Combination, numbers: FxHashMap<Node, Affine>) -> Self {
        Grounding {
            logic,
            combination,
            numbers,
            wires: vec![Some(Wire::TRUE), Some(Wire::FALSE)],
            terms: Vec::new(),
            declared: FxHashSet::default(),
            equations: Vec::new(),
            has_value: FxHashMap::default(),
            memberships: Vec::new(),
            attributions: Vec::new(),
            denials: Vec::new(),
            universals: Vec::new(),
            existentials: Vec::new(),
            coverings: Vec::new(),
            hints: Vec::new(),
            calls: Vec::new(),
            selections: Vec::new(),
            awaiting_axioms: Vec::new(),
            ageing: 0,
            lemmas: 0,
            has_model: false,
        }
    }

    pub fn arithmetic(&mut self) -> &mut Arithmetic {
        self.combination.arithmetic()
    }

    /// In the last model. A newer wire is not.
    pub fn is_true(&self, wire: Wire) -> bool {
        self.combination.is_true(wire)
    }

    /// Requires a sentence, whose sorts are then taken for granted in all the rest.
    pub fn establish(&mut self, whole: Sentence) {
        if let (Proposition::All(parts), true) =
            (self.logic.proposition(whole), whole.is_positive())
        {
            for &part in parts.clone().iter().filter(|it| it.is_positive()) {
                if let Proposition::Is(nature @ (Nature::Integer | Nature::Proper(_)), term) =
                    *self.logic.proposition(part)
                {
                    self.attribute(nature, true, term, Wire::TRUE);
                    self.remember(part, Wire::TRUE);
                    self.remember(!part, Wire::FALSE);
                }
            }
        }
        self.conclude(&[], whole);
    }

    /// Adds a clause, unless the last model satisfies it.
    pub fn lemma(&mut self, clause: &[Wire]) {
        if !clause.iter().any(|&it| it == Wire::TRUE || self.has_model && self.is_true(it)) {
            self.lemmas += 1;
            self.arithmetic().clause(clause);
        }
    }

    /// Requires a sentence unless one of the `excuses` holds. Its clauses are added if the last model
    /// does not satisfy them all.
    pub fn conclude(&mut self, excuses: &[Wire], sentence: Sentence) {
        let parts = self.logic.conjuncts(sentence);
        let clauses: Vec<_> =
            parts.into_iter().map(|it| [excuses, &self.ways(it)].concat()).collect();
        let holds =
            |clause: &Vec<Wire>| clause.iter().any(|&it| self.has_model && self.is_true(it));
        if !clauses.iter().all(holds) {
            self.lemmas += 1;
            for clause in clauses.iter().filter(|it| !it.contains(&Wire::TRUE)) {
                self.arithmetic().clause(clause);
            }
        }
    }

    /// `conclude`, for a sentence that is not looked at again, and so must hold in later models too.
    pub fn require(&mut self, excuses: &[Wire], sentence: Sentence) {
        let has_model = std::mem::take(&mut self.has_model);
        self.conclude(excuses, sentence);
        self.has_model = has_model;
    }

    /// What the quantifiers range over.
    pub fn domains(&self) -> impl Iterator<Item = Node> {
        self.universals.iter().chain(&self.existentials).filter_map(|it| {
            match self.logic.proposition(it.sentence) {
                Proposition::Some(quantifier) => Some(quantifier.domain),
                _ => None,
            }
        })
    }

    /// The wires of a disjunction's parts.
    fn ways(&mut self, sentence: Sentence) -> Vec<Wire> {
        match self.logic.proposition(sentence) {
            Proposition::All(parts) if !sentence.is_positive() => {
                parts.clone().iter().map(|&it| self.wire(!it)).collect()
            }
            _ => vec![self.wire(sentence)],
        }
    }

    fn known_wire(&self, sentence: Sentence) -> Option<Wire> {
        *self.wires.get(sentence.index())?
    }

    fn remember(&mut self, sentence: Sentence, wire: Wire) {
        self.wires.resize(self.wires.len().max(sentence.index() + 1), None);
        self.wires[sentence.index()] = Some(wire);
    }

    pub fn wire(&mut self, sentence: Sentence) -> Wire {
        if let Some(wire) = self.known_wire(sentence) {
            return wire;
        }
        self.logic.ticks += 256;
        let wire = match self.expansion(sentence) {
            Some(simpler) => self.wire(simpler),
            None => self.new_wire(sentence),
        };
        self.remember(sentence, wire);
        if let Some(opposite) = self.known_wire(!sentence).filter(|&it| it != !wire) {
            self.arithmetic().clause(&[!wire, !opposite]);
        }
        wire
    }

    /// A sentence that says the same, if this one is about the elements that a term lists.
    fn expansion(&mut self, sentence: Sentence) -> Option<Sentence> {
        let positive = match self.logic.proposition(sentence).clone() {
            Proposition::Equal(a, b) => {
                let kind = [a, b].into_iter().find_map(|it| match self.logic.symbol(it) {
                    &Symbol::Collect(kind) => Some(kind),
                    _ => None,
                })?;
                let is_proper = self.is_proper(kind, a) || self.is_proper(kind, b);
                self.logic.same(kind, [a, b], is_proper)
            }
            Proposition::In(element, aggregate) => {
                let (listed, end) = self.logic.spine(aggregate);
                let is_open = !self.logic.is_rigid(end);
                if is_open && listed.is_empty() {
                    return None;
                }
                let mut ways: Vec<_> =
                    listed.into_iter().map(|it| self.logic.equal(element, it)).collect();
                ways.extend(is_open.then(|| self.logic.member(element, end)));
                self.logic.any(ways)
            }
            Proposition::Some(quantifier) => {
                let (listed, end) = self.logic.spine(quantifier.domain);
                if listed.len() > FEW_ELEMENTS || listed.is_empty() && !self.logic.is_rigid(end) {
                    return None;
                }
                self.written_out(&quantifier, listed, end)
            }
            Proposition::Exists(variables, body) if sentence.is_positive() => {
                let generation = self.logic.generation(sentence) + self.ageing;
                let witnesses: Environment =
                    variables.iter().map(|&var| (var, self.witness(generation))).collect();
                self.logic.instance(body, &witnesses)
            }
            Proposition::Covers([low, high, set]) if !sentence.is_positive() => {
                let missing = self.witness(self.logic.generation(sentence) + 1);
                let parts =
                    [!self.logic.is_between(missing, [low, high]), self.logic.member(missing, set)];
                self.logic.any(parts)
            }
            _ => return None,
        };
        Some(positive.signed(sentence.is_positive()))
    }

    pub fn written_out(
        &mut self,
        quantifier: &Quantifier,
        listed: Vec<Node>,
        end: Node,
    ) -> Sentence {
        let mut ways: Vec<_> =
            listed.into_iter().map(|it| self.logic.matching(quantifier, it)).collect();
        if !self.logic.is_rigid(end) {
            ways.push(self.logic.some(Quantifier { domain: end, ..quantifier.clone() }));
        }
        self.logic.any(ways)
    }

    fn is_proper(&mut self, kind: Kind, term: Node) -> bool {
        let sentence = self.logic.is(Nature::Proper(kind), term);
        self.known_wire(sentence) == Some(Wire::TRUE)
    }

    fn new_wire(&mut self, sentence: Sentence) -> Wire {
        let (holds, proposition) =
            (sentence.is_positive(), self.logic.proposition(sentence).clone());
        match proposition {
            Proposition::All(ref parts) => {
                let parts = parts.iter().map(|&it| self.wire(it.signed(holds))).collect();
                return self.junction(holds, parts);
            }
            Proposition::AtMost(left, right) => {
                let [left, right] = [left, right].map(|it| self.number(it));
                return self.arithmetic().at_most(&left, &right).signed(holds);
            }
            Proposition::Hint(..) if !holds => return Wire::FALSE,
            _ => {}
        }
        let wire = self.arithmetic().proposition();
        let obligation = Obligation { sentence, wire, lemmas: 0 };
        match proposition {
            Proposition::Equal(a, b) | Proposition::In(a, b) if !holds => {
                [a, b].into_iter().for_each(|it| self.declare(it));
                self.denials.push(obligation);
            }
            Proposition::Equal(a, b) => self.equate([a, b], wire),
            Proposition::In(element, holder) => {
                [element, holder].into_iter().for_each(|it| self.declare(it));
                self.memberships.push(Belonging { element, holder, wire });
            }
            Proposition::Is(Nature::Compound(functor), term) if holds => {
                let parts = self.logic.selected(functor, term);
                let whole = self.logic.construct(functor, &parts);
                let equation = self.logic.equal(term, whole);
                return self.wire(equation);
            }
            Proposition::Is(nature, term) => self.attribute(nature, holds, term, wire),
            Proposition::Some(Quantifier { domain, .. }) => {
                self.declare(domain);
                if holds { &mut self.existentials } else { &mut self.universals }.push(obligation);
            }
            Proposition::Covers(terms) => {
                terms.into_iter().for_each(|it| self.declare(it));
                self.coverings.push(obligation);
            }
            Proposition::Hint(..) => self.hints.push(obligation),
            _ => {}
        }
        wire
    }

    fn junction(&mut self, all: bool, mut parts: Vec<Wire>) -> Wire {
        let neutral = Wire::constant(all);
        parts.retain(|&it| it != neutral);
        match parts[..] {
            [] => neutral,
            [only] => only,
            _ if parts.contains(&!neutral) => !neutral,
            _ => {
                let whole = self.arithmetic().proposition();
                match all {
                    true => parts.iter().for_each(|&it| self.arithmetic().clause(&[!whole, it])),
                    false => self.arithmetic().clause(&[&[!whole], &parts[..]].concat()),
                }
                whole
            }
        }
    }

    fn attribute(&mut self, nature: Nature, holds: bool, term: Node, wire: Wire) {
        self.declare(term);
        if nature == Nature::Integer && holds {
            self.number(term);
        }
        self.attributions.push(Attribution { nature, holds, term, wire });
    }

    fn equate(&mut self, sides @ [a, b]: [Node; 2], wire: Wire) {
        sides.into_iter().for_each(|it| self.declare(it));
        self.equations.push((sides, wire));
        let is_number = |it| self.numbers.contains_key(it) || self.logic.as_int(*it).is_some();
        if sides.iter().all(is_number) {
            let [left, right] = sides.map(|it| self.number(it));
            self.arithmetic().equate(&[wire], &left, &right);
        }
        if let Some(term) =
            [(a, b), (b, a)].into_iter().find(|it| self.logic.is_value(it.1)).map(|it| it.0)
        {
            let mut any = wire;
            if let Some(&earlier) = self.has_value.get(&term) {
                any = self.arithmetic().proposition();
                for clause in [[!wire, !earlier], [!wire, any], [!earlier, any]] {
                    self.arithmetic().clause(&clause);
                }
            }
            self.has_value.insert(term, any);
        }
    }
}
