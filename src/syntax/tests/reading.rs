//! Texts, and the terms that they stand for in functional notation.

use super::*;
use crate::term::Number;

#[test]
fn numbers() {
    let table = r#"
        f(0'a, 0''', 0' , 0'\n, 0'\x41\, 0'", 0'é, 0'%) ==> f(97,39,32,10,65,34,233,37)
        f(0xfF, 0o17, 0b101, 16'ff, 36'Z, 007) ==> f(255,15,5,255,35,7)
        f(1_000_000, 1e10, 1.5E-3, 2.0e+2) ==> f(1000000,10000000000.0,0.0015,200.0)
        100_000_000_000_000_000_000 ==> 100000000000000000000
        f(-9223372036854775808, -0.0, -0'a) ==> f(-9223372036854775808,-0.0,-97)
        f(-1, - 1, -(1), - (1), +1, '-'1) ==> f(-1,-1,-(1),-(1),+(1),-1)
        f(a-1, a - -1, a -1, -1^2, - 1^2) ==> f(-(a,1),-(a,-1),-(a,1),^(-1,2),^(-1,2))
        0xor 1 ==> xor(0,1)
        16'mod'2 ==> mod(16,2)
    "#;
    Bench::new().check(&canonical(), table);
}

#[test]
fn atoms_and_text() {
    let table = r#"
        f('it''s', '\101\\x42\', '\e\s\u00e9\U0001F600') ==> f('it\'s','AB','\33\ é😀')
        f("a""b'", `ab`, "\033[0m") ==> f("a\"b'",'.'(97,'.'(98,[])),"\33\[0m")
        f([ ], { }, '[]', [](a), {}(a), !, ;) ==> f([],{},[],[](a),'{}'(a),!,;)
        f(/* a */ b /**/, //*, */) % c ==> f(b,//*,*/)
        f(éa, Éa, naïve, 日本, →) ==> f(éa,Éa,naïve,日本,→)
        a≠b, X∈∅, X∉Y ==> ','(neq(a,b),','(in(X,{}),nin(X,Y)))
    "#;
    let mut bench = Bench::new();
    bench.check(&canonical(), table);
    for (text, expected) in [
        ("'a\\\nb\\\r\nc\\c  \n d'", "abcd"),
        ("\"two\r\nlines\"", "\"two\\nlines\""),
        ("#!/usr/bin/env tetralog\ra\u{a0}+ % note\rb.\u{a0}", "a+b"),
    ] {
        assert_eq!(bench.echo(text, &quoted()), expected);
    }
}

#[test]
fn double_quotes_follow_the_flag() {
    use DoubleQuotes::{Atom, Chars, Codes, String};
    let mut bench = Bench::new();
    for (flag, expected) in
        [(Codes, "[97,233]"), (Chars, "[a,é]"), (Atom, "aé"), (String, "\"aé\"")]
    {
        bench.syntax.double_quotes = flag;
        assert_eq!(bench.echo("\"aé\"", &quoted()), expected);
    }
}

#[test]
fn operators() {
    let table = r"
        a :- b, c ; d -> e ==> :-(a,;(','(b,c),->(d,e)))
        1-2-3*4^5^6 ==> -(-(1,2),*(3,^(4,^(5,6))))
        a->(b,c;d) ==> ->(a,;(','(b,c),d))
        X is(1) ==> is(X,1)
        f(\+ (a,b), \+(a,b), - -(a,b)) ==> f(\+(','(a,b)),\+(a,b),-(-(a,b)))
        f(a:-b, c|d) ==> f(:-(a,b),'|'(c,d))
        f(-, - - a, - = a, a = -, \+ =, - (-)) ==> f(-,-(-(a)),=(-,a),=(a,-),\+(=),-(-))
        :- dynamic mod/2, table/1 ==> :-(dynamic(','(/(mod,2),/(table,1))))
        X = \+a, Y is 2** -Z*3 ==> ','(=(X,\+(a)),is(Y,*(**(2,-(Z)),3)))
        m:p/1 ==> :(m,/(p,1))
        fy 1 yfx 2 ==> fy(yfx(1,2))
        fy 1 yf ==> fy(yf(1))
        fx 1 yf yf ==> yf(yf(fx(1)))
        1 xfy 2 yfx 3 ==> xfy(1,yfx(2,3))
    ";
    Bench::new().with_every_type().check(&canonical(), table);
}

#[test]
fn operators_of_last_resort() {
    let table = "
        p(X), X > 0 => q, r ==> =>((p(X),X>0),(q,r))
        p =>(q ; r) ==> =>(p,(q;r))
        :- table p/1 as subsumptive, b//2 ==> :-table as(p/1,subsumptive),b//2
        p :- tnot q(X), X #= 1 ==> p:-tnot(q(X)),#=(X,1)
        f(tnot - 1, - as, [=>], as = tnot) ==> f(tnot-1,-as,[=>],as=tnot)
        tnot - 1 #= X ==> #=(tnot-1,X)
    ";
    Bench::new().check(&quoted(), table);
    let mut bench = Bench::new();
    bench.define(200, "xfy", "=>");
    bench.check(&quoted(), "a => b => c as d ==> as(a=>b=>c,d)");
}

#[test]
fn aggregates() {
    let table = "
        f({b,a,b}, set{a}, bag{b,a,b}, clist[a,a,b,a]) ==> f({a,b},{a},bag{a,b,b},clist[a,b,a])
        f(set{}, bag{ }, clist[], 'bag{}', set, clist) ==> f({},bag{},clist[],'bag{}',set,clist)
        f({a|{b|T}}, {a|red}, {a|[]}, [a|{b}]) ==> f({a,b|T},{a|red},{a|[]},[a|{b}])
        '{|}'(a, 'bag{|}') ==> {a|'bag{|}'}
    ";
    Bench::new().check(&quoted(), table);
    Bench::curly().check(&canonical(), "f({b,a}, set{b,a}) ==> f({}(','(b,a)),set{a,b})");
}

#[test]
fn braces_are_goals_in_grammar_bodies() {
    let table = r"
        a --> {c,b;a} ==> a-->'{}'((c,b;a))
        a({y,x}) --> b({y,x}), \+ ({c} | {d}) ==> a({x,y})-->b({x,y}),\+ ('{}'(c)|'{}'(d))
        f((a -->({X = {c,b}} *-> set{d}))) ==> f((a-->'{}'(X={b,c})*->set{d}))
        phrase({b}, {b}), {b} ==> phrase('{}'(b),{b}),{b}
        a -->(b,{c}) ==> a-->b,'{}'(c)
        =(a --> b, (c,{d})) ==> (a-->b)=(c,{d})
        a --> {b|T} ==> a-->set{b|T}
    ";
    Bench::new().check(&quoted(), table);
}

#[test]
fn variables_are_listed_in_order_with_their_counts() {
    let mut bench = Bench::new();
    let read = bench.read("  f(Z, [_, A], _B, Z). ").unwrap();
    let counts: Vec<_> =
        read.variables.iter().map(|var| (bench.heap.text(var.name), var.occurrences)).collect();
    assert_eq!(counts, [("Z", 2), ("A", 1), ("_B", 1)]);
    assert!(bench.heap.variables(read.term).is_sorted());
    assert_eq!(read.span, 2..22);
}

#[test]
fn clauses_end_at_a_full_stop_outside_quotes_and_comments() {
    assert_eq!(clause_end("a('. ', 0'. , 1.5) =.. /* . */ b.% c."), Some(33));
    assert_eq!(clause_end("a('. "), None);
    assert_eq!(clause_end("a % b."), None);
    assert!(is_blank(" % a\n/* b */") && !is_blank("/* b"));
}

#[test]
fn numbers_alone() {
    assert_eq!(parse_number(" /**/ -12"), Some(Number::Int(-12)));
    assert_eq!(parse_number("+1.5"), Some(Number::Float(1.5)));
    for text in ["", "1 ", "1.", "-/**/1", "a", "0x", "--1", "1e999", "0'"] {
        assert_eq!(parse_number(text), None, "{text}");
    }
}

#[test]
fn terms_a_million_deep_or_long() {
    let shapes = [("f(", ")"), ("[", "]"), ("{", "}"), ("a,", ""), ("", "-a"), ("\\ ", "")];
    for (before, after) in shapes {
        let text = format!("{}\\a{}", before.repeat(1_000_000), after.repeat(1_000_000));
        assert!(Bench::new().echo(&text, &quoted()) == text, "{before}{after}");
    }
    let list = format!("[{}a]", "a,".repeat(1_000_000));
    assert!(Bench::new().echo(&list, &quoted()) == list);
    let tokens = format!("{0}{1}+{1}", " ".repeat(1_000_000), "aé".repeat(1_000_000));
    assert!(Bench::new().echo(&tokens, &quoted()) == tokens.trim());
    let rules = format!("{}a{}", "a-->b,{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(Bench::new().echo(&rules, &quoted()).matches("'{}'").count(), 100_000);
    assert!(Bench::new().read(&"(".repeat(1_000_000)).is_err());
}
