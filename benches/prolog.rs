//! The plain Prolog programs in `programs/`, beside SWI-Prolog and GNU Prolog's native compiler.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use crate::{
    job::Job,
    session::{Session, TIME_LIMIT, generate, scratch, source, swipl},
    table::Table,
};

/// GNU Prolog has no collector, so its stacks (in kilobytes) must hold all that a program makes.
const GNU_STACKS: &[(&str, &str)] =
    &[("GLOBALSZ", "1200000"), ("LOCALSZ", "400000"), ("TRAILSZ", "300000")];

pub fn run(session: &Session) -> io::Result<()> {
    let mut table = Table::new(session, "Plain Prolog", &["swipl", "gplc"]);
    for program in &programs("programs")? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        table.row(&name, &session.tetralog().arg("run").arg(program), |peer| match peer {
            "gplc" => compiled(program, "main"),
            _ => Ok(swipl(&[program], "main")),
        });
    }
    table.finish();
    Ok(())
}

/// The Prolog files in a folder of the benchmarks, in order.
pub fn programs(folder: &str) -> io::Result<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(source(folder))? {
        programs.push(entry?.path());
    }
    programs.retain(|program| program.extension().is_some_and(|extension| extension == "pl"));
    programs.sort();
    Ok(programs)
}

/// Compiles `program` with `gplc`, and gives the job that calls `goal`.
pub fn compiled(program: &Path, goal: &str) -> io::Result<Job> {
    let start = generate("start.pl", [format!(":- initialization(({goal}, halt)).")])?;
    let executable = scratch("native");
    let compiler = Job::new("gplc").args(["--no-top-level", "-o"]);
    compiler.args([&executable, program, &start]).run(TIME_LIMIT)?;
    Ok(Job::new(executable).environment(GNU_STACKS))
}
