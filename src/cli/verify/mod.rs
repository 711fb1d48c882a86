//! `tetralog verify`

mod failures;
mod grid;
mod progress;

use super::arguments::VerifyArgs;
use super::output::ErrorOutput;
use super::{Abort, CommandResult, Context, json};
use crate::{Condition, ConditionKind, ConditionVerdict, Error, Verification, VerifyOptions};
use progress::ProgressLine;
use std::io::{self, Write};

pub fn print(Context { engine, output, .. }: &mut Context, arguments: VerifyArgs) -> CommandResult {
    // What the program writes as it loads is no part of the result.
    engine.set_output(ErrorOutput(output.clone()));
    match engine.load_specification(&arguments.program.files) {
        // Its status would be taken for a verdict.
        Err(Error::Halted(_)) => {
            return Err(io::Error::other("the program halted before it could be verified").into());
        }
        loaded => _ = loaded?,
    }
    let progress = ProgressLine::start();
    let options = VerifyOptions::new().depth(arguments.depth).jobs(arguments.jobs);
    let options = arguments.only.iter().fold(options, VerifyOptions::only);
    let verification = engine.verify(options.on_progress(progress.observer()));
    progress.finish();
    let verification = verification?;
    let conditions = verification.conditions();
    let text = match arguments.json {
        true => conditions.iter().map(|it| json::condition(it) + "\n").collect(),
        false => {
            let summary = summary(&verification, !arguments.only.is_empty());
            [grid::text(conditions), failures::text(conditions), summary].concat()
        }
    };
    // Any error comes again when the output is flushed, and a closed pipe then keeps the verdict.
    _ = output.write_all(text.as_bytes());
    match verification.verdict() {
        ConditionVerdict::Undecided => Err(Abort::Undecided),
        verdict => Ok(verdict == ConditionVerdict::Holds),
    }
}

fn summary(verification: &Verification, is_partial: bool) -> String {
    let conditions = verification.conditions();
    let count = |verdict| conditions.iter().filter(|it| it.verdict() == verdict).count();
    let tally = [
        (ConditionVerdict::Holds, ["holds", "hold"]),
        (ConditionVerdict::Fails, ["fails", "fail"]),
        (ConditionVerdict::Undecided, ["is undecided", "are undecided"]),
    ];
    let tally = tally.map(|(verdict, words)| (count(verdict), words));
    let tally = tally.iter().filter(|it| it.0 > 0);
    let tally: Vec<_> =
        tally.map(|&(n, words)| format!("{n} {}", words[usize::from(n > 1)])).collect();
    let mut lines = vec![match (verification.verdict(), conditions.len()) {
        (ConditionVerdict::Holds, 1) => "The condition holds.".into(),
        (ConditionVerdict::Holds, total) => format!("All {total} conditions hold."),
        (_, 1) => format!("Of 1 condition, {}.", tally.join(", ")),
        (_, total) => format!("Of {total} conditions, {}.", tally.join(", ")),
    }];
    let unproved = conditions.iter().filter(|it| it.verdict() != ConditionVerdict::Holds);
    let unproved = distinct(unproved.filter_map(|it| it.invariant()));
    let is_vacuous = |it: &Condition| {
        it.verdict() == ConditionVerdict::Fails && it.kind() != ConditionKind::Theorem
    };
    if !unproved.is_empty() {
        let (names, verb) = (unproved.join(", "), if unproved.len() > 1 { "are" } else { "is" });
        lines.push(format!("The other proofs assumed {names}, which {verb} not proved."));
    } else if conditions.iter().any(is_vacuous) {
        lines.push("The other proofs assumed a state or a step that does not exist.".into());
    }
    if is_partial && conditions.iter().any(|it| it.kind() == ConditionKind::Preserves) {
        lines.push(
            "The proofs assumed all the invariants, and only some conditions were picked.".into(),
        );
    }
    let proved = || conditions.iter().filter(|it| it.verdict() == ConditionVerdict::Holds);
    for remark in distinct(proved().flat_map(|it| it.remarks())) {
        let resting: Vec<_> = proved().filter(|it| it.remarks().contains(remark)).collect();
        lines.push(match resting[..] {
            [only] => format!("Note on `{only}`: {remark}."),
            _ => format!("Note on {} proofs: {remark}.", resting.len()),
        });
    }
    lines.extend(verification.remarks().iter().map(|remark| format!("Note: {remark}.")));
    lines.join("\n") + "\n"
}

/// In the order of their first places.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((!kept.contains(&item)).then_some(item));
        kept
    })
}
