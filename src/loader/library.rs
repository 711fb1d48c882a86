//! The library that is embedded in the binary, and loading it on first use.
//!
//! Its directives only declare things, so it loads without running Prolog, in the middle of a call.

use super::indicators::{indicators, listed};
use super::meta::meta_predicate;
use super::parts::ClauseParts;
use super::state::Loader;
use crate::machine::{Definition, Formal, Machine, Module, Position, PredId, Thrown};
use crate::syntax::{Syntax, read_term};
use crate::term::{Cell, Functor, atom};
use rustc_hash::{FxHashMap, FxHashSet};

include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// SWI-Prolog's libraries whose common predicates are built in here, or in other modules.
const BUILT_IN: &[&str] = &[
    "apply_macros",
    "backcomp",
    "between",
    "codesio",
    "dif",
    "filesex",
    "format",
    "main",
    "make",
    "pio",
    "pprint",
    "sort",
    "string",
    "system",
];

/// A program cannot have a module of the same name as one of the library's, so `library(date)` and
/// others with likely names are kept under this prefix.
const PREFIX: &str = "std_";

pub(super) fn has_module(name: &str) -> bool {
    MODULES.iter().any(|module| module.0 == name)
}

pub(crate) fn load_system(machine: &mut Machine, syntax: &Syntax) {
    for (name, text) in SYSTEM {
        load(machine, syntax, Module::SYSTEM, name, text);
    }
}

impl Loader {
    /// Gives nothing if there is no such library, and no module if it is built in.
    pub(super) fn load_by_name(
        &mut self,
        machine: &mut Machine,
        name: &str,
    ) -> Option<Option<Module>> {
        let is_named = |stem: &str| stem == name || stem.strip_prefix(PREFIX) == Some(name);
        let Some((name, text)) = MODULES.iter().find(|module| is_named(module.0)) else {
            return BUILT_IN.contains(&name).then_some(None);
        };
        let module = Module(machine.heap.atom(name));
        if !machine.program.is_library(module) {
            let syntax = Syntax::new(&mut machine.heap);
            machine.program.declare_library(module);
            self.exports.insert(module, exports(machine, &syntax, text));
            // Until a module is loaded, a call into it would find the program's predicate of that name.
            for used in load(machine, &syntax, module, name, text) {
                self.load_by_name(machine, &used);
            }
        }
        Some(Some(module))
    }

    /// The library's definition for a call in `module`: an export, or any predicate of that very module.
    pub fn autoload(
        &mut self,
        machine: &mut Machine,
        module: Module,
        functor: Functor,
    ) -> Option<PredId> {
        let own = has_module(machine.heap.text(module.0)).then_some(module);
        [own, self.exporter(machine, functor)].into_iter().flatten().find_map(|module| {
            let name = machine.heap.text(module.0).to_owned();
            self.load_by_name(machine, &name);
            machine.program.resolve(module, functor)
        })
    }

    /// Loads the library predicates that a body with tail sorts names, because where the sorts go
    /// depends on which of their arguments are goals.
    pub fn load_named_by(&mut self, machine: &mut Machine, body: Cell) {
        if body.known_ground() || machine.heap.tail_variables(body).is_empty() {
            return;
        }
        let mut functors = Vec::new();
        machine.heap.visit(body, |term| functors.extend(machine.heap.functor(term)));
        for functor in functors {
            if machine.program.resolve(Module::USER, functor).is_none() {
                self.autoload(machine, Module::USER, functor);
            }
        }
    }

    /// What a call in this module would run, loading it from the library if need be.
    pub fn visible(
        &mut self,
        machine: &mut Machine,
        module: Module,
        functor: Functor,
    ) -> Option<PredId> {
        let loaded = machine.program.resolve(module, functor);
        loaded.or_else(|| self.autoload(machine, module, functor))
    }

