//! Goal positions in grammar bodies, where bare braces are ISO's `{}/1` and not a set.

use super::SyntaxError;
use crate::term::{Atom, Cell, Functor, Heap, atom};
use rustc_hash::FxHashMap;

/// For each set written in bare braces, the same text read as `{}/1`.
///
/// Both are built when the braces close, because only an enclosing term can choose between them.
pub(super) type GoalReadings = FxHashMap<Cell, Result<Cell, SyntaxError>>;

/// The argument of such a term that is always a grammar body.
pub(super) fn body_position(name: Atom, arity: usize) -> Option<usize> {
    match (name, arity) {
        (atom::RULE, 2) => Some(1),
        (atom::PHRASE, 2 | 3) => Some(0),
        _ => None,
    }
}

/// Whether the arguments of such a term are grammar bodies when the term is one.
pub(super) fn is_control(functor: Functor) -> bool {
    match functor.name() {
        atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW => {
            functor.arity() == 2
        }
        name => name == atom::NOT && functor.arity() == 1,
    }
}

/// A copy of a grammar body in which the braces that stand as goals are `{}/1`.
pub(super) fn with_goal_readings(
    heap: &mut Heap,
    readings: &GoalReadings,
    body: Cell,
) -> Result<Cell, SyntaxError> {
    let (mut pending, mut parents_first) = (vec![body], Vec::new());
    while let Some(part) = pending.pop() {
        let control = heap.functor(part).filter(|&functor| is_control(functor));
        if control.is_some() {
            pending.extend(heap.arguments(part));
        }
        parents_first.push((part, control));
    }
    let mut copies = Vec::new();
    for (part, control) in parents_first.into_iter().rev() {
        let copy = match control {
            Some(functor) => {
                let args = copies.split_off(copies.len() - functor.arity());
                heap.structure(functor.name(), &args)
            }
            None => readings.get(&part).cloned().unwrap_or(Ok(part))?,
        };
        copies.push(copy);
    }
    Ok(copies[0])
}
