//! Random constraints on sizes, intervals and bags, against the ground evaluator.

pub mod ground;
pub mod support;

use ground::algebra::set_of;
use ground::counting::{Setting, number};
use ground::random::{Generator, for_seeds};
use ground::{Literal, Term, Valuation, all_hold, bindings, joined, parse};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use support::answers;
use tetralog::Engine;

/// Only a sum may leave a goal undecided, and that gives nothing.
fn verdict(engine: &mut Engine, query: &str) -> Option<bool> {
    let answer = answers(engine, query, 1).pop();
    let is_undecided = answer.as_ref().is_some_and(|it| it.ends_with("% undecided"));
    assert!(!is_undecided || query.contains("set_sum"), "{query} is undecided");
    (!is_undecided).then_some(answer.is_some())
}

fn everything(setting: &Setting) -> String {
    format!("[{}]", joined(setting.valuation.keys()))
}

/// With the sorts first, since a value of the wrong sort may be an error.
fn query(setting: &Setting, literals: &[Literal]) -> String {
    let is_used = |sort: &&Literal| {
        literals.iter().flat_map(|it| &it.args).any(|it| it.mentions(&sort.args[0]))
    };
    joined(setting.sorts().iter().filter(is_used).chain(literals))
}

fn assert_has_witness(engine: &mut Engine, setting: &Setting, literals: &[Literal]) {
    let query = query(setting, literals);
    let Some(is_satisfiable) = verdict(engine, &query) else { return };
    let query =
        format!("{query}, satisfiable, (witness({}) -> true ; throw(none))", everything(setting));
    let found = answers(engine, &query, if query.contains("set_sum") { 1 } else { 3 });
    assert_eq!(!found.is_empty(), is_satisfiable, "{query}");
    for answer in found {
        assert!(all_hold(literals, &parse::valuation(&answer)), "{query} gave {answer}");
    }
}

#[test]
fn the_verdict_is_the_evaluators_whenever_the_values_are_bound() {
    let mut engine = Engine::new();
    for_seeds(1500, |random| {
        let setting = Setting::mixed(random);
        let literals = setting.constraint(random, 3, 75);
        let (constraint, values) = (joined(&literals), bindings(&setting.valuation));
        let mut goals: Vec<_> = literals.iter().map(Literal::to_string).collect();
        goals.extend(setting.valuation.iter().map(|(name, value)| format!("{name} = {value}")));
        random.rng.shuffle(&mut goals);
        let expected = Some(all_hold(&literals, &setting.valuation));
        let shuffled = format!("{}, {}", joined(setting.sorts()), joined(goals));
        for query in [
            format!("{values}, {constraint}"),
            format!("{}, {values}", query(&setting, &literals)),
            shuffled,
        ] {
            assert_eq!(verdict(&mut engine, &query), expected, "{query}");
        }
    });
}

#[test]
fn no_constraint_with_a_model_fails() {
    let mut engine = Engine::new();
    for_seeds(1500, |random| {
        let (setting, count) = (Setting::mixed(random), random.rng.usize(1..=9));
        let query = query(&setting, &setting.constraint(random, count, 100));
        assert_ne!(
            verdict(&mut engine, &query),
            Some(false),
            "{query} holds of {}",
            bindings(&setting.valuation)
        );
    });
}

#[test]
fn every_answer_has_a_witness_that_the_evaluator_accepts() {
    let mut engine = Engine::new();
    for_seeds(2000, |random| {
        let (setting, count) = (Setting::mixed(random), random.rng.usize(1..=7));
        assert_has_witness(&mut engine, &setting, &setting.constraint(random, count, 50));
    });
}

/// Every set is measured, and all are within one more.
fn wide_constraint(
    random: &mut Generator,
    setting: &mut Setting,
    true_percent: u8,
) -> Vec<Literal> {
    let (mut literals, universe) =
        (setting.constraint(random, 5, true_percent), Term::Var("U".into()));
    let mut members = Vec::new();
    for set in
        setting.sorts().into_iter().filter(|it| it.name == "set").map(|mut it| it.args.remove(0))
    {
        let value = set.value(&setting.valuation).expect("a set");
        let size = value.contents().0.len() as i64 + i64::from(!random.chance(true_percent));
        members.extend(value.contents().0.into_iter().cloned());
        literals.push(Literal::new("size", [set.clone(), number(size)]));
        literals.push(Literal::new("subset", [set, universe.clone()]));
    }
    let all = set_of(members).value(&setting.valuation).expect("a set");
    literals.push(Literal::new("size", [universe, number(all.contents().0.len() as i64)]));
    setting.valuation.insert("U".into(), all);
    literals
}

