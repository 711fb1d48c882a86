//! `neq`, decided without branching.
//!
//! Give each variable its most general value, and two terms are equal only if their reduced forms
//! are identical. So a disequality needs only one pair of subterms that are not, and waits on that.

use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Rule, Run};
use crate::term::{Cell, Kind, PairsMet, Tag};

/// How two terms compare, as far as they are known.
pub(in crate::solver) enum Difference {
    /// They are identical.
    None,
    /// They can never be equal.
    Certain,
    /// These subterms are not identical yet.
    Open(Cell, Cell),
}

/// The pairs of subterms of two terms that are yet to be compared, the next one last.
pub(in crate::solver) struct Pairs {
    next: Option<(Cell, Cell)>,
    waiting: Vec<(Cell, Cell)>,
    met: PairsMet,
}

impl Pairs {
    pub fn of(left: Cell, right: Cell) -> Pairs {
        Pairs { next: Some((left, right)), waiting: Vec::new(), met: PairsMet::default() }
    }
}

impl Run<'_> {
    /// `left neq right`, for a caller that has no goal to show for it.
    pub(in crate::solver) fn differ(&mut self, left: Cell, right: Cell) -> bool {
        self.neq(left, right, Cell::NIL)
    }

    /// `whole` is the `Neq` goal that this is the rest of, or `[]` if it is the whole.
    pub(in crate::solver) fn neq(&mut self, left: Cell, right: Cell, whole: Cell) -> bool {
        let written = if whole == Cell::NIL {
            Goal::Neq { left, right }
        } else {
            Goal::Unequal { left, right, whole }
        };
        let mut pairs = Pairs::of(left, right);
        let (a, b) = match self.next_difference(&mut pairs) {
            Difference::None => return self.note(Rule::NeqIdentical, written),
            Difference::Certain => return self.note(Rule::NeqClash, written),
            Difference::Open(a, b) => (a, b),
        };
        let goal = match pairs.waiting.split_first() {
            None => Goal::Neq { left: a, right: b },
            Some((&(mut lefts, mut rights), earlier)) => {
                for &(left, right) in earlier.iter().chain([&(a, b)]) {
                    (lefts, rights) = (self.heap.cons(left, lefts), self.heap.cons(right, rights));
                }
                let whole = if whole == Cell::NIL { written.write(self.heap) } else { whole };
                Goal::Unequal { left: lefts, right: rights, whole }
            }
        };
        let suspension = Suspension::new(self.heap, goal);
        self.watch_difference(a, b, suspension);
        self.note(Rule::NeqStored, written)
    }

    fn watch_difference(&mut self, a: Cell, b: Cell, suspension: Suspension) {
        for (this, other) in [(a, b), (b, a)] {
            // A term that is not ground is not identical to one that is. And a variable stays apart
            // from any term but a set, which may turn out to be that variable and its members.
            let one_is_enough = other.known_ground()
                || this.is_var() && !other.is_var() && self.heap.kind(other) != Some(Kind::Set);
            if one_is_enough && let Some(var) = self.heap.some_variable(this) {
                return self.solver.store.add(self.heap, var, Role::Waits, suspension);
            }
        }
        self.watch_all(a, Role::Waits, suspension);
        self.watch_all(b, Role::Waits, suspension);
    }

    pub(in crate::solver) fn next_difference(&mut self, pairs: &mut Pairs) -> Difference {
        while let Some((a, b)) = pairs.next.take().or_else(|| pairs.waiting.pop()) {
            let (a, b) = (self.heap.deref(a), self.heap.deref(b));
            match (a.tag(), b.tag()) {
                _ if a.same(b) => {}
                (Tag::Aggregate, Tag::Aggregate) if self.heap.kind(a) != self.heap.kind(b) => {
                    return Difference::Certain;
                }
                (Tag::Aggregate, Tag::Aggregate | Tag::Ref) | (Tag::Ref, Tag::Aggregate) => {
                    let (a, b) = (self.reduced(a), self.reduced(b));
                    if self.heap.compare_canonical(a, b).is_ne() {
                        let is_ground = a.known_ground() && b.known_ground();
                        return if is_ground {
                            Difference::Certain
                        } else {
                            Difference::Open(a, b)
                        };
                    }
                }
                (Tag::Ref, _) | (_, Tag::Ref) => return Difference::Open(a, b),
                (Tag::List | Tag::Struct, _) if self.heap.functor(a) == self.heap.functor(b) => {
                    if pairs.met.is_new(a, b) {
                        let args = self.heap.arguments(a).rev().zip(self.heap.arguments(b).rev());
                        pairs.waiting.extend(args.filter(|(a, b)| a != b));
                    }
                }
                (Tag::Boxed, Tag::Boxed) if self.heap.identical(a, b) => {}
                _ => return Difference::Certain,
            }
        }
        Difference::None
    }
}
