//! The heap, and building terms on it.

use super::atom::AtomTable;
use super::canonical::Scratch;
use super::{Atom, Cell, Functor, Kind, Mark, Tag, Var, atom};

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
    follows_swi: bool,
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
            follows_swi: false,
        }
    }

    /// Makes terms as SWI-Prolog has them: their order, the name of a list cell, the type of `[]` and
    /// the spelling of floats. Sets are stored in order, so there must be none yet.
    pub fn follow_swi(&mut self) {
        self.follows_swi = true;
        self.atoms.rename(atom::DOT, "[|]");
    }

    #[inline]
    pub fn follows_swi(&self) -> bool {
        self.follows_swi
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
}
