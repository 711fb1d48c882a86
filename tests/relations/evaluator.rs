//! The evaluator itself, on cases worked out from the definitions.

use crate::ground::formula::{Clause, Formula, Predicate, Range};
use crate::ground::{Literal, Term, Valuation, parse};
use crate::values::normal;
use std::rc::Rc;

/// Here a pair is written `-(X, Y)`, which the reader of answers takes.
fn literal(text: &str) -> Literal {
    parse::literals(text).remove(0)
}

fn term(text: &str) -> Term {
    literal(&format!("f({text})")).args.remove(0)
}

fn atomic(text: &str) -> Formula {
    Formula::Literal(literal(text))
}

fn range(membership: &str, body: Formula) -> Box<Range> {
    let [pattern, aggregate] = literal(membership).args.try_into().expect("two sides");
    Box::new(Range { pattern, aggregate, body })
}

fn positive(variable: &str) -> Formula {
    Formula::Literal(Literal::new("#>", [term(variable), term("0")]))
}

/// Whether it holds, and whether its negation does.
fn verdicts(formula: Formula) -> (bool, bool) {
    (formula.holds(&Valuation::new()), formula.negated().holds(&Valuation::new()))
}

const TRUE: (bool, bool) = (true, false);
const FALSE: (bool, bool) = (false, true);

#[test]
fn functions_of_relations_have_their_textbook_results() {
    let known = [("R", "{-(a,1), -(a,2), -(b,2)}"), ("F", "{-(2,x), -(a,y)}")];
    let valuation: Valuation = known.map(|(name, text)| (name.into(), normal(&term(text)))).into();
    for text in [
        "dom(R, {a,b})",
        "ran(R, {1,2})",
        "inv(F, {-(x,2), -(y,a)})",
        "id({a,b}, {-(a,a), -(b,b)})",
        "cp({a}, {1,2}, {-(a,1), -(a,2)})",
        "comp(R, F, {-(a,x), -(b,x)})",
        "dres({b,c}, R, {-(b,2)})",
        "dares({b,c}, R, {-(a,1), -(a,2)})",
        "rres(R, {1}, {-(a,1)})",
        "rares(R, {1}, {-(a,2), -(b,2)})",
        "rimg(R, {b,c}, {2})",
        "oplus(R, F, {-(a,y), -(b,2), -(2,x)})",
        "apply(F, a, y)",
        "apply_to(R, b, 2)",
    ] {
        let call = literal(text);
        assert_eq!(call.result(&valuation), call.args.last().map(normal), "{text}");
        assert!(
            call.holds(&valuation) && !literal(&format!("n{text}")).holds(&valuation),
            "{text}"
        );
    }
    for text in ["pfun(R)", "apply(R, b, 2)", "apply_to(R, a, 1)", "rel({a|R})", "dom({a}, {})"] {
        assert!(!literal(text).holds(&valuation), "{text}");
        assert!(literal(&format!("n{text}")).holds(&valuation), "{text}");
    }
}

#[test]
fn an_operand_that_is_no_set_makes_both_signs_false() {
    for text in ["dom(a, {})", "dom({}, [])", "rel({-(a,b)|k})", "cp({}, bag{}, {})"] {
        assert_eq!(verdicts(atomic(text)), FALSE, "{text}");
        assert_eq!(verdicts(atomic(&format!("n{text}"))), FALSE, "{text}");
    }
}

#[test]
fn quantifiers_differ_on_elements_that_do_not_match() {
    for (membership, every, some) in [
        ("X in a", TRUE, FALSE),
        ("X in bag{1,1,2}", TRUE, TRUE),
        ("X in [1,a]", FALSE, TRUE),
        ("X in {-(3,1)}", FALSE, FALSE),
        ("-(X,X) in clist[-(1,1), -(1,2)]", FALSE, TRUE),
        ("-(a,X) in {-(a,1), f(a,1)}", FALSE, TRUE),
        ("{X,Y} in {{0,1}, {2}}", TRUE, TRUE),
        ("{X,Y} in {{1,2,3}, [1,2]}", FALSE, FALSE),
    ] {
        let range = range(membership, positive("X"));
        assert_eq!(verdicts(Formula::Every(range.clone())), every, "{membership}");
        assert_eq!(verdicts(Formula::Exists(range)), some, "{membership}");
    }
}

#[test]
fn a_comprehension_collects_every_way_to_match() {
    let range = range("{X,Y} in [{1,2}, {0,3}, a]", positive("X"));
    assert_eq!(range.collected(&term("Y"), &Valuation::new()), normal(&term("{0,1,2}")));
}

#[test]
fn a_let_whose_definitions_fail_is_neither_true_nor_false() {
    for (relation, expected) in [("{-(a,b)}", TRUE), ("{}", FALSE), ("{a}", (false, false))] {
        let definitions = vec![literal(&format!("dom({relation}, D)"))];
        let formula = Formula::Let(vec![term("D")], definitions, Box::new(atomic("a in D")));
        assert_eq!(verdicts(formula), expected, "{relation}");
    }
}

#[test]
fn a_call_is_false_where_the_definitions_of_its_clauses_fail() {
    let clause = |head, definitions| Clause {
        head: vec![term(head)],
        definitions: parse::literals(definitions),
        body: positive("X"),
    };
    let clauses = vec![clause("R", "ran(R, A), X in A"), clause("f(P)", "-(X,a) = P")];
    let predicate = Rc::new(Predicate { name: "p".into(), clauses });
    for (argument, expected) in
        [("{-(a,0), -(a,1)}", TRUE), ("{-(1,0)}", FALSE), ("{1}", FALSE), ("f(-(1,a))", TRUE)]
    {
        let call = Formula::Call(predicate.clone(), vec![term(argument)]);
        assert_eq!(verdicts(call), expected, "{argument}");
    }
}
