//! The models of a circuit, each once.
//!
//! No clause is added to block a model. The decisions that led to it are kept as a path, and the
//! next search assumes that path with its last open decision reversed. So the millionth model costs
//! what the first did, and learnt clauses stay true throughout.

use super::circuit::{Circuit, Wire};
use super::clauses::Clauses;
use super::cliques::Group;
use super::domains::Value;
use super::hall::Matching;
use crate::solver::sat_limits::SatLimits;
use crate::solver::{Alarm, Stop};
use batsat::{Lit, SolverInterface, SolverOpts, Theory, TheoryArg, lbool};
use std::cell::Cell;
use std::rc::Rc;

/// About what the SAT solver needs to start with, and then for a variable or a clause.
const BASE_BYTES: usize = 16 << 10;
const ENTRY_BYTES: usize = 128;

/// Follows the SAT solver's search, to count and to note its decisions.
struct Follower {
    matchings: Vec<Matching>,
    never: Lit,
    /// How many literals were assigned when each decision level began, and at the last look.
    levels: Vec<usize>,
    assigned: usize,
    /// The levels that the assumptions take, and the model's decisions after those.
    assumed: usize,
    decisions: Vec<Lit>,
}

impl Theory for Follower {
    fn partial_check(&mut self, state: &mut TheoryArg) {
        self.assigned = state.model().len();
        let is_false = |literal: Lit| state.value(literal.var()) == lbool::new(!literal.sign());
        if let Err(mut clause) = self.matchings.iter_mut().try_for_each(|it| it.mend(is_false)) {
            // The solver takes no empty conflict.
            clause.push(self.never);
            state.raise_conflict(&clause, false);
        }
    }

    fn final_check(&mut self, state: &mut TheoryArg) {
        let starts = self.levels.iter().skip(self.assumed);
        self.decisions = starts.map(|&start| state.model()[start]).collect();
    }

    fn create_level(&mut self) {
        self.levels.push(self.assigned);
    }

    fn pop_levels(&mut self, count: usize) {
        self.levels.truncate(self.levels.len() - count);
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    /// It raises conflicts, and propagates nothing.
    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        &[]
    }
}

struct Decision {
    literal: Lit,
    /// Whether its opposite is yet to be searched.
    is_open: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// Nothing has been found, and the path loses no generality.
    Fresh,
    /// The path leads to the model.
    Unconfirmed,
    Confirmed,
    /// A new clause rules the model out, and the path is to be searched again.
    Refuted,
}

pub(in crate::solver) struct Models {
    sat: batsat::Solver<SatLimits>,
    follower: Follower,
    domains: Vec<Vec<(Value, Lit)>>,
    path: Vec<Decision>,
    model: Vec<Value>,
    state: State,
    /// Without the learnt clauses, which `total_bytes` counts too.
    bytes: usize,
    total_bytes: Rc<Cell<usize>>,
}

impl Models {
    /// The circuit must have a model in which the wires `without_loss` hold, if it has any.
    pub(super) fn new(
        circuit: &Circuit,
        groups: &[Group],
        without_loss: &[Wire],
        total_bytes: Rc<Cell<usize>>,
    ) -> Models {
        let options = SolverOpts {
            min_learnts_lim: 200,
            luby_restart: false,
            restart_inc: 1.5,
            ..SolverOpts::default()
        };
        let mut sat = batsat::Solver::new(options, SatLimits::default());
        let mut clauses = Clauses::of(circuit, groups.iter().flatten().flatten().map(|it| it.1));
        let mut literal = |wire| clauses.literal(&mut sat, wire);
        let domains = circuit.domains.iter().map(|it| with_literals(it, &mut literal)).collect();
        let matching = |group: &Group| {
            Matching::new(group.iter().map(|it| with_literals(it, &mut literal)).collect())
        };
        let follower = Follower {
            matchings: groups.iter().map(matching).collect(),
            never: literal(Wire::FALSE),
            levels: Vec::new(),
            assigned: 0,
            assumed: 0,
            decisions: Vec::new(),
        };
        let open = |&wire| Decision { literal: literal(wire), is_open: true };
        let path = without_loss.iter().map(open).collect();
        clauses.add_to(&mut sat);
        let bytes =
            BASE_BYTES + ENTRY_BYTES * (sat.num_vars() as usize + sat.num_clauses() as usize);
        total_bytes.set(total_bytes.get() + bytes);
        let (model, state) = (Vec::new(), State::Fresh);
        Models { sat, follower, domains, path, model, state, bytes, total_bytes }
    }

