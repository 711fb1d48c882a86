//! Laws of relations and their faulty twins, beside cvc5's theory of relations and z3 on predicates.
//!
//! Each side times its own goals, which leaves out start-up. Every verdict is checked against the one
//! that the goal is written to have.

use std::{io, time::Duration};

use crate::{
    job::Job,
    session::{Session, TIME_LIMIT, generate, python, source},
    table::{print_heading, print_row},
    verdicts::{Outcome, median_outcomes},
};

struct Goal<'a> {
    name: &'a str,
    /// `law`, `finite_law` or `wrong`.
    kind: &'a str,
}

impl Goal<'_> {
    fn verdict(&self) -> &'static str {
        if self.kind == "wrong" { "yes" } else { "no" }
    }
}

struct Side {
    solver: &'static str,
    /// For each goal, and absent where the solver cannot state it.
    outcomes: Vec<Option<Outcome>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Grade {
    Decided,
    Undecided,
    Unstated,
    /// A peer's sets may be infinite, and then a law of finite sets has a counterexample.
    InfiniteModel,
    Wrong,
}

impl Side {
    fn grade(&self, number: usize, goal: &Goal) -> Grade {
        match &self.outcomes[number] {
            None => Grade::Unstated,
            Some(outcome) if !outcome.decided() => Grade::Undecided,
            Some(outcome) if outcome.verdict == goal.verdict() => Grade::Decided,
            Some(_) if goal.kind == "finite_law" && self.solver != "tetralog" => {
                Grade::InfiniteModel
            }
            Some(_) => Grade::Wrong,
        }
    }
}

pub fn run(session: &Session) -> io::Result<()> {
    let ours = |file, goal: &str| session.ours(&[&source("workloads").join(file)], goal);
    let listing = output(&ours("relations.clp", "names"))?;
    let words: Vec<_> = listing.split_whitespace().collect();
    let goals = words.as_chunks().0.iter().map(|&[name, kind]| Goal { name, kind });
    let goals: Vec<_> = goals.filter(|goal| session.wants(goal.name)).collect();
    if goals.is_empty() {
        return Ok(());
    }
    let names = goals.iter().map(|goal| goal.name).collect::<Vec<_>>().join(",");
    let scripts = |file, style| -> io::Result<Vec<String>> {
        let text = output(&ours(file, &format!("scripts({style}[{names}])")))?;
        Ok(text.split_terminator(';').map(|script| script.trim().to_owned()).collect())
    };

    let job = ours("relations.clp", &format!("decide([{names}])"));
    let outcomes = median_outcomes(session, &job, goals.len())?.into_iter().map(Some).collect();
    let mut sides = vec![Side { solver: "tetralog", outcomes }];
    if let Some(job) = python("relation_theory.py", "cvc5") {
        let algebraic = scripts("relation_theory.clp", "algebraic, ")?;
        let quantified = scripts("relation_theory.clp", "quantified, ")?;
        let lines = algebraic.iter().zip(quantified).map(|(one, other)| format!("{one}\t{other}"));
        sides.push(peer(session, "cvc5", job, &lines.collect::<Vec<_>>())?);
    }
    if let Some(job) = python("pointwise.py", "z3") {
        sides.push(peer(session, "z3", job, &scripts("relation_pointwise.clp", "")?)?);
    }

    for (number, goal) in goals.iter().enumerate() {
        for side in sides.iter().filter(|side| side.grade(number, goal) == Grade::Wrong) {
            session.fault(format!("{}: {} gave the wrong verdict", goal.name, side.solver));
        }
    }
    print_goals(&goals, &sides);
    let mut numbers: Vec<_> = (0..goals.len()).collect();
    print_totals("goals", &numbers, &goals, &sides);
    numbers.retain(|&number| sides.iter().all(|side| side.outcomes[number].is_some()));
    if numbers.len() < goals.len() {
        print_totals("goals that all can state", &numbers, &goals, &sides);
    }
    Ok(())
}

fn output(job: &Job) -> io::Result<String> {
    Ok(job.run(TIME_LIMIT)?.answer.ok_or(io::ErrorKind::TimedOut)?)
}

/// A blank script is a goal that the peer cannot state.
fn peer(session: &Session, solver: &'static str, job: Job, scripts: &[String]) -> io::Result<Side> {
    let is_stated = |script: &&String| !script.trim().is_empty();
    let stated = scripts.iter().filter(is_stated);
    let file = generate(&format!("relations_{solver}.smt2"), stated.clone().cloned())?;
    let mut found = median_outcomes(session, &job.arg(file), stated.count())?.into_iter();
    let outcomes = scripts.iter().map(|it| if is_stated(&it) { found.next() } else { None });
    Ok(Side { solver, outcomes: outcomes.collect() })
}

fn print_goals(goals: &[Goal], sides: &[Side]) {
    let mut columns = vec!["Goal".to_owned(), "Verdict".to_owned()];
    columns.extend(sides.iter().map(|side| format!("{} (ms)", side.solver)));
    print_heading("Relations", &columns);
    for (number, goal) in goals.iter().enumerate() {
        let mut cells = vec![goal.name.to_owned(), goal.verdict().to_owned()];
        for side in sides {
            let time = side.outcomes[number].as_ref().map(|outcome| milliseconds(outcome.time));
            let note = match side.grade(number, goal) {
                Grade::Decided => "",
                Grade::Undecided => ", undecided",
                Grade::Unstated => "cannot state it",
                Grade::InfiniteModel => ", infinite model",
                Grade::Wrong => ", wrong verdict",
            };
            cells.push(time.unwrap_or_default() + note);
        }
        print_row(&cells);
    }
    println!();
}

/// The median is over the goals that a side can state, whatever it made of them.
fn print_totals(which: &str, numbers: &[usize], goals: &[Goal], sides: &[Side]) {
    let grades = [
        (Grade::Decided, "Decided"),
        (Grade::Undecided, "Undecided"),
        (Grade::Unstated, "Cannot state"),
        (Grade::InfiniteModel, "Infinite model"),
        (Grade::Wrong, "Wrong verdict"),
    ];
    let mut columns = vec!["Solver".to_owned()];
    columns.extend(grades.map(|(_, title)| title.to_owned()));
    columns.push("Median (ms)".into());
    print_heading(&format!("Relations: the {} {which}", numbers.len()), &columns);
    for side in sides {
        let count = |grade| numbers.iter().filter(|&&n| side.grade(n, &goals[n]) == grade).count();
        let mut cells = vec![side.solver.to_owned()];
        cells.extend(grades.map(|(grade, _)| count(grade).to_string()));
        let stated = numbers.iter().flat_map(|&number| &side.outcomes[number]);
        let mut times: Vec<_> = stated.map(|outcome| outcome.time).collect();
        times.sort();
        cells.push(times.get(times.len() / 2).copied().map(milliseconds).unwrap_or_default());
        print_row(&cells);
    }
    println!();
}

fn milliseconds(time: Duration) -> String {
    format!("{:.2}", 1e3 * time.as_secs_f64())
}
