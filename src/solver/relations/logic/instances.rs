//! Binding variables, and putting terms in their place.

use super::sentences::{Logic, Nature, Proposition, Quantifier, Sentence};
use super::terms::{BoundVar, Environment, Node, Primitive, Symbol, mentions};
use crate::term::Functor;
use std::rc::Rc;

impl Logic {
    /// The binder's variables that the body equates with outer terms give way to those.
    fn one_point(&mut self, variables: &[BoundVar], mut body: Sentence) -> (Environment, Sentence) {
        let mut environment = Environment::new();
        loop {
            let parts = self.conjuncts(body);
            let equations = parts.iter().filter_map(|&part| match *self.proposition(part) {
                Proposition::Equal(a, b) if part.is_positive() => Some([(a, b), (b, a)]),
                _ => None,
            });
            let found = equations.flatten().find_map(|(own, outer)| match *self.symbol(own) {
                Symbol::Bound(var) if variables.contains(&var) => {
                    self.avoids(outer, variables).then_some((var, outer))
                }
                _ => None,
            });
            let Some(found) = found else { return (environment, body) };
            environment.push(found);
            body = self.instance(body, &vec![found]);
        }
    }

    pub fn some(&mut self, quantifier: Quantifier) -> Sentence {
        let Quantifier { variables, pattern, domain, body } = quantifier;
        let (known, body) = self.one_point(&variables, body);
        let pattern = self.substituted(pattern, &known);
        let variables: Rc<[_]> =
            variables.iter().copied().filter(|&var| known.iter().all(|it| it.0 != var)).collect();
        if variables.is_empty() || body == Sentence::FALSE {
            let member = self.member(pattern, domain);
            return self.all([member, body]);
        }
        let quantifier = Quantifier { variables, pattern, domain, body };
        match self.only_element(domain) {
            Some(only) => self.matching(&quantifier, only),
            None => self.state(Proposition::Some(quantifier)),
        }
    }

    pub fn exists(&mut self, variables: Rc<[BoundVar]>, body: Sentence) -> Sentence {
        let body = self.one_point(&variables, body).1;
        let free = &self.propositions[body.index() / 2].free;
        match variables.iter().any(|it| free.contains(it)) {
            true => self.state(Proposition::Exists(variables, body)),
            false => body,
        }
    }

    /// That an element matches the pattern, and then satisfies the body.
    pub fn matching(&mut self, quantifier: &Quantifier, element: Node) -> Sentence {
        let (mut waiting, mut environment) =
            (vec![(quantifier.pattern, element)], Environment::new());
        let mut conditions = Vec::new();
        while let Some((pattern, term)) = waiting.pop() {
            let condition = match *self.symbol(pattern) {
                _ if self.avoids(pattern, &quantifier.variables) => self.equal(pattern, term),
                Symbol::Construct(functor) => {
                    let condition = self.is(Nature::Compound(functor), term);
                    if condition != Sentence::FALSE {
                        let parts = self.selected(functor, term);
                        waiting.extend(self.arguments(pattern).iter().copied().zip(parts));
                    }
                    condition
                }
                _ => {
                    environment.push((self.free_in(pattern)[0], term));
                    continue;
                }
            };
            if condition == Sentence::FALSE {
                return condition;
            }
            conditions.push(condition);
        }
        conditions.push(self.instance(quantifier.body, &environment));
        self.all(conditions)
    }

    /// The arguments that a term has, if it has the functor.
    pub fn selected(&mut self, functor: Functor, term: Node) -> Vec<Node> {
        (0..functor.arity()).map(|at| self.apply(Primitive::Select(functor, at), &[term])).collect()
    }

    pub fn instance(&mut self, sentence: Sentence, environment: &Environment) -> Sentence {
        if !mentions(&self.propositions[sentence.index() / 2].free, environment) {
            return sentence;
        }
        let term = |this: &mut Logic, node| this.substituted(node, environment);
        let positive = match self.proposition(sentence).clone() {
            Proposition::All(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|&it| self.instance(it, environment)).collect();
                self.all(parts)
            }
            Proposition::Equal(a, b) => {
                let [a, b] = [a, b].map(|it| term(self, it));
                self.equal(a, b)
            }
            Proposition::In(a, b) => {
                let [a, b] = [a, b].map(|it| term(self, it));
                self.member(a, b)
            }
            Proposition::AtMost(a, b) => {
                let [a, b] = [a, b].map(|it| term(self, it));
                self.at_most(a, b)
            }
            Proposition::Is(nature, node) => {
                let node = term(self, node);
                self.is(nature, node)
            }
            Proposition::Some(it) => {
                let [pattern, domain] = [it.pattern, it.domain].map(|it| term(self, it));
                let body = self.instance(it.body, environment);
                self.some(Quantifier { variables: it.variables, pattern, domain, body })
            }
            Proposition::Exists(variables, body) => {
                let body = self.instance(body, environment);
                self.exists(variables, body)
            }
            Proposition::Covers(nodes) => {
                let nodes = nodes.map(|it| term(self, it));
                self.state(Proposition::Covers(nodes))
            }
            Proposition::Hint(sets, law) => {
                let sets = sets.iter().map(|&it| term(self, it)).collect();
                let law = self.instance(law, environment);
                self.state(Proposition::Hint(sets, law))
            }
        };
        positive.signed(sentence.is_positive())
    }
}
