//! Domains as terms, such as `1..3 \/ 7 \/ 9..sup`.

use crate::solver::integers::values::{Int, IntSet, Interval};
use crate::solver::theory::Malformed;
use crate::term::{Cell, Heap, atom};
use rustc_hash::FxHashSet;

/// Whether a term is meant as a domain, though it may be a faulty one. A program may have its own use
/// for `a..z`, and a bare integer is left to the caller.
pub(crate) fn is_domain(heap: &Heap, term: Cell) -> bool {
    let mut first = term;
    // `1..N-1` is a slip, and should be reported.
    let joins = [atom::BIT_OR, atom::MINUS, atom::PLUS];
    while let Some([left, _]) = joins.iter().find_map(|&name| heap.matching(first, name)) {
        first = left;
    }
    let is_bound = |end: Cell| {
        end.is_var()
            || heap.is_integer(end)
            || [atom::INF, atom::SUP].map(Cell::from).contains(&end)
    };
    match heap.matching::<2>(first, atom::RANGE) {
        Some(ends) => ends.into_iter().any(is_bound),
        None => heap.is_integer(first) && heap.matching::<2>(term, atom::BIT_OR).is_some(),
    }
}

pub(crate) fn read_domain(heap: &Heap, domain: Cell) -> Result<IntSet, Malformed> {
    let end = |end: Cell, name, infinity| match Int::read(heap, end) {
        None if end == Cell::atom(name) => Ok(infinity),
        None if end.is_var() => Err(Malformed::Unbound),
        value => value.ok_or(Malformed::Domain("clpfd_domain", domain)),
    };
    let (mut next, mut waiting, mut intervals) = (Some(domain), Vec::new(), Vec::new());
    let mut unions = FxHashSet::default();
    while let Some(part) = next.take().or_else(|| waiting.pop()) {
        if let Some([min, max]) = heap.matching(part, atom::RANGE) {
            let (min, max) = (end(min, atom::INF, Int::Inf)?, end(max, atom::SUP, Int::Sup)?);
            intervals.push(Interval { min, max });
        } else if let Some(sides) = heap.matching::<2>(part, atom::BIT_OR) {
            waiting.extend(sides.into_iter().filter(|_| !unions.contains(&part)));
            unions.insert(part);
        } else {
            let fault = Malformed::Domain("clpfd_domain", domain);
            let value =
                Int::read(heap, part).ok_or(if part.is_var() { Malformed::Unbound } else { fault });
            intervals.push(Interval::point(value?));
        }
    }
    Ok(intervals.into_iter().collect())
}

pub(crate) fn write_domain(heap: &mut Heap, domain: &IntSet) -> Cell {
    let mut whole = None;
    for interval in domain.intervals() {
        let mut part = interval.min.write(heap);
        if interval.value().is_none() || domain.intervals().len() == 1 {
            let max = interval.max.write(heap);
            part = heap.structure(atom::RANGE, &[part, max]);
        }
        whole = Some(whole.map_or(part, |whole| heap.structure(atom::BIT_OR, &[whole, part])));
    }
    whole.unwrap_or_else(|| heap.structure(atom::RANGE, &[Cell::int(1), Cell::int(0)]))
}
