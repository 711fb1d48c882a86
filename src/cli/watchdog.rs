//! `--time-limit`, which covers the whole command, whatever it is waiting for.

use super::terminal::TerminalMode;
use super::{ERROR, report};
use crate::{Canceller, Error};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{process, thread};

const TICK: Duration = Duration::from_millis(10);
/// The ticks that the engine gets to run its cleanup goals and close its files.
const GRACE: usize = 40;

#[derive(Default)]
pub struct Watchdog(Arc<WatchdogState>);

#[derive(Default)]
struct WatchdogState {
    has_expired: AtomicBool,
    /// Set by whichever thread is to end the process.
    is_ending: AtomicBool,
}

impl Watchdog {
    pub fn start(limit: Option<Duration>, canceller: Canceller) -> Watchdog {
        let watchdog = Watchdog::default();
        let Some(limit) = limit else { return watchdog };
        let (state, mode) = (watchdog.0.clone(), TerminalMode::current());
        thread::spawn(move || {
            thread::sleep(limit);
            state.has_expired.store(true, Ordering::SeqCst);
            // Again and again, because a query that starts after one cancellation is free of it.
            for _ in 0..GRACE {
                canceller.cancel();
                thread::sleep(TICK);
            }
            if !state.is_ending.swap(true, Ordering::SeqCst) {
                mode.restore_for_exit();
                report::engine_error(&Error::TimeLimit);
                process::exit(ERROR.into());
            }
        });
        watchdog
    }

    pub fn has_expired(&self) -> bool {
        self.0.has_expired.load(Ordering::SeqCst)
    }

    /// Leaves the ending to the caller. Never returns if the watchdog has begun it.
    pub fn stand_down(&self) {
        while self.0.is_ending.swap(true, Ordering::SeqCst) {
            thread::park();
        }
    }
}
