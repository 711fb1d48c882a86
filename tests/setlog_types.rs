//! The type checker of the {log} dialect: what it accepts, and where and how it reports the rest.

use std::fs;
use std::path::PathBuf;
use tetralog::{Dialect, Engine, Error, Severity};

/// The errors in a text, each as `line: message`.
fn errors(text: &str) -> Vec<String> {
    let test = std::thread::current().name().unwrap().to_owned();
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("setlog_types");
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join(test + ".slog");
    fs::write(&path, text).unwrap();
    let mut engine = Engine::new();
    engine.set_dialect(Dialect::Setlog);
    match engine.check_files([path]) {
        Ok(_) => Vec::new(),
        Err(Error::Load(reports)) => reports
            .iter()
            .filter(|report| report.severity() == Severity::Error)
            .map(|report| format!("{}: {}", report.location().unwrap().line(), report.message()))
            .collect(),
        Err(other) => panic!("{other}"),
    }
}

/// Each line that ends in `%! words` must have one error with those words, and no other line any.
#[track_caller]
fn assert_marked(text: &str) {
    let marks =
        text.lines().zip(1..).filter_map(|(line, at)| Some((at, line.split_once("%! ")?.1)));
    let marks: Vec<(usize, &str)> = marks.collect();
    let found = errors(text);
    let all_match = found
        .iter()
        .zip(&marks)
        .all(|(error, (at, words))| error.starts_with(&format!("{at}: ")) && error.contains(words));
    assert!(all_match && found.len() == marks.len(), "{text}\n{found:#?}");
}

/// What comes before each body in the two tables.
const PRELUDE: &str = r#"
def_type(colour, enum([red,green])).
def_type(option, sum([nil,some(int),both(name,colour)])).
dec_pp_type(same(T,T)).
same(X,X).
free(_).
dec_p_type(p(int,str,name,set(int),set(name),rel(name,int),colour,option)).
p(I,Text,N,Is,Ns,R,C,O) :- "#;

const WELL_TYPED: &[&str] = &[
    r#"I = 1 & Text = "a" & N = name:ann & C = red & O = some(I) & O neq both(N,green)"#,
    r#"I is -I * 2 + I div 3 - I mod 2 & I = I + 1 & I =< 3 & I =\= 4 & labeling(I)"#,
    r#"Is = {} & Ns = {} & Is = {1,2/Is} & Is = {1\Is} & Ns = Ns with N & Ns = {name:a/Ns}"#,
    r#"Ns = {name:a} & Ns = {name:a,name:b} & Is = {1/int(2,I)} & R = cp(Ns,Is) & {{}} neq {Is}"#,
    r#"un(Is,Is,A) & ninters(A,A,A) & sdiff(A,A,A) & ssubset(A,Is) & less(Ns,N,Ns) & ndisj(A,Is)"#,
    r#"size(Ns,I) & nsize(R,I) & smin(Is,I) & smax(Is,I) & sum(Is,I)"#,
    r#"dom(R,Ns) & nran(R,Is) & inv(R,S) & comp(R,S,T) & id(Ns,T) & oplus(R,{[N,1]},R) & npfun(R)"#,
    r#"dres(Ns,R,R) & dares(Ns,R,R) & rres(R,Is,R) & rares(R,Is,R) & rimg(R,Ns,Is) & ndompf(R,Ns)"#,
    r#"apply(R,N,I) & applyTo(R,N,I) & set(Is) & integer(I) & pair([N,I]) & nset(I) & npair(I)"#,
    r#"(I > 0 implies neg(N in Ns)) or (I < 0 nimplies naf(I in Is)) or (I in Is)!"#,
    r#"delay(I > 0,false) & solve(I > 0) & call(I > 0) & prolog_call(atom_length(abc,N))"#,
    r#"foreach(X in Is, X > 0) & exists(X in Ns, X neq N) & nforeach([X,Y] in R, Y > 0)"#,
    r#"foreach([X in Ns, [Y,Z] in R], X = Y implies Z > 0) & nexists(N in Is, N > 0)"#,
    r#"foreach(X in Ns, [Y], Y > 0, applyTo(R,X,Y)) & let([Y], dom(R,Y), subset(Y,Ns))"#,
    r#"foreach(X in Is, dec(X,int) & X > 0) & foreach(X in Ns, dec(X,name) & X neq N)"#,
    r#"dec(X,name) & foreach(X in Is, X > 0) & foreach(X in Ns, X neq N) & dec(X,int)"#,
    r#"dec(X,str) & free(X) & foreach(X in Is, X > 0)"#,
    r#"Is = ris(X in Is, X > 0) & Is = ris(X in Is, [], X > 0) & Ns = ris([X,Y] in R, Y > 0, X)"#,
    r#"R = ris(X in Ns, [], true, [X,1]) & Is = ris(X in Ns, [Y], Y > 0, Y, applyTo(R,X,Y))"#,
    r#"Is = {X : (X in Is & X > 0)} & Ns = {X : (X in Ns)}"#,
    r#"same(I,1) & same(N,name:a) & free(I) & free(anything(at,all))"#,
    r#"D = up & dec([D,E],enum([up,down])) & dec(F,enum([down,up])) & E = F"#,
    r#"dec(X,[int,name,str]) & X = [I,N,Text] & neg(dec(Y,int) & Y = I)"#,
];

