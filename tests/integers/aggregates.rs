//! Integer constraints together with those on lists, bags and sets.

use crate::expression::Scope;
use crate::formula::Constraint;
use crate::ground::joined;
use crate::ground::random::{Generator, for_seeds};
use crate::problem::{Problem, domain_goal};
use crate::rows::{Row, assert_same, every_row, found, name, sorted, variables};
use crate::support::succeeds;
use tetralog::Engine;

/// `A`, `B` and `C` are integers within the universe, and `D` and `E` are sets.
const INTEGERS: usize = 3;
const UNIVERSE: &str = "{0,1,2}";

/// Equations and memberships that make choices can give a solution more than once.
fn distinct(rows: Vec<Row>) -> Vec<Row> {
    let mut rows = sorted(rows);
    rows.dedup();
    rows
}

fn on_terms(scope: &mut Scope) -> Constraint {
    match scope.random.pick(&["=", "=", "neq", "neq", "in", "nin", "nin"]) {
        "neq" if scope.random.chance(40) => scope.identity("neq"),
        relation => scope.on_terms(relation),
    }
}

fn check(engine: &mut Engine, goal: &str, template: &str, labelled: &str, solutions: &[Row]) {
    assert_eq!(succeeds(engine, goal), !solutions.is_empty(), "{goal}");
    let query = format!("{goal}, witness({template})");
    let rows = found(engine, template, &query);
    assert_eq!(rows.is_empty(), solutions.is_empty(), "{query}");
    assert!(rows.iter().all(|row| solutions.contains(row)), "{query} gave {rows:?}");
    let listing = format!("{goal}, label({labelled})");
    for query in [format!("satisfy(({listing}))"), listing] {
        assert_same(&distinct(found(engine, template, &query)), solutions, &query);
    }
}

#[test]
fn aggregates_of_integers_are_decided_and_listed() {
    let mut engine = Engine::new();
    for_seeds(400, |random| {
        let problem =
            if random.chance(15) { Problem::huge(random) } else { Problem::small(random) };
        let mut problem = problem.with(3, on_terms).with(2, |it| it.constraint());
        let (goal, all) = (problem.goal(), problem.variables());
        check(&mut engine, &goal, &all, &all, &problem.solutions);
    });
}

/// Few values and many disequalities, so that no single constraint shows when there is no solution.
#[test]
fn disequalities_know_of_domains() {
    let mut engine = Engine::new();
    for_seeds(200, |random| {
        let size = random.rng.i128(2..=3);
        let mut problem = Problem::over(random, vec![(0..size).collect(); 4], 1);
        for _ in 0..problem.scope.random.rng.usize(4..=9) {
            let constraint = match problem.scope.random.pick(&["neq", "nin", "pair", "pair"]) {
                "pair" => problem.scope.identity("neq"),
                relation => problem.scope.on_terms(relation),
            };
            if every_row(&problem.scope.domains).iter().any(|row| constraint.holds(row)) {
                problem.add(|_| constraint.clone());
            }
        }
        let (goal, all) = (problem.goal(), problem.variables());
        check(&mut engine, &goal, &all, &all, &problem.solutions);
    });
}

/// A number in the universe.
fn element(scope: &mut Scope) -> (String, impl Fn(&[i128]) -> i128 + use<>) {
    let (at, is_variable) = (scope.random.rng.usize(..INTEGERS), scope.random.chance(75));
    let text = if is_variable { name(at) } else { at.to_string() };
    (text, move |row| if is_variable { row[at] } else { at as i128 })
}

