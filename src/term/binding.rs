//! Binding variables, with their sorts, and noting what that leaves for the solver.

use super::{Cell, Heap, Sort, Var};

impl Heap {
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

    pub fn watch_all(&mut self, term: Cell) {
        self.variables(term).into_iter().for_each(|var| self.watch(var));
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
}
