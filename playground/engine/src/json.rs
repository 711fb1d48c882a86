//! The engine's values in the shapes of `src/protocol.ts`.

use serde_json::{Value, json};
use tetralog::{
    Condition, Counterexample, Diagnostic, Error, Location, RunSearch, Severity, StateText,
    Verification,
};

pub fn error(error: &Error) -> Value {
    let problem = match error {
        // Each of its diagnostics has been reported.
        Error::Load(_) => return json!({"kind": "rejected"}),
        Error::Halted(status) => return json!({"kind": "halted", "status": status}),
        Error::Syntax(problem) => diagnostic(problem),
        Error::Uncaught(exception) => diagnostic(exception.diagnostic()),
        _ => json!({"severity": "error", "message": error.to_string(), "place": null}),
    };
    json!({"kind": "error", "diagnostic": problem})
}

pub fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let severity = match diagnostic.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "note",
    };
    json!({
        "severity": severity,
        "message": diagnostic.message(),
        "place": diagnostic.location().map(place),
    })
}

fn place(location: &Location) -> Value {
    let marked = location.source_line().get(location.span()).unwrap_or_default();
    json!({
        "file": location.file(),
        "line": location.line(),
        "column": location.column(),
        "length": marked.chars().count(),
    })
}

pub fn verification(verification: &Verification) -> Value {
    json!({
        "kind": "verification",
        "conditions": Value::from_iter(verification.conditions().iter().map(condition)),
        "remarks": verification.remarks(),
    })
}

fn condition(condition: &Condition) -> Value {
    json!({
        "kind": condition.kind().name(),
        "claim": condition.to_string(),
        "verdict": condition.verdict().name(),
        "operation": condition.operation(),
        "invariant": condition.invariant(),
        "theorem": condition.theorem(),
        "place": condition.location().map(place),
        "counterexample": condition.counterexample().map(counterexample),
        "run": condition.run().map(run),
        "remarks": condition.remarks(),
    })
}

fn counterexample(example: &Counterexample) -> Value {
    let false_part = example.false_part();
    json!({
        "equations": example.to_string(),
        "before": example.before().map(StateText::as_str),
        "operation": example.operation(),
        "after": example.after().map(pieces),
        "falsePart":
            false_part.map(|it| json!({"text": it.to_string(), "place": it.location().map(place)})),
    })
}

/// Cuts a state at the edges of its changes, since JavaScript has no use for offsets in bytes.
fn pieces(state: &StateText) -> Value {
    let (text, mut pieces, mut start) = (state.as_str(), Vec::new(), 0);
    for change in state.changes() {
        pieces.push(json!({"text": text[start..change.start], "changed": false}));
        pieces.push(json!({"text": text[change.clone()], "changed": true}));
        start = change.end;
    }
    pieces.push(json!({"text": text[start..], "changed": false}));
    pieces.into()
}

fn run(search: &RunSearch) -> Value {
    match search {
        RunSearch::Found { initial, steps } => {
            let steps = steps.iter();
            let steps = steps.map(|it| json!({"operation": it.operation(), "state": it.state()}));
            json!({"kind": "found", "initial": initial, "steps": Value::from_iter(steps)})
        }
        RunSearch::NoneWithin(depth) => json!({"kind": "none", "depth": depth}),
        RunSearch::GaveUpAfter(depth) => json!({"kind": "gaveUp", "depth": depth}),
        _ => Value::Null,
    }
}
