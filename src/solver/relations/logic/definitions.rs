//! What each constraint says of elements and pairs, and the laws of size that follow from it.

use super::sentences::{Logic, Nature, Proposition, Sentence};
use super::terms::{Node, Primitive};
use crate::solver::counting::Count;
use crate::solver::integers::IntOp;
use crate::solver::relations::constraint::{Holding, Relational};
use crate::solver::sets::Relation;

/// Which part of a pair a definition is about. Those of `ran`, `rres` and `rares` mirror others.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PairPart {
    First,
    Second,
}

impl Logic {
    fn oriented(&mut self, part: PairPart, key: Node, other: Node) -> Node {
        if part == PairPart::First { self.pair(key, other) } else { self.pair(other, key) }
    }

    fn has_pair(&mut self, relation: Node, first: Node, second: Node) -> Sentence {
        let pair = self.pair(first, second);
        self.member(pair, relation)
    }

    /// That some pair with this part has another that satisfies the body.
    fn some_partner(
        &mut self,
        (relation, part): (Node, PairPart),
        key: Node,
        body: impl FnOnce(&mut Logic, Node) -> Sentence,
    ) -> Sentence {
        self.some_of(relation, |this, [other]| (this.oriented(part, key, other), body(this, other)))
    }

    /// `each_pair`, with the given part first.
    fn each_keyed(
        &mut self,
        (relation, part): (Node, PairPart),
        body: impl FnOnce(&mut Logic, Node, Node) -> Sentence,
    ) -> Sentence {
        self.each_pair(relation, |this, x, y| match part {
            PairPart::First => body(this, x, y),
            PairPart::Second => body(this, y, x),
        })
    }

    /// That no two pairs share this part.
    fn is_unique(&mut self, keyed: (Node, PairPart)) -> Sentence {
        self.each_keyed(keyed, |this, x, y| {
            !this.some_partner(keyed, x, |this, z| !this.equal(y, z))
        })
    }

    fn no_larger(&mut self, part: Node, whole: Node) -> Sentence {
        let [part, whole] = [part, whole].map(|it| self.size(it));
        self.at_most(part, whole)
    }

    /// That one set is no larger than another, if a relation has no two pairs that share a part.
    fn no_larger_if(&mut self, keyed: (Node, PairPart), part: Node, whole: Node) -> Sentence {
        let parts = [!self.is_unique(keyed), self.no_larger(part, whole)];
        self.any(parts)
    }

    /// Of operands that are sets.
    pub(super) fn relational(&mut self, relational: Relational, operands: [Node; 3]) -> Sentence {
        use {PairPart::*, Relational::*};
        let [a, b, c] = operands;
        let mut parts = match relational {
            Rel => Vec::new(),
            Pfun => vec![self.is_unique((a, First))],
            Dom => self.projection((a, First), b),
            Ran => self.projection((a, Second), b),
            Inv => {
                let laws = [self.no_larger(a, b), self.no_larger(b, a)];
                let swapped = [[a, b], [b, a]]
                    .map(|[from, to]| self.each_pair(from, |this, x, y| this.has_pair(to, y, x)));
                vec![swapped[0], swapped[1], self.hint(&[a, b], &laws)]
            }
            Id => self.identity(a, b),
            Cp => self.product(a, b, c),
            Comp => self.composition(a, b, c),
            Dres | Dares => self.restriction((b, First), a, c, relational == Dres),
            Rres | Rares => self.restriction((a, Second), b, c, relational == Rres),
            Rimg => self.image(a, b, c),
            Oplus => self.overriding(a, b, c),
            Apply => vec![self.is_unique((a, First)), self.has_pair(a, b, c)],
            ApplyTo => {
                vec![
                    self.has_pair(a, b, c),
                    !self.some_partner((a, First), b, |this, y| !this.equal(y, c)),
                ]
            }
        };
        for (holding, operand) in relational.operands().iter().zip(operands) {
            parts.extend((*holding == Holding::Pairs).then(|| self.is_relation(operand)));
        }
        self.all(parts)
    }

    fn projection(&mut self, keyed @ (relation, _): (Node, PairPart), set: Node) -> Vec<Sentence> {
        let (is_unique, is_as_large) = (self.is_unique(keyed), self.no_larger(relation, set));
        let is_no_larger = self.no_larger(set, relation);
        let [if_unique, if_not] = self.cases(is_unique, [is_as_large, !is_as_large]);
        let laws = [is_no_larger, if_unique, if_not];
        vec![
            self.each_keyed(keyed, |this, x, _| this.member(x, set)),
            self.each(set, |this, x| this.some_partner(keyed, x, |_, _| Sentence::TRUE)),
            self.hint(&[relation, set], &laws),
        ]
    }

