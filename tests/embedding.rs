//! The Rust API, beyond what its documentation shows.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;
use std::{io, thread};
use tetralog::{Aggregate, Answer, Canceller, Engine, Error, Query, Severity, Term, View};

fn first(engine: &mut Engine, query: impl Into<Query>) -> Answer {
    engine.query(query).unwrap().next().unwrap().unwrap()
}

/// The first argument of the `error/2` that the query's first answer gives.
fn formal(engine: &mut Engine, query: impl Into<Query>) -> String {
    let result = engine.query(query).and_then(|mut answers| answers.next().unwrap());
    let Err(Error::Uncaught(exception)) = result else { panic!("{result:?}") };
    let View::Compound { name: "error", arguments, .. } = exception.ball().view() else {
        panic!("{exception:?}")
    };
    arguments[0].to_string()
}

#[test]
fn values_can_cross_threads() {
    fn is_shareable<T: Send + Sync + 'static>(_: T) {}
    let mut engine = Engine::new();
    is_shareable::<(Answer, Error, Canceller, Query)>((
        first(&mut engine, "true"),
        engine.run("halt").unwrap_err(),
        engine.canceller(),
        Query::new("true"),
    ));
}

#[test]
fn every_kind_of_term_goes_in_and_comes_out() {
    let kinds = [Aggregate::List, Aggregate::Bag, Aggregate::CompactList, Aggregate::Set];
    let mut terms = vec![
        Term::from(i64::MIN),
        Term::from(u128::MAX),
        Term::from(-0.5),
        Term::atom("it's, halt"),
        Term::atom("bag{}"),
        Term::string("\"\0é"),
        Term::compound("{}", [1]),
    ];
    for kind in kinds {
        terms.push(Term::aggregate(kind, [0; 0]));
        terms.push(Term::aggregate(kind, [2, 2, 1, 2]));
        terms.push(Term::aggregate_with_tail(kind, [Term::variable("E")], Term::atom("red")));
        terms.push(Term::aggregate_with_tail(kind, [1], Term::variable("T")));
    }
    let mut engine = Engine::new();
    for (position, term) in terms.iter().enumerate() {
        let answer = first(&mut engine, Query::new("Out = In").bind("In", term));
        assert_eq!(answer.get("Out"), Some(term));
        assert_eq!(answer.to_string(), format!("Out = {term}"));
        assert_eq!(first(&mut engine, format!("Out = {term}")).get("Out"), Some(term));
        assert!(!terms[..position].contains(term), "{term}");
    }
}

#[test]
fn an_answer_names_every_variable_apart() {
    let answer = first(&mut Engine::new(), "X = f(_, _, _A), length(L, 1), Y = L, P = Q, _H = 1");
    assert_eq!(answer.to_string(), "X = f(_,_,_A), L = [_B], Y = [_B], P = Q");
    let bindings: Vec<_> =
        answer.bindings().map(|(name, value)| format!("{name}={value}")).collect();
    assert_eq!(bindings, ["X=f(_C,_D,_A)", "L=[_B]", "Y=[_B]", "P=Q"]);
    assert_eq!(answer.get("_H"), None);
}

#[test]
fn values_keep_their_tail_sorts() {
    let (mut engine, list) = (Engine::new(), Term::aggregate(Aggregate::List, [1]));
    assert!(!engine.run(Query::new("_ = {a|T}").bind("T", &list)).unwrap());
    let open = Term::aggregate_with_tail(Aggregate::Set, [1], Term::variable("T"));
    assert!(!engine.run(Query::new("S = S, T = [b]").bind("S", open)).unwrap());
    let ill_sorted = Term::aggregate_with_tail(Aggregate::Set, [1], list);
    let query = Query::new("S = S").bind("S", ill_sorted);
    assert_eq!(formal(&mut engine, query), "type_error(aggregate_tail,[1])");
    let misspelt = Query::new("X = 1").bind("Y", 1);
    assert_eq!(formal(&mut engine, misspelt), "existence_error(variable,'Y')");
}

