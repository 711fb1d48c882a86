//! Numbers and strings: the atomic terms that need more than one cell.
//!
//! Their bytes are stored seven to a cell, as small integers, so that every cell on the heap has a
//! tag and neither copying nor collecting needs a special case.

use super::cell::Boxed;
use super::{Cell, Functor, Heap, Tag};
use dashu_int::IBig;
use std::cmp::Ordering;

const DIGIT_BYTES: usize = 7;

/// The value of a numeric term.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Int(i64),
    /// Always outside the range of `i64`; `Number::from` sees to that.
    Big(IBig),
    Float(f64),
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or(Number::Big(value), Number::Int)
    }
}

impl Number {
    /// Compares by value, exactly.
    pub fn compare(&self, other: &Number) -> Ordering {
        use Number::{Big, Float, Int};
        match (self, other) {
            (Int(a), Int(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Int(_)) => a.cmp(&IBig::ZERO),
            (Float(a), Float(b)) => a.partial_cmp(b).unwrap_or(Ordering::Equal),
            (Int(_), Big(_)) | (Float(_), _) => other.compare(self).reverse(),
            (Int(small), Float(_)) if small.unsigned_abs() < 1 << 53 => {
                Float(*small as f64).compare(other)
            }
            // A float that could equal so large an integer has no fraction.
            (_, Float(b)) => match IBig::try_from(b.trunc()) {
                Ok(whole) => self.compare(&whole.into()),
                Err(_) => 0.0.partial_cmp(b).unwrap_or(Ordering::Equal),
            },
        }
    }
}

impl Heap {
    /// The most bytes that a string or an integer can take.
    pub const MAX_BOXED_BYTES: usize = Functor::MAX_ARITY * DIGIT_BYTES;

    #[inline]
    pub fn integer(&mut self, value: i64) -> Cell {
        Cell::try_int(value).unwrap_or_else(|| self.wide(value.into()))
    }

    /// Every integer of up to 128 bits is stored at that width, which needs no allocation.
    fn wide(&mut self, value: i128) -> Cell {
        self.boxed(Boxed::Big, &value.to_le_bytes())
    }

    #[inline]
    pub fn float(&mut self, value: f64) -> Cell {
        let bits = value.to_bits();
        let term = Cell::pointer(Tag::Boxed, self.height()).ground_if(true);
        let header = Cell::boxed_header(Boxed::Float, 1, (bits >> 32) as u32);
        self.cells.extend_from_slice(&[header, Cell::int(i64::from(bits as u32))]);
        term
    }

    pub fn number(&mut self, value: &Number) -> Cell {
        match value {
            Number::Int(value) => self.integer(*value),
            Number::Big(value) => match i128::try_from(value) {
                Ok(value) => self.wide(value),
                Err(_) => self.boxed(Boxed::Big, &value.to_le_bytes()),
            },
            Number::Float(value) => self.float(*value),
        }
    }

    /// The text must be at most `MAX_BOXED_BYTES` long.
    pub fn string(&mut self, text: &str) -> Cell {
        self.boxed(Boxed::String, text.as_bytes())
    }

    fn boxed(&mut self, kind: Boxed, bytes: &[u8]) -> Cell {
        let term = Cell::pointer(Tag::Boxed, self.height()).ground_if(true);
        // Reading a whole word and dropping a byte is far quicker than reading seven bytes.
        let digit = |index: usize| {
            let rest = &bytes[index * DIGIT_BYTES..];
            Cell::int(match rest.first_chunk() {
                Some(&word) => i64::from_le_bytes(word) & ((1 << (8 * DIGIT_BYTES)) - 1),
                None => rest.iter().rfold(0, |digit, &byte| digit << 8 | i64::from(byte)),
            })
        };
        let count = bytes.len().div_ceil(DIGIT_BYTES);
        self.push(Cell::boxed_header(kind, count, bytes.len() as u32));
        self.cells.extend((0..count).map(digit));
        term
    }

    #[inline]
    pub fn as_number(&self, term: Cell) -> Option<Number> {
        let term = self.deref(term);
        if let Some(value) = term.as_int() {
            return Some(Number::Int(value));
        }
        match self.boxed_kind(term)? {
            Boxed::Float => self.as_float(term).map(Number::Float),
            Boxed::Big => Some(match *self.boxed_cells(term) {
                [header, low, middle, high] if header.address() == size_of::<i128>() => {
                    let append = |value: i128, digit: Cell| {
                        value << (8 * DIGIT_BYTES) | i128::from(digit.as_digit())
                    };
                    IBig::from([high, middle, low].into_iter().fold(0, append)).into()
                }
                _ => IBig::from_le_bytes(&self.boxed_bytes(term)).into(),
            }),
            Boxed::String => None,
        }
    }

    /// The value of a dereferenced float.
    #[inline(always)]
    pub fn as_float(&self, term: Cell) -> Option<f64> {
        (self.boxed_kind(term)? == Boxed::Float).then(|| {
            let [high, low] = self.words(term.address());
            f64::from_bits((high.address() as u64) << 32 | low.as_digit())
        })
    }

    pub fn as_string(&self, term: Cell) -> Option<String> {
        let term = self.deref(term);
        self.is_string(term).then(|| String::from_utf8(self.boxed_bytes(term)).unwrap_or_default())
    }

    pub fn is_integer(&self, term: Cell) -> bool {
        let term = self.deref(term);
        term.is(Tag::Int) || self.boxed_kind(term) == Some(Boxed::Big)
    }

    pub fn is_float(&self, term: Cell) -> bool {
        self.boxed_kind(self.deref(term)) == Some(Boxed::Float)
    }

    #[inline]
    pub(super) fn boxed_kind(&self, term: Cell) -> Option<Boxed> {
        (term.is(Tag::Boxed)).then(|| self.word(term.address()).boxed_kind())
    }

    /// The header and digits of a boxed term. Two such terms are equal exactly when these are.
    pub fn boxed_cells(&self, term: Cell) -> &[Cell] {
        let address = term.address();
        &self.cells[address..=address + self.word(address).arity()]
    }

    fn boxed_bytes(&self, term: Cell) -> Vec<u8> {
        let cells = self.boxed_cells(term);
        let mut bytes = vec![0; cells.len() * DIGIT_BYTES];
        for (index, digit) in cells[1..].iter().enumerate() {
            bytes[index * DIGIT_BYTES..][..8].copy_from_slice(&digit.as_digit().to_le_bytes());
        }
        bytes.truncate(cells[0].address());
        bytes
    }
}
