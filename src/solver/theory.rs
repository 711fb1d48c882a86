//! The seam between the core and the theories.
//!
//! A theory's constraints wait in the one store, as `Goal::Constraint`. The core wakes them, copies
//! them, collects them and holds back their choices, and asks their theory for everything else.

use super::component::Change;
use super::part::{Mentions, Part};
use super::witness::NewAtoms;
use super::{Goal, Run, Solver, Stop, Verdict};
use crate::term::{Cell, Functor, Heap, Sort, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A decision that only prunes, or that completes a model, gets this fraction of the effort.
pub(super) const GLANCE: u64 = 16;

macro_rules! theories {
    ($($id:ident: $theory:path,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum TheoryId { $($id,)* }

        pub(super) const THEORIES: &[(TheoryId, &dyn Theory)] = &[$((TheoryId::$id, &$theory),)*];
    };
}

theories! {
    Sets: super::sets::SetAlgebra,
    Relations: super::relations::Relations,
    Counting: super::counting::Counting,
    Integers: super::integers::Integers,
}

/// A constraint's name. Its position in its theory's list is the number that the theory knows it by.
#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub name: &'static str,
    pub arity: usize,
    /// Whether a builtin of this name posts it. If not, only `'$post'/1` does.
    pub is_builtin: bool,
}

/// The constraint `term`, which has the signature at position `number`.
#[derive(Clone, Copy)]
pub(super) struct Posted {
    pub number: usize,
    pub term: Cell,
}

/// The opposite of a constraint, as long as the constraints `sorts` on its operands can hold.
pub(crate) struct Negation {
    pub opposite: Cell,
    pub sorts: Vec<Cell>,
}

/// What is wrong with a constraint as a program has written it.
#[derive(Clone, Copy)]
pub(crate) enum Malformed {
    Unbound,
    Type(&'static str, Cell),
    Domain(&'static str, Cell),
    /// It is no function that the theory has.
    Evaluable(Functor),
    Limit(&'static str),
}

impl Malformed {
    /// The dereferenced culprit should have been of a type.
    pub(super) fn expected(kind: &'static str, culprit: Cell) -> Malformed {
        if culprit.is_var() { Malformed::Unbound } else { Malformed::Type(kind, culprit) }
    }

    /// It should have been one of a few terms.
    pub(super) fn among(kind: &'static str, culprit: Cell) -> Malformed {
        if culprit.is_var() { Malformed::Unbound } else { Malformed::Domain(kind, culprit) }
    }
}

/// What is asked of the whole store.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inquiry {
    Verdict,
    /// The same, with no limit on the effort for finite domains.
    FiniteToTheEnd,
    /// With values for the variables of this term.
    Model(Cell),
}

/// That it is undecided is `Stop::OutOfEffort`.
pub(super) enum Conclusion {
    /// If a model was asked for, a goal that gives the theory's own variables values.
    Solvable(Option<Goal>),
    Unsolvable,
}

/// The three verdicts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Satisfiability {
    Satisfiable,
    Unsatisfiable,
    Undecided,
}

pub(super) trait Theory {
    fn signatures(&self) -> Vec<Signature>;

    /// If it makes none, its constraints start no run, and `satisfy/1` posts them at once.
    fn makes_choices(&self) -> bool {
        true
    }

    /// Takes a constraint from a program, and may object to its form. It makes no choice.
    fn admit(&self, run: &mut Run, constraint: Posted) -> Result<Verdict, Malformed>;

    /// Evaluates a new or woken constraint, replaces it with other goals, or stores it by
    /// `Run::entangle`. It may make a choice only if `Run::may_list`, and otherwise holds it back.
    fn post(&self, run: &mut Run, constraint: Posted) -> Verdict;

    /// Solves a goal of its own, which it has put on the agenda through `TheoryId::goal`.
    fn resume(&self, run: &mut Run, goal: Cell) -> Result<Verdict, Stop>;

    /// Whether the store, which had a solution before these changes, still has one.
    fn decide(&self, _: &mut Run, _: &[Change]) -> Result<bool, Stop> {
        Ok(true)
    }

    /// Decides what `decide` has left open, before an answer is shown. A theory that decides all the
    /// constraints on some variables adds those to the set, and the later ones leave them out.
    fn conclude(
        &self,
        _: &mut Run,
        _: Inquiry,
        _: &mut FxHashSet<Var>,
    ) -> Result<Conclusion, Stop> {
        Ok(Conclusion::Solvable(None))
    }

    /// Whether its undecided constraints might rule out values of a set that the set algebra allows.
    fn may_object(&self, _: &mut Run, _: Var) -> bool {
        false
    }

    /// Before a choice about such a set: says no if a short search shows that its part has no solution.
    fn look_ahead(&self, _: &mut Run, _: &Part) -> Result<bool, Stop> {
        Ok(true)
    }

    /// For `neg/1`. It gives nothing for a constraint that cannot be negated.
    fn negate(&self, run: &mut Run, constraint: Posted) -> Option<Negation>;

    /// For `witness/1`: a goal that takes an entangled variable nearer to its value in some solution,
    /// or nothing if its most general value will do. A theory whose `conclude` gives the values needs none.
    fn step_to_model(&self, _: &mut Run, _: Var, _: &mut NewAtoms) -> Result<Option<Goal>, Stop> {
        Ok(None)
    }

    /// For `solved_form/0`: the goal that replaces a stored constraint, unless it stays.
    fn solved_form(&self, _: &mut Heap, _: Posted) -> Option<Goal> {
        None
    }

    /// For `satisfy/1` to encode: two aggregates, if each element of the first must be in the second.
    fn inclusion(&self, _: &Heap, _: Posted) -> Option<[Cell; 2]> {
        None
    }

    /// For `satisfy/1`: takes out the postponed goals that it solves itself, after the rest.
    fn take_postponed(&self, _: &mut Run, _: &mut Vec<Cell>) {}

    /// Makes the goals that a term reaches into constraints that can be posted again.
    fn spell_out(&self, _: &mut Run, _: Cell, _: &mut Vec<Goal>) {}

    /// A term that is identical for constraints which say the same, so that an answer shows one.
    fn key(&self, _: &mut Heap, constraint: Posted) -> Cell {
        constraint.term
    }

    /// Puts an answer's goals into its own words, and notes the tail sorts that those imply.
    fn present(&self, _: &mut Run, _: &mut Vec<Goal>, _: &mut Vec<(Sort, Cell)>) {}
}

impl TheoryId {
    /// A constraint of this theory, as a goal.
    pub fn constraint(self, Posted { number, term }: Posted) -> Goal {
        Goal::Constraint { id: Cell::index(number * THEORIES.len() + self as usize), term }
    }

    /// The goal's constraint, if it is one of this theory.
    pub fn claim(self, goal: Goal) -> Option<Posted> {
        let Goal::Constraint { id, term } = goal else { return None };
        let (owner, constraint) = owner(id, term);
        (owner.0 == self).then_some(constraint)
    }

    /// The term that a goal hands back to this theory, if it is such a goal.
    pub fn own(self, goal: Goal) -> Option<Cell> {
        let Goal::Resume { theory, goal } = goal else { return None };
        (theory.as_index() == self as usize).then_some(goal)
    }

    /// The goal that hands a term back to this theory's `resume`.
    #[inline]
    pub fn goal(self, goal: Cell) -> Goal {
        Goal::Resume { theory: Cell::index(self as usize), goal }
    }
}

/// Takes the fields of a `Goal::Constraint`.
#[inline]
fn owner(id: Cell, term: Cell) -> ((TheoryId, &'static dyn Theory), Posted) {
    let count = THEORIES.len();
    (THEORIES[id.as_index() % count], Posted { number: id.as_index() / count, term })
}

pub(super) fn makes_choices(id: Cell) -> bool {
    owner(id, Cell::NIL).0.1.makes_choices()
}

pub(super) fn post(run: &mut Run, id: Cell, term: Cell) -> Verdict {
    if run.mode.rigour == super::Rigour::WithoutTheories {
        return Verdict::Holds;
    }
    let ((_, theory), constraint) = owner(id, term);
    theory.post(run, constraint)
}

pub(super) fn resume(run: &mut Run, theory: Cell, goal: Cell) -> Result<Verdict, Stop> {
    THEORIES[theory.as_index()].1.resume(run, goal)
}

pub(super) fn solved_form(heap: &mut Heap, id: Cell, term: Cell) -> Option<Goal> {
    let ((_, theory), constraint) = owner(id, term);
    theory.solved_form(heap, constraint)
}

pub(super) fn inclusion(heap: &Heap, id: Cell, term: Cell) -> Option<[Cell; 2]> {
    let ((_, theory), constraint) = owner(id, term);
    theory.inclusion(heap, constraint)
}

pub(super) fn key(heap: &mut Heap, id: Cell, term: Cell) -> Cell {
    let ((_, theory), constraint) = owner(id, term);
    theory.key(heap, constraint)
}

/// Of all the theories.
pub(crate) fn signatures() -> impl Iterator<Item = Signature> {
    THEORIES.iter().flat_map(|(_, theory)| theory.signatures())
}

/// The theory and number of each constraint, by its name in one engine. A name that two theories
/// have is the later one's.
pub(super) struct Vocabulary(FxHashMap<Functor, (TheoryId, usize)>);

impl Vocabulary {
    pub fn new(heap: &mut Heap) -> Vocabulary {
        let mut names = FxHashMap::default();
        for &(id, theory) in THEORIES {
            for (number, Signature { name, arity, .. }) in
                theory.signatures().into_iter().enumerate()
            {
                names.insert(Functor::new(heap.atom(name), arity), (id, number));
            }
        }
        Vocabulary(names)
    }
}

impl Solver {
    /// Whether this names a constraint, and if so whether its theory makes choices.
    #[inline]
    pub fn makes_choices(&self, functor: Functor) -> Option<bool> {
        self.vocabulary
            .0
            .get(&functor)
            .map(|&(theory, _)| THEORIES[theory as usize].1.makes_choices())
    }

    /// Posts a program's constraint. Unless it fails, this gives the agenda that is left of it.
    pub fn admit(
        &mut self,
        heap: &mut Heap,
        goal: Goal,
    ) -> Result<Result<Option<Cell>, Stop>, Malformed> {
        let mut run = self.on(heap);
        let verdict = match goal {
            Goal::Constraint { id, term } => {
                let ((_, theory), constraint) = owner(id, term);
                theory.admit(&mut run, constraint)?
            }
            _ => {
                run.push(goal);
                Verdict::Holds
            }
        };
        Ok(match verdict {
            Verdict::Fails => Ok(None),
            Verdict::Stopped(stop) => Err(stop),
            Verdict::Holds | Verdict::Either(..) => Ok(Some(run.agenda)),
        })
    }

    /// The verdict on the whole store. Nothing may be pending.
    pub fn satisfiability(&mut self, heap: &mut Heap) -> Result<Satisfiability, Stop> {
        match self.on(heap).conclude(Inquiry::Verdict) {
            Ok(Some(_)) => Ok(Satisfiability::Satisfiable),
            Ok(None) => Ok(Satisfiability::Unsatisfiable),
            Err(Stop::OutOfEffort) => Ok(Satisfiability::Undecided),
            Err(stop) => Err(stop),
        }
    }

    /// The goal that posts a term, if that is a constraint of some theory.
    pub fn constraint(&self, heap: &Heap, term: Cell) -> Option<Goal> {
        let &(theory, number) = self.vocabulary.0.get(&heap.functor(term)?)?;
        Some(theory.constraint(Posted { number, term }))
    }

    pub fn negation(&mut self, heap: &mut Heap, term: Cell) -> Option<Negation> {
        let &(theory, number) = self.vocabulary.0.get(&heap.functor(term)?)?;
        THEORIES[theory as usize].1.negate(&mut self.on(heap), Posted { number, term })
    }
}

impl Run<'_> {
    /// Whether some theory objects to every value of a set, if any might object to one.
    pub(super) fn rules_out(&mut self, set: Var) -> Result<Option<bool>, Stop> {
        let mut part = None;
        for (_, theory) in THEORIES {
            if theory.may_object(self, set) {
                let part = part.get_or_insert_with(|| {
                    Mentions::of(self).part(self, set.cell(), &mut FxHashSet::default())
                });
                if !theory.look_ahead(self, part)? {
                    return Ok(Some(true));
                }
            }
        }
        Ok(part.map(|_| false))
    }

    /// Unless the store has no solution, the goals that the theories give as their models.
    pub(super) fn conclude(&mut self, inquiry: Inquiry) -> Result<Option<Vec<Goal>>, Stop> {
        let (mut models, mut taken, mut is_undecided) = (Vec::new(), FxHashSet::default(), false);
        for (_, theory) in THEORIES {
            match theory.conclude(self, inquiry, &mut taken) {
                Ok(Conclusion::Solvable(model)) => models.extend(model),
                Ok(Conclusion::Unsolvable) => return Ok(None),
                Err(Stop::OutOfEffort) => is_undecided = true,
                Err(stop) => return Err(stop),
            }
        }
        if is_undecided { Err(Stop::OutOfEffort) } else { Ok(Some(models)) }
    }
}
