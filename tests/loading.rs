//! Loading programs: files, modules, expansion, and what the loader warns of.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};
use tetralog::{Engine, Error, Loaded, Query, Term};

/// An engine and a folder of its own.
struct Desk {
    engine: Engine,
    folder: PathBuf,
}

impl Desk {
    fn new(files: &[(&str, &str)]) -> Desk {
        let test = std::thread::current().name().unwrap().to_owned();
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("loading").join(test);
        let mut desk = Desk { engine: Engine::new(), folder };
        desk.engine.capture_output();
        files.iter().for_each(|(name, text)| desk.save(name, text.as_bytes()));
        desk
    }

    /// Loads the first of the files, which must draw no warning.
    fn loaded(files: &[(&str, &str)]) -> Desk {
        let mut desk = Desk::new(files);
        assert_eq!(desk.load(files[0].0), [""; 0]);
        desk
    }

    fn save(&self, name: &str, bytes: &[u8]) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn load(&mut self, name: &str) -> Vec<String> {
        reports(self.engine.load_file(self.folder.join(name)))
    }

    fn ask(&mut self, query: &str) -> String {
        let answers = self.engine.query(query).unwrap().map(|answer| answer.unwrap().to_string());
        answers.collect::<Vec<_>>().join(" ; ")
    }
}

/// Each as `line:column: message`.
fn reports(loaded: Result<Loaded, Error>) -> Vec<String> {
    let reports = match loaded {
        Ok(loaded) => loaded.warnings().to_vec(),
        Err(Error::Load(reports)) => reports,
        Err(other) => panic!("{other}"),
    };
    let shown = reports.iter().map(|report| match report.location() {
        Some(at) => report.to_string()[at.file().len() + 1..].to_owned(),
        None => report.to_string(),
    });
    shown.collect()
}

#[track_caller]
fn assert_reports(name: &str, text: &str, starts: &[&str]) {
    let found = Desk::new(&[(name, text)]).load(name);
    let all_match = found.iter().zip(starts).all(|(report, start)| report.starts_with(start));
    assert!(all_match && found.len() == starts.len(), "{text}\n{found:#?}");
}

#[test]
fn modules_keep_their_own_predicates() {
    let mut desk = Desk::loaded(&[
        ("main.pl", ":- use_module(sub/a). :- use_module(sub/b, [b/1]). own(user). local(user)."),
        (
            "sub/a.pl",
            ":- module(a, [a/1, twice/1, word//0, op(200, xfy, ^^)]). :- use_module(b, except([b/1])).
             :- meta_predicate twice(1).
             a(X-Y) :- own(X), c(Y). own(a). twice(G) :- call(G, X), call(G, X), write(X). word --> [w].",
        ),
        ("sub/b.pl", ":- module(b, [b/1, c/1]). :- write(b). b(X) :- local(X). c(X) :- a:twice(own), own(X). own(b)."),
    ]);
    assert_eq!(desk.ask("a(X), b(Y), own(Z), a:own(W)"), "X = a-b, Y = user, Z = user, W = a");
    assert_eq!(desk.ask("twice(own), phrase(word, L), X = ^^(1,2)"), "L = [w], X = 1^^2");
    assert_eq!(desk.engine.take_output(), "bauser");
    assert_eq!(desk.ask("catch(c(_), error(E, _), true)"), "E = existence_error(procedure,c/1)");
    assert_eq!(desk.ask("M = b, findall(X, M:own(X), L)"), "M = b, L = [b]");
}

#[test]
fn modules_may_use_each_other_and_keep_their_own_facts() {
    let mut desk = Desk::loaded(&[
        (
            "even.pl",
            ":- module(even, [even/1, note/1]). :- use_module(odd). :- dynamic seen/1.
                     even(0). even(s(N)) :- odd(N). note(X) :- assertz(seen(X)).",
        ),
        ("odd.pl", ":- module(odd, [odd/1]). :- use_module(even). odd(s(N)) :- even(N)."),
    ]);
    assert_eq!(
        desk.ask("even(s(s(0))), note(a), even:seen(X), \\+ current_predicate(seen/1)"),
        "X = a"
    );
}

