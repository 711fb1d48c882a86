//! Building quantified sentences, and what holds of aggregates.

use super::sentences::{Logic, Nature, Proposition, Quantifier, Sentence};
use super::terms::{BoundVar, CLIST_CELL, Node, PAIR, Primitive, Symbol};
use crate::term::Kind;

impl Logic {
    pub fn bound_variable(&mut self) -> (BoundVar, Node) {
        self.bound_variables += 1;
        let var = BoundVar(self.bound_variables);
        (var, self.leaf(Symbol::Bound(var)))
    }

    /// That some element is an instance of a pattern with `N` variables, and satisfies a body. `build`
    /// gives those two.
    pub fn some_of<const N: usize>(
        &mut self,
        domain: Node,
        build: impl FnOnce(&mut Logic, [Node; N]) -> (Node, Sentence),
    ) -> Sentence {
        let first = self.bound_variables;
        let bound = [(); N].map(|()| self.bound_variable());
        let (pattern, body) = build(self, bound.map(|it| it.1));
        // Nothing outside has these variables, and using them again makes equal sentences identical.
        self.bound_variables = first;
        self.some(Quantifier { variables: bound.map(|it| it.0).into(), pattern, domain, body })
    }

    pub fn some_element(
        &mut self,
        domain: Node,
        body: impl FnOnce(&mut Logic, Node) -> Sentence,
    ) -> Sentence {
        self.some_of(domain, |this, [x]| (x, body(this, x)))
    }

    /// That some element of the domain does not match the pattern, or then fails the body.
    pub(super) fn some_mismatch(&mut self, quantifier: &Quantifier) -> Sentence {
        self.some_element(quantifier.domain, |this, x| !this.matching(quantifier, x))
    }

    pub fn each(
        &mut self,
        domain: Node,
        body: impl FnOnce(&mut Logic, Node) -> Sentence,
    ) -> Sentence {
        !self.some_element(domain, |this, x| !body(this, x))
    }

    /// It says nothing of the elements that are no pairs.
    pub fn each_pair(
        &mut self,
        domain: Node,
        body: impl FnOnce(&mut Logic, Node, Node) -> Sentence,
    ) -> Sentence {
        !self.some_of(domain, |this, [x, y]| (this.pair(x, y), !body(this, x, y)))
    }

    pub fn is_relation(&mut self, set: Node) -> Sentence {
        self.each(set, |this, x| this.is(Nature::Compound(PAIR), x))
    }

    pub fn within(&mut self, part: Node, whole: Node) -> Sentence {
        self.each(part, |this, x| this.member(x, whole))
    }

    /// That two elements which match a pattern give a term one value.
    pub(super) fn merges(&mut self, matches: &Quantifier, term: Node) -> Sentence {
        let others: Vec<_> = matches.variables.iter().map(|_| self.bound_variable()).collect();
        let renaming =
            matches.variables.iter().zip(&others).map(|(&var, it)| (var, it.1)).collect();
        let [pattern, other] = [matches.pattern, term].map(|it| self.substituted(it, &renaming));
        let parts = [!self.equal(pattern, matches.pattern), self.equal(other, term)];
        let (variables, body) = (others.iter().map(|it| it.0).collect(), self.all(parts));
        let body = self.some(Quantifier { variables, pattern, domain: matches.domain, body });
        self.some(Quantifier { body, ..matches.clone() })
    }

    pub fn count(&mut self, element: Node, bag: Node) -> Node {
        self.apply(Primitive::Count, &[element, bag])
    }

    /// That two terms are one set or one bag. `is_proper` says that one of them ends in the empty one.
    pub fn same(&mut self, kind: Kind, sides @ [a, b]: [Node; 2], is_proper: bool) -> Sentence {
        let nature = if is_proper { Nature::Proper(kind) } else { Nature::Tail(kind) };
        let mut parts = sides.map(|it| self.is(nature, it)).to_vec();
        if !is_proper {
            let [left, right] = sides.map(|it| self.apply(Primitive::Kernel, &[it]));
            parts.push(self.equal(left, right));
        }
        for [this, other] in [[a, b], [b, a]] {
            parts.push(match kind {
                Kind::Set => self.within(this, other),
                _ => self.each(this, |logic, x| {
                    let [left, right] = sides.map(|it| logic.count(x, it));
                    logic.same_number(left, right)
                }),
            });
        }
        self.all(parts)
    }

    /// That an integer is one term where a condition holds, and otherwise another.
    pub fn is_either(
        &mut self,
        value: Node,
        test: Sentence,
        [then, otherwise]: [Node; 2],
    ) -> Sentence {
        let [then, otherwise] = [then, otherwise].map(|it| self.same_number(value, it));
        let cases = self.cases(test, [then, otherwise]);
        self.all(cases)
    }

