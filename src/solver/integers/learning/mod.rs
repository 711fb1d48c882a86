//! A search that learns from conflicts: Ohrimenko, Stuckey and Codish's lazy clause generation.
//!
//! Its clauses are over atomic constraints, and a literal exists only once some clause has it. So a
//! domain's size costs nothing, which is why this does not run on the SAT core.

mod activity;
mod analysis;
mod clauses;
mod literals;
mod solutions;

pub(super) use solutions::Solutions;

use super::effort::{Effort, Halt};
use super::propagators::{Disjunction, Equivalence, IntPropagator};
use super::space::{
    Atomic, AtomicTest, Cause, IntDomains, IntVar, Log, PropagatorId, Pruned, Space, TrailMark,
};
use crate::solver::alarm::Lease;
use analysis::Analysis;
use clauses::ClauseStore;
use literals::LiteralTable;

/// The conflicts in the shortest stretch between two restarts.
const RESTART_UNIT: u64 = 100;
/// What holds before any decision needs no reasons, and they are dropped once there are this many.
const MOST_ROOT_EVENTS: usize = 1 << 16;

/// The state before a decision.
struct Level {
    mark: TrailMark,
    events: usize,
    reasons: usize,
}

pub(super) struct Learner {
    space: Space,
    literals: LiteralTable,
    clauses: ClauseStore,
    analysis: Analysis,
    levels: Vec<Level>,
    /// The events that the clauses have seen.
    seen: usize,
    /// The variables to branch on while conflicts suggest nothing.
    preferred: Vec<IntVar>,
    /// By variable, the last solution, which the search stays close to.
    guide: Vec<i64>,
    /// No variable before this one is open.
    first_open: usize,
    restarts: u64,
    conflicts: u64,
    is_refuted: bool,
    lease: Lease,
}

fn log(domains: &IntDomains) -> &Log {
    domains.log.as_deref().expect("a learner keeps a log")
}

impl Learner {
    /// Takes a space that has propagated, unless it has a wide variable.
    pub fn new(mut space: Space, preferred: Vec<IntVar>, effort: &Effort) -> Option<Learner> {
        if !space.domains.variables().all(|var| space.domains.is_narrow(var)) {
            return None;
        }
        space.domains.begin_log();
        let mut learner = Learner {
            literals: LiteralTable::new(&space.domains),
            clauses: ClauseStore::default(),
            analysis: Analysis::default(),
            levels: Vec::new(),
            seen: 0,
            preferred,
            guide: Vec::new(),
            first_open: 0,
            restarts: 0,
            conflicts: 0,
            is_refuted: false,
            lease: effort.alarm.lease(space.bytes()),
            space,
        };
        for id in (0..learner.space.next_propagator().index()).map(PropagatorId::at) {
            let clauses = match learner.space.propagator(id) {
                _ if !learner.space.is_open(id) => continue,
                IntPropagator::Disjunction(Disjunction(parts)) => vec![parts.to_vec()],
                &IntPropagator::Equivalence(Equivalence([a, b])) => vec![vec![!a, b], vec![a, !b]],
                _ => continue,
            };
            learner.space.domains.retire(id);
            clauses.into_iter().for_each(|clause| learner.require(clause));
        }
        Some(learner)
    }

    /// Those of the last solution, in the order of the variables.
    pub fn values(&self) -> impl Iterator<Item = i64> {
        self.guide.iter().copied()
    }

    fn value(&self, var: IntVar) -> i64 {
        self.guide[var.index()]
    }

    /// Requires one of these from now on.
    fn require(&mut self, mut clause: Vec<Atomic>) {
        self.backtrack(0);
        let domains = &mut self.space.domains;
        clause.retain(|&atomic| domains.truth(atomic) != Some(false));
        if clause.iter().all(|&atomic| domains.truth(atomic).is_none()) {
            let mut literals: Vec<_> =
                clause.iter().map(|&it| self.literals.intern(it, domains)).collect();
            literals.sort_unstable();
            literals.dedup();
            match literals[..] {
                [] => self.is_refuted = true,
                [only] => self.is_refuted |= domains.impose(self.literals.atomic(only)).is_err(),
                _ => _ = self.clauses.add(&literals, None),
            }
        }
    }

