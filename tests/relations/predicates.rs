//! `neg/1` and `entailed/1` on random predicates.

use crate::formulas::PARAMETERS;
use crate::goal::Goal;
use crate::ground::all_hold;
use crate::ground::formula::{Formula, Predicate};
use crate::ground::random::for_seeds;
use crate::judge::Judge;
use crate::setting::{Family, Setting};
use std::rc::Rc;

fn predicate(setting: &mut Setting, name: String) -> Rc<Predicate> {
    let clauses = (0..setting.random.rng.usize(1..=3)).map(|_| setting.clause()).collect();
    Rc::new(Predicate { name, clauses })
}

/// With a call to a new predicate, which sometimes calls another, and the text of both.
fn for_calls(count: u64, check: impl Fn(&mut Judge, &mut Setting, Formula, &str)) {
    let (mut judge, mut serial) = (Judge::new(), 0);
    for_seeds(count, |random| {
        serial += 1;
        let family = random.pick(&[Family::Flat, Family::Loose, Family::Loose]);
        let mut setting = Setting::new(random, family);
        setting.scope.is_uncounted = setting.random.chance(50);
        let helper =
            setting.random.chance(25).then(|| predicate(&mut setting, format!("q{serial}")));
        setting.scope.callable.clone_from(&helper);
        let main = predicate(&mut setting, format!("p{serial}"));
        let program: String = helper.iter().chain([&main]).map(ToString::to_string).collect();
        judge.consult(&main.name, program.clone());
        for _ in 0..3 {
            let call = Formula::Call(main.clone(), setting.operands(PARAMETERS));
            if all_hold(&Goal::new(&setting, vec![call.clone()]).sorts, &setting.planted) {
                check(&mut judge, &mut setting, call, &program);
            }
        }
    });
    judge.assert_few_are_undecided();
}

#[test]
fn just_one_of_a_call_and_its_negation_holds_whenever_the_arguments_are_bound() {
    for_calls(200, |judge, setting, call, program| {
        let expected = call.holds(&setting.planted);
        assert_ne!(call.clone().negated().holds(&setting.planted), expected, "{program}{call}");
        for formula in [call.clone().enclosed(), call.clone().negated()] {
            let goal = Goal::new(setting, vec![formula]);
            judge.check_bound(setting, &goal);
        }
        let goal = Goal::new(setting, vec![call.clone()]);
        let bound = |last| goal.query(goal.bindings(&setting.planted).into_iter().chain([last]));
        judge.expect(&bound(format!("entailed({call})")), expected);
        judge.expect(&bound(format!("entailed(neg({call}))")), !expected);
        // A plain call runs the body outside any form, where a non-integer may be an error and a
        // negation takes its unbound operands to be sets.
        if setting.scope.is_uncounted {
            judge.expect(&bound(call.to_string()), expected);
            if !program.contains("neg(") && !program.contains("implies(") {
                judge.check_bound(setting, &goal);
            }
        }
    });
}

#[test]
fn a_call_is_entailed_just_when_its_negation_has_no_witness() {
    for_calls(40, |judge, setting, call, _| {
        let denial = Goal::new(setting, vec![call.clone().negated()]);
        if let Some(is_deniable) = judge.check_open(setting, &denial) {
            let query = denial.query([format!("entailed({call})")]);
            judge.expect_if_decided(&query, !is_deniable, &format!("against {denial}"));
        }
        let claim = Goal::new(setting, vec![call.enclosed()]);
        judge.check_open(setting, &claim);
    });
}
