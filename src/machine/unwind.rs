//! Throwing and catching.

use super::code::{Address, Reg};
use super::{ClauseLocation, Ended, Fault, Machine, Outcome, PredId, Thrown};
use crate::solver::Stop;
use crate::term::{Cell, Record, atom};

/// The user's clause that was running when an exception was raised.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub predicate: PredId,
    pub location: ClauseLocation,
}

impl Machine {
    /// `'$enter_catch'(Ball)` succeeds, and again with the ball if one is thrown while the calling
    /// clause is still running.
    pub(super) fn enter_catch(&mut self) -> Outcome {
        self.push_choice(Address::CATCH, 1);
        Ok(true)
    }

    pub(super) fn exit_catch(&mut self) -> Outcome {
        if self.choices.last().is_some_and(|choice| choice.alternative == Address::CATCH) {
            self.cut(self.choices.len() - 1);
        }
        Ok(true)
    }

    /// Passes on a ball that the catcher did not match, without losing where it came from.
    pub(super) fn rethrow(&mut self) -> Outcome {
        Err(Fault::Passed(self.arg(0)).into())
    }

    /// Where the last exception came from.
    pub fn origin(&self) -> Option<Origin> {
        self.origin
    }

    /// Goes to the innermost running `catch/3`, and gives the address to go on at.
    pub(super) fn throw(&mut self, exception: Thrown) -> Result<Address, Ended> {
        (self.shallow, self.transfer) = (None, None);
        if !matches!(*exception.0, Fault::Passed(_)) {
            self.origin = self.find_origin();
        }
        let mut height = self.choices.len();
        let ball = match *exception.0 {
            Fault::Halt(status) => return Err(Ended::Halted(status)),
            Fault::Stopped(Stop::TimeLimit) if self.take_expired_limit() => {
                self.heap.atom("time_limit_exceeded").into()
            }
            Fault::Exceeded(limited) => {
                height = height.min(limited);
                self.heap.atom("inference_limit_exceeded").into()
            }
            Fault::Stopped(stop) => {
                self.unwind_cleanups(0);
                return Err(Ended::Stopped(stop));
            }
            Fault::Ball(ball) | Fault::Passed(ball) => ball,
            Fault::Error(formal) => {
                let context = self.error_context(formal.cause());
                let formal = formal.term(&mut self.heap);
                self.heap.structure(atom::ERROR, &[formal, context])
            }
        };
        let ball: Record = self.heap.record(ball);
        let position = self.running_catch(height);
        self.abandon_tables(position.unwrap_or(0));
        self.unwind_cleanups(position.unwrap_or(0));
        let Some(position) = position else { return Err(Ended::Uncaught(ball)) };
        self.cut(position + 1);
        self.backtrack();
        self.discard_bags_above(position);
        self.lift_limits_above(position);
        self.release_memory();
        let ball = self.heap.load(&ball);
        self.heap.unify(self.registers[Reg(0)], ball);
        Ok(self.clean_up_before_recovery())
    }

    /// `context(Name/Arity, Cause)`. It does not name the system's own helpers.
    fn error_context(&mut self, cause: Option<&str>) -> Cell {
        let functor = self.program[self.callee].functor;
        let hidden = self.heap.text(functor.name()).starts_with('$');
        let culprit = if hidden { self.heap.new_var() } else { self.heap.indicator(functor) };
        self.heap.error_context(culprit, cause)
    }

    /// A `catch/3` whose goal has exited can leave its choice point, but not its frame, in place.
    fn running_catch(&self, height: usize) -> Option<usize> {
        let mut frame = self.frame;
        self.choices[..height].iter().rposition(|choice| {
            if choice.alternative != Address::CATCH {
                return false;
            }
            while frame > choice.frame {
                frame = self.caller(frame).0;
            }
            frame == choice.frame
        })
    }

    /// The user's clause that is running.
    pub fn find_origin(&self) -> Option<Origin> {
        const DEPTH: usize = 64;
        let callers = std::iter::successors(Some((self.frame, self.call_site)), |&(frame, _)| {
            (frame > 0).then(|| self.caller(frame))
        });
        let sites =
            [self.call_site, self.continuation].into_iter().chain(callers.map(|caller| caller.1));
        sites.take(DEPTH).find_map(|site| {
            let extent = self.code.extent(site)?;
            Some(Origin { predicate: extent.predicate, location: extent.location })
        })
    }
}
