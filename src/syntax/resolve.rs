//! Operator resolution: a flat run of items to a term, with a stack of waiting operators.
//!
//! Unless the flag `iso` is set, it accepts three things that programs rely on: an operator as a
//! bare operand (`Op == +`), a prefix operator of too high a priority after an infix one
//! (`2 ** -X`), and an argument of any priority (`f(a :- b)`).

use super::error::excerpt;
use super::goals::{self, GoalReadings};
use super::literal::negate;
use super::operators::{MAX_PRIORITY, is_extension};
use super::{Operator, Operators, Syntax, SyntaxError};
use crate::term::{Atom, Cell, Heap, Kind, Sort, atom};
use std::ops::Range;

const UNBRACKETED: &str = "ISO needs brackets around an argument of a priority above 999";

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Term(Cell),
    /// An atom or an operator.
    Name(Atom),
    /// `name(...)`: a compound term, or an infix operator and its bracketed right operand.
    Call {
        name: Atom,
        /// None if the brackets hold no valid arguments.
        compound: Option<Cell>,
        operand: Cell,
    },
    Comma,
    Bar,
}

pub(super) struct Item {
    pub piece: Piece,
    pub span: Range<usize>,
}

impl Item {
    pub fn is_separator(&self) -> bool {
        matches!(self.piece, Piece::Comma | Piece::Bar)
    }
}

/// A term with the priority of its principal operator.
type ParsedTerm = (Cell, u16);

/// An operator that waits for its right operand.
struct Waiting {
    name: Atom,
    left: Option<Cell>,
    operator: Operator,
    /// The highest priority that its place allows.
    ceiling: u16,
    span: Range<usize>,
}

impl Waiting {
    fn right_priority(&self) -> u16 {
        self.operator.right_priority().min(self.ceiling)
    }
}

pub(super) struct Resolver<'a> {
    pub heap: &'a mut Heap,
    pub syntax: &'a Syntax,
    /// With or without the latent ones.
    operators: &'a Operators,
    text: &'a str,
    pub goal_readings: GoalReadings,
}

impl<'a> Resolver<'a> {
    pub fn new(heap: &'a mut Heap, syntax: &'a Syntax, text: &'a str) -> Self {
        let operators = &syntax.operators;
        Resolver { heap, syntax, operators, text, goal_readings: GoalReadings::default() }
    }

    /// The run must not be empty.
    #[inline]
    pub fn resolve(&mut self, run: &[Item]) -> Result<Cell, SyntaxError> {
        self.resolve_with_priority(run).map(|(term, _)| term)
    }

    /// `resolve`, for an argument or an element, whose priority the flag `iso` limits.
    #[inline]
    pub fn argument(&mut self, run: &[Item], iso_limit: u16) -> Result<Cell, SyntaxError> {
        let (term, priority) = self.resolve_with_priority(run)?;
        if self.syntax.iso && priority > iso_limit {
            let span = run[0].span.start..run[run.len() - 1].span.end;
            return Err(SyntaxError::new(UNBRACKETED, span));
        }
        Ok(term)
    }

    #[inline]
    fn resolve_with_priority(&mut self, run: &[Item]) -> Result<ParsedTerm, SyntaxError> {
        match *run {
            [Item { piece: Piece::Term(term), .. }] => Ok((term, 0)),
            [Item { piece: Piece::Name(name), .. }] => Ok((name.into(), 0)),
            _ => {
                self.resolve_operators(run).or_else(|error| self.resolve_with_fallbacks(run, error))
            }
        }
    }

    #[cold]
    fn resolve_with_fallbacks(
        &mut self,
        run: &[Item],
        error: SyntaxError,
    ) -> Result<ParsedTerm, SyntaxError> {
        let mut resolved = Err(error);
        for fallback in self.syntax.operators.fallbacks() {
            self.operators = fallback;
            resolved = resolved.or_else(|_| self.resolve_operators(run));
        }
        self.operators = &self.syntax.operators;
        resolved
    }

