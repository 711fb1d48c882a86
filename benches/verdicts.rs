//! The output of a solver that prints a verdict and its own time for each of several problems.

use std::{io, time::Duration};

use crate::{
    job::{Job, Run, seconds},
    session::Session,
};

/// Enough for every goal to use up its effort.
const LIMIT: Duration = Duration::from_secs(900);

pub const VERDICTS: [&str; 3] = ["yes", "no", "undecided"];

/// What one side made of one problem.
pub struct Outcome {
    pub verdict: &'static str,
    pub time: Duration,
}

impl Outcome {
    pub fn decided(&self) -> bool {
        self.verdict != "undecided"
    }
}

pub fn outcomes(run: Run, count: usize) -> io::Result<Vec<Outcome>> {
    let output = run.answer.ok_or(io::ErrorKind::TimedOut)?;
    let words: Vec<_> = output.split_whitespace().collect();
    let malformed = || io::Error::other(format!("it did not print {count} verdicts with times"));
    if words.len() != 2 * count {
        return Err(malformed());
    }
    let outcome = |pair: &[&str]| {
        let verdict = VERDICTS.into_iter().find(|&word| word == pair[0]).ok_or_else(malformed)?;
        Ok(Outcome { verdict, time: seconds(pair[1])? })
    };
    words.chunks(2).map(outcome).collect()
}

/// For each goal, the run that took the median time on it.
pub fn median_outcomes(session: &Session, job: &Job, goals: usize) -> io::Result<Vec<Outcome>> {
    let mut by_goal: Vec<_> = (0..goals).map(|_| Vec::new()).collect();
    for _ in 0..session.runs() {
        let run = outcomes(job.run(LIMIT)?, goals)?;
        by_goal.iter_mut().zip(run).for_each(|(runs, outcome)| runs.push(outcome));
    }
    let median = |mut runs: Vec<Outcome>| {
        runs.sort_by_key(|outcome| outcome.time);
        runs.swap_remove(runs.len() / 2)
    };
    Ok(by_goal.into_iter().map(median).collect())
}
