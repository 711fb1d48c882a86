//! How atoms, strings and numbers are spelt so that they read back.

use super::characters::{
    CONTROL_ESCAPES, is_alphanumeric, is_hidden, is_layout, is_symbol, starts_name,
};
use super::literal::INFINITY;
use crate::term::{Heap, Number};
use std::borrow::Cow;

/// An atom's text, in quotes if it needs them.
pub(crate) fn quote_atom(text: &str) -> Cow<'_, str> {
    let is_word = text.starts_with(starts_name) && text.chars().all(is_alphanumeric);
    let is_symbols = !matches!(text, "" | ".")
        && !text.starts_with("/*")
        && text.chars().all(|c| is_symbol(c) && !is_hidden(c));
    if is_word || is_symbols || matches!(text, "[]" | "{}" | "!" | ";") {
        text.into()
    } else {
        quote(text, '\'').into()
    }
}

pub(super) fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for c in text.chars() {
        if c == mark || c == '\\' {
            quoted.extend(['\\', c]);
        } else if is_hidden(c) || c != ' ' && is_layout(c) {
            quoted += &escape(c);
        } else {
            quoted.push(c);
        }
    }
    quoted.push(mark);
    quoted
}

fn escape(c: char) -> String {
    match CONTROL_ESCAPES.iter().find(|escape| escape.1 == c) {
        Some((letter, _)) => format!("\\{letter}"),
        None if c.is_ascii() => format!("\\{:o}\\", u32::from(c)),
        None => format!("\\x{:x}\\", u32::from(c)),
    }
}

/// A text that is safe to show: each character that a terminal would obey or hide is replaced by its
/// Prolog escape, except those in `kept`.
///
/// ```
/// assert_eq!(tetralog::printable("\x1b[31m\u{202e}\t\n", &['\n']), "\\33\\[31m\\x202e\\\\t\n");
/// ```
pub fn printable<'t>(text: &'t str, kept: &[char]) -> Cow<'t, str> {
    let is_escaped = |c| is_hidden(c) && !kept.contains(&c);
    match text.contains(is_escaped) {
        true => text.chars().map(|c| if is_escaped(c) { escape(c) } else { c.into() }).collect(),
        false => text.into(),
    }
}

pub(crate) fn format_number(number: &Number) -> String {
    match number {
        Number::Int(value) => value.to_string(),
        Number::Big(value) => value.to_string(),
        Number::Float(value) => format_float(*value),
    }
}

/// `format_number`, with the sign that SWI-Prolog gives every exponent if the heap follows it.
pub(crate) fn spell_number(heap: &Heap, number: &Number) -> String {
    let text = format_number(number);
    if heap.follows_swi() && !text.contains("e-") { text.replace('e', "e+") } else { text }
}

/// The fewest digits that read back as the same float, always with a fraction.
fn format_float(value: f64) -> String {
    if value.is_infinite() {
        return if value < 0.0 { format!("-{INFINITY}") } else { INFINITY.into() };
    }
    let is_plain = value == 0.0 || (1e-4..1e15).contains(&value.abs());
    let mut text = if is_plain { value.to_string() } else { format!("{value:e}") };
    if !text.contains('.') {
        text.insert_str(text.find('e').unwrap_or(text.len()), ".0");
    }
    text
}

/// The variable that `'$VAR'(number)` stands for.
pub(super) fn numbered_variable(number: u64) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    if number < 26 { letter.into() } else { format!("{letter}{}", number / 26) }
}

/// Whether two tokens would be read differently with nothing between them.
pub(super) fn would_join(last: char, first: char) -> bool {
    is_alphanumeric(last) && is_alphanumeric(first)
        || is_symbol(last) && is_symbol(first)
        || first == '\'' && (last == '\'' || last.is_ascii_digit())
}
