//! The atomic constraints that clauses mention, numbered, with their truth as the clauses last saw it.

use super::activity::Activities;
use super::log;
use crate::solver::integers::space::{Atomic, AtomicTest, Event, IntDomains};
use std::ops::Not;

/// A proposition `X >= v` or `X = v`, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal(u32);

impl Literal {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    fn proposition(self) -> usize {
        self.index() / 2
    }
}

impl Not for Literal {
    type Output = Literal;

    #[inline]
    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

/// One variable's propositions, in order of values.
#[derive(Default)]
struct Propositions {
    bounds: Vec<(i64, Literal)>,
    values: Vec<(i64, Literal)>,
    initial_bounds: (i64, i64),
}

#[derive(Default)]
pub(super) struct LiteralTable {
    by_variable: Vec<Propositions>,
    /// By proposition, both. The second is how it last stood.
    atomics: Vec<Atomic>,
    phases: Vec<Literal>,
    /// By literal.
    is_true: Vec<bool>,
    /// The true literals, by level.
    assigned: Vec<Vec<Literal>>,
    level: usize,
    activities: Activities,
}

impl LiteralTable {
    pub fn new(domains: &IntDomains) -> LiteralTable {
        let mut table = LiteralTable { assigned: vec![Vec::new()], ..LiteralTable::default() };
        for var in domains.variables() {
            let initial_bounds = (domains.min(var), domains.max(var));
            table.by_variable.push(Propositions { initial_bounds, ..Propositions::default() });
            if domains.size(var) == 2 {
                table.intern(var.at_least(domains.max(var)), domains);
            }
        }
        table
    }

    /// The proposition that an atomic constraint is about, and whether it affirms it.
    #[inline]
    fn normal(&self, Atomic { var, test, value }: Atomic) -> (Atomic, bool) {
        let (min, max) = self.by_variable[var.index()].initial_bounds;
        match test {
            AtomicTest::AtLeast => (var.at_least(value), true),
            AtomicTest::AtMost => (var.at_least(value + 1), false),
            _ if value == max => (var.at_least(max), test == AtomicTest::Equal),
            _ if value == min => (var.at_least(min + 1), test != AtomicTest::Equal),
            _ => (var.is(value), test == AtomicTest::Equal),
        }
    }

    #[inline]
    fn list(&mut self, Atomic { var, test, .. }: Atomic) -> &mut Vec<(i64, Literal)> {
        let Propositions { bounds, values, .. } = &mut self.by_variable[var.index()];
        if test == AtomicTest::AtLeast { bounds } else { values }
    }

    pub fn intern(&mut self, atomic: Atomic, domains: &IntDomains) -> Literal {
        let (proposition, is_positive) = self.normal(atomic);
        let new = Literal(self.is_true.len() as u32);
        let list = self.list(proposition);
        let literal = match list.binary_search_by_key(&proposition.value, |it| it.0) {
            Ok(position) => list[position].1,
            Err(gap) => {
                list.insert(gap, (proposition.value, new));
                self.atomics.push(proposition);
                self.phases.push(!new);
                self.is_true.extend([false, false]);
                self.activities.add_proposition();
                if let Some(holds) = domains.truth(proposition) {
                    let (literal, log) = (if holds { new } else { !new }, log(domains));
                    let level =
                        log.when(self.atomic(literal)).map_or(0, |it| log.events[it.index()].level);
                    self.is_true[literal.index()] = true;
                    self.assigned[level as usize].push(literal);
                }
                new
            }
        };
        if is_positive { literal } else { !literal }
    }

    #[inline]
    pub fn atomic(&self, literal: Literal) -> Atomic {
        let atomic = self.atomics[literal.proposition()];
        if literal.0 & 1 == 0 { atomic } else { !atomic }
    }

    #[inline(always)]
    pub fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    #[inline]
    pub fn assign(&mut self, literal: Literal) {
        if !std::mem::replace(&mut self.is_true[literal.index()], true) {
            self.assigned[self.level].push(literal);
        }
    }

    /// Gives the literals that an event makes true.
    #[inline]
    pub fn implied_by(&self, Event { atomic, before, .. }: Event, implied: &mut Vec<Literal>) {
        let Propositions { bounds, values, .. } = &self.by_variable[atomic.var.index()];
        let mut add = |list: &[(i64, Literal)], from: i64, to: i64, holds: bool| {
            let within =
                list[list.partition_point(|it| it.0 < from)..].iter().take_while(|it| it.0 <= to);
            implied.extend(within.map(|it| if holds { it.1 } else { !it.1 }));
        };
        let value = atomic.value;
        match atomic.test {
            AtomicTest::AtLeast => {
                add(bounds, before + 1, value, true);
                add(values, before, value - 1, false);
            }
            AtomicTest::AtMost => {
                add(bounds, value + 1, before, false);
                add(values, value + 1, before, false);
            }
            test => add(values, value, value, test == AtomicTest::Equal),
        }
    }

    pub fn open_level(&mut self) {
        self.level += 1;
        self.assigned.resize_with(self.assigned.len().max(self.level + 1), Vec::new);
    }

    pub fn backtrack(&mut self, level: usize) {
        for literal in self.assigned[level + 1..=self.level].iter_mut().flat_map(|it| it.drain(..))
        {
            self.is_true[literal.index()] = false;
            self.phases[literal.proposition()] = literal;
            self.activities.offer(literal.proposition());
        }
        self.level = level;
    }

    /// Notes that something had a part in a conflict, if it has a literal.
    #[inline]
    pub fn bump(&mut self, atomic: Atomic) {
        let (proposition, _) = self.normal(atomic);
        let list = self.list(proposition);
        if let Ok(position) = list.binary_search_by_key(&proposition.value, |it| it.0) {
            let proposition = list[position].1.proposition();
            self.activities.bump(proposition);
        }
    }

    pub fn end_conflict(&mut self, learnt: &[Literal]) {
        learnt.iter().for_each(|literal| self.activities.bump(literal.proposition()));
        self.activities.end_conflict();
    }

    /// The open proposition that has had most part in conflicts, as it last stood.
    pub fn most_active(&mut self) -> Option<Atomic> {
        loop {
            let literal = self.phases[self.activities.pop()?];
            if !self.is_true(literal) && !self.is_true(!literal) {
                return Some(self.atomic(literal));
            }
        }
    }

    pub fn bytes(&self) -> usize {
        128 * self.atomics.len()
    }
}
