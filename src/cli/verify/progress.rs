//! How far long work has come, on standard error. Short work shows nothing.

use crate::VerifyProgress;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// Before the first line, and between those that do not go to a terminal.
const SILENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// A longer line might wrap, and could then not be rubbed out.
const LONGEST: usize = 78;
const RUB_OUT: &str = "\r\x1b[K";

pub struct ProgressLine {
    /// Nothing ends the thread.
    sender: Sender<Option<String>>,
    thread: Option<JoinHandle<()>>,
}

impl ProgressLine {
    pub fn start() -> ProgressLine {
        let (sender, receiver) = mpsc::channel::<Option<String>>();
        let show = move || {
            let (is_terminal, mut due) = (io::stderr().is_terminal(), Instant::now() + SILENCE);
            let (mut latest, mut has_shown) = (None, false);
            loop {
                match receiver.recv_timeout(TICK) {
                    Ok(Some(line)) => latest = Some(line),
                    Err(RecvTimeoutError::Timeout) => {}
                    Ok(None) | Err(RecvTimeoutError::Disconnected) => break,
                }
                if let Some(line) = latest.take_if(|_| Instant::now() >= due) {
                    _ = match is_terminal {
                        true => write!(io::stderr(), "{RUB_OUT}{line:.LONGEST$}"),
                        false => writeln!(io::stderr(), "{line}"),
                    };
                    (due, has_shown) =
                        (Instant::now() + if is_terminal { TICK } else { SILENCE }, true);
                }
            }
            if is_terminal && has_shown {
                _ = write!(io::stderr(), "{RUB_OUT}");
            }
        };
        ProgressLine { sender, thread: thread::Builder::new().spawn(show).ok() }
    }

    pub fn observer(&self) -> impl FnMut(VerifyProgress) + use<> {
        let sender = self.sender.clone();
        move |VerifyProgress { done, total, next, .. }| {
            _ = sender.send(Some(format!("{done} of {total} conditions done; now: {next}")));
        }
    }

    pub fn finish(self) {
        _ = self.sender.send(None);
        _ = self.thread.map(JoinHandle::join);
    }
}
