//! Random comparisons, domains and reified formulas, and when they hold.

use crate::expression::{Expression, Meaning, Scope, values};
use crate::ground::joined;
use crate::ground::random::Generator;
use crate::rows::list;
use std::fmt;
use std::rc::Rc;

pub const RELATIONS: [&str; 8] = ["#=", "#=", "#=", "#\\=", "#<", "#=<", "#>", "#>="];
const CONNECTIVES: [&str; 7] = ["#<==>", "#<==>", "#==>", "#<==", "#\\/", "#/\\", "#\\"];

#[derive(Clone)]
pub struct Constraint {
    text: String,
    holds: Meaning<bool>,
}

impl Constraint {
    pub fn new(text: String, holds: impl Fn(&[i128]) -> bool + 'static) -> Constraint {
        Constraint { text, holds: Rc::new(holds) }
    }

    pub fn holds(&self, row: &[i128]) -> bool {
        (self.holds)(row)
    }

    pub fn comparison(left: Expression, relation: &'static str, right: Expression) -> Constraint {
        Constraint::new(format!("{left} {relation} {right}"), move |row| {
            left.value(row).zip(right.value(row)).is_some_and(|(a, b)| related(a, relation, b))
        })
    }

    /// The operator is `#\` or `neg`.
    pub fn negated(self, operator: &str) -> Constraint {
        Constraint::new(format!("{operator}(({self}))"), move |row| !self.holds(row))
    }

