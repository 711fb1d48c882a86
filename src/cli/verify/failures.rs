//! A paragraph for each condition that does not hold.

use crate::cli::report::place;
use crate::cli::terminal::{Colour, paint};
use crate::{Condition, ConditionKind, ConditionVerdict, RunSearch, StateText};

/// The columns before a field's text, and the most that a line of a state takes of it.
const INDENT: usize = 13;
const LONGEST: usize = 88;

pub fn text(conditions: &[Condition]) -> String {
    let open = conditions.iter().filter(|it| it.verdict() != ConditionVerdict::Holds);
    open.map(|it| paragraph(it) + "\n").collect()
}

fn heading(condition: &Condition) -> String {
    let [operation, invariant, theorem] =
        [condition.operation(), condition.invariant(), condition.theorem()]
            .map(Option::unwrap_or_default);
    if condition.verdict() == ConditionVerdict::Undecided {
        return paint(Colour::Yellow, &format!("undecided: {condition}"));
    }
    let sentence = match condition.kind() {
        ConditionKind::Initial => "there is no initial state".into(),
        ConditionKind::Establishes => format!("an initial state breaks {invariant}"),
        ConditionKind::Feasible => {
            format!("{operation} cannot fire in any state that satisfies the invariants")
        }
        ConditionKind::Preserves => format!("{operation} breaks {invariant}"),
        _ => format!("the theorem {theorem} is false"),
    };
    paint(Colour::Red, &sentence)
}

fn field(label: &str, text: &str) -> String {
    format!("  {label:<width$}{text}\n", width = INDENT - 2)
}

fn paragraph(condition: &Condition) -> String {
    let at = condition.location().map_or(String::new(), |at| place(at) + ": ");
    let mut text = format!("{at}{}\n", heading(condition));
    if let Some(example) = condition.counterexample() {
        text.extend(example.before().map(|it| state("before", it, false)));
        text.extend(example.operation().map(|it| field("operation", it)));
        text += &match example.after() {
            Some(after) if example.before().is_some() => state("after", after, true),
            Some(initial) => state("state", initial, false),
            None if example.to_string() == "true" => String::new(),
            None => field("where", &example.to_string()),
        };
        if let Some(part) = example.false_part() {
            text += &field("false", &part.to_string());
            text.extend(part.location().map(|at| field("", &format!("at {}", place(at)))));
        }
    }
    text.extend(condition.run().map(run));
    text.extend(condition.remarks().iter().map(|remark| field("note", remark)));
    text
}

/// Breaks a long line after a conjunction or a comma, and if `is_marked` puts carets under what has changed.
fn state(mut label: &str, state: &StateText, is_marked: bool) -> String {
    let mut lines = vec![String::new()];
    let conjuncts = state.as_str().split_inclusive(" & ");
    for part in conjuncts.flat_map(|it| it.split_inclusive(|c| c == ',' && it.len() > LONGEST)) {
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + part.len() <= LONGEST => *line += part,
            _ => lines.push(part.into()),
        }
    }
    let (mut text, mut start) = (String::new(), 0);
    for line in lines {
        let is_changed =
            |at| is_marked && state.changes().iter().any(|it| it.contains(&(start + at)));
        let marks: String =
            line.char_indices().map(|it| if is_changed(it.0) { '^' } else { ' ' }).collect();
        text += &field(std::mem::take(&mut label), line.trim_end());
        if marks.contains('^') {
            text += &field("", &paint(Colour::Yellow, marks.trim_end()));
        }
        start += line.len();
    }
    text
}

fn steps(count: usize) -> String {
    format!("{count} step{}", if count == 1 { "" } else { "s" })
}

fn run(search: &RunSearch) -> String {
    match search {
        RunSearch::Found { initial, steps: all } => {
            let mut text =
                field("run", &format!("{}, the shortest, from {initial}", steps(all.len())));
            for (number, step) in (1..).zip(all) {
                text += &field("", &format!("{number}. {}", step.operation()));
                text += &field("", &format!("     {}", step.state()));
            }
            text
        }
        &RunSearch::NoneWithin(depth) => {
            field("run", &format!("none of up to {}: the invariants may be too weak", steps(depth)))
        }
        &RunSearch::GaveUpAfter(depth) => field(
            "run",
            &format!(
                "none of up to {}, where the search gave up: the invariants may be too weak",
                steps(depth)
            ),
        ),
    }
}
