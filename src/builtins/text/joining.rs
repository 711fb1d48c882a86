//! Joining texts, and splitting them at separators.

use super::{Form, any, atomic, build, require_atoms, reserve, unify_text};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome, Thrown};
use crate::term::Cell;

pub(in crate::builtins) const TABLE: Table = &[
    ("atom_concat", 3, |machine, world| {
        if world.syntax.iso {
            require_atoms(machine, &machine.args::<3>())?;
        }
        concat(machine, Form::Atom)
    }),
    ("string_concat", 3, |machine, _| concat(machine, Form::String)),
    ("atomic_list_concat", 2, |machine, _| {
        let [list, whole] = machine.args();
        let text = join(machine, list, "")?;
        unify_text(machine, whole, Form::Atom, &text)
    }),
    ("atomic_list_concat", 3, join_or_split),
    ("split_string", 4, split_string),
];

fn concat(machine: &mut Machine, form: Form) -> Outcome {
    let [front, back, whole] = machine.args();
    if whole.is_var() && (front.is_var() || back.is_var()) {
        return Err(Formal::Instantiation.into());
    }
    let mut text = |term: Cell| (!term.is_var()).then(|| atomic(machine, term)).transpose();
    let known = (text(front)?, text(back)?, text(whole)?);
    let (unknown, rest) = match &known {
        (Some(front), Some(back), _) => {
            reserve(machine, front.len() + back.len())?;
            return unify_text(machine, whole, form, &[&**front, &**back].concat());
        }
        (Some(front), None, Some(whole)) => (back, whole.strip_prefix(&**front)),
        (None, Some(back), Some(whole)) => (front, whole.strip_suffix(&**back)),
        _ => {
            let heap = &mut machine.heap;
            let name = if form == Form::Atom { "sub_atom" } else { "sub_string" };
            let (zero, cut, [after, length]) =
                (Cell::int(0), heap.new_var(), [heap.new_var(), heap.new_var()]);
            let first = heap.term(name, &[whole, zero, cut, after, front]);
            let second = heap.term(name, &[whole, cut, length, zero, back]);
            return machine.call_both(first, second);
        }
    };
    rest.map_or(Ok(false), |rest| unify_text(machine, unknown, form, rest))
}

fn join(machine: &mut Machine, list: Cell, separator: &str) -> Result<String, Thrown> {
    let mut text = String::new();
    for (position, item) in machine.expect_list(list)?.into_iter().enumerate() {
        if item.is_compound() {
            return Err(Formal::Type("atomic", item).into());
        }
        let part = atomic(machine, item)?;
        machine.reserve(2 * (text.len() + separator.len() + part.len()))?;
        if position > 0 {
            text.push_str(separator);
        }
        text.push_str(&part);
    }
    Ok(text)
}

fn join_or_split(machine: &mut Machine, _: &mut World) -> Outcome {
    let [list, separator, whole] = machine.args();
    let between = atomic(machine, separator)?;
    let is_open =
        machine.heap.skip_list(list).1.is_var() || machine.heap.items(list).any(Cell::is_var);
    if !is_open || whole.is_var() {
        let text = join(machine, list, &between)?;
        return unify_text(machine, whole, Form::Atom, &text);
    } else if between.is_empty() {
        return Err(Formal::Domain("non_empty_atom", separator).into());
    }
    let text = atomic(machine, whole)?;
    unify_fields(machine, list, Form::Atom, text.split(&*between))
}

fn split_string(machine: &mut Machine, _: &mut World) -> Outcome {
    let [whole, separators, padding, fields] = machine.args();
    let (text, separators, padding) =
        (any(machine, whole)?, any(machine, separators)?, any(machine, padding)?);
    let is_padding = |c| padding.contains(c);
    let mut rest = Some(text.trim_matches(is_padding));
    let found = std::iter::from_fn(|| {
        let text = rest?;
        let (field, tail) =
            text.split_at(text.find(|c| separators.contains(c)).unwrap_or(text.len()));
        // A separator that is also padding takes the padding after it along.
        rest = tail.chars().next().map(|separator| match is_padding(separator) {
            true => tail.trim_start_matches(is_padding),
            false => &tail[separator.len_utf8()..],
        });
        Some(field.trim_matches(is_padding))
    });
    unify_fields(machine, fields, Form::String, found)
}

fn unify_fields<'t>(
    machine: &mut Machine,
    target: Cell,
    form: Form,
    fields: impl Iterator<Item = &'t str>,
) -> Outcome {
    let mut items = Vec::new();
    for field in fields {
        machine.reserve(4 * size_of_val(&items[..]))?;
        items.push(build(machine, form, field)?);
    }
    let list = machine.new_list(&items)?;
    machine.unify(target, list)
}
