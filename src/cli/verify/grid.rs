//! The verdicts at a glance: operations by invariants, and then the theorems.

use super::distinct;
use crate::cli::terminal::{Colour, paint};
use crate::{Condition, ConditionKind, ConditionVerdict};

/// A wider grid has numbers for the invariants, and a key.
const WIDEST: usize = 110;
const GAP: usize = 2;

fn word(verdict: ConditionVerdict) -> (&'static str, Colour) {
    match verdict {
        ConditionVerdict::Holds => ("holds", Colour::Green),
        ConditionVerdict::Undecided => ("undecided", Colour::Yellow),
        ConditionVerdict::Fails => ("FAILS", Colour::Red),
    }
}

/// A name, and the verdict in each column that has one.
type GridRow<'c> = (&'c str, Vec<Option<ConditionVerdict>>);

pub fn text(conditions: &[Condition]) -> String {
    let (theorems, others): (Vec<_>, Vec<_>) =
        conditions.iter().partition(|it| it.kind() == ConditionKind::Theorem);
    let theorems = theorems.iter().map(|it| (it.theorem().unwrap_or(""), vec![Some(it.verdict())]));
    machine(&others) + &table(&["theorem".into()], &theorems.collect::<Vec<_>>())
}

/// The first column says whether the row has any state or step at all.
fn machine(conditions: &[&Condition]) -> String {
    let mut columns = distinct(conditions.iter().map(|it| it.invariant()));
    columns.sort_by_key(Option::is_some);
    let row = |operation: Option<_>| {
        let cell = |&invariant| {
            let is_here =
                |it: &&&Condition| (it.operation(), it.invariant()) == (operation, invariant);
            conditions.iter().find(is_here).map(|it| it.verdict())
        };
        (operation.unwrap_or("(initial)"), columns.iter().map(cell).collect())
    };
    let rows: Vec<_> =
        distinct(conditions.iter().map(|it| it.operation())).into_iter().map(row).collect();
    let mut headings: Vec<_> =
        columns.iter().map(|it| it.unwrap_or("(feasible)").to_owned()).collect();
    let mut key = String::new();
    if widths(&headings, &rows).iter().sum::<usize>() > WIDEST {
        let named = headings.iter_mut().zip(&columns).filter(|it| it.1.is_some());
        for (number, (heading, _)) in (1..).zip(named) {
            key += &format!("{number:>2}  {}\n", std::mem::replace(heading, number.to_string()));
        }
        key += "\n";
    }
    table(&headings, &rows) + &key
}

/// That of the names, and then each column's.
fn widths(headings: &[String], rows: &[GridRow]) -> Vec<usize> {
    let names = rows.iter().map(|it| it.0.chars().count()).max().unwrap_or(0);
    let columns = headings.iter().enumerate().map(|(column, heading)| {
        let words = rows.iter().filter_map(|it| it.1[column]).map(|it| word(it).0.len());
        words.fold(heading.chars().count(), usize::max)
    });
    [names].into_iter().chain(columns).map(|width| width + GAP).collect()
}

fn table(headings: &[String], rows: &[GridRow]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let widths = widths(headings, rows);
    let line = |cells: Vec<(&str, Option<Colour>)>| {
        let padded = cells.into_iter().zip(&widths).map(|((text, colour), width)| {
            let shown = colour.map_or(text.into(), |colour| paint(colour, text));
            shown + &" ".repeat(width - text.chars().count())
        });
        padded.collect::<String>().trim_end().to_owned() + "\n"
    };
    let top = [""].into_iter().chain(headings.iter().map(String::as_str));
    let mut text = line(top.map(|it| (it, None)).collect());
    for (name, verdicts) in rows {
        let cells =
            verdicts.iter().map(|it| it.map(word).map_or(("", None), |it| (it.0, Some(it.1))));
        text += &line([(*name, None)].into_iter().chain(cells).collect());
    }
    text + "\n"
}
