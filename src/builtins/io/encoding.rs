//! How a text stream's characters are spelt in bytes.

use encoding_rs::WINDOWS_1252;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum TextEncoding {
    #[default]
    Utf8,
    Latin1,
    Utf16Le,
    Utf16Be,
}

/// A character of the input.
#[derive(Clone, Copy)]
pub(super) struct Decoded {
    pub character: char,
    /// In bytes.
    pub length: usize,
    /// Whether the bytes spell no character, so that this is only a guess.
    pub is_guess: bool,
}

impl TextEncoding {
    /// As in SWI-Prolog. The first of each is the one that is reported.
    pub const NAMES: &[(&str, TextEncoding)] = &[
        ("utf8", TextEncoding::Utf8),
        ("iso_latin_1", TextEncoding::Latin1),
        ("octet", TextEncoding::Latin1),
        ("utf16le", TextEncoding::Utf16Le),
        ("unicode_le", TextEncoding::Utf16Le),
        ("utf16be", TextEncoding::Utf16Be),
        ("unicode_be", TextEncoding::Utf16Be),
    ];

    /// Those that have a byte-order mark.
    pub const MARKED: [TextEncoding; 3] =
        [TextEncoding::Utf8, TextEncoding::Utf16Le, TextEncoding::Utf16Be];

    pub fn mark(self) -> &'static [u8] {
        match self {
            TextEncoding::Utf8 => b"\xef\xbb\xbf",
            TextEncoding::Latin1 => b"",
            TextEncoding::Utf16Le => b"\xff\xfe",
            TextEncoding::Utf16Be => b"\xfe\xff",
        }
    }

    /// For messages.
    pub fn title(self) -> &'static str {
        match self {
            TextEncoding::Utf8 => "UTF-8",
            TextEncoding::Latin1 => "Latin-1",
            TextEncoding::Utf16Le | TextEncoding::Utf16Be => "UTF-16",
        }
    }

    /// Gives the first character that it cannot spell, if there is one.
    pub fn encode(self, text: &str) -> Result<Cow<'_, [u8]>, char> {
        Ok(match self {
            TextEncoding::Utf8 => text.as_bytes().into(),
            TextEncoding::Latin1 => {
                text.chars().map(|c| u8::try_from(c).map_err(|_| c)).collect::<Result<_, _>>()?
            }
            TextEncoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            TextEncoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        })
    }

    /// The first character. Gives nothing if the bytes stop short of its end.
    #[inline]
    pub fn decode(self, bytes: &[u8]) -> Option<Decoded> {
        let first = *bytes.first()?;
        let character = match self {
            TextEncoding::Utf8 if !first.is_ascii() => {
                let head = &bytes[..bytes.len().min(4)];
                match head.utf8_chunks().next()?.valid().chars().next() {
                    None if str::from_utf8(head).is_err_and(|it| it.error_len().is_none()) => {
                        return None;
                    }
                    valid => valid.map(|c| (c, c.len_utf8())),
                }
            }
            TextEncoding::Utf8 | TextEncoding::Latin1 => Some((first.into(), 1)),
            TextEncoding::Utf16Le | TextEncoding::Utf16Be => {
                let unit = self.unit(bytes, 0)?;
                let is_leading = (0xd800..0xdc00).contains(&unit);
                let units = [unit, if is_leading { self.unit(bytes, 2)? } else { 0 }];
                char::decode_utf16(units).next()?.ok().map(|c| (c, 2 * c.len_utf16()))
            }
        };
        Some(match character {
            Some((character, length)) => Decoded { character, length, is_guess: false },
            None => self.guess(bytes),
        })
    }

    fn unit(self, bytes: &[u8], offset: usize) -> Option<u16> {
        let read =
            if self == TextEncoding::Utf16Le { u16::from_le_bytes } else { u16::from_be_bytes };
        Some(read(*bytes.get(offset..)?.first_chunk()?))
    }

    /// What to read for bytes that begin no character. There must be at least one.
    pub fn guess(self, bytes: &[u8]) -> Decoded {
        let (character, length) = match self {
            TextEncoding::Utf16Le | TextEncoding::Utf16Be => (None, bytes.len().min(2)),
            _ => (WINDOWS_1252.decode_without_bom_handling(&bytes[..1]).0.chars().next(), 1),
        };
        let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
        Decoded { character, length, is_guess: true }
    }

    /// What `guess` does, for messages.
    pub fn guessed_as(self) -> &'static str {
        if self == TextEncoding::Utf8 { "Windows-1252" } else { "U+FFFD" }
    }
}
