//! The source of all generated instances.

/// A linear congruential generator, so that no upgrade of a crate can change the instances.
pub struct Random(pub u64);

impl Random {
    /// A number from 1 to `high`.
    pub fn up_to(&mut self, high: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % high + 1
    }

    /// A number from `low` to `high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.up_to((high - low + 1) as usize) as i64 - 1
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<_> = items.into_iter().collect();
        for length in (2..=items.len()).rev() {
            items.swap(length - 1, self.up_to(length) - 1);
        }
        items
    }

    /// Different numbers from 1 to `high`, in ascending order.
    pub fn distinct<const N: usize>(&mut self, high: usize) -> [usize; N] {
        loop {
            let mut numbers = [(); N].map(|()| self.up_to(high));
            numbers.sort_unstable();
            if numbers.is_sorted_by(|a, b| a < b) {
                return numbers;
            }
        }
    }
}
