//! Random conjunctions of constraints on relations, and of formulas.

use crate::goal::Goal;
use crate::ground::joined;
use crate::ground::random::for_seeds;
use crate::judge::Judge;
use crate::setting::{Family, Setting};

/// The depth of each conjunct, of which a constraint has none.
type Shape = fn(&mut Setting) -> Vec<usize>;

fn constraints(setting: &mut Setting) -> Vec<usize> {
    vec![0; setting.random.rng.usize(2..=6)]
}

fn mixed(setting: &mut Setting) -> Vec<usize> {
    (0..setting.random.rng.usize(2..=6)).map(|_| setting.random.pick(&[0, 0, 1, 1, 2])).collect()
}

fn formulas(setting: &mut Setting) -> Vec<usize> {
    (0..setting.random.rng.usize(1..=2)).map(|_| setting.random.rng.usize(1..=3)).collect()
}

/// So many goals of each family.
fn for_goals(
    count: u64,
    shape: Shape,
    true_percent: u8,
    check: impl Fn(&mut Judge, &mut Setting, Goal),
) {
    let mut judge = Judge::new();
    for_seeds(count, |random| {
        for family in Family::ALL {
            let mut setting = Setting::new(random, family);
            let depths = shape(&mut setting);
            let goal = setting.goal(&depths, true_percent);
            check(&mut judge, &mut setting, goal);
        }
    });
    judge.assert_few_are_undecided();
}

fn bound(judge: &mut Judge, setting: &mut Setting, goal: Goal) {
    judge.check_bound(setting, &goal);
}

fn open(judge: &mut Judge, setting: &mut Setting, goal: Goal) {
    judge.check_open(setting, &goal);
}

fn planted(judge: &mut Judge, setting: &mut Setting, goal: Goal) {
    let reason = format!("holds of {}", joined(goal.bindings(&setting.planted)));
    assert!(goal.holds(&setting.planted), "{goal} never {reason}");
    judge.expect_if_decided(&goal.to_string(), true, &reason);
}

#[test]
fn constraints_have_the_evaluators_verdict_whenever_the_values_are_bound() {
    for_goals(150, constraints, 80, bound);
}

#[test]
fn formulas_have_the_evaluators_verdict_whenever_the_values_are_bound() {
    for_goals(150, formulas, 30, bound);
    for_goals(50, mixed, 80, bound);
}

#[test]
fn constraints_have_a_witness_or_else_no_small_model() {
    for_goals(100, constraints, 30, open);
}

#[test]
fn formulas_have_a_witness_or_else_no_small_model() {
    for_goals(50, formulas, 0, open);
    for_goals(50, mixed, 30, open);
}

#[test]
fn no_constraints_with_a_model_fail() {
    for_goals(100, constraints, 100, planted);
}

#[test]
fn no_formulas_with_a_model_fail() {
    for_goals(50, formulas, 100, planted);
    for_goals(50, mixed, 100, planted);
}

#[test]
fn the_order_does_not_change_the_verdict() {
    for shape in [constraints, mixed] {
        for_goals(30, shape, 30, |judge, setting, mut goal| {
            let Some(expected) = judge.check_open(setting, &goal) else { return };
            let reason = format!("differs from {goal}");
            goal.formulas.reverse();
            judge.expect_if_decided(&goal.to_string(), expected, &reason);
            setting.random.rng.shuffle(&mut goal.formulas);
            judge.expect_if_decided(&goal.to_string(), expected, &reason);
        });
    }
}
