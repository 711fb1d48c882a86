//! Values for all the variables of a problem: listing them, and reading them from the engine.

use crate::ground::joined;
use crate::support::answers;
use std::fmt::Display;
use tetralog::Engine;

/// A set of small numbers takes one place, with a bit for each member.
pub type Row = Vec<i128>;

pub fn name(variable: usize) -> String {
    char::from(b'A' + variable as u8).to_string()
}

pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", joined(items))
}

pub fn variables(count: usize) -> String {
    list((0..count).map(name))
}

/// In the order of `label/1`, if each domain ascends.
pub fn every_row(domains: &[Vec<i128>]) -> Vec<Row> {
    domains.iter().fold(vec![Row::new()], |rows, domain| {
        let longer = rows.iter().flat_map(|row| domain.iter().map(|&it| [row, &[it][..]].concat()));
        longer.collect()
    })
}

pub fn sorted(mut rows: Vec<Row>) -> Vec<Row> {
    rows.sort();
    rows
}

/// What the goal makes of the template, which must be a ground list in each solution.
pub fn found(engine: &mut Engine, template: &str, goal: &str) -> Vec<Row> {
    let query = format!("findall({template}, ({goal}), Rows)");
    let answer = answers(engine, &query, 1).pop().unwrap_or_else(|| panic!("{query} failed"));
    read(&answer).unwrap_or_else(|| panic!("{query} gave {answer}"))
}

fn read(answer: &str) -> Option<Vec<Row>> {
    // The query's tails keep their sorts.
    let rows = answer.split(", ").next()?.strip_prefix("Rows = [")?.strip_suffix(']')?;
    if rows.is_empty() {
        return Some(Vec::new());
    }
    rows.strip_prefix('[')?.strip_suffix(']')?.split("],[").map(read_row).collect()
}

fn read_row(text: &str) -> Option<Row> {
    let (mut row, mut is_in_set) = (Row::new(), false);
    for item in text.split(',') {
        if item.starts_with('{') {
            row.push(0);
            is_in_set = true;
        }
        match item.trim_matches(['{', '}']) {
            "" if is_in_set => {}
            member if is_in_set => *row.last_mut()? |= 1 << member.parse::<u8>().ok()?,
            number => row.push(number.parse().ok()?),
        }
        is_in_set &= !item.ends_with('}');
    }
    Some(row)
}

/// Names one row that is wrong, since there may be hundreds that are right.
#[track_caller]
pub fn assert_same(found: &[Row], expected: &[Row], query: &str) {
    if found != expected {
        let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
        panic!(
            "{query}\n  has {} solutions, for {} expected\n  at place {at} it has {:?}, for {:?}",
            found.len(),
            expected.len(),
            found.get(at),
            expected.get(at)
        );
    }
}
