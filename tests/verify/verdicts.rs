//! Small specifications whose verdicts are known, through the Rust API.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::rc::Rc;
use std::time::Duration;
use tetralog::{ConditionVerdict, Engine, Error, RunSearch, Verification, VerifyOptions};

fn verified(name: &str, text: &str) -> Verification {
    let mut engine = Engine::new();
    engine.load_text(name, text).unwrap();
    engine.verify(VerifyOptions::new()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Each case is a text, and the conditions that do not hold, with a `?` before those that are undecided.
fn check(name: &str, cases: &[(&str, &[&str])]) {
    for (text, expected) in cases {
        let verification = verified(name, text);
        let open = verification.conditions().iter().filter_map(|it| match it.verdict() {
            ConditionVerdict::Holds => None,
            ConditionVerdict::Fails => Some(it.to_string()),
            ConditionVerdict::Undecided => Some(format!("?{it}")),
        });
        assert_eq!(&open.collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn each_kind_of_condition_can_fail() {
    check(
        "m.clp",
        &[
            ("initial(N) :- N #> 0, N #< 0. invariant(i, _).", &["there is an initial state"]),
            ("invariant(i, a).", &["there is an initial state"]),
            (
                "initial(N) :- N #> 0. invariant(i, N) :- N #< 5.",
                &["the initial states establish i"],
            ),
            ("initial(0). invariant(i, N) :- N #>= 0. operation(o, -1, 0).", &["o is feasible"]),
            (
                "initial(a). invariant(i, a). operation(o, a, a). operation(o, a, b).",
                &["o preserves i"],
            ),
            ("initial(a). invariant(i, a). invariant(i, b). operation(o, a, b).", &[]),
            ("initial(a). invariant(i, _) :- a in {}.", &["the initial states establish i"]),
            ("theorem(t, 1 #= 2). theorem(u, a nin {}).", &["the theorem t"]),
            ("theorem(t, X #> 0) :- X #> 5. theorem(u, subset(A, A)).", &["the theorem u"]),
            ("theorem(t, let([U], un(A, _, U), subset(A, U))).", &[]),
        ],
    );
}

#[test]
fn nothing_is_proved_by_accident() {
    check(
        "m.clp",
        &[
            // A value of another sort, or of another shape.
            ("initial(0). invariant(i, N) :- N #>= 0. operation(o, _, a).", &["o preserves i"]),
            ("initial(s(0)). invariant(i, s(_)). operation(o, _, t(0)).", &["o preserves i"]),
            (
                "initial(s(0)). invariant(i, s(N)) :- N #>= 0. operation(o, _, s(_)).",
                &["o preserves i"],
            ),
            // A definition with no value.
            (
                "initial({a-1}). invariant(i, F) :- let([Y], apply_to(F, a, Y), Y #> 0).
                 operation(o, F, G) :- dares({a}, F, G).",
                &["o preserves i"],
            ),
            // An expression, in a guard and in the state.
            (
                "initial(1). invariant(i, N) :- N #> 0.
                 operation(o, N, N). operation(o, N, 0) :- M = N + 1, M #> 0.",
                &["o preserves i"],
            ),
            (
                "initial(0). invariant(i, N) :- N #=< 3. operation(o, N, N + 1) :- N neq 3.",
                &["?o preserves i"],
            ),
            // Two parts of a state that are one.
            (
                "initial(s(0,0)). invariant(i, s(X,X)).
                 operation(o, s(X,X), s(Y,Y)). operation(p, s(X,_), s(X,1)).",
                &["p preserves i"],
            ),
            (
                "initial(0). invariant(i, N) :- top(T), M is 2 * T, N #=< M. top(1).
                 operation(Step, N, M) :- step(Step, N, M).
                 step(up, N, M) :- M #= N + 1. step(reset(_), _, 0).",
                &["up preserves i"],
            ),
        ],
    );
}

#[test]
fn the_dialect_matches_arguments_by_name() {
    let machine = |operation: &str| {
        format!(
            "parameters([Max]). variables([A,B]).
             axiom(some). some(Max) :- Max > 0.
             invariant(i). i(B,Max,A) :- A =< Max & B = 0.
             initial(s). s(B,A) :- A = 1 & B = 0.
             operation(open). {operation}"
        )
    };
    let broken = &["open preserves i"];
    check(
        "m.slog",
        &[
            (&machine("open(A_,In,Max) :- A_ is Max & In = x."), &[]),
            (&machine("open(A,B_) :- A = 1 & B_ = 0."), &[]),
            (&machine("open."), &[]),
            (&machine("open(A,A_) :- A_ is A-1. open(A,A)."), &[]),
            (&machine("open(A,A_) :- A_ is A-1. open(A,7)."), broken),
            (&machine("open(A,B_) :- B_ = A."), broken),
            (&machine("open(A). operation(open). open(A,B_) :- B_ = A."), broken),
            (&machine("open(A,A_) :- A_ is A-1 or A > 0."), broken),
            (&machine("open(A,A_) :- next(A,E) & A_ is E. next(X,E) :- E = X-(0-1)."), broken),
            (&machine("open(Max) :- Max < 0."), &["open is feasible"]),
        ],
    );
}

#[test]
fn the_dialect_mends_the_faults_of_its_own_generator() {
    let machine = |rest: &str| format!("parameters([All]). variables([S,N]). initial(s). {rest}");
    let subset = "invariant(i). i(S,All) :- subset(S,All). s(S) :- S = {}. operation(o).";
    let local = "invariant(i). i(S) :- dom(S,D) & a nin D. s(S) :- S = {}. operation(o).";
    check(
        "m.slog",
        &[
            (
                &machine("s(N) :- N > 0. invariant(i). i(N) :- N < 5."),
                &["the initial states establish i"],
            ),
            (&machine(&format!("{local} o(S,X,S_) :- S_ = {{[X,1]/S}}.")), &["o preserves i"]),
            // A wrong negation is not believed where none is needed.
            (
                &machine(&format!("{local} o(S,X,S_) :- S_ = {{[X,1]/S}}. n_i(S) :- false.")),
                &["o preserves i"],
            ),
            // A variable takes its sort, unless it is given another.
            (&machine(&format!("{subset} o(All,S,X,S_) :- X in All & S_ = {{X/S}}.")), &[]),
            (&machine(&format!("{subset} o(S_) :- S_ = none.")), &["o preserves i"]),
            (
                "parameters([P]). axiom(a). a(P) :- P > 0. theorem(t). theorem(u).
                 proof_t(P) :- P < 0. proof_u(X) :- X < 0.",
                &["the theorem u"],
            ),
        ],
    );
}

#[test]
fn sequences_and_mapped_functions_are_decided() {
    let machine = |operation: &str| {
        format!(
            "variables([F,N]). initial(s). s(F,N) :- F = {{}} & N = 0.
             invariant(i). i(F,N) :- pfun(F) & dom(F,int(1,N)) & N >= 0.
             invariant(j). j(F,N) :- size(F,N).
             operation(o). o(F,N,K,F_,N_) :- {operation}."
        )
    };
    check(
        "m.slog",
        &[
            (&machine("N_ is N+1 & F_ = {[N_,K]/F}"), &[]),
            (&machine("K in int(0,N) & dres(int(1,K),F,F_) & N_ = K"), &[]),
            (&machine("N > 0 & N_ is N-1 & F_ = ris([I,X] in F,[J],I > 1,[J,X],J is I-1)"), &[]),
            (&machine("N_ is N+1 & F_ = {[1,K]/ris([I,X] in F,[J],true,[J,X],J is I+1)}"), &[]),
            (&machine("N_ = N & F_ = ris([I,X] in F,[Y],true,[I,Y],Y = f(X))"), &[]),
        ],
    );
}

#[test]
fn what_would_go_unverified_draws_a_warning() {
    let native = verified("m.clp", "initial(0). operation(up, 1).");
    assert!(native.warnings()[0].message().starts_with("operation/2 is not verified"));
    for (clauses, expected) in [
        ("operation(o). o(X) :- X_ is X-1.", "X_ is not an argument"),
        ("operation(o). o(X,E,{E/X}).", "no argument is named X_"),
        ("operation(o). o(X,X_) :- X_ = X. o(X).", "no part of it"),
        ("initial(s). s(0).", "any state is initial"),
    ] {
        let verification = verified("m.slog", &format!("variables([X]). {clauses}"));
        let [warning] = verification.warnings() else { panic!("{clauses}") };
        assert!(warning.message().contains(expected), "{warning}");
    }
}

#[test]
fn a_proof_says_which_negation_it_rests_on() {
    let verification = verified(
        "m.slog",
        "variables([N]). initial(s). s(N) :- N = 0.
         invariant(even). even(N) :- N is 2*K.  n_even(N) :- N is 2*K+1.
         invariant(natural). natural(N) :- N >= 0.
         operation(two). two(N,N_) :- N_ is N+2.",
    );
    assert_eq!(verification.verdict(), ConditionVerdict::Holds);
    for condition in verification.conditions() {
        let rests = condition.remarks().iter().any(|it| it.contains("n_even"));
        assert_eq!(rests, condition.invariant() == Some("even"), "{condition}");
    }
}

#[test]
fn a_failure_has_its_place_its_false_part_and_what_changed() {
    let verification = verified(
        "m.clp",
        "initial(s(k, {})).\ninvariant(i, s(_, F)) :- every(_-V in F, small(V)).\n\
         small(V) :- V #>= 0, V #< 2.\noperation(put, s(K, F), s(K, F)).\n\
         operation(put, s(K, F), s(K, {K-2|F})) :- set(F).",
    );
    let broken = verification.conditions().last().unwrap();
    let example = broken.counterexample().unwrap();
    let (after, part) = (example.after().unwrap(), example.false_part().unwrap());
    assert_eq!(broken.location().unwrap().line(), 5);
    assert_eq!(example.to_string(), "Before = s(k,{}), Operation = put, After = s(k,{k-2})");
    let changes: Vec<_> = after.changes().iter().map(|it| &after.as_str()[it.clone()]).collect();
    assert_eq!(changes, ["{k-2}"]);
    assert_eq!(part.to_string(), "V #< 2, where V = 2");
    assert_eq!(part.location().map(|it| (it.line(), it.column())), Some((3, 24)));
}

#[test]
fn a_run_is_sought_up_to_the_depth() {
    let mut engine = Engine::new();
    let text = "initial(0). invariant(i, N) :- N #< 4. operation(up, N, M) :- M #= N + 1.";
    engine.load_text("m", text).unwrap();
    let mut search = |depth| {
        let verification = engine.verify(VerifyOptions::new().depth(depth)).unwrap();
        verification.conditions().last().unwrap().run().unwrap().clone()
    };
    assert!(matches!(search(0), RunSearch::NoneWithin(0)));
    assert!(matches!(search(3), RunSearch::NoneWithin(3)));
    let RunSearch::Found { initial, steps } = search(9) else { panic!("no run") };
    let states: Vec<_> = steps.iter().map(|it| it.state()).collect();
    assert_eq!((initial.as_str(), states), ("0", vec!["1", "2", "3", "4"]));
}

#[test]
fn threads_see_asserted_clauses_and_report_progress() {
    let (mut engine, seen) = (Engine::new(), Rc::new(RefCell::new(Vec::new())));
    let text = ":- dynamic top/1. initial(0). invariant(i, N) :- top(T), N #< T.";
    engine.load_text("m", text).unwrap();
    engine.run("assertz(top(3))").unwrap();
    let shared = seen.clone();
    let options = VerifyOptions::new().jobs(NonZeroUsize::new(8).unwrap());
    let options = options.on_progress(move |it| shared.borrow_mut().push((it.done, it.total)));
    assert_eq!(engine.verify(options).unwrap().verdict(), ConditionVerdict::Holds);
    assert_eq!(seen.take(), [(0, 2), (1, 2)]);
}

#[test]
fn the_limits_reach_the_provers() {
    let mut engine = Engine::new();
    let text = "theorem(t, X^3 + Y^3 #\\= Z^3) :- [X,Y,Z] ins 1..sup.";
    engine.load_text("m", text).unwrap();
    engine.set_effort(1000);
    assert_eq!(engine.verify(VerifyOptions::new()).unwrap().verdict(), ConditionVerdict::Undecided);
    engine.set_effort(u64::MAX);
    engine.set_time_limit(Some(Duration::from_millis(100)));
    assert!(matches!(engine.verify(VerifyOptions::new()), Err(Error::TimeLimit)));
}

#[test]
fn the_long_specifications_are_proved() {
    for entry in std::fs::read_dir("benches/specifications").unwrap() {
        let (path, mut engine) = (entry.unwrap().path(), Engine::new());
        engine.load_specification([&path]).unwrap();
        let verification = engine.verify(VerifyOptions::new()).unwrap();
        assert_eq!(verification.verdict(), ConditionVerdict::Holds, "{}", path.display());
    }
}
