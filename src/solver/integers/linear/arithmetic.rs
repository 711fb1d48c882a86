//! Linear integer arithmetic as a theory of the SAT core: a wire for each bound on a sum.

use super::branching::branch_and_bound;
use super::lattice;
use super::simplex::{Column, Core, Limit, Limits, LinearForm, Simplex};
use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::integers::values::Int;
use crate::solver::sat::{Assignment, Circuit, Propagator, Sat, Wire};
use dashu_int::IBig;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Plain branching settles most problems within this many splits.
const QUICK_SPLITS: usize = 24;

/// A sum of multiples of columns and a constant.
#[derive(Clone, Default)]
pub(super) struct Affine {
    terms: BTreeMap<Column, IBig>,
    constant: IBig,
}

impl From<Column> for Affine {
    fn from(column: Column) -> Affine {
        Affine { terms: [(column, IBig::ONE)].into(), constant: IBig::ZERO }
    }
}

impl From<&Int> for Affine {
    fn from(value: &Int) -> Affine {
        Affine { terms: BTreeMap::new(), constant: value.big().unwrap_or_default() }
    }
}

impl From<i64> for Affine {
    fn from(value: i64) -> Affine {
        (&Int::from(value)).into()
    }
}

impl Affine {
    /// This and a multiple of another.
    pub fn plus(mut self, factor: &Int, other: &Affine) -> Affine {
        let factor = factor.big().unwrap_or_default();
        for (&column, coefficient) in &other.terms {
            *self.terms.entry(column).or_default() += &factor * coefficient;
        }
        self.constant += factor * &other.constant;
        self
    }

    pub fn times(&self, factor: &Int) -> Affine {
        Affine::default().plus(factor, self)
    }
}

pub(super) struct Arithmetic {
    circuit: Circuit,
    sat: Sat,
    theory: BoundWires,
    unknowns: Vec<Column>,
    forms: Vec<(Column, LinearForm)>,
    by_form: FxHashMap<LinearForm, Column>,
    /// The work of encoding, which is yet to be paid for.
    ticks: u64,
}

#[derive(Default)]
struct BoundWires {
    simplex: Simplex,
    /// By column, the wire that says it is at most each value, in order. Each implies the next.
    wires: Vec<Vec<(IBig, Wire)>>,
    count: u64,
}

impl BoundWires {
    fn take_limits(&mut self, truth: impl Fn(Wire) -> Option<bool>) {
        for (limits, wires) in self.simplex.limits.iter_mut().zip(&self.wires) {
            let limit =
                |value: IBig, reason| Limit { value: RBig::from(value), reason: Some(reason) };
            let is = |value| {
                let truth = &truth;
                move |it: &&(IBig, Wire)| truth(it.1) == Some(value)
            };
            let upper = wires.get(wires.partition_point(|it| !is(true)(&it))).filter(is(true));
            let lower =
                wires[..wires.partition_point(|it| is(false)(&it))].last().filter(is(false));
            *limits = Limits {
                lower: lower.map(|(value, wire)| limit(value + IBig::ONE, !*wire)),
                upper: upper.map(|(value, wire)| limit(value.clone(), *wire)),
            };
        }
    }
}

/// The check over the rationals, during one search.
struct RationalCheck<'c> {
    theory: &'c mut BoundWires,
    effort: &'c mut Effort,
    halt: Option<Halt>,
}

impl Propagator for RationalCheck<'_> {
    fn check(&mut self, assignment: &Assignment) -> Result<(), Vec<Wire>> {
        self.theory.take_limits(|wire| match assignment.is_false(wire) {
            true => Some(false),
            false => assignment.is_false(!wire).then_some(true),
        });
        let ticks = 64 + 32 * self.theory.wires.len() as u64 + self.theory.count / 8;
        let paid = self.halt.map_or_else(|| self.effort.spend(ticks), Err);
        match paid.and_then(|()| self.theory.simplex.check(self.effort)) {
            Ok(verdict) => verdict.map_err(clause_against),
            // An empty conflict ends the search, whose verdict is then not used.
            Err(halt) => {
                self.halt = Some(halt);
                Err(Vec::new())
            }
        }
    }
}

fn clause_against(core: Core) -> Vec<Wire> {
    core.into_iter().map(|wire| !wire).collect()
}

impl Arithmetic {
    pub fn new(effort: &Effort) -> Arithmetic {
        let circuit = Circuit::new();
        let (theory, unknowns, forms, by_form, ticks) = Default::default();
        let sat = Sat::new(&circuit, &[], &effort.alarm);
        Arithmetic { circuit, sat, theory, unknowns, forms, by_form, ticks }
    }

