//! What is needed of a terminal beyond line editing: colour, single keys, and leaving it as it was.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use platform::{TerminalMode, restore_on_signals};

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Each with its ANSI code.
#[derive(Clone, Copy)]
pub enum Colour {
    Red = 31,
    Green = 32,
    Yellow = 33,
    Blue = 34,
}

/// A text for standard output.
pub fn paint(colour: Colour, text: &str) -> String {
    match wants_colour(&io::stdout()) {
        true => format!("\x1b[1;{}m{text}\x1b[0m", colour as u8),
        false => text.into(),
    }
}

/// Standard input with no buffer, which would keep keys from the line editor.
#[derive(Clone, Default)]
pub struct Keyboard {
    /// Ends a wait for input.
    pub interrupted: Arc<AtomicBool>,
}

#[cfg(unix)]
mod platform {
    use super::Keyboard;
    use nix::errno::Errno;
    use nix::poll::{PollFd, PollFlags, poll};
    use nix::sys::signal::{SigSet, Signal, raise};
    use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices, Termios};
    use nix::unistd::{getpgrp, tcgetpgrp, write};
    use std::io::{self, IsTerminal, Read};
    use std::os::fd::AsFd;
    use std::sync::atomic::Ordering;
    use std::thread;

    /// The line editor turns bracketed paste on, and leaves the cursor after its prompt.
    const END_OF_EDITING: &[u8] = b"\x1b[?2004l\n";

    /// Makes the signals that end the process put the terminal back first. No thread may have been
    /// started yet, or it would take them.
    pub fn restore_on_signals() -> io::Result<()> {
        let signals = Signal::SIGTERM | Signal::SIGHUP | Signal::SIGQUIT;
        let mode = TerminalMode::current();
        signals.thread_block()?;
        let waiter = move || {
            while let Ok(signal) = signals.wait() {
                mode.restore_for_exit();
                // Only a signal that is being ignored comes back.
                let only = SigSet::from(signal);
                _ = only.thread_unblock().and_then(|()| raise(signal)).and(only.thread_block());
            }
        };
        thread::Builder::new().spawn(waiter).map(drop)
    }

    /// The settings of standard input, if it is a terminal.
    pub struct TerminalMode(Option<Termios>);

    impl TerminalMode {
        pub fn current() -> TerminalMode {
            TerminalMode(termios::tcgetattr(io::stdin()).ok())
        }

        /// Says whether anything had changed.
        fn restore(&self) -> bool {
            // A background job is stopped if it sets them, and they are then another job's.
            let is_ours = || !tcgetpgrp(io::stdin()).is_ok_and(|group| group != getpgrp());
            let settings =
                self.0.as_ref().filter(|_| self.0 != TerminalMode::current().0 && is_ours());
            settings.is_some_and(|it| termios::tcsetattr(io::stdin(), SetArg::TCSANOW, it).is_ok())
        }

        /// For a thread that ends the process while another may be reading keys.
        pub fn restore_for_exit(&self) {
            if self.restore() && io::stdout().is_terminal() {
                _ = write(io::stdout(), END_OF_EDITING);
            }
        }
    }

    impl Keyboard {
        /// Calls `prompt` once keys have stopped echoing, and then waits for one of `keys`.
        pub fn choose(
            &mut self,
            keys: &[u8],
            prompt: impl FnOnce() -> io::Result<()>,
        ) -> io::Result<Option<u8>> {
            let before = TerminalMode::current();
            let mut raw = TerminalMode(before.0.clone());
            if let Some(settings) = &mut raw.0 {
                settings.local_flags -= LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG;
                settings.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
                settings.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
            }
            raw.restore();
            let key = prompt().map(|()| {
                let mut key = [0];
                std::iter::from_fn(|| self.read_exact(&mut key).ok().map(|()| key[0]))
                    .find(|key| keys.contains(key))
            });
            before.restore();
            key
        }
    }

    impl Read for Keyboard {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            const PATIENCE_MS: u8 = 50;
            let stdin = io::stdin();
            while !self.interrupted.load(Ordering::SeqCst) {
                match poll(&mut [PollFd::new(stdin.as_fd(), PollFlags::POLLIN)], PATIENCE_MS) {
                    Ok(0) | Err(Errno::EINTR) => {}
                    _ => return Ok(nix::unistd::read(&stdin, buffer)?),
                }
            }
            Err(io::Error::other("interrupted"))
        }
    }
}

/// Elsewhere a key counts once Enter follows it.
#[cfg(not(unix))]
mod platform {
    use super::Keyboard;
    use std::io::{self, Read};

    pub struct TerminalMode;

    impl TerminalMode {
        pub fn current() -> TerminalMode {
            TerminalMode
        }

        pub fn restore_for_exit(&self) {}
    }

    pub fn restore_on_signals() -> io::Result<()> {
        Ok(())
    }

    impl Keyboard {
        pub fn choose(
            &mut self,
            keys: &[u8],
            prompt: impl FnOnce() -> io::Result<()>,
        ) -> io::Result<Option<u8>> {
            prompt()?;
            let mut line = String::new();
            io::stdin().read_line(&mut line)?;
            Ok(line.bytes().find(|key| keys.contains(key)))
        }
    }

    impl Read for Keyboard {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            io::stdin().read(buffer)
        }
    }
}
