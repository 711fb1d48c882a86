//! Prolog in which lists, multisets, compact lists and sets are terms, and `=`, `neq`, `in` and `nin`
//! are constraints.
//!
//! An [`Engine`] holds a program. A [`Query`] gives [`Answers`] one at a time, and each [`Answer`]
//! holds [`Term`]s and the constraints that are still open. Whatever goes wrong is an [`Error`].
//!
//! ```
//! use tetralog::{Aggregate, Engine, Query, Term};
//!
//! let mut engine = Engine::new();
//! engine.load_text("pick", "pick(X, {X|Rest}, Rest) :- X nin Rest.")?;
//!
//! let set = Term::aggregate(Aggregate::Set, [1, 2]);
//! let mut answers = engine.query(Query::new("pick(X, Set, Rest)").bind("Set", set))?;
//! let answer = answers.next().unwrap()?;
//! assert_eq!(answer.get("X"), Some(&Term::from(1)));
//! assert_eq!(answer.to_string(), "X = 1, Rest = {2}");
//! # Ok::<(), tetralog::Error>(())
//! ```
//!
//! The default feature `cli` builds the `tetralog` command, and `run_command`. The rest does not need it.
#![warn(missing_docs, missing_debug_implementations)]

mod builtins;
mod catalogue;
#[cfg(feature = "cli")]
mod cli;
mod engine;
mod host;
mod loader;
mod machine;
mod persistent;
mod solver;
mod syntax;
mod term;

#[cfg(feature = "cli")]
pub use cli::run_command;
pub use engine::{
    Aggregate, Answer, Answers, Canceller, Condition, ConditionKind, ConditionVerdict, Conflict,
    Counterexample, Diagnostic, Dialect, Engine, Error, Exception, FalsePart, HeldQuery, Loaded,
    Location, Query, RunSearch, Severity, StateText, Step, Term, Transition, Verification,
    VerifyOptions, VerifyProgress, View,
};
pub use host::{
    FileAccess, FileKind, FileStatus, FileSystem, Host, OpenFile, OpenMode, SystemFiles,
};
pub use syntax::printable;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingGuide;
