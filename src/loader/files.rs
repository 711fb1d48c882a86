//! Finding source files, and starting to read them.

use super::context::LoadContext;
use super::diagnostic::{Severity, SourceSpan, cause};
use super::paths;
use super::state::{File, Load, Loader, Reading};
use crate::host::FileKind;
use crate::machine::{
    Clause, Definition, Formal, Machine, Module, Outcome, PredId, Thrown, Vacancies,
};
use crate::syntax::{Braces, Dialect, Source, decode};
use crate::term::{Cell, atom};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// `'$begin_load'(Module:Spec, Mode, State)`. The mode is `always` or `once`.
///
/// The spec is a file, `user`, `library(Name)` or `'$text'(Name, String)`. The state is `loading` if its terms
/// are now to be read, and otherwise `loaded`.
pub(crate) fn begin_load(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [spec, mode, state] = machine.args();
    let (module, spec) = Module::USER.strip(&machine.heap, spec);
    let is_once = mode == atom::ONCE.into();
    let is_loading = match locate(machine, cx, spec)? {
        Target::Library(_) => false,
        Target::Typed => {
            let name = format!("user#{}", cx.loader.files.len() + 1);
            let text =
                typed_text(machine, cx).map_err(|_| Formal::Permission("input", "stream", spec))?;
            start_text(machine, cx, &name, &text, module);
            true
        }
        Target::Text(name, text) => {
            start_text(machine, cx, &name, &text, module);
            true
        }
        Target::File(path, shown) => {
            let loader = &cx.loader;
            let known = loader.files.iter().position(|file| file.path == path);
            let skip = known
                .is_some_and(|known| is_once || loader.loads.iter().any(|load| load.file == known));
            if !skip {
                let reading = open(machine, cx, &shown, spec)?;
                let file = start(machine, cx, &path, module, reading);
                cx.loader.files[file]
                    .modified
                    .push((path.clone(), machine.host().files().modified(&path)));
                if cx.loader.current_dialect() == Dialect::Tetralog {
                    cx.syntax.braces = braces_for(&path).unwrap_or(cx.syntax.braces);
                }
            }
            !skip
        }
    };
    let answer = machine.heap.atom(if is_loading { "loading" } else { "loaded" });
    machine.unify(state, answer.into())
}

fn start_text(machine: &mut Machine, cx: &mut LoadContext, name: &str, text: &str, module: Module) {
    let dialect = dialect_for(cx.loader, Path::new(name));
    let source = Source::new(name, decode(text.as_bytes()).0).in_dialect(dialect);
    let source = cx.loader.add_source(source);
    let reading = Reading { source, folder: PathBuf::new(), offset: 0 };
    start(machine, cx, Path::new(name), module, reading);
}

/// Standard input, up to its end or the term `end_of_file`.
fn typed_text(machine: &Machine, cx: &mut LoadContext) -> std::io::Result<String> {
    let mut text = String::new();
    while let Some(clause) = cx.streams.read_user_clause(&machine.heap, cx.reporter)?
        && clause.trim() != "end_of_file."
    {
        text += &(clause + "\n");
    }
    Ok(text)
}

/// What a name is tried with, in every folder before the next row is. So a test file that asks for
/// the program of its own name does not find itself. Every extension but `.clp` and `.slog` is
/// Prolog's.
const SUFFIXES: [&[&str]; 4] = [&["", ".clp", ".pl"], &[".prolog", ".pro"], &[".plt"], &[".slog"]];

pub(super) fn braces_for(path: &Path) -> Option<Braces> {
    match format!(".{}", path.extension()?.to_str()?).to_ascii_lowercase().as_str() {
        ".clp" => Some(Braces::Set),
        other => SUFFIXES.concat().contains(&other).then_some(Braces::Curly),
    }
}

/// Unless its name says, a file is in the dialect of the one that loads it.
fn dialect_for(loader: &Loader, path: &Path) -> Dialect {
    match path.extension().map(|it| it.to_ascii_lowercase()) {
        Some(extension) if extension == "slog" => Dialect::Setlog,
        Some(extension) if extension == "clp" => Dialect::Tetralog,
        _ => loader.current_dialect(),
    }
}

