//! Random constraints of the set algebra, against the ground evaluator.

pub mod ground;
pub mod support;

use ground::algebra::set_of;
use ground::random::{Generator, VARIABLES, for_seeds};
use ground::{Literal, Term, Valuation, all_hold, bindings, joined, parse};
use std::collections::BTreeSet;
use support::{answers, succeeds};
use tetralog::Engine;

/// Enough for all but a few constraints, which the tests that need every answer pass over.
const MANY: usize = 300;

fn everything() -> String {
    format!("[{}]", joined(VARIABLES))
}

#[test]
fn the_verdict_is_the_evaluators_whenever_the_values_are_bound() {
    let mut engine = Engine::new();
    for_seeds(1500, |random| {
        let valuation = random.set_valuation(false);
        let literals = random.set_constraint(4, 80, &valuation);
        let mut goals: Vec<_> = literals.iter().map(Literal::to_string).collect();
        let (constraint, values) = (joined(&goals), bindings(&valuation));
        goals.extend(valuation.iter().map(|(name, value)| format!("{name} = {value}")));
        random.rng.shuffle(&mut goals);
        for query in
            [format!("{values}, {constraint}"), format!("{constraint}, {values}"), joined(goals)]
        {
            assert_eq!(succeeds(&mut engine, &query), all_hold(&literals, &valuation), "{query}");
        }
    });
}

#[test]
fn no_constraint_with_a_model_fails() {
    let mut engine = Engine::new();
    for_seeds(1500, |random| {
        let valuation = random.set_valuation(false);
        let query = joined(random.set_constraint(12, 100, &valuation));
        assert!(succeeds(&mut engine, &query), "{query} holds of {}", bindings(&valuation));
    });
}

#[test]
fn every_answer_has_a_witness_that_the_evaluator_accepts() {
    let mut engine = Engine::new();
    for_seeds(2500, |random| {
        let valuation = random.set_valuation(false);
        let literals = random.set_constraint(8, 60, &valuation);
        let query =
            format!("{}, (witness({}) -> true ; throw(none))", joined(&literals), everything());
        for answer in answers(&mut engine, &query, 5) {
            assert!(all_hold(&literals, &parse::valuation(&answer)), "{query} gave {answer}");
        }
    });
}

#[test]
fn neither_order_nor_copying_nor_satisfy_nor_solved_forms_change_the_verdict() {
    let mut engine = Engine::new();
    for_seeds(1000, |random| {
        let valuation = random.set_valuation(false);
        let mut literals = random.set_constraint(7, 60, &valuation);
        let first = joined(&literals);
        let verdict = succeeds(&mut engine, &first);
        random.rng.shuffle(&mut literals);
        let (front, back) = literals.split_at(random.rng.usize(..literals.len()));
        let (front, back) =
            (joined(front.iter().map(|l| l.to_string()).chain(["true".into()])), joined(back));
        let all = everything();
        for query in [
            format!("{front}, {back}"),
            format!("findall({all}, ({front}), _Copies), member({all}, _Copies), {back}"),
            format!("{front}, satisfy(({back}))"),
            format!("maplist(call, [{front}, {back}])"),
            format!("{front}, solved_form, {back}"),
        ] {
            assert_eq!(succeeds(&mut engine, &query), verdict, "{query} against {first}");
        }
    });
}

#[test]
fn the_answers_pasted_back_mean_what_the_query_does() {
    let mut engine = Engine::new();
    for_seeds(1000, |random| {
        let valuation = random.set_valuation(false);
        let literals = random.set_constraint(4, 80, &valuation);
        // The query's own tail sorts are not repeated in its answers.
        let is_well_sorted = |term: &Term| term.value(&valuation).is_some();
        let found = answers(&mut engine, &joined(&literals), MANY);
        if found.len() < MANY && literals.iter().flat_map(|l| &l.args).all(is_well_sorted) {
            let accepts =
                |answer| succeeds(&mut engine, &format!("{answer}, {}", bindings(&valuation)));
            assert_eq!(
                found.iter().any(accepts),
                all_hold(&literals, &valuation),
                "{} gave {found:?}, for {}",
                joined(&literals),
                bindings(&valuation)
            );
        }
    });
}