    fn resolve_operators(&mut self, mut rest: &[Item]) -> Result<ParsedTerm, SyntaxError> {
        let operators = self.operators;
        let mut stack = Vec::new();
        let mut operand = (self.operand(&mut rest, &mut stack)?, 0);
        while let Some(item) = rest.split_off_first() {
            let name = match item.piece {
                Piece::Comma => atom::COMMA,
                Piece::Bar => atom::BAR,
                Piece::Name(name) | Piece::Call { name, .. } if name != atom::COMMA => name,
                _ => return Err(self.operator_expected(item)),
            };
            let Some(operator) = operators.infix(name).or_else(|| operators.postfix(name)) else {
                return Err(self.operator_expected(item));
            };
            let span = item.span.clone();
            let (left, priority) = self.reduce(&mut stack, operand, operator.priority)?;
            if priority > operator.left_priority() {
                return Err(self.clash(name, span));
            }
            if operators.infix(name).is_none() {
                operand = (self.compound(name, &mut [left], &span)?, operator.priority);
                continue;
            }
            stack.push(Waiting { name, left: Some(left), operator, ceiling: MAX_PRIORITY, span });
            operand = match item.piece {
                Piece::Call { operand, .. } => (operand, 0),
                _ => (self.operand(&mut rest, &mut stack)?, 0),
            };
        }
        self.reduce(&mut stack, operand, u16::MAX)
    }

    /// Takes prefix operators onto the stack, and then the term that follows them.
    fn operand(
        &mut self,
        rest: &mut &[Item],
        stack: &mut Vec<Waiting>,
    ) -> Result<Cell, SyntaxError> {
        loop {
            if let Some(number) = self.negative_number(rest) {
                *rest = &rest[2..];
                return Ok(number);
            }
            let (name, span) = match rest.split_off_first() {
                Some(&Item {
                    piece: Piece::Term(term) | Piece::Call { compound: Some(term), .. },
                    ..
                }) => {
                    return Ok(term);
                }
                Some(Item { piece: Piece::Call { .. }, span }) => {
                    return Err(SyntaxError::new(UNBRACKETED, span.clone()));
                }
                Some(Item { piece: Piece::Name(name), span }) => (*name, span.clone()),
                _ => {
                    let span = stack.last().map_or(0..0, |waiting| waiting.span.clone());
                    let operator = excerpt(&self.text[span.clone()]);
                    return Err(SyntaxError::new(format!("a term must follow {operator}"), span));
                }
            };
            let prefix = self.operators.prefix(name);
            let Some(operator) = prefix.filter(|_| self.starts_operand(rest)) else {
                return self.bare_operand(name, span);
            };
            let outer = stack.last();
            if outer.is_some_and(|outer| {
                (outer.left.is_none() || self.syntax.iso)
                    && operator.priority > outer.operator.right_priority()
            }) {
                return Err(self.clash(name, span));
            }
            let ceiling = outer.map_or(MAX_PRIORITY, Waiting::right_priority);
            stack.push(Waiting { name, left: None, operator, ceiling, span });
        }
    }

    fn bare_operand(&self, name: Atom, span: Range<usize>) -> Result<Cell, SyntaxError> {
        let Syntax { iso, operators, .. } = self.syntax;
        if *iso && operators.is_operator(name) && !is_extension(self.heap.text(name)) {
            return Err(SyntaxError::new("ISO needs brackets around this operator", span));
        }
        Ok(name.into())
    }

    fn negative_number(&mut self, items: &[Item]) -> Option<Cell> {
        let [Item { piece: Piece::Name(atom::MINUS), span }, next, ..] = items else {
            return None;
        };
        let Piece::Term(term) = next.piece else { return None };
        let is_apart = self.syntax.swi && span.end != next.span.start;
        if is_apart || !self.text[next.span.start..].starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let number = negate(self.heap.as_number(term)?);
        Some(self.heap.number(&number))
    }

    /// Whether the items after a prefix operator are its operand, so that it is not just an atom.
    fn starts_operand(&self, items: &[Item]) -> bool {
        let operators = self.operators;
        let is_end = |at: usize| items.get(at).is_none_or(Item::is_separator);
        let is_infix = |at: usize| {
            let only_infix = |name| {
                operators.infix(name).is_some()
                    && operators.prefix(name).is_none()
                    && name != atom::MINUS
            };
            !is_end(at + 1) && matches!(items[at].piece, Piece::Name(name) if only_infix(name))
        };
        // In `- = a` the minus is an atom, but in `dynamic mod/2` it is `mod` that is one.
        !is_end(0) && (!is_infix(0) || is_infix(1))
    }

