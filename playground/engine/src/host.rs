//! What the engine needs from the worker. `src/worker/host.ts` has the other side.

use std::io::{self, Write};
use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

// The key of `imports` in package.json.
#[wasm_bindgen(raw_module = "#host")]
extern "C" {
    fn now() -> f64;
    #[wasm_bindgen(js_name = unixTime)]
    fn unix_time() -> f64;
    fn random() -> f64;
    fn sleep(milliseconds: f64);
    fn poll();
    fn write(bytes: &[u8]);
    pub fn report(diagnostic: &str);
    pub fn progress(done: usize, total: usize);
    pub fn panicked(message: &str);
}

pub struct Worker;

fn from_milliseconds(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default()
}

impl tetralog::Host for Worker {
    fn clock(&self) -> Duration {
        from_milliseconds(now())
    }

    fn unix_time(&self) -> Duration {
        from_milliseconds(unix_time())
    }

    fn sleep(&self, time: Duration) {
        sleep(time.as_secs_f64() * 1000.0);
    }

    fn seed(&self) -> u64 {
        random().to_bits()
    }

    /// No message reaches a busy worker, so the page interrupts by ending it. But this is the
    /// worker's one chance to send the output that it has gathered.
    fn is_interrupted(&self) -> bool {
        poll();
        false
    }
}

impl Write for Worker {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
