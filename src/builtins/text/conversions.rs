//! From one form of text to another, and between text and numbers.

use super::{
    Form, any, atomic, build, char_atom, expect_char, expect_code, listed, optional_natural,
    require_atoms, unify_built, unify_text,
};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::syntax::{is_iso_number, parse_number, spell_number};
use crate::term::{Cell, Number};

pub(in crate::builtins) const TABLE: Table = &[
    ("atom_length", 2, |machine, world| {
        if world.syntax.iso {
            require_atoms(machine, &[machine.arg(0)])?;
        }
        let text = if world.is_lenient() { any } else { atomic }(machine, machine.arg(0))?;
        unify_length(machine, world, &text)
    }),
    ("string_length", 2, |machine, world| {
        let text = any(machine, machine.arg(0))?;
        unify_length(machine, world, &text)
    }),
    ("atom_chars", 2, |machine, world| atom_list(machine, world, Form::Chars)),
    ("atom_codes", 2, |machine, world| atom_list(machine, world, Form::Codes)),
    ("char_code", 2, char_code),
    ("number_chars", 2, |machine, world| number_list(machine, world, Form::Chars)),
    ("number_codes", 2, |machine, world| number_list(machine, world, Form::Codes)),
    ("atom_number", 2, |machine, world| text_number(machine, world, machine.args(), Form::Atom)),
    ("number_string", 2, |machine, world| {
        let [number, text] = machine.args();
        text_number(machine, world, [text, number], Form::String)
    }),
    ("name", 2, name),
    ("atom_string", 2, |machine, world| either_way(machine, world, [Form::Atom, Form::String])),
    ("string_to_atom", 2, |machine, world| either_way(machine, world, [Form::String, Form::Atom])),
    ("string_chars", 2, |machine, world| either_way(machine, world, [Form::String, Form::Chars])),
    ("string_codes", 2, |machine, world| either_way(machine, world, [Form::String, Form::Codes])),
    ("text_to_string", 2, |machine, _| {
        let text = any(machine, machine.arg(0))?;
        unify_built(machine, machine.arg(1), Form::String, &text)
    }),
    ("upcase_atom", 2, |machine, _| recase(machine, Form::Atom, str::to_uppercase)),
    ("downcase_atom", 2, |machine, _| recase(machine, Form::Atom, str::to_lowercase)),
    ("string_upper", 2, |machine, _| recase(machine, Form::String, str::to_uppercase)),
    ("string_lower", 2, |machine, _| recase(machine, Form::String, str::to_lowercase)),
];

fn unify_length(machine: &mut Machine, world: &World, text: &str) -> Outcome {
    let length = machine.arg(1);
    if !(world.is_lenient() && machine.heap.is_integer(length)) {
        optional_natural(machine, length)?;
    }
    machine.unify(length, Cell::index(text.chars().count()))
}

/// SWI-Prolog takes a whole list of characters for one of codes, and the other way round.
fn given_form(machine: &mut Machine, world: &World, list: Cell, usual: Form) -> Form {
    match machine.heap.uncons(list) {
        Some((first, _)) if world.is_lenient() && machine.heap.is_ground(list) => {
            if first.as_int().is_some() { Form::Codes } else { Form::Chars }
        }
        _ => usual,
    }
}

/// In SWI-Prolog a sign must touch its number.
fn spelt_number(world: &World, text: &str) -> Option<Number> {
    if world.syntax.swi { bare_number(text.trim_start()) } else { parse_number(text) }
}

fn atom_list(machine: &mut Machine, world: &World, form: Form) -> Outcome {
    let [atom, list] = machine.args();
    let form = given_form(machine, world, list, form);
    if atom.is_var() {
        let text = listed(machine, list, form)?;
        return unify_built(machine, atom, Form::Atom, &text);
    } else if world.syntax.iso {
        require_atoms(machine, &[atom])?;
    }
    let text = atomic(machine, atom)?;
    unify_list(machine, list, form, &text)
}

