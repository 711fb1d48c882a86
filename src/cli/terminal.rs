//! What is needed of a terminal beyond line editing: colour, and single keys.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use platform::Mode;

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
    use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices, Termios};
    use std::io::{self, Read};
    use std::os::fd::AsFd;
    use std::sync::atomic::Ordering;

    /// The settings of standard input, if it is a terminal.
    pub struct Mode(Option<Termios>);

    impl Mode {
        pub fn current() -> Mode {
            Mode(termios::tcgetattr(io::stdin()).ok())
        }

        pub fn restore(&self) {
            // A background job is stopped if it sets them, even to what they are.
            if let Some(settings) = self.0.as_ref().filter(|_| self.0 != Mode::current().0) {
                _ = termios::tcsetattr(io::stdin(), SetArg::TCSANOW, settings);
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
            let before = Mode::current();
            let mut raw = Mode(before.0.clone());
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

    pub struct Mode;

    impl Mode {
        pub fn current() -> Mode {
            Mode
        }

        pub fn restore(&self) {}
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
