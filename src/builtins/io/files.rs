//! Files by name. Every path that a program gives passes through `path_of`.

use crate::builtins::text;
use crate::builtins::{Table, World};
use crate::host::{FileAccess, FileKind};
use crate::loader::diagnostic::cause;
use crate::loader::paths;
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::Cell;
use std::io;
use std::path::PathBuf;

pub(super) const TABLE: Table = &[
    ("exists_file", 1, |machine, world| exists(machine, world, FileKind::Regular)),
    ("exists_directory", 1, |machine, world| exists(machine, world, FileKind::Folder)),
    ("delete_file", 1, |machine, world| {
        let file = machine.arg(0);
        let path = path_of(machine, world, file, "delete")?;
        let removed = machine.host().files().remove(&path);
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
    // A host may give the same seed every time.
    world.temporary_files += 1;
    let unguessable = machine.host().seed().wrapping_add(world.temporary_files);
    let name = format!("tetralog_{}_{unguessable:016x}", base.display());
    let path = machine.host().files().temporary_folder().join(name);
    let path = machine.new_atom(&paths::to_text(&path))?;
    machine.unify(machine.arg(1), path)
}

/// `'$working_directory'(File, Folder)` gives the folder that the file's name starts from.
fn working_directory(machine: &mut Machine, world: &mut World) -> Outcome {
    let [file, folder] = machine.args();
    path_of(machine, world, file, "access")?;
    let path = machine.host().files().working_folder();
    let path = path.map_err(|error| file_error(&error, "access", "directory", file))?;
    let path = machine.new_atom(&paths::to_text(&path))?;
    machine.unify(folder, path)
}

/// `'$may_access'(File, Mode)`, of a file that exists.
fn may_access(machine: &mut Machine, world: &mut World) -> Outcome {
    let path = path_of(machine, world, machine.arg(0), "access")?;
    let (mode, files) = (machine.expect_atom(machine.arg(1))?, machine.host().files());
    Ok(files.kind(&path).is_some()
        && match machine.heap.text(mode) {
            "read" => files.permits(&path, FileAccess::Read),
            "write" => files.permits(&path, FileAccess::Write),
            "execute" => files.permits(&path, FileAccess::Execute),
            _ => true,
        })
}

fn exists(machine: &mut Machine, world: &World, kind: FileKind) -> Outcome {
    let path = path_of(machine, world, machine.arg(0), "access")?;
    Ok(machine.host().files().kind(&path) == Some(kind))
}
