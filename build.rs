//! Generates the parser, and the tables that embed `lib/` in the binary.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const GRAMMAR: &str = "src/syntax/grammar.lalrpop";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    println!("cargo::rerun-if-changed=lib");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop::Configuration::new().set_in_dir("src/syntax").set_out_dir(&out).process()?;

    let tables = table("MODULES", "lib")? + &table("SYSTEM", "lib/system")?;
    Ok(fs::write(out.join("library.rs"), tables)?)
}

/// A constant that pairs the stem of each `.clp` file in a folder with its text, sorted by stem.
fn table(name: &str, folder: &str) -> Result<String, Box<dyn Error>> {
    let mut stems = Vec::new();
    if Path::new(folder).is_dir() {
        for entry in fs::read_dir(folder)? {
            let file = entry?.file_name();
            let stem = file.to_str().and_then(|file| file.strip_suffix(".clp"));
            stems.extend(stem.filter(|stem| !stem.starts_with('.')).map(str::to_owned));
        }
    }
    stems.sort();
    let mut code = format!("pub(crate) const {name}: &[(&str, &str)] = &[\n");
    for stem in stems {
        let path = format!("/{folder}/{stem}.clp");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))");
        writeln!(code, "    ({stem:?}, {text}),")?;
    }
    Ok(code + "];\n")
}