#[test]
fn a_term_a_million_deep_needs_no_stack() {
    const DEPTH: usize = 1_000_000;
    let test = || {
        let deep = (0..DEPTH).fold(Term::atom("z"), |inner, level| match level % 2 {
            0 => Term::compound("s", [inner]),
            _ => Term::aggregate(Aggregate::Set, [inner]),
        });
        let answer = first(&mut Engine::new(), Query::new("Out = In").bind("In", deep.clone()));
        assert!(answer.get("Out") == Some(&deep));
        assert_eq!(format!("{deep:?}").len(), DEPTH / 2 * "{s()}".len() + 1);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_term_too_large_as_a_tree_is_an_error() {
    let mut engine = Engine::new();
    let program = "double(0, _) :- !.\ndouble(N, f(T,T)) :- M is N-1, double(M, T).";
    engine.load_text("double", program).unwrap();
    engine.register("take", |[_]| Ok([[Term::from(1)]])).unwrap();
    for query in ["double(200, T)", "double(200, _T), throw(_T)", "double(200, _T), X neq _T"] {
        assert_eq!(formal(&mut engine, query), "resource_error(answer_size)");
    }
    assert!(engine.query("double(200, T)").unwrap().next_text().unwrap().is_err());
    assert_eq!(formal(&mut engine, "double(200, _T), take(_T)"), "resource_error(memory)");
    let brief = engine.query(Query::new("double(200, T)").abbreviated(true)).unwrap().next_text();
    assert!(brief.unwrap().unwrap().len() < 3000);
    assert!(engine.run("double(200, T)").unwrap());
}

#[test]
fn dropping_or_leaking_a_half_read_query_cleans_up() {
    let mut engine = Engine::new();
    engine.capture_output();
    let query = "setup_call_cleanup(true, X in {1,2,3}, write(done))";
    assert_eq!(first(&mut engine, query).to_string(), "X = 1");
    assert_eq!(engine.take_output(), "done");
    let mut answers = engine.query(query).unwrap();
    answers.next();
    std::mem::forget(answers);
    drop(engine.query("write(never)"));
    assert_eq!(engine.take_output(), "done");
    assert_eq!(engine.query(query).unwrap().count(), 3);
}

#[test]
fn looking_ahead_loses_no_answer_and_runs_no_goal() {
    let mut engine = Engine::new();
    engine.capture_output();
    for query in ["{A,B,C} = {X,Y|Z}", "X neq b, X in [a,b,c], catch(bag{Y|_} = bag{1,2}, _, true)"]
    {
        let query = format!("{query}, write(x)");
        let plain: Vec<_> =
            engine.query(&query).unwrap().map(|it| it.unwrap().to_string()).collect();
        assert_eq!(engine.take_output().len(), plain.len());
        let (mut answers, mut found) = (engine.query(&query).unwrap(), Vec::new());
        while !answers.is_finished() {
            found.push(answers.next_text().unwrap().unwrap());
        }
        drop(answers);
        assert_eq!(engine.take_output().len(), plain.len());
        assert_eq!(found, plain);
    }
}

#[test]
fn engines_are_independent() {
    let (mut one, mut other) = (Engine::new(), Engine::new());
    one.run("assertz(p(1)), op(700, xfx, ~>), set_prolog_flag(braces, curly)").unwrap();
    let mut answers = one.query("p(X)").unwrap();
    other.canceller().cancel();
    assert_eq!(formal(&mut other, "p(_)"), "existence_error(procedure,p/1)");
    assert!(other.run("\\+ current_op(_, _, ~>), {a,b} == {b,a}").unwrap());
    assert_eq!(answers.next().unwrap().unwrap().to_string(), "X = 1");
}

#[test]
fn closures_solve_fail_throw_and_are_protected() {
    let (mut engine, calls) = (Engine::new(), Rc::new(Cell::new(0)));
    let counter = calls.clone();
    let wrap = move |[term, _]: [Term; 2]| {
        counter.set(counter.get() + 1);
        match term.view() {
            View::Atom("none") => Ok(None),
            View::Atom("throw") => Err(Term::atom("thrown")),
            View::Atom("panic") => std::panic::resume_unwind(Box::new(())),
            _ => Ok(Some([term.clone(), Term::aggregate(Aggregate::Set, [term, 1.into()])])),
        }
    };
    engine.register("wrap", wrap.clone()).unwrap();
    assert_eq!(first(&mut engine, "wrap(X, Y), X = 2").to_string(), "X = 2, Y = {1,2}");
    assert_eq!(first(&mut engine, "wrap(X, {a,1})").to_string(), "X = a");
    assert!(engine.run("\\+ wrap(none, _), catch(wrap(throw, _), thrown, true)").unwrap());
    assert!(formal(&mut engine, "wrap(panic, _)").starts_with("system_error"));
    assert_eq!(calls.get(), 5);

    assert!(engine.register("wrap", wrap.clone()).is_err() && engine.register("is", wrap).is_err());
    assert!(engine.run("assertz(wrap(1, 2))").is_err());
    assert!(engine.load_text("clash", "wrap(1, 2).").is_err());

    engine.register("endless", |[_]| Ok((0..).map(|number: u64| [number.into()]))).unwrap();
    engine.set_memory_limit(4 << 20);
    assert_eq!(formal(&mut engine, "endless(_)"), "resource_error(memory)");
}

#[test]
fn a_closure_may_have_the_name_of_a_constraint() {
    let mut engine = Engine::new();
    engine.register("dom", |[key, _]| Ok([[key.clone(), key]])).unwrap();
    assert!(engine.run("dom(a, X), X == a").unwrap());
    assert!(engine.register("dom", |[a, b]| Ok([[a, b]])).is_err());
}

#[test]
fn a_sandbox_reaches_no_file() {
    let mut engine = Engine::sandboxed();
    let queries = [
        "open('Cargo.toml', read, _)",
        "consult('programs/sat.clp')",
        "exists_file('Cargo.toml')",
        "see('Cargo.toml')",
        "absolute_file_name('Cargo.toml', _)",
        "access_file('Cargo.toml', read)",
        "phrase_from_file(remainder(_), 'Cargo.toml')",
    ];
    for query in queries {
        assert!(formal(&mut engine, query).starts_with("permission_error"), "{query}");
    }
    assert!(engine.load_text("text", ":- include('programs/sat.clp').").is_err());
    assert!(engine.run("read(end_of_file), last([a], a)").unwrap());
}

#[test]
fn an_engine_outlives_halts_and_limits() {
    let mut engine = Engine::new();
    assert!(matches!(engine.run("catch(halt(3), _, true)"), Err(Error::Halted(3))));
    assert!(matches!(engine.load_text("halts", ":- halt(4)."), Err(Error::Halted(4))));
    engine.set_time_limit(Some(Duration::from_millis(10)));
    let stubborn = "repeat, catch((repeat, fail), _, true), fail";
    assert!(matches!(engine.run(stubborn), Err(Error::TimeLimit)));
    assert!(matches!(engine.load_text("loops", &format!(":- {stubborn}.")), Err(Error::TimeLimit)));
    engine.set_time_limit(None);
    engine.set_memory_limit(4 << 20);
    engine.capture_output();
    assert_eq!(
        formal(&mut engine, "repeat, format('~*c', [9999, 0'x]), fail"),
        "resource_error(memory)"
    );
    engine.canceller().cancel();
    engine.load_text("fine", "p(1).").unwrap();
    assert!(engine.run("p(1)").unwrap());
}

#[test]
fn diagnostics_are_returned_and_handled() {
    let (mut engine, seen) = (Engine::new(), Rc::new(RefCell::new(Vec::new())));
    let handler = seen.clone();
    engine.on_diagnostic(move |diagnostic| handler.borrow_mut().push(diagnostic.severity()));
    let Err(Error::Load(all)) = engine.load_text("p", "a(.\nb(1).\n:- fail.\n:- throw(x).") else {
        panic!()
    };
    let lines: Vec<_> = all.iter().map(|it| it.location().unwrap().line()).collect();
    assert_eq!(lines, [1, 3, 4]);
    assert_eq!(*seen.borrow(), [Severity::Error, Severity::Warning, Severity::Error]);
    assert!(engine.run("b(1)").unwrap());
    let loaded = engine.load_text("p", ":- initialization(true).\n:- fail.").unwrap();
    assert_eq!((loaded.warnings().len(), loaded.initialization()), (1, Some(true)));
}

#[test]
fn input_can_be_supplied() {
    let mut engine = Engine::new();
    engine.set_input(io::Cursor::new("read(X). {b,a}."));
    let query = engine.read_query().unwrap().unwrap();
    assert_eq!(first(&mut engine, query).to_string(), "X = {a,b}");
    assert_eq!(engine.read_query().unwrap(), None);
}

#[test]
fn a_query_that_is_asked_again_is_read_in_the_syntax_of_the_moment() {
    let mut engine = Engine::new();
    let mut after = |change: &str, query: &str| {
        engine.run(change).unwrap();
        let [once, again] = [(); 2].map(|()| match engine.query(query) {
            Ok(mut answers) => answers.next_text().unwrap().unwrap(),
            Err(_) => "error".into(),
        });
        assert_eq!(once, again);
        once
    };
    let parts = "(1 - 2 - 3) =.. [_,L,_]";
    assert_eq!(after("true", parts), "L = 1-2");
    assert_eq!(after("op(500, xfy, -)", parts), "L = 1");
    assert_eq!(after("op(0, xfy, -)", parts), "error");
    assert_eq!(after("true", r#"X = "a""#), r#"X = "a""#);
    assert_eq!(after("set_prolog_flag(double_quotes, codes)", r#"X = "a""#), "X = [97]");
    assert_eq!(after("true", "X = {b,a}"), "X = {a,b}");
    assert_eq!(after("set_prolog_flag(braces, curly)", "X = {b,a}"), "X = {b,a}");
    assert_eq!(
        after(
            "set_prolog_flag(braces, set)",
            "msort([f(B),f(_),f(A),2.5,99999999999999999999], L)"
        ),
        "L = [2.5,99999999999999999999,f(B),f(_),f(A)]"
    );
}
