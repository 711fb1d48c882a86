//! `satisfy(Goal)` has the solutions of `Goal`, and those that the ground evaluator finds.

pub mod ground;
pub mod support;

use ground::random::{Generator, VARIABLES, for_seeds};
use ground::{Kind, Literal, Term, Valuation, all_hold, bindings, joined, parse};
use std::collections::BTreeSet;
use support::{answers, succeeds};
use tetralog::Engine;

fn closed(kind: Kind, elements: Vec<Term>) -> Term {
    Term::aggregate(kind, elements, kind.empty())
}

fn valuations(domains: &[(&str, Vec<Term>)]) -> Vec<Valuation> {
    domains.iter().fold(vec![Valuation::new()], |so_far, (name, values)| {
        let with = |valuation: &Valuation, value: &Term| {
            valuation.clone().into_iter().chain([(name.to_string(), value.clone())]).collect()
        };
        so_far.iter().flat_map(|one| values.iter().map(move |value| with(one, value))).collect()
    })
}

/// Posts the literals and the domains in some order, the first few of them before the call.
fn check_finite(
    engine: &mut Engine,
    random: &mut Generator,
    domains: &[(&str, Vec<Term>)],
    mut literals: Vec<Literal>,
) {
    for (name, values) in domains {
        let domain = closed(random.pick(&Kind::ALL), values.clone());
        literals.push(Literal::new("in", [Term::Var(name.to_string()), domain]));
    }
    random.rng.shuffle(&mut literals);
    let expected: BTreeSet<_> =
        valuations(domains).into_iter().filter(|one| all_hold(&literals, one)).collect();
    let (before, inside) = literals.split_at(random.rng.usize(..3));
    let before: String = before.iter().map(|literal| format!("{literal}, ")).collect();
    let query = format!("{before}satisfy(({}))", joined(inside));
    let found = answers(engine, &query, usize::MAX);
    let solutions: BTreeSet<_> = found.iter().map(|answer| parse::valuation(answer)).collect();
    assert_eq!(solutions, expected, "{query}");
    if found.len() > solutions.len() {
        let plain = answers(engine, &joined(&literals), found.len());
        assert_eq!(plain.len(), found.len(), "repeats of its own in {query}");
    }
}

#[test]
fn finite_problems_over_any_terms_have_their_solutions() {
    let mut engine = Engine::new();
    for_seeds(400, |random| {
        let samples = [(); 3].map(|()| random.valuation());
        let values = |name| samples.iter().map(|sample| sample[name].clone()).collect();
        let domains = VARIABLES.map(|name| (name, values(name)));
        let literals = random.constraint(4, 90, &samples[0]);
        check_finite(&mut engine, random, &domains, literals);
    });
}

fn letter(random: &mut Generator) -> Term {
    Term::Atom(random.pick(&["a", "b", "c"]).into())
}

/// A closed aggregate, nested to this depth, of letters and with the given chance variables.
fn flat(random: &mut Generator, kinds: &[Kind], open: u8) -> Term {
    match kinds.split_first() {
        None if random.chance(open) => random.variable(),
        None => letter(random),
        Some((&kind, inner)) => {
            closed(kind, (0..random.rng.usize(1..=4)).map(|_| flat(random, inner, open)).collect())
        }
    }
}

#[test]
fn closed_aggregates_are_encoded_rightly() {
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let letters = |count| ["a", "b", "c"].map(|name| Term::Atom(name.into()))[..count].to_vec();
        let domains = VARIABLES.map(|name| (name, letters(random.rng.usize(2..=3))));
        let all = valuations(&domains);
        let (sample, count) = (random.pick(&all), random.rng.usize(1..=3));
        let guesses = std::iter::repeat_with(|| {
            let kinds = [(); 2].map(|()| random.pick(&Kind::ALL));
            let kinds = &kinds[..random.pick(&[1, 1, 2])];
            let name = random.pick(&["=", "=", "=", "=", "neq", "in", "nin"]);
            let left = flat(random, &kinds[usize::from(name.ends_with("in"))..], 80);
            let open = random.pick(&[0, 70]);
            Literal::new(name, [left, flat(random, kinds, open)])
        });
        let matters = |it: &Literal| it.holds(&sample) && !all.iter().all(|one| it.holds(one));
        let literals = guesses.filter(matters).take(count).collect();
        check_finite(&mut engine, random, &domains, literals);
    });
}

