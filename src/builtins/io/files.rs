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
    ("$working_directory", 2, working_directory),
    ("$may_access", 2, may_access),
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

/// `'$working_directory'(File, Folder)` gives the folder that the file's name starts from.
fn working_directory(machine: &mut Machine, world: &mut World) -> Outcome {
    let [file, folder] = machine.args();
    path_of(machine, world, file, "access")?;
    let path =
        std::env::current_dir().map_err(|error| file_error(&error, "access", "directory", file))?;
    let path = machine.new_atom(&paths::to_text(&path))?;
    machine.unify(folder, path)
}

/// `'$may_access'(File, Mode)`, of a file that exists. Trying is the only portable way to know.
fn may_access(machine: &mut Machine, world: &mut World) -> Outcome {
    let path = path_of(machine, world, machine.arg(0), "access")?;
    let mode = machine.expect_atom(machine.arg(1))?;
    let Ok(metadata) = path.metadata() else { return Ok(false) };
    Ok(match machine.heap.text(mode) {
        "read" if metadata.is_dir() => path.read_dir().is_ok(),
        // Opening a pipe would wait for its other end.
        "read" => !metadata.is_file() || fs::File::open(path).is_ok(),
        "write" if metadata.is_file() => fs::File::options().append(true).open(path).is_ok(),
        "write" => !metadata.permissions().readonly(),
        "execute" => is_executable(&metadata),
        _ => true,
    })
}

#[cfg(unix)]
fn is_executable(metadata: &fs::Metadata) -> bool {
    std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o111 != 0
}

#[cfg(not(unix))]
fn is_executable(_: &fs::Metadata) -> bool {
    true
}
