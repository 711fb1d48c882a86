//! Lemmas about sizes, intervals and bags, and their faulty twins, beside cvc5.
//!
//! Each side times its own goals, which leaves out start-up. Every verdict is checked against the one
//! that the goal is written to have.

use std::io;

use crate::{
    session::{Session, TIME_LIMIT, generate, python, source},
    table::{print_heading, print_row},
    verdicts::median_outcomes,
};

pub fn run(session: &Session) -> io::Result<()> {
    let files = ["counting.clp", "counting_goals.clp"].map(|name| source("workloads").join(name));
    let ours = |goal| session.ours(&[&files[0], &files[1]], goal);
    let text = ours("scripts").run(TIME_LIMIT)?.answer.ok_or(io::ErrorKind::TimedOut)?;
    let fields: Vec<_> = text.split_terminator(';').map(str::trim).collect();
    let (goals, _) = fields.as_chunks::<3>();
    if !goals.iter().any(|[name, ..]| session.wants(name)) {
        return Ok(());
    }
    let scripts = generate("counting.smt2", goals.iter().map(|[.., script]| script.to_string()))?;
    let mut sides = vec![("tetralog", median_outcomes(session, &ours("main"), goals.len())?)];
    if let Some(cvc5) = python("sets_and_bags.py", "cvc5") {
        sides.push(("cvc5", median_outcomes(session, &cvc5.arg(scripts), goals.len())?));
    }

    let columns = ["Goal", "Verdict", "tetralog (ms)", "cvc5 (ms)", "Time over cvc5"];
    print_heading("Counting", &columns.map(String::from)[..2 * sides.len() + 1]);
    let (mut ratios, mut both_decide) = (Vec::new(), Vec::new());
    for (number, [name, verdict, _]) in goals.iter().enumerate() {
        let mut cells = vec![name.to_string(), verdict.to_string()];
        for (solver, outcomes) in &sides {
            let outcome = &outcomes[number];
            if outcome.verdict != *verdict && (outcome.decided() || *solver == "tetralog") {
                session.fault(format!("{name}: {solver} gave `{}`", outcome.verdict));
            }
            let note = if outcome.decided() { "" } else { ", undecided" };
            cells.push(format!("{:.2}{note}", 1e3 * outcome.time.as_secs_f64()));
        }
        if let [(_, ours), (_, theirs)] = &sides[..] {
            let ratio = ours[number].time.div_duration_f64(theirs[number].time);
            cells.push(format!("{ratio:.4}"));
            ratios.push(ratio);
            both_decide.extend(theirs[number].decided().then_some(ratio));
        }
        if session.wants(name) {
            print_row(&cells);
        }
    }
    println!();
    for (which, ratios) in [("goals", ratios), ("that cvc5 decides", both_decide)] {
        if !ratios.is_empty() {
            let mean = (ratios.iter().map(|it| it.ln()).sum::<f64>() / ratios.len() as f64).exp();
            println!("Geometric mean over the {} {which}: {mean:.3}\n", ratios.len());
        }
    }
    Ok(())
}
