//! What the command prints, and its exit status.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Writes the files, and gives the status, the output and the error output.
fn tetralog(files: &[(&str, &str)], args: &[&str]) -> (i32, String, String) {
    let tests = Path::new(env!("CARGO_TARGET_TMPDIR")).join("verify_command");
    let folder = tests.join(std::thread::current().name().unwrap().replace(':', "_"));
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_tetralog"));
    let output = command.args(args).current_dir(folder).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

/// On these pages, each `tetralog verify FILE` is of the code block before it.
#[test]
fn the_manual_shows_what_is_printed() {
    for page in ["README.md", "docs/verify-tutorial.md"] {
        let (text, mut source, mut count) = (fs::read_to_string(page).unwrap(), "", 0);
        for block in text.split("\n```").skip(1).step_by(2) {
            let (tag, body) = block.split_once('\n').unwrap();
            let Some(transcript) = body.strip_prefix("$ tetralog verify ") else {
                source = if tag == "prolog" { body } else { source };
                continue;
            };
            let (file, expected) = transcript.split_once('\n').unwrap();
            let (_, out, _) = tetralog(&[(file, source)], &["verify", file]);
            assert_eq!(out.trim_end(), expected, "{page}");
            count += 1;
        }
        assert!(count > 0, "{page}");
    }
}

const COUNTER: &str = "initial(0).
invariant(small, N) :- N #< 2.
operation(up, N, M) :- M #= N + 1.
operation(reset, _, 0).
";

#[test]
fn json_has_a_line_for_each_condition() {
    let args = ["verify", "--json", "--only", "up", "--only", "initial", "c.clp"];
    let expected = r#"{"condition":"initial","verdict":"holds"}
{"condition":"feasible","verdict":"holds","operation":"up"}
{"condition":"preserves","verdict":"fails","operation":"up","invariant":"small","counterexample":"Before = 1, Operation = up, After = 2","before":"1","action":"up","after":"2","false":"N #< 2, where N = 2","initial":"0","run":[{"operation":"up","state":"1"},{"operation":"up","state":"2"}]}
"#;
    assert_eq!(tetralog(&[("c.clp", COUNTER)], &args), (1, expected.into(), String::new()));
}

#[test]
fn the_status_is_that_of_the_worst_verdict() {
    let hard = "theorem(cubes, X^3 + Y^3 #\\= Z^3) :- [X,Y,Z] ins 1..sup.";
    let files = [("c.clp", COUNTER), ("h.clp", hard), ("e.clp", "theorem(t, !).")];
    let status =
        |args: &[&str]| tetralog(&files, &[&["verify", "--effort", "20000"], args].concat()).0;
    assert_eq!(status(&["c.clp", "--only", "reset"]), 0);
    assert_eq!(status(&["h.clp"]), 3);
    assert_eq!(status(&["c.clp", "h.clp"]), 1);
    assert_eq!(status(&["c.clp", "e.clp"]), 2);
    assert_eq!(status(&["c.clp", "--only", "nothing"]), 2);
}

#[test]
fn each_file_adds_to_the_machine_and_none_starts() {
    let files = [
        ("c.clp", COUNTER),
        (
            "more.clp",
            "operation(stay, N, N). :- initialization(main). main :- halt. :- write(hello).",
        ),
        ("halts.clp", ":- halt."),
    ];
    let (status, out, err) = tetralog(&files, &["verify", "c.clp", "more.clp"]);
    assert!(status == 1 && out.contains("up breaks small") && out.contains("\nstay "), "{out}");
    assert_eq!(err, "hello");
    assert_eq!(tetralog(&files, &["verify", "c.clp", "halts.clp"]).0, 2);
}

#[test]
fn threads_change_no_output() {
    let text = fs::read_to_string("benches/specifications/bank.slog").unwrap();
    let faulty = text.replace("Open < MaxAccounts &", "").replace("Amount_i > 0 &", "");
    let output = |jobs| tetralog(&[("b.slog", &faulty)], &["verify", "b.slog", "--jobs", jobs]).1;
    let alone = output("1");
    assert!(alone.matches(" breaks ").count() > 2, "{alone}");
    assert_eq!([output("2"), output("5")], [alone.clone(), alone]);
}

#[test]
fn a_file_as_users_of_setlog_save_it_works_with_every_command() {
    let text = "% Año y día\r\n:- dec_type(n, int).\r\nvariables([S]).\r\nMax = 3.\r\n\
                S = {} & a in S.\r\n:- consult('helper.pl').\r\n:- consult_lib.\r\n\
                initial(s).\r\ns(S) :- S = {}.\r\ninvariant(i).\r\ni(S) :- pfun(S).\r\n\
                operation(add).\r\nadd(S,K,S_) :- set_to(S,K,S_).\r\n\
                main :- s(S) & add(S,k,T) & write(T) & nl.\r\n\
                :- begin_tests(u).\r\n\
                test(a, [all(P == [[a,1],[b,2]]),nondet]) :- P in {[a,1],[b,2]}.\r\n\
                :- end_tests(u).\r\n";
    let files = [("spec.pl", text), ("helper.pl", "set_to(S,K,T) :- oplus(S,{[K,0]},T).")];
    let run =
        |args: &[&str]| tetralog(&files, &[args, &["--dialect", "setlog", "spec.pl"]].concat());
    let (status, _, warnings) = run(&["check"]);
    let lines: Vec<_> = warnings.lines().filter_map(|it| it.split(':').nth(1)).collect();
    assert_eq!((status, warnings.matches(": warning: ").count()), (0, 4), "{lines:?}");
    assert!(run(&["verify"]).1.ends_with("All 4 conditions hold.\n"));
    assert_eq!(run(&["test"]).1, "1 test passed\n");
    assert_eq!(run(&["run"]).1, "{[k,0]}\n");
    assert_eq!(
        run(&["query", "add({[a,1]},b,S) & U = {x/T}"]).1,
        "S = {[a,1],[b,0]}, U = {x/T}, set(T)\n"
    );
}

#[test]
fn the_dialect_stays_in_its_own_text() {
    let files = [("d.slog", "ages({[ann,3]})."), ("n.clp", "with(or, or). p({a/b}, [x,y]).")];
    let query = "ages(R), dom(R, D), p(S, L), X = with(a, b)";
    let expected = "R = {ann-3}, D = {ann}, S = {a/b}, L = [x,y], X = with(a,b)\n";
    assert_eq!(tetralog(&files, &["query", query, "d.slog", "n.clp"]).1, expected);
}
