//! The commands and their options.

use crate::{Dialect, VerifyOptions, printable};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

/// Prolog with lists, multisets, compact lists and sets as terms.
///
/// Without a command, loads the files and opens the top level.
#[derive(Parser)]
#[command(version, override_usage = "tetralog [OPTIONS] [FILE]...\n       tetralog <COMMAND> ...")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Programs to load before opening the top level
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// End with status 2 after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Throw a resource_error past this size, such as 512M or 2G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size, default_value = "1G")]
    pub memory_limit: usize,
    /// Call an answer undecided after this much work; a million is about a second
    #[arg(long, global = true, value_name = "N")]
    pub effort: Option<NonZeroU64>,
    /// swi behaves as SWI-Prolog; setlog reads queries, and files that end in neither .clp nor .slog, as {log}
    #[arg(long, global = true, value_name = "NAME", default_value = "tetralog")]
    pub dialect: DialectName,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum DialectName {
    Tetralog,
    Setlog,
    Swi,
}

impl From<DialectName> for Dialect {
    fn from(name: DialectName) -> Dialect {
        match name {
            DialectName::Tetralog => Dialect::Tetralog,
            DialectName::Setlog => Dialect::Setlog,
            DialectName::Swi => Dialect::Swi,
        }
    }
}

impl Arguments {
    /// A request for help is an error too.
    pub fn read(words: Vec<OsString>) -> Result<Arguments, clap::Error> {
        Arguments::try_parse_from(&words).map_err(|error| {
            // The message quotes the wrong argument, so make it again from ones that are safe to show.
            let shown = words.iter().map(|it| printable(&it.to_string_lossy(), &[]).into_owned());
            Arguments::try_parse_from(shown).err().unwrap_or(error)
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Load a program and call main/0
    Run(RunArgs),
    /// Print each answer to a query on a line of its own
    Query(QueryArgs),
    /// Report a program's errors and warnings without running it
    Check(Files),
    /// Run the unit tests in the files
    Test(TestArgs),
    /// Prove a state machine's invariants, or show the run that breaks one
    Verify(VerifyArgs),
}

#[derive(Args)]
pub struct Files {
    /// Programs to load
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub program: Files,
    /// Call this once, in place of main/0
    #[arg(short, long, allow_hyphen_values = true)]
    pub goal: Option<String>,
    /// For the program, in the flag argv
    #[arg(last = true, value_name = "ARG")]
    pub arguments: Vec<String>,
}

#[derive(Args)]
pub struct TestArgs {
    #[command(flatten)]
    pub program: Files,
    /// For the tests, as the flag argv
    #[arg(last = true, value_name = "ARG")]
    pub arguments: Vec<String>,
}

#[derive(Args)]
pub struct QueryArgs {
    /// The query; its final full stop is optional
    #[arg(allow_hyphen_values = true, value_parser = query)]
    pub query: String,
    /// Programs to load first
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Stop after this many answers
    #[arg(long, value_name = "N")]
    pub limit: Option<NonZeroU64>,
    /// Print each answer as a JSON object
    #[arg(long)]
    pub json: bool,
    /// Split each answer into solved forms
    #[arg(long)]
    pub solved_form: bool,
    /// Give the variables of each answer small ground values
    #[arg(long)]
    pub witness: bool,
    /// Show the solver's steps, and why a query fails
    #[arg(long)]
    pub explain: bool,
}

#[derive(Args)]
pub struct VerifyArgs {
    #[command(flatten)]
    pub program: Files,
    /// Take only the conditions of this operation, invariant or theorem; may be repeated
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,
    /// Look for runs of up to this many steps
    #[arg(long, value_name = "N", default_value_t = VerifyOptions::DEPTH)]
    pub depth: usize,
    /// Spread the conditions over this many threads
    #[arg(short, long, value_name = "N", default_value = "1")]
    pub jobs: NonZeroUsize,
    /// Print each condition as a JSON object
    #[arg(long)]
    pub json: bool,
}

/// A query may begin with a minus, as `-1 < X` does, but a misspelt option is no query.
fn query(text: &str) -> Result<String, &'static str> {
    let is_option =
        text.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_option { Err("there is no such option") } else { Ok(text.into()) }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds, such as 10 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let bytes = number.trim().parse().ok().zip(shift);
    match bytes.map(|(number, shift): (f64, u32)| number * f64::from(1 << shift)) {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as usize),
        Some(_) => Err("the limit must be at least 1M"),
        None => Err("expected a size, such as 512M or 2G"),
    }
}
