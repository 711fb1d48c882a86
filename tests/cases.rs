//! Runs the queries in `tests/cases/*.tsv`.
//!
//! A line is what to expect, a tab, and a query. It expects `yes`, `no`, a number of answers,
//! `error(Formal)`, or `=> ` and the answers themselves, with ` ; ` between them. The queries of
//! `setlog.tsv` are in that dialect, and see `tests/cases.slog`. Those of `swi.tsv` are in the
//! dialect of that name.

use std::fs;
use tetralog::{Dialect, Engine};

fn answers(dialect: Dialect, query: &str, limit: usize) -> Result<Vec<String>, String> {
    let mut engine = Engine::new();
    engine.set_dialect(dialect);
    if dialect == Dialect::Setlog {
        engine.load_file("tests/cases.slog").map_err(|error| error.to_string())?;
    }
    let mut answers = engine.query(query).map_err(|error| error.to_string())?;
    let texts = std::iter::from_fn(|| answers.next_text()).take(limit);
    texts.collect::<Result<_, _>>().map_err(|error| error.to_string())
}

/// Says what happened instead, if the expectation is not met.
fn check(dialect: Dialect, expected: &str, query: &str) -> Result<(), String> {
    let answers = |query: &str, limit| answers(dialect, query, limit);
    let formal = expected.strip_prefix("error(").and_then(|rest| rest.strip_suffix(')'));
    let (found, is_right) = if let Some(formal) = formal {
        let guarded = format!("catch((({query}), fail), error(Formal__, _), true)");
        let matches = answers(&format!("{guarded}, subsumes_term(({formal}), Formal__)"), 1)?;
        (answers(&guarded, 1)?, !matches.is_empty())
    } else {
        let found = answers(query, if expected == "yes" { 1 } else { usize::MAX })?;
        let is_right = match (expected, expected.strip_prefix("=> ")) {
            ("yes", _) => !found.is_empty(),
            ("no", _) => found.is_empty(),
            (_, Some(text)) => found.join(" ; ") == text,
            _ => expected.parse() == Ok(found.len()),
        };
        (found, is_right)
    };
    if is_right {
        Ok(())
    } else {
        Err(format!("{} answers: {:.300}", found.len(), found.join(" ; ")))
    }
}

#[test]
fn every_case_gives_what_it_expects() {
    let (mut count, mut failures) = (0, Vec::new());
    for entry in fs::read_dir("tests/cases").unwrap() {
        let path = entry.unwrap().path();
        let dialect = match path.file_stem().and_then(|stem| stem.to_str()) {
            Some("setlog") => Dialect::Setlog,
            Some("swi") => Dialect::Swi,
            _ => Dialect::Tetralog,
        };
        for (index, line) in fs::read_to_string(&path).unwrap().lines().enumerate() {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let (expected, query) =
                line.split_once('\t').unwrap_or_else(|| panic!("no tab in {line}"));
            count += 1;
            if let Err(found) = check(dialect, expected, query) {
                failures.push(format!(
                    "{}:{}: {query}\n  expected {expected}, got {found}",
                    path.display(),
                    index + 1
                ));
            }
        }
    }
    assert!(count > 0);
    assert!(
        failures.is_empty(),
        "{} of {count} cases failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
}
