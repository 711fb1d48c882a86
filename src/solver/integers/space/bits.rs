//! Bit sets in slices of words.

/// The first position from `from` on whose bit has this value. There must be one.
#[inline]
pub(super) fn first_from(words: &[u64], from: usize, value: bool) -> usize {
    let flip = if value { 0 } else { u64::MAX };
    let mut index = from / 64;
    let mut word = (words[index] ^ flip) & u64::MAX << (from % 64);
    while word == 0 {
        index += 1;
        word = words[index] ^ flip;
    }
    index * 64 + word.trailing_zeros() as usize
}

/// The last position up to `to` whose bit is set. There must be one.
#[inline]
pub(super) fn last_to(words: &[u64], to: usize) -> usize {
    let mut index = to / 64;
    let mut word = words[index] & u64::MAX >> (63 - to % 64);
    while word == 0 {
        index -= 1;
        word = words[index];
    }
    index * 64 + 63 - word.leading_zeros() as usize
}

/// The bits that are set from one position to another, both included.
#[inline]
pub(super) fn count(words: &[u64], from: usize, to: usize) -> u32 {
    let (first, last) = (from / 64, to / 64);
    let (low, high) = (u64::MAX << (from % 64), u64::MAX >> (63 - to % 64));
    if first == last {
        return (words[first] & low & high).count_ones();
    }
    let inner: u32 = words[first + 1..last].iter().map(|word| word.count_ones()).sum();
    (words[first] & low).count_ones() + inner + (words[last] & high).count_ones()
}

#[inline]
pub(super) fn is_set(words: &[u64], position: usize) -> bool {
    words[position / 64] >> (position % 64) & 1 != 0
}
