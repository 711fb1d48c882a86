//! The finite-domain models in `integers/`, beside SWI-Prolog's `library(clpfd)` and GNU Prolog.

use std::{fs, io, path::Path};

use crate::{
    job::Job,
    prolog::{compiled, programs},
    session::{Session, generate, source, swipl},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    let mut table = Table::new(session, "Finite domains", &["swipl", "gplc"]);
    for model in &programs("integers")? {
        let name = model.file_stem().unwrap_or_default().to_string_lossy();
        table.row(&name, &session.tetralog().arg("run").arg(model), |peer| match peer {
            "gplc" => in_gnu_prolog(model),
            _ => Ok(swipl(&[model], "main").once()),
        });
    }
    table.finish();
    Ok(())
}

fn in_gnu_prolog(model: &Path) -> io::Result<Job> {
    // GNU Prolog silently drops the rows of a table beyond this bound, but a higher one slows it.
    let vector_max = if model.ends_with("tables.pl") { 255 } else { 127 };
    let library = fs::read_to_string(source("workloads/gnu_clpfd.pl"))?;
    let model = fs::read_to_string(model)?;
    let lines = model.lines().filter(|line| !line.starts_with(":- use_module")).map(with_dist);
    let program = generate("gnu_model.pl", [library].into_iter().chain(lines))?;
    compiled(&program, &format!("fd_set_vector_max({vector_max}), main"))
}

/// GNU Prolog has no negative values, and spells `abs(X - Y)` as `dist(X, Y)`.
fn with_dist(line: &str) -> String {
    match line.split_once("abs(") {
        Some((before, after)) => format!("{before}dist({}", after.replacen(" -", ",", 1)),
        None => line.to_owned(),
    }
}
