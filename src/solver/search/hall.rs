//! Counting during the search: pairwise different pigeons need a hole each.
//!
//! A matching is kept as the SAT solver rules holes out. When it cannot be mended, some pigeons are
//! left with fewer holes than their number, and the conflict is that one of them must go elsewhere.

use super::cliques::AllDifferent;
use crate::solver::sat::{Assignment, Propagator, Wire};

pub(super) struct Matching {
    /// For each pigeon, its holes, with the wires that put it there.
    options: AllDifferent,
    /// Each pigeon's present option. Backtracking only gives options back, so it need not undo this.
    places: Vec<Option<(usize, Wire)>>,
    occupants: Vec<Option<usize>>,
}

impl Propagator for Vec<Matching> {
    fn check(&mut self, assignment: &Assignment) -> Result<(), Vec<Wire>> {
        self.iter_mut().try_for_each(|matching| matching.mend(|wire| assignment.is_false(wire)))
    }
}

impl Matching {
    pub fn new(options: AllDifferent) -> Matching {
        let holes = options.iter().flatten().map(|option| option.0 + 1).max().unwrap_or(0);
        Matching { places: vec![None; options.len()], occupants: vec![None; holes], options }
    }

    /// Gives every pigeon a hole, or else wires that are all false but of which one must hold.
    fn mend(&mut self, is_false: impl Fn(Wire) -> bool) -> Result<(), Vec<Wire>> {
        for place in &mut self.places {
            if let Some((hole, _)) = place.take_if(|place| is_false(place.1)) {
                self.occupants[hole] = None;
            }
        }
        for pigeon in 0..self.places.len() {
            if self.places[pigeon].is_none() {
                self.place(pigeon, &is_false)?;
            }
        }
        Ok(())
    }

    /// Looks, breadth first, for a chain of moves that ends in a free hole.
    fn place(&mut self, pigeon: usize, is_false: impl Fn(Wire) -> bool) -> Result<(), Vec<Wire>> {
        let mut claims = vec![None; self.occupants.len()];
        let (mut hall_set, mut next) = (vec![pigeon], 0);
        while let Some(&pigeon) = hall_set.get(next) {
            next += 1;
            for &(hole, wire) in &self.options[pigeon] {
                if claims[hole].is_some() || is_false(wire) {
                    continue;
                }
                claims[hole] = Some((pigeon, wire));
                if let Some(occupant) = self.occupants[hole] {
                    hall_set.push(occupant);
                    continue;
                }
                let mut free = Some(hole);
                while let Some(hole) = free
                    && let Some((pigeon, wire)) = claims[hole]
                {
                    self.occupants[hole] = Some(pigeon);
                    free = self.places[pigeon].replace((hole, wire)).map(|place| place.0);
                }
                return Ok(());
            }
        }
        let options = hall_set.into_iter().flat_map(|pigeon| &self.options[pigeon]);
        Err(options.filter(|option| claims[option.0].is_none()).map(|option| option.1).collect())
    }
}