    fn identity(&mut self, set: Node, relation: Node) -> Vec<Sentence> {
        let laws = [self.no_larger(set, relation), self.no_larger(relation, set)];
        vec![
            self.each(set, |this, x| this.has_pair(relation, x, x)),
            self.each_pair(relation, |this, x, y| {
                let parts = [this.equal(x, y), this.member(x, set)];
                this.all(parts)
            }),
            self.hint(&[set, relation], &laws),
        ]
    }

    fn product_of_sizes(&mut self, a: Node, b: Node) -> Node {
        let sizes = [a, b].map(|it| self.size(it));
        self.apply(Primitive::Arithmetic(IntOp::Times), &sizes)
    }

    fn product(&mut self, firsts: Node, seconds: Node, pairs: Node) -> Vec<Sentence> {
        let [size, product] = [self.size(pairs), self.product_of_sizes(firsts, seconds)];
        let law = self.same_number(size, product);
        vec![
            self.each(firsts, |this, x| this.each(seconds, |this, y| this.has_pair(pairs, x, y))),
            self.each_pair(pairs, |this, x, y| {
                let parts = [this.member(x, firsts), this.member(y, seconds)];
                this.all(parts)
            }),
            self.hint(&[firsts, seconds, pairs], &[law]),
        ]
    }

    fn composition(&mut self, r: Node, s: Node, t: Node) -> Vec<Sentence> {
        use PairPart::*;
        let [size, product] = [self.size(t), self.product_of_sizes(r, s)];
        let by_product = self.at_most(size, product);
        let laws = [self.no_larger_if((s, First), t, r), self.no_larger_if((r, Second), t, s)];
        vec![
            self.each_pair(r, |this, x, y| {
                !this.some_partner((s, First), y, |this, z| !this.has_pair(t, x, z))
            }),
            self.each_pair(t, |this, x, z| {
                this.some_partner((r, First), x, |this, y| this.has_pair(s, y, z))
            }),
            self.hint(&[t], &laws),
            self.hint(&[], &[by_product]),
        ]
    }

    fn restriction(
        &mut self,
        keyed @ (whole, part): (Node, PairPart),
        set: Node,
        kept: Node,
        keeps: bool,
    ) -> Vec<Sentence> {
        let (is_keys, at_most, at_least) = (
            self.each(set, |this, x| this.some_partner(keyed, x, |_, _| Sentence::TRUE)),
            if keeps { self.no_larger_if(keyed, kept, set) } else { Sentence::TRUE },
            if keeps { self.no_larger(set, kept) } else { Sentence::TRUE },
        );
        let laws = [self.no_larger(kept, whole), at_most, self.any([!is_keys, at_least])];
        let passes = |this: &mut Logic, relation, x, y| {
            let pair = this.oriented(part, x, y);
            [this.member(x, set).signed(keeps), this.member(pair, relation)]
        };
        vec![
            self.each_keyed(keyed, |this, x, y| {
                let [is_wanted, is_kept] = passes(this, kept, x, y);
                this.any([!is_wanted, is_kept])
            }),
            self.each_keyed((kept, part), |this, x, y| {
                let parts = passes(this, whole, x, y);
                this.all(parts)
            }),
            self.hint(&[kept], &laws),
        ]
    }

    fn image(&mut self, relation: Node, set: Node, image: Node) -> Vec<Sentence> {
        use PairPart::*;
        let laws =
            [self.no_larger(image, relation), self.no_larger_if((relation, First), image, set)];
        vec![
            self.each_pair(relation, |this, x, y| {
                let parts = [!this.member(x, set), this.member(y, image)];
                this.any(parts)
            }),
            self.each(image, |this, y| {
                this.some_partner((relation, Second), y, |this, x| this.member(x, set))
            }),
            self.hint(&[image], &laws),
        ]
    }

    fn overriding(&mut self, old: Node, new: Node, whole: Node) -> Vec<Sentence> {
        let is_replaced = |this: &mut Logic, x| {
            this.some_partner((new, PairPart::First), x, |_, _| Sentence::TRUE)
        };
        let law = self.at_most_together(whole, [old, new]);
        vec![
            self.within(new, whole),
            self.each_pair(old, |this, x, y| {
                let parts = [is_replaced(this, x), this.has_pair(whole, x, y)];
                this.any(parts)
            }),
            self.each_pair(whole, |this, x, y| {
                let stays = [this.has_pair(old, x, y), !is_replaced(this, x)];
                let parts = [this.has_pair(new, x, y), this.all(stays)];
                this.any(parts)
            }),
            self.hint(&[whole], &[law]),
        ]
    }

