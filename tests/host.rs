//! An engine on a host of the test's own, and queries that are held.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;
use tetralog::{
    Engine, Error, FileKind, FileStatus, FileSystem, Host, OpenFile, OpenMode, Term, VerifyOptions,
};

type Contents = Arc<Mutex<Cursor<Vec<u8>>>>;

/// Time passes only in sleep, and the files are in memory.
#[derive(Clone, Default)]
struct Model {
    milliseconds: Arc<AtomicU64>,
    files: Arc<Mutex<BTreeMap<PathBuf, Contents>>>,
}

impl Host for Model {
    fn clock(&self) -> Duration {
        Duration::from_millis(self.milliseconds.load(Ordering::SeqCst))
    }

    fn unix_time(&self) -> Duration {
        Duration::from_secs(1000) + self.clock()
    }

    fn cpu_time(&self) -> Duration {
        Duration::from_millis(2500)
    }

    fn sleep(&self, time: Duration) {
        self.milliseconds.fetch_add(time.as_millis() as u64, Ordering::SeqCst);
    }

    fn seed(&self) -> u64 {
        1
    }

    fn files(&self) -> &dyn FileSystem {
        self
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        (name == "COLOUR").then(|| "teal".into())
    }
}

impl FileSystem for Model {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn OpenFile>> {
        let mut files = self.files.lock().unwrap();
        if mode == OpenMode::Write {
            files.insert(path.into(), Contents::default());
        }
        let mut file = Handle(files.get(path).ok_or(io::ErrorKind::NotFound)?.clone());
        file.seek(if mode == OpenMode::Append { SeekFrom::End(0) } else { SeekFrom::Start(0) })?;
        Ok(Box::new(file))
    }

    fn status(&self, path: &Path) -> io::Result<FileStatus> {
        self.files.lock().unwrap().get(path).ok_or(io::ErrorKind::NotFound)?;
        Ok(FileStatus::new(FileKind::Regular, None))
    }
}

struct Handle(Contents);

impl Read for Handle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.lock().unwrap().read(buffer)
    }
}

impl Write for Handle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Handle {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.lock().unwrap().seek(to)
    }
}

fn first(engine: &mut Engine, query: &str) -> String {
    engine.query(query).unwrap().next_text().unwrap().unwrap()
}

#[test]
fn every_clock_is_the_hosts() {
    let mut engine = Engine::with_host(Model::default());
    assert_eq!(
        first(
            &mut engine,
            "sleep(3600), get_time(T), R is realtime, C is cputime, statistics(walltime, [W,_])"
        ),
        "T = 4600.0, R = 4600, C = 2.5, W = 3600000"
    );
    assert_eq!(
        first(&mut engine, "catch(call_with_time_limit(100, sleep(200)), E, true), get_time(T)"),
        "E = time_limit_exceeded, T = 4700.0"
    );
    engine.set_time_limit(Some(Duration::from_secs(100)));
    assert!(engine.run("sleep(99)").unwrap());
    assert!(matches!(engine.run("sleep(101)"), Err(Error::TimeLimit)));
    engine.set_time_limit(Some(Duration::MAX));
    assert!(engine.run("sleep(101)").unwrap());
}

#[test]
fn files_and_variables_are_the_hosts() {
    let mut engine = Engine::with_host(Model::default());
    for (mode, clause) in [("write", "p(1)"), ("append", "p(2)")] {
        let query = format!("open('p.clp', {mode}, S), portray_clause(S, {clause}), close(S)");
        assert!(engine.run(query).unwrap());
    }
    assert!(!Path::new("p.clp").exists());
    engine.load_file("p").unwrap();
    assert_eq!(first(&mut engine, "findall(_X, p(_X), Xs)"), "Xs = [1,2]");
    assert_eq!(first(&mut engine, "open('p.clp', read, _S), read(_S, X), close(_S)"), "X = p(1)");

    assert!(engine.run("exists_file('p.clp'), \\+ exists_file('Cargo.toml')").unwrap());
    assert!(engine.run("access_file('p.clp', read), \\+ exists_directory(src)").unwrap());
    assert!(engine.load_file("programs/sat.clp").is_err());
    assert!(engine.run("delete_file('p.clp')").is_err());
    assert!(engine.run("getenv('COLOUR', teal), \\+ getenv('PATH', _)").unwrap());
    assert!(engine.run("tmp_file(a, X), tmp_file(a, Y), X \\== Y").unwrap());
}

#[test]
fn a_sandbox_has_its_hosts_clock_and_none_of_its_files() {
    let model = Model::default();
    model.open(Path::new("p.clp"), OpenMode::Write).unwrap();
    let mut engine = Engine::sandboxed_with_host(model);
    assert_eq!(first(&mut engine, "get_time(T)"), "T = 1000.0");
    for query in ["consult(p)", "exists_file('p.clp')", "getenv('COLOUR', _)"] {
        assert!(engine.run(query).unwrap_err().to_string().contains("no permission"), "{query}");
    }
}

/// Interrupts once, at a given poll by the thread that made it.
struct Countdown(Arc<AtomicU64>, ThreadId);

