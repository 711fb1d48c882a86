//! The heap: where terms are built, variables bound, and both undone.

use super::atom::AtomTable;
use super::canonical::Scratch;
use super::{Atom, Cell, Functor, Kind, Sort, Tag, Var, atom};

/// All the terms of one engine.
///
/// A `Cell` that points here stays valid until the heap is rolled back past it or collected.
pub(crate) struct Heap {
    pub(super) cells: Vec<Cell>,
    /// Overwritten cells, each with what it held.
    pub(super) trail: Vec<(usize, Cell)>,
    /// Cells below this address outlive the newest choice point, so changes to them are trailed.
    pub(super) boundary: usize,
    /// The state after the last collection, or an earlier one. Changes to its cells are trailed too,
    /// so that the next collection can leave them where they are.
    pub(super) tenured: Mark,
    /// Watched variables that were bound or narrowed, and that the solver has yet to see.
    pub(super) woken: Vec<Var>,
    /// Equations between aggregates, which may branch and so are left to the solver.
    pub(super) equations: Vec<(Cell, Cell)>,
    /// Whether either of the two lists above may hold something.
    pub(super) pending: bool,
    pub(super) scratch: Scratch,
    atoms: AtomTable,
}

/// A state of the heap that it can be rolled back to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(super) cells: usize,
    pub(super) trail: usize,
}

impl Mark {
    pub fn height(self) -> usize {
        self.cells
    }

    /// Of two marks on one line of computation.
    pub fn is_before(self, other: Mark) -> bool {
        self.cells < other.cells || self.trail < other.trail
    }

    /// The cells and trail entries that it holds.
    pub fn size(self) -> usize {
        self.cells + self.trail
    }
}

impl Heap {
    pub fn new() -> Self {
        Heap {
            cells: Vec::new(),
            trail: Vec::new(),
            boundary: 0,
            tenured: Mark::default(),
            woken: Vec::new(),
            equations: Vec::new(),
            pending: false,
            scratch: Scratch::default(),
            atoms: AtomTable::new(),
        }
    }

    pub fn atom(&mut self, text: &str) -> Atom {
        self.atoms.intern(text)
    }

    /// Gives nothing if a new atom would take the table past this many bytes.
    pub fn atom_within(&mut self, text: &str, bytes: usize) -> Option<Atom> {
        if self.atoms.bytes() + text.len() > bytes {
            self.atoms.find(text)
        } else {
            Some(self.atom(text))
        }
    }

    pub fn text(&self, atom: Atom) -> &str {
        self.atoms.text(atom)
    }

    /// `text`, for use while the heap changes.
    pub fn shared_text(&self, atom: Atom) -> std::rc::Rc<str> {
        self.atoms.shared_text(atom)
    }