    pub fn is_between(&mut self, term: Node, [low, high]: [Node; 2]) -> Sentence {
        let parts =
            [self.is(Nature::Integer, term), self.at_most(low, term), self.at_most(term, high)];
        self.all(parts)
    }

    pub(super) fn hint(&mut self, sets: &[Node], laws: &[Sentence]) -> Sentence {
        let law = self.all(laws.iter().copied());
        self.state(Proposition::Hint(sets.into(), law))
    }

    /// What is true of a function's value, whatever its arguments are.
    pub fn axiom(&mut self, node: Node) -> Sentence {
        let Symbol::Apply(primitive) = *self.symbol(node) else { return Sentence::TRUE };
        let arguments = self.arguments(node);
        let (first, last) = (arguments[0], arguments[arguments.len() - 1]);
        let (zero, one) = (self.int(0), self.int(1));
        match (primitive, self.symbol(last).clone()) {
            (Primitive::Kernel, _) => self.kernel_axiom(first, node),
            (Primitive::Prepend, _) => {
                let (is_cell, head) = (
                    self.is(Nature::Compound(CLIST_CELL), last),
                    self.selected(CLIST_CELL, last)[0],
                );
                let is_same = self.equal(head, first);
                let repeats = self.all([is_cell, is_same]);
                let longer = self.construct(CLIST_CELL, &arguments);
                let [same, longer] = [last, longer].map(|it| self.equal(node, it));
                let cases = self.cases(repeats, [same, longer]);
                self.all(cases)
            }
            (Primitive::Count | Primitive::BagSize, Symbol::Collect(Kind::Bag))
            | (Primitive::Size | Primitive::Sum, Symbol::Collect(Kind::Set)) => {
                self.peeled(node, primitive, &arguments)
            }
            (Primitive::Count, _) => {
                let (is_in, is_natural) = (self.member(first, last), self.at_most(zero, node));
                let is_positive = self.at_most(one, node);
                let cases = self.cases(is_in, [is_positive, !is_positive]);
                self.all([is_natural, cases[0], cases[1]])
            }
            (Primitive::Size | Primitive::Depth, _) => self.at_most(zero, node),
            // Where no element has the other sign, the sum is beyond each.
            (Primitive::Sum, _) => {
                let bounds = [false, true].map(|is_below| {
                    let ordered = |this: &mut Logic, a, b| {
                        if is_below { this.at_most(b, a) } else { this.at_most(a, b) }
                    };
                    let has_other = !self.each(first, |this, x| ordered(this, zero, x));
                    let is_beyond = [
                        ordered(self, zero, node),
                        self.each(first, |this, x| ordered(this, x, node)),
                    ];
                    let is_beyond = self.all(is_beyond);
                    self.any([has_other, is_beyond])
                });
                let is_mixed = !self.each(first, |this, x| this.is(Nature::Integer, x));
                let bounds = self.all(bounds);
                self.any([is_mixed, bounds])
            }
            (Primitive::BagSize, _) => {
                let size = self.size(first);
                self.at_most(size, node)
            }
            _ => Sentence::TRUE,
        }
    }

    /// A measure of a set or a bag, by that of all but one of its listed elements.
    fn peeled(&mut self, node: Node, primitive: Primitive, arguments: &[Node]) -> Sentence {
        let (&whole, others) = arguments.split_last().expect("an aggregate to measure");
        let (mut elements, tail) = (self.arguments(whole)[1..].to_vec(), self.argument(whole, 0));
        let position = elements.iter().position(|&it| !self.is_value(it)).unwrap_or(0);
        let element = elements.remove(position);
        let is_bag = matches!(primitive, Primitive::Count | Primitive::BagSize);
        let rest = self.aggregate(if is_bag { Kind::Bag } else { Kind::Set }, elements, tail);
        let (fewer, one) = (self.apply(primitive, &[others, &[rest]].concat()), self.int(1));
        let (counts, step) = match primitive {
            Primitive::Count => (self.equal(arguments[0], element), one),
            Primitive::BagSize => (Sentence::TRUE, one),
            Primitive::Size => (!self.member(element, rest), one),
            _ => (!self.member(element, rest), element),
        };
        let more = self.plus(fewer, step);
        self.is_either(node, counts, [more, fewer])
    }

    fn kernel_axiom(&mut self, aggregate: Node, kernel: Node) -> Sentence {
        let (is_kernel, is_own) =
            (self.is(Nature::Kernel, aggregate), self.equal(aggregate, kernel));
        let mut parts = vec![self.is(Nature::Kernel, kernel), self.any([!is_kernel, is_own])];
        for kind in [Kind::Set, Kind::Bag] {
            let empty = self.empty(kind);
            let is_empty = self.equal(kernel, empty);
            let [proper, tail] =
                [Nature::Proper(kind), Nature::Tail(kind)].map(|it| self.is(it, aggregate));
            parts.extend([self.any([!proper, is_empty]), self.any([!tail, !is_empty, proper])]);
        }
        self.all(parts)
    }
}