    /// Whether there is a solution under the assumptions. The levels that it has already must be
    /// those of the first few.
    pub fn solve(&mut self, assumptions: &[Atomic], effort: &mut Effort) -> Result<bool, Halt> {
        while !self.is_refuted {
            let propagated = self.propagate();
            if propagated.is_err() && !self.space.domains.has_overflowed {
                self.learn();
            }
            effort.pay_for(&mut self.space)?;
            if propagated.is_err() {
                continue;
            }
            if self.conflicts > RESTART_UNIT * luby(self.restarts) {
                self.restart();
            }
            let decision = match assumptions.get(self.levels.len()) {
                Some(&assumption) if self.space.domains.truth(assumption) == Some(false) => break,
                Some(&assumption) => assumption,
                None => match self.choose() {
                    Some(decision) => decision,
                    None => {
                        let domains = &self.space.domains;
                        self.guide = domains.variables().map(|var| domains.min(var)).collect();
                        return Ok(true);
                    }
                },
            };
            self.decide(decision);
        }
        Ok(false)
    }

    fn restart(&mut self) {
        (self.restarts, self.conflicts) = (self.restarts + 1, 0);
        self.backtrack(0);
        if self.seen > MOST_ROOT_EVENTS {
            self.space.domains.forget_past();
            self.seen = 0;
        }
        self.clauses.forget_some(&self.literals);
        self.lease.resize(self.space.bytes() + self.clauses.bytes() + self.literals.bytes());
    }

    /// Opens a level with something that is not false.
    fn decide(&mut self, decision: Atomic) {
        let domains = &mut self.space.domains;
        let Log { events, reasons, .. } = log(domains);
        self.levels.push(Level {
            mark: domains.mark(),
            events: events.len(),
            reasons: reasons.len(),
        });
        self.literals.open_level();
        domains.log.iter_mut().for_each(|log| log.level += 1);
        domains.cause = Cause::Decision;
        let imposed = domains.impose(decision);
        debug_assert!(imposed.is_ok());
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&Level { mark, events, reasons }) = self.levels.get(level) else { return };
        self.levels.truncate(level);
        self.space.roll_back(mark);
        if let Some(log) = &mut self.space.domains.log {
            log.truncate(events, reasons);
            log.level = level as u32;
        }
        self.literals.backtrack(level);
        (self.seen, self.first_open) = (events, 0);
    }

    fn propagate(&mut self) -> Pruned {
        loop {
            while let Some(&event) = log(&self.space.domains).events.get(self.seen) {
                self.seen += 1;
                self.clauses.notice(event, &mut self.literals, &mut self.space.domains)?;
            }
            self.space.propagate()?;
            if self.seen == log(&self.space.domains).events.len() {
                return Ok(());
            }
        }
    }

    /// Goes back as far as the last failure allows, with a clause that keeps it from coming again.
    fn learn(&mut self) {
        self.conflicts += 1;
        let Some(nogood) = self.analysis.run(&self.space, &mut self.clauses, &mut self.literals)
        else {
            self.is_refuted = true;
            return;
        };
        self.backtrack(nogood.level);
        let domains = &mut self.space.domains;
        domains.ticks += nogood.ticks;
        if let [fact] = nogood.facts[..] {
            self.literals.end_conflict(&[]);
            domains.cause = Cause::Decision;
            self.is_refuted |= domains.impose(!fact).is_err();
            return;
        }
        let clause: Vec<_> =
            nogood.facts.iter().map(|&fact| self.literals.intern(!fact, domains)).collect();
        self.literals.end_conflict(&clause);
        domains.cause = Cause::Clause(self.clauses.add(&clause, Some(nogood.glue)));
        let imposed = domains.impose(self.literals.atomic(clause[0]));
        debug_assert!(imposed.is_ok());
    }

    fn choose(&mut self) -> Option<Atomic> {
        let domains = &mut self.space.domains;
        let guide = |var: IntVar| self.guide.get(var.index()).copied();
        if let Some(atomic) = self.literals.most_active() {
            // Ruling out one value decides too little.
            if atomic.test == AtomicTest::Unequal && guide(atomic.var).is_none() {
                return Some(!atomic);
            }
            let agrees = guide(atomic.var).is_none_or(|value| atomic.admits(value));
            return Some(if agrees { atomic } else { !atomic });
        }
        domains.ticks += self.preferred.len() as u64;
        let is_open = |var: &IntVar| domains.fixed(*var).is_none();
        let smallest =
            self.preferred.iter().copied().filter(is_open).min_by_key(|&var| domains.size(var));
        let var = smallest.or_else(|| domains.variables().skip(self.first_open).find(is_open))?;
        if smallest.is_none() {
            self.first_open = var.index();
        }
        Some(match guide(var).filter(|&value| domains.contains(var, value)) {
            Some(value) => var.is(value),
            None => var.is(domains.min(var)),
        })
    }
}

/// 1, 1, 2, 1, 1, 2, 4 and so on.
fn luby(index: u64) -> u64 {
    let mut position = index + 1;
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}
