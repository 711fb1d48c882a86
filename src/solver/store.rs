//! The constraint store: which constraints wait on which variables.
//!
//! It is made of persistent maps behind one pointer, absent until the first constraint. A choice
//! point keeps a copy of the pointer, and nothing here is ever undone.

use super::Goal;
use super::certificate::Certificates;
use super::component::Change;
use super::delay::Delays;
use super::integers::Network;
use crate::persistent::{Key, Map};
use crate::term::{Cell, Heap, Tag, Var};
use rustc_hash::FxBuildHasher;
use std::any::Any;
use std::hash::BuildHasher;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Store(pub(super) Option<Rc<Maps>>);

#[derive(Clone, Default)]
pub(super) struct Maps {
    /// A bound variable's entry stays, unread, until the collector drops it.
    pub variables: Map<Var, Watchers>,
    /// The literals that their variables had no room for, in lists of suspensions.
    pub literals: Map<LiteralKey, Cell>,
    /// Shared by all the versions that come from one, and so counts those that are alive.
    pub versions: Rc<()>,
    /// Whether a theory has stored anything.
    pub has_theories: bool,
    /// Whether the size of an open set or bag has been known.
    pub has_known_sizes: bool,
    /// What the current step has done to entangled variables. Empty between steps.
    pub unsettled: Vec<Change>,
    pub certificates: Option<Rc<Certificates>>,
    /// While the theories' choices wait, the suspensions that would have made some.
    pub held: Option<Cell>,
    /// The suspensions that may have no solution until `conclude` finds one, so that the collector
    /// must keep them.
    pub undecided: Option<Cell>,
    pub postponed: Option<Postponed>,
    /// A search that the next goals on the agenda take their choices from. Backtracking resumes it,
    /// and does not undo it.
    pub ongoing: Option<Rc<dyn Any>>,
    pub integers: Option<Network>,
    pub delays: Delays,
    /// Whether the collector must keep even the constraints that nothing reaches.
    pub keeps_all: bool,
}

/// The goals that `satisfy/1` has put off.
#[derive(Clone, Copy)]
pub(super) struct Postponed {
    /// Newest first.
    pub goals: Cell,
    /// Whether every variable of every constraint in the store is being watched.
    pub watches_all: bool,
}

impl Maps {
    /// Whether having no store at all would mean the same.
    pub fn is_idle(&self) -> bool {
        self.variables.len() == 0
            && self.held.is_none()
            && self.undecided.is_none()
            && self.postponed.is_none()
            && self.ongoing.is_none()
            && self.integers.is_none()
            && self.delays.is_idle()
            && !self.keeps_all
    }
}

/// Equal elements of one variable have one key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LiteralKey {
    pub aggregate: Var,
    pub hash: u32,
    /// The element's oldest and youngest variables, or else `aggregate` twice.
    pub span: [Var; 2],
}

impl Key for Var {
    fn page(&self) -> u32 {
        self.address() as u32 / 128
    }
}

impl Key for LiteralKey {
    /// This many pages fill three levels of `im`'s tree.
    fn page(&self) -> u32 {
        let pages = [self.aggregate, self.span[0], self.span[1]].map(|var| var.page());
        FxBuildHasher.hash_one((self.hash, pages)) as u32 % (1 << 15)
    }
}

/// Why a suspension is listed under a variable `X`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It is `t in X` or `kernel(X, t)`: an edge down from `X` in the paper's membership graph.
    Holds,
    /// It is one of those, with `X` inside `t`: an edge up.
    Inside,
    /// It has a set with the tail `X`, which changes meaning when `X` gains a member.
    Tail,
    /// It only needs to know when `X` is bound.
    Waits,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Holds, Role::Inside, Role::Tail, Role::Waits];
}

/// A list cell or `[]`, in half a word. No list is at address 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Link(u32);

impl Link {
    pub fn to(list: Cell) -> Link {
        Link(if list == Cell::NIL { 0 } else { list.address() as u32 })
    }

    pub fn cell(self) -> Cell {
        if self.0 == 0 { Cell::NIL } else { Cell::pointer(Tag::List, self.0 as usize) }
    }
}

