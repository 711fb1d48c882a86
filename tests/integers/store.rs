//! With no labelling, the store is decided, shown, copied and negated as brute force says.

use crate::expression::Scope;
use crate::formula::Constraint;
use crate::global::NEGATABLE;
use crate::ground::random::{Generator, for_seeds};
use crate::problem::Problem;
use crate::rows::{assert_same, found, sorted};
use crate::support::{answers, succeeds};
use tetralog::Engine;

fn problem(random: &mut Generator) -> Problem<'_> {
    if random.chance(25) { Problem::huge(random) } else { Problem::small(random) }
}

#[test]
fn there_is_an_answer_and_a_witness_just_when_there_is_a_solution() {
    let mut engine = Engine::new();
    for_seeds(700, |random| {
        let mut problem = problem(random).mixed();
        // This one is not chosen to leave a solution.
        let last = problem.scope.constraint();
        problem.add(|_| last.clone());
        let (goal, all, count) = (problem.goal(), problem.variables(), problem.solutions.len());
        let shown = answers(&mut engine, &goal, 2);
        assert_eq!(shown.len(), count.min(1), "{goal} gave {shown:?}");
        assert!(!shown.concat().contains("undecided"), "{goal}");

        let query = format!("\\+ ({goal}, satisfiable)");
        assert_eq!(succeeds(&mut engine, &query), count == 0, "{query}");

        let query = format!("{goal}, witness({all})");
        let rows = found(&mut engine, &all, &query);
        assert_eq!(rows.len(), count.min(1), "{query}");
        assert!(rows.iter().all(|row| problem.solutions.contains(row)), "{query} gave {rows:?}");
    });
}

#[test]
fn deciding_the_store_loses_no_solution() {
    let mut engine = Engine::new();
    for_seeds(200, |random| {
        let mut problem = problem(random).mixed();
        let (steps, all) = (problem.goals(), problem.variables());
        let (front, back) = steps.split_at(problem.scope.random.rng.usize(..=steps.len()));
        // Before its domains come, a store may be beyond deciding.
        let probe = "catch(satisfiable, error(resource_error(effort), _), true)";
        let probes = [probe.to_owned(), "garbage_collect".to_owned()];
        let goal = [front, &probes, back].concat().join(", ");
        let query = format!("set_prolog_flag(effort, 5000), {goal}, label({all})");
        assert_same(&found(&mut engine, &all, &query), &problem.solutions, &query);
    });
}

#[test]
fn constraints_on_variables_out_of_reach_are_decided() {
    let mut engine = Engine::new();
    for_seeds(200, |random| {
        let mut problem = problem(random).with(6, |it| it.constraint());
        let query = format!(
            "retractall(hidden), assertz((hidden :- {})), hidden, garbage_collect",
            problem.goal()
        );
        assert_eq!(succeeds(&mut engine, &query), !problem.solutions.is_empty(), "{query}");
    });
}

#[test]
fn an_answer_pasted_back_has_the_same_solutions() {
    let mut engine = Engine::new();
    for_seeds(700, |random| {
        let mut problem = problem(random).mixed();
        let (goal, all) = (problem.goal(), problem.variables());
        let answer = answers(&mut engine, &goal, 1).pop().unwrap_or("fail".into());
        let rows = found(&mut engine, &all, &format!("{answer}, label({all})"));
        assert_same(&rows, &problem.solutions, &format!("{goal}\n  gave {answer}, which"));
    });
}

#[test]
fn copies_have_the_same_solutions() {
    let mut engine = Engine::new();
    for_seeds(350, |random| {
        let mut problem = problem(random).mixed();
        let (goal, all) = (problem.goal(), problem.variables());
        // Labelling the original shows up a copy that is still tied to it.
        let original = format!("once(label({all}))");
        for copying in [
            format!("{goal}, copy_term({all}, Copy), {original}"),
            format!("{goal}, copy_term({all}, Copy, Goals), {original}, maplist(call, Goals)"),
            format!("findall({all}, ({goal}), Copies), member(Copy, Copies)"),
        ] {
            let query = format!("{copying}, label(Copy)");
            assert_same(&found(&mut engine, "Copy", &query), &problem.solutions, &query);
        }
    });
}

/// Anything that `neg/1` takes.
fn formula(scope: &mut Scope, depth: usize) -> Constraint {
    let operator = scope.random.pick(&["in", "nin", "ins"]);
    match scope.random.rng.u8(..20) {
        0 if depth > 0 => formula(scope, depth - 1).negated("neg"),
        1..5 if depth > 0 => {
            let connective = scope.random.pick(&[",", ";"]);
            formula(scope, depth - 1).connected(connective, formula(scope, depth - 1))
        }
        0..9 => scope.comparison(1),
        9..12 => scope.reified(0),
        12..14 => scope.within(operator),
        _ => scope.random.pick(&NEGATABLE)(scope),
    }
}

#[test]
fn neg_leaves_the_other_solutions_once_each() {
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let mut problem = problem(random);
        if problem.scope.random.chance(40) {
            problem.add(|it| it.constraint());
        }
        problem.add(|it| formula(it, 2).negated("neg"));
        let (goal, all) = (problem.goal(), problem.variables());
        assert_eq!(succeeds(&mut engine, &goal), !problem.solutions.is_empty(), "{goal}");
        let query = format!("{goal}, label({all})");
        assert_same(&sorted(found(&mut engine, &all, &query)), &problem.solutions, &query);
    });
}

#[test]
fn a_formula_is_entailed_just_when_every_solution_satisfies_it() {
    let mut engine = Engine::new();
    for_seeds(500, |random| {
        let mut problem = problem(random).mixed();
        let exceptions =
            |it: &Constraint| problem.solutions.iter().filter(|row| !it.holds(row)).count();
        // The best of several is entailed, or has few counterexamples to find.
        let guesses =
            (0..problem.scope.random.pick(&[1, 4])).map(|_| formula(&mut problem.scope, 1));
        let claim = guesses.min_by_key(exceptions).expect("a guess");
        let expected = if exceptions(&claim) == 0 { problem.solutions.clone() } else { Vec::new() };
        let (goal, all) = (problem.goal(), problem.variables());
        let query = format!("{goal}, entailed(({claim})), label({all})");
        assert_same(&found(&mut engine, &all, &query), &expected, &query);
    });
}
