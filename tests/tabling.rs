//! Tabling against plain fixpoints, and the life of tables. `lib/tabling.clp` has the single cases.

pub mod ground;
pub mod support;

use fastrand::Rng;
use ground::random::{Generator, for_seeds};
use std::collections::{BTreeMap, BTreeSet};
use std::thread;
use std::time::Duration;
use support::{answers, succeeds};
use tetralog::{Engine, Error};

fn engine(program: &str) -> Engine {
    let mut engine = Engine::new();
    engine.set_time_limit(Some(Duration::from_secs(120)));
    engine.load_text("program", program).unwrap_or_else(|error| panic!("{program}\n{error}"));
    engine
}

fn assert_answers(engine: &mut Engine, query: &str, mut expected: Vec<String>, program: &str) {
    let mut found = answers(engine, query, usize::MAX);
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{query}\n{program}");
}

const PREDICATES: usize = 6;
const VALUES: usize = 4;
const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

/// A predicate, and the variables that are its arguments.
type Literal = (usize, [usize; 2]);

struct Rule {
    head: Literal,
    positive: Vec<Literal>,
    negative: Option<Literal>,
}

/// The first half of the predicates is the lower stratum.
fn random_rule(rng: &mut Rng) -> Rule {
    let predicate = rng.usize(..PREDICATES);
    let is_upper = predicate >= PREDICATES / 2;
    let visible = if is_upper { PREDICATES } else { PREDICATES / 2 };
    let literal = |rng: &mut Rng| (rng.usize(..visible), [rng.usize(..3), rng.usize(..3)]);
    let positive: Vec<_> = (0..rng.usize(1..=3)).map(|_| literal(rng)).collect();
    let bound: Vec<_> = positive.iter().flat_map(|literal| literal.1).collect();
    let pair = |rng: &mut Rng| [0; 2].map(|_| bound[rng.usize(..bound.len())]);
    let negative = (is_upper && rng.bool()).then(|| (rng.usize(..PREDICATES / 2), pair(rng)));
    Rule { head: (predicate, pair(rng)), positive, negative }
}

fn least_model(rules: &[Rule], mut facts: BTreeSet<Literal>) -> BTreeSet<Literal> {
    for stratum in [PREDICATES / 2, PREDICATES] {
        let mut size = usize::MAX;
        while std::mem::replace(&mut size, facts.len()) != facts.len() {
            for rule in rules.iter().filter(|rule| rule.head.0 < stratum) {
                for code in 0..VALUES.pow(3) {
                    let value = |var: usize| code / VALUES.pow(var as u32) % VALUES;
                    let ground = |(predicate, args): Literal| (predicate, args.map(value));
                    if rule.positive.iter().all(|&it| facts.contains(&ground(it)))
                        && rule.negative.is_none_or(|it| !facts.contains(&ground(it)))
                    {
                        facts.insert(ground(rule.head));
                    }
                }
            }
        }
    }
    facts
}

/// Each way to reach a call leaves other frames for it to wait with.
fn rule_text(rng: &mut Rng, rule: &Rule) -> String {
    let call =
        |(predicate, [a, b]): Literal| format!("p{predicate}({}, {})", VARIABLES[a], VARIABLES[b]);
    let mut wrapped = |goal| match rng.u8(..12) {
        0 => format!("catch({goal}, never, fail)"),
        1 => format!("call((true, {goal}, true))"),
        2 => format!("( fail ; {goal} )"),
        3 => format!("maplist(call, [true, {goal}, garbage_collect])"),
        4 => format!("X neq other, {goal}"),
        5 => format!("freeze(Y, Y \\== other), {goal}"),
        6 => format!("catch(( {goal} ; throw(done) ), done, fail)"),
        _ => goal,
    };
    let mut body: Vec<_> = rule.positive.iter().map(|&it| wrapped(call(it))).collect();
    body.extend(rule.negative.map(|it| format!("\\+ {}", call(it))));
    format!("{} :- {}.\n", call(rule.head), body.join(", "))
}