const ILL_TYPED: &[(&str, &str)] = &[
    (r#"I = Text"#, "Text has the type str, but int is expected"),
    (r#"N = city:rome"#, "has the type city, but name is expected"),
    (r#"N = ann"#, "name:ann"),
    (r#"X = ann"#, "the atom ann has no type"),
    (r#"C = blue"#, "and colour is expected"),
    (r#"C = nil"#, "nil has the type option, but colour is expected"),
    (r#"C = colour:red"#, "colour is not a basic type"),
    (r#"O = some(N)"#, "N has the type name, but int is expected"),
    (r#"O = some(1,2)"#, "no sum has the constructor some/2"),
    (r#"I = 2.5"#, "the only numbers are integers"),
    (r#"X = [I|Y]"#, "the only lists are tuples"),
    (r#"I = {1}"#, "has the type set(int), but int is expected"),
    (r#"X = {1,Text}"#, "Text has the type str, but int is expected"),
    (r#"X = {1/Ns}"#, "Ns has the type set(name), but set(int) is expected"),
    (r#"X = Ns with I"#, "I has the type int, but name is expected"),
    (r#"X = int(1,N)"#, "N has the type name, but int is expected"),
    (r#"R = cp(Is,Is)"#, "Is has the type set(int), but set(name) is expected"),
    (r#"[I,N] in R"#, "I has the type int, but name is expected"),
    (r#"[N,I,I] nin R"#, "has the type [name,int,int], but [name,int] is expected"),
    (r#"X in X"#, "X has the type _A, but set(_A) is expected"),
    (r#"I is N + Text"#, "N has the type name, but int is expected"),
    (r#"nun(Is,Ns,_)"#, "Ns has the type set(name), but set(int) is expected"),
    (r#"pfun(Is)"#, "Is has the type set(int), but rel(_,_) is expected"),
    (r#"comp(R,R,_)"#, "R has the type rel(name,int), but rel(int,_) is expected"),
    (r#"dom(R,D) & I in D"#, "D has the type set(name), but set(int) is expected"),
    (r#"neg(I > 0 or (N > 0)!)"#, "N has the type name"),
    (r#"foreach(X in Ns, X > 0)"#, "X has the type name"),
    (r#"foreach([X,Y] in Is, X = Y)"#, "but int is expected"),
    (r#"exists(X in Ns, [Y], Y = N, applyTo(R,X,Y))"#, "N has the type name, but int is expected"),
    (r#"let([D], dom(R,D), D = Is)"#, "Is has the type set(int)"),
    (r#"Is = ris(X in Ns, true)"#, "Ns has the type set(name), but set(int) is expected"),
    (r#"Is = ris(X in Ns, [], true, X)"#, "X has the type name, but int is expected"),
    (r#"Is = {X : (X in Ns)}"#, "Ns has the type set(name)"),
    (r#"same(I,N)"#, "N has the type name, but int is expected"),
    (r#"X > 0 & dec(X,name)"#, "X has the type name, but int is expected"),
    (r#"dec([I,Text],name)"#, "I is declared as name, but it has the type int"),
    (r#"dec(X,name) & foreach(X in Is, true)"#, "X has the type name, but int is expected"),
    (r#"dec(X,str) & foreach(X in Is, true) & exists(X in Ns, true)"#, "X is declared as str"),
    (r#"dec(X,list(int)) & X = 1"#, "list(int) is not a type"),
    (r#"dec(1,int)"#, "neither a variable nor a list of variables"),
    (r#"dec(X,enum([red,blue])) & X = red & C = red"#, "the constructor red cannot be in"),
];

#[test]
fn well_typed_bodies_pass() {
    for body in WELL_TYPED {
        assert_marked(&format!("{PRELUDE}{body}.\n"));
    }
}

#[test]
fn an_ill_typed_body_has_one_error_that_names_the_cause() {
    for (body, words) in ILL_TYPED {
        assert_marked(&format!("{PRELUDE}{body}. %! {words}\n"));
    }
}

#[test]
fn a_birthday_book_passes() {
    assert_marked(
        r#"
variables([Known,Birthday]).
def_type(bb, rel(name,date)).
def_type(kn, set(name)).
def_type(msg, enum([ok,nameExists,notKnown])).

invariant(bookInv).
dec_p_type(bookInv(kn,bb)).
bookInv(Known,Birthday) :- dom(Birthday,Known) & pfun(Birthday).
n_bookInv(Known,Birthday) :- neg(dom(Birthday,Known) & pfun(Birthday)).

initial(bookInit).
dec_p_type(bookInit(kn,bb)).
bookInit(Known,Birthday) :- Known = {} & Birthday = {}.

operation(add).
dec_p_type(add(kn,bb,name,date,kn,bb,msg)).
add(Known,Birthday,Name,Date,Known_,Birthday_,Msg) :-
    (   Name nin Known & un(Known,{Name},Known_) & un(Birthday,{[Name,Date]},Birthday_) & Msg = ok
    or  Name in Known & Known_ = Known & Birthday_ = Birthday & Msg = nameExists ).

operation(remind).
dec_p_type(remind(bb,date,kn)).
remind(Birthday,Today,Cards) :- rres(Birthday,{Today},M) & dec(M,bb) & dom(M,Cards).
"#,
    );
}

#[test]
fn a_bank_passes_with_its_declarations_last() {
    assert_marked(
        r#"
parameters([Limit]).
variables([Accounts,Log]).
axiom(positive).
positive(Limit) :- Limit > 0.
invariant(solvent).
solvent(Limit,Accounts) :-
    foreach([Id,[Owner,Balance]] in Accounts, Balance >= -Limit & Owner neq person:nobody).
operation(withdraw).
withdraw(Accounts,Log,Id,Amount,Reply,Accounts_,Log_) :-
    Accounts = {[Id,[Owner,Balance]] / Rest} & [Id,[Owner,Balance]] nin Rest &
    (   Amount =< Balance & Left is Balance - Amount & dec([Left,Balance],money) &
        Accounts_ = {[Id,[Owner,Left]] / Rest} & size(Log,N) & Next is N + 1 &
        Log_ = {[Next,out(Id,Amount)] / Log} & Reply = "done"
    or  Amount > Balance & Accounts_ = Accounts & Log_ = Log & Reply = "refused" ).

dec_p_type(positive(money)).
dec_p_type(solvent(money,accounts)).
:- dec_p_type(withdraw(accounts,rel(int,event),id,money,str,accounts,set([int,event]))).
def_type(accounts, rel(id,[person,money])).
def_type(event, sum([opened(id),out(id,money)])).
:- dec_type(money, int).
"#,
    );
}

#[test]
fn each_faulty_goal_of_a_library_is_reported_on_its_line() {
    assert_marked(
        r#"
def_type(loans, rel(copy,reader)).
dec_p_type(lend(set(copy),loans,copy,reader,loans)).
lend(Stock,Loans,Copy,Reader,Loans_) :-
    Reader in Stock & %! Stock has the type set(copy), but set(reader) is expected
    dom(Loans,Out) & Copy nin Out &
    rres(Loans,{Reader},Held) & size(Held,N) &
    Held < 3 & %! Held has the type rel(copy,reader), but int is expected
    dec(Copy,book) & %! Copy is declared as book, but it has the type copy
    Loans_ = {[Copy,Reader] / Loans}.
lend({},{},copy:a,1,{}). %! 1 has the type int, but reader is expected
unchecked(X) :- X = 1 & X = "a" & lend(1,2,3,4,5) & dec(X,list(int)).
"#,
    );
}

#[test]
fn type_variables_are_rigid_inside_and_fresh_at_each_call() {
    assert_marked(
        r#"
dec_pp_type(firsts(rel(T,U),set(T))).
firsts(R,A) :- dec(S,rel(U,T)) & inv(R,S) & ran(S,A) & dec(B,set(V)) & B = A.
firsts(R,A) :- ran(R,A). %! A has the type set(T), but set(U) is expected
firsts(R,A) :- 1 in A. %! 1 has the type int, but T is expected
firsts(R,A) :- dec(A,set(U)). %! A is declared as set(U), but it has the type set(T)
dec_pp_type(get(sum([none,just(T)]),T)).
get(just(X),X).
dec_p_type(user(sum([none,just(int)]),sum([none,just(str)]))).
user(A,B) :- firsts({[1,"a"]},{1}) & firsts({["a",1]},{"a"}) & get(A,1) & B = just("b").
user(A,B) :- get(B,1). %! 1 has the type int, but str is expected
"#,
    );
}

#[test]
fn a_faulty_declaration_is_reported_once() {
    assert_marked(
        r#"
def_type(a, set(b)).
def_type(b, [int,a]). %! the type a is defined in terms of itself
def_type(c, set(int)).
def_type(c, set(int)).
def_type(c, set(str)). %! the type c is already defined, as set(int)
def_type(int, str). %! int cannot be the name of a type
def_type(d, set(T)). %! T is a type variable
def_type(e, enum(on,off)). %! is not a type
def_type(f, enum([one,2])). %! an enum lists atoms
def_type(g, sum([leaf,leaf])). %! the constructor leaf comes twice
def_type(h, enum([yes,no])).
def_type(i, enum([no,never])). %! the constructor no cannot be in
dec_p_type(p(a,d,e,f,h,i)).
p(A,D,E,F,H,I) :- A = {} & D = {1} & E = on & F = one & H = no & I = no.
dec_p_type(q(int)).
dec_p_type(q(int)).
dec_p_type(q(str)). %! q/1 is already declared
q(1).
dec_p_type(r(int,int)). %! the declaration is of r/2, but the clauses are of r/1
r(1).
dec_p_type(3). %! 3 declares no predicate
dec_p_type(absent(int)).
"#,
    );
}

#[test]
fn stray_goals_are_not_definitions_but_clauses_are() {
    assert_marked(
        r#"
X = 1 & X = "a".
Y = {}.
sum(A,B) :- A = B.
other(X) :- dec(X,enum([left,right])).
dec_p_type(p(str)).
p(S) :- sum(S,S) & Side = left.
p(S) :- S = 1. %! 1 has the type int, but str is expected
"#,
    );
}

#[test]
fn a_type_of_a_trillion_parts_is_checked_and_abridged() {
    let mut text = String::from("def_type(t0,int). def_type(u0,int).\n");
    for level in 1..=40 {
        let below = level - 1;
        text += &format!("def_type(t{level},[t{below},t{below}]).\n");
        text += &format!("def_type(u{level},[u{below},u{below}]).\n");
    }
    text += "dec_p_type(p(t40,u40)).\np(X,Y) :- X = Y & p(Y,X).\n";
    assert_marked(&(text + "p(X,_) :- X > 0. %! but int is expected\n"));
}
