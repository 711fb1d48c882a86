//! The shape of the source: one meaning for each type's name, and layers that only look down.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The library's modules from the top down, as in `docs/architecture.md`.
const LAYERS: &[&str] = &[
    "engine",
    "builtins",
    "loader",
    "catalogue",
    "machine",
    "solver",
    "syntax",
    "term",
    "persistent",
    "host",
];

/// Each Rust file by its path in `src/`, without its comment lines and its module of unit tests.
fn sources() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut found, mut waiting) = (Vec::new(), vec![root.clone()]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|&line| line != "mod tests {");
            let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.push((path.strip_prefix(&root).unwrap().into(), code.join("\n")));
        }
    }
    found
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("")
}

/// An indented `type` is an associated one, which its trait names.
fn declared_type(line: &str) -> Option<&str> {
    let is_visibility = |word: &&str| word.starts_with("pub") || word.ends_with(')');
    let mut words = line.split_whitespace().skip_while(is_visibility);
    let declares = match words.next()? {
        "struct" | "enum" | "trait" => true,
        keyword => keyword == "type" && !line.starts_with(' '),
    };
    Some(first_word(words.next()?)).filter(|name| declares && name.starts_with(char::is_uppercase))
}

/// The first segment of each path after `crate::`, in braces or not.
fn named_modules(code: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for rest in code.split("crate::").skip(1) {
        if !rest.starts_with('{') {
            found.push(first_word(rest));
            continue;
        }
        let mut depth = 0;
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (0, _) => break,
                (1, '{' | ',') => found.push(first_word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    found.retain(|name| !name.is_empty());
    found
}

#[test]
fn no_two_types_have_one_name() {
    // By file, since one file may have a version of a type for each platform.
    let mut files = BTreeMap::<String, BTreeSet<PathBuf>>::new();
    for (path, code) in sources() {
        for name in code.lines().filter_map(declared_type) {
            files.entry(name.into()).or_default().insert(path.clone());
        }
    }
    let clashes = files.iter().filter(|(_, files)| files.len() > 1);
    let clashes: Vec<_> = clashes.map(|(name, files)| format!("{name}: {files:?}")).collect();
    assert!(clashes.is_empty(), "\n{}", clashes.join("\n"));
}

#[test]
fn the_command_names_only_the_public_api() {
    for (path, code) in sources().iter().filter(|(path, _)| path.starts_with("cli")) {
        let private: Vec<_> =
            named_modules(code).into_iter().filter(|it| LAYERS.contains(it)).collect();
        assert!(private.is_empty(), "{} names {private:?}", path.display());
    }
}

#[test]
fn only_the_host_asks_for_time_and_files() {
    let calls = ["Instant::", "SystemTime::", "cpu_time::", "thread::sleep", "RandomState"];
    let calls = [&calls[..], &["std::fs", "fs::", "std::env", "env::"]].concat();
    for (path, code) in sources() {
        if !["cli", "main", "host"].contains(&first_word(path.to_str().unwrap())) {
            let found: Vec<_> = calls.iter().filter(|&call| code.contains(call)).collect();
            assert!(found.is_empty(), "{} has {found:?}", path.display());
        }
    }
}

#[test]
fn each_layer_names_only_those_below_it() {
    let mut faults = BTreeSet::new();
    for (path, code) in sources() {
        let layer = first_word(path.to_str().unwrap());
        if ["cli", "main", "lib"].contains(&layer) {
            continue;
        }
        let level = LAYERS.iter().position(|&it| it == layer);
        let allowed = &LAYERS[level.unwrap_or_else(|| panic!("{layer} is not in LAYERS"))..];
        for named in named_modules(&code) {
            let is_kept_apart = named == "syntax" && ["machine", "solver"].contains(&layer);
            if is_kept_apart || !allowed.contains(&named) {
                faults.insert(format!("{} names crate::{named}", path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
