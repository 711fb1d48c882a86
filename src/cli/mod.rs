//! The command line. It uses nothing but the public API.

mod arguments;
mod editor;
mod history;
mod json;
mod output;
mod query;
mod report;
mod terminal;
mod top_level;
mod verify;
mod watchdog;

use crate::{Dialect, Engine, Error, Loaded};
use arguments::{Arguments, Command, RunArgs, TestArgs};
use output::{ErrorOutput, StandardOutput};
use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use watchdog::Watchdog;

const SUCCESS: u8 = 0;
const FAILURE: u8 = 1;
const ERROR: u8 = 2;
const UNDECIDED: u8 = 3;

/// What the flag `argv` has before the arguments. In SWI-Prolog that is nothing.
fn program_name(dialect: Dialect) -> Option<String> {
    (dialect != Dialect::Swi).then(|| "tetralog".into())
}

/// Whether a command succeeded, unless something cut it short.
type CommandResult = Result<bool, Abort>;

enum Abort {
    Engine(Error),
    Io(io::Error),
    /// The effort ran out on every answer, or on some condition.
    Undecided,
}

impl From<Error> for Abort {
    fn from(error: Error) -> Abort {
        Abort::Engine(error)
    }
}

impl From<io::Error> for Abort {
    fn from(error: io::Error) -> Abort {
        Abort::Io(error)
    }
}

/// What every command works with.
struct Context {
    engine: Engine,
    output: StandardOutput,
    watchdog: Watchdog,
}

/// The whole of the `tetralog` command, for a program that ships it. Gives the exit status.
///
/// The first word is the command's name. This takes over the process, which must exit next: it handles
/// signals, frees nothing, and exits by itself if a time limit cannot be kept in any other way.
pub fn run_command(words: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let status = match Arguments::read(words.into_iter().map(Into::into).collect()) {
        Ok(arguments) => obey(arguments),
        Err(error) => {
            _ = error.print();
            if error.use_stderr() { ERROR } else { SUCCESS }
        }
    };
    // Only a `main` in Rust does this as it returns.
    _ = io::stdout().flush();
    status
}

fn obey(arguments: Arguments) -> u8 {
    let Arguments { command, files, time_limit, memory_limit, effort, dialect } = arguments;
    if command.is_none()
        && io::stdin().is_terminal()
        && let Err(error) = terminal::restore_on_signals()
    {
        return io_status(&error);
    }
    let (mut engine, output) = (Engine::new(), StandardOutput::default());
    engine.set_memory_limit(memory_limit);
    effort.into_iter().for_each(|effort| engine.set_effort(effort.get()));
    let dialect = dialect.into();
    engine.set_dialect(dialect);
    engine.set_arguments(program_name(dialect));
    engine.set_output(output.clone());
    engine.set_error_output(ErrorOutput(output.clone()));
    let mut tied = output.clone();
    engine.on_diagnostic(move |diagnostic| {
        _ = tied.settle();
        report::diagnostic(diagnostic);
    });
    let watchdog = Watchdog::start(time_limit, engine.canceller());
    let mut context = Context { engine, output, watchdog };
    let outcome = match command {
        None => top_level::open(&mut context, &files),
        Some(_) if !files.is_empty() => {
            report::error("the command must come before the files");
            return ERROR;
        }
        Some(Command::Run(arguments)) => run(&mut context.engine, dialect, arguments),
        Some(Command::Query(arguments)) => query::print(&mut context, arguments),
        Some(Command::Check(program)) => check(&mut context.engine, &program.files),
        Some(Command::Test(arguments)) => test(&mut context.engine, dialect, arguments),
        Some(Command::Verify(arguments)) => verify::print(&mut context, arguments),
    };
    let status = context.status(outcome);
    // Freeing a large program would only delay the exit.
    std::mem::forget(context);
    status
}

impl Context {
    /// Reports what went wrong, if that has not been done.
    fn status(&mut self, outcome: CommandResult) -> u8 {
        let flushed = self.output.flush();
        self.watchdog.stand_down();
        let status = match outcome {
            Ok(true) => SUCCESS,
            Ok(false) => FAILURE,
            // As the operating system would, keep the low byte.
            Err(Abort::Engine(Error::Halted(status))) => status as u8,
            Err(Abort::Engine(Error::Cancelled)) if self.watchdog.has_expired() => {
                report::engine_error(&Error::TimeLimit);
                ERROR
            }
            Err(Abort::Engine(error)) => {
                report::engine_error(&error);
                ERROR
            }
            Err(Abort::Undecided) => UNDECIDED,
            Err(Abort::Io(error)) => return io_status(&error),
        };
        flushed.map_or_else(|error| io_status(&error).max(status), |()| status)
    }
}

/// A reader that has closed the pipe has all that it wants.
fn io_status(error: &io::Error) -> u8 {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return SUCCESS;
    }
    report::error(&error.to_string());
    ERROR
}

/// Loads a program that is to run by itself. One of nothing but Prolog files keeps ISO's braces.
fn load_program(engine: &mut Engine, dialect: Dialect, files: &[PathBuf]) -> Result<Loaded, Error> {
    let is_prolog = |extension: &OsStr| {
        ["pl", "prolog", "pro", "plt"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    };
    if dialect != Dialect::Setlog
        && files.iter().all(|file| file.extension().is_some_and(is_prolog))
    {
        engine.run("set_prolog_flag(braces, curly)")?;
    }
    engine.load_files(files)
}

fn run(
    engine: &mut Engine,
    dialect: Dialect,
    RunArgs { program, goal, arguments }: RunArgs,
) -> CommandResult {
    engine.set_arguments(program_name(dialect).into_iter().chain(arguments));
    let loaded = load_program(engine, dialect, &program.files)?;
    if let (None, Some(succeeded)) = (&goal, loaded.initialization()) {
        return Ok(succeeded);
    }
    let goal = goal.as_deref().unwrap_or("main");
    let succeeded = engine.run(goal)?;
    if !succeeded {
        report::warning(&format!("the goal failed: {goal}"));
    }
    Ok(succeeded)
}

fn check(engine: &mut Engine, files: &[PathBuf]) -> CommandResult {
    engine.check_files(files)?;
    Ok(true)
}

fn test(
    engine: &mut Engine,
    dialect: Dialect,
    TestArgs { program, arguments }: TestArgs,
) -> CommandResult {
    // Test files are written for SWI-Prolog's `argv`, which starts with the first argument.
    if !arguments.is_empty() {
        engine.set_arguments(arguments);
    }
    engine.run("set_prolog_flag(load_tests, true)")?;
    load_program(engine, dialect, &program.files)?;
    Ok(engine.run("run_tests")?)
}
