//! Linear systems with no bounds are always decided. A yes needs a witness, and a no must survive
//! brute force near the origin and near a row that the constraints were chosen to suit.

use crate::expression::{Expression, Scope};
use crate::formula::{Constraint, RELATIONS};
use crate::ground::joined;
use crate::ground::random::{Generator, for_seeds};
use crate::rows::{Row, every_row, found, variables};
use crate::support::answers;
use tetralog::Engine;

fn sum(scope: &mut Scope, depth: usize) -> Expression {
    let count = scope.random.pick(&[1, 2, 2, 3]);
    let terms = (0..count).map(|_| {
        let factor = scope.random.pick(&[1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 11]);
        let factor = Expression::constant(factor * scope.random.pick(&[1, -1]));
        factor.binary("*", term(scope, depth))
    });
    terms.reduce(|sum, term| sum.binary("+", term)).expect("a term")
}

fn term(scope: &mut Scope, depth: usize) -> Expression {
    if depth == 0 || scope.random.chance(75) {
        return scope.any_variable();
    }
    let inner = sum(scope, depth - 1).plus(scope.random.rng.i128(-2..=2));
    match scope.random.pick(&["div", "div", "mod", "mod", "abs", "min", "max"]) {
        "abs" => inner.unary("abs"),
        operator @ ("min" | "max") => inner.binary(operator, scope.any_variable()),
        operator => {
            inner.binary(operator, Expression::constant(scope.random.pick(&[-3, 2, 2, 3, 4, 5])))
        }
    }
}

fn constraint(scope: &mut Scope, depth: usize) -> Constraint {
    let left = sum(scope, depth);
    let near = left.at(&scope.sample) + scope.random.pick(&[-3, -1, 0, 0, 1, 2]);
    let (relation, near) = (scope.random.pick(&RELATIONS), Expression::constant(near));
    match scope.random.rng.u8(..10) {
        // A thin slab has rational points, and often no integer one.
        0..2 => {
            let top = near.clone().plus(scope.random.rng.i128(0..=3));
            let above = Constraint::comparison(left.clone(), "#>=", near);
            above.connected(",", Constraint::comparison(left, "#=<", top))
        }
        2..4 if depth > 0 => {
            let other = Constraint::comparison(sum(scope, 0), "#<", sum(scope, 0));
            let connective = scope.random.pick(&["#\\/", "#\\/", "#==>", "#<==>"]);
            Constraint::comparison(left, relation, near).connected(connective, other)
        }
        _ => Constraint::comparison(left, relation, near),
    }
}

/// A system, and the rows that brute force tries.
fn system(random: &mut Generator, depth: usize) -> (Vec<Constraint>, Vec<Row>) {
    let count = random.rng.usize(2..=4);
    let (reach, spread) = ([12, 5, 2][count - 2], random.pick(&[2, 2, 1000, 1 << 62]));
    let sample: Row = (0..count).map(|_| random.rng.i128(-spread..=spread)).collect();
    let around = |centre: i128| (centre - reach..=centre + reach).collect::<Vec<_>>();
    let domains: Vec<_> = sample.iter().map(|&it| around(it)).collect();
    let rows = [every_row(&domains), every_row(&vec![around(0); count])].concat();
    let length = random.rng.usize(2..=count + 2);
    let mut scope = Scope { random, domains, sample, unit: 1, has_reified_terms: false };
    ((0..length).map(|_| constraint(&mut scope, depth)).collect(), rows)
}

fn check(engine: &mut Engine, constraints: &[Constraint], rows: &[Row]) {
    let all = variables(rows[0].len());
    let goal = format!("{all} ins inf..sup, {}", joined(constraints));
    let is_solution = |row: &&Row| constraints.iter().all(|it| it.holds(row));
    let shown = answers(engine, &goal, 1);
    assert!(!shown.concat().contains("undecided"), "{goal}");
    let witnesses = found(engine, &all, &format!("{goal}, witness({all})"));
    assert_eq!(witnesses.len(), shown.len(), "{goal} gave {shown:?} and {witnesses:?}");
    match witnesses.first() {
        Some(row) => assert!(is_solution(&row), "{goal} has the wrong witness {row:?}"),
        None => assert_eq!(rows.iter().find(is_solution), None, "{goal} failed"),
    }
}

#[test]
fn linear_systems_are_decided() {
    let mut engine = Engine::new();
    for_seeds(500, |random| {
        let (constraints, rows) = system(random, 0);
        check(&mut engine, &constraints, &rows);
    });
}

#[test]
fn systems_with_division_and_disjunction_are_decided() {
    let mut engine = Engine::new();
    for_seeds(400, |random| {
        let (constraints, rows) = system(random, 1);
        check(&mut engine, &constraints, &rows);
    });
}
