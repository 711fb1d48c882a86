//! Answers and verdicts as JSON. A term may be a million deep, so nothing here recurses.

use crate::{Aggregate, Answer, Condition, Conflict, RunSearch, Step, Term, View, printable};
use serde_json::{Value, json};
use std::borrow::Cow;

/// Every reader of JSON keeps integers up to this size exact.
const EXACT: u64 = (1 << 53) - 1;

enum JsonTask<'t> {
    Term(&'t Term),
    Text(&'static str),
}

pub fn answer(answer: &Answer) -> String {
    let bindings = answer.bindings().map(|(name, value)| {
        format!("{}:{}", Value::from(name), write(vec![JsonTask::Term(value)]))
    });
    let mut constraints = Vec::new();
    push_array(&mut constraints, answer.constraints());
    escaped(format!(
        r#"{{"bindings":{{{}}},"constraints":{},"text":{}{}}}"#,
        bindings.collect::<Vec<_>>().join(","),
        write(constraints),
        Value::from(answer.to_string()),
        if answer.is_undecided() { r#","undecided":true"# } else { "" }
    ))
}

/// JSON lets a string hold characters that a terminal would obey. Their escapes mean the same.
fn escaped(json: String) -> String {
    let is_plain = |text: &str| matches!(printable(text, &[]), Cow::Borrowed(_));
    if is_plain(&json) {
        return json;
    }
    let escape = |c: &str| c.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
    let characters = json.split_inclusive(|_| true);
    characters.map(|c| if is_plain(c) { Cow::from(c) } else { escape(c) }).collect()
}

pub fn step(step: &Step) -> String {
    escaped(json!({ "step": step_value(step) }).to_string())
}

fn step_value(step: &Step) -> Value {
    json!({
        "constraint": step.constraint(),
        "fails": step.fails(),
        "meaning": step.meaning(),
        "rule": step.rule(),
    })
}

pub fn conflict(conflict: &Conflict) -> String {
    let (goals, minimal) = (conflict.goals(), conflict.is_minimal());
    let reasons: Vec<_> = conflict.reasons().iter().map(step_value).collect();
    let conflict = json!({ "goals": goals, "minimal": minimal, "reasons": reasons });
    escaped(json!({ "conflict": conflict }).to_string())
}

pub fn condition(condition: &Condition) -> String {
    let mut fields = vec![
        ("condition", json!(condition.kind().name())),
        ("verdict", json!(condition.verdict().name())),
        ("operation", json!(condition.operation())),
        ("invariant", json!(condition.invariant())),
        ("theorem", json!(condition.theorem())),
    ];
    if let Some(example) = condition.counterexample() {
        fields.extend([
            ("counterexample", json!(example.to_string())),
            ("before", json!(example.before().map(|it| it.as_str()))),
            ("action", json!(example.operation())),
            ("after", json!(example.after().map(|it| it.as_str()))),
            ("false", json!(example.false_part().map(|it| it.to_string()))),
        ]);
    }
    if let Some(RunSearch::Found { initial, steps }) = condition.run() {
        let steps =
            steps.iter().map(|it| json!({ "operation": it.operation(), "state": it.state() }));
        fields.extend([("initial", json!(initial)), ("run", steps.collect())]);
    }
    fields.push(("notes", json!(Some(condition.remarks()).filter(|it| !it.is_empty()))));
    let present = fields.iter().filter(|it| !it.1.is_null());
    let present: Vec<_> = present.map(|(key, value)| format!(r#""{key}":{value}"#)).collect();
    escaped(format!("{{{}}}", present.join(",")))
}

/// The next task is the last.
fn write(mut tasks: Vec<JsonTask>) -> String {
    let mut json = String::new();
    while let Some(task) = tasks.pop() {
        match task {
            JsonTask::Text(text) => json += text,
            JsonTask::Term(term) => json += &open(term, &mut tasks),
        }
    }
    json
}

/// The beginning of a term's object. The rest becomes tasks.
fn open<'t>(term: &'t Term, tasks: &mut Vec<JsonTask<'t>>) -> String {
    tasks.push(JsonTask::Text("}"));
    let (kind, key, value): (_, _, Value) = match term.view() {
        View::Variable(name) => ("variable", "name", name.into()),
        View::Atom(name) => ("atom", "name", name.into()),
        View::String(text) => ("string", "value", text.into()),
        View::Integer(value) if value.unsigned_abs() <= EXACT => ("integer", "value", value.into()),
        View::Integer(value) => ("integer", "value", value.to_string().into()),
        View::BigInteger(decimal) => ("integer", "value", decimal.into()),
        View::Float(value) if value.is_finite() => ("float", "value", value.into()),
        View::Float(_) => ("float", "value", term.to_string().into()),
        View::Compound { name, arguments, .. } => {
            push_array(tasks, arguments);
            tasks.push(JsonTask::Text(r#","arguments":"#));
            ("compound", "name", name.into())
        }
        View::Aggregate { kind, elements, tail, .. } => {
            if let Some(tail) = tail {
                tasks.extend([JsonTask::Term(tail), JsonTask::Text(r#","tail":"#)]);
            }
            push_array(tasks, elements);
            let kind = match kind {
                Aggregate::List => "list",
                Aggregate::Bag => "bag",
                Aggregate::CompactList => "clist",
                Aggregate::Set => "set",
            };
            return format!(r#"{{"type":"{kind}","elements":"#);
        }
    };
    format!(r#"{{"type":"{kind}","{key}":{value}"#)
}

fn push_array<'t>(tasks: &mut Vec<JsonTask<'t>>, terms: &'t [Term]) {
    tasks.push(JsonTask::Text("]"));
    for (position, term) in terms.iter().enumerate().rev() {
        tasks.push(JsonTask::Term(term));
        tasks.extend((position > 0).then_some(JsonTask::Text(",")));
    }
    tasks.push(JsonTask::Text("["));
}
