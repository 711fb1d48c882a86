//! Terms to text, with a stack of what is still to be written.

use super::characters::is_symbol;
use super::goals;
use super::operators::{ARGUMENT_PRIORITY, MAX_PRIORITY};
use super::spelling::{
    format_number, numbered_variable, quote, quote_atom, spell_number, would_join,
};
use super::{Braces, Dialect, Fixity, Operator, Syntax};
use crate::term::{Atom, Cell, CellView, Functor, Heap, Kind, Var, atom};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

const SLASH_PRIORITY: u16 = 400;

#[derive(Default, Clone)]
pub(crate) struct WriteOptions {
    pub quoted: bool,
    /// Functional notation for operators, and as ISO asks, for `{}/1` and lists too. SWI-Prolog
    /// keeps the brackets of lists.
    pub ignore_ops: bool,
    /// Whether to use the operators of `library(clpfd)` even if it has not been imported.
    pub latent_ops: bool,
    pub number_vars: bool,
    /// The highest priority that needs no brackets. Below 999 the term counts as an operand.
    pub priority: Option<u16>,
    /// Deeper terms, and later elements, are written as `...`.
    pub max_depth: Option<usize>,
    /// A space after each comma.
    pub spacing: bool,
    pub full_stop: bool,
    pub new_line: bool,
    pub variable_names: FxHashMap<Var, String>,
    /// Writing stops with `...` once the text is longer. Shared subterms can make it exponential.
    pub byte_limit: Option<usize>,
}

pub(crate) fn write_term(
    heap: &mut Heap,
    syntax: &Syntax,
    term: Cell,
    options: &WriteOptions,
) -> String {
    let term = heap.canonical(term);
    let priority = options.priority.unwrap_or(MAX_PRIORITY);
    let depth = options.max_depth.unwrap_or(usize::MAX);
    let place =
        Nesting { priority, is_operand: priority < ARGUMENT_PRIORITY, ..Nesting::argument(depth) };
    let mut writer = Writer {
        heap,
        syntax,
        options,
        tasks: Vec::new(),
        text: String::new(),
        follows_prefix: false,
    };
    writer.term(term, place);
    while let Some(task) = writer.tasks.pop() {
        if options.byte_limit.is_some_and(|limit| writer.text.len() > limit) {
            return writer.text + "...";
        }
        writer.perform(task);
    }
    if options.full_stop {
        writer.token(".");
    }
    if options.full_stop || options.new_line {
        writer.text.push(if options.new_line { '\n' } else { ' ' });
    }
    writer.text
}

/// Where a term stands.
#[derive(Clone, Copy)]
struct Nesting {
    priority: u16,
    /// How many levels may still be shown.
    depth: usize,
    is_operand: bool,
    /// An operator of this very priority follows, which an `fy` or `xfy` term would swallow.
    is_followed: bool,
    /// In a grammar body, where bare braces would be read as a goal.
    is_goal: bool,
}

impl Nesting {
    fn argument(depth: usize) -> Nesting {
        let priority = ARGUMENT_PRIORITY;
        Nesting { priority, depth, is_operand: false, is_followed: false, is_goal: false }
    }

    /// The place of an argument of the compound term that stands here.
    fn within(self, functor: Functor, position: usize) -> Nesting {
        let is_goal = self.is_goal && goals::is_control(functor)
            || goals::body_position(functor.name(), functor.arity()) == Some(position);
        Nesting { is_goal, ..Nesting::argument(self.depth - 1) }
    }

    fn left_of(self, operator: Operator) -> Nesting {
        let priority = operator.left_priority();
        Nesting { priority, is_operand: true, is_followed: priority == operator.priority, ..self }
    }

    fn right_of(self, operator: Operator) -> Nesting {
        Nesting { priority: operator.right_priority(), is_operand: true, ..self }
    }

    fn needs_brackets(self, operator: Operator) -> bool {
        operator.priority > self.priority
            || self.is_followed && operator.right_priority() == self.priority
    }
}

enum WriteTask {
    Term(Cell, Nesting),
    Text(&'static str),
    Infix(Atom),
    Postfix(Atom),
    /// What follows an element of a list, and how many more elements may be shown.
    ListTail(Cell, usize),
}

struct Writer<'a> {
    heap: &'a Heap,
    syntax: &'a Syntax,
    options: &'a WriteOptions,
    /// The next is last.
    tasks: Vec<WriteTask>,
    text: String,
    /// Whether a prefix operator was written last, which a bracket must not touch.
    follows_prefix: bool,
}

