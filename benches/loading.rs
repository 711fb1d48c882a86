//! Starting up, consulting many facts, and looking them up, beside SWI-Prolog.

use std::io;

use crate::{
    session::{Session, generate, source, swipl},
    table::Table,
};

const FACTS: u64 = 200_000;

/// Start-up is so short that one run says little.
const START_UP_RUNS: usize = 30;

pub fn run(session: &Session) -> io::Result<()> {
    let mut table = Table::new(session, "Start-up", &["swipl"]).runs(START_UP_RUNS);
    let ours = session.tetralog().args(["query", "true"]);
    table.row("start_up", &ours, |_| Ok(swipl(&[], "writeln(true)")));
    table.finish();

    let facts = generate("facts.pl", (0..FACTS).map(fact))?;
    let lookups = source("workloads/lookups.pl");
    let files = [lookups.as_path(), facts.as_path()];
    let mut table = Table::new(session, "200,000 facts, each row with its consult", &["swipl"]);
    for goal in ["consult_only", "lookup_first", "lookup_second", "lookup_third"] {
        table.row(goal, &session.ours(&files, goal), |_| Ok(swipl(&files, goal)));
    }
    table.finish();

    let edges = generate("edges.pl", (0..FACTS).map(edge))?;
    let inner_keys = source("workloads/inner_keys.pl");
    let files = [inner_keys.as_path(), edges.as_path()];
    let mut table = Table::new(session, "200,000 facts, with keys inside an argument", &["swipl"]);
    for goal in ["inner_asserted", "inner_retracted", "inner_nested", "inner_consulted"] {
        let files = if goal == "inner_consulted" { &files[..] } else { &files[..1] };
        table.row(goal, &session.ours(files, goal), |_| Ok(swipl(files, goal)));
    }
    table.finish();
    Ok(())
}

/// Every column is a key, and only the first is in order.
fn fact(number: u64) -> String {
    format!("item({number}, name_{}, {}).", number * 7919 % FACTS, number * 104_729 % FACTS)
}

fn edge(number: u64) -> String {
    format!("edge(from(node({}), {number})).", number * 7919 % FACTS)
}
