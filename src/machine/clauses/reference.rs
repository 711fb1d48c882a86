//! Names for stored clauses that programs can hold.

use super::{Clause, Rank};
use crate::machine::{ClauseLocation, Machine, PredId};
use crate::term::{Cell, Heap};
use std::rc::Rc;

const NAME: &str = "$clause";

/// Only loading a file again gives a rank out twice, and that is from a new source. So a reference
/// needs no table, keeps nothing alive, and never comes to mean another clause.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub predicate: PredId,
    rank: Rank,
    /// Zero for an asserted clause.
    source: u32,
}

fn source_of(location: Option<ClauseLocation>) -> u32 {
    location.map_or(0, |it| it.file.0.get())
}

impl Reference {
    pub(in crate::machine) fn new(
        predicate: PredId,
        rank: Rank,
        location: Option<ClauseLocation>,
    ) -> Reference {
        Reference { predicate, rank, source: source_of(location) }
    }

    pub fn term(self, heap: &mut Heap) -> Cell {
        let Rank { major, minor } = self.rank;
        let [major, minor, source] = [major, minor.into(), self.source.into()].map(Cell::int);
        heap.term(NAME, &[self.predicate.cell(), major, minor, source])
    }

    pub fn of_term(machine: &Machine, term: Cell) -> Option<Reference> {
        let heap = &machine.heap;
        let name =
            heap.functor(term).map(|it| it.name()).filter(|&name| heap.text(name) == NAME)?;
        let [predicate, major, minor, source] = heap.matching(term, name)?.map(Cell::as_int);
        Some(Reference {
            predicate: machine.program.ids().nth(predicate?.try_into().ok()?)?,
            rank: Rank { major: major?, minor: minor?.try_into().ok()? },
            source: source?.try_into().ok()?,
        })
    }

    /// Gives nothing once the clause is erased.
    pub fn clause(self, machine: &mut Machine) -> Option<Rc<Clause>> {
        let found = machine.program[self.predicate].clauses.with_rank(self.rank);
        found.filter(|it| !it.is_erased() && source_of(it.location) == self.source)
    }
}
