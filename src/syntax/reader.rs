//! Reading one clause at a time.

use super::builder::Builder;
use super::error::excerpt;
use super::grammar::ClauseParser;
use super::lexer::{lexer_at, next_lexeme};
use super::tokens::{ClauseTokens, Spanned, Token, tokenise};
use super::{Syntax, SyntaxError};
use crate::term::{Atom, Cell, Heap};
use lalrpop_util::ParseError;
use std::ops::Range;

/// A term as it was written. The tail sorts of its aggregates are not yet imposed.
#[derive(Debug)]
pub(crate) struct Read {
    pub term: Cell,
    /// In order of first appearance, and without `_`.
    pub variables: Vec<NamedVariable>,
    /// From the first token to the full stop.
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NamedVariable {
    pub name: Atom,
    pub cell: Cell,
    pub occurrences: usize,
}

/// Reads the clause at byte `offset`, or nothing if only layout is left.
///
/// `offset` moves just past the clause's full stop, after an error too, so that reading can go on.
pub(crate) fn read_term(
    heap: &mut Heap,
    syntax: &Syntax,
    text: &str,
    offset: &mut usize,
) -> Result<Option<Read>, SyntaxError> {
    if !syntax.conversions.are_active() {
        return read_unconverted(heap, syntax, text, offset);
    }
    let start = *offset;
    *offset = syntax.conversions.clause_end(&text[start..]).map_or(text.len(), |end| start + end);
    let (converted, span) = (syntax.conversions.apply(&text[start..*offset]), start..*offset);
    match read_unconverted(heap, syntax, &converted, &mut 0) {
        Ok(read) => Ok(read.map(|read| Read { span, ..read })),
        Err(error) => Err(SyntaxError { span, ..error }),
    }
}

fn read_unconverted(
    heap: &mut Heap,
    syntax: &Syntax,
    text: &str,
    offset: &mut usize,
) -> Result<Option<Read>, SyntaxError> {
    let clause = tokenise(heap, syntax, text, offset)?;
    if clause.tokens.is_empty() {
        return Ok(None);
    }
    parse(heap, syntax, text, clause).map(Some)
}

/// Reads a text that holds exactly one term, with or without a full stop.
pub(crate) fn read_whole(
    heap: &mut Heap,
    syntax: &Syntax,
    text: &str,
) -> Result<Read, SyntaxError> {
    let mut offset = 0;
    let mut clause = tokenise(heap, syntax, text, &mut offset)?;
    let Some(&(_, last, end)) = clause.tokens.last() else {
        return Err(SyntaxError::incomplete("there is no term to read", offset..offset));
    };
    if last != Token::End {
        clause.tokens.push((end, Token::End, end));
    }
    let read = parse(heap, syntax, text, clause)?;
    let mut lexer = lexer_at(text, offset);
    match next_lexeme(&mut lexer) {
        Some(_) => Err(SyntaxError::new("nothing may follow the full stop", lexer.span())),
        None => Ok(read),
    }
}

/// The clause must have a token.
fn parse(
    heap: &mut Heap,
    syntax: &Syntax,
    text: &str,
    clause: ClauseTokens,
) -> Result<Read, SyntaxError> {
    let ClauseTokens { tokens, variables } = clause;
    let span = tokens[0].0..tokens[tokens.len() - 1].2;
    let mut builder = Builder::new(heap, syntax, text, &tokens);
    match ClauseParser::new().parse(&mut builder, tokens.iter().copied().map(Ok)) {
        Ok(term) => Ok(Read { term, variables, span }),
        Err(ParseError::User { error }) => Err(error),
        Err(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
            let before = &tokens[..tokens.partition_point(|earlier| earlier.0 < token.0)];
            let error = unexpected(text, before, token);
            // Only the full stop that `read_whole` supplies is empty.
            Err(SyntaxError { incomplete: token.0 == token.2, ..error })
        }
        Err(ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. }) => {
            let message = "the text ends before this clause's full stop";
            Err(SyntaxError::incomplete(message, tokens[tokens.len() - 1].0..span.end))
        }
    }
}

/// The token that closes an opening bracket.
fn closer(token: Token) -> Option<Token> {
    match token {
        Token::Open | Token::OpenArguments => Some(Token::Close),
        Token::OpenList | Token::OpenCList => Some(Token::CloseList),
        Token::OpenBrace | Token::OpenUnordered(_) => Some(Token::CloseBrace),
        _ => None,
    }
}

fn is_closer(token: Token) -> bool {
    matches!(token, Token::Close | Token::CloseList | Token::CloseBrace)
}

/// Says why the grammar cannot take a token after those before it.
fn unexpected(text: &str, before: &[Spanned], (start, token, end): Spanned) -> SyntaxError {
    let mut open = Vec::new();
    for &earlier in before {
        if closer(earlier.1).is_some() {
            open.push(earlier);
        } else if is_closer(earlier.1) {
            open.pop();
        }
    }
    let quote = |(start, _, end): Spanned| excerpt(&text[start..end]);
    let found = if start == end { "the end".to_owned() } else { quote((start, token, end)) };
    let lacks_term = before.last().is_none_or(|&(_, previous, _)| {
        matches!(previous, Token::Comma | Token::Bar) || closer(previous).is_some()
    });
    let message = match open.last() {
        Some(&bracket) if token == Token::End => {
            let message = format!("this {} is never closed", quote(bracket));
            return SyntaxError::new(message, bracket.0..bracket.2);
        }
        Some(&bracket) if is_closer(token) && closer(bracket.1) != Some(token) => {
            format!("{found} does not match the {} before it", quote(bracket))
        }
        None if is_closer(token) => format!("{found} has no opening bracket"),
        _ if lacks_term => format!("a term is missing before {found}"),
        _ if matches!(token, Token::Comma | Token::Bar) => {
            "only one term may follow the bar".into()
        }
        _ => format!("an operator or a comma is missing before {found}"),
    };
    SyntaxError::new(message, start..end)
}
