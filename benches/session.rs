//! The settings that all suites share, and the faults that they find.

use std::{
    cell::RefCell,
    env,
    ffi::OsString,
    fs::{self, File},
    io::{self, BufWriter, Write},
    num::NonZeroUsize,
    path::{Path, PathBuf},
    time::Duration,
};

use crate::job::Job;

/// How long a run may take, unless its suite sets a limit of its own.
pub const TIME_LIMIT: Duration = Duration::from_secs(60);

/// One invocation of the benchmarks.
pub struct Session {
    binary: OsString,
    name_filter: String,
    runs: usize,
    faults: RefCell<Vec<String>>,
}

impl Session {
    pub fn new(name_filter: String) -> io::Result<Self> {
        let binary = env::var_os("TETRALOG").unwrap_or(env!("CARGO_BIN_EXE_tetralog").into());
        let runs = match env::var("TETRALOG_RUNS") {
            Ok(text) => text.parse().map(NonZeroUsize::get).map_err(|_| {
                io::Error::other(format!("TETRALOG_RUNS is `{text}`, not a positive number"))
            })?,
            Err(_) => 3,
        };
        fs::create_dir_all(scratch(""))?;
        Ok(Self { binary, name_filter, runs, faults: RefCell::default() })
    }

    pub fn runs(&self) -> usize {
        self.runs
    }

    pub fn wants(&self, workload: &str) -> bool {
        workload.contains(&self.name_filter)
    }

    pub fn tetralog(&self) -> Job {
        Job::new(&self.binary)
    }

    /// Tetralog, loading `files` and calling `goal`.
    pub fn ours(&self, files: &[&Path], goal: &str) -> Job {
        self.tetralog().arg("run").args(files).args(["--goal", goal])
    }

    /// Notes a wrong answer or a failed run. The other workloads still get their turn.
    pub fn fault(&self, description: String) {
        self.faults.borrow_mut().push(description);
    }

    pub fn verdict(self) -> io::Result<()> {
        let faults = self.faults.into_inner();
        if faults.is_empty() { Ok(()) } else { Err(io::Error::other(faults.join("\nerror: "))) }
    }
}

/// SWI-Prolog with optimisation, loading `files` and calling `goal`.
pub fn swipl(files: &[&Path], goal: &str) -> Job {
    Job::new("swipl").args(["-O", "-f", "none", "-g", goal, "-t", "halt"]).args(files)
}

/// Python on one of the scripts in `python/`, if it has the `module` that the script needs.
pub fn python(script: &str, module: &str) -> Option<Job> {
    let python = Job::new(env::var_os("PYTHON").unwrap_or("python3".into()));
    let probe =
        format!("import importlib.util as u; raise SystemExit(not u.find_spec('{module}'))");
    if python.clone().args(["-c", &probe]).run(TIME_LIMIT).is_err() {
        eprintln!("skipping {module}, which is not installed for Python (see PYTHON)");
        return None;
    }
    Some(python.arg(source("python").join(script)))
}

/// A file or folder of the benchmarks.
pub fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(name)
}

/// A place for a generated file.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("benches").join(name)
}

/// Writes a generated file line by line: a child's peak memory is never below that of this process.
pub fn generate(name: &str, lines: impl IntoIterator<Item = String>) -> io::Result<PathBuf> {
    let path = scratch(name);
    let mut file = BufWriter::new(File::create(&path)?);
    for line in lines {
        writeln!(file, "{line}")?;
    }
    file.flush()?;
    Ok(path)
}