impl<'a> Writer<'a> {
    fn perform(&mut self, task: WriteTask) {
        match task {
            WriteTask::Term(term, place) => self.term(term, place),
            WriteTask::Text(text) => self.text.push_str(text),
            WriteTask::Infix(name) => self.infix(name),
            WriteTask::Postfix(name) => self.token(&self.spell(name)),
            WriteTask::ListTail(tail, depth) => self.list_tail(tail, depth),
        }
    }

    /// Writes a token, after a space if it would otherwise change the meaning of the one before.
    fn token(&mut self, token: &str) {
        let Some(first) = token.chars().next() else { return };
        let misleads = std::mem::take(&mut self.follows_prefix) && first == '(';
        if misleads || self.text.ends_with(|last| would_join(last, first)) {
            self.text.push(' ');
        }
        self.text.push_str(token);
    }

    fn spell(&self, name: Atom) -> Cow<'a, str> {
        let text = self.heap.text(name);
        let is_reserved = matches!(name, atom::EMPTY_BAG | atom::EMPTY_CLIST);
        if self.options.quoted && !is_reserved { quote_atom(text) } else { text.into() }
    }

    fn is_setlog(&self) -> bool {
        self.syntax.dialect == Dialect::Setlog
    }

    fn comma(&self) -> &'static str {
        if self.options.spacing { ", " } else { "," }
    }

    fn open(&mut self, opening: &str, closing: &'static str) {
        self.token(opening);
        self.tasks.push(WriteTask::Text(closing));
    }

    fn term(&mut self, term: Cell, place: Nesting) {
        if place.depth == 0 {
            return self.token("...");
        }
        match self.heap.view(term) {
            CellView::Var(var) => match self.options.variable_names.get(&var) {
                Some(name) => self.token(name),
                None => self.token(&format!("_G{}", var.address())),
            },
            CellView::Number(number) => self.token(&spell_number(self.heap, &number)),
            CellView::String(text) if self.options.quoted => self.token(&quote(&text, '"')),
            CellView::String(text) => self.token(&text),
            CellView::Atom(name) => {
                if place.is_operand && self.syntax.operators.is_operator(name) {
                    self.open("(", ")");
                }
                self.token(&self.spell(name));
            }
            CellView::Compound(functor) => self.compound(term, functor, place),
            CellView::Aggregate(kind) => self.aggregate(term, kind, place),
        }
    }

    fn compound(&mut self, term: Cell, functor: Functor, place: Nesting) {
        let first = self.heap.arg(term, 0);
        if self.options.number_vars
            && functor == Functor::new(atom::NUMBERED_VAR, 1)
            && let Some(number) = first.as_int().and_then(|number| u64::try_from(number).ok())
        {
            self.token(&numbered_variable(number));
        } else if self.options.ignore_ops && !(self.syntax.swi && functor == Functor::LIST) {
            self.functional(term, functor, place);
        } else if functor == Functor::LIST {
            self.open("[", "]");
            self.list_element(first, self.heap.arg(term, 1), place.depth - 1);
        } else if functor == Functor::new(atom::CURLY, 1) && self.syntax.braces == Braces::Curly {
            self.open("{", "}");
            let inside = Nesting { priority: MAX_PRIORITY, ..place.within(functor, 0) };
            self.tasks.push(WriteTask::Term(first, inside));
        } else if let Some(operator) = self.operator(functor) {
            self.operation(term, functor, operator, place);
        } else {
            self.functional(term, functor, place);
        }
    }

    fn operator(&self, functor: Functor) -> Option<Operator> {
        let (operators, name) = (&self.syntax.operators, functor.name());
        let operators = if self.options.latent_ops { operators.with_latent() } else { operators };
        match functor.arity() {
            1 => operators.postfix(name).or_else(|| operators.prefix(name)),
            2 if self.syntax.swi && name == atom::MATCHING_NECK => {
                self.syntax.operators.widest().infix(name)
            }
            2 => operators.infix(name),
            _ => None,
        }
    }

    /// Whether an operand of at most this priority would start with a digit.
    fn starts_with_digit(&self, mut term: Cell, mut priority: u16) -> bool {
        while let Some(operator) = self.heap.functor(term).and_then(|it| self.operator(it))
            && operator.op_type.fixity() != Fixity::Prefix
            && operator.priority <= priority
        {
            (term, priority) = (self.heap.arg(term, 0), operator.left_priority());
        }
        self.heap.as_number(term).is_some_and(|number| !format_number(&number).starts_with('-'))
    }

    fn operation(&mut self, term: Cell, functor: Functor, operator: Operator, place: Nesting) {
        if place.needs_brackets(operator) {
            self.open("(", ")");
        }
        let (name, last) = (functor.name(), functor.arity() - 1);
        let left =
            WriteTask::Term(self.heap.arg(term, 0), place.within(functor, 0).left_of(operator));
        let right = WriteTask::Term(
            self.heap.arg(term, last),
            place.within(functor, last).right_of(operator),
        );
        match operator.op_type.fixity() {
            Fixity::Infix => self.tasks.extend([right, WriteTask::Infix(name), left]),
            Fixity::Postfix => self.tasks.extend([WriteTask::Postfix(name), left]),
            Fixity::Prefix => {
                let text = self.spell(name);
                self.token(&text);
                self.follows_prefix = text.starts_with(is_symbol);
                if !self.follows_prefix {
                    self.text.push(' ');
                }
                // Otherwise the minus would be read as the number's sign.
                if name == atom::MINUS
                    && self.starts_with_digit(self.heap.arg(term, 0), operator.right_priority())
                {
                    if self.syntax.swi { self.text.push(' ') } else { self.open("(", ")") }
                }
                self.tasks.push(right);
            }
        }
    }

    fn infix(&mut self, name: Atom) {
        match name {
            atom::COMMA => self.token(self.comma()),
            atom::BAR => self.token("|"),
            atom::SEMICOLON => self.token(";"),
            _ => match self.spell(name) {
                text if text == "&" && self.is_setlog() => self.text.push_str(" & "),
                text if text.starts_with(is_symbol) => self.token(&text),
                text => self.text.extend([" ", &text, " "]),
            },
        }
    }

    fn functional(&mut self, term: Cell, functor: Functor, place: Nesting) {
        let name = functor.name();
        // The quotes tell a reader that this is no set.
        if name == atom::CURLY && self.options.quoted && self.syntax.braces == Braces::Set {
            self.token("'{}'");
        } else {
            self.token(&self.spell(name));
        }
        self.text.push('(');
        self.tasks.push(WriteTask::Text(")"));
        for position in (0..functor.arity()).rev() {
            self.tasks.push(WriteTask::Term(
                self.heap.arg(term, position),
                place.within(functor, position),
            ));
            if position > 0 {
                self.tasks.push(WriteTask::Text(self.comma()));
            }
        }
    }

    fn list_element(&mut self, element: Cell, tail: Cell, depth: usize) {
        self.tasks.push(WriteTask::ListTail(tail, depth.saturating_sub(1)));
        self.tasks.push(WriteTask::Term(element, Nesting::argument(depth)));
    }

    fn list_tail(&mut self, tail: Cell, depth: usize) {
        if let Some((element, rest)) = self.heap.uncons(tail).filter(|_| depth > 0) {
            self.token(self.comma());
            self.list_element(element, rest, depth);
        } else if tail != Cell::NIL {
            self.token("|");
            self.tasks.push(WriteTask::Term(tail, Nesting::argument(depth)));
        }
    }

    fn aggregate(&mut self, term: Cell, kind: Kind, place: Nesting) {
        let has_slash = kind == Kind::Set && self.is_setlog();
        match kind {
            Kind::Set if has_slash => self.open("{", "}"),
            Kind::Set if self.syntax.braces == Braces::Set && !place.is_goal => self.open("{", "}"),
            Kind::Set => self.open("set{", "}"),
            Kind::Bag => self.open("bag{", "}"),
            Kind::CList | Kind::List => self.open("clist[", "]"),
        }
        let (elements, tail) = self.heap.elements(kind, term);
        let depth = place.depth - 1;
        let shown = elements.len().min(depth.max(1));
        // {log} would take the last element's own slash for that of the tail.
        let is_slash =
            |it: Functor| it.arity() == 2 && ["/", "\\"].contains(&self.heap.text(it.name()));
        let misleads = has_slash
            && elements.last().and_then(|&it| self.heap.functor(it)).is_some_and(is_slash);
        let has_tail = misleads || shown < elements.len() || tail != kind.empty().into();
        if has_tail {
            let tail = WriteTask::Term(tail, Nesting::argument(depth.saturating_sub(shown)));
            self.tasks.extend([tail, WriteTask::Text(if has_slash { "/" } else { "|" })]);
        }
        for (position, &element) in elements[..shown].iter().enumerate().rev() {
            let mut place = Nesting::argument(depth - position);
            if has_slash && has_tail && position + 1 == shown {
                (place.priority, place.is_operand) = (SLASH_PRIORITY, true);
            }
            self.tasks.push(WriteTask::Term(element, place));
            if position > 0 {
                self.tasks.push(WriteTask::Text(self.comma()));
            }
        }
    }
}