#[test]
fn constraints_without_domains_keep_their_meaning() {
    let mut engine = Engine::new();
    for_seeds(300, |random| {
        let sample = random.valuation();
        let mut literals = random.constraint(3, 90, &sample);
        for name in &VARIABLES[..random.rng.usize(..3)] {
            let values = vec![sample[*name].clone(), random.term(1, 30), letter(random)];
            let domain = [Term::Var(name.to_string()), closed(Kind::Set, values)];
            literals.push(Literal::new("in", domain));
        }
        random.rng.shuffle(&mut literals);
        for valuation in [sample, random.valuation()] {
            let query = format!("satisfy(({})), {}", joined(&literals), bindings(&valuation));
            assert_eq!(succeeds(&mut engine, &query), all_hold(&literals, &valuation), "{query}");
        }
    });
}

/// Too many combinations for each to be tried while encoding.
#[test]
fn tables_allow_their_rows_and_no_others() {
    let mut engine = Engine::new();
    for_seeds(30, |random| {
        let value = |number| Term::Atom(format!("v{number}"));
        let sizes = [2, 5, 6, 7];
        let domains: Vec<_> = VARIABLES
            .into_iter()
            .zip(sizes)
            .map(|(name, size)| (name, (0..size).map(value).collect()))
            .collect();
        let tables = [(); 2].map(|()| {
            let columns = [random.rng.usize(..2), 2, 3, random.rng.usize(..4)];
            let rows = (0..150).map(|_| {
                closed(Kind::List, columns.map(|it| value(random.rng.usize(..sizes[it]))).into())
            });
            let row = closed(Kind::List, columns.map(|it| Term::Var(VARIABLES[it].into())).into());
            Literal::new("in", [row, closed(Kind::Set, rows.collect())])
        });
        check_finite(&mut engine, random, &domains, tables.into());
    });
}

/// Dense enough for cliques, with domains that are sometimes all alike.
#[test]
fn counting_and_symmetry_lose_no_colouring() {
    let mut engine = Engine::new();
    for_seeds(150, |random| {
        let (nodes, colours) = (random.rng.usize(4..=7), random.rng.usize(2..=5));
        let (kept, density) = (random.pick(&[100, 100, 75]), random.pick(&[60, 85, 100]));
        let mut goals = Vec::new();
        let mut colourings = vec![Vec::new()];
        for node in 0..nodes {
            let domain: Vec<_> = (0..colours).filter(|_| random.chance(kept)).collect();
            let neighbours: Vec<_> = (0..node).filter(|_| random.chance(density)).collect();
            let (other, pair) = (random.rng.usize(..=node), [0, random.rng.usize(..colours)]);
            let forbidden = (other < node && random.chance(100 - kept)).then_some(pair);
            goals.push(format!("N{node} in {{{}}}", joined(&domain)));
            goals.push(format!(
                "N{node} nin [{}]",
                joined(neighbours.iter().map(|n| format!("N{n}")))
            ));
            goals.extend(forbidden.map(|pair| format!("[N{other},N{node}] neq {pair:?}")));
            let longer =
                colourings.iter().flat_map(|it| domain.iter().map(|&c| [&it[..], &[c]].concat()));
            let is_proper = |it: &Vec<usize>| {
                neighbours.iter().all(|&n| it[n] != it[node])
                    && forbidden != Some([it[other], it[node]])
            };
            colourings = longer.filter(is_proper).collect();
        }
        let names = joined((0..nodes).map(|node| format!("N{node}")));
        let goal = joined(goals);
        let query = format!("findall([{names}], satisfy(({goal})), L), msort(L, {colourings:?})");
        assert!(succeeds(&mut engine, &query), "{query}");
    });
}

const PROGRAM: &str = "
    sign(1, one) :- !.
    sign(X, big) :- integer(X), X > 2, !.
    sign(_, other).
    first(X, Y) :- X in {1,2,3}, X neq Y, !.
    late(X, X).
    late(2, _) :- !.
    late(_, 3).
    branchy(X, Y) :- ( X = 2, ! ; Y = 1 ).
    branchy(3, 3).
    caught(X, Y) :- catch(throw(ball(X)), ball(Z), Z = Y).
    pair({1,2}).
    pairs({1,2}).
    pairs({2,3}).
    % Every ground solution, with what was left unbound, as often as it is found.
    outcomes(Goal, Variables, Sorted) :-
        findall(Free-Variables,
                ( Goal, maplist(freedom, Variables, Free), maplist(fill, Variables) ), All),
        msort(All, Sorted).
    freedom(X, Free) :- ( var(X) -> Free = free ; Free = bound ).
    fill(X) :- ( var(X) -> X in {1,2,3} ; true ).
";

