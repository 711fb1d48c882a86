//! Whichever indexes a predicate has been given, a call finds what a scan of its clauses would.

pub mod ground;
pub mod support;

use ground::joined;
use ground::random::{Generator, for_seeds};
use support::succeeds;
use tetralog::Engine;

/// Does each step to `w/3` and to a list of its facts. It fails at the first difference.
const MODEL: &str = "
    steps([], _).
    steps([Step|Steps], Facts) :- step(Step, Facts, Next), !, steps(Steps, Next).

    step(asserta(Fact), Facts, [Fact|Facts]) :- asserta(Fact).
    step(assertz(Fact), Facts, Next) :- assertz(Fact), append(Facts, [Fact], Next).
    step(call(Goal), Facts, Facts) :- numbers(Goal, Goal, Found), scanned(Goal, Facts, Found).
    step(retract(Goal), Facts, Next) :-
        numbers(Goal, retract(Goal), Found),
        scanned(Goal, Facts, Found),
        exclude([w(_, _, N)]>>memberchk(N, Found), Facts, Next).

    scanned(Goal, Facts, Found) :- numbers(Goal, member(Goal, Facts), Found).

    % Equations between sets may have several solutions.
    numbers(w(_, _, N), Goal, Numbers) :- findall(N, distinct(N, Goal), Numbers).";

/// Most keys have one shape, and differ far inside it. `open` is the chance of a variable.
fn key(random: &mut Generator, depth: usize, open: u8) -> String {
    if random.chance(open / (1 + 2 * depth as u8)) {
        return "_".into();
    }
    if depth == 0 || random.chance(3) {
        let leaves =
            ["a", "b", "1", "2", "[]", "1.0", "\"a\"", "{1,2}", "{2,1,1}", "{1|_}", "g(1)"];
        return random.pick(&leaves).into();
    }
    let [left, right] = [depth - 1, 0].map(|depth| key(random, depth, open));
    match (depth + usize::from(random.chance(4))) % 3 {
        0 => format!("k({left},{right})"),
        1 => format!("[{right},{left}]"),
        _ => format!("k({right},{left},c)"),
    }
}

#[test]
fn calls_and_retractions_find_what_a_scan_does() {
    for_seeds(24, |random| {
        let (depth, open) = (random.rng.usize(1..5), random.pick(&[0, 2, 10]));
        let is_dynamic = random.chance(65);
        let fact = |random: &mut Generator, open, number: &str| {
            format!("w({}, {}, {number})", key(random, depth, open), key(random, 1, open))
        };
        let facts = Vec::from_iter((0..150).map(|number| fact(random, open, &number.to_string())));
        let steps = joined((150..350).map(|number| match random.rng.u8(..20) {
            0..2 if is_dynamic => format!("asserta({})", fact(random, open, &number.to_string())),
            2..4 if is_dynamic => format!("assertz({})", fact(random, open, &number.to_string())),
            4..6 if is_dynamic => format!("retract({})", fact(random, 20, "_")),
            _ => format!("call({})", fact(random, 40, "_")),
        }));
        let declaration = if is_dynamic { ":- dynamic w/3." } else { "" };
        let program = format!("{MODEL}\n{declaration}\n{}.", facts.join(".\n"));
        let mut engine = Engine::new();
        engine.load_text("facts", &program).unwrap();
        let query = format!("steps([{steps}], [{}])", facts.join(","));
        assert!(succeeds(&mut engine, &query), "{program}\n{query}");
    });
}
