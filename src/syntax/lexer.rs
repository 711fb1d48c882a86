//! Text to lexemes. A lexical error is a lexeme too, so that reading goes on after it.

use super::SyntaxError;
use super::characters::{self, is_alphanumeric, is_layout, is_symbol, prefix_length};
use super::literal::{self, Scanned};
use super::tokens::Token;
use crate::term::{Kind, Number};
use logos::Logos;
use std::borrow::Cow;
use std::ops::Range;

pub(super) type Lexer<'t> = logos::Lexer<'t, Lexeme<'t>>;

/// The patterns cover ASCII. Their callbacks take in the rest of Unicode, whose tables would make
/// the automaton very large.
#[derive(Logos)]
pub(super) enum Lexeme<'t> {
    #[regex(r"[ \t\n\r\x0b\x0c]+")]
    #[token("%", line_comment)]
    #[token("/*", block_comment)]
    Layout,

    #[regex("[a-z][a-zA-Z0-9_]*", |lexer| Cow::from(extend(lexer, is_alphanumeric)))]
    #[regex("[!;]", |lexer| Cow::from(lexer.slice()))]
    Name(Cow<'t, str>),

    #[regex("[A-Z_][a-zA-Z0-9_]*", |lexer| extend(lexer, is_alphanumeric))]
    Variable(&'t str),

    #[token("(", |_| Token::Open)]
    #[token(")", |_| Token::Close)]
    #[token("[", |_| Token::OpenList)]
    #[token("clist[", |_| Token::OpenCList)]
    #[token("]", |_| Token::CloseList)]
    #[token("{", |_| Token::OpenBrace)]
    #[token("set{", |_| Token::OpenUnordered(Kind::Set))]
    #[token("bag{", |_| Token::OpenUnordered(Kind::Bag))]
    #[token("}", |_| Token::CloseBrace)]
    #[token(",", |_| Token::Comma)]
    #[token("|", |_| Token::Bar)]
    Punctuation(Token),

    /// A character that starts no token. These callbacks say themselves which lexeme they found.
    #[regex(r"[-+*/\\^<>=~:.?@#&$]", symbols)]
    #[regex("[0-9]", |lexer| scan(lexer, literal::number, Lexeme::Number))]
    #[token("'", |lexer| scan(lexer, literal::quoted, Lexeme::Name))]
    #[token("\"", |lexer| scan(lexer, literal::quoted, Lexeme::DoubleQuoted))]
    #[token("`", |lexer| scan(lexer, literal::quoted, Lexeme::BackQuoted))]
    #[regex(r"[^\t-\r -~]", unusual)]
    Other,

    Number(Number),
    DoubleQuoted(Cow<'t, str>),
    BackQuoted(Cow<'t, str>),
    Error(Box<SyntaxError>),
}

/// A lexer that starts at a byte offset.
pub(super) fn lexer_at(text: &str, offset: usize) -> Lexer<'_> {
    let mut lexer = Lexeme::lexer(text);
    lexer.bump(if text.is_char_boundary(offset) { offset } else { text.len() });
    if offset == 0 && text.starts_with("#!") {
        line_comment(&mut lexer);
    }
    lexer
}

/// The next lexeme that is not layout.
#[inline]
pub(super) fn next_lexeme<'t>(lexer: &mut Lexer<'t>) -> Option<Lexeme<'t>> {
    loop {
        match lexer.next()? {
            Ok(Lexeme::Layout) => {}
            lexeme => return Some(lexeme.unwrap_or(Lexeme::Other)),
        }
    }
}

/// The offset just past the full stop of the text's first clause, well formed or not.
pub(crate) fn clause_end(text: &str) -> Option<usize> {
    let mut lexer = lexer_at(text, 0);
    while !matches!(next_lexeme(&mut lexer)?, Lexeme::Punctuation(Token::End)) {}
    Some(lexer.span().end)
}

/// The first atom or variable of this name in the clause that starts at `offset`, outside the head
/// if it is there too.
pub(crate) fn find_name(text: &str, offset: usize, name: &str) -> Option<Range<usize>> {
    let (mut lexer, mut in_head, mut is_body) = (lexer_at(text, offset), None, false);
    loop {
        match next_lexeme(&mut lexer) {
            None | Some(Lexeme::Punctuation(Token::End)) => return in_head,
            Some(Lexeme::Variable(found)) if found == name => return Some(lexer.span()),
            Some(Lexeme::Name(found)) if found == name && is_body => return Some(lexer.span()),
            Some(Lexeme::Name(found)) if found == name => in_head = in_head.or(Some(lexer.span())),
            Some(Lexeme::Name(found)) => is_body |= found == ":-" || found == "-->",
            Some(_) => {}
        }
    }
}

