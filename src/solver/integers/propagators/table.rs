//! `tuples_in/2`, and `element/3` over integers: Demeulenaere and others' compact table.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{IntDomains, IntVar, Trigger};
use std::rc::Rc;

/// A relation over narrow values, by columns.
pub(crate) struct Tuples {
    rows: usize,
    /// Each in order of values.
    columns: Vec<Vec<Support>>,
}

/// The rows that have a value in one column, as the words of a bit set that are not 0.
struct Support {
    value: i64,
    words: Vec<(usize, u64)>,
}

impl Tuples {
    /// Takes columns of one length.
    pub fn new(columns: &[Vec<i64>]) -> Tuples {
        let supports = |column: &Vec<i64>| {
            let mut cells: Vec<_> = column.iter().copied().zip(0usize..).collect();
            cells.sort_unstable();
            let word = |cells: &[(i64, usize)]| {
                (cells[0].1 / 64, cells.iter().map(|cell| 1 << (cell.1 % 64)).sum())
            };
            let support = |cells: &[(i64, usize)]| Support {
                value: cells[0].0,
                words: cells.chunk_by(|a, b| a.1 / 64 == b.1 / 64).map(word).collect(),
            };
            cells.chunk_by(|a, b| a.0 == b.0).map(support).collect()
        };
        let rows = columns.first().map_or(0, Vec::len);
        Tuples { rows, columns: columns.iter().map(supports).collect() }
    }
}

/// The variables, which have only values from their columns, are a row.
pub(crate) struct Extension {
    variables: Box<[IntVar]>,
    tuples: Rc<Tuples>,
    /// Where the trailed words begin: each domain's size as last seen, and a bit for each live row.
    state: u32,
    has_repeats: bool,
    mask: Box<[u64]>,
}

impl Extension {
    pub fn new(variables: &[IntVar], tuples: Rc<Tuples>, domains: &mut IntDomains) -> Extension {
        let words = tuples.rows.div_ceil(64);
        let state = domains.new_words(variables.len() + words, u64::MAX) as u32;
        let has_repeats = (1..variables.len()).any(|at| variables[..at].contains(&variables[at]));
        let mask = vec![0; words].into();
        Extension { variables: variables.into(), tuples, state, has_repeats, mask }
    }
}

impl Filter for Extension {
    const TRIGGER: Trigger = Trigger::Any;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.variables.iter().copied().for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        let (sizes, live) = (self.state as usize, self.state as usize + self.variables.len());
        let columns = || self.variables.iter().copied().zip(&self.tuples.columns).enumerate();
        let between = |domains: &IntDomains, var, column: &[Support]| {
            column.partition_point(|it| it.value < domains.min(var))
                ..column.partition_point(|it| it.value <= domains.max(var))
        };
        let (mut has_shrunk, mut changed) = (false, 0..0);
        for (position, (var, column)) in columns() {
            let size = domains.size(var);
            if size == domains.word(sizes + position) {
                continue;
            }
            domains.set_word(sizes + position, size);
            changed = if changed.is_empty() { position..position + 1 } else { 0..usize::MAX };
            self.mask.fill(0);
            for support in &column[between(domains, var, column)] {
                if domains.contains(var, support.value) {
                    support.words.iter().for_each(|&(word, rows)| self.mask[word] |= rows);
                    domains.ticks += 1 + support.words.len() as u64 / 2;
                }
            }
            let mut left = 0;
            for (at, &mask) in (live..).zip(&self.mask) {
                left |= domains.word(at) & mask;
                if domains.word(at) & !mask != 0 {
                    domains.set_word(at, domains.word(at) & mask);
                    has_shrunk = true;
                }
            }
            if left == 0 {
                return domains.fail();
            }
        }
        let mut open = 0;
        for (position, (var, column)) in columns() {
            // The rows that the only changed variable has lost supported none of its other values.
            if has_shrunk && changed != (position..position + 1) && domains.fixed(var).is_none() {
                for support in &column[between(domains, var, column)] {
                    let is_live =
                        |&(word, rows): &(usize, u64)| domains.word(live + word) & rows != 0;
                    if domains.contains(var, support.value) && !support.words.iter().any(is_live) {
                        domains.remove(var, support.value)?;
                    }
                    domains.ticks += 2;
                }
                if !self.has_repeats {
                    domains.set_word(sizes + position, domains.size(var));
                }
            }
            open += usize::from(domains.fixed(var).is_none());
        }
        Ok(match self.has_repeats {
            true => Status::Active,
            false if open <= 1 => Status::Entailed,
            false => Status::Stable,
        })
    }

    fn bytes(&self) -> usize {
        32 * self.variables.len() + self.tuples.rows / 2
    }
}
