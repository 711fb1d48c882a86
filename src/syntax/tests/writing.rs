//! How terms are written.

use super::*;

#[test]
fn quoted_output() {
    let table = r#"
        f([a,b],{a,b|T},bag{a},[a|b],"s")
        a:-b,c;d->e
        f(a neq b,1+2,(a,b),(a:-b),(a|b))
        f(1-(2-3),1-2-3,(1+2)*3,(2^3)^4,a mod (b+c))
        f(- (1),-1,- -1,1- -1,- - (1),-a,- -a,- (a+b),-[a])
        f(- (a,b),- (a+b)^2,(- (1))^2,-1^2,- (1^2),- (1*2),\+ (a;b),\+a)
        f(-,[-|-],- (-),(-)-(-),a=(\+b))
        f(',','|','.','/*','','A','a b',[],{},;,!,'\n\t\0\','\xa0\','≠')
        f(1.0,0.1,1.0e100,1.0e-7,1.0e15,123456.789,5.0e-324)
        f('{}'(x),(dynamic a),'$VAR'(1))
        f((fy 1)yf,fy 1 yf,(1 xfy 2) yfx 3,1 xfy 2 yfx 3)
    "#;
    Bench::new().with_every_type().check(&quoted(), table);
    Bench::curly().check(&quoted(), "f({b,a},set{a,b},{},{}(a,b),-{a})");
}

#[test]
fn options() {
    let plain = WriteOptions::default;
    for (options, table) in [
        (plain(), r#"f('A b', "s", '') ==> f(A b,s,)"#),
        (WriteOptions { spacing: true, ..plain() }, "f([a, b], {a, b}, (a, b))"),
        (WriteOptions { priority: Some(699), ..plain() }, "a=b ==> (a=b)\n- ==> (-)"),
        (
            WriteOptions { number_vars: true, ..quoted() },
            "['$VAR'(1),'$VAR'(27),'$VAR'(-1),'$VAR'(a)] ==> [B,B1,'$VAR'(-1),'$VAR'(a)]",
        ),
        (
            WriteOptions { max_depth: Some(3), ..plain() },
            "f(g(h(i))) ==> f(g(h(...)))\n[a,b,c] ==> [a,b|...]\n{a,b,c} ==> {a,b|...}\n[a,b]",
        ),
    ] {
        Bench::new().check(&options, table);
    }
}

#[test]
fn the_byte_limit_stops_an_exponential_term() {
    let mut bench = Bench::new();
    let leaf = bench.heap.new_var();
    let term = (0..100).fold(leaf, |term, _| bench.heap.term("f", &[term, term]));
    let options = WriteOptions { byte_limit: Some(5), ..quoted() };
    assert_eq!(bench.write(term, &options), "f(f(f(...");
}
