//! A set variable that is constrained only by ground terms. It needs no search.

use super::ground;
use super::operand::AggregateOperand;
use super::relation::{Constraint, Relation};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Tree, Var};

/// Its values are the sets between two bounds, or those of them with one size.
pub(super) struct SetDomain {
    pub lower: Tree,
    pub upper: Option<Tree>,
    pub size: Option<usize>,
}

impl SetDomain {
    /// What the store says of a set variable, if a domain can say all of it.
    pub fn of(run: &mut Run, var: Var) -> Option<SetDomain> {
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        let (mut bounds, mut size) = (Vec::new(), None);
        for suspension in run.solver.store.suspensions_of(run.heap, var) {
            match suspension.goal(run.heap) {
                Goal::In { element, .. } if element.known_ground() => inside.push(element),
                Goal::Nin { element, .. } if element.known_ground() => outside.push(element),
                Goal::Kernel { kernel, .. } if kernel.known_ground() => {}
                goal => match Constraint::of(run.heap, goal)? {
                    Constraint { arguments, .. } if arguments[0] != var.cell() => return None,
                    Constraint { relation: Relation::Subset, holds: true, arguments, .. } => {
                        bounds.push(arguments[1]);
                    }
                    Constraint { size: Some(new), .. } if size.is_none_or(|old| old == new) => {
                        size = Some(new);
                    }
                    _ => return None,
                },
            }
        }
        let [lower, excluded] = [inside, outside].map(|mut elements: Vec<Cell>| {
            run.heap.sort_canonical(&mut elements, false);
            Tree::from_sorted(run.heap, &elements)
        });
        let mut upper = None;
        for bound in bounds {
            let bound = Some(AggregateOperand::of(run.heap, Kind::Set, bound))
                .filter(AggregateOperand::is_ground)?
                .ground;
            upper = Some(match upper {
                Some(upper) => ground::intersection(run.heap, upper, bound),
                None => ground::difference(run.heap, bound, excluded),
            });
        }
        Some(SetDomain { lower, upper, size: size.and_then(Cell::as_count) })
    }

    pub fn is_empty(&self, run: &Run) -> bool {
        let most = self.upper.map_or(usize::MAX, |upper| upper.len(run.heap));
        self.upper.is_some_and(|upper| !ground::is_subset(run.heap, self.lower, upper))
            || self.size.is_some_and(|size| size < self.lower.len(run.heap) || size > most)
    }
}
