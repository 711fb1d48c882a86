//! The terms that a model's equations make equal, and why.

use super::grounding::Grounding;
use crate::solver::relations::logic::Node;
use crate::solver::sat::Wire;
use rustc_hash::FxHashMap;

/// A step towards the root of a class.
#[derive(Clone, Copy)]
struct Descendant {
    root: Node,
    parent: Node,
    wire: Wire,
}

/// A class's root is a value if it has one, and failing that a compound term.
pub(super) struct Classes(FxHashMap<Node, Descendant>);

impl Classes {
    pub fn of(grounding: &Grounding) -> Classes {
        let mut neighbours = FxHashMap::<Node, Vec<(Node, Wire)>>::default();
        for &([a, b], wire) in grounding.equations.iter().filter(|it| grounding.is_true(it.1)) {
            neighbours.entry(a).or_default().push((b, wire));
            neighbours.entry(b).or_default().push((a, wire));
        }
        let (logic, mut roots) = (&grounding.logic, Vec::from_iter(neighbours.keys().copied()));
        roots.sort_unstable_by_key(|&it| (!logic.is_value(it), !logic.is_rigid(it), it));
        let mut steps = FxHashMap::default();
        for root in roots {
            let (mut reached, mut next) = (vec![root], 0);
            while let Some(&parent) = reached.get(next).filter(|_| !steps.contains_key(&root)) {
                next += 1;
                for &(term, wire) in neighbours[&parent].iter().filter(|it| it.0 != root) {
                    steps.entry(term).or_insert_with(|| {
                        reached.push(term);
                        Descendant { root, parent, wire }
                    });
                }
            }
        }
        Classes(steps)
    }

    pub fn root(&self, term: Node) -> Node {
        self.0.get(&term).map_or(term, |it| it.root)
    }

    /// Adds to a clause the negations of the equations that lead from a term to its root.
    pub fn unless_rooted(&self, mut term: Node, clause: &mut Vec<Wire>) {
        while let Some(step) = self.0.get(&term) {
            clause.push(!step.wire);
            term = step.parent;
        }
    }

    /// The same, of those between two terms of one class.
    pub fn unless_equal(&self, terms: [Node; 2], clause: &mut Vec<Wire>) {
        let [mut left, mut right] = terms.map(|term| {
            let mut path = Vec::new();
            self.unless_rooted(term, &mut path);
            path
        });
        while !left.is_empty() && left.last() == right.last() {
            left.pop();
            right.pop();
        }
        clause.extend(left.into_iter().chain(right));
    }
}
