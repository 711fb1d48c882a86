//! From the terms of `lib/verify_plan.clp` and `lib/verify_report.clp` to results. A part that does not
//! apply is the atom `none` there.

use super::{
    Condition, ConditionKind, ConditionVerdict, Counterexample, FalsePart, RunSearch, StateText,
    Transition,
};
use crate::engine::{Engine, Location, Term, View};
use crate::syntax::printable;

fn named(term: &Term) -> Option<(&str, &[Term])> {
    match term.view() {
        View::Atom(name) => Some((name, &[])),
        View::Compound { name, arguments } => Some((name, arguments)),
        _ => None,
    }
}

pub(super) fn parts<const N: usize>(term: &Term) -> Option<&[Term; N]> {
    named(term)?.1.try_into().ok()
}

pub(super) fn items(list: &Term) -> &[Term] {
    if let View::Aggregate { elements, .. } = list.view() { elements } else { &[] }
}

fn text(term: &Term) -> Option<String> {
    if let View::String(text) = term.view() { Some(printable(text, &[]).into()) } else { None }
}

pub(super) fn texts(list: &Term) -> Option<Vec<String>> {
    items(list).iter().map(text).collect()
}

/// A list of `same(Text)` and `changed(Text)`.
fn state(pieces: &Term) -> Option<StateText> {
    let mut state = StateText { text: String::new(), changes: Vec::new() };
    for piece in items(pieces) {
        let ((name, arguments), start) = (named(piece)?, state.text.len());
        state.text += &text(arguments.first()?)?;
        state.changes.extend((name == "changed").then_some(start..state.text.len()));
    }
    (!state.text.is_empty()).then_some(state)
}

fn run(term: &Term) -> Option<RunSearch> {
    let depth = |term: &Term| match term.view() {
        View::Integer(depth) => usize::try_from(depth).ok(),
        _ => None,
    };
    let step = |term| {
        let [operation, state] = parts(term)?;
        Some(Transition { operation: text(operation)?, state: text(state)? })
    };
    Some(match named(term)? {
        ("run", [initial, steps]) => RunSearch::Found {
            initial: text(initial)?,
            steps: items(steps).iter().map(step).collect::<Option<_>>()?,
        },
        ("none_within", [steps]) => RunSearch::NoneWithin(depth(steps)?),
        ("gave_up_after", [steps]) => RunSearch::GaveUpAfter(depth(steps)?),
        _ => return None,
    })
}

impl Engine {
    fn location(&mut self, place: &Term) -> Option<Location> {
        let place = self.build(place).ok()?;
        self.world.loader.place_of(&self.machine.heap, place).map(Location::new)
    }

    /// With no verdict yet.
    pub(super) fn condition(&self, claim: &Term) -> Option<Condition> {
        let (kind, operation, invariant, theorem) = match named(claim)? {
            ("initial", []) => (ConditionKind::Initial, None, None, None),
            ("establishes", [name]) => (ConditionKind::Establishes, None, text(name), None),
            ("feasible", [name]) => (ConditionKind::Feasible, text(name), None, None),
            ("preserves", [step, name]) => (ConditionKind::Preserves, text(step), text(name), None),
            ("theorem", [name]) => (ConditionKind::Theorem, None, None, text(name)),
            _ => return None,
        };
        Some(Condition {
            kind,
            operation,
            invariant,
            theorem,
            location: None,
            verdict: ConditionVerdict::Undecided,
            counterexample: None,
            run: None,
            remarks: Vec::new(),
        })
    }

    pub(super) fn complete(&mut self, condition: &mut Condition, report: &Term) -> Option<()> {
        let [verdict, place, example, search, remarks] = parts(report)?;
        condition.verdict = match named(verdict)?.0 {
            "holds" => ConditionVerdict::Holds,
            "fails" => ConditionVerdict::Fails,
            _ => ConditionVerdict::Undecided,
        };
        condition.location = self.location(place);
        condition.counterexample = self.counterexample(example);
        (condition.run, condition.remarks) = (run(search), texts(remarks)?);
        Some(())
    }

    fn counterexample(&mut self, example: &Term) -> Option<Counterexample> {
        let [whole, before, operation, after, culprit] = parts(example)?;
        let false_part = parts(culprit).and_then(|[goal, place]| {
            Some(FalsePart { text: text(goal)?, location: self.location(place) })
        });
        Some(Counterexample {
            text: text(whole)?,
            before: state(before),
            operation: text(operation),
            after: state(after),
            false_part,
        })
    }
}