    fn at_most_together(&mut self, whole: Node, [a, b]: [Node; 2]) -> Sentence {
        let [whole, a, b] = [whole, a, b].map(|it| self.size(it));
        let sum = self.plus(a, b);
        self.at_most(whole, sum)
    }

    /// Of operands that are sets. It takes neither `set/1` nor `size/2`.
    pub(super) fn algebra(&mut self, relation: Relation, sets: &[Node]) -> Sentence {
        let (a, b, c) = (sets[0], sets[1], sets[sets.len() - 1]);
        let parts = match relation {
            Relation::Union => {
                let law = self.at_most_together(c, [a, b]);
                let is_covered = self.each(c, |this, x| {
                    let parts = [this.member(x, a), this.member(x, b)];
                    this.any(parts)
                });
                vec![self.within(a, c), self.within(b, c), is_covered, self.hint(&[c], &[law])]
            }
            Relation::Intersection | Relation::Difference => {
                let keeps = relation == Relation::Intersection;
                let law = self.no_larger(c, a);
                let is_sound = self.each(c, |this, x| {
                    let parts = [this.member(x, a), this.member(x, b).signed(keeps)];
                    this.all(parts)
                });
                let is_complete = self.each(a, |this, x| {
                    let parts = [this.member(x, b).signed(!keeps), this.member(x, c)];
                    this.any(parts)
                });
                vec![is_sound, is_complete, self.hint(&[c], &[law])]
            }
            Relation::Disjoint => vec![self.each(a, |this, x| !this.member(x, b))],
            _ => {
                let (law, is_proper) = (self.no_larger(a, b), relation == Relation::ProperSubset);
                let has_more = if is_proper { !self.within(b, a) } else { Sentence::TRUE };
                vec![self.within(a, b), has_more, self.hint(&[a], &[law])]
            }
        };
        self.all(parts)
    }

    /// Of operands that have their sorts.
    pub(super) fn counting(&mut self, count: Count, operands: &[Node]) -> Sentence {
        let (a, b, c) = (operands[0], operands[1], operands[operands.len() - 1]);
        let measure = |this: &mut Logic, primitive| {
            let value = this.apply(primitive, &operands[..operands.len() - 1]);
            this.same_number(value, c)
        };
        let integers = |this: &mut Logic, bounds: &dyn Fn(&mut Logic, Node) -> Sentence| {
            this.each(a, |this, x| {
                let parts = [this.is(Nature::Integer, x), bounds(this, x)];
                this.all(parts)
            })
        };
        let parts = match count {
            Count::Size => vec![measure(self, Primitive::Size)],
            Count::BagSize => vec![measure(self, Primitive::BagSize)],
            Count::Occurrences => vec![measure(self, Primitive::Count)],
            Count::Sum => {
                vec![integers(self, &|_, _| Sentence::TRUE), measure(self, Primitive::Sum)]
            }
            Count::Min => vec![self.member(b, a), integers(self, &|this, x| this.at_most(b, x))],
            Count::Max => vec![self.member(b, a), integers(self, &|this, x| this.at_most(x, b))],
            Count::Interval => self.interval([a, b], c),
            Count::SetFromBag => vec![self.within(a, b), self.within(b, a)],
            _ => operands
                .iter()
                .map(|&bag| self.each(bag, |this, x| this.bag_law(count, x, [a, b, c])))
                .collect(),
        };
        self.all(parts)
    }

    fn interval(&mut self, ends @ [low, high]: [Node; 2], set: Node) -> Vec<Sentence> {
        let (size, zero, one) = (self.size(set), self.int(0), self.int(1));
        let (end, beyond) = (self.plus(low, size), self.plus(high, one));
        let is_inhabited = self.at_most(low, high);
        let [is_long, is_empty] =
            [[end, beyond], [size, zero]].map(|[a, b]| self.same_number(a, b));
        let laws = self.cases(is_inhabited, [is_long, is_empty]);
        vec![
            self.each(set, |this, x| this.is_between(x, ends)),
            self.state(Proposition::Covers([low, high, set])),
            self.hint(&[set], &laws),
        ]
    }

    fn bag_law(&mut self, count: Count, element: Node, bags: [Node; 3]) -> Sentence {
        let [a, b, c] = bags.map(|bag| self.count(element, bag));
        let is_fewer = self.at_most(a, b);
        match count {
            Count::BagSubset => is_fewer,
            Count::BagSum => {
                let sum = self.plus(a, b);
                self.same_number(c, sum)
            }
            Count::BagUnion => self.is_either(c, is_fewer, [b, a]),
            Count::BagInters => self.is_either(c, is_fewer, [a, b]),
            _ => {
                let sum = self.plus(b, c);
                self.is_either(sum, is_fewer, [b, a])
            }
        }
    }
}
