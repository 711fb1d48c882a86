//! Runs Tetralog beside its peers, checks that their answers agree, and prints Markdown tables.
//!
//! `cargo bench -- [SUITE [NAME]]` keeps to one suite, and to the workloads whose name contains
//! NAME. `TETRALOG` names another binary to measure, and `TETRALOG_RUNS` the number of runs of
//! which the median counts. `PYTHON` names the interpreter that has the packages `ortools`,
//! `z3-solver` and `cvc5`, and `tetralog` with `janus-swi` or `pyswip`.

mod algebra;
mod bindings;
mod constraints;
mod counting;
mod ground;
mod integers;
mod job;
mod learning;
mod linear;
mod loading;
mod prolog;
mod random;
mod relations;
mod scale;
mod search;
mod session;
mod specifications;
mod table;
mod tabling;
mod verdicts;

use std::{env, io, process::ExitCode};

use session::Session;

type Suite = fn(&Session) -> io::Result<()>;

const SUITES: [(&str, Suite); 15] = [
    ("prolog", prolog::run),
    ("tabling", tabling::run),
    ("scale", scale::run),
    ("constraints", constraints::run),
    ("algebra", algebra::run),
    ("loading", loading::run),
    ("search", search::run),
    ("integers", integers::run),
    ("learning", learning::run),
    ("linear", linear::run),
    ("counting", counting::run),
    ("relations", relations::run),
    ("ground", ground::run),
    ("verify", specifications::run),
    ("python", bindings::run),
];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> io::Result<()> {
    // Cargo passes `--bench` to every benchmark.
    let mut words = env::args().skip(1).filter(|word| word != "--bench");
    let wanted = words.next();
    let session = Session::new(words.next().unwrap_or_default())?;
    let chosen: Vec<_> =
        SUITES.iter().filter(|(name, _)| wanted.as_ref().is_none_or(|word| word == name)).collect();
    if chosen.is_empty() || words.next().is_some() {
        let names = SUITES.map(|(name, _)| name).join(", ");
        let usage = format!("expected [SUITE [NAME]], where SUITE is one of {names}");
        return Err(io::Error::other(usage));
    }
    for (_, suite) in chosen {
        suite(&session)?;
    }
    session.verdict()
}