/// A set within the universe, whose value has a bit for each member.
fn set(scope: &mut Scope) -> (String, impl Fn(&[i128]) -> i128 + use<>) {
    let count = scope.random.pick(&[0, 0, 0, 1, 1, 2]);
    let (texts, elements): (Vec<_>, Vec<_>) = (0..count).map(|_| element(scope)).unzip();
    let is_open = scope.random.chance(if count == 0 { 95 } else { 35 });
    let tail = is_open.then(|| INTEGERS + scope.random.rng.usize(..2));
    let text = match tail {
        Some(tail) if count == 0 => name(tail),
        Some(tail) => format!("{{{}|{}}}", joined(texts), name(tail)),
        None => format!("{{{}}}", joined(texts)),
    };
    (text, move |row| {
        elements.iter().fold(tail.map_or(0, |at| row[at]), |bits, it| bits | 1 << it(row))
    })
}

/// Unless the sets are bounded, it is one that stays true when they are cut down to the universe.
fn on_sets(scope: &mut Scope, is_bounded: bool) -> Constraint {
    let [(s, a), (t, b), (u, c)] = [(); 3].map(|()| set(scope));
    let (x, member) = element(scope);
    match scope.random.rng.u8(..if is_bounded { 14 } else { 11 }) {
        0..2 => Constraint::new(format!("{x} in {s}"), move |r| a(r) >> member(r) & 1 == 1),
        2..5 => Constraint::new(format!("{x} nin {s}"), move |r| a(r) >> member(r) & 1 == 0),
        5 => Constraint::new(format!("un({s}, {t}, {u})"), move |r| a(r) | b(r) == c(r)),
        6 => Constraint::new(format!("inters({s}, {t}, {u})"), move |r| a(r) & b(r) == c(r)),
        7 => Constraint::new(format!("diff({s}, {t}, {u})"), move |r| a(r) & !b(r) == c(r)),
        8 => Constraint::new(format!("subset({s}, {t})"), move |r| a(r) & !b(r) == 0),
        9 => Constraint::new(format!("disj({s}, {t})"), move |r| a(r) & b(r) == 0),
        10 => Constraint::new(format!("{s} = {t}"), move |r| a(r) == b(r)),
        11 => Constraint::new(format!("{s} neq {t}"), move |r| a(r) != b(r)),
        12 => Constraint::new(format!("nsubset({s}, {t})"), move |r| a(r) & !b(r) != 0),
        _ => Constraint::new(format!("ndisj({s}, {t})"), move |r| a(r) & b(r) != 0),
    }
}

/// A goal, and its solutions within the universe.
fn with_sets(random: &mut Generator, is_bounded: bool) -> (String, Vec<Row>) {
    let choices = [vec![0, 1, 2], vec![0, 1, 2], vec![1, 2], vec![0, 2]];
    let domains: Vec<_> = (0..INTEGERS).map(|_| random.pick(&choices)).collect();
    let mut goals: Vec<_> =
        (0..INTEGERS).map(|at| domain_goal(random, &name(at), &domains[at])).collect();
    let mut problem = Problem::over(random, domains.clone(), 1);
    problem.solutions = every_row(&[domains, vec![(0..8).collect(); 2]].concat());
    let problem = problem.with(2, |it| it.comparison(1)).with(5, |it| on_sets(it, is_bounded));
    goals.extend(problem.constraints.iter().map(Constraint::to_string));
    if is_bounded {
        goals.extend(["D", "E"].map(|set| format!("subset({set}, {UNIVERSE})")));
    }
    problem.scope.random.rng.shuffle(&mut goals);
    (format!("set(D), set(E), {}", joined(goals)), problem.solutions)
}

#[test]
fn bounded_sets_of_integers_are_decided_and_listed() {
    let mut engine = Engine::new();
    for_seeds(200, |random| {
        let (goal, solutions) = with_sets(random, true);
        check(&mut engine, &goal, &variables(INTEGERS + 2), &variables(INTEGERS), &solutions);
    });
}

#[test]
fn unknown_sets_restrict_the_integers_in_them() {
    let mut engine = Engine::new();
    for_seeds(300, |random| {
        let (goal, mut solutions) = with_sets(random, false);
        solutions.iter_mut().for_each(|row| row.truncate(INTEGERS));
        let integers = variables(INTEGERS);
        check(&mut engine, &goal, &integers, &integers, &distinct(solutions));
    });
}