    /// The modules that are declared or define something, a library's by the name that loads it.
    pub fn module_names(&self, machine: &mut Machine) -> Vec<Cell> {
        let program = &machine.program;
        let defined = program.ids().map(|id| &program[id]);
        let defined = defined.filter(|it| !matches!(it.definition(), Definition::Undefined));
        let declared = self.exports.keys().copied().chain([Module::USER]);
        let modules: FxHashSet<_> = defined.map(|it| it.module).chain(declared).collect();
        let name = |module: Module| {
            let text = machine.heap.shared_text(module.0);
            let short = text.strip_prefix(PREFIX).filter(|_| program.is_library(module));
            short.map_or(module.0, |short| machine.heap.atom(short)).into()
        };
        modules.into_iter().map(name).collect()
    }

    /// The library module that exports a predicate, loaded or not.
    pub fn exporter(&mut self, machine: &mut Machine, functor: Functor) -> Option<Module> {
        self.library_exports(machine).get(&functor).copied()
    }

    pub(super) fn library_exports(&mut self, machine: &mut Machine) -> &FxHashMap<Functor, Module> {
        if self.library_index.is_empty() {
            let syntax = Syntax::new(&mut machine.heap);
            for (name, text) in MODULES {
                let module = Module(machine.heap.atom(name));
                let exports = exports(machine, &syntax, text);
                self.library_index.extend(exports.into_iter().map(|functor| (functor, module)));
            }
        }
        &self.library_index
    }
}

/// What the first clause, `:- module(Name, Exports)`, lists.
fn exports(machine: &mut Machine, syntax: &Syntax, text: &str) -> Vec<Functor> {
    let mark = machine.heap.mark();
    let header = read_term(&mut machine.heap, syntax, text, &mut 0).ok().flatten();
    let list = header.and_then(|read| {
        machine
            .heap
            .matching::<2>(machine.heap.matching::<1>(read.term, atom::NECK)?[0], atom::MODULE)
    });
    let exports = list.and_then(|[_, list]| listed(machine, list).ok());
    machine.heap.discard_above(mark);
    exports.unwrap_or_default()
}

/// Gives the libraries that it uses. The text is part of the build, and a test loads all of it, so an
/// error here is a bug.
fn load(
    machine: &mut Machine,
    syntax: &Syntax,
    module: Module,
    name: &str,
    text: &str,
) -> Vec<String> {
    let (mark, mut offset, mut used) = (machine.heap.mark(), 0, Vec::new());
    while let Some(read) = read_term(&mut machine.heap, syntax, text, &mut offset).transpose() {
        let added = read
            .map_err(|error| Formal::Syntax(error.message).into())
            .and_then(|read| add(machine, syntax, module, read.term, &mut used));
        debug_assert!(added.is_ok(), "{name}.clp, before byte {offset}: {added:?}");
        machine.heap.discard_above(mark);
    }
    used
}

fn add(
    machine: &mut Machine,
    syntax: &Syntax,
    module: Module,
    term: Cell,
    used: &mut Vec<String>,
) -> Result<(), Thrown> {
    let Some([directive]) = machine.heap.matching(term, atom::NECK) else {
        let ClauseParts { owner, context, functor, head, neck, body } =
            ClauseParts::of(machine, syntax, module, term)?;
        let id = machine.program.intern(owner, functor);
        if matches!(machine.program[id].definition(), Definition::Undefined) {
            machine.program.define(id, Definition::Static);
        }
        machine.add_clause(id, (head, neck, body), context, None, Position::Back)?;
        return Ok(());
    };
    let (_, _, functor) = machine.expect_callable(directive)?;
    let subject = machine.heap.arguments(directive).next().unwrap_or(Cell::NIL);
    let subject = machine.heap.structure(atom::COLON, &[module.0.into(), subject]);
    match machine.heap.text(functor.name()) {
        "module" => Ok(()),
        // Library modules find each other's exports without this. It is for qualified calls.
        "use_module" => {
            let name = machine.expect_atom(machine.heap.arg(machine.heap.arg(directive, 0), 0))?;
            used.push(machine.heap.text(name).to_owned());
            Ok(())
        }
        "meta_predicate" => meta_predicate(machine, subject),
        "dynamic" => {
            for (module, functor) in indicators(machine, subject)? {
                let id = machine.program.intern(module, functor);
                machine.program.define(id, Definition::Dynamic);
            }
            Ok(())
        }
        _ => Err(Formal::Domain("library_directive", directive).into()),
    }
}
