//! Which of the literals that the lexer accepts are ISO's too, for the flag `iso`.

use super::characters::CONTROL_ESCAPES;
use super::lexer::{Lexeme, lexer_at, next_lexeme};

/// Says what is wrong with a well-formed lexeme, given its text.
pub(super) fn objection(lexeme: &Lexeme, text: &str) -> Option<&'static str> {
    match lexeme {
        Lexeme::Number(_) => number(text),
        _ if text.starts_with(['\'', '"', '`']) => quoted(text),
        _ => None,
    }
}

/// For a text that `parse_number` accepts.
pub(crate) fn is_iso_number(text: &str) -> bool {
    let mut lexer = lexer_at(text, 0);
    while let Some(lexeme) = next_lexeme(&mut lexer) {
        if objection(&lexeme, lexer.slice()).is_some() {
            return false;
        }
    }
    true
}

/// The length of the digits before an exponent or the quote of a radix, neither of which ISO lets
/// follow an integer.
pub(super) fn integer_part(lexeme: &str) -> Option<usize> {
    let length = lexeme.find(|c: char| !c.is_ascii_digit())?;
    let is_cut = lexeme[length..].starts_with(['e', '\'']) && !lexeme.starts_with("0'");
    (length > 0 && is_cut).then_some(length)
}

fn number(text: &str) -> Option<&'static str> {
    if let Some(character) = text.strip_prefix("0'") {
        return quoted(character);
    }
    let is_decimal = !text.contains(['x', 'o', 'b']);
    let lacks_fraction = is_decimal && text.contains(['e', 'E']) && !text.contains('.');
    (lacks_fraction || text.contains(['_', '\'', 'I'])).then_some("ISO has no such form of number")
}

fn quoted(text: &str) -> Option<&'static str> {
    let mut rest = text;
    while let Some(at) = rest.find(|c: char| c == '\\' || c.is_control()) {
        let Some(sequel) = rest[at..].strip_prefix('\\') else {
            return Some("ISO needs an escape for a tab, a line break or a control character");
        };
        let Some(after) = after_escape(sequel) else { return Some("ISO has no such escape") };
        rest = after;
    }
    None
}

/// What is left of the text after a backslash, once its escape is taken.
fn after_escape(sequel: &str) -> Option<&str> {
    let is_single = |c| "\\'\"`\n\r".contains(c) || CONTROL_ESCAPES.iter().any(|it| it.0 == c);
    let (digits, radix) = match sequel.strip_prefix('x') {
        Some(digits) => (digits, 16),
        None if sequel.starts_with(|c: char| c.is_digit(8)) => (sequel, 8),
        None => return sequel.strip_prefix("\r\n").or_else(|| sequel.strip_prefix(is_single)),
    };
    digits.trim_start_matches(|c: char| c.is_digit(radix)).strip_prefix('\\')
}
