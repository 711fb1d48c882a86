//! Arguments from finiteness: a set that has elements has extreme ones, and the instances for those may
//! show that it cannot.

use super::grounding::Grounding;
use crate::solver::relations::logic::{Logic, Nature, Node, Primitive, Sentence, Symbol};
use crate::term::Kind;

pub(super) fn name(grounding: &mut Grounding) {
    let attributions = grounding.attributions.iter();
    let sets = attributions.filter(|it| it.holds && it.nature == Nature::Proper(Kind::Set));
    let sets = sets.map(|it| it.term).chain(grounding.domains());
    let is_unknown = |&it: &Node| matches!(grounding.logic.symbol(it), Symbol::Unknown(_));
    let mut sets: Vec<_> = sets.filter(is_unknown).collect();
    sets.sort_unstable();
    sets.dedup();
    for set in sets {
        let [by_depth, by_value] = [(); 2].map(|()| [(); 2].map(|()| grounding.witness(1)));
        let law = grounding.logic.each(set, |logic, x| {
            let [depth, least, most] =
                [x, by_depth[0], by_depth[1]].map(|it| logic.apply(Primitive::Depth, &[it]));
            let mut parts = by_depth.map(|it| logic.member(it, set)).to_vec();
            parts.push(logic.is_between(depth, [least, most]));
            parts.push(integer_bounds(logic, x, by_value, set));
            logic.all(parts)
        });
        grounding.require(&[], law);
        let size = grounding.logic.size(set);
        if grounding.numbers.contains_key(&size) {
            let law = room(&mut grounding.logic, [set, size], by_value);
            grounding.require(&[], law);
        }
    }
}

fn integer_bounds(logic: &mut Logic, element: Node, ends: [Node; 2], set: Node) -> Sentence {
    let mut parts = vec![logic.is_between(element, ends)];
    for end in ends {
        parts.extend([logic.is(Nature::Integer, end), logic.member(end, set)]);
    }
    let ways = [!logic.is(Nature::Integer, element), logic.all(parts)];
    logic.any(ways)
}

/// A set of integers fits between its ends.
fn room(logic: &mut Logic, [set, size]: [Node; 2], [least, greatest]: [Node; 2]) -> Sentence {
    let (zero, one) = (logic.int(0), logic.int(1));
    let (end, beyond) = (logic.plus(least, size), logic.plus(greatest, one));
    let is_mixed = !logic.each(set, |logic, x| logic.is(Nature::Integer, x));
    let ways = [is_mixed, logic.at_most(size, zero), logic.at_most(end, beyond)];
    logic.any(ways)
}
