//! One search, by `batsat`. It keeps its learnt clauses from call to call.

use super::limits::SatLimits;
use super::propagator::Adapter;
use super::{Circuit, Cnf, Propagator, Wire};
use crate::solver::alarm::{Alarm, Lease, Stop};
use batsat::{Lit, SolverInterface, SolverOpts, lbool};

/// About what the solver needs to start with, and then for a variable or a clause.
const BASE_BYTES: usize = 16 << 10;
const ENTRY_BYTES: usize = 96;

/// The solver's literal for each wire that it has met. Equivalent wires share a variable.
#[derive(Default)]
pub(super) struct Literals {
    representatives: Vec<Wire>,
    by_node: Vec<Option<Lit>>,
    /// For each variable of the solver, the wire that it was made for.
    wires: Vec<Wire>,
}

impl Literals {
    #[inline]
    pub fn wire(&self, literal: Lit) -> Option<Wire> {
        Some(self.wires.get(literal.var().idx() as usize)?.signed(literal.sign()))
    }

    #[inline]
    pub fn get(&self, wire: Wire) -> Option<Lit> {
        let literal = (*self.by_node.get(wire.node())?)?;
        Some(if wire.is_negated() { !literal } else { literal })
    }
}

pub(crate) struct Sat {
    pub(super) solver: batsat::Solver<SatLimits>,
    literals: Literals,
    /// The decisions that led from the assumptions to the last model.
    pub(super) decisions: Vec<Lit>,
    /// Whether it always tries a new wire as false, and not as what it last was.
    pub forgets_phases: bool,
    buffer: Vec<Lit>,
    lease: Lease,
}

impl Sat {
    /// Later calls may name any input, but of the gates only those in `watched`. The search starts
    /// with its variables in that order.
    pub fn new(circuit: &Circuit, watched: &[Wire], alarm: &Alarm) -> Sat {
        let options = SolverOpts {
            min_learnts_lim: 200,
            luby_restart: false,
            restart_inc: 1.5,
            ..SolverOpts::default()
        };
        let cnf = Cnf::of(circuit, watched);
        let representatives = cnf.representatives(circuit.size());
        let mut sat = Sat {
            solver: batsat::Solver::new(options, SatLimits::default()),
            literals: Literals { representatives, by_node: Vec::new(), wires: Vec::new() },
            decisions: Vec::new(),
            forgets_phases: false,
            buffer: Vec::new(),
            lease: alarm.lease(0),
        };
        watched.iter().for_each(|&wire| _ = sat.literal(wire));
        sat.clause(&[Wire::TRUE]);
        cnf.iter().for_each(|clause| sat.clause(clause));
        sat
    }

    pub(super) fn literal(&mut self, wire: Wire) -> Lit {
        self.literals.get(wire).unwrap_or_else(|| {
            let node = Wire::of(wire.node());
            let literal = match self.literals.representatives.get(node.node()) {
                Some(&earlier) if earlier != node => self.literal(earlier),
                _ => {
                    let phase = if self.forgets_phases { lbool::FALSE } else { lbool::UNDEF };
                    let var = self.solver.new_var(phase, true);
                    self.literals.wires.resize(var.idx() as usize, Wire::TRUE);
                    self.literals.wires.push(node);
                    Lit::new(var, true)
                }
            };
            let by_node = &mut self.literals.by_node;
            by_node.resize(by_node.len().max(node.node() + 1), None);
            by_node[node.node()] = Some(literal);
            if wire.is_negated() { !literal } else { literal }
        })
    }

    /// Makes a new wire an exception to `forgets_phases`.
    pub fn remember_phase(&mut self, wire: Wire) {
        if std::mem::take(&mut self.forgets_phases) {
            self.literal(wire);
            self.forgets_phases = true;
        }
    }

    /// Requires one of the wires, from now on.
    pub fn clause(&mut self, wires: &[Wire]) {
        self.clause_unless(None, wires);
    }

    pub(super) fn clause_unless(&mut self, excuse: Option<Lit>, wires: &[Wire]) {
        let mut clause = std::mem::take(&mut self.buffer);
        clause.clear();
        clause.extend(wires.iter().map(|&wire| self.literal(wire)).chain(excuse));
        self.solver.add_clause_reuse(&mut clause);
        self.buffer = clause;
    }

    /// Whether there is a model in which the assumptions hold.
    pub fn solve(&mut self, assumptions: &[Wire], alarm: &Alarm) -> Result<bool, Stop> {
        self.solve_beside(assumptions, &mut (), alarm)
    }

    /// The same, of the models that a propagator accepts.
    pub fn solve_beside(
        &mut self,
        assumptions: &[Wire],
        propagator: &mut impl Propagator,
        alarm: &Alarm,
    ) -> Result<bool, Stop> {
        let assumptions: Vec<_> = assumptions.iter().map(|&wire| self.literal(wire)).collect();
        self.search(&assumptions, propagator, alarm)
    }

    pub(super) fn search(
        &mut self,
        assumptions: &[Lit],
        propagator: &mut impl Propagator,
        alarm: &Alarm,
    ) -> Result<bool, Stop> {
        let entries = self.solver.num_vars() as usize + self.solver.num_clauses() as usize;
        let problem_bytes = BASE_BYTES + ENTRY_BYTES * entries;
        loop {
            // The callback counts the learnt clauses while they change.
            self.lease.resize(problem_bytes);
            self.solver.cb_mut().arm(alarm);
            let mut adapter = Adapter::new(propagator, &self.literals, assumptions.len());
            let outcome = self.solver.solve_limited_th(&mut adapter, assumptions);
            self.decisions = adapter.decisions;
            self.lease.resize(problem_bytes + self.solver.cb().learnt_bytes());
            if outcome != lbool::UNDEF {
                return Ok(outcome == lbool::TRUE);
            }
            alarm.afford(0)?;
        }
    }

    /// The value in the model that was last found. An input that nothing mentions is false.
    pub fn is_true(&self, wire: Wire) -> bool {
        match self.literals.get(wire) {
            Some(literal) => self.solver.value_lit(literal) == lbool::TRUE,
            None => wire.is_negated(),
        }
    }
}
