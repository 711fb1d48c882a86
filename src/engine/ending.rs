//! Ending a query: running the cleanup goals that it owes, and writing out its files.

use super::{Engine, Error, Exception};

/// What `halt/0` gives after all if the program's output is lost.
const ERROR_STATUS: i32 = 2;

impl Engine {
    /// Closes the open query, which came to `outcome`. An error in doing so takes the place of a
    /// success or a failure. After another error it is reported.
    pub(super) fn end_with<T>(&mut self, mut outcome: Result<T, Error>) -> Result<T, Error> {
        for error in self.close() {
            match (&mut outcome, error) {
                (Ok(_), error) => outcome = Err(error),
                (Err(earlier), Error::Uncaught(exception)) => {
                    self.report(*exception);
                    if let Error::Halted(status @ 0) = earlier {
                        *status = ERROR_STATUS;
                    }
                }
                _ => {}
            }
        }
        outcome
    }

    /// Closes the open query, if there is one, for a caller who can pass no error on.
    pub(super) fn end(&mut self) {
        if self.machine.is_at_rest() {
            return self.world.streams.flush_user_output();
        }
        for error in self.close() {
            if let Error::Uncaught(exception) = error {
                self.report(*exception);
            }
        }
    }

    pub(super) fn report(&mut self, exception: Exception) {
        self.world.reporter.errors += 1;
        self.diagnostics.borrow_mut().add(exception.diagnostic);
    }

    fn close(&mut self) -> Vec<Error> {
        self.machine.close_query();
        let mut errors = self.run_due_cleanups();
        for formal in self.world.streams.flush_all(&mut self.machine.heap) {
            errors.push(self.raise(formal));
        }
        self.machine.solver.observer = None;
        self.world.set_guard(None);
        errors
    }

    fn run_due_cleanups(&mut self) -> Vec<Error> {
        let (mut errors, mut alarm, mut is_stopped) = (Vec::new(), None, false);
        while let Some(goal) = self.machine.take_due_cleanup() {
            // The time limit or a cancellation must not keep files from being closed, nor wait on a
            // cleanup goal that never ends.
            alarm.get_or_insert_with(|| {
                let grace = self.machine.solver.alarm.with_grace();
                std::mem::replace(&mut self.machine.solver.alarm, grace)
            });
            if !is_stopped {
                self.machine.open_query(goal);
                if let Err(ended) = self.machine.next_answer(&mut self.world) {
                    let error = self.error(ended);
                    is_stopped = matches!(error, Error::TimeLimit | Error::Cancelled);
                    errors.push(error);
                }
            }
            self.machine.close_query();
        }
        if let Some(alarm) = alarm {
            self.machine.solver.alarm = alarm;
        }
        errors
    }
}