const GOALS: &[&str] = &[
    "A in {1,2,3}",
    "A in {1,2,3}",
    "A in [3,N]",
    "B in {2,3}",
    "{A,B} = {1,N}",
    "bag{A,B} = bag{2,N}",
    "A-B in [3-1,N-2,1-3]",
    "pair({A,B})",
    "pairs({A,B})",
    "A neq B",
    "A neq N",
    "f(A,B) neq f(N,2)",
    "f(A,B) nin {f(1,N),f(2,3)}",
    "disj({A},{B,N})",
    "A = B",
    "A = N",
    "A \\= N",
    "A == B",
    "A \\== N",
    "var(A)",
    "nonvar(A)",
    "ground(A-B)",
    "integer(A), A > 1",
    "catch(A < N, _, fail)",
    "caught(A, B)",
    "subset({A,B}, {1,N})",
    "member(A, [1,N])",
    "memberchk(A, [N,2])",
    "nth1(N, [A,B,2], 2)",
    "sign(A, big)",
    "sign(A, other)",
    "first(A, B)",
    "late(A, B)",
    "branchy(A, B)",
    "maplist(B/[E]>>(E neq B), [A])",
    "!",
];

fn goal(random: &mut Generator, goals: &[&str], depth: usize) -> String {
    if depth == 0 || random.chance(65) {
        let [a, b] = [(); 2].map(|()| random.variable().to_string());
        let number = random.rng.u8(1..=3).to_string();
        return random.pick(goals).replace('A', &a).replace('B', &b).replace('N', &number);
    }
    let [a, b, c] = [(); 3].map(|()| conjunction(random, goals, depth - 1, 2));
    match random.rng.u8(..10) {
        0 | 1 => format!("({a} -> {b} ; {c})"),
        2 => format!("({a} ; {b})"),
        3 => format!("\\+ ({a})"),
        4 => format!("once(({a}))"),
        5 => format!("call(({a}, !, {b}))"),
        6 => format!("({a} *-> {b} ; {c})"),
        7 => format!("findall(x, ({a}), [_,_])"),
        8 => format!("aggregate_all(count, ({a}), 1)"),
        _ => format!("forall(({a}), ({b}))"),
    }
}

fn conjunction(random: &mut Generator, goals: &[&str], depth: usize, most: usize) -> String {
    joined((0..random.rng.usize(1..=most)).map(|_| goal(random, goals, depth)).collect::<Vec<_>>())
}

#[test]
fn tests_and_cuts_see_what_they_would_without_it() {
    let mut engine = Engine::new();
    engine.load_text("control.clp", PROGRAM).unwrap();
    for_seeds(2000, |random| {
        let before = random.pick(&["true", "true", "f(W,X) neq f(1,2)", "f(Y,Z,W) neq f(2,2,1)"]);
        let domain = format!("{} in {{1,2,3}}", random.variable());
        let goal = format!("{domain}, {}", conjunction(random, GOALS, 2, 5));
        let outcomes = |goal| format!("outcomes(({before}, {goal}), [W,X,Y,Z], Same)");
        let [plain, lazy] = ["call", "satisfy"].map(|name| outcomes(format!("{name}(({goal}))")));
        let query = format!("{plain}, {lazy}");
        assert!(succeeds(&mut engine, &query), "{query}");
    });
}

const SET_GOALS: &[&str] = &[
    "subset(A, {1,2})",
    "ssubset(A, {1,N})",
    "un(A, B, {1,2})",
    "subset(A, B)",
    "disj(A, B)",
    "diff({1,2}, A, B)",
    "ndisj(A, {2,N})",
    "neg(subset(A, B))",
    "entailed(subset(A, {1,N}))",
    "size(A, 1)",
    "catch(size(A, N), _, fail)",
    "N in A",
    "N nin A",
    "A neq B",
    "A = B",
    "A = {N}",
    "A in [{1},{N}]",
    "A == {}",
    "ground(A)",
    "!",
];

/// Where nothing that is tested is left unbound, the order of the choices makes no difference.
#[test]
fn tests_and_cuts_see_the_sets_that_they_would_without_it() {
    let mut engine = Engine::new();
    let bounds = joined(VARIABLES.map(|name| format!("subset({name}, {{1,2}}), true")));
    for_seeds(300, |random| {
        let goal = format!("{bounds}, {}", conjunction(random, SET_GOALS, 2, 4));
        let outcomes =
            |name| format!("findall([W,X,Y,Z], {name}(({goal})), _{name}), msort(_{name}, Same)");
        let query = joined(["call", "satisfy"].map(outcomes));
        assert!(succeeds(&mut engine, &query), "{query}");
    });
}
