//! What cannot be verified is an error that names the goal, its place, and what to write.

use tetralog::{Engine, Error, VerifyOptions};

/// Each case is a text, the part of it that is marked, and what the message has.
fn check(name: &str, cases: &[(&str, &str, &[&str])]) {
    for (text, marked, words) in cases {
        let mut engine = Engine::new();
        engine.load_text(name, text).unwrap();
        let Err(Error::Load(found)) = engine.verify(VerifyOptions::new()) else { panic!("{text}") };
        let [error] = &found[..] else { panic!("{text}: {found:?}") };
        let rest = error.location().map_or("", |at| &at.source_line()[at.span().start..]);
        assert!(rest.starts_with(marked), "{text}: at {rest}");
        assert!(words.iter().all(|it| error.message().contains(it)), "{text}: {error}");
    }
}

#[test]
fn a_goal_that_is_no_formula_is_named() {
    check(
        "m.clp",
        &[
            ("operation(o, N, N) :- N #> 0, !.", "!.", &["`!`", "exclude each other"]),
            ("invariant(i, N) :- \\+ N = 3.", "\\+", &["\\+N=3", "neg/1"]),
            ("operation(o, N, M) :- K is 1 + 1, M is N + K.", "is N", &["`M is N+K`", "#="]),
            ("invariant(i, N) :- N >= 0.", ">=", &["`N >= 0`", "#>="]),
            ("initial(N) :- ( N = 0 -> true ; N = 1 ).", "->", &["neg(If)"]),
            ("initial(0) :- write(hello).", "write", &["`write(hello)`", "effects"]),
            ("initial(N) :- N is random(2).", "is", &["random"]),
            ("operation(o, N, N) :- log(N). log(X) :- assertz(seen(X)).", "assertz", &["seen(X)"]),
            ("invariant(i, S) :- every(X in S, var(X)).", "var", &["`var(X)`"]),
            ("theorem(t, member(X, [X])).", "member", &["in/2"]),
            (
                "invariant(i, N) :- nat(N). nat(0). nat(s(M)) :- nat(M).",
                "nat(M).",
                &["recursion", "every/2"],
            ),
            ("invariant(i, N) :- N #= 2 * Half.", "Half", &["Half", "in Set"]),
            ("invariant(i, N) :- pfunn(N).", "pfunn", &["did you mean pfun/1"]),
            ("operation(_, N, N).", "operation", &["needs a name"]),
            ("invariant(_, _).", "invariant", &["name"]),
            ("theorem(t, F) :- F = true.", "theorem", &["written out"]),
            ("p(1).", "", &["nothing to verify"]),
        ],
    );
}

#[test]
fn in_the_dialect_the_goal_is_the_users_own() {
    check(
        "m.slog",
        &[
            ("variables([S]). invariant(i). i(S) :- naf [a,b] in S.", "naf", &["`naf [a,b] in S`"]),
            ("variables([S]). operation(o). o(S) :- X in S!.", "!", &["`X in S!`"]),
            ("variables([S]). operation(o). o(S) :- write({a/S}).", "write", &["`write({a/S})`"]),
            (
                "variables([S]). operation(o). o(S) :- prolog_call(S).",
                "prolog_call",
                &["no formula"],
            ),
            ("variables([S]). invariant(i). i(S) :- Y in S implies Y > 0.", "Y", &["variable Y"]),
            ("variables([S]). invariant(i).", "invariant", &["i has no clause"]),
            ("theorem(t). t.", "theorem", &["proof_t has no clause"]),
            ("variables([A,B]). operation(o). o(A,B). o(B,A).", "o(A", &["argument 1"]),
            ("variables([s]). invariant(i). i.", "variables", &["named variables"]),
        ],
    );
}
