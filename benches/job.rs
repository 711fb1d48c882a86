//! One command, and what it costs to run.

use std::{
    ffi::{OsStr, OsString},
    io::{self, BufRead, BufReader, Read},
    process::{Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

use wait4::Wait4;

/// Which part of a command's output is its answer.
#[derive(Clone, Copy)]
pub enum Answer {
    /// All of it, with the lines joined by spaces.
    Text,
    /// The number of lines that start with this text.
    LinesStarting(&'static str),
}

impl Answer {
    fn read(self, output: impl Read) -> io::Result<String> {
        let mut lines = BufReader::new(output).lines();
        match self {
            Self::Text => Ok(lines.collect::<io::Result<Vec<_>>>()?.join(" ")),
            Self::LinesStarting(start) => lines
                .try_fold(0, |count, line| Ok(count + usize::from(line?.starts_with(start))))
                .map(|count| count.to_string()),
        }
    }
}

/// A command to measure.
pub struct Job {
    program: OsString,
    arguments: Vec<OsString>,
    environment: &'static [(&'static str, &'static str)],
    answer: Answer,
}

/// The cost and the result of one run.
pub struct Run {
    /// User and system time together.
    pub cpu: Duration,
    pub peak_bytes: u64,
    /// Absent if the run was stopped at its time limit.
    pub answer: Option<String>,
}

impl Job {
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        let program = program.as_ref().to_owned();
        Self { program, arguments: Vec::new(), environment: &[], answer: Answer::Text }
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.arguments.push(argument.as_ref().to_owned());
        self
    }

    pub fn args(self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        arguments.into_iter().fold(self, Self::arg)
    }

    pub fn environment(self, environment: &'static [(&'static str, &'static str)]) -> Self {
        Self { environment, ..self }
    }

    pub fn answer(self, answer: Answer) -> Self {
        Self { answer, ..self }
    }

    /// The cheapest of several runs. A run that reaches `limit` is not tried again.
    pub fn best_of(&self, runs: usize, limit: Duration) -> io::Result<Run> {
        let mut best = self.run(limit)?;
        for _ in 1..runs {
            if best.answer.is_none() {
                break;
            }
            let next = self.run(limit)?;
            if next.answer.is_some() && next.cpu < best.cpu {
                best = next;
            }
        }
        Ok(best)
    }

    /// Runs the command once. An exit status other than 0 is an error.
    pub fn run(&self, limit: Duration) -> io::Result<Run> {
        let mut child = Command::new(&self.program)
            .args(&self.arguments)
            .envs(self.environment.iter().copied())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = child.stdout.take().expect("the output is piped");
        let (sender, receiver) = mpsc::channel();
        let answer = self.answer;
        thread::spawn(move || sender.send(answer.read(output)));
        let answer = receiver.recv_timeout(limit).ok();
        if answer.is_none() {
            child.kill()?;
        }
        let used = child.wait4()?;
        if answer.is_some() && !used.status.success() {
            return Err(io::Error::other(format!("it ended with {}", used.status)));
        }
        Ok(Run {
            cpu: used.rusage.utime + used.rusage.stime,
            peak_bytes: used.rusage.maxrss,
            answer: answer.transpose()?,
        })
    }
}
