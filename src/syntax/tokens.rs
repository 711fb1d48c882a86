//! The grammar's tokens: the lexemes of one clause, with their values already on the heap.

use super::lexer::{Lexeme, lexer_at, next_lexeme};
use super::{DoubleQuotes, NamedVariable, Syntax, SyntaxError, strict};
use crate::term::{Atom, Cell, Heap, Kind};
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Token {
    Name(Atom),
    /// A variable, a number or quoted text.
    Leaf(Cell),
    Open,
    /// A `(` that touches what may be a name.
    OpenArguments,
    Close,
    OpenList,
    OpenCList,
    CloseList,
    OpenBrace,
    /// `set{` or `bag{`.
    OpenUnordered(Kind),
    CloseBrace,
    Comma,
    Bar,
    End,
}

/// A token between its start and end offsets.
pub(super) type Spanned = (usize, Token, usize);

pub(super) struct ClauseTokens {
    /// The last is `End`, unless the text ran out first.
    pub tokens: Vec<Spanned>,
    pub variables: Vec<NamedVariable>,
}

/// Cuts out the clause at `offset`, and moves `offset` past it even if it has an error.
pub(super) fn tokenise(
    heap: &mut Heap,
    syntax: &Syntax,
    text: &str,
    offset: &mut usize,
) -> Result<ClauseTokens, SyntaxError> {
    let clause = ClauseTokens { tokens: Vec::with_capacity(32), variables: Vec::new() };
    let mut tokeniser = Tokeniser { heap, syntax, clause, by_name: FxHashMap::default() };
    let mut lexer = lexer_at(text, *offset);
    let mut outcome = Ok(());
    while let Some(lexeme) = next_lexeme(&mut lexer) {
        let is_last = matches!(lexeme, Lexeme::Punctuation(Token::End));
        let (mut lexeme, mut span) = (lexeme, lexer.span());
        if syntax.iso
            && let Some((integer, end)) = tokeniser.integer_before_operator(text, span.clone())
        {
            (lexeme, span.end, lexer) = (integer, end, lexer_at(text, end));
        }
        if outcome.is_ok() {
            outcome = tokeniser.push(lexeme, text, span);
        }
        if is_last {
            break;
        }
    }
    *offset = lexer.span().end;
    outcome.map(|()| tokeniser.clause)
}

struct Tokeniser<'h> {
    heap: &'h mut Heap,
    syntax: &'h Syntax,
    clause: ClauseTokens,
    /// Positions in `clause.variables`.
    by_name: FxHashMap<Atom, usize>,
}

impl Tokeniser<'_> {
    /// ISO has no number `1e9` or `2'1`, and so reads an integer and then a name. Gives that integer
    /// and its end, if the name is an operator that can follow it.
    #[cold]
    fn integer_before_operator<'t>(
        &mut self,
        text: &'t str,
        span: Range<usize>,
    ) -> Option<(Lexeme<'t>, usize)> {
        let end = span.start + strict::integer_part(&text[span.clone()])?;
        let Lexeme::Name(name) = next_lexeme(&mut lexer_at(text, end))? else { return None };
        let (name, operators) = (self.heap.atom(&name), &self.syntax.operators);
        operators.postfix(name).or(operators.infix(name))?;
        Some((next_lexeme(&mut lexer_at(&text[span.start..end], 0))?, end))
    }

    #[inline]
    fn push(&mut self, lexeme: Lexeme, text: &str, span: Range<usize>) -> Result<(), SyntaxError> {
        if span.len() > Heap::MAX_BOXED_BYTES {
            return Err(SyntaxError::new("this token is too long", span));
        }
        if self.syntax.iso
            && !matches!(lexeme, Lexeme::Error(_))
            && let Some(message) = strict::objection(&lexeme, &text[span.clone()])
        {
            return Err(SyntaxError::new(message, span));
        }
        // SWI-Prolog lets the quote after `0'` stand alone. The lexer has seen `0` and an empty atom.
        if self.syntax.swi
            && &text[span.clone()] == "''"
            && let Some((start, token, end)) = self.clause.tokens.last_mut()
            && &text[*start..span.start] == "0"
        {
            (*token, *end) = (Token::Leaf(Cell::int(b'\''.into())), span.end);
            return Ok(());
        }
        let token = match lexeme {
            Lexeme::Name(name) => Token::Name(self.heap.atom(&name)),
            Lexeme::Variable(name) => Token::Leaf(self.variable(name)),
            Lexeme::Number(number) => Token::Leaf(self.heap.number(&number)),
            Lexeme::DoubleQuoted(text) => Token::Leaf(self.text(&text, self.syntax.double_quotes)),
            Lexeme::BackQuoted(text) => Token::Leaf(self.text(&text, DoubleQuotes::Codes)),
            Lexeme::Punctuation(Token::Open) if self.name_ends_at(span.start) => {
                Token::OpenArguments
            }
            Lexeme::Punctuation(token) => token,
            Lexeme::Error(error) => return Err(*error),
            Lexeme::Other | Lexeme::Layout => {
                let code = text[span.clone()].chars().next().map_or(0, u32::from);
                let message = format!("the character U+{code:04X} may stand only inside quotes");
                return Err(SyntaxError::new(message, span));
            }
        };
        self.clause.tokens.push((span.start, token, span.end));
        Ok(())
    }

    fn name_ends_at(&self, offset: usize) -> bool {
        matches!(
            self.clause.tokens.last(),
            Some(&(_, Token::Name(_) | Token::CloseList | Token::CloseBrace, end)) if end == offset
        )
    }

    fn variable(&mut self, name: &str) -> Cell {
        if name == "_" {
            return self.heap.new_var();
        }
        let (name, variables) = (self.heap.atom(name), &mut self.clause.variables);
        let position = *self.by_name.entry(name).or_insert_with(|| {
            variables.push(NamedVariable { name, cell: self.heap.new_var(), occurrences: 0 });
            variables.len() - 1
        });
        variables[position].occurrences += 1;
        variables[position].cell
    }

    fn text(&mut self, text: &str, meaning: DoubleQuotes) -> Cell {
        let heap = &mut *self.heap;
        let items: Vec<Cell> = match meaning {
            DoubleQuotes::String => return heap.string(text),
            DoubleQuotes::Atom => return heap.atom(text).into(),
            DoubleQuotes::Codes => text.chars().map(|c| Cell::index(c as usize)).collect(),
            DoubleQuotes::Chars => {
                text.chars().map(|c| heap.atom(c.encode_utf8(&mut [0; 4])).into()).collect()
            }
        };
        heap.list(&items)
    }
}
