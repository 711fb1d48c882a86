//! Predicates and modules: what is defined, and what a name means where.

use super::clauses::ClauseList;
use super::code::Address;
use super::link::Heat;
use super::{Machine, Outcome, Tabling};
use crate::term::{Atom, Cell, Functor, Heap, atom};
use rustc_hash::{FxHashMap, FxHashSet};
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Module(pub Atom);

impl Module {
    pub const USER: Module = Module(atom::USER);
    pub const SYSTEM: Module = Module(atom::SYSTEM);

    /// `Module:Term`, unless the term names a module already.
    #[inline]
    pub fn qualify(self, heap: &mut Heap, term: Cell) -> Cell {
        if heap.functor(term) == Some(Functor::new(atom::COLON, 2)) {
            return term;
        }
        heap.structure(atom::COLON, &[self.0.into(), term])
    }

    /// Takes off any `Module:` in front of a term. The innermost one counts, or else this one.
    #[inline]
    pub fn strip(mut self, heap: &Heap, term: Cell) -> (Module, Cell) {
        let mut term = heap.deref(term);
        while let Some([name, inner]) = heap.matching(term, atom::COLON)
            && let Some(name) = name.as_atom()
        {
            (self, term) = (Module(name), inner);
        }
        (self, term)
    }
}

/// A name and an arity in one module, whether or not anything defines it there.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct PredId(u32);

impl PredId {
    pub fn cell(self) -> Cell {
        Cell::index(self.0 as usize)
    }

    pub(super) fn of(cell: Cell) -> PredId {
        PredId(cell.as_index() as u32)
    }
}

/// A builtin, as numbered by the layer above.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct NativeId(pub u32);

/// A source text, as numbered by the loader.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct FileId(pub NonZeroU32);

/// Where a clause was written.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct ClauseLocation {
    pub file: FileId,
    /// In bytes from the start of the text.
    pub offset: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Definition {
    Undefined,
    Static,
    Dynamic,
    Native(NativeId),
    /// A builtin that is part of the machine.
    Control(fn(&mut Machine) -> Outcome),
    Imported(PredId),
}

/// One argument of a `meta_predicate` declaration.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum MetaArg {
    /// `0` or `^`
    Goal,
    /// `1` to `9`: a goal that lacks this many arguments. `//` lacks two.
    Closure(u8),
    /// `:`
    Qualified,
    Data,
}

pub(crate) struct Predicate {
    pub module: Module,
    pub functor: Functor,
    pub(super) definition: Definition,
    pub(super) meta: Box<[MetaArg]>,
    pub(super) clauses: ClauseList,
    pub(super) heat: Heat,
    pub(super) tabling: Option<Tabling>,
}

impl Predicate {
    pub fn definition(&self) -> Definition {
        self.definition
    }

    /// Empty, unless it is a meta-predicate.
    pub fn meta(&self) -> &[MetaArg] {
        &self.meta
    }

    pub fn clauses(&self) -> &ClauseList {
        &self.clauses
    }

    pub fn tabling(&self) -> Option<&Tabling> {
        self.tabling.as_ref()
    }
}

/// The predicates that the machine itself calls. All but `call/1` are in `lib/system/control.clp`.
pub(super) struct Known {
    pub call: PredId,
    pub body: PredId,
    pub and: PredId,
    pub or: PredId,
    pub if_then_else: PredId,
    pub soft_if_then_else: PredId,
    pub ignore: PredId,
}

pub(crate) struct Program {
    predicates: Vec<Predicate>,
    /// Where each predicate's code starts.
    entries: Vec<Address>,
    by_name: FxHashMap<(Module, Functor), PredId>,
    namesakes: FxHashMap<Functor, Vec<PredId>>,
    /// The modules that do not see the user's predicates.
    libraries: FxHashSet<Module>,
    pub(super) known: Known,
    /// Counts the erasures, so that a call can tell which came after it began.
    pub(super) generation: u64,
    pub(super) bytes: usize,
}

impl Program {
    /// The most arguments that a predicate can have.
    pub const MAX_ARITY: usize = 1024;

