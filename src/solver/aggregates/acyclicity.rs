//! The paper's acyclicity condition, checked one new edge at a time.

use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Var};
use rustc_hash::FxHashSet;

/// A walk through the membership graph in one direction, an edge at a time.
struct Walk {
    role: Role,
    reached: FxHashSet<Var>,
    /// Lists of edges that are yet to be followed.
    edges: Vec<Cell>,
}

impl Run<'_> {
    /// Whether putting `inner` inside `outer` would put a variable inside itself.
    ///
    /// It walks down from `inner` and up from `outer` by turns, and stops when either walk ends. So
    /// it costs the smaller of the two, and a chain is cheap to build in any order.
    pub(in crate::solver) fn closes_cycle(&self, inner: Cell, outer: Var) -> bool {
        if inner.known_ground() || self.solver.store.list(outer, Role::Inside) == Cell::NIL {
            return false;
        }
        let [mut this, mut other] = [Role::Holds, Role::Inside].map(|role| Walk {
            role,
            reached: FxHashSet::default(),
            edges: Vec::new(),
        });
        self.reach(&mut other, &this, vec![outer]);
        let mut met = self.reach(&mut this, &other, self.heap.variables(inner));
        while !met && let Some(list) = this.edges.pop() {
            if let Some((edge, rest)) = self.heap.uncons(list) {
                this.edges.push(rest);
                let ends = self.ends(Suspension(edge), this.role);
                met = self.reach(&mut this, &other, ends);
                std::mem::swap(&mut this, &mut other);
            }
        }
        met
    }

    fn ends(&self, edge: Suspension, role: Role) -> Vec<Var> {
        match edge.goal(self.heap) {
            Goal::In { element: inner, aggregate } | Goal::Kernel { aggregate, kernel: inner }
                if edge.is_live(self.heap) =>
            {
                self.heap.variables(if role == Role::Holds { inner } else { aggregate })
            }
            _ => Vec::new(),
        }
    }

    /// Says whether the two walks have met.
    fn reach(&self, walk: &mut Walk, other: &Walk, variables: Vec<Var>) -> bool {
        variables.into_iter().any(|var| {
            if walk.reached.insert(var) {
                walk.edges.push(self.solver.store.list(var, walk.role));
            }
            other.reached.contains(&var)
        })
    }
}
