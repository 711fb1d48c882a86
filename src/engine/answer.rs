//! An answer: the query's bindings, and the constraints still open on what they reach.

use crate::builtins::World;
use crate::machine::Machine;
use crate::syntax::{NamedVariable, WriteOptions, write_term};
use crate::term::{Cell, Heap, Kind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// `tails` are the variables that the query shows as tails. Variables named `_Name` are not shown.
pub(super) fn text(
    machine: &mut Machine,
    world: &World,
    variables: &[NamedVariable],
    tails: &[(Kind, Var)],
) -> String {
    let heap = &mut machine.heap;
    let mut names = FxHashMap::<Var, String>::default();
    let mut bindings: Vec<(String, Cell)> = Vec::new();
    let (hidden, shown): (Vec<&NamedVariable>, Vec<_>) =
        variables.iter().partition(|variable| heap.text(variable.name).starts_with('_'));
    for variable in shown.iter().rev() {
        let (name, value) = (heap.text(variable.name).to_owned(), heap.deref(variable.cell));
        match value.as_var() {
            Some(var) if !names.contains_key(&var) => _ = names.insert(var, name),
            _ => bindings.push((name, value)),
        }
    }
    bindings.reverse();
    for variable in hidden {
        if let Some(var) = heap.deref(variable.cell).as_var() {
            names.entry(var).or_insert_with(|| heap.text(variable.name).to_owned());
        }
    }
    let roots: Vec<_> = shown.iter().map(|variable| variable.cell).collect();
    let roots = heap.list(&roots);
    let tails: Vec<_> = tails.iter().map(|&(kind, var)| (kind, var.cell())).collect();
    let constraints = machine.solver.residual(heap, roots, &tails);
    let all: Vec<_> =
        bindings.iter().map(|binding| binding.1).chain(constraints.iter().copied()).collect();
    let all = heap.list(&all);
    name_the_rest(heap, all, &mut names, variables);
    let mut options = WriteOptions {
        quoted: true,
        variable_names: names,
        priority: Some(699),
        ..WriteOptions::default()
    };
    let mut parts: Vec<_> = bindings
        .into_iter()
        .map(|(name, value)| {
            format!("{name} = {}", write_term(heap, &world.syntax, value, &options))
        })
        .collect();
    options.priority = Some(999);
    parts.extend(
        constraints.into_iter().map(|goal| write_term(heap, &world.syntax, goal, &options)),
    );
    if parts.is_empty() { "true".into() } else { parts.join(", ") }
}

/// `_A`, `_B` and so on, or `_` for a variable that is written once.
fn name_the_rest(
    heap: &mut Heap,
    term: Cell,
    names: &mut FxHashMap<Var, String>,
    variables: &[NamedVariable],
) {
    let term = heap.canonical(term);
    let (mut seen, mut again) = (FxHashSet::default(), Vec::new());
    heap.visit(term, |parent| {
        again.extend(
            heap.arguments(parent).filter(|&child| !child.known_ground() && !seen.insert(child)),
        )
    });
    let again = heap.list(&again);
    let repeated: FxHashSet<_> = heap.variables(again).into_iter().collect();
    let numbered = (0..).map(|number: usize| {
        let letter = char::from(b'A' + (number % 26) as u8);
        if number < 26 { format!("_{letter}") } else { format!("_{letter}{}", number / 26) }
    });
    let mut unused =
        numbered.filter(|name| variables.iter().all(|variable| heap.text(variable.name) != name));
    for var in heap.variables(term) {
        names.entry(var).or_insert_with(|| {
            repeated.contains(&var).then(|| unused.next()).flatten().unwrap_or("_".into())
        });
    }
}
