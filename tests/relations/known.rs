//! Each constraint on relations, with ground operands.

use crate::ground::counting::{closed, number};
use crate::ground::formula::Formula;
use crate::ground::random::{Generator, for_seeds};
use crate::ground::relations::{SIGNATURES, pair, result};
use crate::ground::{Kind, Literal, Term, Valuation};
use crate::judge::{Judge, value};
use crate::values::{Values, atom, normal};

/// The same value, with its elements out of order and one of them twice.
fn scrambled(random: &mut Generator, term: &Term) -> Term {
    let Term::Aggregate(Kind::Set, elements, tail) = term else { return term.clone() };
    let mut elements = [&elements[..], &[random.pick(elements)]].concat();
    random.rng.shuffle(&mut elements);
    Term::Aggregate(Kind::Set, elements, tail.clone())
}

/// With one element fewer or one more, or with another kernel.
fn near(random: &mut Generator, term: &Term) -> Term {
    let (mut elements, mut kernel): (Vec<_>, _) =
        (term.contents().0.into_iter().cloned().collect(), Kind::Set.empty());
    match random.rng.u8(..6) {
        0..3 if !elements.is_empty() => drop(elements.remove(random.rng.usize(..elements.len()))),
        3 => kernel = atom("k"),
        _ => elements.push(random.pick(&[atom("z"), pair(atom("a"), atom("z"))])),
    }
    normal(&Term::aggregate(Kind::Set, elements, kernel))
}

fn check_verdicts(judge: &mut Judge, name: &str, args: &[Term]) {
    for name in [name.into(), format!("n{name}")] {
        let literal = Formula::Literal(Literal::new(&name, args));
        for formula in [literal.clone(), literal.negated()] {
            let expected = formula.holds(&Valuation::new());
            judge.expect(&formula.to_string(), expected);
            judge.expect(&formula.enclosed().to_string(), expected);
        }
    }
}

fn check(judge: &mut Judge, random: &mut Generator, name: &str, values: &[Term]) {
    let mut args: Vec<_> = values.iter().map(|it| scrambled(random, it)).collect();
    check_verdicts(judge, name, &args);
    let last = args.len() - 1;
    if last == 0 {
        return;
    }
    let expected = result(name, &values[..last]);
    for output in expected.iter().flat_map(|it| [scrambled(random, it), near(random, it)]) {
        args[last] = output;
        check_verdicts(judge, name, &args);
    }
    args[last] = Term::Var("Result".into());
    let query = Literal::new(name, args).to_string();
    let answers = judge.answers(&query, 2).unwrap_or_else(|| panic!("{query} is undecided"));
    let found: Vec<_> = answers.iter().map(|it| value(it, "Result")).collect();
    assert_eq!(found, Vec::from_iter(expected.map(Some)), "{query}");
    assert!(answers.iter().all(|it| it.constraints().is_empty()), "{query} leaves constraints");
}

#[test]
fn small_operands_of_any_sort_give_the_evaluators_verdict_and_result() {
    let mut judge = Judge::new();
    for_seeds(60, |random| {
        let is_nested = random.chance(50);
        let values = Values::new(random, is_nested, 10);
        for (name, sorts) in SIGNATURES {
            let args: Vec<_> = sorts.chars().map(|sort| values.draw(random, sort)).collect();
            check(&mut judge, random, name, &args);
        }
    });
}

/// Of 30 to 100 pairs: dense, or else a function but for at most one element.
fn long_relation(random: &mut Generator, is_dense: bool) -> Term {
    let mut codes: Vec<_> = (0..144).collect();
    random.rng.shuffle(&mut codes);
    codes.truncate(random.rng.usize(30..100));
    let parts = |&code: &i64| {
        if is_dense { (code / 12, code % 12) } else { (code, random.rng.i64(0..144)) }
    };
    let mut pairs: Vec<_> =
        codes.iter().map(parts).map(|(x, y)| pair(number(x), number(y))).collect();
    let stray = random.pick(&[atom("a"), number(0), pair(number(codes[0]), atom("a"))]);
    pairs.extend(random.chance(20).then_some(stray));
    closed(Kind::Set, pairs)
}

#[test]
fn long_relations_give_the_evaluators_verdict_and_result() {
    let mut judge = Judge::new();
    for_seeds(6, |random| {
        for (name, sorts) in SIGNATURES {
            let is_dense = random.chance(40);
            let (span, most) = if is_dense || name == "cp" { (12, 12) } else { (144, 100) };
            let element = |random: &mut Generator| number(random.rng.i64(0..span));
            let operand = |sort| match sort {
                'r' => long_relation(random, is_dense),
                's' => closed(Kind::Set, (0..random.rng.usize(1..most)).map(|_| element(random))),
                _ => element(random),
            };
            let args: Vec<_> = sorts.chars().map(operand).collect();
            check(&mut judge, random, name, &args);
        }
    });
}
