//! Text that is padded out to column stops.

use crate::builtins::io::output::StreamPosition;
use crate::machine::Thrown;

pub(super) struct Columns {
    pub text: String,
    /// The most bytes that the text may take.
    limit: usize,
    progress: StreamPosition,
    /// The column of the last stop on this line.
    last_stop: usize,
    /// Where padding may go since the last stop, and with what.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub fn new(column: usize, limit: usize) -> Columns {
        let progress = StreamPosition { column, ..StreamPosition::default() };
        Columns { text: String::new(), limit, progress, last_stop: 0, fills: Vec::new() }
    }

    pub fn column(&self) -> usize {
        self.progress.column
    }

    pub fn last_stop(&self) -> usize {
        self.last_stop
    }

    pub fn check_room(&self, bytes: usize) -> Result<(), Thrown> {
        let fits = self.text.len().saturating_add(bytes) <= self.limit;
        if fits { Ok(()) } else { Err(Thrown::out_of_memory()) }
    }

    pub fn push(&mut self, text: &str) -> Result<(), Thrown> {
        self.check_room(text.len())?;
        self.text.push_str(text);
        self.progress.advance(text.len(), text.as_bytes());
        if text.contains('\n') {
            self.last_stop = 0;
            self.fills.clear();
        }
        Ok(())
    }

    pub fn fill_here(&mut self, fill: char) {
        self.fills.push((self.text.len(), fill));
    }

    /// Shares the padding evenly between the fills, the later ones getting what is left over.
    pub fn stop_at(&mut self, column: usize) -> Result<(), Thrown> {
        let padding = column.saturating_sub(self.column());
        self.check_room(padding)?;
        if self.fills.is_empty() {
            self.fill_here(' ');
        }
        let count = self.fills.len();
        for (rank, (at, fill)) in self.fills.drain(..).rev().enumerate() {
            let width = padding / count + usize::from(rank < padding % count);
            self.text.insert_str(at, &fill.to_string().repeat(width));
        }
        self.progress.column += padding;
        self.last_stop = self.column();
        Ok(())
    }
}