#[test]
fn constraints_on_variables_out_of_reach_are_neither_collected_nor_left_out_of_answers() {
    let mut engine = Engine::new();
    for_seeds(600, |random| {
        let valuation = random.set_valuation(true);
        let store = joined(random.set_constraint(6, 80, &valuation));
        let later = format!("Y = {}, Z = {}", valuation["Y"], valuation["Z"]);
        let verdict = succeeds(&mut engine, &format!("{later}, {store}"));
        let query = format!(
            "retractall(store(_, _)), assertz((store(Y, Z) :- {store})), \
             store(P, Q), garbage_collect, {}",
            later.replace("Y =", "P =").replace("Z =", "Q =")
        );
        assert_eq!(succeeds(&mut engine, &query), verdict, "{query}");
        let found = answers(&mut engine, "store(Y, Z)", MANY);
        if found.len() < MANY {
            let accepts = |answer| succeeds(&mut engine, &format!("{later}, {answer}"));
            assert_eq!(found.iter().any(accepts), verdict, "{store} gave {found:?}, for {later}");
        }
    });
}

#[test]
fn sets_within_a_ground_one_are_listed_once_each() {
    let mut engine = Engine::new();
    let [a, b] = ["a", "b"].map(|name| Term::Atom(name.into()));
    let subsets = [vec![], vec![a.clone()], vec![b.clone()], vec![a, b]].map(set_of);
    let valuations: Vec<Valuation> = (0..256)
        .map(|code| {
            let value = |position: usize| subsets[code >> (2 * position) & 3].clone();
            VARIABLES.iter().enumerate().map(|(at, &name)| (name.into(), value(at))).collect()
        })
        .collect();
    for_seeds(200, |random| {
        let mut literals = Vec::new();
        for name in VARIABLES {
            literals.push(Literal::new("subset", [Term::Var(name.into()), subsets[3].clone()]));
        }
        for _ in 0..random.rng.usize(1..4) {
            let (name, arity) = random.pick(&[
                ("un", 3),
                ("inters", 3),
                ("diff", 3),
                ("subset", 2),
                ("ssubset", 2),
                ("disj", 2),
                ("nun", 3),
                ("ninters", 3),
                ("ndiff", 3),
                ("nsubset", 2),
                ("ndisj", 2),
            ]);
            let operand =
                |_| if random.chance(75) { random.variable() } else { random.pick(&subsets) };
            literals.push(Literal::new(name, (0..arity).map(operand).collect::<Vec<_>>()));
        }
        if random.chance(40) {
            literals.push(Literal::new("size", [random.variable(), random.size()]));
        }
        random.rng.shuffle(&mut literals);
        let query = joined(&literals);
        let found = answers(&mut engine, &query, MANY);
        let mut found: Vec<_> = found.iter().map(|answer| parse::valuation(answer)).collect();
        let mut expected = valuations.clone();
        expected.retain(|valuation| all_hold(&literals, valuation));
        found.sort();
        expected.sort();
        assert!(found == expected, "{query}: {} answers for {}", found.len(), expected.len());
    });
}

/// A constraint over the variables and these elements, with no nesting.
fn flat_literal(random: &mut Generator, elements: &[Term]) -> Literal {
    let mut operand = || match random.rng.u8(..10) {
        0 => set_of([random.pick(elements), random.pick(elements)]),
        1 => Term::aggregate(ground::Kind::Set, vec![random.pick(elements)], random.variable()),
        _ => random.variable(),
    };
    let [a, b, c] = [(); 3].map(|()| operand());
    let sign = random.pick(&["", "", "", "n"]);
    match random.rng.u8(..10) {
        0..3 => {
            Literal::new(&format!("{sign}{}", random.pick(&["un", "inters", "diff"])), [a, b, c])
        }
        3..5 => Literal::new(&format!("{sign}{}", random.pick(&["subset", "disj"])), [a, b]),
        5 => Literal::new("neq", [a, b]),
        _ => Literal::new(random.pick(&["in", "nin"]), [random.pick(elements), a]),
    }
}