/// Takes back what an earlier load of the same file defined. Gives the file's position.
fn start(
    machine: &mut Machine,
    cx: &mut LoadContext,
    path: &Path,
    module: Module,
    reading: Reading,
) -> usize {
    let (loader, source) = (&mut cx.loader, reading.source);
    let predicates = FxHashSet::default();
    let new = File {
        path: path.into(),
        modified: Vec::new(),
        sources: vec![source],
        module,
        is_module: false,
        imports_clpfd: false,
        operators: None,
        exported_operators: Vec::new(),
        predicates,
        vacancies: FxHashMap::default(),
        skipped_tests: Vec::new(),
    };
    let file = loader.files.iter().position(|file| file.path == path).unwrap_or(loader.files.len());
    if let Some(old) = loader.files.get_mut(file) {
        let old = std::mem::replace(old, new);
        loader.files[file].vacancies = unload(machine, &loader.multifile, old);
    } else {
        loader.files.push(new);
    }
    loader.loads.push(Load::new(file, reading, module, cx.syntax));
    file
}

fn unload(
    machine: &mut Machine,
    multifile: &FxHashSet<PredId>,
    File { sources, predicates, mut vacancies, .. }: File,
) -> FxHashMap<PredId, Vacancies> {
    let is_own = |clause: &Clause| clause.location.is_some_and(|at| sources.contains(&at.file));
    let all: FxHashSet<_> = predicates.into_iter().chain(vacancies.keys().copied()).collect();
    for id in all {
        vacancies.entry(id).or_default().renew(machine.program[id].clauses(), is_own);
        machine.erase_where(id, is_own);
        if machine.program[id].clauses().len() == 0 && !multifile.contains(&id) {
            vacancies.remove(&id);
            if matches!(machine.program[id].definition(), Definition::Static) {
                machine.program.define(id, Definition::Undefined);
            }
        }
    }
    vacancies
}

fn open(
    machine: &Machine,
    cx: &mut LoadContext,
    path: &Path,
    spec: Cell,
) -> Result<Reading, Thrown> {
    let bytes = machine.host().files().read(path);
    let bytes = bytes
        .map_err(|error| Formal::Permission("open", "source_sink", spec).because(cause(&error)))?;
    let (text, warning) = decode(&bytes);
    let source = Source::new(path.display().to_string(), text);
    let source = cx.loader.add_source(source.in_dialect(dialect_for(cx.loader, path)));
    if let Some(warning) = warning {
        let place = SourceSpan { source: cx.loader.source(source).clone(), span: 0..0 };
        cx.reporter.report(Severity::Warning, warning, Some(place));
    }
    Ok(Reading { source, folder: path.parent().unwrap_or(Path::new("")).into(), offset: 0 })
}

/// `'$include'(Spec)` reads another file in place of the directive.
pub(crate) fn include(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    const MAX_DEPTH: usize = 64;
    let spec = machine.arg(0);
    let Target::File(path, shown) = locate(machine, cx, spec)? else {
        return Err(Formal::Domain("source_sink", spec).into());
    };
    let reading = open(machine, cx, &shown, spec)?;
    let load = cx.loader.loads.last_mut().filter(|load| load.readings.len() < MAX_DEPTH);
    let load = load.ok_or(Formal::Permission("include", "source_sink", spec))?;
    let file = &mut cx.loader.files[load.file];
    file.sources.push(reading.source);
    file.modified.push((path.clone(), machine.host().files().modified(&path)));
    load.readings.push(reading);
    Ok(true)
}

/// `'$changed_files'(Specs)` gives `Module:Path` for each loaded file that has changed since.
pub(crate) fn changed_files(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let host = machine.host().clone();
    let has_changed = |file: &&File| {
        file.modified.iter().any(|(path, then)| host.files().modified(path) != *then)
    };
    let specs = cx.loader.files.iter().filter(has_changed).map(|file| {
        let path = machine.heap.atom(&paths::to_text(&file.path));
        if file.is_module { Module::USER } else { file.module }
            .qualify(&mut machine.heap, path.into())
    });
    let specs: Vec<_> = specs.collect();
    let specs = machine.heap.list(&specs);
    machine.unify(machine.arg(0), specs)
}

