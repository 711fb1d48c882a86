//! Labelling gives the solutions of brute force, in their order, and `satisfy/1` gives each once.

use crate::global::{NEGATABLE, OTHERS};
use crate::ground::joined;
use crate::ground::random::for_seeds;
use crate::problem::Problem;
use crate::rows::{Row, assert_same, found, list, name, sorted, variables};
use tetralog::Engine;

fn check_label(engine: &mut Engine, problem: &mut Problem) {
    let all = problem.variables();
    let query = format!("{}, label({all})", problem.goal());
    assert_same(&found(engine, &all, &query), &problem.solutions, &query);
}

/// The labelling goes anywhere among the goals, and some of them may come before the call.
fn under_satisfy(problem: &mut Problem, options: &str) -> String {
    let (mut before, all) = (problem.goals(), problem.variables());
    let random = &mut *problem.scope.random;
    let outside = if random.chance(30) { random.rng.usize(..=before.len()) } else { 0 };
    let mut inside = before.split_off(outside);
    let place = if random.chance(50) { inside.len() } else { random.rng.usize(..=inside.len()) };
    inside.insert(place, format!("labeling([{options}], {all})"));
    before.push(format!("satisfy(({}))", joined(inside)));
    joined(before)
}

fn check_satisfy(engine: &mut Engine, problem: &mut Problem) {
    let options = problem.scope.random.pick(&["", "", "", "ff", "down", "bisect", "max, enum"]);
    let query = under_satisfy(problem, options);
    assert_same(&sorted(found(engine, &problem.variables(), &query)), &problem.solutions, &query);
}

fn check_options(engine: &mut Engine, problem: &mut Problem) {
    let random = &mut *problem.scope.random;
    let selection =
        random.pick(&["", "", "", "leftmost", "ff", "ffc", "min", "max", "random_variable(1)"]);
    let order = random.pick(&["", "up", "down", "down", "random_value(2)"]);
    let mut options = vec![selection, order, random.pick(&["", "step", "enum", "bisect"])];
    options.retain(|option| !option.is_empty());
    random.rng.shuffle(&mut options);
    let all = problem.variables();
    let query = format!("{}, labeling({}, {all})", problem.goal(), list(options));
    let mut rows = found(engine, &all, &query);
    // Which variable the other selections take depends on how much is propagated.
    if !matches!(selection, "" | "leftmost") || order.starts_with("random") {
        rows.sort();
    } else if order == "down" {
        rows.reverse();
    }
    assert_same(&rows, &problem.solutions, &query);
}

/// An option, and a cost that it puts in ascending order.
fn objective(problem: &mut Problem) -> (String, impl Fn(&Row) -> i128 + use<>) {
    let (name, sign) = problem.scope.random.pick(&[("min", 1), ("max", -1)]);
    let expression = problem.objective();
    (format!("{name}({expression})"), move |row| sign * expression.at(row))
}

fn check_objectives(engine: &mut Engine, problem: &mut Problem) {
    let count = problem.scope.random.pick(&[1, 1, 2]);
    let (options, costs): (Vec<_>, Vec<_>) = (0..count).map(|_| objective(problem)).unzip();
    let (all, other) = (problem.variables(), problem.scope.random.pick(&["up", "ff", "bisect"]));
    let query = format!("{}, labeling([{other}, {}], {all})", problem.goal(), joined(options));
    let rows = found(engine, &all, &query);
    assert_same(&sorted(rows.clone()), &problem.solutions, &query);
    let key = |row: &Row| costs.iter().map(|cost| cost(row)).collect::<Vec<_>>();
    assert!(rows.iter().map(key).is_sorted(), "{query} gave {rows:?}");
}

fn check_optimum(engine: &mut Engine, problem: &mut Problem) {
    let (option, cost) = objective(problem);
    let query = under_satisfy(problem, &option);
    let rows = found(engine, &problem.variables(), &query);
    assert_same(&sorted(rows.clone()), &problem.solutions, &query);
    assert_eq!(rows.first().map(&cost), rows.iter().map(&cost).min(), "{query}");
}

fn check_both(engine: &mut Engine, mut problem: Problem) {
    check_label(engine, &mut problem);
    check_satisfy(engine, &mut problem);
}

#[test]
fn every_operator_has_the_solutions_of_brute_force() {
    let mut engine = Engine::new();
    for_seeds(1000, |random| {
        let depth = random.pick(&[1, 1, 2, 3]);
        check_both(&mut engine, Problem::small(random).with(2, |it| it.comparison(depth)));
    });
}

#[test]
fn a_compiled_clause_has_the_same_solutions_whichever_operands_are_known() {
    let mut engine = Engine::new();
    for_seeds(400, |random| {
        let mut problem = Problem::small(random);
        let (domains, count) = (problem.goal(), problem.scope.domains.len());
        let known = list((0..count).filter(|_| problem.scope.random.chance(80)).map(name));
        let mut problem = problem.with(2, |it| it.comparison(1));
        let (value, all, row) = (problem.objective(), problem.variables(), variables(count + 1));
        let clause = format!(
            "row(Row) :- {domains}, label({known}), {} #= {value}, {}, label({all}), Row = {row}.",
            name(count),
            joined(&problem.constraints),
        );
        engine.load_text("clause", &clause).unwrap();
        let extended = |row: &Row| [&row[..], &[value.at(row)]].concat();
        let expected: Vec<_> = problem.solutions.iter().map(extended).collect();
        assert_same(&sorted(found(&mut engine, &row, &format!("row({row})"))), &expected, &clause);
    });
}

#[test]
fn reified_formulas_have_the_solutions_of_brute_force() {
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let depth = random.pick(&[0, 0, 1, 2]);
        check_both(&mut engine, Problem::small(random).with(3, |it| it.reified(depth)));
    });
}

#[test]
fn every_global_constraint_has_the_solutions_of_brute_force() {
    let mut engine = Engine::new();
    for make in NEGATABLE.into_iter().chain(OTHERS) {
        for_seeds(70, |random| {
            let mut problem = Problem::small(random).with(2, make);
            if problem.scope.random.chance(25) {
                problem.add(|it| it.identity("="));
            }
            check_both(&mut engine, problem);
        });
    }
}

#[test]
fn mixed_problems_have_the_solutions_of_brute_force() {
    let mut engine = Engine::new();
    for_seeds(800, |random| check_both(&mut engine, Problem::small(random).mixed()));
}

#[test]
fn options_change_only_the_order() {
    let mut engine = Engine::new();
    for_seeds(500, |random| check_options(&mut engine, &mut Problem::small(random).mixed()));
}

#[test]
fn objectives_sort_the_solutions() {
    let mut engine = Engine::new();
    for_seeds(250, |random| check_objectives(&mut engine, &mut Problem::small(random).mixed()));
}

#[test]
fn the_first_solution_under_satisfy_is_optimal() {
    let mut engine = Engine::new();
    for_seeds(250, |random| check_optimum(&mut engine, &mut Problem::small(random).mixed()));
}

#[test]
fn huge_numbers_lose_no_solution_and_add_none() {
    let mut engine = Engine::new();
    for_seeds(400, |random| {
        check_both(&mut engine, Problem::huge(random).with(2, |it| it.comparison(1)));
        check_both(&mut engine, Problem::huge(random).mixed());
    });
}

#[test]
fn huge_numbers_are_labelled_in_order() {
    let mut engine = Engine::new();
    for_seeds(120, |random| {
        let mut problem = Problem::huge(random).mixed();
        check_options(&mut engine, &mut problem);
        check_objectives(&mut engine, &mut problem);
        check_optimum(&mut engine, &mut problem);
    });
}
