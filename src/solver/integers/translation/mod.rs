//! From constraints as they are written to propagators.
//!
//! The new variables that this makes are functions of the constraint's own, so they are fixed as soon
//! as those are. Nothing here recurses on a term.

mod domain;
mod expression;
mod formula;
mod global;
mod sum;

pub(crate) use domain::read_domain;
pub(super) use domain::{is_domain, write_domain};
pub(super) use formula::Connective;
pub(crate) use sum::Comparator;

use super::space::{IntDomains, IntVar, Space, Wipeout};
use super::values::{Int, Interval};
use crate::solver::theory::Malformed;
use crate::solver::{Alarm, Stop};
use crate::term::{Cell, Heap, Var, atom};

/// Shared subterms can make a small term take very long, so the limits are checked this often.
const STEPS_BETWEEN_CHECKS: u32 = 1 << 14;

/// Why a constraint was not posted.
pub(super) enum Untranslated {
    False,
    Malformed(Malformed),
    Stopped(Stop),
}

impl From<Wipeout> for Untranslated {
    fn from(_: Wipeout) -> Self {
        Untranslated::False
    }
}

impl From<Malformed> for Untranslated {
    fn from(malformed: Malformed) -> Self {
        Untranslated::Malformed(malformed)
    }
}

pub(super) type Translated<T = ()> = Result<T, Untranslated>;

pub(super) struct Translator<'t> {
    heap: &'t Heap,
    space: &'t mut Space,
    alarm: &'t Alarm,
    resolve: &'t mut dyn FnMut(&mut IntDomains, Var) -> IntVar,
    /// The terms of the sums that are being built, one after another.
    terms: Vec<(Int, IntVar)>,
    /// Within a reified comparison, what must hold for its functions to be defined.
    guards: Option<Vec<formula::Truth>>,
    steps: u32,
}

impl<'t> Translator<'t> {
    pub fn new(
        heap: &'t Heap,
        space: &'t mut Space,
        alarm: &'t Alarm,
        resolve: &'t mut dyn FnMut(&mut IntDomains, Var) -> IntVar,
    ) -> Self {
        Translator { heap, space, alarm, resolve, terms: Vec::new(), guards: None, steps: 0 }
    }

    /// Posts a constraint's propagators, and does not run them.
    pub fn require(&mut self, constraint: Cell) -> Translated {
        let Some(functor) = self.heap.functor(constraint) else { return Err(Untranslated::False) };
        if let Some(comparator) = Comparator::of(functor) {
            return self.require_comparison(comparator, self.heap.args(constraint));
        }
        match functor.name() {
            atom::IN | atom::NIN => self.require_formula(constraint),
            _ if Connective::of(functor).is_some() => self.require_formula(constraint),
            _ => self.require_global(functor, constraint),
        }
    }

    /// The variable for a term that must be a variable or an integer.
    fn operand(&mut self, term: Cell) -> Translated<IntVar> {
        match term.as_var() {
            Some(var) => Ok((self.resolve)(&mut self.space.domains, var)),
            None => self.new_var(&Interval::point(self.integer(term)?)),
        }
    }

    fn integer(&self, term: Cell) -> Result<Int, Malformed> {
        Int::read(self.heap, term).ok_or(Malformed::expected("integer", term))
    }

    fn list(&self, list: Cell) -> Result<Vec<Cell>, Malformed> {
        match self.heap.skip_list(list).1 {
            Cell::NIL => Ok(self.heap.items(list).collect()),
            end if end.is_var() => Err(Malformed::Unbound),
            _ => Err(Malformed::Type("list", list)),
        }
    }

    fn new_var(&mut self, range: &Interval) -> Translated<IntVar> {
        let domains = &mut self.space.domains;
        match range.min.narrow().zip(range.max.narrow()) {
            Some((min, max)) if min <= max => Ok(domains.new_between(min, max)),
            _ => {
                let var = domains.new_var();
                Ok(domains.confine(var, range).map(|()| var)?)
            }
        }
    }

    #[inline]
    fn step(&mut self) -> Translated {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
            let bytes = self.space.bytes() / 2 + size_of_val(&self.terms[..]);
            self.alarm.afford(bytes).map_err(Untranslated::Stopped)?;
        }
        Ok(())
    }
}
