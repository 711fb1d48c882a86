//! The laws of a group, stated of one element, or of the totals of many.

use super::system::{Collection, CountLaw, LawGroup};
use crate::solver::integers::{Affine, Arithmetic};
use crate::solver::sat::Wire;
use rustc_hash::FxHashMap;

/// How many each collection has.
#[derive(Default, Clone)]
pub(super) struct Counts(pub FxHashMap<Collection, Affine>);

impl Counts {
    pub fn get(&mut self, arithmetic: &mut Arithmetic, of: Collection) -> Affine {
        self.0.entry(of).or_insert_with(|| arithmetic.natural()).clone()
    }

    /// States the linear part of a law. A listed collection that has no count yet has only its blocks.
    pub fn obey(&mut self, arithmetic: &mut Arithmetic, law: &CountLaw) {
        match law {
            CountLaw::Listed { whole, .. } if self.0.contains_key(whole) => {}
            CountLaw::Sum { parts, whole } | CountLaw::Listed { whole, blocks: parts, .. } => {
                self.add_up(arithmetic, parts, *whole);
            }
            CountLaw::Compare { operands, overlap } => {
                for (&whole, only) in operands.iter().zip(overlap.only) {
                    self.add_up(arithmetic, &[overlap.both, only], whole);
                }
            }
            CountLaw::Support { .. } => {}
        }
    }

    /// Where it can, it defines a count by the others, which saves an unknown and an equation.
    fn add_up(&mut self, arithmetic: &mut Arithmetic, parts: &[Collection], whole: Collection) {
        let (last, others) = parts.split_last().map_or((None, parts), |it| (Some(*it.0), it.1));
        let mut sum =
            others.iter().fold(Affine::default(), |sum, &it| sum + &self.get(arithmetic, it));
        if let (Some(last), Some(whole)) =
            (last.filter(|it| !self.0.contains_key(it)), self.0.get(&whole))
        {
            arithmetic.require_at_most(&sum, whole);
            self.0.insert(last, whole.clone() - &sum);
            return;
        }
        sum = last.iter().fold(sum, |sum, &it| sum + &self.get(arithmetic, it));
        match self.0.get(&whole) {
            Some(whole) => arithmetic.equate(&[], &sum, whole),
            None => _ = self.0.insert(whole, sum),
        }
    }
}

/// Where one element is: a wire for each set, and a count for each bag.
#[derive(Default)]
pub(super) struct Placement {
    pub wires: FxHashMap<Collection, Wire>,
    pub counts: Counts,
}

impl Placement {
    /// Completes it under the laws. It may have its listed collections already. If not, it is of an
    /// anonymous element.
    pub fn obeying(mut self, arithmetic: &mut Arithmetic, group: &LawGroup) -> Placement {
        for &law in &group.laws {
            match *law {
                CountLaw::Support { bag, set } => {
                    let count = self.counts.get(arithmetic, bag);
                    let occurs = arithmetic.is_positive(&count);
                    self.define(arithmetic, set, occurs);
                }
                CountLaw::Listed { whole, .. } if self.wires.contains_key(&whole) => {}
                CountLaw::Sum { ref parts, whole }
                | CountLaw::Listed { whole, blocks: ref parts, .. }
                    if whole.is_set =>
                {
                    let parts: Vec<_> = parts.iter().map(|&it| self.wire(arithmetic, it)).collect();
                    for (position, &part) in parts.iter().enumerate() {
                        parts[..position]
                            .iter()
                            .for_each(|&other| arithmetic.clause(&[!part, !other]));
                    }
                    let any = arithmetic.any(&parts);
                    self.define(arithmetic, whole, any);
                }
                CountLaw::Compare { operands, overlap } if overlap.both.is_set => {
                    let [a, b] = operands.map(|it| self.wire(arithmetic, it));
                    let sets = [overlap.both, overlap.only[0], overlap.only[1]];
                    for (set, wires) in sets.into_iter().zip([[a, b], [a, !b], [!a, b]]) {
                        let wire = arithmetic.all(&wires);
                        self.define(arithmetic, set, wire);
                    }
                }
                _ => {
                    self.counts.obey(arithmetic, law);
                    if let CountLaw::Compare { overlap, .. } = law {
                        let [a, b] = overlap.only.map(|it| self.has(arithmetic, it));
                        arithmetic.clause(&[!a, !b]);
                    }
                }
            }
        }
        group.collections.iter().for_each(|&it| _ = self.has(arithmetic, it));
        self
    }

    fn wire(&mut self, arithmetic: &mut Arithmetic, set: Collection) -> Wire {
        *self.wires.entry(set).or_insert_with(|| arithmetic.proposition())
    }

    fn define(&mut self, arithmetic: &mut Arithmetic, set: Collection, wire: Wire) {
        let known = *self.wires.entry(set).or_insert(wire);
        if known != wire {
            arithmetic.equivalent(known, wire);
        }
    }

    /// That the element is in a set or a bag.
    pub fn has(&mut self, arithmetic: &mut Arithmetic, of: Collection) -> Wire {
        if of.is_set {
            return self.wire(arithmetic, of);
        }
        let count = self.counts.get(arithmetic, of);
        arithmetic.is_positive(&count)
    }
}

/// One unknown for each wire that is 1 where it holds, and otherwise 0.
#[derive(Default)]
pub(super) struct Indicators(FxHashMap<Wire, Affine>);

impl Indicators {
    pub fn get(&mut self, arithmetic: &mut Arithmetic, wire: Wire) -> Affine {
        if wire.node() == Wire::TRUE.node() {
            return i64::from(wire == Wire::TRUE).into();
        }
        let indicator = self.0.entry(wire).or_insert_with(|| {
            let indicator = arithmetic.natural();
            arithmetic.require_at_most(&indicator, &1.into());
            let is_one = arithmetic.is_positive(&indicator);
            arithmetic.equivalent(wire, is_one);
            indicator
        });
        indicator.clone()
    }
}