/// The atom or variable of this name, in the clause that starts at `offset`, that has so many before it.
pub(crate) fn find_occurrence(
    text: &str,
    offset: usize,
    name: &str,
    mut earlier: usize,
) -> Option<Range<usize>> {
    let mut lexer = lexer_at(text, offset);
    loop {
        let is_found = match next_lexeme(&mut lexer)? {
            Lexeme::Punctuation(Token::End) => return None,
            Lexeme::Variable(found) => found == name,
            Lexeme::Name(found) => found == name,
            _ => false,
        };
        match (is_found, earlier) {
            (true, 0) => return Some(lexer.span()),
            (true, _) => earlier -= 1,
            (false, _) => {}
        }
    }
}

/// Whether the text is nothing but layout and complete comments.
pub(crate) fn is_blank(text: &str) -> bool {
    next_lexeme(&mut lexer_at(text, 0)).is_none()
}

/// The offset of the text's first token.
pub(crate) fn term_start(text: &str) -> usize {
    let mut lexer = lexer_at(text, 0);
    next_lexeme(&mut lexer).map_or(text.len(), |_| lexer.span().start)
}

/// A number as `number_codes/2` reads it: layout, an optional sign, the number, and nothing more.
pub(crate) fn parse_number(text: &str) -> Option<Number> {
    let mut lexer = Lexeme::lexer(text);
    let number = match next_lexeme(&mut lexer)? {
        Lexeme::Number(number) => number,
        Lexeme::Name(_) => match (lexer.slice(), next_lexeme(&mut lexer)?) {
            ("-", Lexeme::Number(number)) => literal::negate(number),
            ("+", Lexeme::Number(number)) => number,
            _ => return None,
        },
        _ => return None,
    };
    lexer.remainder().is_empty().then_some(number)
}

#[inline]
fn extend<'t>(lexer: &mut Lexer<'t>, class: impl Fn(char) -> bool) -> &'t str {
    lexer.bump(prefix_length(lexer.remainder(), class));
    lexer.slice()
}

fn line_comment<'t>(lexer: &mut Lexer<'t>) -> Lexeme<'t> {
    extend(lexer, |c| c != '\n' && c != '\r');
    Lexeme::Layout
}

fn block_comment<'t>(lexer: &mut Lexer<'t>) -> Lexeme<'t> {
    if let Some(length) = lexer.remainder().find("*/") {
        lexer.bump(length + 2);
        return Lexeme::Layout;
    }
    let error = SyntaxError::incomplete("this comment is never closed with `*/`", lexer.span());
    lexer.bump(lexer.remainder().len());
    Lexeme::Error(error.into())
}

fn symbols<'t>(lexer: &mut Lexer<'t>) -> Lexeme<'t> {
    let is_end = |c| is_layout(c) || c == '%';
    if lexer.slice() == "." && lexer.remainder().chars().next().is_none_or(is_end) {
        return Lexeme::Punctuation(Token::End);
    }
    Lexeme::Name(extend(lexer, is_symbol).into())
}

#[inline]
fn scan<'t, T>(
    lexer: &mut Lexer<'t>,
    literal: impl Fn(&'t str, usize) -> Scanned<T>,
    lexeme: impl Fn(T) -> Lexeme<'t>,
) -> Lexeme<'t> {
    let (value, end) = literal(lexer.source(), lexer.span().start);
    lexer.bump(end - lexer.span().end);
    value.map_or_else(|error| Lexeme::Error(error.into()), lexeme)
}

/// What starts with a character that is neither printable ASCII nor ASCII layout.
fn unusual<'t>(lexer: &mut Lexer<'t>) -> Lexeme<'t> {
    match lexer.slice().chars().next().unwrap_or_default() {
        c if is_layout(c) => Lexeme::Layout,
        c if characters::starts_variable(c) => Lexeme::Variable(extend(lexer, is_alphanumeric)),
        c if characters::starts_name(c) => Lexeme::Name(extend(lexer, is_alphanumeric).into()),
        c if is_symbol(c) => symbols(lexer),
        c if characters::is_curly_quote(c) => {
            let straight = if c < '\u{201c}' { '\'' } else { '"' };
            let message = format!("`{c}` is a curly quote; write the straight quote `{straight}`");
            Lexeme::Error(SyntaxError::new(message, lexer.span()).into())
        }
        c => characters::abbreviation(c).map_or(Lexeme::Other, |name| Lexeme::Name(name.into())),
    }
}