#[test]
fn random_programs_have_their_least_models() {
    for_seeds(150, |Generator { rng, .. }| {
        let terms = [["0", "1", "2", "3"], ["a", "f([1,2,3,4,5,6,7,8,9])", "{a,b}", "2.5"]];
        let terms = terms[rng.usize(..2)];
        let fact = |_| (rng.usize(..PREDICATES), [rng.usize(..VALUES), rng.usize(..VALUES)]);
        let facts: BTreeSet<_> = (0..12).map(fact).collect();
        let rules: Vec<_> = (0..rng.usize(4..12)).map(|_| random_rule(rng)).collect();
        let mut clauses: Vec<_> = rules.iter().map(|rule| rule_text(rng, rule)).collect();
        clauses.extend(
            facts.iter().map(|&(p, [a, b])| format!("p{p}({}, {}).\n", terms[a], terms[b])),
        );
        rng.shuffle(&mut clauses);
        let option = if rng.bool() { "variant" } else { "(dynamic)" };
        let declarations = (0..PREDICATES).map(|it| format!(":- table p{it}/2 as {option}.\n"));
        let program: String = declarations.chain(clauses).collect();
        let (engine, model) = (&mut engine(&program), least_model(&rules, facts));
        for _ in 0..8 {
            let (predicate, given) =
                (rng.usize(..PREDICATES), [0; 2].map(|_| rng.usize(..2 * VALUES)));
            let [a, b] = given.map(|value| terms.get(value).unwrap_or(&"_"));
            let query = format!("X = {a}, Y = {b}, p{predicate}(X, Y)");
            let fits =
                |args: [usize; 2]| (0..2).all(|at| given[at] >= VALUES || given[at] == args[at]);
            let expected = model.iter().filter(|it| it.0 == predicate && fits(it.1));
            let expected =
                expected.map(|&(_, [a, b])| format!("X = {}, Y = {}", terms[a], terms[b]));
            assert_answers(engine, &query, expected.collect(), &program);
        }
    });
}

#[test]
fn random_graphs_have_their_shortest_paths() {
    const NODES: usize = 7;
    let recursions =
        ["d(X, Z, A), edge(Z, Y, B)", "edge(X, Z, A), d(Z, Y, B)", "d(X, Z, A), d(Z, Y, B)"];
    for_seeds(60, |Generator { rng, .. }| {
        let mode = ["min", "lattice(least/3)", "po((<)/2)"][rng.usize(..3)];
        let mut program = format!(
            ":- table d(_, _, {mode}). least(A, B, C) :- C is min(A, B).
             d(X, Y, C) :- {}, C is A + B. d(X, Y, C) :- edge(X, Y, C).\n",
            recursions[rng.usize(..3)]
        );
        let mut best = BTreeMap::new();
        let keep = |best: &mut BTreeMap<_, u32>, pair, cost: u32| {
            best.entry(pair).and_modify(|old| *old = cost.min(*old)).or_insert(cost);
        };
        for _ in 0..14 {
            let (from, to, cost) = (rng.usize(..NODES), rng.usize(..NODES), rng.u32(..20));
            program += &format!("edge({from}, {to}, {cost}).\n");
            keep(&mut best, (from, to), cost);
        }
        for code in 0..NODES.pow(3) {
            let (via, from, to) = (code / NODES / NODES, code / NODES % NODES, code % NODES);
            if let (Some(&first), Some(&second)) = (best.get(&(from, via)), best.get(&(via, to))) {
                keep(&mut best, (from, to), first + second);
            }
        }
        let expected =
            || best.iter().map(|((x, y), c)| format!("X = {x}, Y = {y}, C = {c}")).collect();
        for query in ["d(X, Y, C)", "between(0, 9, X), d(X, Y, C)"] {
            assert_answers(&mut engine(&program), query, expected(), &program);
        }
    });
}

#[test]
fn random_petri_nets_have_their_reachable_markings() {
    for_seeds(60, |Generator { rng, .. }| {
        let mut tokens = |count| -> Vec<_> { (0..count).map(|_| rng.char('a'..='d')).collect() };
        let start = tokens(4);
        let transitions: Vec<_> = [1, 1, 2, 2, 2].map(|size| (tokens(size), tokens(size))).into();
        let text =
            |marking: &[char]| marking.iter().map(char::to_string).collect::<Vec<_>>().join(",");
        let mut program = format!(":- table reach/1.\nreach(bag{{{}}}).\n", text(&start));
        for (taken, given) in &transitions {
            program +=
                &format!("reach(bag{{{}|M}}) :- reach(bag{{{}|M}}).\n", text(given), text(taken));
        }
        let (mut reached, mut waiting) = (BTreeSet::new(), vec![start]);
        while let Some(mut marking) = waiting.pop() {
            marking.sort_unstable();
            if reached.insert(marking.clone()) {
                waiting.extend(transitions.iter().filter_map(|(taken, given)| {
                    let mut next = marking.clone();
                    for token in taken {
                        next.remove(next.iter().position(|it| it == token)?);
                    }
                    Some([next, given.clone()].concat())
                }));
            }
        }
        let expected = |least: &str| {
            let covering = reached.iter().map(|it| text(it)).filter(|it| it.contains(least));
            covering.map(|marking| format!("M = bag{{{marking}}}")).collect()
        };
        for (query, least) in [
            ("reach(M)", ""),
            ("M = bag{b,b|_}, reach(M)", "b,b"),
            ("M = bag{a,a,b,c}, reach(M)", "a,a,b,c"),
        ] {
            assert_answers(&mut engine(&program), query, expected(least), &program);
        }
    });
}

