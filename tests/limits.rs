//! Long loops stay within a small memory limit, and runaway programs get an error that they can catch.

pub mod support;

use std::thread;
use std::time::Duration;
use support::answers;
use tetralog::{Engine, Error};

fn engine() -> Engine {
    let mut engine = Engine::new();
    engine.load_file("tests/loops.clp").unwrap();
    engine.set_memory_limit(8 << 20);
    engine
}

#[test]
fn loops_that_make_garbage_run_in_constant_memory() {
    let steps = "terms catch neq abandoned sets algebra database findall globals cleanup numbers";
    for step in steps.split(' ') {
        assert_eq!(
            answers(&mut engine(), &format!("times(200000, {step})"), 1),
            ["true"],
            "{step}"
        );
    }
}

#[test]
fn loops_over_integer_constraints_run_in_constant_memory() {
    for step in ["integers", "labelling", "forgotten"] {
        let query = format!("times(60000, {step})");
        assert_eq!(answers(&mut engine(), &query, 1), ["true"], "{step}");
    }
}

#[test]
fn the_collector_keeps_integer_constraints_that_have_no_solution() {
    let query = "call([]>>(_X #> _Y, _Y #> _X)), times(60000, forgotten)";
    assert_eq!(answers(&mut engine(), query, 1), [""; 0]);
}

#[test]
fn a_search_that_rules_out_one_value_at_a_time_keeps_no_record_of_them() {
    let mut engine = engine();
    engine.set_memory_limit(16 << 20);
    let query =
        "once(satisfy(([X,Y] ins 2..1000000000000, X*Y #= 500009*500029, label([X,Y])))), X < Y";
    assert_eq!(answers(&mut engine, query, 1), ["X = 500009, Y = 500029"]);
}

#[test]
fn garbage_is_collected_on_the_way_back_from_a_recursion() {
    let query =
        "statistics(collections, _A), factorial(5000, _), statistics(collections, _B), _B > _A + 1";
    assert_eq!(answers(&mut engine(), query, 1), ["true"]);
}

#[test]
fn runaway_programs_get_a_resource_error_and_the_engine_goes_on() {
    let kinds =
        "frames choices terms constraints integers snapshots solutions length power atoms clauses";
    for kind in kinds.split(' ') {
        let engine = &mut engine();
        let query = format!("catch(runaway({kind}), error(Formal, _), true)");
        assert_eq!(answers(engine, &query, 1), ["Formal = resource_error(memory)"], "{kind}");
        assert_eq!(
            answers(engine, "retractall(fact(_, _)), times(1000, neq)", 1),
            ["true"],
            "{kind}"
        );
    }
}

#[test]
fn a_body_that_is_huge_without_its_sharing_gets_a_resource_error() {
    let goals = "call(_B) assertz((h:-_B)) phrase(_B,_) dynamic(_B) meta_predicate(_B)";
    for goal in goals.split(' ') {
        let query = format!(
            "numlist(1, 60, _L), foldl([_,_X,(_X,_X)]>>true, _L, [], _B), \
             catch({goal}, error(Formal, _), true)"
        );
        assert_eq!(
            answers(&mut engine(), &query, 1),
            ["Formal = resource_error(memory)"],
            "{goal}"
        );
    }
}

#[test]
fn learnt_clauses_count_as_memory() {
    let mut engine = engine();
    engine.set_memory_limit(2 << 20);
    let query = "catch(pigeons(14), error(Formal, _), true)";
    assert_eq!(answers(&mut engine, query, 1), ["Formal = resource_error(memory)"]);
}

#[test]
fn the_set_algebra_stops_at_the_time_limit_and_when_cancelled() {
    const WAIT: Duration = Duration::from_millis(600);
    let mut engine = Engine::new();
    engine.load_files(["tests/loops.clp", "benches/workloads/algebra.clp"]).unwrap();
    for query in ["repeat, parity(3000), fail", "pigeons(30)"] {
        engine.set_time_limit(Some(WAIT));
        assert!(matches!(engine.run(query), Err(Error::TimeLimit)), "{query}");
        engine.set_time_limit(None);
        let (canceller, mut found) = (engine.canceller(), engine.query(query).unwrap());
        thread::spawn(move || {
            thread::sleep(WAIT);
            canceller.cancel();
        });
        assert!(matches!(found.next(), Some(Err(Error::Cancelled))), "{query}");
    }
    assert!(engine.run("parity(5)").unwrap());
}

#[test]
fn searches_over_integers_stop_at_the_time_limit() {
    let mut engine = Engine::new();
    engine.set_effort(u64::MAX);
    engine.set_time_limit(Some(Duration::from_millis(300)));
    let factoring = "[X,Y] ins 2..1000000000000, X*Y #= 1000000007*998244353, label([X,Y])";
    let fermat = "[X,Y,Z] ins 1..sup, X^3 + Y^3 #= Z^3";
    for query in [factoring, &format!("satisfy(({factoring}))"), fermat] {
        assert!(matches!(engine.run(query), Err(Error::TimeLimit)), "{query}");
    }
}