/// `prolog_load_context(Key, Value)`. A text has only a module.
pub(crate) fn load_context(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let Some(load) = cx.loader.loads.last() else { return Ok(false) };
    let [key, value] = machine.args();
    let (heap, file) = (&mut machine.heap, &cx.loader.files[load.file]);
    let mut found = vec![("module", load.module.0)];
    // Only a file has a time for each of its sources.
    let is_file = file.modified.len() == file.sources.len();
    let mut sources = file.sources.iter().zip(&file.modified).filter(|_| is_file);
    if let Some((_, (path, _))) = sources.find(|(source, _)| **source == load.term.0) {
        let folder = path.parent().unwrap_or(path);
        for (key, path) in [("source", &*file.path), ("file", path), ("directory", folder)] {
            found.push((key, heap.atom(&paths::to_text(path))));
        }
    }
    let pairs = found.into_iter().map(|(key, value)| {
        let key = heap.atom(key);
        heap.cons(key.into(), value.into())
    });
    let pairs: Vec<_> = pairs.collect();
    let wanted = heap.cons(key, value);
    machine.unify_each(wanted, &pairs)
}

pub(super) enum Target {
    /// Nothing, if all that it would define is built in.
    Library(Option<Module>),
    /// Its canonical path, and the path as messages show it.
    File(PathBuf, PathBuf),
    /// A name and a text.
    Text(String, String),
    /// `user`: what comes on standard input.
    Typed,
}

impl Target {
    /// The module whose exports loading it brings, once it is loaded.
    pub fn module(&self, loader: &Loader) -> Option<Module> {
        let path = match self {
            Target::Library(module) => return *module,
            Target::Typed => return None,
            Target::File(path, _) => path,
            Target::Text(name, _) => Path::new(name),
        };
        loader.files.iter().find(|file| file.path == path && file.is_module).map(|file| file.module)
    }
}

/// A library module is loaded here and now.
pub(super) fn locate(
    machine: &mut Machine,
    cx: &mut LoadContext,
    spec: Cell,
) -> Result<Target, Thrown> {
    let missing = || Formal::Existence("source_sink", spec);
    if let Some([name]) = machine.heap.matching(spec, atom::LIBRARY) {
        let name = segments(machine, name)?.join("_");
        let name = if name == "clp_clpfd" { "clpfd" } else { &name };
        return cx
            .loader
            .load_by_name(machine, name)
            .map(Target::Library)
            .ok_or_else(|| missing().into());
    }
    if let Some([name, text]) = machine.heap.matching(spec, atom::TEXT) {
        let text = machine.heap.as_string(text).ok_or_else(|| Thrown::expected("string", text))?;
        return Ok(Target::Text(segments(machine, name)?.concat(), text));
    }
    if spec == atom::USER.into() {
        return Ok(Target::Typed);
    }
    let name = segments(machine, spec)?.join("/");
    if !cx.file_access {
        return Err(Formal::Permission("open", "source_sink", spec).into());
    }
    let here = cx
        .loader
        .loads
        .last()
        .and_then(|load| load.readings.last())
        .map(|reading| reading.folder.as_path());
    let folders = || here.into_iter().chain([Path::new("")]);
    let tried = SUFFIXES
        .iter()
        .flat_map(|row| folders().flat_map(|it| row.iter().map(move |suffix| (it, suffix))));
    let mut paths =
        tried.map(|(folder, suffix)| folder.join(paths::from_text(&format!("{name}{suffix}"))));
    let files = machine.host().files();
    let is_source = |path: &PathBuf| files.kind(path).is_some_and(|kind| kind != FileKind::Folder);
    let Some(shown) = paths.find(is_source) else {
        let obstacle = folders().find_map(|folder| {
            match files.status(&folder.join(paths::from_text(&name))) {
                Ok(_) => Some("it is a folder".into()),
                Err(error) => (error.kind() != ErrorKind::NotFound).then(|| cause(&error)),
            }
        });
        return Err(obstacle.into_iter().fold(missing(), Formal::because).into());
    };
    Ok(Target::File(files.canonical(&shown).unwrap_or_else(|_| shown.clone()), shown))
}

/// The parts of `folder/name`.
fn segments(machine: &Machine, mut spec: Cell) -> Result<Vec<String>, Thrown> {
    let mut segments = Vec::new();
    loop {
        let split = machine.heap.matching(spec, atom::SLASH);
        let last = split.map_or(spec, |[_, last]| last);
        let text = last
            .as_atom()
            .map(|name| machine.heap.text(name).to_owned())
            .or_else(|| machine.heap.as_string(last));
        segments.push(text.ok_or_else(|| Thrown::expected("atom", last))?);
        match split {
            Some([folder, _]) => spec = folder,
            None => return Ok(segments.into_iter().rev().collect()),
        }
    }
}