    /// Applies the waiting operators whose right operand cannot have this priority.
    fn reduce(
        &mut self,
        stack: &mut Vec<Waiting>,
        mut operand: ParsedTerm,
        priority: u16,
    ) -> Result<ParsedTerm, SyntaxError> {
        while let Some(top) = stack.pop_if(|top| top.right_priority() < priority) {
            let term = match top.left {
                Some(left) => self.compound(top.name, &mut [left, operand.0], &top.span),
                None => self.compound(top.name, &mut [operand.0], &top.span),
            };
            operand = (term?, top.operator.priority.min(top.ceiling));
        }
        Ok(operand)
    }

    pub fn compound(
        &mut self,
        name: Atom,
        args: &mut [Cell],
        span: &Range<usize>,
    ) -> Result<Cell, SyntaxError> {
        if let (Some(kind), &[element, tail]) = (Kind::of_constructor(name), &*args) {
            return self.aggregate(kind, &[element], tail, span);
        }
        if let Some(position) = goals::body_position(name, args.len())
            && !self.goal_readings.is_empty()
        {
            args[position] =
                goals::with_goal_readings(self.heap, &self.goal_readings, args[position])?;
        }
        Ok(self.heap.structure(name, args))
    }

    pub fn aggregate(
        &mut self,
        kind: Kind,
        elements: &[Cell],
        tail: Cell,
        span: &Range<usize>,
    ) -> Result<Cell, SyntaxError> {
        match self.heap.kind(tail) {
            Some(other) if !Sort::tail_of(kind).allows(other) => {
                let (kind, other) = (noun(kind), noun(other));
                let message = format!("the tail of a {kind} cannot be a {other}");
                Err(SyntaxError::new(message, span.clone()))
            }
            _ => Ok(self.heap.written_aggregate(kind, elements, tail)),
        }
    }

    pub fn curly(&mut self, inside: &[Item]) -> Result<Cell, SyntaxError> {
        let term = self.resolve(inside)?;
        Ok(self.heap.structure(atom::CURLY, &[term]))
    }

    fn clash(&self, name: Atom, span: Range<usize>) -> SyntaxError {
        let name = excerpt(self.heap.text(name));
        let mend = if name == "`:-`" { "add brackets or a full stop" } else { "add brackets" };
        let message = format!("the priority of {name} clashes with the operator before it; {mend}");
        SyntaxError::new(message, span)
    }

    fn operator_expected(&self, item: &Item) -> SyntaxError {
        let (before, found) = (&self.text[..item.span.start], &self.text[item.span.clone()]);
        let starts_line = before.ends_with(['\n', '\r']);
        let touches_name = before.ends_with(|it: char| it == '_' || it.is_alphanumeric());
        let message = match found.split('(').next().unwrap_or(found) {
            "&" => "`&` is not an operator; join goals with a comma, or read {log}'s syntax with \
                    `--dialect setlog`"
                .to_owned(),
            "or" => "`or` is not an operator; join alternatives with `;`".to_owned(),
            "<=" => "`<=` is not an operator; write `=<`".to_owned(),
            "!" if self.text[item.span.end..].starts_with('=') => {
                "`!=` is not an operator; write `neq`, or `=\\=` between numbers".to_owned()
            }
            "." => "a full stop must be followed by a space or a new line".to_owned(),
            "" => "an operator or a comma is missing before `(`; arguments must touch their name, \
                   which must be an atom"
                .to_owned(),
            _ if found.starts_with('{') && found.contains(':') && touches_name => {
                format!(
                    "an operator or a comma is missing before {}; there are no dicts, but there \
                         are library(assoc) and sets of pairs",
                    excerpt(found)
                )
            }
            _ if starts_line => {
                format!("a full stop or a comma is missing before {}", excerpt(found))
            }
            _ => format!("an operator or a comma is missing before {}", excerpt(found)),
        };
        SyntaxError::new(message, item.span.clone())
    }
}

fn noun(kind: Kind) -> &'static str {
    match kind {
        Kind::List => "list",
        Kind::Bag => "bag",
        Kind::CList => "compact list",
        Kind::Set => "set",
    }
}
