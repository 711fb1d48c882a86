//! The solver against the ground evaluator, on random constraints.

pub mod ground;
pub mod support;

use ground::random::{VARIABLES, for_seeds};
use ground::{Literal, Term, all_hold, bindings, joined, parse};
use support::{answers, succeeds};
use tetralog::Engine;

/// Queries with more answers than this are too slow to go through.
const MANY: usize = 200;

#[test]
fn the_verdict_is_the_evaluators_whenever_the_values_are_bound() {
    let engine = &mut Engine::new();
    for_seeds(6000, |random| {
        let valuation = random.valuation();
        let literals = random.constraint(3, 50, &valuation);
        let (values, constraint) = (bindings(&valuation), joined(&literals));
        let mut mixed = [parse::literals(&values), literals.clone()].concat();
        random.rng.shuffle(&mut mixed);
        for query in
            [format!("{values}, {constraint}"), format!("{constraint}, {values}"), joined(mixed)]
        {
            assert_eq!(succeeds(engine, &query), all_hold(&literals, &valuation), "{query}");
        }
    });
}

#[test]
fn a_constraint_with_a_ground_model_succeeds() {
    let engine = &mut Engine::new();
    for_seeds(3000, |random| {
        let valuation = random.valuation();
        let query = joined(random.constraint(6, 100, &valuation));
        assert!(succeeds(engine, &query), "{query} holds when {}", bindings(&valuation));
    });
}

#[test]
fn every_answer_has_one_witness_and_the_evaluator_accepts_it() {
    let engine = &mut Engine::new();
    for_seeds(4000, |random| {
        let valuation = random.valuation();
        let literals = random.constraint(5, 40, &valuation);
        let query = joined(&literals);
        let witnesses = answers(engine, &format!("{query}, witness([{}])", joined(VARIABLES)), 20);
        assert_eq!(witnesses.len(), answers(engine, &query, 20).len(), "{query}");
        for witness in witnesses {
            assert!(all_hold(&literals, &parse::valuation(&witness)), "{query} gave {witness}");
        }
    });
}

#[test]
fn the_order_of_the_literals_does_not_change_the_verdict() {
    let engine = &mut Engine::new();
    for_seeds(4000, |random| {
        let valuation = random.valuation();
        let mut literals = random.constraint(5, 50, &valuation);
        let first = joined(&literals);
        random.rng.shuffle(&mut literals);
        let second = joined(&literals);
        assert_eq!(succeeds(engine, &first), succeeds(engine, &second), "{first} against {second}");
    });
}

/// A variable's first few literals are stored in one way, and any more in another.
#[test]
fn neither_idle_literals_nor_a_collection_change_the_verdict() {
    let engine = &mut Engine::new();
    for_seeds(2000, |random| {
        let valuation = random.valuation();
        let mut goals: Vec<_> =
            random.constraint(5, 50, &valuation).iter().map(Literal::to_string).collect();
        let plain = joined(&goals);
        goals.insert(random.rng.usize(..goals.len()), "garbage_collect".into());
        let mut idle = |name| (0..random.rng.usize(3..6)).map(move |n| format!("no{n} nin {name}"));
        let padded = joined(VARIABLES.into_iter().flat_map(&mut idle).chain(goals));
        assert_eq!(succeeds(engine, &padded), succeeds(engine, &plain), "{padded}");
    });
}

/// Pastes the answers back, and tries them on the planted valuation and on some near it.
fn check_answers(suffix: &str, seeds: u64, check: impl Fn(&str, &str)) {
    let engine = &mut Engine::new();
    for_seeds(seeds, |random| {
        let mut valuation = random.valuation();
        let literals = random.constraint(3, 80, &valuation);
        let query = joined(&literals) + suffix;

        let found = answers(engine, &query, MANY);
        found.iter().for_each(|answer| check(&query, answer));
        // An answer leaves out the tail sorts that the query shows.
        let terms = joined(literals.iter().flat_map(|literal| &literal.args));
        let any = found.iter().fold("fail".to_owned(), |rest, answer| format!("{answer} ; {rest}"));
        for _ in 0..if found.len() < MANY { 4 } else { 0 } {
            let values = bindings(&valuation);
            let accepted = succeeds(engine, &format!("{values}, _ = [{terms}], ({any})"));
            assert_eq!(accepted, all_hold(&literals, &valuation), "{query} with {values}: {any}");
            let name = random.pick(&VARIABLES);
            valuation.extend(random.valuation().remove_entry(name));
        }
    });
}

#[test]
fn the_answers_together_mean_the_query() {
    check_answers("", 2000, |_, _| {});
}

#[test]
fn the_solved_forms_together_mean_the_query() {
    check_answers(", solved_form", 2000, |query, answer| {
        assert!(parse::literals(answer).iter().all(is_solved), "{query} gave {answer}");
    });
}

fn is_solved(literal: &Literal) -> bool {
    match (&literal.name[..], &literal.args[..]) {
        ("=" | "neq", [var, term]) | ("in" | "nin", [term, var]) => {
            matches!(var, Term::Var(_)) && (*var == Term::Var("_".into()) || !term.mentions(var))
        }
        (_, args) => matches!(args[0], Term::Var(_)),
    }
}

#[test]
fn against_a_ground_side_each_solution_comes_once() {
    let engine = &mut Engine::new();
    for_seeds(3000, |random| {
        let (valuation, pattern) = (random.valuation(), random.aggregate(2, 70));
        let Some(value) = pattern.value(&valuation) else { return };
        let query = format!("{pattern} = {value}");
        let mut found: Vec<_> =
            answers(engine, &query, MANY).iter().map(|answer| parse::valuation(answer)).collect();
        let count = found.len();
        found.sort();
        found.dedup();
        assert_eq!(found.len(), count, "{query}");
        assert!(found.iter().all(|one| pattern.value(one).as_ref() == Some(&value)), "{query}");
        let planted = |one: &ground::Valuation| one.iter().all(|(name, x)| valuation[name] == *x);
        assert!(count == MANY || found.iter().any(planted), "{query}");
    });
}

#[test]
fn no_unifier_is_an_instance_of_another() {
    let engine = &mut Engine::new();
    for_seeds(1500, |random| {
        let depth = random.pick(&[1, 1, 2]);
        let equation = format!("{} = {}", random.aggregate(depth, 80), random.aggregate(depth, 80));
        let query = format!(
            "findall([{}], {equation}, Unifiers), select(Instance, Unifiers, Others), \
             numbervars(Instance, 0, _), memberchk(Instance, Others)",
            joined(VARIABLES)
        );
        assert_eq!(answers(engine, &query, 1), [""; 0], "{equation}");
    });
}