    pub fn unknown(&mut self) -> Column {
        let column = self.theory.simplex.add_unknown();
        self.unknowns.push(column);
        self.theory.wires.push(Vec::new());
        column
    }

    /// Requires one of the wires.
    pub fn clause(&mut self, wires: &[Wire]) {
        self.ticks += 64 + 16 * wires.len() as u64;
        self.sat.clause(wires);
    }

    pub fn pay(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        effort.spend(std::mem::take(&mut self.ticks))
    }

    pub fn all(&mut self, wires: &[Wire]) -> Wire {
        let whole = self.circuit.input();
        wires.iter().for_each(|&wire| self.clause(&[!whole, wire]));
        self.clause(&wires.iter().map(|&wire| !wire).chain([whole]).collect::<Vec<_>>());
        whole
    }

    pub fn equal(&mut self, left: &Affine, right: &Affine) -> Wire {
        let sides = [self.at_most(left, right), self.at_most(right, left)];
        self.all(&sides)
    }

    /// Dividing by the common factor and rounding the bound is a cut.
    pub fn at_most(&mut self, left: &Affine, right: &Affine) -> Wire {
        let Affine { mut terms, constant } = left.clone().plus(&Int::from(-1), right);
        terms.retain(|_, coefficient| !coefficient.is_zero());
        self.ticks += 256 + 64 * terms.len() as u64;
        let Some(first) = terms.values().next() else {
            return Wire::constant(constant <= IBig::ZERO);
        };
        let is_negated = *first < IBig::ZERO;
        let divisor = terms.values().fold(Int::ZERO, |divisor, it| divisor.gcd(&it.clone().into()));
        let bound = Int::from(-constant).div_floor(&divisor).big().unwrap_or_default();
        let divisor = if is_negated { -&divisor } else { divisor }.big().unwrap_or_default();
        let column =
            self.column(terms.into_iter().map(|(column, it)| (column, it / &divisor)).collect());
        if is_negated { !self.bound(column, -bound - IBig::ONE) } else { self.bound(column, bound) }
    }

    fn column(&mut self, form: LinearForm) -> Column {
        if let [(column, _)] = form[..] {
            return column;
        }
        *self.by_form.entry(form).or_insert_with_key(|form| {
            let column = self.theory.simplex.add_sum(form);
            self.theory.wires.push(Vec::new());
            self.forms.push((column, form.clone()));
            column
        })
    }

    fn bound(&mut self, column: Column, value: IBig) -> Wire {
        let wires = &mut self.theory.wires[column.0];
        let gap = match wires.binary_search_by(|it| it.0.cmp(&value)) {
            Ok(position) => return wires[position].1,
            Err(gap) => gap,
        };
        let wire = self.circuit.input();
        let stronger = wires[..gap].last().map_or(Wire::FALSE, |it| it.1);
        let weaker = wires.get(gap).map_or(Wire::TRUE, |it| it.1);
        wires.insert(gap, (value, wire));
        self.theory.count += 1;
        self.clause(&[!stronger, wire]);
        self.clause(&[!wire, weaker]);
        wire
    }

    /// The unknowns' values in a solution, in the order that they were made in. After a halt, nothing
    /// more may be asked.
    pub fn solve(&mut self, effort: &mut Effort) -> Result<Option<Vec<IBig>>, Halt> {
        loop {
            self.ticks += 48 * self.theory.count;
            self.pay(effort)?;
            let alarm = effort.alarm.clone();
            let mut check = RationalCheck { theory: &mut self.theory, effort, halt: None };
            let has_model = self.sat.solve_beside(&mut check, &alarm)?;
            check.halt.map_or(Ok(()), Err)?;
            if !has_model {
                return Ok(None);
            }
            self.theory.take_limits(|wire| Some(self.sat.is_true(wire)));
            let simplex = &mut self.theory.simplex;
            let verdict = match branch_and_bound(simplex, &self.unknowns, QUICK_SPLITS, effort)? {
                Some(verdict) => verdict.map(|()| {
                    self.unknowns.iter().map(|it| simplex.values[it.0].floor()).collect()
                }),
                None => lattice::solve(simplex, &self.unknowns, &self.forms, effort)?,
            };
            match verdict {
                Ok(values) => return Ok(Some(values)),
                Err(core) => self.clause(&clause_against(core)),
            }
        }
    }
}
