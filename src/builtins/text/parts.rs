//! Parts of a text, by position or by content.

use super::{Form, any, atomic, optional_natural, require_atoms, unify_built};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Outcome};
use crate::term::Cell;

pub(in crate::builtins) const TABLE: Table = &[
    ("sub_atom", 5, |machine, world| {
        let [whole, .., part] = machine.args::<5>();
        if world.syntax.iso {
            require_atoms(machine, &[whole, part])?;
        } else if !whole.is_var() && machine.heap.as_number(part).is_some() {
            return Err(Formal::Type("atom", part).into());
        }
        sub_text(machine, Form::Atom)
    }),
    ("sub_string", 5, |machine, _| sub_text(machine, Form::String)),
    ("$occurrence", 7, occurrence),
    ("string_code", 3, |machine, _| {
        let [position, whole, code] = machine.args();
        let (position, text) = (machine.expect_natural(position)?, any(machine, whole)?);
        let found = position.checked_sub(1).and_then(|index| text.chars().nth(index));
        Ok(found.is_some_and(|found| machine.heap.unify(code, Cell::int(found as i64))))
    }),
];

/// The text after this many characters.
fn skip(text: &str, count: usize) -> &str {
    let mut chars = text.chars();
    if let Some(last) = count.checked_sub(1) {
        chars.nth(last);
    }
    chars.as_str()
}

fn sub_text(machine: &mut Machine, form: Form) -> Outcome {
    let args @ [whole, before, length, after, part] = machine.args();
    let text = atomic(machine, whole)?;
    let wanted = (!part.is_var()).then(|| atomic(machine, part)).transpose()?;
    let [start, size, end] = [before, length, after].map(|term| optional_natural(machine, term));
    let (start, size, end) = (start?, size?, end?);
    let size = wanted.as_ref().map(|wanted| wanted.chars().count()).or(size);
    let total = text.chars().count();
    let Some(spare) = [start, size, end].into_iter().flatten().try_fold(total, usize::checked_sub)
    else {
        return Ok(false);
    };
    let (start, size) = match (start, size, end) {
        (Some(start), Some(size), _) => (start, size),
        (Some(start), None, Some(_)) => (start, spare),
        (None, Some(size), Some(_)) => (spare, size),
        _ => {
            let heap = &mut machine.heap;
            let again =
                heap.term(if form == Form::Atom { "sub_atom" } else { "sub_string" }, &args);
            let (zero, spare) = (Cell::int(0), Cell::index(spare));
            if wanted.is_none() {
                let each = heap
                    .term("between", &[zero, spare, if start.is_none() { before } else { length }]);
                return machine.call_both(each, again);
            }
            let goal = heap.term("$occurrence", &[whole, part, zero, zero, spare, before, after]);
            return Ok(
                heap.unify(length, Cell::index(size.unwrap_or(0))) && machine.call_system(goal)?
            );
        }
    };
    let found = if total == text.len() {
        &text[start..start + size]
    } else {
        let rest = skip(&text, start);
        &rest[..rest.len() - skip(rest, size).len()]
    };
    let mut counts = [(before, start), (length, size), (after, total - start - size)].into_iter();
    if !counts.all(|(term, count)| machine.heap.unify(term, Cell::index(count))) {
        return Ok(false);
    }
    wanted.map_or_else(|| unify_built(machine, part, form, found), |wanted| Ok(*wanted == *found))
}

/// `'$occurrence'(Whole, Part, Byte, Chars, Spare, Before, After)` looks on from an offset, given in
/// both units. `Before` and `After` add up to `Spare`.
fn occurrence(machine: &mut Machine, _: &mut World) -> Outcome {
    let [whole, part, byte, chars, spare, before, after] = machine.args();
    let (text, wanted) = (atomic(machine, whole)?, atomic(machine, part)?);
    let Some(rest) = text.get(machine.expect_natural(byte)?..) else { return Ok(false) };
    let Some(offset) = rest.find(&*wanted) else { return Ok(false) };
    let start = machine.expect_natural(chars)?.saturating_add(rest[..offset].chars().count());
    let Some(end) = machine.expect_natural(spare)?.checked_sub(start) else { return Ok(false) };
    let later = skip(&rest[offset..], 1);
    if end > 0 && later.contains(&*wanted) {
        let (byte, chars) = (Cell::index(text.len() - later.len()), Cell::index(start + 1));
        machine.retry(&[whole, part, byte, chars, spare, before, after])?;
    }
    Ok(machine.heap.unify(before, Cell::index(start))
        && machine.heap.unify(after, Cell::index(end)))
}
