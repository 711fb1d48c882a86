//! Linear integer arithmetic as a theory of the SAT core: a wire for each bound on a sum.

use super::affine::Affine;
use super::branching::branch_and_bound;
use super::lattice;
use super::simplex::{Column, Core, Limit, Limits, LinearForm, Simplex};
use crate::solver::alarm::Lease;
use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::integers::values::Int;
use crate::solver::sat::{Assignment, Circuit, Propagator, Sat, Wire};
use dashu_int::IBig;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

/// Plain branching settles most problems within this many splits.
const QUICK_SPLITS: usize = 24;
/// About what the search keeps for a clause, which it counts itself only once it starts.
const CLAUSE_BYTES: usize = 48;
const MOST_TICKS_PER_RETREAT: u64 = 1 << 16;

pub(crate) struct Arithmetic {
    circuit: Circuit,
    sat: Sat,
    theory: BoundWires,
    unknowns: Vec<Column>,
    forms: Vec<(Column, LinearForm)>,
    by_form: FxHashMap<LinearForm, Column>,
    /// The unknowns' values in the last solution.
    solution: Vec<IBig>,
    /// The work of encoding, which is yet to be paid for.
    ticks: u64,
    clauses: usize,
    prefers_zero: bool,
    lease: Lease,
}

#[derive(Default)]
struct BoundWires {
    simplex: Simplex,
    /// By column, the wire that says it is at most each value, in order. Each implies the next.
    wires: Vec<Vec<(IBig, Wire)>>,
    count: u64,
    /// How often the search has gone back, if that is paid for. Its clauses get slower as they pile up.
    retreats: Option<u64>,
    /// By node, the same.
    meanings: FxHashMap<usize, (Column, IBig, Wire)>,
}

impl BoundWires {
    /// Takes the limit that a true wire sets, if any. Says whether the values still keep the limits.
    fn tighten(&mut self, wire: Wire) -> bool {
        let Some((column, bound, at_most)) = self.meanings.get(&wire.node()) else { return true };
        let (limits, is_upper) = (&mut self.simplex.limits[column.0], wire == *at_most);
        let value = RBig::from(if is_upper { bound.clone() } else { bound + IBig::ONE });
        let is_beyond = |other: &RBig| if is_upper { *other > value } else { *other < value };
        let is_kept = !is_beyond(&self.simplex.values[column.0]);
        let side = if is_upper { &mut limits.upper } else { &mut limits.lower };
        if side.as_ref().is_none_or(|limit| is_beyond(&limit.value)) {
            *side = Some(Limit { value, reason: Some(wire) });
        }
        is_kept
    }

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
        let (mut ticks, mut is_kept) = (64, true);
        if let Some(news) = assignment.news() {
            for wire in news {
                ticks += 16;
                is_kept &= self.theory.tighten(wire);
            }
        } else {
            self.theory.take_limits(|wire| match assignment.is_false(wire) {
                true => Some(false),
                false => assignment.is_false(!wire).then_some(true),
            });
            (ticks, is_kept) =
                (64 + 32 * self.theory.wires.len() as u64 + self.theory.count / 8, false);
            if let Some(retreats) = &mut self.theory.retreats {
                *retreats += 1;
                ticks += 1024 + (*retreats).min(MOST_TICKS_PER_RETREAT);
            }
        }
        let paid = self.halt.map_or_else(|| self.effort.spend(ticks), Err);
        match paid.and_then(|()| {
            if is_kept { Ok(Ok(())) } else { self.theory.simplex.check(self.effort) }
        }) {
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
        let (theory, unknowns, forms, by_form, solution, ticks) = Default::default();
        let sat = Sat::new(&circuit, &[], &effort.alarm);
        let lease = effort.alarm.lease(0);
        Arithmetic {
            circuit,
            sat,
            theory,
            unknowns,
            forms,
            by_form,
            solution,
            ticks,
            clauses: 0,
            prefers_zero: false,
            lease,
        }
    }

    /// One that first tries the side of each bound that has zero, which suits counts: most are none.
    pub fn for_counts(effort: &Effort) -> Arithmetic {
        Arithmetic { prefers_zero: true, ..Arithmetic::new(effort) }
    }

    /// The same, whose models also have no true proposition that could be false, given the bounds.
    pub fn for_least_models(effort: &Effort) -> Arithmetic {
        let mut arithmetic = Arithmetic::for_counts(effort);
        (arithmetic.sat.forgets_phases, arithmetic.theory.retreats) = (true, Some(0));
        arithmetic
    }

    /// One without constraints, in which the terms of this one mean something.
    pub fn with_same_unknowns(&self, effort: &Effort) -> Arithmetic {
        let mut other = Arithmetic::new(effort);
        self.theory.wires.iter().for_each(|_| _ = other.unknown());
        other
    }

    pub fn unknown(&mut self) -> Affine {
        let column = self.theory.simplex.add_unknown();
        self.unknowns.push(column);
        self.theory.wires.push(Vec::new());
        column.into()
    }

