//! For a theory that states its constraints in linear arithmetic: deciding them together with the
//! part of the network that they reach.

use super::effort::{Effort, Halt};
use super::linear::{Affine, Arithmetic, SpaceEncoding};
use super::problem::IntProblem;
use super::space::Space;
use super::values::Int;
use crate::solver::Run;
use crate::solver::sat::Wire;
use crate::term::Var;
use rustc_hash::{FxHashMap, FxHashSet};

pub(in crate::solver) struct Combination {
    encoding: SpaceEncoding,
    space: Space,
    variables: Vec<Var>,
    values: Vec<Int>,
}

impl Combination {
    /// Takes in the domains and constraints of some integer variables, which may have `terms` in the
    /// arithmetic already. It gives nothing if propagation refutes them.
    pub fn new(
        run: &Run,
        arithmetic: Arithmetic,
        variables: &[Var],
        terms: &FxHashMap<Var, Affine>,
        effort: &mut Effort,
    ) -> Result<Option<Combination>, Halt> {
        let problem = run.solver.store.network().map_or_else(IntProblem::default, |network| {
            IntProblem::around(run.heap, network, variables, &mut FxHashSet::default())
        });
        let Some(space) = problem.space(run.heap, true, &effort.alarm)? else { return Ok(None) };
        let given = problem.variables.iter().map(|var| terms.get(var).cloned()).collect();
        let encoding = SpaceEncoding::of(&space, arithmetic, given, effort)?;
        Ok(Some(Combination { encoding, space, variables: problem.variables, values: Vec::new() }))
    }

    pub fn arithmetic(&mut self) -> &mut Arithmetic {
        &mut self.encoding.arithmetic
    }

    pub fn solve(&mut self, assumptions: &[Wire], effort: &mut Effort) -> Result<bool, Halt> {
        let values = self.encoding.solve(&mut self.space, assumptions, effort)?;
        Ok(values.map(|values| self.values = values).is_some())
    }

    /// In the last solution, as are the next two.
    pub fn is_true(&self, wire: Wire) -> bool {
        self.encoding.arithmetic.is_true(wire)
    }

    pub fn value(&self, term: &Affine) -> Int {
        self.encoding.arithmetic.value(term)
    }

    pub fn values(&self) -> impl Iterator<Item = (Var, &Int)> {
        self.variables.iter().copied().zip(&self.values)
    }
}
