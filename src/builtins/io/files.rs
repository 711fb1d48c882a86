//! Files by name. Every path that a program gives passes through `path_of`.

use crate::builtins::text;
use crate::builtins::{Table, World};
use crate::loader::diagnostic::cause;
use crate::loader::paths;
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::Cell;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::{fs, io};

pub(super) const TABLE: Table = &[
    ("exists_file", 1, |machine, world| {
        Ok(path_of(machine, world, machine.arg(0), "access")?.is_file())
    }),
    ("exists_directory", 1, |machine, world| {
        Ok(path_of(machine, world, machine.arg(0), "access")?.is_dir())
    }),
    ("delete_file", 1, |machine, world| {
        let file = machine.arg(0);
        let removed = fs::remove_file(path_of(machine, world, file, "delete")?);
        removed.map(|()| true).map_err(|error| file_error(&error, "delete", "file", file))
    }),
    ("tmp_file", 2, tmp_file),
];

pub(super) fn path_of(
    machine: &mut Machine,
    world: &World,
    file: Cell,
    action: &'static str,
) -> Result<PathBuf, Thrown> {
    if !file.is_var() && file.as_atom().is_none() && !machine.heap.is_string(file) {
        return Err(Formal::Domain("source_sink", file).into());
    }
    let name = text::any(machine, file)?;
    if !world.file_access {
        return Err(Formal::Permission(action, "source_sink", file).into());
    }
    Ok(paths::from_text(&name))
}

pub(super) fn file_error(
    error: &io::Error,
    action: &'static str,
    kind: &'static str,
    file: Cell,
) -> Thrown {
    match error.kind() {
        io::ErrorKind::NotFound => Formal::Existence(kind, file).into(),
        io::ErrorKind::OutOfMemory => Thrown::out_of_memory(),
        _ => Formal::Permission(action, kind, file).because(cause(error)).into(),
    }
}

fn tmp_file(machine: &mut Machine, world: &mut World) -> Outcome {
    let base = path_of(machine, world, machine.arg(0), "access")?;
    let unguessable = RandomState::new().hash_one(&base);
    let name = format!("tetralog_{}_{unguessable:016x}", base.display());
    let path = machine.new_atom(&paths::to_text(&std::env::temp_dir().join(name)))?;
    machine.unify(machine.arg(1), path)
}
