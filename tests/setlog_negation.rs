//! Of a formula of {log} and its negation just one holds, however it is negated and whenever its
//! variables get their values.

use tetralog::{Dialect, Engine};

/// Over the sets `A` and `B`, the relation `R`, and the integers `X` and `Y`.
const ATOMS: &[&str] = &[
    "X in A",
    "X nin int(1,Y)",
    "[X,Y] in cp(A,B)",
    "A = {X/B}",
    "A = int(X,Y)",
    "un(A,{X},B)",
    "ssubset(A,B)",
    "sdiff(A,{X},B)",
    "less(A,X,B)",
    "size(A,X)",
    "nsize(B,Y)",
    "smin(A,X)",
    "smax(B,Y)",
    "sum(A,Y)",
    "X is Y-1",
    "X*2 >= Y",
    "pfun(R)",
    "dompf(R,A)",
    "applyTo(R,X,Y)",
    "foreach([K,V] in R, K < V)",
    "exists(E in A, [F], F in B, F is E+X)",
    "nexists([K,V] in R, V = Y)",
    "B = ris(E in A, E > X)",
    "B = ris(E in A, [F], true, F, F is E+X)",
    "R = ris(E in A, [F], true, [E,F], F is E+1)",
    "let([D], ran(R,D), subset(D,B))",
];

fn formula(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 || random.bool() {
        return ATOMS[random.usize(..ATOMS.len())].into();
    }
    let connective = ["&", "or", "implies", "nimplies"][random.usize(..4)];
    format!("({}) {connective} ({})", formula(random, depth - 1), formula(random, depth - 1))
}

fn values(random: &mut fastrand::Rng) -> String {
    let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
    let sets = ["{}", "{1}", "{2}", "{1,2}", "{0,1,2}"];
    let (a, b) = (pick(&sets), pick(&sets));
    let r = pick(&["{}", "{[1,2]}", "{[1,2],[2,3]}", "{[1,1],[1,2]}"]);
    let (x, y) = (pick(&["0", "1", "2"]), pick(&["1", "2", "3"]));
    format!("A = {a} & B = {b} & R = {r} & X = {x} & Y = {y}")
}

#[test]
fn a_negation_is_true_just_where_the_formula_is_false() {
    let effort = std::env::var("TETRALOG_EFFORT").map_or(1, |it| it.parse().unwrap());
    let (mut engine, mut random) = (Engine::new(), fastrand::Rng::with_seed(15));
    engine.set_dialect(Dialect::Setlog);
    let mut truths = [0, 0];
    for _ in 0..400 * effort {
        let (formula, values) = (formula(&mut random, 2), values(&mut random));
        engine.load_text("p", &format!("p(A,B,R,X,Y) :- {formula}.")).unwrap();
        let mut holds =
            |query: String| engine.run(&query).unwrap_or_else(|it| panic!("{query}: {it}"));
        let truth = holds(format!("{values} & ({formula})"));
        truths[usize::from(truth)] += 1;
        for (goal, expected) in [
            (format!("neg({formula})"), !truth),
            ("neg(p(A,B,R,X,Y))".into(), !truth),
            ("foreach(_ in {0}, p(A,B,R,X,Y))".into(), truth),
            ("neg(neg(p(A,B,R,X,Y)))".into(), truth),
        ] {
            for query in [format!("{values} & {goal}"), format!("{goal} & {values}")] {
                assert_eq!(holds(query.clone()), expected, "{query}, where p is {formula}");
            }
        }
    }
    assert!(truths.iter().all(|&count| count > 100), "{truths:?}");
}