    /// The next model: a value for each choice.
    pub(super) fn advance(&mut self, alarm: &Alarm) -> Result<Option<&[Value]>, Stop> {
        if matches!(self.state, State::Unconfirmed | State::Confirmed) && !self.turn_back() {
            return Ok(None);
        }
        loop {
            let assumptions: Vec<_> = self.path.iter().map(|decision| decision.literal).collect();
            self.follower.assumed = assumptions.len();
            let outcome = self.solve(alarm, &assumptions)?;
            if outcome == lbool::TRUE {
                break;
            } else if outcome == lbool::FALSE {
                // The decisions after the last that the refutation needed make no difference.
                let is_idle =
                    |it: &mut Decision| !self.sat.unsat_core_contains_var(it.literal.var());
                while self.path.pop_if(is_idle).is_some() {}
                if self.state == State::Fresh || !self.turn_back() {
                    return Ok(None);
                }
            }
        }
        let decisions = self.follower.decisions.iter();
        self.path.extend(decisions.map(|&literal| Decision { literal, is_open: true }));
        let is_taken = |option: &&(Value, Lit)| self.sat.value_lit(option.1) == lbool::TRUE;
        let taken = self.domains.iter().filter_map(|domain| domain.iter().find(is_taken));
        self.model = taken.map(|option| option.0).collect();
        self.state = State::Unconfirmed;
        Ok(Some(&self.model))
    }

    fn solve(&mut self, alarm: &Alarm, assumptions: &[Lit]) -> Result<lbool, Stop> {
        let others = self.total_bytes.get() - self.sat.cb().learnt_bytes();
        self.sat.cb_mut().set(alarm, others);
        let outcome = self.sat.solve_limited_th(&mut self.follower, assumptions);
        self.total_bytes.set(others + self.sat.cb().learnt_bytes());
        self.sat.cb().check().map(|()| outcome)
    }

    /// Reverses the last open decision, if there is one.
    fn turn_back(&mut self) -> bool {
        while self.path.pop_if(|decision| !decision.is_open).is_some() {}
        let Some(last) = self.path.last_mut() else { return false };
        *last = Decision { literal: !last.literal, is_open: false };
        true
    }

    pub(super) fn is_last(&self) -> bool {
        !self.path.iter().any(|decision| decision.is_open)
    }

    pub(super) fn confirm(&mut self) {
        self.state = State::Confirmed;
    }

    pub(super) fn unconfirmed(&self) -> Option<&[Value]> {
        (self.state == State::Unconfirmed).then_some(&self.model)
    }

    /// Rules out every model that agrees with the present one on these choices.
    pub(super) fn forbid(&mut self, choices: &[usize]) {
        let taken = choices.iter().filter_map(|&choice| {
            self.domains[choice].iter().find(|option| option.0 == self.model[choice])
        });
        self.sat.add_clause_reuse(&mut taken.map(|option| !option.1).collect());
        // Nothing has been given out from under the open decisions at the path's end, unless the
        // search has turned back after them.
        while self.path.pop_if(|decision| decision.is_open).is_some() {}
        self.state = State::Refuted;
    }
}

impl Drop for Models {
    fn drop(&mut self) {
        self.total_bytes.set(self.total_bytes.get() - self.bytes - self.sat.cb().learnt_bytes());
    }
}

fn with_literals<T: Copy>(
    options: &[(T, Wire)],
    literal: &mut impl FnMut(Wire) -> Lit,
) -> Vec<(T, Lit)> {
    options.iter().map(|&(option, wire)| (option, literal(wire))).collect()
}
