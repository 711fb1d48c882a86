//! Runs the command, and reads what it prints.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The most steps that a run may have.
pub const DEPTH: usize = 4;

/// The text of a field, which is empty if there is none.
pub fn field<'c>(condition: &'c Value, name: &str) -> &'c str {
    condition[name].as_str().unwrap_or("")
}

/// Writes a machine where it stays after the test, so that a failure can be looked into.
pub fn saved(name: &str, text: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("verify");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

/// One object for each condition. The exit status must agree with their verdicts.
pub fn verify(file: &Path) -> Vec<Value> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tetralog"));
    command.args(["verify", "--json", "--depth", &DEPTH.to_string()]).arg(file);
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let conditions: Vec<Value> = out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let has = |verdict| conditions.iter().any(|it| field(it, "verdict") == verdict);
    let status = [("fails", 1), ("undecided", 3)].into_iter().find(|&(verdict, _)| has(verdict));
    let status = status.map_or(0, |(_, status)| status);
    assert_eq!(output.status.code(), Some(status), "{}\n{out}{err}", file.display());
    conditions
}
