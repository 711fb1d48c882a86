//! From terms on the heap to their words.

use super::{MOST_FLAT, PoolTask, TermPool, TooWide, add_node};
use crate::term::walk_maps::Met;
use crate::term::{Cell, Functor, Heap, Kind, Tag, Var};

/// Up to this many variables are quicker to search than to hash.
const FEW_VARIABLES: usize = 16;

impl TermPool {
    /// Starts a row with these terms, and appends their words. It leaves the terms in canonical form.
    #[inline]
    pub fn intern_row(
        &mut self,
        heap: &mut Heap,
        terms: &mut [Cell],
        words: &mut Vec<Cell>,
    ) -> Result<(), TooWide> {
        let start = words.len();
        self.begin_row();
        (self.is_ambiguous, self.has_open_tail) = (false, false);
        self.extend_row(heap, terms, words)?;
        if self.is_ambiguous {
            let order = self.canonical_order(&words[start..]);
            let variables: Vec<_> = order.into_iter().map(|it| self.variables[it]).collect();
            self.begin_row();
            variables.into_iter().for_each(|var| _ = self.number(var));
            words.truncate(start);
            self.extend_row(heap, terms, words)?;
        }
        Ok(())
    }

    /// Goes on with the row. Its new variables are numbered as they are met.
    #[inline]
    pub fn extend_row(
        &mut self,
        heap: &mut Heap,
        terms: &mut [Cell],
        words: &mut Vec<Cell>,
    ) -> Result<(), TooWide> {
        for term in terms {
            *term = heap.deref(*term);
            words.push(if !term.is_pointer() {
                *term
            } else if term.is_var() {
                self.variable(heap, *term)
            } else if let Some(word) = self.intern_flat(heap, *term) {
                word
            } else {
                *term = heap.canonical(*term);
                self.intern(heap, *term)?
            });
        }
        Ok(())
    }

    #[inline]
    fn intern_flat(&mut self, heap: &Heap, term: Cell) -> Option<Cell> {
        let slots = Some(term).filter(|it| it.is(Tag::Struct)).map(|it| heap.slots(it))?;
        let mut node = [heap.principal_functor(term).header(); MOST_FLAT + 1];
        let node = node.get_mut(..=slots.len())?;
        for (part, slot) in node[1..].iter_mut().zip(slots) {
            *part = Some(heap.deref(heap.word(slot))).filter(|it| !it.is_pointer())?;
        }
        self.work += node.len();
        let address = add_node(&mut self.cells, &mut self.index, node);
        Some(Cell::pointer(Tag::Struct, address).ground_if(true))
    }

    fn variable(&mut self, heap: &Heap, var: Cell) -> Cell {
        Cell::pointer(Tag::Ref, self.number(var)).with_sort(heap.sort(Var::of(var)))
    }

    fn number(&mut self, var: Cell) -> usize {
        let count = self.variables.len();
        let known = self.variables.iter().take(FEW_VARIABLES).position(|&it| it == var);
        let number = known.unwrap_or_else(|| match count < FEW_VARIABLES {
            true => count,
            false => *self.numbers.entry(Var::of(var)).or_insert(count),
        });
        if number == count {
            self.variables.push(var);
        }
        number
    }

    /// The term is in canonical form.
    #[inline(never)]
    fn intern(&mut self, heap: &Heap, root: Cell) -> Result<Cell, TooWide> {
        if let Some(word) = self.homes.word(root.unscanned()) {
            return Ok(word);
        }
        let mut places = Met::new(heap, 0);
        self.values.clear();
        self.tasks.clear();
        self.tasks.push(PoolTask::Visit(root));
        while let Some(task) = self.tasks.pop() {
            let word = match task {
                PoolTask::Visit(term) => {
                    let term = heap.deref(term);
                    if !term.is_pointer() {
                        term
                    } else if term.is_var() {
                        self.variable(heap, term)
                    } else if term.is(Tag::Boxed) {
                        let node = heap.boxed_cells(term);
                        self.work += node.len();
                        term.at(add_node(&mut self.cells, &mut self.index, node)).ground_if(true)
                    } else if let Some(word) = self.homes.word(term.unscanned()) {
                        word
                    } else if let Some(at) = places.get_or_insert(term.unscanned(), self.met.len())
                    {
                        self.met[at].1
                    } else {
                        self.open(heap, term.unscanned())?;
                        continue;
                    }
                }
                PoolTask::Build { original, from, place } => {
                    let word = self.close(original.tag(), from as usize);
                    self.met[place as usize].1 = word;
                    word
                }
            };
            self.values.push(word);
        }
        Ok(self.values[0])
    }

    /// Starts the node of a compound term, and has its parts visited from left to right.
    fn open(&mut self, heap: &Heap, term: Cell) -> Result<(), TooWide> {
        let (from, place) = (self.values.len() as u32, self.met.len() as u32);
        self.met.push((term, Cell::NIL));
        self.tasks.push(PoolTask::Build { original: term, from, place });
        let functor = match heap.kind(term).filter(|kind| kind.is_unordered()) {
            Some(kind) => {
                let (elements, tail) = heap.stored_elements(kind, term);
                if elements.len() >= Functor::MAX_ARITY {
                    return Err(TooWide);
                }
                self.tasks.push(PoolTask::Visit(tail));
                self.tasks.extend(elements.iter().rev().copied().map(PoolTask::Visit));
                Functor::new(kind.constructor(), elements.len() + 1)
            }
            None => {
                self.tasks.extend(heap.slots(term).rev().map(|at| PoolTask::Visit(heap.word(at))));
                heap.principal_functor(term)
            }
        };
        self.values.push(functor.header());
        Ok(())
    }

    fn close(&mut self, tag: Tag, from: usize) -> Cell {
        let node = &mut self.values[from..];
        if tag == Tag::Aggregate && Kind::of_node(node[0]).is_unordered() {
            let elements = 1..node.len() - 1;
            let open = node[elements].iter().take_while(|word| !word.known_ground()).count();
            node[1..=open].sort_unstable_by_key(|word| (word.address(), word.is_var()));
            self.is_ambiguous |= open > 1;
            self.has_open_tail |= node[node.len() - 1].is_var();
        }
        let is_ground = node[1..].iter().all(|word| word.known_ground());
        let address = add_node(&mut self.cells, &mut self.index, node);
        self.work += node.len();
        self.values.truncate(from);
        Cell::pointer(tag, address).ground_if(is_ground)
    }
}