#[test]
fn sets_that_one_bounded_set_decides_are_listed_with_it_in_a_run_and_under_satisfy() {
    let mut engine = Engine::new();
    let elements = ["a", "b", "c"].map(|name| Term::Atom(name.into()));
    let [w, x, y, z] = VARIABLES.map(|name| Term::Var(name.into()));
    let subset = |code: usize| {
        set_of((0..3).filter(|at| code >> at & 1 != 0).map(|at| elements[at].clone()))
    };
    let valuations: Vec<Valuation> = (0..4096)
        .map(|code| {
            VARIABLES
                .iter()
                .zip(0..)
                .map(|(&name, at)| (name.into(), subset(code >> (3 * at))))
                .collect()
        })
        .collect();
    for_seeds(120, |random| {
        let mut literals = vec![Literal::new("un", [w.clone(), x.clone(), subset(7)])];
        literals.extend(random.chance(80).then(|| Literal::new("disj", [w.clone(), x.clone()])));
        for (result, operand) in [(&y, &x), (&z, &y)] {
            let other = if random.chance(50) { w.clone() } else { subset(random.rng.usize(..8)) };
            let name = random.pick(&["un", "inters", "diff"]);
            literals.push(Literal::new(name, [operand.clone(), other, result.clone()]));
        }
        literals.extend((0..random.rng.usize(..3)).map(|_| flat_literal(random, &elements)));
        for _ in 0..random.pick(&[0, 0, 1, 1, 2]) {
            literals.push(Literal::new("size", [random.variable(), random.size()]));
        }
        let expected: BTreeSet<_> =
            valuations.iter().filter(|it| all_hold(&literals, it)).cloned().collect();
        let run = joined(&literals);
        random.rng.shuffle(&mut literals);
        for query in [run, format!("satisfy(maplist(call, [{}]))", joined(&literals))] {
            let found = answers(&mut engine, &query, usize::MAX);
            let found: BTreeSet<_> = found.iter().map(|answer| parse::valuation(answer)).collect();
            assert_eq!(found, expected, "{query}");
        }
    });
}

/// Each step is decided from the one before, with dead ends and collections in between. A success
/// needs a witness, and a failure must come again when the constraints are posted backwards.
#[test]
fn a_verdict_does_not_depend_on_the_decisions_before_it() {
    let mut engine = Engine::new();
    let flat = ["a", "b", "c"].map(|name| Term::Atom(name.into()));
    for_seeds(500, |random| {
        let valuation = random.set_valuation(true);
        let is_flat = random.chance(70);
        let literal = |random: &mut Generator| match is_flat {
            true => flat_literal(random, &flat),
            false => random.set_literal(&valuation),
        };
        let (mut steps, mut literals) = (Vec::new(), Vec::new());
        while literals.len() < if is_flat { 20 } else { 7 } {
            let next = literal(random);
            if next.holds(&valuation) {
                steps.push(format!("{next}, true"));
                literals.push(next);
            } else {
                steps.push(format!("\\+ ({next}, !, fail)"));
            }
            steps.extend(random.chance(3).then(|| "garbage_collect".to_owned()));
        }
        let steps = joined(steps);
        assert!(succeeds(&mut engine, &steps), "{steps} holds of {}", bindings(&valuation));

        literals.push(literal(random));
        let query = format!(
            "{steps}, {}, (witness({}) -> true ; throw(none))",
            literals[literals.len() - 1],
            everything()
        );
        match answers(&mut engine, &query, 1).pop() {
            Some(answer) => assert!(all_hold(&literals, &parse::valuation(&answer)), "{query}"),
            None => assert!(!succeeds(&mut engine, &joined(literals.iter().rev())), "{query}"),
        }
    });
}

