//! Reads as much of both syntaxes as the example machines and the reports on them use.

use crate::ground::{Kind, Term};
use std::ops::Range;

/// A term with its place in the text. Its parts are the arguments of a compound term.
pub struct Node {
    pub term: Term,
    pub span: Range<usize>,
    pub parts: Vec<Node>,
}

/// The name and the arguments of a compound term or an atom.
pub fn functor(term: &Term) -> (&str, &[Term]) {
    match term {
        Term::Compound(name, args) => (name, args),
        Term::Atom(name) => (name, &[]),
        _ => ("", &[]),
    }
}

pub fn compound(name: &str, args: impl Into<Vec<Term>>) -> Term {
    Term::Compound(name.into(), args.into())
}

/// Their names, as often as they are written.
pub fn variables(term: &Term) -> impl Iterator<Item = &String> {
    term.subterms().into_iter().filter_map(|it| match it {
        Term::Var(name) => Some(name),
        _ => None,
    })
}

pub fn clauses(text: &str) -> Vec<Node> {
    let (mut reader, mut clauses) = (Reader { text, at: 0 }, Vec::new());
    while !reader.peek().is_empty() {
        clauses.push(reader.node(1200));
        reader.expect(".");
    }
    clauses
}

pub fn term(text: &str) -> Term {
    let mut reader = Reader { text, at: 0 };
    let node = reader.node(1200);
    reader.expect("");
    node.term
}

/// An operator's priority, and the highest that its right operand may have.
fn infix(token: &str) -> Option<(u32, u32)> {
    Some(match token {
        ":-" => (1200, 1199),
        ";" => (1100, 1100),
        "->" => (1050, 1050),
        "," => (1000, 1000),
        "or" => (970, 970),
        "&" => (950, 950),
        "=" | "==" | "neq" | "in" | "nin" | "is" | "<" | "=<" | ">" | ">=" => (700, 699),
        "#=" | r"#\=" | "#<" | "#=<" | "#>" | "#>=" => (700, 699),
        "+" | "-" => (500, 499),
        "*" | "/" => (400, 399),
        ":" => (350, 350),
        _ => return None,
    })
}

struct Reader<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Reader<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Moves to the start of the next token, which is empty at the end of the text.
    fn peek(&mut self) -> &'t str {
        let mut rest = self.rest().trim_start();
        while rest.starts_with('%') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        self.at = self.text.len() - rest.len();
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let is_word: fn(char) -> bool = |c| c.is_alphanumeric() || c == '_';
        let is_symbol: fn(char) -> bool = |c| r"+-*/\<>=:#&".contains(c);
        &rest[..match rest.chars().next() {
            None => 0,
            Some(quote @ ('"' | '\'')) => rest[1..].find(quote).expect("a closing quote") + 2,
            Some(c) if is_word(c) => run(is_word),
            Some(c) if is_symbol(c) => run(is_symbol),
            Some(c) => c.len_utf8(),
        }]
    }

    fn next(&mut self) -> &'t str {
        let token = self.peek();
        self.at += token.len();
        token
    }

    fn takes(&mut self, token: &str) -> bool {
        self.peek() == token && self.next() == token
    }

    fn expect(&mut self, token: &str) {
        assert!(self.takes(token), "expected `{token}` at `{}`", self.rest());
    }

    fn arguments(&mut self) -> Vec<Node> {
        let mut nodes = vec![self.node(999)];
        while self.takes(",") {
            nodes.push(self.node(999));
        }
        nodes
    }

    fn node(&mut self, most: u32) -> Node {
        let mut left = self.operand();
        while let Some((_, right)) = infix(self.peek()).filter(|&(priority, _)| priority <= most) {
            let (name, right) = (self.next(), self.node(right));
            left = branch(name, left.span.start..right.span.end, vec![left, right]);
        }
        left
    }

    fn operand(&mut self) -> Node {
        let token = self.next();
        let start = self.at - token.len();
        let term = match (token, self.rest().chars().next()) {
            ("(", _) => {
                let inner = self.node(1200);
                self.expect(")");
                return Node { span: start..self.at, ..inner };
            }
            (":-" | r"\+", _) => {
                let inner = self.node(if token == ":-" { 1199 } else { 900 });
                return branch(token, start..inner.span.end, vec![inner]);
            }
            ("[", _) => self.aggregate(Kind::List, "]"),
            ("{", _) => self.aggregate(Kind::Set, "}"),
            ("bag", Some('{')) if self.takes("{") => self.aggregate(Kind::Bag, "}"),
            ("clist", Some('[')) if self.takes("[") => self.aggregate(Kind::CList, "]"),
            (_, Some('(')) if self.takes("(") => {
                let args = self.arguments();
                self.expect(")");
                return branch(token, start..self.at, args);
            }
            ("-", Some('0'..='9')) => Term::Atom(format!("-{}", self.next())),
            ("_", _) => Term::Var(format!("_{start}")),
            _ if token.starts_with(|c: char| c == '_' || c.is_uppercase()) => {
                Term::Var(token.into())
            }
            _ => Term::Atom(token.into()),
        };
        Node { term, span: start..self.at, parts: Vec::new() }
    }

    fn aggregate(&mut self, kind: Kind, close: &str) -> Term {
        if self.takes(close) {
            return kind.empty();
        }
        let elements = self.arguments().into_iter().map(|node| node.term).collect();
        let tail = if self.takes("|") { self.node(999).term } else { kind.empty() };
        self.expect(close);
        Term::aggregate(kind, elements, tail)
    }
}

fn branch(name: &str, span: Range<usize>, parts: Vec<Node>) -> Node {
    let args: Vec<_> = parts.iter().map(|part| part.term.clone()).collect();
    Node { term: compound(name, args), span, parts }
}
