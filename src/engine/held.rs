//! A query that waits in its engine while the caller holds no borrow.

use super::answers::OpenQuery;
use super::{Answers, Engine};
use std::fmt;
use std::sync::Arc;

/// A query between two answers, from [`Answers::hold`].
///
/// It stays open until it is resumed and ended, its engine begins another query, a load or a
/// verification, or the engine is dropped. Dropping this does not end it.
///
/// ```
/// let mut engine = tetralog::Engine::new();
/// let held = engine.query("X in {a,b}")?.hold();
///
/// let mut answers = engine.resume(held).unwrap();
/// assert_eq!(answers.next_text().unwrap()?, "X = a");
/// let held = answers.hold();
///
/// engine.run("true")?;
/// assert!(engine.resume(held).is_none());
/// # Ok::<(), tetralog::Error>(())
/// ```
#[must_use = "the query stays open until it is resumed"]
pub struct HeldQuery {
    open: OpenQuery,
    ticket: Ticket,
}

/// Known by its address, so that no other query of any engine has the same.
#[derive(Clone, Default)]
pub(super) struct Ticket(Arc<()>);

impl Answers<'_> {
    /// Gives up the borrow of the engine, and leaves the query open for [`Engine::resume`]. Its time
    /// limit runs on.
    pub fn hold(mut self) -> HeldQuery {
        let ticket = self.engine.held.insert(Ticket::default()).clone();
        HeldQuery { open: std::mem::take(&mut self.open), ticket }
    }
}

impl Engine {
    /// Goes on with a held query. There is no result if it is another engine's, or if this one has
    /// begun other work since, which ended it. That says nothing of whether it had more answers.
    pub fn resume(&mut self, held: HeldQuery) -> Option<Answers<'_>> {
        self.held.take_if(|ticket| Arc::ptr_eq(&ticket.0, &held.ticket.0))?;
        Some(Answers { engine: self, open: held.open })
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        if self.held.is_some() && !std::thread::panicking() {
            self.end();
        }
    }
}

impl fmt::Debug for HeldQuery {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("HeldQuery").field("query", &self.open.query).finish_non_exhaustive()
    }
}
