//! A query that is running.

use super::answer::{Draft, Variables};
use super::{Answer, Conflict, Engine, Error, Query, conflict};
use crate::builtins::natives::Guard;
use crate::catalogue::Effect;
use crate::machine::Formal;
use crate::solver::Satisfiability;
use std::time::Duration;
use std::{fmt, io};

/// The answers to a query, each found when it is asked for.
///
/// An error is the last item. Dropping this ends the query, as [`close`](Answers::close) does, and
/// an error in that goes to [`Engine::on_diagnostic`].
///
/// ```
/// let mut engine = tetralog::Engine::new();
/// let endless = engine.query("repeat, X in {a,b}")?;
/// let first: Vec<_> = endless.take(3).map(|answer| answer.unwrap().to_string()).collect();
/// assert_eq!(first, ["X = a", "X = b", "X = a"]);
/// # Ok::<(), tetralog::Error>(())
/// ```
#[must_use = "a query does nothing until it is asked for an answer"]
pub struct Answers<'e> {
    pub(super) engine: &'e mut Engine,
    pub(super) open: OpenQuery,
}

/// What the engine does not keep of its query.
pub(super) struct OpenQuery {
    pub query: Query,
    variables: Variables,
    state: QueryState,
    is_undecided: bool,
}

impl Default for OpenQuery {
    fn default() -> OpenQuery {
        let (query, variables) = (Query::new(""), Variables::default());
        OpenQuery { query, variables, state: QueryState::Over, is_undecided: false }
    }
}

enum QueryState {
    Unstarted,
    Answered,
    /// Looking ahead met an error, which is the next item.
    Stopped(Error),
    Over,
    /// It was being explained, and had no answer after this effect and this time.
    Refuted(Effect, Duration),
}

impl<'e> Answers<'e> {
    pub(super) fn open(engine: &'e mut Engine, query: Query) -> Result<Answers<'e>, Error> {
        engine.begin();
        let prepared = engine.prepare(&query)?;
        engine.lint(&query, prepared.goal);
        let goal = engine.conjunction(&prepared, &[prepared.goal]);
        let variables = prepared.variables;
        let goal = engine.world.traced(&mut engine.machine.heap, goal, &variables.shown);
        engine.machine.open_query(goal);
        Ok(Answers::new(engine, query, variables))
    }

    pub(super) fn new(engine: &'e mut Engine, query: Query, variables: Variables) -> Answers<'e> {
        let open =
            OpenQuery { query, variables, state: QueryState::Unstarted, is_undecided: false };
        Answers { engine, open }
    }

    /// The next answer as it prints. This is quicker than `next`, since it builds no terms.
    pub fn next_text(&mut self) -> Option<Result<String, Error>> {
        self.next_as(false, |_, _, text| text)
    }

    /// [`Answer::is_undecided`], of the latest answer, for a caller of `next_text`.
    pub fn is_undecided(&self) -> bool {
        self.open.is_undecided
    }

    /// Whether there is certainly no further answer.
    ///
    /// This may look a little way ahead among the solver's choices, but runs none of the program.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// let mut answers = engine.query("{X,Y} = {a,b}")?;
    /// answers.next();
    /// assert!(!answers.is_finished());
    /// answers.next();
    /// assert!(answers.is_finished());
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn is_finished(&mut self) -> bool {
        if let QueryState::Answered = self.open.state
            && let Err(ended) = self.engine.machine.look_ahead()
        {
            self.open.state = QueryState::Stopped(self.engine.error(ended));
        }
        match self.open.state {
            QueryState::Answered => self.engine.machine.is_last_answer(),
            QueryState::Over | QueryState::Refuted(..) => true,
            QueryState::Unstarted | QueryState::Stopped(_) => false,
        }
    }

    /// Ends the line that the program has left unfinished on `user_output`, if there is one, so that
    /// an answer can be printed after it.
    pub fn fresh_line(&mut self) -> io::Result<()> {
        self.engine.world.streams.end_user_line()
    }

    /// If the query came from [`Engine::explain`] and has turned out to have no answer, a minimal
    /// subset of its goals that still fails, and why.
    ///
    /// This tries subsets of the goals. It repeats none of their side effects, and gives up on any
    /// subset that takes much longer than the query did.
    pub fn conflict(&mut self) -> Result<Option<Conflict>, Error> {
        let QueryState::Refuted(effect, elapsed) = self.open.state else { return Ok(None) };
        conflict::find(self.engine, &self.open.query, effect, elapsed).map(Some)
    }

    /// Ends the query, whatever answers are left. This runs the cleanup goals that it owes and
    /// writes out its open files, and either can raise an error.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// let mut answers = engine.query("call_cleanup(X in {a,b}, throw(late))")?;
    /// answers.next();
    /// assert!(answers.close().is_err());
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn close(self) -> Result<(), Error> {
        self.engine.end_with(Ok(()))
    }

    /// Runs to the next answer, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool, Error> {
        let (found, started) = match &self.open.state {
            QueryState::Over | QueryState::Refuted(..) => return Ok(false),
            QueryState::Stopped(error) => (Err(error.clone()), None),
            QueryState::Answered => (self.engine.next_answer(), None),
            QueryState::Unstarted => {
                let started = self.engine.machine.host().now();
                (self.engine.next_answer(), Some(started))
            }
        };
        self.open.is_undecided = matches!(found, Ok(Satisfiability::Undecided));
        let found = found.map(|verdict| verdict != Satisfiability::Unsatisfiable);
        if let Ok(true) = found {
            self.open.state = QueryState::Answered;
            return found;
        }
        let guard = self.engine.world.guard();
        let found = self.engine.end_with(found);
        self.open.state = match (guard, &found, started) {
            (Some(Guard::Watch(effect)), Ok(_), Some(started)) => {
                QueryState::Refuted(effect, self.engine.machine.host().since(started))
            }
            _ => QueryState::Over,
        };
        found
    }

    fn next_as<T>(
        &mut self,
        is_typed: bool,
        finish: impl FnOnce(&mut Engine, Draft, String) -> T,
    ) -> Option<Result<T, Error>> {
        match self.advance() {
            Ok(true) => {}
            Ok(false) => return None,
            Err(error) => return Some(Err(error)),
        }
        let (engine, abbreviated) = (&mut *self.engine, self.open.query.abbreviated);
        let mut draft =
            Draft::new(&mut engine.machine, &self.open.variables, self.open.is_undecided);
        if (is_typed || !abbreviated) && !draft.fits(&engine.machine) {
            let error = engine.raise(Formal::Resource("answer_size"));
            self.open.state = QueryState::Over;
            engine.end();
            return Some(Err(error));
        }
        let heap = &mut engine.machine.heap;
        let syntax = engine.world.syntax.in_dialect(heap, engine.world.loader.dialect);
        let text = draft.text(heap, &syntax, abbreviated);
        Some(Ok(finish(engine, draft, text)))
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_as(true, |engine, draft, text| draft.answer(&mut engine.machine.heap, text))
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        // A panic may have come from the middle of a step. The next query tidies up if it can.
        if self.engine.held.is_none() && !std::thread::panicking() {
            self.engine.end();
        }
    }
}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Answers").field("query", &self.open.query).finish_non_exhaustive()
    }
}
