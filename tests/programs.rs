//! Runs the unit tests in `programs/` and `tests/lib/`, and tests the test runner and the tracer.

use std::cell::RefCell;
use std::fs;
use std::rc::Rc;
use std::time::Duration;
use tetralog::Engine;

/// An engine, and its errors and warnings so far.
fn engine() -> (Engine, Rc<RefCell<Vec<String>>>) {
    let (mut engine, reports) = (Engine::new(), Rc::new(RefCell::new(Vec::new())));
    let shared = reports.clone();
    engine.on_diagnostic(move |report| shared.borrow_mut().push(report.to_string()));
    engine.capture_output();
    engine.set_time_limit(Some(Duration::from_secs(120)));
    (engine, reports)
}

fn test_folder(folder: &str) {
    let mut failures = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let (path, (mut engine, reports)) = (entry.unwrap().path(), engine());
        if path.extension() == Some("clp".as_ref()) {
            engine.run("set_prolog_flag(load_tests, true)").unwrap();
            let passed = engine.load_file(&path).and_then(|_| engine.run("run_tests"));
            if !matches!(passed, Ok(true)) || engine.take_output().starts_with("0 tests") {
                failures.push(format!("{}: {passed:?}", path.display()));
            }
            failures.extend(reports.take());
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_library_passes_its_tests() {
    test_folder("tests/lib");
}

#[test]
fn the_programs_pass_their_tests() {
    test_folder("programs");
}

#[test]
fn the_program_in_the_dialect_is_well_typed_and_runs() {
    let (mut engine, reports) = engine();
    engine.check_files(["programs/file_system.slog"]).unwrap();
    assert!(engine.run("main").unwrap());
    let output = engine.take_output();
    assert!(["ok", "denied", "busy"].iter().all(|it| output.contains(it)), "{output}");
    assert_eq!(reports.take(), [""; 0]);
}

/// Whether the tests passed, what they wrote, and what was reported.
fn run_tests(text: &str) -> (bool, String, Vec<String>) {
    let (mut engine, reports) = engine();
    engine.load_text("t", text).unwrap();
    (engine.run("run_tests").unwrap(), engine.take_output(), reports.take())
}

#[test]
fn every_kind_of_test_can_pass() {
    let (passed, output, reports) = run_tests(
        ":- module(m, []).
         :- dynamic seen/1.
         hidden(1).
         :- begin_tests(u, [setup(write(<)), cleanup(write(>))]).
         helper(2).
         test(plain) :- hidden(1), helper(2).
         test(equal, X == {a,b}) :- X = {b,a}.
         test(holds, [true(X > 1)]) :- X = 2.
         test(all, all(X == [b,a])) :- member(X, [b,a]).
         test(set, set(X == [a,b])) :- member(X, [b,a,b]).
         test(fails, fail) :- hidden(2).
         test(throws, throws(x(_))) :- throw(x(1)).
         test(error, error(type_error(_, _))) :- atom_length(f(x), _).
         test(open, nondet) :- member(_, [a,b]).
         test(each, [forall(member(X, [1,2])), setup(assertz(seen(X))), cleanup(write(X))]) :- m:seen(X).
         test(never, condition(fail)) :- fail.
         test(later, blocked(broken)) :- fail.
         test(sorts) :- T = [b], ( T == {} -> _ = {a|T} ; true ).
         :- end_tests(u).",
    );
    assert_eq!(reports, [""; 0]);
    assert_eq!((passed, output.as_str()), (true, "<12>\n12 tests passed, 1 blocked\n"));
}

#[test]
fn each_failure_is_reported_with_its_place_and_its_values() {
    let cases = [
        ("test(a) :- fail.", "test u:a failed: expected success, got failure"),
        ("test(a, X == 1) :- X = 2.", "test u:a failed: expected 1, got 2"),
        (
            "test(a, true(X < 1)) :- X = 2.",
            "test u:a failed: expected 2<1, got that it does not hold",
        ),
        ("test(a, all(X == [1])) :- X in {1,2}.", "test u:a failed: expected [1], got [1,2]"),
        ("test(a, fail).", "test u:a failed: expected failure, got success"),
        ("test(a, throws(x)).", "test u:a failed: expected the exception x, got success"),
        ("test(a, throws(x)) :- throw(y).", "test u:a failed: expected the exception x, got y"),
        ("test(a) :- throw(y).", "test u:a failed: expected no exception, got y"),
        ("test(a) :- assertion(1 > 2).", "test u:a failed the assertion 1>2"),
        ("test(a, setup(fail)).", "test u:a failed: expected the setup to succeed, got failure"),
        ("test(a, forall(X in {1,2})) :- X < 2.", "test u:a, for [2], failed: expected success"),
        ("test(a, flase).", "test u:a failed with an error: "),
    ];
    for (test, expected) in cases {
        let (passed, output, reports) =
            run_tests(&format!(":- begin_tests(u).\n{test}\n:- end_tests(u)."));
        assert!(!passed && output.ends_with("passed, 1 failed\n"), "{test}: {output}");
        assert!(reports[0].starts_with(&format!("t:2:1: {expected}")), "{reports:?}");
    }
}

#[test]
fn a_test_that_leaves_a_choice_draws_a_warning() {
    let (passed, _, reports) =
        run_tests(":- begin_tests(u).\ntest(a) :- member(_, [a,b]).\n:- end_tests(u).");
    assert!(passed && reports[0].starts_with("t:2:1: warning: test u:a left a choice"));
}

#[test]
fn tests_are_loaded_only_when_they_are_run() {
    let (mut engine, _) = engine();
    let unit = |name| {
        format!(":- begin_tests({name}). :- write(in). test(a). test(b). :- end_tests({name}). ")
    };
    for _ in 0..2 {
        engine.load_text("t", &(unit("u") + ":- write(out). " + &unit("v"))).unwrap();
        assert!(engine.run("run_tests, run_tests(u), run_tests([v:a])").unwrap());
        assert_eq!(
            engine.take_output(),
            "outinin\n4 tests passed\n2 tests passed\n1 test passed\n"
        );
    }
}

const TRACED: &str = "
    p(X) :- q(X), X neq a.  q(a).  q(_).
    first(X) :- member(X, [a,b]), !.  first(c).
    choose(X) :- ( q(X) -> true ; X = z ) ; ( member(X, [1,2]) *-> ( X = 2, ! ; true ) ; fail ).
    choose(late).
    wrap(K, T, R) :- ( K = set -> R = {a|T} ; R = [a|T] ).
    ab --> [].  ab --> [a], ab, !, [b].
    age(a, 1).  age(b, 2).  age(c, 1).";

#[test]
fn the_tracer_shows_ports_and_added_constraints() {
    let (mut engine, _) = engine();
    engine.load_text("t", TRACED).unwrap();
    assert!(engine.run("trace, p(X)").unwrap());
    assert!(engine.run("catch(throw(x), x, true), notrace, q(a)").unwrap());
    let expected = "\
Call: (1) p(X)
  Call: (2) q(X)
  Exit: (2) q(a)
  Call: (2) a neq a
  Fail: (2) a neq a
  Redo: (2) q(a)
  Exit: (2) q(X)
  Call: (2) X neq a
  Exit: (2) X neq a  adds X neq a
Exit: (1) p(X)  adds X neq a
Call: (1) catch(throw(x),x,true)
  Call: (2) throw(x)
  Exception: (2) throw(x)
Exit: (1) catch(throw(x),x,true)
";
    assert_eq!(engine.take_output(), expected);
}

#[test]
fn tracing_changes_no_answer() {
    let (mut engine, _) = engine();
    engine.load_text("t", TRACED).unwrap();
    for query in [
        "p(X)",
        "first(X)",
        "choose(X)",
        "member(X, [1,2]), first(Y), \\+ X = 1",
        "member(X, [1,2]), call(!), G = !, call(G)",
        "wrap(list, [b], R)",
        "{X,Y} = {a,b}, q(X)",
        "\\+ phrase(ab, [a,a,b,b]), phrase(([X], ab), [c,a,b], R)",
        "setof(N, A^age(N, A), L), bagof(N, age(N, B), M)",
        "aggregate_all(count, age(_, _), N), maplist(age, [a,b], L), foldl([X,S,T]>>(T is S+X), L, 0, R)",
        "set_filter(neq(a), {X,b}, S)",
    ] {
        let mut answers = |switch| -> Vec<_> {
            engine.run(switch).unwrap();
            engine.query(query).unwrap().map(|answer| answer.unwrap().to_string()).collect()
        };
        let plain = answers("notrace");
        assert!(!plain.is_empty() && answers("trace") == plain, "{query}");
    }
}
