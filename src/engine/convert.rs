//! Between public terms and terms on a heap. What one side shares, the other shares too.

use super::term::{Aggregate, Head, Stored, Term, TermNode};
use crate::machine::Formal;
use crate::term::{Cell, CellView, Functor, Heap, Kind, Sort, Tag, Var};
use dashu_int::IBig;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) type Names = FxHashMap<Var, String>;

/// Builds public terms on a heap, without imposing their tail sorts.
#[derive(Default)]
pub(super) struct HeapBuilder {
    /// Those that the terms may refer to, and those that they have brought in.
    pub variables: FxHashMap<String, Var>,
}

impl HeapBuilder {
    pub fn build(&mut self, heap: &mut Heap, term: &Term) -> Result<Cell, Formal> {
        if let Stored::Integer(value) = term.0 {
            return Ok(heap.integer(value));
        }
        let mut built = FxHashMap::<*const TermNode, Cell>::default();
        // The nodes that are under way, each with the children that are yet to be built.
        let mut open = Vec::<(&TermNode, std::slice::Iter<Term>)>::new();
        let (mut next, mut done) = (Some(term), Vec::new());
        loop {
            match next.map(|term| &term.0) {
                Some(Stored::Integer(value)) => done.push(heap.integer(*value)),
                Some(Stored::Node(node)) if node.children.is_empty() => {
                    done.push(self.layer(heap, &node.head, &[])?);
                }
                Some(Stored::Node(node)) => match built.get(&Arc::as_ptr(node)) {
                    Some(&cell) => done.push(cell),
                    None => {
                        done.reserve(node.children.len());
                        open.push((node, node.children.iter()));
                    }
                },
                None => {
                    let Some((node, _)) = open.pop() else { break };
                    let start = done.len() - node.children.len();
                    let cell = self.layer(heap, &node.head, &done[start..])?;
                    built.insert(node, cell);
                    done.truncate(start);
                    done.push(cell);
                }
            }
            next = open.last_mut().and_then(|(_, children)| children.next());
        }
        Ok(heap.canonical(done[0]))
    }

    fn layer(&mut self, heap: &mut Heap, head: &Head, children: &[Cell]) -> Result<Cell, Formal> {
        Ok(match head {
            Head::Variable(name) => {
                let var = self.variables.entry(name.clone());
                var.or_insert_with(|| Var::of(heap.new_var())).cell()
            }
            Head::Float(value) => heap.float(*value),
            Head::String(text) | Head::BigInteger(text) if text.len() > Heap::MAX_BOXED_BYTES => {
                return Err(Formal::Resource("memory"));
            }
            Head::String(text) => heap.string(text),
            Head::BigInteger(text) => heap.number(&text.parse::<IBig>().unwrap_or_default().into()),
            Head::Name(_) if children.len() > Functor::MAX_ARITY => {
                return Err(Formal::Representation("max_arity"));
            }
            Head::Name(name) => {
                let name = heap.atom(name);
                match (Kind::of_constructor(name), children) {
                    (Some(kind), &[element, tail]) => aggregate(heap, kind, &[element], tail)?,
                    _ => heap.structure(name, children),
                }
            }
            Head::Aggregate { kind, has_tail } => {
                let (elements, tail) = children.split_at(children.len() - usize::from(*has_tail));
                let tail = tail.first().copied().unwrap_or(kind.kind().empty().into());
                aggregate(heap, kind.kind(), elements, tail)?
            }
        })
    }
}

fn aggregate(heap: &mut Heap, kind: Kind, elements: &[Cell], tail: Cell) -> Result<Cell, Formal> {
    if heap.kind(tail).is_some_and(|other| !Sort::tail_of(kind).allows(other)) {
        return Err(Formal::Type("aggregate_tail", tail));
    }
    Ok(heap.written_aggregate(kind, elements, tail))
}

/// The public terms for cells whose variables all have names.
pub(super) fn extract(heap: &mut Heap, cells: &[Cell], names: &Names) -> Vec<Term> {
    let all = heap.list(cells);
    let all = heap.canonical(all);
    let mut extracted = FxHashMap::<Cell, Term>::default();
    // The terms that are under way, each with its children that are left and those that are done.
    let mut open = Vec::new();
    let (mut left, mut done) = (Vec::from_iter(heap.items(all)).into_iter(), Vec::new());
    loop {
        let (cell, children) = match left.next() {
            Some(cell) if let Some(value) = cell.as_int() => {
                done.push(Term::from(value));
                continue;
            }
            Some(cell) if let Some(term) = extracted.get(&cell) => {
                done.push(term.clone());
                continue;
            }
            Some(cell) if cell.is_compound() => {
                let children = children(heap, cell);
                open.push((cell, left, done));
                (done, left) = (Vec::with_capacity(children.len()), children.into_iter());
                continue;
            }
            Some(cell) => (cell, Vec::new()),
            None => {
                let Some((cell, siblings, elders)) = open.pop() else { return done };
                left = siblings;
                (cell, std::mem::replace(&mut done, elders))
            }
        };
        let term = layer(heap, cell, children, names);
        extracted.insert(cell, term.clone());
        done.push(term);
    }
}

