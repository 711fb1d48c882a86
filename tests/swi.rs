//! The dialect `swi`, where it takes more than the one query of `tests/cases/swi.tsv`.

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use tetralog::{Dialect, Engine, Severity};

fn swi() -> Engine {
    let mut engine = Engine::new();
    engine.set_dialect(Dialect::Swi);
    engine.capture_output();
    engine
}

fn ask(engine: &mut Engine, query: &str) -> String {
    let first = engine.query(query).and_then(|mut answers| answers.next_text().transpose());
    first.map_or_else(|error| error.to_string(), |text| text.unwrap_or("false".into()))
}

fn files(folder: &str, texts: &[(&str, &str)]) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("swi").join(folder);
    fs::create_dir_all(&folder).unwrap();
    let write = |&(name, text): &(&str, &str)| {
        fs::write(folder.join(name), text).unwrap();
        folder.join(name)
    };
    texts.iter().map(write).collect()
}

#[test]
fn compiled_clauses_follow_the_dialect() {
    let mut engine = swi();
    let text = "kind(X, atom) :- atom(X), !. kind(X, goal) :- callable(X), !. kind(_, other).
                half(X, Y) :- Y is X / 2. before(X, Y) :- X @< Y. name_of(T, N) :- functor(T, N, _).";
    engine.load_text("p.pl", text).unwrap();
    assert_eq!(ask(&mut engine, "maplist(kind, [a,[],[a]], L)"), "L = [atom,other,goal]");
    assert_eq!(ask(&mut engine, "half(6, X), before(1, 1.5), name_of([a], N)"), "X = 3, N = '[|]'");
    assert!(ask(&mut engine, "half(1.0Inf, _)").contains("overflow"));
}

#[test]
fn portray_is_a_hook_and_draws_no_warning() {
    let mut engine = swi();
    assert!(engine.load_text("p.pl", "portray(a) :- write(b).").unwrap().warnings().is_empty());
    assert!(engine.run("print(f(a))").unwrap());
    assert_eq!(engine.take_output(), "f(b)");
}

#[test]
fn an_abort_goes_on_after_each_recovery() {
    let mut engine = swi();
    let query =
        "catch(catch(catch(abort, _, write(a)), other, write(b)), _, (write(c), fail)), write(d)";
    assert!(ask(&mut engine, query).contains("aborted"));
    assert_eq!(engine.take_output(), "ac");
}

#[test]
fn a_module_keeps_the_operators_that_it_does_not_export() {
    let paths = files("operators", &[
        ("top.pl", ":- module(top, [t/1]). :- reexport(a). :- use_module(b). t(1 shared 2 deep 3)."),
        ("a.pl", ":- module(a, [a/1, op(700, xfx, shared)]).
                  :- op(200, xfy, own), op(200, xfy, user:global). :- use_module(b). a(1 own 2 deep 3).
                  :- begin_tests(a). test(late) :- a(_ own _). :- end_tests(a)."),
        ("b.pl", r":- module(b, [op(200, xfy, [deep])]). :- \+ current_op(_, _, own)."),
    ]);
    let (mut engine, query) =
        (swi(), "include([_O]>>current_op(_, _, _O), [shared,own,global,deep], L)");
    assert!(engine.load_file(&paths[0]).unwrap().warnings().is_empty());
    assert_eq!(ask(&mut engine, "a(X), t(Y)"), "X = own(1,deep(2,3)), Y = (1 shared deep(2,3))");
    assert!(engine.run("run_tests").unwrap());
    assert_eq!(engine.take_output(), "1 test passed\n");
    assert_eq!(ask(&mut engine, query), "L = [shared,global]");
    engine.load_file(&paths[2]).unwrap();
    assert_eq!(ask(&mut engine, query), "L = [shared,global,deep]");
}

#[test]
fn a_used_engine_keeps_its_order_and_its_sets() {
    let mut engine = Engine::new();
    engine.load_text("sets", "numbers({1,2.0,3,4.0}).").unwrap();
    engine.set_dialect(Dialect::Swi);
    let query = "X is 6/2, numbers(S), forall(member(_N, [1,2.0,3,4.0]), _N in S)";
    assert_eq!(ask(&mut engine, query), "X = 3, S = {2.0,4.0,1,3}");
    engine.set_dialect(Dialect::Tetralog);
    assert_eq!(
        ask(&mut engine, "X is 6/2, Y is round(-2.5), Z = (a in b)"),
        "X = 3.0, Y = -2, Z = (a in b)"
    );
}

/// The oracle is `==`, which no order changes, and arithmetic.
#[test]
fn sets_of_mixed_elements_agree_with_lists() {
    let mut engine = swi();
    let text = r#"
        element(X) :- random_between(-9, 9, N), F is N / 2.0, B is N * 2^70, G is float(B),
            random_member(X, [N, F, B, G, f(N), f(F), [F], N-F, "s", s, []]).
        elements(L) :- random_between(0, 60, N), length(L, N), maplist(element, L).
        agrees :-
            elements(As), elements(Bs), '$built'(set, As, {}, A), '$built'(set, Bs, {}, B),
            un(A, B, U), set_to_list(U, Us), append(As, Bs, All), sort(All, Us),
            inters(A, B, I), set_to_list(I, Is), intersection(As, Bs, Both), sort(Both, Is),
            forall(member(X, Bs), ( X in A -> memberchk(X, As) ; \+ memberchk(X, As) )),
            include(number, Us, Numbers), forall(nextto(X, Y, Numbers), X =< Y)."#;
    engine.load_text("mixed", text).unwrap();
    assert!(engine.run("set_random(seed(7)), forall(between(1, 200, _), agrees)").unwrap());
}

#[test]
fn the_example_programs_pass_their_tests() {
    for name in ["petri_net", "quorums", "record_types", "sat", "subset_construction", "timetable"]
    {
        let mut engine = swi();
        engine.load_file(format!("programs/{name}.clp")).unwrap();
        assert!(engine.run("run_tests").unwrap(), "{name}");
        assert!(!engine.take_output().starts_with("0 tests"), "{name}");
    }
}

#[test]
fn checking_notes_each_prolog_file_that_divides() {
    let paths = files(
        "division",
        &[
            ("twice.pl", ":- dynamic p/1.\np(X) :- X is 1 + 6/2.\np(X) :- X is 1/2."),
            ("ground.pl", "q :- \\+ 6/2 > 3."),
            ("pairs.pl", "r(X/Y, Z) :- Z is X // Y, _ = X/Y."),
            ("own.clp", "s(X) :- X is 6/2."),
            ("flag.pl", ":- set_prolog_flag(prefer_integers, true).\nt(X) :- X is 6/2."),
        ],
    );
    let notes = |mut engine: Engine, is_checking| {
        let seen = Rc::new(RefCell::new(Vec::new()));
        let shared = seen.clone();
        engine.on_diagnostic(move |note| {
            assert!(note.severity() == Severity::Note && note.message().contains("--dialect swi"));
            let place = note.location().unwrap();
            shared.borrow_mut().push((PathBuf::from(place.file()), place.line()));
        });
        let loaded =
            if is_checking { engine.check_files(&paths) } else { engine.load_files(&paths) };
        assert!(loaded.unwrap().warnings().is_empty());
        seen.take()
    };
    assert_eq!(notes(Engine::new(), true), [(paths[0].clone(), 2), (paths[1].clone(), 1)]);
    assert_eq!(notes(Engine::new(), false), []);
    assert_eq!(notes(swi(), true), []);
}