#[test]
fn a_program_may_replace_all_but_the_iso_builtins() {
    let text = ":- use_module(library(lists)). append(_, _, mine). member(mine, _). subset(a, b). set(a). print(mine).";
    let mut desk = Desk::loaded(&[("a.pl", text)]);
    assert_eq!(
        desk.ask("append(a, b, X), set(Y), print(Z), append([[a],[b]], L)"),
        "X = mine, Y = a, Z = mine, L = [a,b]"
    );
    assert_reports("b.pl", "a.\nwrite(_).", &["2:1: no permission to modify"]);
}

#[test]
fn the_libraries_that_programs_commonly_name_load_quietly() {
    let names = "aggregate apply apply_macros assoc charsio dcg/basics debug dif edinburgh error \
        format gensym listing lists main occurs option ordsets pairs plunit random readutil \
        solution_sequences statistics strings terms yall";
    let text: String =
        names.split(' ').map(|it| format!(":- use_module(library({it})).\n")).collect();
    assert_reports("a.pl", &text, &[]);
    assert_eq!(Desk::new(&[("b.pl", ":- use_module(library(nothing)).")]).load("b.pl").len(), 1);
}

#[test]
fn every_library_loads_and_defines_what_it_exports() {
    let mut engine = Engine::new();
    for (name, arity) in engine.predicates() {
        let query =
            Query::new(format!("functor(H, Name, {arity}), predicate_property(H, defined)"));
        assert!(engine.run(query.bind("Name", Term::atom(&name))).unwrap(), "{name}/{arity}");
    }
}

#[test]
fn including_is_textual_and_ensuring_happens_once() {
    let mut desk = Desk::loaded(&[
        ("a.pl", "p(1). :- include(sub/b). p(3). :- ensure_loaded(sub/c). :- ensure_loaded(a)."),
        ("sub/b.pl", "p(2). :- ensure_loaded(c)."),
        ("sub/c.pl", ":- write(c)."),
    ]);
    assert_eq!(desk.ask("p(X)"), "X = 1 ; X = 2 ; X = 3");
    assert_eq!(desk.engine.take_output(), "c");
    assert_reports("self.pl", ":- include(self).", &["1:1: no permission to include"]);
}

#[test]
fn loading_again_replaces_what_a_file_defined() {
    let mut desk = Desk::loaded(&[
        ("a.pl", ":- multifile m/1. m(a). p(1). gone. q(X) :- p(X). :- include(i)."),
        ("b.pl", ":- multifile m/1. m(b)."),
        ("c.pl", "p(9)."),
        ("i.pl", "i(1)."),
    ]);
    assert_eq!((desk.load("b.pl").len(), desk.ask("q(X)").as_str()), (0, "X = 1"));
    desk.save("a.pl", b":- multifile m/1. m(c). p(2). q(X) :- p(X). :- include(i).");
    assert_eq!(desk.load("a.pl"), [""; 0]);
    assert_eq!(
        desk.ask("q(X), findall(Y, m(Y), L), \\+ current_predicate(gone/0)"),
        "X = 2, L = [c,b]"
    );
    desk.save("i.pl", b"i(2).");
    let included = fs::File::options().append(true).open(desk.folder.join("i.pl")).unwrap();
    included.set_modified(SystemTime::now() + Duration::from_secs(5)).unwrap();
    assert_eq!(desk.ask("make, i(X)"), "X = 2");
    assert!(desk.load("c.pl")[0].starts_with("1:1: warning: this replaces the definition of p/1"));
    assert_eq!(desk.ask("q(X)"), "X = 9");
}

#[test]
fn clauses_keep_their_places_when_their_file_is_loaded_again() {
    for declaration in ["multifile(m/1)", "multifile(m/1), dynamic(m/1)"] {
        let mut desk = Desk::new(&[]);
        let mut load = |name: &str, clauses: &str| {
            desk.save(name, format!(":- {declaration}. {clauses}").as_bytes());
            assert_eq!(desk.load(name), [""; 0]);
            desk.ask("findall(X, m(X), L)")
        };
        load("a.pl", "m(a).");
        load("b.pl", "m(b).");
        load("c.pl", "m(c).");
        assert_eq!(load("a.pl", "m(a)."), "L = [a,b,c]");
        assert_eq!(load("b.pl", "m(1). m(2). m(3)."), "L = [a,1,2,3,c]");
        assert_eq!(load("a.pl", "m(x). m(y)."), "L = [x,y,1,2,3,c]");
        assert_eq!(load("b.pl", ""), "L = [x,y,c]");
        assert_eq!(load("b.pl", "m(b)."), "L = [x,y,b,c]");
        assert_eq!(load("d.pl", "m(d)."), "L = [x,y,b,c,d]");
    }
}

