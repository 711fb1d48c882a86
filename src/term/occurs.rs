//! The occurs check, and the marks that keep it from going through a large open term twice.
//!
//! A pointer may be marked *scanned*, and a variable *seen*. Every variable that a scanned pointer
//! reaches is seen. So the check for a variable that is not seen can pass over scanned pointers, and
//! the variable being bound is usually new, and not seen. Binding a seen variable scans its value,
//! which keeps the rule true. The marks are trailed, and a copy has none.

use super::canonical::{Costly, Reach};
use super::{Cell, Heap, Var};

/// A check that meets more variables and open subterms than this leaves marks for the next.
const MANY_OPEN: usize = 48;
/// A term this near the top of the heap is still being built, and its variables are soon bound.
const RECENT_CELLS: usize = 32;

impl Heap {
    /// The term, perhaps now known to be ground, unless the variable occurs in it.
    #[inline]
    pub(super) fn without(&mut self, var: Var, term: Cell) -> Option<Cell> {
        let is_seen = self.cells[var.address()].is_seen();
        let reach = if is_seen { Reach::All } else { Reach::Unscanned };
        let term = self.walk(term, reach, |found| found == var)?;
        if !is_seen && !term.known_ground() && self.scratch.open > MANY_OPEN {
            self.scan_older_parts(term);
        }
        Some(term)
    }

    #[cold]
    fn scan_older_parts(&mut self, term: Cell) {
        let (recent, mut allowance) = (self.height().saturating_sub(RECENT_CELLS), RECENT_CELLS);
        let mut waiting = vec![term];
        while let Some(term) = waiting.pop() {
            for slot in self.slots(term) {
                let part = self.deref(self.word(slot));
                if !part.needs_scan() {
                } else if part.address() >= recent && allowance > 0 {
                    allowance -= 1;
                    waiting.push(part);
                } else {
                    if self.scan(part) > MANY_OPEN && part.address() < self.boundary {
                        self.scratch.costly = Some((part, Costly::Scan));
                    }
                    self.assign(slot, part.scanned());
                }
            }
        }
    }

    /// Marks all that a compound term reaches, and gives the number of new marks.
    pub(super) fn scan(&mut self, term: Cell) -> usize {
        let (mut next, mut waiting, mut marks) = (Some(term), Vec::new(), 0);
        while let Some(term) = next.take().or_else(|| waiting.pop()) {
            for slot in self.slots(term) {
                let part = self.deref(self.word(slot));
                if let Some(var) = part.as_var() {
                    self.see(var);
                } else if part.needs_scan() {
                    self.assign(slot, part.scanned());
                    waiting.extend(next.replace(part));
                    marks += 1;
                }
            }
        }
        marks
    }

    pub(super) fn see(&mut self, var: Var) {
        let slot = self.cells[var.address()];
        if !slot.is_seen() {
            self.assign(var.address(), slot.seen());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Kind;

    /// Half of the choices are of recent terms, so that long ones form.
    fn pick(random: &mut fastrand::Rng, heap: &Heap, terms: &[Cell]) -> Cell {
        let from = if random.bool() { terms.len().saturating_sub(4) } else { 0 };
        heap.deref(terms[random.usize(from..terms.len())])
    }

    #[test]
    fn marks_never_hide_an_occurrence() {
        let (mut refused, mut scanned) = (0, 0);
        for seed in 0..60 {
            let (mut random, mut heap) = (fastrand::Rng::with_seed(seed), Heap::new());
            let (mut terms, mut choices) = (vec![heap.new_var()], Vec::new());
            for _ in 0..2500 {
                let [a, b] = [(); 2].map(|()| pick(&mut random, &heap, &terms));
                match random.u8(..100) {
                    0..25 => terms.push(heap.new_var()),
                    25..45 => terms.push(heap.cons(a, b)),
                    45..55 => terms.push(heap.term("f", &[a, b])),
                    55..60 => terms.push(heap.written_aggregate(Kind::Bag, &[a, b], Cell::NIL)),
                    60 => terms.push(heap.copy(a).0),
                    61..64 => choices.push((heap.mark(), terms.len())),
                    64..66 => {
                        let Some((mark, count)) = choices.pop() else { continue };
                        heap.roll_back(mark);
                        terms.truncate(count);
                        heap.protect(choices.last().map(|it| it.0).unwrap_or_default());
                        heap.redo_costly_walk();
                    }
                    _ => {
                        let Some(var) = random.choice(heap.variables(a)) else { continue };
                        let occurs = !b.is_var() && heap.variables(b).contains(&var);
                        assert_eq!(heap.unify(var.cell(), b), !occurs, "seed {seed}");
                        refused += usize::from(occurs);
                    }
                }
                heap.protect(choices.last().map(|it| it.0).unwrap_or_default());
            }
            let is_scanned = |cell: &&Cell| cell.is_compound() && **cell != cell.unscanned();
            scanned += heap.cells.iter().filter(is_scanned).count();
        }
        assert!(refused > 1000 && scanned > 1000, "{refused} refused, {scanned} scanned");
    }
}
