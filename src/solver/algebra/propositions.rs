//! The SAT solver, with constants and gates.

use crate::solver::sat_limits::SatLimits;
use crate::solver::{Alarm, Stop};
pub(super) use batsat::Lit;
use batsat::{SolverInterface, lbool};

/// About what the solver keeps for a proposition, and for a short clause.
const PROPOSITION_BYTES: usize = 160;
const CLAUSE_BYTES: usize = 64;

pub(super) struct Propositions {
    solver: batsat::Solver<SatLimits>,
    alarm: Alarm,
    pub truth: Lit,
    buffer: Vec<Lit>,
}

impl Propositions {
    pub fn new(alarm: &Alarm) -> Propositions {
        let mut solver = batsat::Solver::default();
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Propositions { solver, alarm: alarm.clone(), truth, buffer: Vec::new() }
    }

    /// A new proposition, which the search first tries as false.
    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// Checks the limits, with room for this many more propositions.
    pub fn afford(&self, more: usize) -> Result<(), Stop> {
        self.alarm.afford(self.bytes(more).saturating_add(self.solver.cb().learnt_bytes()))
    }

    fn bytes(&self, more: usize) -> usize {
        let propositions = (self.solver.num_vars() as usize).saturating_add(more);
        let clauses = self.solver.num_clauses() as usize * CLAUSE_BYTES;
        propositions.saturating_mul(PROPOSITION_BYTES).saturating_add(clauses)
    }

    /// Requires one of the literals.
    pub fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        self.buffer.extend(literals);
        self.solver.add_clause_reuse(&mut self.buffer);
    }

    /// A literal that is true exactly when one of these is.
    pub fn any(&mut self, mut literals: Vec<Lit>) -> Lit {
        literals.retain(|&literal| literal != !self.truth);
        match literals[..] {
            [] => !self.truth,
            [only] => only,
            _ if literals.contains(&self.truth) => self.truth,
            _ => {
                let gate = self.fresh();
                literals.iter().for_each(|&literal| self.clause([!literal, gate]));
                self.clause(literals.into_iter().chain([!gate]));
                gate
            }
        }
    }

    pub fn all(&mut self, literals: Vec<Lit>) -> Lit {
        !self.any(literals.into_iter().map(|literal| !literal).collect())
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        loop {
            self.afford(0)?;
            let bytes = self.bytes(0);
            self.solver.cb_mut().set(&self.alarm, bytes);
            let result = self.solver.solve_limited(assumptions);
            if result != lbool::UNDEF {
                return Ok(result == lbool::TRUE);
            }
        }
    }

    /// The value in the model that `solve` last found.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}
