//! The classes of characters, on which the lexer and the writer must agree.

pub(super) fn is_layout(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase() && unicode_ident::is_xid_start(c)
}

pub(super) fn starts_name(c: char) -> bool {
    unicode_ident::is_xid_start(c) && !c.is_uppercase()
}

pub(super) fn is_alphanumeric(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

pub(super) fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        return "+-*/\\^<>=~:.?@#&$".contains(c);
    }
    let is_reserved = is_curly_quote(c) || abbreviation(c).is_some() || c == '\u{fffd}';
    !(is_alphanumeric(c) || is_layout(c) || c.is_control() || is_reserved)
}

/// Whether a terminal would obey it, or show nothing for it. Joiners are part of ordinary words.
pub(super) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c,
            '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2061}'..='\u{206f}' | '\u{fff9}'..='\u{fffb}' | '\u{e0001}'..='\u{e007f}'
            // These stand for the bytes of a file's name that are not UTF-8.
            | '\u{10ff80}'..)
}

pub(super) fn is_curly_quote(c: char) -> bool {
    ('\u{2018}'..='\u{201f}').contains(&c)
}

/// The atom that a mathematical sign is read as.
pub(super) fn abbreviation(c: char) -> Option<&'static str> {
    match c {
        '≠' => Some("neq"),
        '∈' => Some("in"),
        '∉' => Some("nin"),
        '∅' => Some("{}"),
        _ => None,
    }
}

/// The length in bytes of the longest prefix whose characters are all in a class.
pub(super) fn prefix_length(text: &str, class: impl Fn(char) -> bool) -> usize {
    text.find(|c| !class(c)).unwrap_or(text.len())
}

/// The letters that follow a backslash in ISO's escapes, each with the character it stands for.
pub(super) const CONTROL_ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
];
