//! All that an engine asks of the world around it. Nothing else in the library calls the operating
//! system for any of this.

mod files;

pub use files::{FileAccess, FileKind, FileStatus, FileSystem, OpenFile, OpenMode, SystemFiles};

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

/// An engine's clocks, files and seed, and a way to interrupt it. Each method asks the operating system
/// unless it is overridden.
///
/// The threads of [`Engine::verify`](crate::Engine::verify) share their engine's host.
///
/// ```
/// use tetralog::{Engine, Host};
///
/// struct Repeatable;
///
/// impl Host for Repeatable {
///     fn seed(&self) -> u64 {
///         7
///     }
/// }
///
/// let roll = || Engine::with_host(Repeatable).query("X is random(1 << 60)")?.next_text().unwrap();
/// assert_eq!(roll()?, roll()?);
/// # Ok::<(), tetralog::Error>(())
/// ```
pub trait Host: Send + Sync + 'static {
    /// The time since some fixed moment, which never goes back. Limits and `sleep/1` go by it.
    fn clock(&self) -> Duration {
        static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);
        ORIGIN.elapsed()
    }

    /// The time since the start of 1970.
    fn unix_time(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    /// The processor time of the calling thread, or the [`clock`](Host::clock) where none is kept.
    fn cpu_time(&self) -> Duration {
        #[cfg(any(unix, windows))]
        if let Ok(time) = cpu_time::ThreadTime::try_now() {
            return time.as_duration();
        }
        self.clock()
    }

    /// Waits for about this long, which is 10 ms at most. `sleep/1` calls it until the clock has moved on.
    fn sleep(&self, time: Duration) {
        std::thread::sleep(time);
    }

    /// Bits that cannot be guessed, for an engine's random numbers and the names of temporary files.
    fn seed(&self) -> u64 {
        RandomState::new().hash_one(0)
    }

    /// Whether to end the present query or load with [`Error::Cancelled`](crate::Error::Cancelled).
    ///
    /// This is asked up to millions of times a second, so it must be quick. Say `true` once for each
    /// interrupt: a second one stops the query's cleanup goals too.
    fn is_interrupted(&self) -> bool {
        false
    }

    /// The files that programs open and load. A sandbox never asks.
    fn files(&self) -> &dyn FileSystem {
        &SystemFiles
    }

    /// An environment variable, for `getenv/2` and the time zone. A sandbox never asks.
    fn variable(&self, name: &str) -> Option<OsString> {
        std::env::var_os(name)
    }
}

/// The host of an engine that is given none.
pub(crate) struct SystemHost;

impl Host for SystemHost {}

/// A reading of a host's clock.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Moment(Duration);

impl dyn Host {
    pub(crate) fn now(&self) -> Moment {
        Moment(self.clock())
    }

    pub(crate) fn after(&self, time: Duration) -> Moment {
        Moment(self.clock().saturating_add(time))
    }

    pub(crate) fn since(&self, moment: Moment) -> Duration {
        self.clock().saturating_sub(moment.0)
    }
}