/// `n/1` counts to 9 through `m/1`, and on the way calls whatever `trouble/1` holds.
const TROUBLED: &str = "
    :- table n/1, m/1, outer/1.  :- dynamic trouble/1.
    n(0).
    n(N) :- m(M), M < 9, N is M + 1, forall(( N = 5, trouble(Goal) ), Goal).
    m(N) :- n(N).
    outer(N) :- outer(M), M == start, catch(n(N), oops, N = caught).
    outer(start).";

fn assert_whole(engine: &mut Engine) {
    assert!(succeeds(engine, "retractall(trouble(_))"));
    for query in ["m(N)", "n(N)"] {
        assert_answers(engine, query, (0..10).map(|it| format!("N = {it}")).collect(), TROUBLED);
    }
}

#[test]
fn an_exception_leaves_no_half_made_table() {
    let engine = &mut engine(TROUBLED);
    assert!(succeeds(engine, "assertz(trouble(throw(oops)))"));
    assert_eq!(answers(engine, "catch(n(_), B, true)", 9), ["B = oops"]);
    assert!(matches!(engine.run("m(_)"), Err(Error::Uncaught(_))));
    assert_eq!(answers(engine, "outer(N)", 9), ["N = start", "N = caught"]);
    assert_whole(engine);
}

#[test]
fn a_limit_or_a_cancellation_leaves_no_half_made_table() {
    let endless = || engine(&format!("{TROUBLED} trouble((repeat, fail))."));
    for query in [
        "catch(call_with_time_limit(0.05, n(_)), time_limit_exceeded, true)",
        "call_with_inference_limit(n(_), 5000, inference_limit_exceeded)",
    ] {
        let engine = &mut endless();
        assert!(succeeds(engine, query));
        assert_whole(engine);
    }
    let engine = &mut endless();
    let (canceller, mut found) = (engine.canceller(), engine.query("n(_)").unwrap());
    thread::spawn(move || {
        thread::sleep(Duration::from_millis(100));
        canceller.cancel();
    });
    assert!(matches!(found.next(), Some(Err(Error::Cancelled))));
    drop(found);
    assert_whole(engine);
}

#[test]
fn loading_leaves_no_stale_table_or_declaration() {
    let engine = &mut engine(":- table p/1. p(X) :- q(X). p(X) :- q(X).");
    for fact in ["1", "2"] {
        engine.load_text("facts", &format!("q({fact}).")).unwrap();
        assert_eq!(answers(engine, "p(X)", 9), [format!("X = {fact}")]);
    }
    engine.load_text("program", "p(X) :- q(X). p(X) :- q(X).").unwrap();
    assert_eq!(answers(engine, "p(X)", 9), ["X = 2", "X = 2"]);
    engine.load_text("program", ":- table p(max). p(X) :- q(X). :- p(2). p(3).").unwrap();
    assert_eq!(answers(engine, "p(X)", 9), ["X = 3"]);
}

#[test]
fn tables_count_as_memory_and_give_it_back() {
    let program = ":- table answers/1, calls/1, terms/1, one/1.
        answers(0). answers(N) :- answers(M), N is M + 1.
        calls(N) :- M is N + 1, calls(M).
        terms(L) :- between(1, inf, N), M is N + 99, numlist(N, M, L).
        one(_).";
    for goal in ["answers(_)", "calls(0)", "terms(_)", "(between(1, inf, _N), one(_N), fail)"] {
        let engine = &mut engine(program);
        engine.set_memory_limit(8 << 20);
        let query = format!("catch({goal}, error(Formal, _), true)");
        assert_eq!(answers(engine, &query, 1), ["Formal = resource_error(memory)"], "{goal}");
        assert!(succeeds(engine, "forall(between(1, 50000, N), one(f(N)))"), "{goal}");
    }
    let engine = &mut engine(program);
    engine.set_memory_limit(8 << 20);
    assert!(succeeds(
        engine,
        "forall(between(1, 50, K), (forall(between(1, 10000, N), one(K-N)), abolish_all_tables))"
    ));
}
