//! The output of a solver that prints a verdict and its own time for each of several problems.

use std::{io, time::Duration};

use crate::job::{Run, seconds};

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