/// Matches a list that may be partly known, and reports an item that could never match.
fn unify_list(machine: &mut Machine, list: Cell, form: Form, text: &str) -> Outcome {
    if !list.is_var() {
        if let Some(given) = machine.heap.as_string(list) {
            return Ok(given == text);
        }
        machine.expect_partial_list(list)?;
        for item in machine.heap.items(list).filter(|item| !item.is_var()) {
            match form {
                Form::Codes => expect_code(machine, item)?,
                _ => expect_char(&machine.heap, item)?,
            };
        }
    }
    unify_built(machine, list, form, text)
}

fn char_code(machine: &mut Machine, _: &mut World) -> Outcome {
    let [character, code] = machine.args();
    if character.is_var() {
        let found = expect_code(machine, code)?;
        let found = char_atom(&mut machine.heap, found);
        return machine.unify(character, found);
    }
    let found = expect_char(&machine.heap, character)?;
    if !code.is_var() {
        expect_code(machine, code)?;
    }
    machine.unify(code, Cell::int(found as i64))
}

fn number_text(machine: &Machine, term: Cell) -> Result<String, Thrown> {
    let number = machine.heap.as_number(term).ok_or_else(|| Thrown::expected("number", term))?;
    Ok(spell_number(&machine.heap, &number))
}

fn number_list(machine: &mut Machine, world: &World, form: Form) -> Outcome {
    let [number, list] = machine.args();
    let form = given_form(machine, world, list, form);
    if !number.is_var() {
        let text = number_text(machine, number)?;
        // A whole list is read, because a number has many spellings.
        if !machine.heap.is_ground(list) {
            return unify_list(machine, list, form, &text);
        }
    }
    let text = listed(machine, list, form)?;
    let found = spelt_number(world, &text).filter(|_| !world.syntax.iso || is_iso_number(&text));
    let found = found.ok_or_else(|| Formal::Syntax("illegal_number".into()))?;
    let found = machine.heap.number(&found);
    machine.unify(number, found)
}

/// Fails on text that spells no number. Only a string may have blanks around it.
fn text_number(
    machine: &mut Machine,
    world: &World,
    [text, number]: [Cell; 2],
    form: Form,
) -> Outcome {
    if text.is_var() {
        let spelling = number_text(machine, number)?;
        return unify_built(machine, text, form, &spelling);
    }
    let found = if form == Form::String {
        spelt_number(world, any(machine, text)?.trim())
    } else if machine.heap.as_number(text).is_some() {
        return Err(Formal::Type("atom", text).into());
    } else {
        bare_number(&atomic(machine, text)?)
    };
    let Some(found) = found else { return Ok(false) };
    let found = machine.heap.number(&found);
    machine.unify(number, found)
}

fn bare_number(text: &str) -> Option<Number> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    unsigned.starts_with(|c: char| c.is_ascii_digit()).then(|| parse_number(text))?
}

fn name(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, codes] = machine.args();
    if !term.is_var() {
        let text = atomic(machine, term)?;
        return unify_list(machine, codes, Form::Codes, &text);
    }
    let text = any(machine, codes)?;
    let found = match bare_number(&text) {
        Some(number) => machine.heap.number(&number),
        None => build(machine, Form::Atom, &text)?,
    };
    machine.unify(term, found)
}

/// The first argument if it is bound, or else the second, gives the other its text.
fn either_way(machine: &mut Machine, world: &World, forms: [Form; 2]) -> Outcome {
    let args: [Cell; 2] = machine.args();
    let (from, to) = if args[0].is_var() { (1, 0) } else { (0, 1) };
    let text = match args[from] {
        Cell::NIL if forms[from] == Form::Atom && !world.is_lenient() => {
            atomic(machine, Cell::NIL)?
        }
        source => any(machine, source)?,
    };
    match forms[to] {
        Form::Chars | Form::Codes => {
            let form = given_form(machine, world, args[to], forms[to]);
            unify_list(machine, args[to], form, &text)
        }
        form => unify_text(machine, args[to], form, &text),
    }
}

fn recase(machine: &mut Machine, form: Form, change: fn(&str) -> String) -> Outcome {
    let [source, target] = machine.args();
    let text = if source == Cell::NIL { atomic(machine, source)? } else { any(machine, source)? };
    unify_text(machine, target, form, &change(&text))
}
