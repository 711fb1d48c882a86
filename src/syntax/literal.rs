//! The values of numbers and of quoted text.
//!
//! Each function takes the whole text and the offset at which its literal starts, and gives the
//! value with the offset at which reading goes on, whether or not the literal is well formed.

use super::SyntaxError;
use super::characters::{CONTROL_ESCAPES, is_curly_quote, is_layout, prefix_length};
use crate::term::Number;
use dashu_int::IBig;
use std::borrow::Cow;

pub(super) type Scanned<T> = (Result<T, SyntaxError>, usize);

/// As SWI-Prolog spells it, since `inf` is an atom.
pub(super) const INFINITY: &str = "1.0Inf";

pub(super) fn number(text: &str, start: usize) -> Scanned<Number> {
    if text[start..].starts_with(INFINITY) {
        return (Ok(Number::Float(f64::INFINITY)), start + INFINITY.len());
    }
    let whole_end = digits_end(text, start, 10);
    let (whole, rest) = (&text[start..whole_end], &text[whole_end..]);
    let radix = match (whole, rest.bytes().next()) {
        ("0", Some(b'\'')) => {
            return character_code(text, whole_end + 1).unwrap_or((Ok(Number::Int(0)), whole_end));
        }
        ("0", Some(b'x')) => Some(16),
        ("0", Some(b'o')) => Some(8),
        ("0", Some(b'b')) => Some(2),
        (_, Some(b'\'')) => whole.parse().ok().filter(|radix| (2..=36).contains(radix)),
        _ => None,
    };
    if let Some(radix) = radix {
        let end = digits_end(text, whole_end + 1, radix);
        if end > whole_end + 1 {
            return (Ok(integer(&text[whole_end + 1..end], radix)), end);
        }
    }
    let fraction_end = digits_after(text, whole_end, &["."]);
    let end = digits_after(text, fraction_end, &["e", "e+", "e-", "E", "E+", "E-"]);
    if end == whole_end {
        return (Ok(integer(whole, 10)), end);
    }
    let value = text[start..end].replace('_', "").parse().ok().filter(|x: &f64| x.is_finite());
    let too_large = || SyntaxError::new("this number is too large for a float", start..end);
    (value.map(Number::Float).ok_or_else(too_large), end)
}

pub(super) fn negate(number: Number) -> Number {
    match number {
        Number::Int(value) => {
            value.checked_neg().map_or_else(|| (-IBig::from(value)).into(), Number::Int)
        }
        Number::Big(value) => (-value).into(),
        Number::Float(value) => Number::Float(-value),
    }
}

/// The end of a run of digits, which single underscores may divide into groups.
fn digits_end(text: &str, start: usize, radix: u32) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let mut end = start;
    while is_digit(end) || end > start && bytes.get(end) == Some(&b'_') && is_digit(end + 1) {
        end += 1;
    }
    end
}

/// The end of the digits that follow one of the marks, or `start` if there are none.
#[inline]
fn digits_after(text: &str, start: usize, marks: &[&str]) -> usize {
    let mut ends = marks.iter().filter(|mark| text[start..].starts_with(**mark)).map(|mark| {
        let first = start + mark.len();
        (first, digits_end(text, first, 10))
    });
    ends.find(|(first, end)| end > first).map_or(start, |(_, end)| end)
}

fn integer(digits: &str, radix: u32) -> Number {
    i64::from_str_radix(digits, radix).map_or_else(
        |_| IBig::from_str_radix(digits, radix).unwrap_or_default().into(),
        Number::Int,
    )
}

/// What follows `0'`. Gives nothing where the quote can only open an atom.
fn character_code(text: &str, start: usize) -> Option<Scanned<Number>> {
    let (character, end) = match text[start..].chars().next()? {
        '\'' if text[start..].starts_with("''") => (Ok('\''), start + 2),
        '\'' | '\n' | '\r' | '\t' => return None,
        '\\' => {
            let (character, end) = escape(text, start);
            (character.transpose()?, end)
        }
        other => (Ok(other), start + other.len_utf8()),
    };
    Some((character.map(|character| Number::Int(u32::from(character).into())), end))
}

