//! Giving each variable a value, so that each value is taken a number of times between two bounds.
//!
//! This is Régin's flow, with the variables contracted: an arc from one value to another says that a
//! holder of the first could move to the second.

use super::graph::Digraph;

const NONE: usize = usize::MAX;

/// Variables and values are numbered from 0.
#[derive(Default)]
pub(super) struct ValueGraph {
    /// From each variable to its values.
    pub options: Digraph,
    /// For each value, how often it must and may be taken.
    pub capacities: Vec<(usize, usize)>,
    taken: Vec<usize>,
    holders: Vec<Vec<usize>>,
    /// The values that the last search reached, and for each the variable that would move there.
    reached: Vec<usize>,
    mover: Vec<usize>,
    moves: Digraph,
}

impl ValueGraph {
    /// Finds an assignment. If it gives a variable instead, that and the `blockers` have too few
    /// values between them.
    pub fn assign(&mut self) -> Result<(), Option<usize>> {
        let values = self.capacities.len();
        self.holders.resize_with(values.max(self.holders.len()), Vec::new);
        self.holders[..values].iter_mut().for_each(Vec::clear);
        self.taken.clear();
        self.taken.resize(self.options.nodes(), NONE);
        self.reached.clear();
        self.mover.clear();
        self.mover.resize(values, NONE);
        for var in 0..self.options.nodes() {
            let has_room =
                |it: &Self, value: usize| it.holders[value].len() < it.capacities[value].1;
            let free = self.options.successors(var).find(|&value| has_room(self, value));
            match free {
                Some(value) => self.give(var, value),
                None if self.augment(&[var], has_room) => {}
                None => return Err(Some(var)),
            }
        }
        let is_short = |it: &Self, value: usize| it.holders[value].len() < it.capacities[value].0;
        for value in 0..values {
            while is_short(self, value) {
                let spare =
                    (0..values).filter(|&it| self.holders[it].len() > self.capacities[it].0);
                let spare: Vec<_> = spare.flat_map(|it| self.holders[it].iter().copied()).collect();
                if !self.augment(&spare, is_short) {
                    return Err(None);
                }
            }
        }
        Ok(())
    }

    fn give(&mut self, var: usize, value: usize) {
        if let Some(holders) = self.holders.get_mut(self.taken[var]) {
            holders.retain(|&holder| holder != var);
        }
        self.taken[var] = value;
        self.holders[value].push(var);
    }

    /// Moves one of the variables, and others to make way, so that a wanted value gains a holder.
    fn augment(&mut self, sources: &[usize], is_wanted: impl Fn(&Self, usize) -> bool) -> bool {
        self.explore(sources);
        let Some(mut value) = self.reached.iter().copied().find(|&it| is_wanted(self, it)) else {
            return false;
        };
        loop {
            let var = self.mover[value];
            let left = self.taken[var];
            self.give(var, value);
            if sources.contains(&var) {
                return true;
            }
            value = left;
        }
    }

    /// Finds the values that the variables could move to, directly or by displacing others.
    fn explore(&mut self, sources: &[usize]) {
        let ValueGraph { options, holders, reached, mover, .. } = self;
        reached.drain(..).for_each(|value| mover[value] = NONE);
        let (mut movers, mut next) = (sources, 0);
        loop {
            for &var in movers {
                for value in options.successors(var) {
                    if mover[value] == NONE {
                        mover[value] = var;
                        reached.push(value);
                    }
                }
            }
            let Some(&value) = reached.get(next) else { return };
            (movers, next) = (&holders[value], next + 1);
        }
    }

    /// The holders of the values that the last search reached.
    pub fn blockers(&self) -> impl Iterator<Item = usize> {
        self.reached.iter().flat_map(|&value| self.holders[value].iter().copied())
    }

    /// Makes `blockers` the variables that need this value between them.
    pub fn explore_from(&mut self, value: usize) {
        self.explore(&self.holders[value].clone());
    }

    /// After `assign`, for the two questions below. Says whether the answers are all the same.
    pub fn find_alternatives(&mut self) -> bool {
        let ValueGraph { options, capacities, holders, moves, .. } = self;
        moves.clear();
        for (holders, &(_, most)) in holders.iter().zip(&*capacities) {
            holders.iter().flat_map(|&var| options.successors(var)).for_each(|it| moves.arc(it));
            if holders.len() < most {
                moves.arc(capacities.len());
            }
            moves.end_node();
        }
        let spare = (0..capacities.len()).filter(|&it| holders[it].len() > capacities[it].0);
        spare.for_each(|value| moves.arc(value));
        moves.end_node();
        moves.find_components() == 1
    }

    /// Whether some assignment gives the variable one of its values.
    #[inline]
    pub fn may_take(&self, var: usize, value: usize) -> bool {
        self.moves.component[self.taken[var]] == self.moves.component[value]
    }

    /// Whether every assignment takes a value, if each may be taken once or not at all.
    pub fn is_vital(&self, value: usize) -> bool {
        let component = &self.moves.component;
        !self.holders[value].is_empty() && component[value] != component[self.capacities.len()]
    }
}