    pub(super) fn new(heap: &mut Heap) -> Self {
        let names = [
            ("call", 1),
            ("$body", 3),
            ("$and", 4),
            ("$or", 4),
            ("$if", 5),
            ("$soft_if", 5),
            ("ignore", 1),
        ];
        let [call, body, and, or, if_then_else, soft_if_then_else, ignore] =
            std::array::from_fn(|index| PredId(index as u32));
        let mut program = Program {
            predicates: Vec::new(),
            entries: Vec::new(),
            by_name: FxHashMap::default(),
            namesakes: FxHashMap::default(),
            libraries: FxHashSet::from_iter([Module::SYSTEM]),
            known: Known { call, body, and, or, if_then_else, soft_if_then_else, ignore },
            generation: 0,
            bytes: 0,
        };
        for (name, arity) in names {
            program.intern(Module::SYSTEM, Functor::new(heap.atom(name), arity));
        }
        program
    }

    pub fn find(&self, module: Module, functor: Functor) -> Option<PredId> {
        self.by_name.get(&(module, functor)).copied()
    }

    /// The arity must be at most `MAX_ARITY`.
    #[inline]
    pub fn intern(&mut self, module: Module, functor: Functor) -> PredId {
        self.find(module, functor).unwrap_or_else(|| self.add(module, functor))
    }

    fn add(&mut self, module: Module, functor: Functor) -> PredId {
        let id = PredId(self.predicates.len() as u32);
        self.predicates.push(Predicate {
            module,
            functor,
            definition: Definition::Undefined,
            meta: Box::default(),
            clauses: ClauseList::default(),
            heat: Heat::default(),
            tabling: None,
        });
        self.entries.push(Address::LINK);
        self.by_name.insert((module, functor), id);
        self.namesakes.entry(functor).or_default().push(id);
        self.bytes += 2 * size_of::<Predicate>();
        id
    }

    pub fn ids(&self) -> impl Iterator<Item = PredId> + use<> {
        (0..self.predicates.len() as u32).map(PredId)
    }

    /// The definition that a module sees: its own or an import, then the user's, then a builtin.
    /// Library predicates that have not been imported are left to `Builtins::autoload`.
    pub fn resolve(&self, module: Module, functor: Functor) -> Option<PredId> {
        let user = (!self.is_library(module)).then_some(Module::USER);
        [Some(module), user, Some(Module::SYSTEM)].into_iter().flatten().find_map(|module| {
            let mut id = self.find(module, functor)?;
            // Modules can import from each other in a ring.
            for _ in 0..=self.namesakes[&functor].len() {
                match self[id].definition {
                    Definition::Undefined => break,
                    Definition::Imported(source) => id = source,
                    _ => return Some(id),
                }
            }
            None
        })
    }

    pub fn is_library(&self, module: Module) -> bool {
        self.libraries.contains(&module)
    }

    pub fn declare_library(&mut self, module: Module) {
        self.libraries.insert(module);
    }

    /// Keeps the predicate's clauses. An import must have the same functor.
    pub fn define(&mut self, id: PredId, definition: Definition) {
        self[id].definition = definition;
        self.unlink(id);
    }

    pub fn declare_meta(&mut self, id: PredId, meta: Box<[MetaArg]>) {
        self[id].meta = meta;
        self.unlink(id);
    }

    /// Makes every call that might reach this predicate look it up again.
    pub(super) fn unlink(&mut self, id: PredId) {
        for namesake in &self.namesakes[&self[id].functor] {
            self.entries[namesake.0 as usize] = Address::LINK;
        }
    }

    #[inline(always)]
    pub(super) fn entry(&self, id: PredId) -> Address {
        self.entries[id.0 as usize]
    }

    pub(super) fn set_entry(&mut self, id: PredId, entry: Address) {
        self.entries[id.0 as usize] = entry;
    }
}

impl Index<PredId> for Program {
    type Output = Predicate;

    #[inline]
    fn index(&self, id: PredId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl IndexMut<PredId> for Program {
    #[inline]
    fn index_mut(&mut self, id: PredId) -> &mut Predicate {
        &mut self.predicates[id.0 as usize]
    }
}