pub(super) fn quoted(text: &str, start: usize) -> Scanned<Cow<'_, str>> {
    let bytes = text.as_bytes();
    let quote = bytes[start];
    let mut value = Ok(String::new());
    let (mut at, mut is_closed) = (start + 1, false);
    loop {
        let is_special = |&byte: &u8| byte == quote || matches!(byte, b'\\' | b'\n' | b'\r');
        let Some(length) = bytes[at..].iter().position(is_special) else {
            let message = "the text ends before this quote is closed";
            return (Err(SyntaxError::incomplete(message, start..start + 1)), text.len());
        };
        let (plain, stop) = (&text[at..at + length], at + length);
        let (character, next) = match bytes[stop] {
            b'\\' => escape(text, stop),
            b'\n' | b'\r' if quote != b'\'' && (is_closed || !ends_goal(plain)) => {
                (Ok(Some('\n')), line_break_end(text, stop))
            }
            b'\n' | b'\r' if quote != b'\'' && closes_argument(&bytes[stop..], quote) => {
                is_closed = true;
                (Ok(Some('\n')), line_break_end(text, stop))
            }
            b'\n' | b'\r' => return (Err(unclosed(text, start, stop)), start + 1),
            _ if bytes.get(stop + 1) == Some(&quote) => (Ok(Some(quote.into())), stop + 2),
            _ if at == start + 1 => return (Ok(plain.into()), stop + 1),
            _ => return (value.map(|value| (value + plain).into()), stop + 1),
        };
        value = value.and_then(|mut value| {
            value.push_str(plain);
            value.extend(character?);
            Ok(value)
        });
        at = next;
    }
}

/// Text may span lines, but a line that ends like a goal suggests that it was left open,
fn ends_goal(line: &str) -> bool {
    line.ends_with(").") || line.ends_with("),")
}

/// unless the next quote is followed by what ends an argument or a clause.
fn closes_argument(mut rest: &[u8], quote: u8) -> bool {
    loop {
        rest = match rest {
            [b'\\', _, after @ ..] => after,
            [first, second, after @ ..] if [*first, *second] == [quote; 2] => after,
            [first, after @ ..] if *first == quote => {
                return after.trim_ascii_start().first().is_some_and(|it| b",.)]".contains(it));
            }
            [_, after @ ..] => after,
            [] => return false,
        };
    }
}

fn unclosed(text: &str, start: usize, line_end: usize) -> SyntaxError {
    let message = if text[start..line_end].contains(is_curly_quote) {
        "this quote is not closed on its line, where a curly quote stands for a straight one"
    } else {
        "this quote is not closed on its line"
    };
    SyntaxError::new(message, start..start + 1)
}

fn line_break_end(text: &str, start: usize) -> usize {
    start + if text[start..].starts_with("\r\n") { 2 } else { 1 }
}

/// The character, if any, that a backslash and its sequel stand for.
fn escape(text: &str, start: usize) -> Scanned<Option<char>> {
    let Some(letter) = text[start + 1..].chars().next() else { return (Ok(None), text.len()) };
    let after = start + 1 + letter.len_utf8();
    let character = match letter {
        '\n' | '\r' => return (Ok(None), line_break_end(text, start + 1)),
        'c' => return (Ok(None), after + prefix_length(&text[after..], is_layout)),
        '0'..='7' => return numeric_escape(text, start, start + 1, 8, None),
        'x' => return numeric_escape(text, start, after, 16, None),
        'u' => return numeric_escape(text, start, after, 16, Some(4)),
        'U' => return numeric_escape(text, start, after, 16, Some(8)),
        '\\' | '\'' | '"' | '`' => Some(letter),
        'e' => Some('\x1b'),
        's' => Some(' '),
        _ => CONTROL_ESCAPES.iter().find(|escape| escape.0 == letter).map(|escape| escape.1),
    };
    let unknown = || {
        let message =
            format!("`\\{letter}` is not an escape; a backslash itself is written `\\\\`");
        SyntaxError::new(message, start..after)
    };
    (character.map(Some).ok_or_else(unknown), after)
}

/// A character given by its code, in `width` digits or else up to an optional backslash.
fn numeric_escape(
    text: &str,
    start: usize,
    first: usize,
    radix: u32,
    width: Option<usize>,
) -> Scanned<Option<char>> {
    let digits = text[first..].chars().take(width.unwrap_or(usize::MAX));
    let count = digits.take_while(|c| c.is_digit(radix)).count();
    let is_closed = width.is_none() && text[first + count..].starts_with('\\');
    let end = first + count + usize::from(is_closed);
    let code = u32::from_str_radix(&text[first..first + count], radix).ok();
    let character = code.and_then(char::from_u32).filter(|_| width.is_none_or(|n| n == count));
    let invalid = || SyntaxError::new("this escape is not the code of a character", start..end);
    (character.map(Some).ok_or_else(invalid), end)
}