    /// The number of cells in use.
    #[inline]
    pub fn height(&self) -> usize {
        self.cells.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.trail[..]) + self.atoms.bytes()
    }

    /// The word at an address, not dereferenced.
    #[inline(always)]
    pub fn word(&self, address: usize) -> Cell {
        self.cells[address]
    }

    #[inline(always)]
    pub fn words<const N: usize>(&self, address: usize) -> [Cell; N] {
        let words = &self.cells[address..address + N];
        std::array::from_fn(|index| words[index])
    }

    /// Follows bindings to a value or an unbound variable.
    #[inline(always)]
    pub fn deref(&self, cell: Cell) -> Cell {
        if !cell.is_var() {
            return cell;
        }
        let value = self.cells[cell.address()];
        if !value.is_var() {
            value
        } else if value.address() == cell.address() {
            Cell::pointer(Tag::Ref, cell.address())
        } else {
            self.deref_chain(value)
        }
    }

    /// A loop at every use of `deref` would take the processor registers that the callers need.
    #[cold]
    #[inline(never)]
    fn deref_chain(&self, mut cell: Cell) -> Cell {
        while cell.is_var() {
            let address = cell.address();
            cell = self.cells[address];
            if cell.is_var() && cell.address() == address {
                return Cell::pointer(Tag::Ref, address);
            }
        }
        cell
    }

    #[inline(always)]
    pub fn new_var(&mut self) -> Cell {
        let address = self.height();
        self.cells.push(Cell::loose(address));
        Cell::pointer(Tag::Ref, address)
    }

    /// Dereferences a term that is about to become part of a structure.
    #[inline(always)]
    pub fn capture(&mut self, cell: Cell) -> Cell {
        let cell = self.deref(cell);
        if cell.is_var() {
            let slot = &mut self.cells[cell.address()];
            *slot = slot.captured();
        }
        cell
    }

    /// Appends one word of a structure: a header, or an argument that `capture` returned.
    #[inline(always)]
    pub fn push(&mut self, cell: Cell) {
        self.cells.push(cell);
    }

    #[inline(always)]
    pub fn push_all<const N: usize>(&mut self, cells: [Cell; N]) {
        self.cells.extend_from_slice(&cells);
    }

    /// Appends an argument that is a new variable.
    #[inline(always)]
    pub fn push_var(&mut self) -> Cell {
        let var = Cell::pointer(Tag::Ref, self.height());
        self.cells.push(var);
        var
    }

    /// `[head|tail]`
    #[inline(always)]
    pub fn cons(&mut self, head: Cell, tail: Cell) -> Cell {
        let (head, tail) = (self.capture(head), self.capture(tail));
        let list = Cell::pointer(Tag::List, self.height());
        self.push_all([head, tail]);
        list.ground_if(head.known_ground() && tail.known_ground())
    }

    pub fn list(&mut self, items: &[Cell]) -> Cell {
        self.list_with_tail(items, Cell::NIL)
    }

    pub fn list_with_tail(&mut self, items: &[Cell], tail: Cell) -> Cell {
        items.iter().rev().fold(tail, |tail, &item| self.cons(item, tail))
    }

    /// `name(args...)`: an atom if there are no arguments, a list cell for `'.'/2`.
    ///
    /// There must be at most `Functor::MAX_ARITY` arguments. For a name that a program chose, use
    /// `compose`, which knows the aggregates' constructors.
    #[inline(always)]
    pub fn structure(&mut self, name: Atom, args: &[Cell]) -> Cell {
        match *args {
            [] => return name.into(),
            [head, tail] if name == atom::DOT => return self.cons(head, tail),
            _ => {}
        }
        let term = Cell::pointer(Tag::Struct, self.height());
        self.cells.push(Functor::new(name, args.len()).header());
        let mut ground = true;
        for &arg in args {
            let arg = self.capture(arg);
            ground &= arg.known_ground();
            self.cells.push(arg);
        }
        term.ground_if(ground)
    }

    /// A compound term whose arguments are new variables. It must not be a list or an aggregate.
    #[inline]
    pub fn skeleton(&mut self, functor: Functor) -> Cell {
        let address = self.height();
        self.cells.push(functor.header());
        self.cells.extend((1..=functor.arity()).map(|arg| Cell::pointer(Tag::Ref, address + arg)));
        Cell::pointer(Tag::Struct, address)
    }

    /// `structure`, by the name's text.
    pub fn term(&mut self, name: &str, args: &[Cell]) -> Cell {
        let name = self.atom(name);
        self.structure(name, args)
    }

    /// The inverse of `decompose`. Gives nothing if an aggregate's tail is of the wrong sort.
    pub fn compose(&mut self, name: Atom, args: &[Cell]) -> Option<Cell> {
        match (Kind::of_constructor(name), args) {
            (Some(kind), &[element, tail]) => self.aggregate(kind, &[element], tail),
            _ => Some(self.structure(name, args)),
        }
    }

    /// A compound term stored like this dereferenced one, but with other cells under it.
    pub fn like(&mut self, term: Cell, args: &[Cell]) -> Cell {
        match (term.tag(), args) {
            (Tag::Aggregate, &[first, tail]) => {
                self.new_node(self.word(term.address()).functor().name(), first, tail)
            }
            _ => self.structure(self.principal_functor(term).name(), args),
        }
    }

    /// Overwrites a cell until the next rollback.
    #[inline(always)]
    pub fn assign(&mut self, address: usize, value: Cell) {
        let old = std::mem::replace(&mut self.cells[address], value);
        if address < self.boundary {
            self.trail.push((address, old));
        }
    }

    /// Overwrites a cell for good, with an atom or a small integer.
    pub fn assign_permanently(&mut self, address: usize, value: Cell) {
        debug_assert!(!value.is_pointer());
        self.cells[address] = value;
    }

    /// Binds an unbound variable to a dereferenced value, other than a variable, that does not
    /// contain it. Fails if the value is of the wrong sort.
    #[inline(always)]
    pub fn bind(&mut self, var: Cell, value: Cell) -> bool {
        let address = var.address();
        if self.cells[address].is_constrained() {
            return self.bind_constrained(address, value);
        }
        self.assign(address, value);
        true
    }

    #[cold]
    fn bind_constrained(&mut self, address: usize, value: Cell) -> bool {
        let slot = self.cells[address];
        if self.kind(value).is_some_and(|kind| !slot.sort().allows(kind)) {
            return false;
        }
        if slot.is_watched() {
            self.wake(Var(address as u32));
        }
        if slot.is_seen() && value.needs_scan() {
            self.scan(value);
        }
        self.assign(address, value);
        true
    }

    /// Makes two different unbound variables one.
    #[inline(never)]
    pub(super) fn alias(&mut self, a: Var, b: Var) {
        // Keeping the watched one saves a wake-up; keeping the older one saves a trail entry.
        let rank = |var: Var| (!self.is_watched(var), var);
        let (kept, bound) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        let slot = self.cells[bound.address()];
        if !slot.is_loose() {
            self.capture(kept.cell());
        }
        self.assign(bound.address(), kept.cell());
        if slot.is_constrained() {
            if slot.is_watched() {
                self.wake(bound);
            }
            if slot.is_seen() {
                self.see(kept);
            }
            self.narrow(kept, slot.sort());
        }
    }

    #[inline(always)]
    pub fn is_loose(&self, var: Cell) -> bool {
        self.cells[var.address()].is_loose()
    }

    pub fn sort(&self, var: Var) -> Sort {
        self.cells[var.address()].sort()
    }

    /// Restricts what an unbound variable may become.
    pub fn narrow(&mut self, var: Var, sort: Sort) {
        let slot = self.cells[var.address()];
        let narrower = slot.sort().meet(sort);
        if narrower != slot.sort() {
            self.assign(var.address(), slot.with_sort(narrower));
            if slot.is_watched() {
                self.wake(var);
            }
        }
    }

    /// Whether the store has constraints on an unbound variable.
    pub fn is_watched(&self, var: Var) -> bool {
        self.cells[var.address()].is_watched()
    }

    /// From now on, binding or narrowing this unbound variable reports it to the solver.
    pub fn watch(&mut self, var: Var) {
        let slot = self.cells[var.address()];
        if !slot.is_watched() {
            self.assign(var.address(), slot.watched());
        }
    }

    fn wake(&mut self, var: Var) {
        self.woken.push(var);
        self.pending = true;
    }

    /// Whether unification has left work for the solver.
    #[inline(always)]
    pub fn is_pending(&self) -> bool {
        self.pending
    }

    pub fn has_equations(&self) -> bool {
        !self.equations.is_empty()
    }

    /// Hands the solver the woken variables and the open equations.
    pub fn take_pending(&mut self, woken: &mut Vec<Var>, equations: &mut Vec<(Cell, Cell)>) {
        woken.append(&mut self.woken);
        equations.append(&mut self.equations);
        self.pending = false;
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark { cells: self.cells.len(), trail: self.trail.len() }
    }

    /// Declares the newest mark that may be rolled back to.
    #[inline(always)]
    pub fn protect(&mut self, mark: Mark) {
        self.boundary = mark.cells.max(self.tenured.cells);
    }

    pub fn tenured(&self) -> Mark {
        self.tenured
    }

    #[inline(always)]
    pub fn roll_back(&mut self, mark: Mark) {
        while self.trail.len() > mark.trail
            && let Some((address, old)) = self.trail.pop()
        {
            self.cells[address] = old;
        }
        self.cells.truncate(mark.cells);
        if mark.cells <= self.tenured.cells {
            self.tenured = mark;
        }
        if self.pending {
            self.woken.clear();
            self.equations.clear();
            self.pending = false;
        }
    }

    /// Frees what was built since the mark. Nothing older may have been changed since.
    pub fn discard_above(&mut self, mark: Mark) {
        self.cells.truncate(mark.cells);
        self.scratch.forget_above(mark);
    }

    /// Gives memory back, if much more is held than is used.
    pub fn shrink(&mut self, spare: usize) {
        if self.cells.capacity() > 4 * self.cells.len() + 2 * spare {
            self.cells.shrink_to(self.cells.len() + spare);
            self.trail.shrink_to_fit();
            self.scratch = Scratch::default();
        }
    }

    /// Runs `action`, then undoes all that it built and bound. Nothing may be pending.
    pub fn tentatively<T>(&mut self, action: impl FnOnce(&mut Heap) -> T) -> T {
        let trial = self.begin_trial();
        let result = action(self);
        self.end_trial(trial);
        result
    }

    /// The first half of `tentatively`.
    pub fn begin_trial(&mut self) -> Trial {
        let trial = Trial { mark: self.mark(), boundary: self.boundary };
        self.protect(trial.mark);
        trial
    }

    /// Ends a trial, and keeps what it did.
    pub fn keep_trial(&mut self, trial: Trial) {
        self.boundary = trial.boundary;
    }

    pub fn end_trial(&mut self, trial: Trial) {
        self.roll_back(trial.mark);
        self.boundary = trial.boundary;
        self.scratch.forget_above(trial.mark);
    }
}

/// A tentative computation under way.
#[must_use]
pub(crate) struct Trial {
    mark: Mark,
    boundary: usize,
}