#[test]
fn a_file_loaded_from_the_middle_of_another_stays_there() {
    let mut desk = Desk::loaded(&[
        ("a.pl", ":- multifile m/1. m(1). :- consult(b). m(3)."),
        ("b.pl", ":- multifile m/1. m(2)."),
    ]);
    for name in ["a.pl", "b.pl", "a.pl"] {
        assert_eq!(desk.load(name), [""; 0]);
        assert_eq!(desk.ask("findall(X, m(X), L)"), "L = [1,2,3]", "{name}");
    }
}

#[test]
fn every_extension_of_prolog_is_found_and_has_curly_braces() {
    for (name, extension) in [("a", "pl"), ("b", "plt"), ("c", "pro"), ("d", "prolog")] {
        let (file, consult) = (format!("{name}.{extension}"), format!(":- [{name}]."));
        let mut desk = Desk::loaded(&[("main.clp", &consult), (&file, "p({b,a}).")]);
        assert_eq!(desk.ask("p(X)"), "X = '{}'((b,a))", "{file}");
    }
    assert_eq!(Desk::loaded(&[("E.PL", "p({b,a}).")]).ask("p(X)"), "X = '{}'((b,a))");
    assert_eq!(Desk::loaded(&[("f.plt", ":- [f]."), ("f.pro", "p(1).")]).ask("p(X)"), "X = 1");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_name_need_not_be_utf_8() {
    use std::os::unix::ffi::OsStrExt;
    let mut desk = Desk::new(&[("a.pl", "")]);
    let folder = desk.folder.join(std::ffi::OsStr::from_bytes(b"caf\xe9"));
    fs::create_dir_all(&folder).unwrap();
    let main = ":- [beside]. :- prolog_load_context(file, F), assertz(here(F)).";
    fs::write(folder.join("main.pl"), main).unwrap();
    fs::write(folder.join("beside.pl"), "p(1).").unwrap();
    assert_eq!(reports(desk.engine.load_file(folder.join("main.pl"))), [""; 0]);
    assert_eq!(desk.ask("p(X), here(_F), exists_file(_F)"), "X = 1");
}

#[test]
fn a_file_that_is_there_is_not_said_to_be_missing() {
    let found = Desk::new(&[("sub/a.pl", "")]).load("sub");
    assert!(found[0].ends_with("cannot be read (it is a folder)"), "{found:?}");
}

#[test]
fn terms_are_expanded_and_grammar_rules_translated() {
    let text = r#"term_expansion(twice(X), [p(X), p(X), (:- write(done))]).
        term_expansion(drop, []).
        term_expansion(rule(N), (N --> [N])).
        twice(1). drop. rule(w).
        digits([D|Ds]) --> [D], { D >= 0'0, D =< 0'9 }, !, digits(Ds).
        digits([]) --> [].
        peek(X), [X] --> [X].
        sum(N) --> digits(A), "+", \+ "+", call(digits, B), { number_codes(X, A), number_codes(Y, B), N is X+Y }."#;
    for name in ["a.pl", "a.clp"] {
        let mut desk = Desk::loaded(&[(name, text)]);
        assert_eq!(desk.ask("p(X), \\+ current_predicate(drop/0)"), "X = 1 ; X = 1");
        assert_eq!(
            desk.ask("phrase(sum(N), `12+3`), phrase((peek(X), w), L)"),
            "N = 15, X = w, L = [w]"
        );
        assert_eq!(desk.engine.take_output(), "done");
    }
}

#[test]
fn flags_that_affect_reading_end_with_their_file() {
    let mut desk = Desk::loaded(&[
        ("a.clp", r#":- consult(b). a({b,a}, "a")."#),
        ("b.pl", r#":- set_prolog_flag(double_quotes, codes). b({b,a}, "a")."#),
    ]);
    assert_eq!(desk.ask("a(A, B), b(C, D)"), r#"A = {a,b}, B = "a", C = '{}'((b,a)), D = [97]"#);
}

#[test]
fn only_the_first_branch_whose_condition_holds_is_loaded() {
    let text = ":- if(fail). p(1). :- if(true). p(2). :- else. p(3). :- endif. no syntax here.
        :- elif(1 < 2). p(4). :- if(fail). :- else. p(5). :- endif.
        :- elif(true). p(6). :- else. p(7). :- endif. p(8).";
    assert_eq!(Desk::loaded(&[("a.pl", text)]).ask("p(X)"), "X = 4 ; X = 5 ; X = 8");
    assert_reports(
        "b.pl",
        ":- endif.\n:- if(true).",
        &["1:1: this `endif` has no `if`", "2:1: this has no `endif`"],
    );
    assert_reports("c.pl", ":- begin_tests(a).", &["1:1: this has no `end_tests`"]);
}

#[test]
fn a_main_goal_runs_last_and_halts() {
    for (body, status) in
        [("write(Args)", 0), ("write(Args), fail", 1), ("write(Args), throw(x)", 2)]
    {
        let text = format!(
            ":- initialization(main, main). :- initialization(write(a)). main(Args) :- {body}."
        );
        let mut engine = Desk::new(&[]).engine;
        engine.set_arguments(["program", "b"]);
        assert!(
            matches!(engine.load_text("a", &text), Err(Error::Halted(found)) if found == status)
        );
        assert_eq!(engine.take_output(), "a[b]");
    }
}

#[test]
fn files_mean_the_same_however_they_are_saved() {
    let text =
        "#!/usr/bin/env tetralog\n% café\np(Été,\u{a0}'naïve', \"a\nb\") :-\n  Été = é.\nq(X).\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for ending in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', ending);
        let marked = format!("\u{feff}{text}");
        let forms: [(Vec<u8>, usize); 6] = [
            (text.clone().into(), 1),
            (marked.clone().into(), 1),
            (utf16(&marked, u16::to_le_bytes), 1),
            (utf16(&marked, u16::to_be_bytes), 1),
            (utf16(&text, u16::to_le_bytes), 1),
            (text.chars().map(|c| c as u8).collect(), 2),
        ];
        for (bytes, warnings) in forms {
            let mut desk = Desk::new(&[]);
            desk.save("a.pl", &bytes);
            let found = desk.load("a.pl");
            assert!(
                found.len() == warnings && found[warnings - 1].starts_with("6:3: "),
                "{found:?}"
            );
            assert_eq!(desk.ask("p(A, B, C)"), r#"A = é, B = naïve, C = "a\nb""#);
        }
    }
    assert_reports("b.pl", "p(‘a’).", &["1:3: syntax error: `‘` is a curly quote"]);
}

#[test]
fn slips_are_pointed_out() {
    assert_reports(
        "a.pl",
        "p(X, _Y, _) :-\n  p(X, Z, 1).",
        &["2:8: warning: the variable Z occurs only once"],
    );
    assert_reports("a.pl", ":- style_check(-singleton). p(X).", &[]);
    assert_reports(
        "a.pl",
        "p(1).\nq.\np(2).",
        &["3:1: warning: the clauses of p/1 are not together"],
    );
    assert_reports("a.pl", ":- discontiguous p/1. p(1). q. p(2).", &[]);
    assert_reports(
        "a.pl",
        ":- mode(p(+)).\n:- fail.",
        &["1:1: warning: the unknown directive mode/1", "2:1: warning: the directive failed"],
    );
    assert_reports("a.pl", "p(.\nq :- 1.\nr.", &["1:2: syntax error", "2:1: "]);
}

#[test]
fn what_other_systems_have_is_named_as_absent() {
    assert_reports(
        "a.pl",
        "p(T) :- setarg(1, T, a).",
        &["1:9: warning: setarg/3 is not defined; terms cannot"],
    );
    assert_reports(
        "a.pl",
        "p(X) :- put_attr(X, a, b).",
        &["1:9: warning: put_attr/3 is not defined; there are no"],
    );
    assert_reports("a.pl", "portray(a). portray(b).", &["1:1: warning: portray/1 is not a hook"]);
    assert_reports("a.pl", ":- use_module(library(chr)).", &["1:1: Tetralog has no library"]);
    for (text, report) in [
        (
            ":- use_module(library(dicts)).",
            "1:1: Tetralog has no library(dicts); there are no dicts",
        ),
        (
            "p(_{a:1}).",
            "1:4: syntax error: an operator or a comma is missing before `{a:1}`; there",
        ),
        (
            "p :- thread_join(a).",
            "1:6: warning: thread_join/1 is not defined; there are no threads",
        ),
    ] {
        assert_reports("a.pl", text, &[report]);
    }
    assert_reports("a.pl", ":- abort.", &["1:1: the query was aborted"]);
    assert_reports("a.clp", "p(X) :- X in int(1,3).", &["1:1: warning: int/2 is an ordinary term"]);
}

#[test]
fn habits_from_elsewhere_get_their_mend() {
    assert_reports("a.clp", "p({a/T}, T).", &["1:1: warning: this set has an element `E/T`"]);
    assert_reports("a.clp", "p({X/Y, Y/X}). q(X) --> {X is X/X}. r({1/2}).", &[]);
    assert_reports("a.clp", "p :- true & true.", &["1:11: syntax error: `&` is not an operator"]);
    assert_reports("a.pl", "p({a|T}, T).", &["1:1: warning: these braces make the term {}/1"]);
    assert_reports("a.pl", "p(X) :- X in {a,b}.", &["1:1: warning: these braces"]);
    assert_reports("a.pl", "p(A) :- un({a}, set{b}, A).", &["1:1: warning: these braces"]);
    assert_reports(
        "a.pl",
        "s({a}). :- s(S), \\+ a in S.",
        &["warning: a constraint was given the term {}/1"],
    );
    for goal in ["satisfy(un(S, _, _))", "neg(neg(un(S, _, _)))"] {
        let text = format!("s({{a}}). :- s(S), \\+ {goal}.");
        assert_reports("a.pl", &text, &["warning: a constraint was given the term {}/1"]);
    }
    assert_reports("a.pl", "p({a,b}). q(X) :- X in set{a}. r(G) --> {true|G}.", &[]);
}

#[test]
fn calls_to_nothing_are_pointed_out() {
    for (text, start) in [
        (
            "p :- true,\n  lenght([], _).",
            "2:3: warning: lenght/2 is not defined; did you mean length/2?",
        ),
        ("p(_) :- p, p.", "1:9: warning: p/0 is not defined; did you mean p/1?"),
        ("p :- forall(true, \\+ nix).", "1:22: warning: nix/0 is not"),
        ("p :- maplist(nix(1), []).", "1:14: warning: nix/2 is not"),
        ("p :- bagof(X, Y^nix(X, Y), _).", "1:17: warning: nix/2 is not"),
        ("p --> nix.", "1:7: warning: nix/2 is not"),
        (":- module(m, [nix/0]).", "1:15: warning: nix/0 is not"),
        (":- module(m, []). p :- m:p, user:nix.", "1:34: warning: nix/0 is not"),
    ] {
        assert_reports("a.pl", text, &[start]);
    }
    for text in [
        "p :- last([a], _), q. q.",
        ":- dynamic q/1. p :- q(_).",
        "p :- assertz((q(X) :- X > 1)), q(2).",
        "p :- note(q(1)), q(_). note(Fact) :- assertz(Fact).",
        "p :- consult(data), q.",
        "p :- ( current_predicate(q/0) -> q ; true ).",
        "p(M, G) :- M:q, G, !, phrase(([a], {true}, \"b\", !), _).",
        ":- set_prolog_flag(unknown, fail). p :- q.",
        ":- module(w, [twice/1]). :- meta_predicate twice(0). twice(G) :- G, G.",
        ":- module(w, [on/3]). :- meta_predicate on(2, //, ^). on(_, _, _).",
    ] {
        assert_reports("a.pl", text, &[]);
    }
}

#[test]
fn checking_runs_only_the_directives_that_affect_reading() {
    let text =
        ":- op(700, xfx, to). :- write(no). :- assertz(q). :- if(true). p(a to b) :- q. :- endif.
:- initialization(mian).
:- begin_tests(t). test(a) :- p(_), nix. :- end_tests(t).";
    let mut desk = Desk::new(&[("a.pl", text)]);
    let found = reports(desk.engine.check_files([desk.folder.join("a.pl")]));
    assert!(
        found.len() == 2 && found[0].contains("mian/0") && found[1].contains("nix/0"),
        "{found:?}"
    );
    assert_eq!(desk.engine.take_output(), "");
}

#[test]
fn a_main_goal_may_have_its_arguments_or_none() {
    for (clause, warnings) in [("main.", 0), ("main(_).", 0), ("main(_, _).", 1)] {
        let mut desk = Desk::new(&[("a.pl", &format!(":- initialization(main, main). {clause}"))]);
        let found = reports(desk.engine.check_files([desk.folder.join("a.pl")]));
        assert_eq!(found.len(), warnings, "{found:?}");
    }
}

#[test]
fn a_listing_loads_as_the_same_program() {
    let text = "p({a|T}, 'A b', \"s\", '$VAR'(1)) :- ( T = {} -> true ; \\+ a in T, ! ), _ is -(1). p(-, _, _, _).";
    let mut desk = Desk::loaded(&[("a.clp", text)]);
    desk.ask("listing(p)");
    let listing = desk.engine.take_output();
    let mut again = Desk::loaded(&[("b.clp", &listing)]);
    assert_eq!(again.ask("p(A, B, C, D)"), desk.ask("p(A, B, C, D)"));
    again.ask("listing");
    assert_eq!(again.engine.take_output(), listing);
}

#[test]
fn without_file_access_every_file_operation_is_refused() {
    let mut desk = Desk::new(&[("a.pl", "a.")]);
    desk.engine = Engine::sandboxed();
    let file = Term::atom(desk.folder.join("a.pl").to_string_lossy());
    let goals = "open(F,read,_) open(F,write,_) see(F) tell(F) exists_file(F) exists_directory(F) \
        delete_file(F) tmp_file(F,_) consult(F) use_module(F) read_file_to_terms(F,_,[]) \
        load_files(F,[]) reexport(F) getenv(F,_)";
    for goal in goals.split(' ') {
        let query = format!("catch(({goal}, fail), error(permission_error(_, _, _), _), true)");
        assert!(desk.engine.run(Query::new(query).bind("F", file.clone())).unwrap(), "{goal}");
    }
}

#[test]
fn clauses_can_be_typed_in() {
    let mut desk = Desk::new(&[]);
    desk.engine.set_input(&b"p(1).\nend_of_file.\nq(2).\n"[..]);
    assert_eq!(desk.ask("[user], \\+ current_predicate(q/1), [user], p(X), q(Y)"), "X = 1, Y = 2");
}

#[test]
fn a_module_may_export_what_it_imports() {
    let mut desk = Desk::loaded(&[
        ("main.pl", ":- load_files(all, [if(not_loaded)]). :- load_files(all, [if(not_loaded)])."),
        (
            "all.pl",
            ":- module(all, []). :- write(all). :- reexport(a). :- reexport(b, except([c/1])).",
        ),
        ("a.pl", ":- module(a, [a/1]). a(1)."),
        ("b.pl", ":- module(b, [b/1, c/1]). b(2). c(3)."),
    ]);
    assert_eq!(desk.ask("a(X), b(Y), \\+ current_predicate(c/1)"), "X = 1, Y = 2");
    assert_eq!(desk.engine.take_output(), "all");
}

#[test]
fn a_file_can_ask_where_it_is() {
    let mut desk = Desk::loaded(&[
        ("main.pl", ":- include(sub/part). :- prolog_load_context(file, F), assertz(at(last, F))."),
        ("sub/part.pl", ":- forall(prolog_load_context(K, V), assertz(at(K, V)))."),
    ]);
    assert_eq!(
        desk.ask("findall(K-B, (at(K, P), file_base_name(P, B)), L)"),
        "L = [module-user,source-'main.pl',file-'part.pl',directory-sub,last-'main.pl']"
    );
}

#[test]
fn sleeping_ends_at_the_time_limit() {
    let mut engine = Engine::sandboxed();
    engine.set_time_limit(Some(Duration::from_millis(50)));
    assert!(matches!(engine.run("sleep(1000)"), Err(Error::TimeLimit)));
}

#[test]
fn a_clause_that_cannot_be_negated_is_named_with_its_variable() {
    let program =
        "fine(A) :- X in A, X neq a.\nloose(A) :- set(A), subset(Part, A), Part neq {}.\n";
    let mut desk = Desk::loaded(&[("rules.clp", program)]);
    assert_eq!(desk.ask("neg(fine({a,X}))"), "X = a");
    let error = desk.engine.run("neg(loose(_))").unwrap_err().to_string();
    for part in ["loose/1", "the variable Part", "rules.clp:2", "`Part in Set`"] {
        assert!(error.contains(part), "{error}");
    }
}