    pub fn natural(&mut self) -> Affine {
        let unknown = self.unknown();
        self.require_at_most(&Affine::default(), &unknown);
        unknown
    }

    pub fn proposition(&mut self) -> Wire {
        self.circuit.input()
    }

    /// Requires one of the wires.
    pub fn clause(&mut self, wires: &[Wire]) {
        self.ticks += 64 + 16 * wires.len() as u64;
        self.clauses += 1;
        self.sat.clause(wires);
    }

    pub fn pay(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        self.lease
            .resize(self.circuit.bytes(self.theory.wires.len()) + self.clauses * CLAUSE_BYTES);
        effort.spend(std::mem::take(&mut self.ticks))
    }

    pub fn equivalent(&mut self, a: Wire, b: Wire) {
        self.clause(&[!a, b]);
        self.clause(&[a, !b]);
    }

    pub fn any(&mut self, wires: &[Wire]) -> Wire {
        !self.all(&wires.iter().map(|&wire| !wire).collect::<Vec<_>>())
    }

    pub fn all(&mut self, wires: &[Wire]) -> Wire {
        let wires: Vec<_> = wires.iter().copied().filter(|&wire| wire != Wire::TRUE).collect();
        match wires[..] {
            [] => return Wire::TRUE,
            [only] => return only,
            _ if wires.contains(&Wire::FALSE) => return Wire::FALSE,
            _ => {}
        }
        let whole = self.circuit.input();
        wires.iter().for_each(|&wire| self.clause(&[!whole, wire]));
        self.clause(&wires.iter().map(|&wire| !wire).chain([whole]).collect::<Vec<_>>());
        whole
    }

    pub fn equal(&mut self, left: &Affine, right: &Affine) -> Wire {
        let sides = [self.at_most(left, right), self.at_most(right, left)];
        self.all(&sides)
    }

    pub fn require_at_most(&mut self, left: &Affine, right: &Affine) {
        let holds = self.at_most(left, right);
        self.clause(&[holds]);
    }

    /// Requires the equation wherever the conditions hold.
    pub fn equate(&mut self, conditions: &[Wire], left: &Affine, right: &Affine) {
        if conditions.contains(&Wire::FALSE) {
            return;
        }
        for side in [self.at_most(left, right), self.at_most(right, left)] {
            self.clause(&conditions.iter().map(|&it| !it).chain([side]).collect::<Vec<_>>());
        }
    }

    pub fn is_positive(&mut self, term: &Affine) -> Wire {
        !self.at_most(term, &Affine::default())
    }

    /// A term that is `then` where the wire holds, and otherwise `otherwise`.
    pub fn choice(&mut self, wire: Wire, then: &Affine, otherwise: &Affine) -> Affine {
        if wire.node() == Wire::TRUE.node() {
            return if wire == Wire::TRUE { then } else { otherwise }.clone();
        }
        let chosen = self.unknown();
        self.equate(&[wire], &chosen, then);
        self.equate(&[!wire], &chosen, otherwise);
        chosen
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
        // The search first tries an input as false.
        let wire = self.circuit.input().signed(!self.prefers_zero || value < IBig::ZERO);
        self.sat.remember_phase(wire);
        self.theory.meanings.insert(wire.node(), (column, value.clone(), wire));
        let stronger = wires[..gap].last().map_or(Wire::FALSE, |it| it.1);
        let weaker = wires.get(gap).map_or(Wire::TRUE, |it| it.1);
        wires.insert(gap, (value, wire));
        self.theory.count += 1;
        self.clause(&[!stronger, wire]);
        self.clause(&[!wire, weaker]);
        wire
    }

    /// Whether there is a solution in which the assumptions hold. After a halt, nothing more may be
    /// asked.
    pub fn solve(&mut self, assumptions: &[Wire], effort: &mut Effort) -> Result<bool, Halt> {
        loop {
            self.ticks += 48 * self.theory.count;
            self.pay(effort)?;
            let alarm = effort.alarm.clone();
            let mut check = RationalCheck { theory: &mut self.theory, effort, halt: None };
            let has_model = self.sat.solve_beside(assumptions, &mut check, &alarm)?;
            check.halt.map_or(Ok(()), Err)?;
            if !has_model {
                return Ok(false);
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
                Ok(values) => {
                    self.solution = values;
                    return Ok(true);
                }
                Err(core) => self.clause(&clause_against(core)),
            }
        }
    }

    /// In the last solution, of a term that is older.
    pub fn value(&self, term: &Affine) -> Int {
        let value = |column| &self.solution[self.unknowns.partition_point(|it| it < column)];
        let products = term.terms.iter().map(|(column, factor)| factor * value(column));
        (products.sum::<IBig>() + &term.constant).into()
    }

    /// The same, of a wire.
    pub fn is_true(&self, wire: Wire) -> bool {
        self.sat.is_true(wire)
    }
}