impl Host for Countdown {
    fn is_interrupted(&self) -> bool {
        thread::current().id() == self.1 && self.0.fetch_sub(1, Ordering::SeqCst) == 1
    }
}

#[test]
fn an_interrupt_ends_one_query_and_its_cleanup_runs() {
    let polls = Arc::new(AtomicU64::new(0));
    let mut engine = Engine::with_host(Countdown(polls.clone(), thread::current().id()));
    engine.capture_output();
    for goal in ["(repeat, fail)", "sleep(1000000)", "catch((repeat, fail), _, true)"] {
        polls.store(5, Ordering::SeqCst);
        let result = engine.run(format!("call_cleanup({goal}, write(tidied))"));
        assert!(matches!(result, Err(Error::Cancelled)), "{goal}");
        assert_eq!(engine.take_output(), "tidied");
        assert!(engine.run("forall(between(1, 100000, _), true)").unwrap());
    }
}

#[test]
fn an_interrupt_reaches_the_threads_of_a_verification() {
    let polls = Arc::new(AtomicU64::new(0));
    let mut engine = Engine::with_host(Countdown(polls.clone(), thread::current().id()));
    let fermat = "neg((X #> 0, Y #> 0, X^3 + Y^3 #= _^3))";
    engine.load_text("hard", &format!("theorem(a, {fermat}). theorem(b, {fermat}).")).unwrap();
    engine.set_effort(u64::MAX >> 8);
    let options = VerifyOptions::new().jobs(NonZeroUsize::new(2).unwrap());
    let options = options.on_progress(move |_| polls.store(2, Ordering::SeqCst));
    assert!(matches!(engine.verify(options), Err(Error::Cancelled)));
}

#[test]
fn a_held_query_goes_on_where_it_was() {
    let mut engine = Engine::new();
    let (mut held, mut found) = (engine.query("X in {1,2,3}, Y neq X").unwrap().hold(), vec![]);
    for round in 0.. {
        // None of these begins other work.
        engine.register(&format!("p{round}"), |[]| Ok(Some([]))).unwrap();
        assert!(engine.register("atom", |[_]: [Term; 1]| Ok(None)).is_err());
        assert!(engine.predicates().contains(&("p0".into(), 0)));
        let mut answers = engine.resume(held).unwrap();
        let Some(answer) = answers.next() else { break };
        found.push(answer.unwrap().to_string());
        held = answers.hold();
    }
    assert_eq!(found, ["X = 1, Y neq 1", "X = 2, Y neq 2", "X = 3, Y neq 3"]);
}

#[test]
fn a_held_query_is_resumed_by_no_other_query_or_engine() {
    let (mut engine, mut other) = (Engine::new(), Engine::new());
    let [old, new] = ["X = 1", "X = 2"].map(|query| engine.query(query).unwrap().hold());
    let foreign = other.query("X = 3").unwrap().hold();
    assert!(engine.resume(old).is_none());
    assert!(engine.resume(foreign).is_none());
    assert_eq!(engine.resume(new).unwrap().next_text().unwrap().unwrap(), "X = 2");
}

#[test]
fn a_held_query_is_cleaned_up_by_the_next_or_with_its_engine() {
    let model = Model::default();
    let mut engine = Engine::with_host(model.clone());
    let hold = |engine: &mut Engine, file| {
        let query = format!("call_cleanup(repeat, (open({file}, write, S), close(S)))");
        let mut answers = engine.query(query).unwrap();
        answers.next().unwrap().unwrap();
        drop(answers.hold());
    };
    let files = || Vec::from_iter(model.files.lock().unwrap().keys().cloned());
    hold(&mut engine, "a");
    assert!(files().is_empty());
    hold(&mut engine, "b");
    assert_eq!(files(), ["a"].map(PathBuf::from));
    drop(engine);
    assert_eq!(files(), ["a", "b"].map(PathBuf::from));
}

#[test]
fn a_text_is_checked_and_verified_as_a_file_is() {
    let mut engine = Engine::new();
    engine.capture_output();
    let checked = engine.check_text("a.clp", ":- write(ran).\np(X).").unwrap();
    assert_eq!((checked.warnings().len(), engine.take_output()), (1, String::new()));
    engine.load_specification_text("one", "theorem(one, 1 #< 2).").unwrap();
    engine.load_specification_text("two", "theorem(two, 2 #< 3).").unwrap();
    assert_eq!(engine.verify(VerifyOptions::new()).unwrap().conditions().len(), 2);
}

#[test]
fn a_closure_of_any_arity_may_fail_part_of_the_way() {
    let mut engine = Engine::new();
    let late = |_: &[Term]| Ok([Ok(vec![Term::from(1)]), Err(Term::atom("late"))]);
    engine.register_with_arity("late", 1, late).unwrap();
    engine.register_with_arity("short", 2, |_| Ok([Ok(vec![Term::from(1)])])).unwrap();
    assert_eq!(first(&mut engine, "catch(late(_), E, true)"), "E = late");
    assert_eq!(
        first(&mut engine, "catch(short(_, _), error(E, _), true)"),
        "E = domain_error(solution,[1])"
    );
    assert!(engine.register_with_arity("wide", usize::MAX, late).is_err());
}