/// What the store knows of one variable.
#[derive(Clone, Copy, Default)]
pub(super) struct Watchers {
    /// A list of suspensions for each role, newest first.
    pub lists: [Link; 4],
    /// The `K` of `kernel(X, K)`, as a suspension, or `[]`.
    pub kernel: Link,
    /// The first few literals `t in X` and `t nin X`, and whether there have been more.
    pub literals: Link,
    pub has_overflowed: bool,
    /// The program's own goals that wait for it, which are no constraints. See `delay`.
    pub delayed: Link,
    /// Whether it shares constraints with a theory, and so may not be free to take any value.
    pub entangled: bool,
    /// Whether it is a tail that the solver made and tightened.
    pub is_made_up: bool,
}

/// A goal that waits in the store, under any number of variables.
///
/// On the heap it is `[Goal|Live]`. Waking binds `Live`, which retires it from all its lists at once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Suspension(pub Cell);

impl Suspension {
    pub fn new(heap: &mut Heap, goal: Goal) -> Suspension {
        let goal = goal.write(heap);
        Suspension::of_term(heap, goal)
    }

    pub fn of_term(heap: &mut Heap, goal: Cell) -> Suspension {
        let cell = Cell::pointer(Tag::List, heap.height());
        heap.push(goal);
        heap.push_var();
        Suspension(cell)
    }

    pub fn is_live(self, heap: &Heap) -> bool {
        heap.word(self.0.address() + 1).is_var()
    }

    pub fn retire(self, heap: &mut Heap) {
        heap.assign(self.0.address() + 1, Cell::NIL);
    }

    pub fn term(self, heap: &Heap) -> Cell {
        heap.word(self.0.address())
    }

    pub fn goal(self, heap: &Heap) -> Goal {
        Goal::read(heap, self.term(heap))
    }

    /// The live suspensions of a list.
    pub fn all(heap: &Heap, list: Cell) -> impl Iterator<Item = Suspension> {
        heap.items(list).map(Suspension).filter(|suspension| suspension.is_live(heap))
    }

    /// Puts this in front of a list, dropping the retired ones that it would hide.
    pub fn onto(self, heap: &mut Heap, mut list: Cell) -> Cell {
        while let Some((first, rest)) = heap.uncons(list)
            && !Suspension(first).is_live(heap)
        {
            list = rest;
        }
        heap.cons(self.0, list)
    }
}

