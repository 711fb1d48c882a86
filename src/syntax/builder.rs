//! The grammar's actions: each closing bracket turns the items inside it into one.

use super::goals;
use super::operators::{ARGUMENT_PRIORITY, MAX_PRIORITY};
use super::resolve::{Item, Piece, Resolver};
use super::tokens::{Spanned, Token};
use super::{Braces, Syntax, SyntaxError};
use crate::term::{Atom, Cell, Functor, Heap, Kind};
use std::ops::Range;

/// The index of a phrase's first item. The phrase reaches to the top of the stack.
#[derive(Clone, Copy)]
pub(super) struct Start(usize);

type Span = Range<usize>;
type Built = Result<Start, SyntaxError>;

pub(super) struct Builder<'a> {
    resolver: Resolver<'a>,
    items: Vec<Item>,
    /// The arguments or elements of the bracket that is being closed.
    terms: Vec<Cell>,
    /// Whether the clause names anything that takes a grammar body.
    may_have_goals: bool,
}

impl<'a> Builder<'a> {
    pub fn new(heap: &'a mut Heap, syntax: &'a Syntax, text: &'a str, tokens: &[Spanned]) -> Self {
        let may_have_goals = tokens.iter().any(|&(_, token, _)| matches!(token, Token::Name(name) if goals::body_position(name, 2).is_some()));
        let resolver = Resolver::new(heap, syntax, text);
        Builder {
            resolver,
            items: Vec::with_capacity(16),
            terms: Vec::with_capacity(8),
            may_have_goals,
        }
    }

    #[inline]
    pub fn push(&mut self, piece: Piece, span: Span) -> Start {
        self.items.push(Item { piece, span });
        Start(self.items.len() - 1)
    }

    fn replace(&mut self, inside: Start, piece: Piece, span: Span) -> Built {
        self.items.truncate(inside.0);
        Ok(self.push(piece, span))
    }

    /// Reads items as one term, in which commas and bars are operators.
    pub fn term(&mut self, inside: Start) -> Result<Cell, SyntaxError> {
        self.resolver.resolve(&self.items[inside.0..])
    }

    /// Reads each run between commas into `terms`.
    fn separate(&mut self, items: Range<usize>, iso_limit: u16) -> Result<(), SyntaxError> {
        self.terms.clear();
        for run in self.items[items].split(|item| matches!(item.piece, Piece::Comma)) {
            self.terms.push(self.resolver.argument(run, iso_limit)?);
        }
        Ok(())
    }

    pub fn parentheses(&mut self, inside: Start, span: Span) -> Built {
        let term = self.term(inside)?;
        self.replace(inside, Piece::Term(term), span)
    }

    pub fn call(&mut self, name: Atom, inside: Start, span: Span) -> Built {
        let may_be_infix = self.resolver.syntax.operators.widest().infix(name).is_some();
        let operand = if may_be_infix { self.term(inside).ok() } else { None };
        if let Err(error) = self.separate(inside.0..self.items.len(), ARGUMENT_PRIORITY) {
            // What is no argument under the flag `iso` may still be an operand: `a->(b;c)`.
            let Some(operand) = operand else { return Err(error) };
            return self.replace(inside, Piece::Call { name, compound: None, operand }, span);
        }
        if self.terms.len() > Functor::MAX_ARITY {
            return Err(SyntaxError::new("this term has too many arguments", span));
        }
        let compound = self.resolver.compound(name, &mut self.terms, &span)?;
        let piece = match operand {
            Some(operand) => Piece::Call { name, compound: Some(compound), operand },
            None => Piece::Term(compound),
        };
        self.replace(inside, piece, span)
    }

    /// `name()` is the atom, since every compound term has an argument.
    pub fn empty_call(&mut self, name: Atom, span: Span) -> Built {
        if self.resolver.syntax.iso {
            return Err(SyntaxError::new("ISO needs an argument between these brackets", span));
        }
        Ok(self.push(Piece::Term(name.into()), span))
    }

    pub fn braces(&mut self, inside: Start, span: Span) -> Built {
        let items = &self.items[inside.0..];
        if self.resolver.syntax.braces == Braces::Curly {
            let term = self.resolver.curly(items)?;
            return self.replace(inside, Piece::Term(term), span);
        }
        let set = self.elements(Kind::Set, inside)?;
        if self.may_have_goals && self.bar(inside).is_none() {
            let goal = self.resolver.curly(&self.items[inside.0..]);
            self.resolver.goal_readings.insert(set, goal);
        }
        self.replace(inside, Piece::Term(set), span)
    }

    pub fn aggregate(&mut self, kind: Kind, inside: Start, span: Span) -> Built {
        let term = self.elements(kind, inside)?;
        self.replace(inside, Piece::Term(term), span)
    }

    fn bar(&self, inside: Start) -> Option<usize> {
        (inside.0..self.items.len()).find(|&at| matches!(self.items[at].piece, Piece::Bar))
    }

    fn elements(&mut self, kind: Kind, inside: Start) -> Result<Cell, SyntaxError> {
        let bar = self.bar(inside);
        // ISO has no other aggregate, and what looks like a set may be a grammar rule's goal.
        let iso_limit = if kind == Kind::List { ARGUMENT_PRIORITY } else { MAX_PRIORITY };
        self.separate(inside.0..bar.unwrap_or(self.items.len()), iso_limit)?;
        let Some(bar) = bar else {
            return Ok(self.resolver.heap.written_aggregate(
                kind,
                &self.terms,
                kind.empty().into(),
            ));
        };
        let run = &self.items[bar + 1..];
        if let Some(extra) = run.iter().find(|item| item.is_separator()) {
            return Err(SyntaxError::new("only one term may follow the bar", extra.span.clone()));
        }
        let tail = self.resolver.argument(run, iso_limit)?;
        let span = run[0].span.start..run[run.len() - 1].span.end;
        self.resolver.aggregate(kind, &self.terms, tail, &span)
    }
}
