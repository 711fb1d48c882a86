//! The classes and cases of characters, for `char_type/2`.

use super::{as_char, char_atom, expect_code};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::{Cell, atom};

pub(in crate::builtins) const TABLE: Table = &[
    ("char_type", 2, |machine, _| classify(machine, Notation::Char)),
    ("code_type", 2, |machine, _| classify(machine, Notation::Code)),
    ("$in_class", 3, in_class),
];

#[derive(Clone, Copy)]
enum Notation {
    Char,
    Code,
}

#[derive(Clone, Copy)]
enum Class {
    Plain(fn(char) -> bool),
    /// With the character's weight in this radix.
    Digit(u32),
    /// With another character: from the subject to that one, and back.
    Paired(fn(char) -> Option<char>, fn(char) -> Option<char>),
}

fn is_graphic(c: char) -> bool {
    !c.is_whitespace() && !c.is_control()
}

/// A case that takes several characters counts as none.
fn changed(c: char, mut other: impl Iterator<Item = char>) -> char {
    other.next().filter(|_| other.next().is_none()).unwrap_or(c)
}

fn lower(c: char) -> Option<char> {
    Some(changed(c, c.to_lowercase()))
}

fn upper(c: char) -> Option<char> {
    Some(changed(c, c.to_uppercase()))
}

fn lower_of_upper(c: char) -> Option<char> {
    lower(c).filter(|_| c.is_uppercase())
}

fn upper_of_lower(c: char) -> Option<char> {
    upper(c).filter(|_| c.is_lowercase())
}

fn class(name: &str, arity: usize) -> Option<Class> {
    use Class::{Digit, Paired, Plain};
    Some(match (name, arity) {
        ("alnum", 0) => Plain(char::is_alphanumeric),
        ("alpha", 0) => Plain(char::is_alphabetic),
        ("csym", 0) => Plain(|c| c.is_alphanumeric() || c == '_'),
        ("csymf", 0) => Plain(|c| c.is_alphabetic() || c == '_'),
        ("ascii", 0) => Plain(|c| c.is_ascii()),
        ("white", 0) => Plain(|c| c == ' ' || c == '\t'),
        ("space", 0) => Plain(char::is_whitespace),
        ("cntrl", 0) => Plain(char::is_control),
        ("digit", 0) => Plain(|c| c.is_ascii_digit()),
        ("lower", 0) => Plain(char::is_lowercase),
        ("upper", 0) => Plain(char::is_uppercase),
        ("punct", 0) => Plain(|c| is_graphic(c) && !c.is_alphanumeric()),
        ("graph", 0) => Plain(is_graphic),
        ("print", 0) => Plain(|c| !c.is_control()),
        ("end_of_line", 0) => Plain(|c| ('\n'..='\r').contains(&c)),
        ("newline", 0) => Plain(|c| c == '\n'),
        ("period", 0) => Plain(|c| ".!?".contains(c)),
        ("quote", 0) => Plain(|c| "'\"`".contains(c)),
        ("paren", 0) => Plain(|c| "()[]{}".contains(c)),
        ("end_of_file", 0) => Plain(|_| false),
        ("digit", 1) => Digit(10),
        ("xdigit", 1) => Digit(16),
        ("upper", 1) => Paired(lower_of_upper, upper_of_lower),
        ("lower", 1) => Paired(upper_of_lower, lower_of_upper),
        ("to_lower", 1) => Paired(upper, lower),
        ("to_upper", 1) => Paired(lower, upper),
        _ => return None,
    })
}

impl Notation {
    fn predicate(self) -> &'static str {
        match self {
            Notation::Char => "char_type",
            Notation::Code => "code_type",
        }
    }

    fn term(self, machine: &mut Machine, c: char) -> Cell {
        match self {
            Notation::Char => char_atom(&mut machine.heap, c),
            Notation::Code => Cell::int(c as i64),
        }
    }
}

/// Either predicate takes a character, a code or a string of one character.
fn character(machine: &Machine, term: Cell) -> Result<char, Thrown> {
    if machine.heap.is_integer(term) {
        return expect_code(machine, term);
    }
    let found = as_char(&machine.heap, term).or_else(|| machine.heap.as_string(term)?.parse().ok());
    found.ok_or_else(|| Thrown::expected("character", term))
}

fn expect_class(machine: &Machine, kind: Cell) -> Result<(Class, &str), Thrown> {
    let functor = machine.heap.functor(kind).ok_or_else(|| Thrown::expected("callable", kind))?;
    let name = machine.heap.text(functor.name());
    Ok((class(name, functor.arity()).ok_or(Formal::Domain("char_type", kind))?, name))
}

fn classify(machine: &mut Machine, notation: Notation) -> Outcome {
    let [subject, kind] = machine.args();
    let (class, name) = expect_class(machine, kind)?;
    if name == "end_of_file" {
        return machine.unify(subject, Cell::int(-1));
    } else if subject == Cell::int(-1) {
        return Ok(false);
    }
    let other = machine.heap.arguments(kind).next().unwrap_or(Cell::NIL);
    match class {
        Class::Paired(_, back) if !other.is_var() => {
            let Some(found) = back(character(machine, other)?) else { return Ok(false) };
            if !subject.is_var() {
                return Ok(character(machine, subject)? == found);
            }
            let found = notation.term(machine, found);
            machine.unify(subject, found)
        }
        _ if subject.is_var() => {
            let code = machine.heap.new_var();
            let first = machine.heap.term("$in_class", &[Cell::int(0), kind, code]);
            let goal = match notation {
                Notation::Char => machine.heap.term("char_code", &[subject, code]),
                Notation::Code => machine.heap.structure(atom::EQUALS, &[subject, code]),
            };
            let again = machine.heap.term(notation.predicate(), &[subject, kind]);
            let rest = machine.heap.structure(atom::COMMA, &[goal, again]);
            machine.call_both(first, rest)
        }
        Class::Plain(holds) => Ok(holds(character(machine, subject)?)),
        Class::Digit(radix) => match character(machine, subject)?.to_digit(radix) {
            Some(weight) => machine.unify(other, Cell::int(weight.into())),
            None => Ok(false),
        },
        Class::Paired(forth, _) => match forth(character(machine, subject)?) {
            Some(found) => {
                let found = notation.term(machine, found);
                machine.unify(other, found)
            }
            None => Ok(false),
        },
    }
}

/// `'$in_class'(From, Type, Code)` gives the codes in a class, from one upwards.
fn in_class(machine: &mut Machine, _: &mut World) -> Outcome {
    let [from, kind, code] = machine.args();
    let (class, _) = expect_class(machine, kind)?;
    let last = if matches!(class, Class::Digit(_)) { 'z' } else { char::MAX };
    let mut members = (expect_code(machine, from)?..=last).filter(|&c| match class {
        Class::Plain(holds) => holds(c),
        Class::Digit(radix) => c.is_digit(radix),
        Class::Paired(forth, _) => forth(c).is_some(),
    });
    let Some(found) = members.next() else { return Ok(false) };
    if let Some(next) = members.next() {
        machine.retry(&[Cell::int(next as i64), kind, code])?;
    }
    machine.unify(code, Cell::int(found as i64))
}