/// The arguments, or the elements and the tail.
fn children(heap: &Heap, cell: Cell) -> Vec<Cell> {
    let Some(kind) = heap.kind(cell) else { return heap.arguments(cell).collect() };
    let (mut elements, tail) = heap.elements(kind, cell);
    elements.push(tail);
    elements
}

fn layer(heap: &Heap, cell: Cell, mut children: Vec<Term>, names: &Names) -> Term {
    if let Some((kind, tail)) = heap.kind(cell).and_then(|kind| Some((kind, children.pop()?))) {
        return Term::aggregate_with_tail(Aggregate::of(kind), children, tail);
    }
    match heap.view(cell) {
        CellView::Var(var) => Term::variable(names.get(&var).map_or("_", String::as_str)),
        CellView::Number(number) => Term::number(number),
        CellView::String(text) => Term::string(text),
        CellView::Atom(name) => match Kind::ALL.into_iter().find(|kind| kind.empty() == name) {
            Some(kind) => Term::aggregate(Aggregate::of(kind), children),
            None => Term::atom(heap.text(name)),
        },
        CellView::Compound(functor) => Term::compound(heap.text(functor.name()), children),
        CellView::Aggregate(kind) => Term::aggregate(Aggregate::of(kind), children),
    }
}

/// Whether the term would take at most this many bytes if it shared nothing, as its text does not.
pub(super) fn fits_as_tree(heap: &Heap, term: Cell, limit: usize) -> bool {
    // Only a term that shares can be much larger than the heap, and then it pays to remember sizes.
    let unshared = (2 * heap.height() * size_of::<Cell>()).max(1 << 20);
    let (mut total, mut sizes) = (0, FxHashMap::<Cell, usize>::default());
    // A task with a total is the end of a term that began at that total.
    let (mut next, mut tasks) = (Some((heap.deref(term), None)), Vec::new());
    while let Some((mut cell, began)) = next.take().or_else(|| tasks.pop()) {
        if let Some(began) = began {
            sizes.insert(cell, total - began);
            continue;
        }
        let known = sizes.get(&cell).copied();
        let mut bytes = known.unwrap_or_else(|| own_bytes(heap, cell));
        if known.is_none() && cell.is_compound() {
            tasks.extend((total > unshared).then_some((cell, Some(total))));
            // Most of a long list needs no tasks, until its tails have to be remembered.
            while total + bytes <= unshared
                && let Some((head, tail)) = heap.uncons(cell)
                && !head.is_compound()
                && tail.is(Tag::List)
            {
                (cell, bytes) = (tail, bytes + own_bytes(heap, head) + size_of::<Cell>());
            }
            for child in heap.arguments(cell).rev() {
                match child.is_compound() {
                    true => tasks.extend(next.replace((child, None))),
                    false => bytes = bytes.saturating_add(own_bytes(heap, child)),
                }
            }
        }
        total = total.saturating_add(bytes);
        if total > limit {
            return false;
        }
    }
    true
}

#[inline]
fn own_bytes(heap: &Heap, cell: Cell) -> usize {
    let text = match cell.tag() {
        Tag::Boxed => size_of_val(heap.boxed_cells(cell)),
        Tag::List | Tag::Int => 0,
        _ => heap.functor(cell).map_or(0, |functor| heap.text(functor.name()).len()),
    };
    text.max(size_of::<Cell>())
}

/// `_A`, `_B` and so on, without end.
pub(super) fn numbered_names() -> impl Iterator<Item = String> {
    (0..).map(|number: usize| {
        let letter = char::from(b'A' + (number % 26) as u8);
        if number < 26 { format!("_{letter}") } else { format!("_{letter}{}", number / 26) }
    })
}

/// Names every variable of a term that no query wrote.
pub(super) fn name_all(heap: &Heap, term: Cell) -> Names {
    heap.variables(term).into_iter().zip(numbered_names()).collect()
}
