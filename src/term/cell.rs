//! The tagged word that every term is made of.
//!
//! ```text
//!            63          32 31  10 9    6    5       4       3    2 0
//! pointer   |   address    |                     |scanned|ground|tag|
//! variable  |   address    | seen | sort |watched| loose |  0   |tag|
//! atom      |    index     |                             |  1   |tag|
//! integer   |               60-bit value                 |  1   |tag|
//! header    | name or data |    arity    |     boxed     |  1   |tag|
//! ```

use super::{Atom, Sort, atom};

/// A term, or one word of a term.
///
/// `==` on cells compares words. It decides equality only for dereferenced atoms, small integers
/// and variables; `Heap::identical` decides it for all terms.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Cell(u64);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Tag {
    /// Points to a variable's slot. An unbound slot points to itself.
    Ref,
    /// Points to a header and its arguments.
    Struct,
    /// Points to a head and a tail.
    List,
    /// Points to a header and two arguments: a set, bag or compact list.
    Aggregate,
    /// Points to a header and the digits of a float, big integer or string.
    Boxed,
    Int,
    Atom,
    Header,
}

/// What the digits under a boxed header spell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boxed {
    Float = 1,
    Big,
    String,
}

const TAG: u64 = 0b111;
const GROUND: u64 = 1 << 3;
const LOOSE: u64 = 1 << 4;
const SCANNED: u64 = 1 << 4;
const SEEN: u64 = 1 << 10;
const WATCHED: u64 = 1 << 5;
const SORT_SHIFT: u32 = 6;
const SORT: u64 = 0b1111 << SORT_SHIFT;
const ARITY_SHIFT: u32 = 6;
const LOW: u64 = u32::MAX as u64;
const INT: u64 = Tag::Int as u64 | GROUND;

/// The nearest `usize`. Where that has 32 bits, the greatest is still more than anything in memory.
#[inline]
pub(crate) fn saturating_count(value: i64) -> usize {
    usize::try_from(value.max(0)).unwrap_or(usize::MAX)
}

impl Cell {
    pub const NIL: Cell = Cell::atom(super::atom::NIL);

    pub const fn atom(atom: Atom) -> Cell {
        Cell((atom.0 as u64) << 32 | Tag::Atom as u64 | GROUND)
    }

    /// An integer that is known to fit in 60 bits.
    pub const fn int(value: i64) -> Cell {
        Cell((value << 4) as u64 | INT)
    }

    #[inline]
    pub const fn try_int(value: i64) -> Option<Cell> {
        if (value << 4) >> 4 == value { Some(Cell::int(value)) } else { None }
    }

    /// A length or a position, as an integer.
    pub const fn index(value: usize) -> Cell {
        Cell::int(value as i64)
    }

    /// The atom `true` or `false`.
    pub const fn boolean(value: bool) -> Cell {
        Cell::atom(if value { atom::TRUE } else { atom::FALSE })
    }

    /// The height that a clause's cut keeps. `as_index` reads it, but it is no term, so that tabling
    /// can find it in a frame.
    pub const fn barrier(height: usize) -> Cell {
        Cell(Cell::condition(height).0 | GROUND)
    }

    /// The same, for the cut that ends a condition.
    pub const fn condition(height: usize) -> Cell {
        Cell((height as u64) << 4 | Tag::Header as u64)
    }

    pub const fn is_barrier(self) -> bool {
        self.is(Tag::Header) && self.known_ground()
    }

    pub const fn is_condition(self) -> bool {
        self.is(Tag::Header) && !self.known_ground()
    }

    #[inline]
    pub const fn pointer(tag: Tag, address: usize) -> Cell {
        Cell((address as u64) << 32 | tag as u64)
    }

    pub(super) const fn boxed_header(kind: Boxed, digits: usize, data: u32) -> Cell {
        let fields = (data as u64) << 32 | (digits as u64) << ARITY_SHIFT | (kind as u64) << 4;
        Cell(fields | Tag::Header as u64 | GROUND)
    }

    pub(super) fn boxed_kind(self) -> Boxed {
        match (self.0 >> 4) & 3 {
            1 => Boxed::Float,
            2 => Boxed::Big,
            _ => Boxed::String,
        }
    }

    #[inline]
    pub const fn tag(self) -> Tag {
        match self.0 & TAG {
            0 => Tag::Ref,
            1 => Tag::Struct,
            2 => Tag::List,
            3 => Tag::Aggregate,
            4 => Tag::Boxed,
            5 => Tag::Int,
            6 => Tag::Atom,
            _ => Tag::Header,
        }
    }

    /// Quicker than comparing `tag`, which tends to become a jump table.
    #[inline(always)]
    pub const fn is(self, tag: Tag) -> bool {
        self.0 & TAG == tag as u64
    }