#[test]
fn size_counts_the_distinct_elements() {
    let mut engine = Engine::new();
    for_seeds(500, |random| {
        let valuation = random.set_valuation(true);
        let tail = if random.chance(50) { random.variable() } else { set_of([]) };
        let elements = (0..random.rng.usize(..4)).map(|_| random.term(0, 70)).collect();
        let set = Term::aggregate(ground::Kind::Set, elements, tail);
        let actual = set.value(&valuation).expect("a set").contents().0.len();
        let size = if random.chance(60) { actual } else { random.rng.usize(..4) };
        let before = joined(random.set_constraint(2, 100, &valuation));
        let query = format!("{before}, size({set}, {size}), {}", bindings(&valuation));
        assert_eq!(succeeds(&mut engine, &query), size == actual, "{query}");
    });
}

#[test]
fn a_decision_too_large_for_the_memory_limit_is_a_resource_error() {
    let mut engine = Engine::new();
    engine.set_memory_limit(32 << 20);
    let query = "length(_L, 3000), set_from_list(_L, _S), diff(_S, _A, _B), \
                 catch((subset(_B, _C), disj(_B, _C), diff(_A, {a}, _B)), error(E, _), true)";
    assert_eq!(answers(&mut engine, query, 1), ["E = resource_error(memory)"]);
}

enum Formula {
    Literal(Literal),
    Not(Box<Formula>),
    Both(Box<[Formula; 2]>),
    Either(Box<[Formula; 2]>),
}

impl Formula {
    /// Every operand is a set whenever every variable is.
    fn random(random: &mut Generator, depth: usize, valuation: &Valuation) -> Formula {
        let choice = if depth == 0 { 0 } else { random.rng.u8(..6) };
        let mut part = || Formula::random(random, depth - 1, valuation);
        match choice {
            1 => Formula::Not(Box::new(part())),
            2 | 3 => Formula::Both(Box::new([part(), part()])),
            4 | 5 => Formula::Either(Box::new([part(), part()])),
            _ => loop {
                let literal = random.set_literal(valuation);
                let text = literal.to_string();
                if !["size", "kernel", "bag{", "clist[", "|k", "|f"]
                    .iter()
                    .any(|odd| text.contains(odd))
                {
                    return Formula::Literal(literal);
                }
            },
        }
    }

    fn holds(&self, valuation: &Valuation) -> bool {
        match self {
            Formula::Literal(literal) => literal.holds(valuation),
            Formula::Not(inner) => !inner.holds(valuation),
            Formula::Both(parts) => parts.iter().all(|part| part.holds(valuation)),
            Formula::Either(parts) => parts.iter().any(|part| part.holds(valuation)),
        }
    }

    fn text(&self) -> String {
        match self {
            Formula::Literal(literal) => literal.to_string(),
            Formula::Not(inner) => format!("neg({})", inner.text()),
            Formula::Both(parts) => format!("({}, {})", parts[0].text(), parts[1].text()),
            Formula::Either(parts) => format!("({} ; {})", parts[0].text(), parts[1].text()),
        }
    }
}

#[test]
fn neg_and_entailed_agree_with_the_evaluator() {
    let mut engine = Engine::new();
    let sets = joined(VARIABLES.map(|name| format!("set({name})")));
    for_seeds(700, |random| {
        let valuation = random.set_valuation(true);
        let formula = Formula::random(random, 2, &valuation);
        let (text, values, holds) =
            (formula.text(), bindings(&valuation), formula.holds(&valuation));
        let query = format!("{values}, neg({text})");
        assert_eq!(answers(&mut engine, &query, 2).len(), usize::from(!holds), "{query}");
        let query = format!("neg({text}), {values}");
        assert_eq!(succeeds(&mut engine, &query), !holds, "{query}");

        let store = random.set_constraint(4, 100, &valuation);
        let before = format!("{sets}, {}", joined(&store));
        let query = format!("{before}, \\+ entailed({text})");
        let is_refuted = succeeds(&mut engine, &query);
        assert!(holds || is_refuted, "{query} has the model {values}");
        let query = format!("{before}, neg({text}), witness({})", everything());
        let counterexample = answers(&mut engine, &query, 1).pop();
        assert_eq!(counterexample.is_some(), is_refuted, "{query}");
        if let Some(values) = counterexample.as_deref().map(parse::valuation) {
            assert!(all_hold(&store, &values) && !formula.holds(&values), "{query}");
        }
    });
}