impl Store {
    /// Whether both are one snapshot.
    pub fn is(&self, other: &Store) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |maps| maps.variables.len() + maps.literals.len())
            + self.network().map_or(0, Network::len)
    }

    pub(super) fn bytes(&self) -> usize {
        // Pages have room to spare, those of literals hold few each, and each version has a few pages
        // and nodes of its own.
        let entries = |maps: &Rc<Maps>| {
            3 * maps.variables.len()
                + 6 * maps.literals.len()
                + maps.certificates.as_ref().map_or(0, |certificates| 2 * certificates.len())
                + maps.integers.as_ref().map_or(0, |network| 2 * network.len())
                + 128 * Rc::strong_count(&maps.versions)
        };
        self.0.as_ref().map_or(0, entries) * size_of::<(Var, Watchers)>()
    }

    pub(super) fn watchers(&self, var: Var) -> Watchers {
        self.0.as_ref().and_then(|maps| maps.variables.get(&var)).copied().unwrap_or_default()
    }

    pub(super) fn watchers_mut(&mut self, var: Var) -> &mut Watchers {
        self.maps().variables.entry(var, Watchers::default())
    }

    pub(super) fn list(&self, var: Var, role: Role) -> Cell {
        self.watchers(var).lists[role as usize].cell()
    }

    pub(super) fn literals(&self, key: &LiteralKey) -> Cell {
        self.0.as_ref().and_then(|maps| maps.literals.get(key)).copied().unwrap_or(Cell::NIL)
    }

    pub(super) fn maps(&mut self) -> &mut Maps {
        Rc::make_mut(self.0.get_or_insert_default())
    }

    /// Lists a suspension under an unbound variable.
    pub(super) fn add(&mut self, heap: &mut Heap, var: Var, role: Role, suspension: Suspension) {
        if self.link(heap, var, role, suspension).entangled {
            self.unsettle(Change::Added(suspension));
        }
    }

    /// `add`, for a suspension that calls for no new decision.
    pub(super) fn link(
        &mut self,
        heap: &mut Heap,
        var: Var,
        role: Role,
        suspension: Suspension,
    ) -> &mut Watchers {
        // One that waits on a single variable can still tie the others to the postponed goals.
        if self.postponed().is_some_and(|postponed| postponed.watches_all) {
            heap.watch_all(suspension.term(heap));
        }
        let maps = self.maps();
        maps.integers.iter_mut().for_each(|network| network.note(var, suspension));
        let watchers = maps.variables.entry(var, Watchers::default());
        let list = &mut watchers.lists[role as usize];
        *list = Link::to(suspension.onto(heap, list.cell()));
        heap.watch(var);
        watchers
    }

    #[inline]
    pub(super) fn held(&self) -> Option<Cell> {
        self.0.as_ref()?.held
    }

    pub(super) fn undecided<'h>(
        &self,
        heap: &'h Heap,
    ) -> impl Iterator<Item = Suspension> + use<'h> {
        Suspension::all(heap, self.0.as_ref().and_then(|maps| maps.undecided).unwrap_or(Cell::NIL))
    }

    pub(super) fn leave_undecided(&mut self, heap: &mut Heap, suspension: Suspension) {
        let undecided = self.maps().undecided.get_or_insert(Cell::NIL);
        *undecided = suspension.onto(heap, *undecided);
    }

    #[inline]
    pub(super) fn postponed(&self) -> Option<Postponed> {
        self.0.as_ref()?.postponed
    }

    #[inline]
    pub(super) fn network(&self) -> Option<&Network> {
        self.0.as_ref()?.integers.as_ref()
    }

    pub(super) fn ongoing<T: Any>(&self) -> Option<Rc<T>> {
        self.0.as_ref()?.ongoing.clone()?.downcast().ok()
    }

    /// Has the theories decide about a change before the step ends.
    pub(super) fn unsettle(&mut self, change: Change) {
        self.maps().unsettled.push(change);
    }

    #[inline]
    pub(super) fn is_unsettled(&self) -> bool {
        self.0.as_ref().is_some_and(|maps| !maps.unsettled.is_empty())
    }

    /// Drops the constraints of a whole component, whose variables are about to get a solution.
    pub(super) fn discharge(&mut self, heap: &mut Heap, variables: &[Var]) {
        for &var in variables {
            let suspensions: Vec<_> = self.suspensions_of(heap, var).collect();
            suspensions.into_iter().for_each(|suspension| suspension.retire(heap));
            let watchers = self.watchers_mut(var);
            *watchers = Watchers { delayed: watchers.delayed, ..Watchers::default() };
        }
        self.uncertify(variables);
    }

    /// The live suspensions listed under an unbound variable, some of them twice.
    pub(super) fn suspensions_of<'h>(
        &self,
        heap: &'h Heap,
        var: Var,
    ) -> impl Iterator<Item = Suspension> + use<'h> {
        self.watchers(var).lists.into_iter().flat_map(|list| Suspension::all(heap, list.cell()))
    }

    /// The unbound variables that have entries.
    pub(super) fn variables(&self, heap: &Heap) -> impl Iterator<Item = Var> {
        let variables = self.0.iter().flat_map(|maps| maps.variables.iter().map(|entry| entry.0));
        variables.filter(|var| heap.deref(var.cell()) == var.cell())
    }

    /// All the live suspensions, oldest first.
    pub(super) fn suspensions(&self, heap: &Heap) -> Vec<Suspension> {
        let mut all: Vec<_> =
            self.variables(heap).flat_map(|var| self.suspensions_of(heap, var)).collect();
        all.sort_unstable_by_key(|suspension| suspension.0.address());
        all.dedup();
        all
    }
}
