//! The machines of `programs/`, as they are and mutated.

use crate::judge::{Judge, subject};
use crate::machine::{Example, Machine};
use crate::mutants::mutants;
use crate::report::{field, saved, verify};
use crate::search::explore;
use std::fs;
use std::path::{Path, PathBuf};

const ACCESS_CONTROL: Example =
    Example { file: "access_control.clp", universe: &[("User", &["ann", "bob"])], reach: 6 };

const READERS_WRITERS: Example =
    Example { file: "readers_writers.clp", universe: &[("Thread", &["a", "b", "c"])], reach: 8 };

const LENDING_LIBRARY: Example = Example {
    file: "lending_library.clp",
    universe: &[("Book", &["emma", "kim", "nana"]), ("Member", &["ann", "bob"])],
    reach: 7,
};

const FILE_SYSTEM: Example = Example {
    file: "file_system.slog",
    universe: &[
        ("MaxFiles", &["0", "1", "2"]),
        ("File", &["notes", "log"]),
        ("User", &["ann", "bob"]),
        ("Other", &["bob"]),
        ("Mode", &["read", "write"]),
    ],
    reach: 4,
};

fn source(example: &Example) -> (PathBuf, String) {
    let path = Path::new("programs").join(example.file);
    let text = fs::read_to_string(&path).unwrap();
    (path, text)
}

/// The report and the search must agree that just these operations break just these invariants.
fn has_faults(example: &Example, faults: &[(&str, &str)]) {
    let (path, text) = source(example);
    let (machine, conditions) = (Machine::new(example, &text), verify(&path));
    let findings = explore(&machine);
    assert_eq!(Judge { machine: &machine, findings: &findings }.complaints(&conditions), [""; 0]);
    assert_eq!(Vec::from_iter(findings.unpreserved), faults);
    assert_eq!(findings.feasible, machine.names("operation"));
    for condition in &conditions {
        let [_, operation, invariant] = subject(condition);
        let verdict = if faults.contains(&(operation, invariant)) { "fails" } else { "holds" };
        assert_eq!(field(condition, "verdict"), verdict, "{condition}");
    }
}

/// Many mutants are harmless. The counts show that the edits and the search still do their work.
fn judge_mutants(example: &Example, expected_count: usize, expected_faulty: usize) {
    let (path, text) = source(example);
    let known = explore(&Machine::new(example, &text)).unpreserved.len();
    let (mutants, mut faulty, mut complaints) = (mutants(example, &text), 0, Vec::new());
    for (number, mutant) in mutants.iter().enumerate() {
        let file = saved(&format!("{number}_{}", example.file), &mutant.text);
        let machine = Machine::new(example, &mutant.text);
        let findings = explore(&machine);
        faulty += usize::from(findings.unpreserved.len() > known);
        for complaint in
            (Judge { machine: &machine, findings: &findings }).complaints(&verify(&file))
        {
            complaints.push(format!("{}, {}\n    {complaint}", file.display(), mutant.change));
        }
    }
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n"));
    assert_eq!((mutants.len(), faulty), (expected_count, expected_faulty), "{}", path.display());
}

#[test]
fn only_the_hasty_dismissal_is_faulty() {
    has_faults(&ACCESS_CONTROL, &[("dismiss_in_haste", "admins_are_staff")]);
}

#[test]
fn the_other_machines_are_proved() {
    for example in [&READERS_WRITERS, &LENDING_LIBRARY, &FILE_SYSTEM] {
        has_faults(example, &[]);
    }
}

#[test]
fn mutants_of_access_control() {
    judge_mutants(&ACCESS_CONTROL, 11, 6);
}

#[test]
fn mutants_of_readers_writers() {
    judge_mutants(&READERS_WRITERS, 33, 29);
}

#[test]
fn mutants_of_lending_library() {
    judge_mutants(&LENDING_LIBRARY, 42, 20);
}

#[test]
fn mutants_of_file_system() {
    judge_mutants(&FILE_SYSTEM, 33, 12);
}
