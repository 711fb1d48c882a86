//! The plain Prolog programs in `programs/`, beside SWI-Prolog and GNU Prolog's native compiler.

use std::{fs, io, path::Path};

use crate::{
    job::Job,
    session::{Session, TIME_LIMIT, generate, scratch, source, swipl},
    table::Table,
};

/// GNU Prolog has no collector, so its stacks (in kilobytes) must hold all that a program makes.
const GNU_STACKS: &[(&str, &str)] =
    &[("GLOBALSZ", "1200000"), ("LOCALSZ", "400000"), ("TRAILSZ", "300000")];

pub fn run(session: &Session) -> io::Result<()> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(source("programs"))? {
        programs.push(entry?.path());
    }
    programs.retain(|program| program.extension().is_some_and(|extension| extension == "pl"));
    programs.sort();

    let mut table = Table::new(session, "Plain Prolog", &["swipl", "gplc"]);
    for program in &programs {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        table.row(&name, &session.tetralog().arg("run").arg(program), |peer| match peer {
            "gplc" => compiled(program),
            _ => Ok(swipl(&[program], "main")),
        });
    }
    table.finish();
    Ok(())
}

fn compiled(program: &Path) -> io::Result<Job> {
    let start = generate("start.pl", [":- initialization((main, halt)).".to_owned()])?;
    let executable = scratch("native");
    let compiler = Job::new("gplc").args(["--no-top-level", "-o"]);
    compiler.args([&executable, program, &start]).run(TIME_LIMIT)?;
    Ok(Job::new(executable).environment(GNU_STACKS))
}