#[test]
fn too_many_regions_to_list_change_no_verdict() {
    let mut engine = Engine::new();
    for_seeds(40, |random| {
        let (mut setting, true_percent) = (Setting::wide(random), random.pick(&[100, 70]));
        let literals = wide_constraint(random, &mut setting, true_percent);
        let query = query(&setting, &literals);
        assert!(
            verdict(&mut engine, &query) == Some(true) || !all_hold(&literals, &setting.valuation),
            "{query}"
        );
        assert_has_witness(&mut engine, &setting, &literals);
    });
}

#[test]
fn neither_order_nor_copying_nor_collection_nor_satisfy_change_the_verdict() {
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let (setting, count) = (Setting::mixed(random), random.rng.usize(2..=7));
        let mut literals = setting.constraint(random, count, 50);
        let (first, all) = (query(&setting, &literals), everything(&setting));
        let Some(expected) = verdict(&mut engine, &first) else { return };
        random.rng.shuffle(&mut literals);
        let (front, back) = literals.split_at(random.rng.usize(1..count));
        let (front, back) =
            (format!("{}, {}", joined(setting.sorts()), joined(front)), joined(back));
        for query in [
            format!("{front}, {back}"),
            format!("{front}, copy_term({all}, _Copy), _Copy = {all}, {back}"),
            format!("{front}, satisfy(({back}))"),
            format!(
                "{front}, catch(\\+ entailed(neg(({back}))), error(resource_error(effort), _), {expected})"
            ),
            format!("maplist(call, [{front}, {back}])"),
            format!(
                "retractall(hidden), assertz((hidden :- {front}, {back})), hidden, garbage_collect"
            ),
        ] {
            assert_ne!(verdict(&mut engine, &query), Some(!expected), "{query} against {first}");
        }
    });
}

#[test]
fn the_answers_pasted_back_mean_what_the_query_does() {
    const MANY: usize = 100;
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let setting = Setting::mixed(random);
        let literals = setting.constraint(random, 3, 75);
        let (query, values) = (query(&setting, &literals), bindings(&setting.valuation));
        let found = answers(&mut engine, &query, MANY);
        if found.len() < MANY && !query.contains("set_sum") {
            let accepts =
                |answer| verdict(&mut engine, &format!("{values}, {answer}")) == Some(true);
            let expected = all_hold(&literals, &setting.valuation);
            assert_eq!(found.iter().any(accepts), expected, "{query} gave {found:?}, for {values}");
        }
    });
}

#[test]
fn the_sets_within_a_ground_one_are_listed_once_each() {
    let mut engine = Engine::new();
    let subset = |code: u32| set_of((0..11).filter(|at| code >> at & 1 != 0).map(number));
    let [a, b] = ["A", "B"].map(|name| Term::Var(name.into()));
    for_seeds(30, |random| {
        let mut literals = vec![
            Literal::new("un", [a.clone(), b.clone(), subset(2047)]),
            Literal::new("disj", [a.clone(), b.clone()]),
        ];
        let mut ranges = Vec::new();
        for name in ["I", "J"] {
            let (measure, scale) =
                random.pick(&[("size", 1), ("set_min", 1), ("set_max", 1), ("set_sum", 5)]);
            let set = random.pick(&[a.clone(), b.clone()]);
            literals.push(Literal::new(measure, [set, Term::Var(name.into())]));
            let low = scale * random.rng.i64(0..8);
            ranges.push((name, low..=low + random.rng.i64(0..4)));
        }
        let mut expected = BTreeSet::new();
        for code in 0..2048 {
            let sets = [("A", subset(code)), ("B", subset(!code))];
            let valuation: Valuation =
                sets.map(|(name, set)| (name.into(), set.value(&Valuation::new()).unwrap())).into();
            let holds = |(literal, (_, range)): (&Literal, &(&str, RangeInclusive<i64>))| {
                range.clone().any(|it| {
                    Literal::new(&literal.name, [literal.args[0].clone(), number(it)])
                        .holds(&valuation)
                })
            };
            if literals[2..].iter().zip(&ranges).all(holds) {
                expected.insert(valuation["A"].clone());
            }
        }
        let mut goals: Vec<_> = literals.iter().map(Literal::to_string).collect();
        random.rng.shuffle(&mut goals);
        goals.extend(
            ranges
                .iter()
                .map(|(name, range)| format!("{name} in {}..{}", range.start(), range.end())),
        );
        let query = joined(goals);
        let found = answers(&mut engine, &query, usize::MAX);
        assert_eq!(found.len(), expected.len(), "{query}");
        let found: BTreeSet<_> = found.iter().map(|it| parse::valuation(it)["A"].clone()).collect();
        assert!(found == expected, "{query}");
    });
}
