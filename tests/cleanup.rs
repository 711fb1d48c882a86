//! No error is lost when a cut, a failure or the end of a query runs a cleanup goal.

pub mod support;

use std::cell::RefCell;
use std::rc::Rc;
use support::answers;
use tetralog::{Engine, Error};

const OWES: &str = "call_cleanup(member(X, [1,2]), throw(late))";

/// An engine, and the messages that it has reported.
fn reporting() -> (Engine, Rc<RefCell<Vec<String>>>) {
    let (mut engine, reports) = (Engine::new(), Rc::<RefCell<Vec<String>>>::default());
    let shared = reports.clone();
    engine.on_diagnostic(move |report| shared.borrow_mut().push(report.message().into()));
    (engine, reports)
}

fn ball<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    match result {
        Err(Error::Uncaught(exception)) => exception.ball().to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_compiled_cut_runs_the_cleanup_goal_at_once() {
    let bodies = ["G, !", "G, !, fail", "G, !, X > 5", "\\+ G", "( G -> fail ; true )", "once(G)"];
    for body in bodies {
        let mut engine = Engine::new();
        engine.load_text("p", &format!("p :- {}.", body.replace('G', OWES))).unwrap();
        assert_eq!(answers(&mut engine, "catch(p, E, true)", 9), ["E = late"], "{body}");
    }
}

#[test]
fn a_clause_keeps_its_variables_across_a_cleanup_goal() {
    let program = "
        owes(X) :- call_cleanup(member(X, [1,2]), (numlist(1, 999, _), garbage_collect)).
        p(A, R) :- numlist(1, 99, _), T = f(A, Y), owes(X), owes(Y), U = g(T, X), !, R = U-T.";
    let mut engine = Engine::new();
    engine.load_text("p", program).unwrap();
    assert_eq!(answers(&mut engine, "p([a], R)", 9), ["R = g(f([a],1),1)-f([a],1)"]);
}

#[test]
fn ending_a_query_gives_the_error_of_its_cleanup_goal() {
    let (mut engine, reports) = reporting();
    assert_eq!(ball(engine.run(OWES)), "late");
    let mut open = engine.query(OWES).unwrap();
    open.next();
    assert_eq!(ball(open.close()), "late");
    assert!(reports.borrow().is_empty());

    assert_eq!(answers(&mut engine, OWES, 1), ["X = 1"]);
    assert_eq!(reports.take(), ["uncaught exception: late"]);
    assert!(matches!(engine.run(format!("{OWES}, halt")), Err(Error::Halted(2))));
    assert!(matches!(engine.run(format!("{OWES}, halt(7)")), Err(Error::Halted(7))));
    assert_eq!(ball(engine.run(format!("{OWES}, throw(first)"))), "first");
    assert_eq!(reports.take(), ["uncaught exception: late"; 3]);
}

#[test]
fn every_cleanup_goal_runs_though_one_throws() {
    let (mut engine, reports) = reporting();
    engine.capture_output();
    let owed = |name| format!("call_cleanup(member(_, [1,2]), (write({name}), throw({name})))");
    assert_eq!(ball(engine.run(["a", "b", "c"].map(owed).join(", "))), "c");
    assert_eq!(engine.take_output(), "cba");
    assert_eq!(reports.take(), ["uncaught exception: b", "uncaught exception: a"]);
}

#[test]
fn an_uncaught_exception_undoes_the_bindings_first() {
    let mut engine = Engine::new();
    engine.capture_output();
    let query = "call_cleanup((X = 1, throw(a)), ( var(X) -> write(free) ; write(X) ))";
    assert_eq!(ball(engine.run(query)), "a");
    assert_eq!(engine.take_output(), "free");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_however_the_file_is_left() {
    let guarded =
        "setup_call_cleanup(open('/dev/full', write, S), (write(S, a), _ in {a,b}), close(S))";
    let left_open = "open('/dev/full', write, S), write(S, a)";
    for query in [guarded, left_open] {
        for sequel in ["true", "!", "fail", "!, fail"] {
            let (mut engine, reports) = reporting();
            let error = engine.run(format!("{query}, {sequel}")).unwrap_err().to_string();
            assert!(error.contains("cannot write the file '/dev/full' (No space left"), "{error}");
            assert!(engine.run("true").unwrap() && reports.borrow().is_empty(), "only once");
        }
        assert!(matches!(Engine::new().run(format!("{query}, halt")), Err(Error::Halted(2))));
    }
}
