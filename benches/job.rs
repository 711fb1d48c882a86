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
#[derive(Clone)]
pub struct Job {
    program: OsString,
    arguments: Vec<OsString>,
    environment: &'static [(&'static str, &'static str)],
    answer: Answer,
    once: bool,
    self_timed: bool,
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
        Self {
            program,
            arguments: Vec::new(),
            environment: &[],
            answer: Answer::Text,
            once: false,
            self_timed: false,
        }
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

    /// Marks a job as too slow to repeat for a median.
    pub fn once(self) -> Self {
        Self { once: true, ..self }
    }

    /// Takes the last word of the output as the seconds to charge, in place of the whole command's.
    pub fn self_timed(self) -> Self {
        Self { self_timed: true, ..self }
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
        let mut cpu = used.rusage.utime + used.rusage.stime;
        let mut answer = answer.transpose()?;
        if self.self_timed
            && let Some(output) = &answer
        {
            let (result, time) = output.rsplit_once(' ').unwrap_or(("", output));
            cpu = seconds(time)?;
            answer = Some(result.to_owned());
        }
        Ok(Run { cpu, peak_bytes: used.rusage.maxrss, answer })
    }
}

/// Reads a time that a command printed.
pub fn seconds(word: &str) -> io::Result<Duration> {
    let time = word.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.ok_or_else(|| io::Error::other(format!("it printed `{word}` for a time")))
}

/// The run of median cost for each job. The jobs take turns, so that a slow spell of the machine falls
/// on all alike. One that fails or reaches `limit` is not tried again.
pub fn medians(jobs: Vec<io::Result<Job>>, rounds: usize, limit: Duration) -> Vec<io::Result<Run>> {
    let mut trials: Vec<io::Result<(Job, Vec<Run>)>> =
        jobs.into_iter().map(|job| Ok((job?, Vec::new()))).collect();
    for _ in 0..rounds {
        for trial in &mut trials {
            if let Ok((job, runs)) = trial
                && runs.last().is_none_or(|run| run.answer.is_some() && !job.once)
            {
                match job.run(limit) {
                    Ok(run) => runs.push(run),
                    Err(error) => *trial = Err(error),
                }
            }
        }
    }
    let median = |(_, mut runs): (Job, Vec<Run>)| {
        runs.sort_by_key(|run| run.cpu);
        runs.swap_remove(runs.len() / 2)
    };
    trials.into_iter().map(|trial| trial.map(median)).collect()
}