    pub fn connected(self, connective: &'static str, other: Constraint) -> Constraint {
        Constraint::new(format!("(({self}) {connective} ({other}))"), move |row| {
            let (a, b) = (self.holds(row), other.holds(row));
            match connective {
                "#<==>" => a == b,
                "#==>" => !a || b,
                "#<==" => a || !b,
                "#\\/" | ";" => a || b,
                "#/\\" | "," => a && b,
                "#\\" => a != b,
                _ => panic!("no meaning for {connective}"),
            }
        })
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

pub fn related(a: i128, relation: &str, b: i128) -> bool {
    match relation {
        "#=" | "=" => a == b,
        "#\\=" | "neq" => a != b,
        "#<" | "<" => a < b,
        "#=<" => a <= b,
        "#>" | ">" => a > b,
        "#>=" => a >= b,
        _ => panic!("no meaning for {relation}"),
    }
}

/// The union of these intervals, where the ends of `i128` stand for `inf` and `sup`.
pub fn domain_text(random: &mut Generator, intervals: &[(i128, i128)]) -> String {
    let bound = |value| match value {
        i128::MIN => "inf".into(),
        i128::MAX => "sup".into(),
        _ => value.to_string(),
    };
    let interval = |&(low, high): &(i128, i128)| match high {
        _ if low == high && intervals.len() > 1 && random.chance(70) => bound(low),
        ..0 => format!("{}.. {high}", bound(low)),
        _ => format!("{}..{}", bound(low), bound(high)),
    };
    intervals.iter().map(interval).collect::<Vec<_>>().join(" \\/ ")
}

/// The form in which equal aggregates of this kind are identical.
fn normal(opening: &str, mut elements: Vec<i128>) -> Vec<i128> {
    if opening.ends_with('{') {
        elements.sort();
    }
    if matches!(opening, "{" | "clist[") {
        elements.dedup();
    }
    elements
}

impl Scope<'_> {
    /// Adds to the right side what makes the sides nearly equal in the sample.
    pub fn close_to(&mut self, left: Option<i128>, right: Expression) -> Expression {
        let gap = left.zip(right.value(&self.sample)).map_or(0, |(a, b)| a - b);
        right.plus(gap + self.random.pick(&[-1, 0, 0, 0, 1]))
    }

    pub fn comparison(&mut self, depth: usize) -> Constraint {
        let left = if self.random.chance(20) { self.linear() } else { self.expression(depth) };
        let depth = self.random.rng.usize(..=depth);
        let mut right = self.expression(depth);
        if self.random.chance(if self.is_huge() { 80 } else { 30 }) {
            right = self.close_to(left.value(&self.sample), right);
        }
        let relation = self.random.pick(&RELATIONS);
        let [left, right] = if self.random.chance(50) { [left, right] } else { [right, left] };
        Constraint::comparison(left, relation, right)
    }

    /// The operator is `in`, `nin` or `ins`. The intervals may overlap, and come in any order.
    pub fn within(&mut self, operator: &'static str) -> Constraint {
        let interval = |_| match (self.number(), self.random.rng.u8(..10)) {
            (high, 0) => (i128::MIN, high),
            (low, 1) => (low, i128::MAX),
            (low, _) => (low, low + self.random.rng.i128(0..3)),
        };
        let mut intervals: Vec<_> = (0..3).map(interval).collect();
        intervals.truncate(self.random.rng.usize(1..=3));
        let count = if operator == "ins" { self.random.rng.usize(..3) } else { 1 };
        let members = self.arguments(count);
        let left = if operator == "ins" { list(&members) } else { joined(&members) };
        let text = format!("{left} {operator} {}", domain_text(self.random, &intervals));
        Constraint::new(text, move |row| {
            let is_inside = |it| intervals.iter().any(|&(low, high)| (low..=high).contains(&it));
            values(&members, row).into_iter().all(is_inside) != (operator == "nin")
        })
    }

    /// `=` or `neq` between two arguments.
    pub fn identity(&mut self, relation: &'static str) -> Constraint {
        Constraint::comparison(self.any_variable(), relation, self.argument())
    }

    /// `=`, `neq`, `in` or `nin` on terms that hold integers. The positive ones may make choices.
    pub fn on_terms(&mut self, relation: &'static str) -> Constraint {
        let brackets = [("{", "}"), ("{", "}"), ("bag{", "}"), ("[", "]"), ("clist[", "]")];
        let (open, close) = self.random.pick(&brackets);
        let is_positive = !relation.starts_with('n');
        let count = self.random.rng.usize(1..=3);
        if relation.ends_with("in") {
            let width = self.random.pick(&[1, 1, 2]);
            let tuples: Vec<Vec<_>> =
                (0..=count).map(|_| (0..width).map(|_| self.argument()).collect()).collect();
            let term = |tuple: &Vec<Expression>| match &tuple[..] {
                [single] => single.to_string(),
                _ => format!("f({})", joined(tuple)),
            };
            let (element, members) = (term(&tuples[0]), joined(tuples[1..].iter().map(term)));
            let text = format!("{element} {relation} {open}{members}{close}");
            return Constraint::new(text, move |row| {
                let element = values(&tuples[0], row);
                tuples[1..].iter().any(|it| values(it, row) == element) == is_positive
            });
        }
        let (open, close) = if self.random.chance(15) { ("f(", ")") } else { (open, close) };
        let other = if self.random.chance(70) { count } else { self.random.rng.usize(1..=3) };
        let left = self.arguments(count);
        let right: Vec<_> = (0..other).map(|_| self.argument()).collect();
        let text =
            format!("{open}{}{close} {relation} {open}{}{close}", joined(&left), joined(&right));
        Constraint::new(text, move |row| {
            (normal(open, values(&left, row)) == normal(open, values(&right, row))) == is_positive
        })
    }

    fn truth_value(&mut self) -> Constraint {
        let variable = self.variable_where(|it| it == 0 || it == 1);
        let value = variable.filter(|_| self.random.chance(90));
        let value = value.unwrap_or_else(|| Expression::constant(self.random.rng.i128(0..=1)));
        Constraint::new(value.to_string(), move |row| value.at(row) == 1)
    }

    fn reifiable(&mut self, depth: usize) -> Constraint {
        let relation = self.random.pick(&["=", "neq", "in", "nin"]);
        match self.random.rng.u8(..20) {
            0..7 if depth > 0 => self.reified(depth - 1),
            0..2 | 7..9 => self.truth_value(),
            9..11 if relation.ends_with("in") => self.within(relation),
            9..11 => self.identity(relation),
            11 => self.within("in"),
            12..15 => {
                self.has_reified_terms = true;
                self.on_terms(relation)
            }
            _ => self.comparison(1),
        }
    }

    /// A formula with a connective at its top.
    pub fn reified(&mut self, depth: usize) -> Constraint {
        let first = self.reifiable(depth);
        match self.random.rng.u8(..10) {
            0..2 => first.negated("#\\"),
            2..4 => first.connected("#<==>", self.truth_value()),
            _ => first.connected(self.random.pick(&CONNECTIVES), self.reifiable(depth)),
        }
    }

    /// Any constraint that makes no choice.
    pub fn constraint(&mut self) -> Constraint {
        match self.random.rng.u8(..20) {
            0..4 => self.comparison(1),
            4..6 => self.comparison(2),
            6..10 => self.reified(1),
            10 => self.identity("="),
            11 => match self.random.pick(&["in", "nin", "ins", "neq"]) {
                "neq" => self.identity("neq"),
                operator => self.within(operator),
            },
            _ => self.global(),
        }
    }
}
