//! A Markdown table that sets Tetralog beside its peers, printed a row at a time.

use std::{env, io, time::Duration};

use crate::{
    job::{Job, Run, medians},
    session::{Session, TIME_LIMIT},
};

/// Our cost divided by a peer's.
struct Ratio {
    time: f64,
    memory: f64,
}

struct Peer {
    program: &'static str,
    ratios: Vec<Ratio>,
}

/// A comparison in progress. It prints nothing until it gets a row.
pub struct Table<'a> {
    session: &'a Session,
    title: &'a str,
    peers: Vec<Peer>,
    runs: usize,
    limit: Duration,
    rows: usize,
    stopped_a_run: bool,
}

impl<'a> Table<'a> {
    /// Compares with those of `programs` that are installed.
    pub fn new(session: &'a Session, title: &'a str, programs: &[&'static str]) -> Self {
        let mut peers = Vec::new();
        for &program in programs {
            if installed(program) {
                peers.push(Peer { program, ratios: Vec::new() });
            } else {
                eprintln!("{title}: skipping {program}, which is not installed");
            }
        }
        let runs = session.runs();
        Self { session, title, peers, runs, limit: TIME_LIMIT, rows: 0, stopped_a_run: false }
    }

    /// Adds a peer that need not be installed.
    pub fn beside(mut self, program: &'static str) -> Self {
        self.peers.push(Peer { program, ratios: Vec::new() });
        self
    }

    pub fn runs(self, runs: usize) -> Self {
        Self { runs, ..self }
    }

    pub fn limit(self, limit: Duration) -> Self {
        Self { limit, ..self }
    }

    /// Measures one workload, if it is wanted. `theirs` makes the job for a peer, given its name.
    pub fn row(&mut self, name: &str, ours: &Job, theirs: impl Fn(&str) -> io::Result<Job>) {
        if !self.session.wants(name) {
            return;
        }
        if self.rows == 0 {
            self.print_heading();
        }
        self.rows += 1;
        let mut jobs = vec![Ok(ours.clone())];
        jobs.extend(self.peers.iter().map(|peer| theirs(peer.program)));
        let mut runs = medians(jobs, self.runs, self.limit);
        let ours = self.settle(name, "tetralog", runs.remove(0));
        let mut cells = vec![name.to_owned()];
        cells.extend(costs(ours.as_ref()));
        for (column, run) in runs.into_iter().enumerate() {
            let run = self.settle(name, self.peers[column].program, run);
            cells.extend(costs(run.as_ref()));
            cells.push(match (&ours, &run) {
                (Some(ours), Some(run)) => self.compare(name, column, ours, run),
                _ => String::new(),
            });
        }
        print_row(&cells);
    }

    /// Prints the geometric means of the ratios.
    pub fn finish(self) {
        if self.rows > 0 {
            println!();
        }
        for Peer { program, ratios } in self.peers.iter().filter(|peer| peer.ratios.len() > 1) {
            let time = geometric_mean(ratios.iter().map(|ratio| ratio.time));
            let memory = geometric_mean(ratios.iter().map(|ratio| ratio.memory));
            let worst = ratios.iter().map(|ratio| ratio.time).fold(0.0, f64::max);
            println!(
                "Over {program}, geometric mean of {}: time {time:.3} (worst {worst:.3}), \
                 peak memory {memory:.2}.\n",
                ratios.len()
            );
        }
        if self.stopped_a_run {
            println!(
                "A run marked > was stopped after {:?}, and counts as it stood.\n",
                self.limit
            );
        }
    }

    fn print_heading(&self) {
        let mut cells = ["Workload", "tetralog (s)", "MB"].map(String::from).to_vec();
        for Peer { program, .. } in &self.peers {
            cells.extend([format!("{program} (s)"), "MB".into(), format!("Time over {program}")]);
        }
        print_heading(self.title, &cells);
    }

    fn settle(&mut self, name: &str, program: &str, run: io::Result<Run>) -> Option<Run> {
        let run = run.map_err(|error| self.session.fault(format!("{name}: {program}: {error}")));
        self.stopped_a_run |= run.as_ref().is_ok_and(|run| run.answer.is_none());
        run.ok()
    }

    fn compare(&mut self, name: &str, column: usize, ours: &Run, theirs: &Run) -> String {
        let Peer { program, ratios } = &mut self.peers[column];
        if let (Some(ours), Some(theirs)) = (&ours.answer, &theirs.answer)
            && ours != theirs
        {
            self.session.fault(format!("{name}: tetralog gave `{ours}`, {program} `{theirs}`"));
            return "answers differ".into();
        }
        let time = ours.cpu.div_duration_f64(theirs.cpu);
        ratios.push(Ratio { time, memory: ours.peak_bytes as f64 / theirs.peak_bytes as f64 });
        format!("{time:.3}")
    }
}

pub fn installed(program: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// The cells for the time and the peak memory of a run, which is absent if it failed.
pub fn costs(run: Option<&Run>) -> [String; 2] {
    let Some(run) = run else { return ["failed".into(), String::new()] };
    let mark = if run.answer.is_some() { "" } else { "> " };
    let megabytes = run.peak_bytes as f64 / 1e6;
    [format!("{mark}{:.4}", run.cpu.as_secs_f64()), format!("{megabytes:.0}")]
}

pub fn print_heading(title: &str, columns: &[String]) {
    println!("## {title}\n");
    print_row(columns);
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

pub fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