    #[inline]
    pub const fn address(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub(super) const fn at(self, address: usize) -> Cell {
        Cell(self.0 & LOW | (address as u64) << 32)
    }

    #[inline]
    pub const fn is_pointer(self) -> bool {
        self.0 & TAG <= Tag::Boxed as u64
    }

    /// Of a dereferenced cell: whether it is an unbound variable.
    #[inline]
    pub const fn is_var(self) -> bool {
        self.0 & TAG == Tag::Ref as u64
    }

    #[inline]
    pub const fn is_compound(self) -> bool {
        (self.0 & TAG).wrapping_sub(Tag::Struct as u64)
            <= Tag::Aggregate as u64 - Tag::Struct as u64
    }

    /// Whether the term is *known* to be ground and in canonical form. `Heap::is_ground` finds out.
    #[inline]
    pub const fn known_ground(self) -> bool {
        self.0 & GROUND != 0
    }

    #[inline]
    pub const fn ground_if(self, ground: bool) -> Cell {
        Cell(self.0 | (ground as u64) << 3)
    }

    /// Whether both are one word, apart from what is known about being ground.
    #[inline]
    pub const fn same(self, other: Cell) -> bool {
        (self.0 ^ other.0) & !GROUND == 0
    }

    #[inline]
    pub const fn as_var(self) -> Option<Var> {
        if self.is_var() { Some(Var(self.address() as u32)) } else { None }
    }

    #[inline]
    pub const fn as_atom(self) -> Option<Atom> {
        if self.0 & TAG == Tag::Atom as u64 { Some(Atom(self.address() as u32)) } else { None }
    }

    /// The value of a small integer.
    #[inline]
    pub const fn as_int(self) -> Option<i64> {
        if self.0 & TAG == Tag::Int as u64 { Some(self.0 as i64 >> 4) } else { None }
    }

    /// Undoes `Cell::index`.
    #[inline]
    pub const fn as_index(self) -> usize {
        (self.0 >> 4) as usize
    }

    /// Of a cell in a boxed term: its bits, which may be more than a `usize` has.
    #[inline]
    pub(super) const fn as_digit(self) -> u64 {
        self.0 >> 4
    }

    /// A program's own integer as a count, unless it is negative. See [`saturating_count`].
    #[inline]
    pub fn as_count(self) -> Option<usize> {
        self.as_int().filter(|&value| value >= 0).map(saturating_count)
    }

    /// Of a header: the number of cells that follow it.
    #[inline]
    pub const fn arity(self) -> usize {
        ((self.0 & LOW) >> ARITY_SHIFT) as usize
    }

    /// Of a compound term's header: its name and arity.
    #[inline]
    pub const fn functor(self) -> Functor {
        Functor(self)
    }

    /// The slot of a variable that no structure points to, which needs no occurs check.
    #[inline]
    pub(super) const fn loose(address: usize) -> Cell {
        Cell(Cell::pointer(Tag::Ref, address).0 | LOOSE)
    }

    #[inline]
    pub(super) const fn is_loose(self) -> bool {
        self.0 & LOOSE != 0
    }

    #[inline]
    pub(super) const fn captured(self) -> Cell {
        Cell(self.0 & !LOOSE)
    }

    /// Of a variable's slot: whether binding it needs a sort check or a scan, or wakes constraints.
    #[inline]
    pub(super) const fn is_constrained(self) -> bool {
        self.0 & (WATCHED | SORT | SEEN) != 0
    }

    /// Of a variable's slot. See `occurs`.
    #[inline]
    pub(super) const fn is_seen(self) -> bool {
        self.0 & SEEN != 0
    }

    pub(super) const fn seen(self) -> Cell {
        Cell(self.0 | SEEN)
    }

    /// Whether it is a compound term that may hold a variable that is not seen.
    #[inline]
    pub(super) const fn needs_scan(self) -> bool {
        self.is_compound() && self.0 & (GROUND | SCANNED) == 0
    }

    /// Of a dereferenced cell: whether it is scanned, and not known to be ground.
    #[inline]
    pub(super) const fn is_scanned(self) -> bool {
        self.0 & (GROUND | SCANNED) == SCANNED
    }

    pub(super) const fn scanned(self) -> Cell {
        Cell(self.0 | SCANNED)
    }

    /// Of a dereferenced pointer.
    #[inline]
    pub(super) const fn unscanned(self) -> Cell {
        Cell(self.0 & !SCANNED)
    }

    pub(super) const fn is_watched(self) -> bool {
        self.0 & WATCHED != 0
    }

    pub(super) const fn watched(self) -> Cell {
        Cell(self.0 | WATCHED)
    }

    /// The slot holds the kinds that are ruled out, so that a plain variable has no bits set.
    pub(super) const fn sort(self) -> Sort {
        Sort((!self.0 & SORT) as u16 >> SORT_SHIFT)
    }

    pub(super) const fn with_sort(self, sort: Sort) -> Cell {
        Cell(self.0 & !SORT | !((sort.0 as u64) << SORT_SHIFT) & SORT)
    }
}

impl From<Atom> for Cell {
    fn from(atom: Atom) -> Cell {
        Cell::atom(atom)
    }
}

impl From<Var> for Cell {
    fn from(var: Var) -> Cell {
        var.cell()
    }
}

/// A variable, identified by its slot. Older variables are smaller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Var(pub(super) u32);

impl Var {
    /// The variable of a cell that is known to be one.
    #[inline]
    pub const fn of(cell: Cell) -> Var {
        Var(cell.address() as u32)
    }

    pub const fn at(address: usize) -> Var {
        Var(address as u32)
    }

    #[inline]
    pub const fn address(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn cell(self) -> Cell {
        Cell::pointer(Tag::Ref, self.address())
    }
}

/// A name and an arity.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Functor(Cell);

impl Functor {
    pub const MAX_ARITY: usize = (1 << (32 - ARITY_SHIFT)) - 1;
    pub const LIST: Functor = Functor::new(super::atom::DOT, 2);

    /// `arity` must be at most `MAX_ARITY`.
    pub const fn new(name: Atom, arity: usize) -> Functor {
        let fields = (name.0 as u64) << 32 | ((arity as u64) << ARITY_SHIFT) & LOW;
        Functor(Cell(fields | Tag::Header as u64 | GROUND))
    }

    #[inline]
    pub const fn name(self) -> Atom {
        Atom(self.0.address() as u32)
    }

    #[inline]
    pub const fn arity(self) -> usize {
        self.0.arity()
    }

    #[inline]
    pub const fn header(self) -> Cell {
        self.0
    }
}
