//! A heap of propositions, by how much part they have had in recent conflicts.

const ABSENT: u32 = u32::MAX;
/// Each conflict counts this much more than the one before.
const GROWTH: f64 = 1.0 / 0.95;
const TOO_HIGH: f64 = 1e100;

#[derive(Default)]
pub(super) struct Activities {
    scores: Vec<f64>,
    heap: Vec<u32>,
    positions: Vec<u32>,
    /// Less 1, so that it can start at 0.
    increment: f64,
}

impl Activities {
    pub fn add_proposition(&mut self) {
        self.scores.push(0.0);
        self.positions.push(ABSENT);
    }

    pub fn bump(&mut self, proposition: usize) {
        self.scores[proposition] += self.increment + 1.0;
        match self.positions[proposition] {
            ABSENT => {}
            position => self.rise(position as usize, proposition as u32),
        }
    }

    pub fn end_conflict(&mut self) {
        self.increment = (self.increment + 1.0) * GROWTH - 1.0;
        if self.increment > TOO_HIGH {
            self.scores.iter_mut().for_each(|score| *score /= self.increment);
            self.increment = 0.0;
        }
    }

    /// Makes it a candidate, if it has had any part.
    #[inline]
    pub fn offer(&mut self, proposition: usize) {
        if self.positions[proposition] == ABSENT && self.scores[proposition] > 0.0 {
            self.heap.push(0);
            self.rise(self.heap.len() - 1, proposition as u32);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if !self.heap.is_empty() {
            let mut position = 0;
            while let Some(&left) = self.heap.get(2 * position + 1) {
                let is_right =
                    self.heap.get(2 * position + 2).is_some_and(|&it| self.is_above(it, left));
                let child = 2 * position + 1 + usize::from(is_right);
                if !self.is_above(self.heap[child], last) {
                    break;
                }
                self.place(position, self.heap[child]);
                position = child;
            }
            self.place(position, last);
        }
        self.positions[top as usize] = ABSENT;
        Some(top as usize)
    }

    fn rise(&mut self, mut position: usize, proposition: u32) {
        while position > 0 && self.is_above(proposition, self.heap[(position - 1) / 2]) {
            self.place(position, self.heap[(position - 1) / 2]);
            position = (position - 1) / 2;
        }
        self.place(position, proposition);
    }

    #[inline]
    fn is_above(&self, a: u32, b: u32) -> bool {
        self.scores[a as usize] > self.scores[b as usize]
    }

    #[inline]
    fn place(&mut self, position: usize, proposition: u32) {
        self.heap[position] = proposition;
        self.positions[proposition as usize] = position as u32;
    }
}
