//! Transcripts of the commands: what each prints, and its exit status.
#![cfg(feature = "cli")]

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::{fs, thread};

/// A folder of this test's own, where the command runs.
fn folder() -> PathBuf {
    let tests = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command_line");
    let folder = tests.join(thread::current().name().unwrap());
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn file(name: &str, text: &str) {
    fs::write(folder().join(name), text).unwrap();
}

fn start(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tetralog"));
    command.args(args).current_dir(folder());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, the output and the error output.
type Transcript = (i32, String, String);

fn finish(child: Child) -> Transcript {
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

fn tetralog(args: &[&str]) -> Transcript {
    finish(start(args))
}

fn piped(args: &[&str], input: &str) -> Transcript {
    let mut child = start(args);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    finish(child)
}

fn gives(status: i32, out: &str, err: &str) -> Transcript {
    (status, out.into(), err.into())
}

#[test]
fn a_query_in_the_notation_of_setlog_draws_a_warning() {
    for (query, mend) in [("{a/T} = {a,b}", "write `{E|T}`"), ("X in int(1,3)", "use between/3")] {
        let (status, out, err) = tetralog(&["query", query]);
        assert!((status, out.as_str()) == (1, "false\n") && err.contains(mend), "{err}");
    }
}

#[test]
fn query_prints_a_line_for_each_answer() {
    assert_eq!(
        tetralog(&["query", "{X,Y} = {a,b}."]),
        gives(0, "X = a, Y = b\nX = b, Y = a\n", "")
    );
    assert_eq!(tetralog(&["query", "a in {}"]), gives(1, "false\n", ""));
    assert_eq!(tetralog(&["query", "-1 < 0"]), gives(0, "true\n", ""));
    assert_eq!(tetralog(&["query", "write(hi), _X = 1"]), gives(0, "hi\ntrue\n", ""));
    assert_eq!(tetralog(&["query", "repeat", "--limit", "2"]), gives(0, "true\ntrue\n", ""));
    assert_eq!(tetralog(&["query", "X = 1 ; halt(7)"]), gives(7, "X = 1\n", ""));
    let thrown = gives(2, "X = 1\n", "error: uncaught exception: oops\n");
    assert_eq!(tetralog(&["query", "X = 1 ; throw(oops)"]), thrown);
}

#[test]
fn query_gives_solved_forms_and_witnesses() {
    let (_, forms, _) = tetralog(&["query", "--solved-form", "f(X,Y) neq f(a,b)"]);
    assert!(forms.lines().count() == 2 && !forms.contains("f("), "{forms}");
    let constraint = "a in X, b nin X, Y neq X";
    let (_, witness, _) = tetralog(&["query", "--witness", constraint]);
    let checked = format!("{witness}, ground(X-Y), {constraint}");
    assert_eq!(tetralog(&["query", &checked]), gives(0, &witness, ""));
}

#[test]
fn an_undecided_answer_is_never_shown_as_yes_or_no() {
    const OPEN: &str = "[_X,_Y,_Z] ins 1..sup, _X^3 + _Y^3 #= _Z^3";
    let run = |args: &[&str]| tetralog(&[args, &["--effort", "1000"]].concat());
    assert_eq!(run(&["query", OPEN]), gives(3, "true % undecided\n", ""));
    let mixed = format!("{OPEN}, A = 1 ; A = 2");
    assert_eq!(run(&["query", &mixed]), gives(0, "A = 1 % undecided\nA = 2\n", ""));
    let lines = run(&["query", "--json", &mixed]).1;
    let marks =
        lines.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()["undecided"].take());
    assert_eq!(marks.collect::<Vec<_>>(), [json!(true), Value::Null]);
    assert_eq!(
        piped(&["--effort", "1000"], &format!("{OPEN}.\n{mixed}.\n")),
        gives(0, "true. % undecided\nA = 1 ; % undecided\nA = 2.\n", "")
    );
    file("open.clp", &format!("main :- {OPEN}."));
    for args in [&["run", "open.clp"][..], &["query", "--witness", OPEN]] {
        let (status, out, err) = run(args);
        assert!((status, out.as_str()) == (2, "") && err.contains("effort"), "{err}");
    }
}

#[test]
fn bindings_have_the_operators_of_clpfd_once_a_query_has_used_integers() {
    assert_eq!(tetralog(&["query", "D = '..'(1,3)"]), gives(0, "D = ..(1,3)\n", ""));
    assert_eq!(tetralog(&["query", "_X in 1..3, fd_dom(_X, D)"]), gives(0, "D = 1..3\n", ""));
}

#[test]
fn json_has_an_object_for_each_answer_and_nothing_else() {
    let query = r#"write(noise), X = f(bag{"a\n"|T}, [], 0.5, 1, 9007199254740993), T neq a"#;
    let (status, out, err) = tetralog(&["query", "--json", query]);
    let tail = json!({"type": "variable", "name": "T"});
    let expected = json!({
        "bindings": {"X": {"type": "compound", "name": "f", "arguments": [
            {"type": "bag", "elements": [{"type": "string", "value": "a\n"}], "tail": tail},
            {"type": "list", "elements": []},
            {"type": "float", "value": 0.5},
            {"type": "integer", "value": 1},
            {"type": "integer", "value": "9007199254740993"},
        ]}},
        "constraints": [
            {"type": "compound", "name": "neq", "arguments": [tail, {"type": "atom", "name": "a"}]},
        ],
        "text": r#"X = f(bag{"a\n"|T},[],0.5,1,9007199254740993), T neq a"#,
    });
    assert_eq!((status, serde_json::from_str(&out).ok(), &*err), (0, Some(expected), "noise\n"));
    assert_eq!(tetralog(&["query", "--json", "fail"]), gives(1, "", ""));
}

#[test]
fn explain_shows_the_steps_and_a_minimal_failing_subset() {
    let (status, out, _) = tetralog(&["query", "--explain", "A in B, x nin C, B in A"]);
    let cycle = "B in A fails: a membership cycle: a term would be inside one of its own members";
    let ending = format!(
        "%\n% A minimal subset of the goals that fails:\n%   A in B, B in A\n\
         % Why:\n%   {cycle} [acyclicity]\nfalse\n"
    );
    assert!(status == 1 && out.starts_with("% A in B: ") && out.ends_with(&ending), "{out}");
    let (status, out, _) = tetralog(&["query", "--explain", "{X} = {a}"]);
    assert!(status == 0 && out.contains("[Unify") && out.ends_with("\nX = a\n"), "{out}");
}

#[test]
fn explain_takes_no_error_effect_or_endless_search_for_failure() {
    file("p.clp", ":- dynamic p/1.\np(1).\nnoisy(X) :- write(noise), a in X.\n");
    let conflict = |query| {
        let (_, out, noise) = tetralog(&["query", "--explain", "--json", query, "p.clp"]);
        let last: Value = serde_json::from_str(out.lines().last().unwrap()).unwrap();
        json!([last["conflict"]["goals"], last["conflict"]["minimal"], noise.trim()])
    };
    assert_eq!(conflict("X = 1, Y = 2, X > 1"), json!([["X = 1", "X>1"], true, ""]));
    assert_eq!(
        conflict("noisy(X), Y = 1, a nin X"),
        json!([["noisy(X)", "a nin X"], true, "noise"])
    );
    assert_eq!(
        conflict("assertz(q(1)), X = 1, assertz(q(2)), X = 2"),
        json!([["X = 1", "X = 2"], true, ""])
    );
    // After the query `p(X)` fails by itself, but that was not why.
    assert_eq!(
        conflict("p(X), retract(p(X)), X > 1"),
        json!([["p(X)", "retract(p(X))", "X>1"], false, ""])
    );
    assert_eq!(conflict("X = 1, between(1, inf, X), X < 0"), json!([["X = 1", "X<0"], true, ""]));
    assert_eq!(
        conflict("N = 1, between(1, N, X), X < 0, repeat, fail"),
        json!([["N = 1", "between(1,N,X)", "X<0"], true, ""])
    );
    let endless = "(between(1,inf,X),X<0)";
    let goals = &conflict(&format!("X = 1, once({endless})"));
    assert_eq!((goals[0].as_array().unwrap().len(), &goals[1]), (2, &json!(false)));
}

#[test]
fn run_calls_one_goal_once() {
    file("p.clp", "main :- member(X, [1,2]), writeln(X).\nbad :- succ(a, _).\n");
    assert_eq!(tetralog(&["run", "p.clp"]), gives(0, "1\n", ""));
    assert_eq!(tetralog(&["run", "p.clp", "--goal", "write(x), halt(5)"]), gives(5, "x", ""));
    let failed = gives(1, "", "warning: the goal failed: fail\n");
    assert_eq!(tetralog(&["run", "p.clp", "--goal", "fail"]), failed);
    let argv = ["run", "p.clp", "-g", "current_prolog_flag(argv, A), print(A)", "--", "-x", "1"];
    assert_eq!(tetralog(&argv), gives(0, "[tetralog,'-x','1']", ""));

    file("i.clp", ":- initialization(writeln(first)).\nmain :- writeln(main).\n");
    assert_eq!(tetralog(&["run", "i.clp"]), gives(0, "first\n", ""));
    assert_eq!(tetralog(&["run", "i.clp", "--goal", "main"]), gives(0, "first\nmain\n", ""));
    file("f.clp", ":- initialization(fail).\n");
    assert_eq!(tetralog(&["run", "f.clp"]).0, 1);
}

#[test]
fn a_run_of_only_pl_files_keeps_curly_braces() {
    file("a.pl", "main :- read(T), ( T = {_} -> writeln(curly) ; writeln(set) ).\n");
    file("b.clp", "");
    assert_eq!(piped(&["run", "a.pl"], "{a,b}.\n"), gives(0, "curly\n", ""));
    assert_eq!(piped(&["run", "a.pl", "b.clp"], "{a,b}.\n"), gives(0, "set\n", ""));
    for other in ["b.plt", "b.pro", "b.prolog", "B.PL"] {
        file(other, "");
        assert_eq!(piped(&["run", "a.pl", other], "{a,b}.\n"), gives(0, "curly\n", ""));
    }
}

#[test]
fn every_syntax_error_is_shown_and_stops_a_run() {
    file("p.clp", ":- initialization(writeln(no)).\np :- f(a b).\nq :- [1.\n");
    let errors = "\
p.clp:2:10: error: syntax error: an operator or a comma is missing before `b`
  |
2 | p :- f(a b).
  |          ^
p.clp:3:6: error: syntax error: this `[` is never closed
  |
3 | q :- [1.
  |      ^
";
    for command in ["run", "check", "test"] {
        assert_eq!(tetralog(&[command, "p.clp"]), gives(2, "", errors));
    }
    assert_eq!(tetralog(&["query", "true", "p.clp"]), gives(2, "", errors));
    assert_eq!(piped(&["p.clp"], "true."), gives(0, "true.\n", errors));
}

#[test]
fn an_uncaught_error_is_a_sentence_with_its_place() {
    file("p.clp", "main :- step(a).\nstep(X) :- succ(X, Y), print(Y).\n");
    let error = "\
p.clp:2:1: error: in succ/2, called by step/1: expected an integer, found a
  |
2 | step(X) :- succ(X, Y), print(Y).
  | ^
";
    assert_eq!(tetralog(&["run", "p.clp"]), gives(2, "", error));
    for (query, sentence) in [
        ("lenght([], _)", "unknown predicate lenght/2; did you mean length/2?"),
        ("nth1(a)", "unknown predicate nth1/1; did you mean nth1/3 or nth1/4?"),
        ("qwertyuiop", "unknown predicate qwertyuiop/0"),
        ("X is 1/0", "in is/2: division by zero"),
        ("atom_length(_, _)", "in atom_length/2: an argument is not instantiated enough"),
    ] {
        assert_eq!(tetralog(&["query", query]), gives(2, "", &format!("error: {sentence}\n")));
    }
    let missing = gives(2, "", "error: the file \"none.clp\" does not exist\n");
    assert_eq!(tetralog(&["run", "none.clp"]), missing);
}

#[test]
fn huge_culprits_and_lines_are_abbreviated() {
    let padding = "é,".repeat(100_000);
    file("p.clp", &format!("p([{padding} a b, {padding} z]).\n"));
    for args in [["check", "p.clp"], ["query", "numlist(1, 100000, L), succ(L, _)"]] {
        let (status, _, err) = tetralog(&args);
        assert!(status == 2 && err.len() < 1000 && err.contains("..."), "{err:.2000}");
    }
}

#[test]
#[cfg(unix)]
fn no_control_character_of_the_user_reaches_the_terminal() {
    let name = "a\x1b[31m\u{9b}\u{202e}\r.clp";
    file(name, "p(X) :- % \x1b[2J\n  q('\u{9b}\u{202e}', X) r.\n:- throw('\\e[0m').\n");
    file("b.clp", "p :- '\\e[31m'(_X, '\u{9b}'), _X = 1.\n");
    let commands: [&[&str]; 11] = [
        &["run", name],
        &["check", "b.clp"],
        &["run", "none\x1b[31m"],
        &["run", "b.clp", "--goal", "fail, '\u{9b}'"],
        &["query", "--limit", "\x1b[31m", "true"],
        &["query", r"help('\e[31m'), apropos('\x9b\')"],
        &["query", r#"X = f('\e', '\x202e\', "\x9b\")"#],
        &["query", "--json", r#"X = f('\e', '\x202e\', "\x9b\")"#],
        &["query", "--explain", r"'\e' in {'\x9b\'}"],
        &["query", r"throw(error(type_error('\e', a), context(_, '\x9b\')))"],
        &["query", "X = \u{9b}"],
    ];
    for args in commands {
        let (_, out, err) = tetralog(args);
        let shown = out + &err;
        let is_control = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert!(shown.contains('\\') && !shown.contains(is_control), "{args:?}: {shown:?}");
    }
    let (_, out, _) = tetralog(&["query", "--json", r"X = '\x9b\\x202e\\xe0001\'"]);
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(answer["bindings"]["X"]["name"], "\u{9b}\u{202e}\u{e0001}");
}

#[test]
#[cfg(target_os = "linux")]
fn data_lost_to_a_full_disk_is_an_error() {
    let write = "setup_call_cleanup(open('/dev/full', write, S), \
                 ( write(S, data), member(_, [1,2]) ), close(S))";
    let unclosed = "open('/dev/full', write, S), write(S, data)";
    for body in [write, &format!("{write}, !"), unclosed, &format!("{unclosed}, halt")] {
        file("p.clp", &format!("main :- {body}.\n"));
        let (status, _, err) = tetralog(&["run", "p.clp"]);
        assert!(status == 2 && err.contains("No space left"), "{body}: {err}");
    }
}

#[test]
fn check_runs_nothing_and_warnings_do_not_fail_it() {
    file("p.clp", ":- op(700, xfx, ~>).\n:- writeln(no).\np(X) :- a ~> b.\na ~> b.\n");
    let (status, out, err) = tetralog(&["check", "p.clp"]);
    assert!(status == 0 && out.is_empty() && err.starts_with("p.clp:3:"), "{err}");
}

#[test]
fn test_fails_if_a_test_does() {
    let tests = |value| {
        format!(":- begin_tests(t).\ntest(one, X == {value}) :- X = 1.\n:- end_tests(t).\n")
    };
    file("good.clp", &tests(1));
    file("bad.clp", &tests(2));
    assert_eq!(tetralog(&["test", "good.clp"]).0, 0);
    assert_eq!(tetralog(&["test", "bad.clp"]).0, 1);
}

#[test]
fn the_piped_top_level_prints_every_answer() {
    let input = "\
{X,Y} = {a,b}.
f(X,Y) neq f(a,b),
  Y = b. a in X, X in Y, {a|X} nin Y.
member(X, [1,2,3]), X < 3.
member(X, [1,2]), write(X).
nothing_here.
read(X).
for(the, program).
X = ### .
halt(4).
true.
";
    let output = "\
X = a, Y = b ;
X = b, Y = a.
Y = b, X neq a.
false.
X = 1 ;
X = 2.
1
X = 1 ;
2
X = 2.
X = for(the,program).
X = ### .
";
    assert_eq!(piped(&[], input), gives(4, output, "error: unknown predicate nothing_here/0\n"));
    assert!(piped(&[], "numlist(1, 5000, L).").1.ends_with(",5000].\n"));
}

#[test]
fn an_answer_does_not_wait_for_the_next() {
    let mut child = start(&["query", "X = 1 ; repeat, fail"]);
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(first.unwrap().unwrap(), "X = 1");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    file("p.clp", "main :- repeat, catch(writeln(y), _, true), fail.\n");
    let explained = ["query", "--explain", "repeat, a in {}"];
    for args in [&["query", "repeat"][..], &["run", "p.clp"], &explained] {
        let mut child = start(args);
        drop(child.stdout.take());
        assert_eq!(finish(child), gives(0, "", ""));
    }
}

#[test]
fn the_engine_stops_itself_at_the_time_limit() {
    let algebra = Path::new("benches/workloads/algebra.clp").canonicalize().unwrap();
    for goal in ["catch((repeat, fail), _, true)", "parity(3000)", "sleep(1000)"] {
        // Only the engine runs a cleanup goal. The watchdog would end the process without it.
        let query = format!("call_cleanup((repeat, {goal}, fail), writeln(stopped))");
        assert_eq!(
            tetralog(&["query", &query, algebra.to_str().unwrap(), "--time-limit", "1"]),
            gives(2, "stopped\n", "error: the time limit has passed\n"),
            "{goal}"
        );
    }
}

#[test]
fn the_time_limit_ends_whatever_is_going_on() {
    let queries = [
        "repeat, catch((repeat, fail), _, true), fail",
        "read(_)",
        "X is 3^(10^7), repeat, X*X < 0",
    ];
    for query in queries {
        let mut child = start(&["query", query, "--time-limit", "0.05"]);
        let _still_open = child.stdin.take();
        assert_eq!(finish(child), gives(2, "", "error: the time limit has passed\n"), "{query}");
    }
    assert_eq!(piped(&["--time-limit", "0.05"], "repeat, fail. true.").0, 2);
}

#[test]
fn the_memory_limit_can_be_caught() {
    file("p.clp", "grow(L) :- grow([x|L]), keep(L).\nkeep(_).\n");
    let caught = ["query", "catch(grow([]), error(E, _), true)", "p.clp", "--memory-limit", "8M"];
    assert_eq!(tetralog(&caught), gives(0, "E = resource_error(memory)\n", ""));
    let (status, _, err) = tetralog(&["--memory-limit", "8M", "query", "grow([])", "p.clp"]);
    assert!(status == 2 && err.contains("out of memory: the limit is 8M"), "{err}");
}

#[test]
fn bad_arguments_are_refused() {
    let bad: [&[&str]; 6] = [
        &["run"],
        &["query", "--jsno"],
        &["query", "true", "--limit", "0"],
        &["--time-limit", "nan"],
        &["--memory-limit", "lots"],
        &["query", "X = "],
    ];
    for args in bad {
        let (status, out, err) = tetralog(args);
        assert!(status == 2 && out.is_empty() && err.contains("error: "), "{args:?}: {err}");
    }
}

#[test]
fn every_command_takes_the_dialect_swi() {
    file("p.pl", "main :- X is 6/2, current_prolog_flag(argv, A), writeq({X,A}), nl.\n");
    let swi = |args: &[&str]| tetralog(&[&["--dialect", "swi"], args].concat());
    assert_eq!(swi(&["run", "p.pl", "--", "a"]), gives(0, "{3,[a]}\n", ""));
    assert_eq!(swi(&["query", "X is 6/2"]), gives(0, "X = 3\n", ""));
    assert_eq!(swi(&["check", "p.pl"]), gives(0, "", ""));
    assert_eq!(piped(&["--dialect", "swi"], "X is 2**3.\n"), gives(0, "X = 8.\n", ""));
    file("m.pl", ":- initialization(main, main).\nmain(Arguments) :- print(Arguments).\n");
    assert_eq!(swi(&["run", "m.pl", "--", "a", "b"]), gives(0, "[a,b]", ""));
    let (status, _, err) = tetralog(&["check", "p.pl"]);
    assert!(status == 0 && err.starts_with("p.pl:1:1: note: `/`"), "{err}");
}

#[test]
fn tests_take_arguments() {
    file(
        "t.plt",
        ":- begin_tests(t, [sto(rational_trees)]).
         test(always, exception(ball)) :- throw(ball).
         test(asked, condition(current_prolog_flag(argv, ['--all'|_]))) :- true.
         test(broken, fixme(later)) :- fail.
         :- end_tests(t).",
    );
    assert_eq!(tetralog(&["test", "t.plt"]), gives(0, "1 test passed, 1 blocked\n", ""));
    for dialect in ["tetralog", "swi"] {
        let found = tetralog(&["test", "--dialect", dialect, "t.plt", "--", "--all"]);
        assert_eq!(found, gives(0, "2 tests passed, 1 blocked\n", ""));
    }
}
