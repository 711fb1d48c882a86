//! The top level, through a real pseudo-terminal.
//!
//! Every key is sent only once the output shows that the top level is ready for it.
#![cfg(all(unix, feature = "cli"))]

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

/// Only a failing test waits this long.
const PATIENCE_MS: u64 = 120_000;

// The line editor turns bracketed paste on as it starts to read, and off as it stops.
const READING: &str = "\x1b[?2004h";
const READ: &str = "\x1b[?2004l";

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct Terminal(PtySession);

/// A folder of this test's own.
fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("terminal").join(thread::current().name().unwrap())
}

fn command() -> Command {
    in_test(Command::new(env!("CARGO_BIN_EXE_tetralog")))
}

fn in_test(mut command: Command) -> Command {
    command.env("TERM", "xterm").env("NO_COLOR", "1").env("XDG_STATE_HOME", folder());
    command
}

impl Terminal {
    fn new() -> Terminal {
        _ = fs::remove_dir_all(folder());
        Terminal::of(command())
    }

    fn of(command: Command) -> Terminal {
        let mut terminal = Terminal(spawn_command(command, Some(PATIENCE_MS)).unwrap());
        terminal.expect(READING);
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Gives what came before the text.
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap().replace('\r', "")
    }

    fn enter(&mut self, line: &str) {
        self.press(&format!("{line}\r"));
        self.expect(READ);
    }

    /// All that is printed until the next prompt.
    fn rest(&mut self) -> String {
        self.expect(READING).trim_matches('\n').into()
    }

    fn ask(&mut self, line: &str) -> String {
        self.enter(line);
        self.rest()
    }

    fn status(mut self) -> i32 {
        self.0.exp_eof().unwrap();
        match self.0.process().wait().unwrap() {
            WaitStatus::Exited(_, status) => status,
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn one_key_asks_for_the_next_answer_or_all_or_none() {
    let mut terminal = Terminal::new();
    terminal.enter("X in {a,b,c,d,e}.");
    terminal.expect("X = a");
    terminal.press(";");
    assert_eq!(terminal.expect("X = b"), " ;\n");
    terminal.press(" ");
    terminal.expect("X = c");
    terminal.press("a");
    assert_eq!(terminal.rest(), " ;\nX = d ;\nX = e.");

    terminal.enter("X in {a,b}.");
    terminal.expect("X = a");
    terminal.press("\r");
    assert_eq!(terminal.rest(), ".");
}

#[test]
fn a_last_answer_ends_with_a_full_stop_and_no_false() {
    let mut terminal = Terminal::new();
    assert_eq!(terminal.ask("X neq a."), "X neq a.");
    assert_eq!(terminal.ask("a in {}."), "false.");
    // The solver's other choices fail, which it finds out without being asked.
    assert_eq!(terminal.ask("X neq b, X neq c, X in {a,b,c}."), "X = a.");

    terminal.enter("member(X, [1,2]), X < 2.");
    terminal.expect("X = 1");
    terminal.press(";");
    assert_eq!(terminal.rest(), " ;\x08 \x08\x08.");
}

#[test]
fn a_query_may_span_lines_and_be_edited() {
    let mut terminal = Terminal::new();
    assert_eq!(terminal.ask("X = 'a. %', % why"), "");
    terminal.expect("|  ");
    assert_eq!(terminal.ask("Y = 2."), "X = 'a. %', Y = 2.");
    assert_eq!(terminal.ask(UP), "X = 'a. %', Y = 2.");
    assert_eq!(terminal.ask(&format!("X = 13.{LEFT}{LEFT}2")), "X = 123.");
    assert_eq!(terminal.ask("X = 1. Y = 2."), "X = 1.\nY = 2.");
}

#[test]
fn lines_that_arrive_together_are_all_read() {
    let mut terminal = Terminal::new();
    terminal.press("X is 1+1.\rY is 2+2.\r");
    terminal.expect("X = 2.");
    terminal.expect("Y = 4.");
}

#[test]
fn tab_completes_the_names_of_builtin_library_and_new_predicates() {
    let mut terminal = Terminal::new();
    assert_eq!(terminal.ask("atom_len\t(abc, N)."), "N = 3.");
    assert_eq!(terminal.ask("pairs_keys_v\t([a-1], K, _)."), "K = [a].");
    terminal.ask("assertz(zygote(1)).");
    assert_eq!(terminal.ask("zyg\t(X)."), "X = 1.");
}

#[test]
fn history_is_kept_between_runs_as_plain_lines() {
    let mut terminal = Terminal::new();
    terminal.ask("X is 6*7.");
    terminal.press(CTRL_D);
    assert_eq!(terminal.status(), 0);
    assert_eq!(fs::read_to_string(folder().join("tetralog/history")).unwrap(), "X is 6*7.\n");
    assert_eq!(Terminal::of(command()).ask(UP), "X = 42.");
}

#[test]
fn a_quoted_line_break_is_recalled_as_it_was() {
    let mut terminal = Terminal::new();
    terminal.ask("X = \"a ");
    let answer = r#"X = "a \n b"."#;
    assert_eq!(terminal.ask(" b\"."), answer);
    assert_eq!(terminal.ask(UP), answer);
    assert_eq!(Terminal::of(command()).ask(UP), answer);
}

#[test]
fn a_history_of_plain_lines_is_read_and_its_folder_made_private() {
    let mode = || fs::metadata(folder().join("tetralog")).unwrap().permissions().mode() & 0o777;
    Terminal::new().ask("true.");
    assert_eq!(mode(), 0o700);
    fs::set_permissions(folder().join("tetralog"), fs::Permissions::from_mode(0o755)).unwrap();
    fs::write(folder().join("tetralog/history"), "X = 'a\\nb\\\\'.\nX = 2.\n").unwrap();
    assert_eq!(Terminal::of(command()).ask(&UP.repeat(2)), r"X = 'a\nb\\'.");
    assert_eq!(mode(), 0o700);
}

#[test]
fn completion_spells_a_name_with_its_escapes() {
    let mut terminal = Terminal::new();
    terminal.ask(r"assertz('zyg\e[31m'(1)).");
    terminal.press("'zyg\t(X).\r");
    assert!(!terminal.expect(READ).contains("\x1b[31m"));
    assert_eq!(terminal.rest(), "X = 1.");
}

#[test]
fn a_signal_or_the_time_limit_leaves_the_terminal_as_it_was() {
    // The shell outlives the top level, to see what it left. Its first line is the process to end.
    let script = r#"stty echo; before=$(stty -g)
        sh -c 'echo "$$;"; exec "$@"' sh "$@"
        echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored; echo end"#;
    for (signal, status) in [("TERM", 143), ("HUP", 129), ("", 2)] {
        for is_editing in [true, false] {
            let mut shell = in_test(Command::new("sh"));
            shell.args(["-c", script, "sh", env!("CARGO_BIN_EXE_tetralog")]);
            shell.args(["--time-limit", if signal.is_empty() { "2" } else { "1000" }]);
            let mut terminal = Terminal(spawn_command(shell, Some(PATIENCE_MS)).unwrap());
            let process = terminal.expect(";");
            terminal.expect(READING);
            if !is_editing {
                terminal.enter("X in {a,b}.");
                terminal.expect("X = a");
            }
            if !signal.is_empty() {
                let kill = format!("kill -{signal} {process}");
                assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            }
            let rest = terminal.expect("end");
            assert!(rest.ends_with(&format!("status {status}\nrestored\n")), "{signal}: {rest:?}");
            assert!(!is_editing || rest.contains(READ), "{signal}: {rest:?}");
        }
    }
}

#[test]
fn ctrl_c_stops_any_query_and_keeps_the_program() {
    let mut terminal = Terminal::new();
    terminal.ask("assertz(kept).");
    let endless = [
        "repeat, catch(fail, _, true)",
        "catch(read(_), _, true), repeat, fail",
        "{A,B,C,D,E,F,G,H,I,J,K,L,M,N} = {a,b,c,d,e,f,g,h,i,j,k,l,m,n}, fail",
    ];
    for goal in endless {
        terminal.enter(&format!("writeln(started), {goal}."));
        terminal.expect("started");
        terminal.press(CTRL_C);
        assert!(terminal.rest().ends_with("Interrupted."), "{goal}");
        assert_eq!(terminal.ask("kept."), "true.");
    }
}

#[test]
fn ctrl_c_clears_a_half_typed_query() {
    let mut terminal = Terminal::new();
    terminal.ask("X = f(");
    terminal.press("half");
    terminal.expect("half");
    terminal.press(CTRL_C);
    terminal.rest();
    assert_eq!(terminal.ask("X = 1."), "X = 1.");
}

#[test]
fn a_program_reads_from_the_terminal() {
    let mut terminal = Terminal::new();
    terminal.enter("writeln(ready), read(X).");
    terminal.expect("ready");
    terminal.press("hello.\n");
    assert!(terminal.rest().ends_with("X = hello."));
}

#[test]
fn very_long_terms_are_abbreviated() {
    let mut terminal = Terminal::new();
    assert!(terminal.ask("numlist(1, 100, L).").ends_with(",99,100]."));
    let long = terminal.ask("numlist(1, 100000, L).");
    assert!(long.starts_with("L = [1,2,3,") && long.ends_with("|...]."), "{long}");
}

#[test]
fn colour_respects_no_color() {
    assert!(!Terminal::new().ask("fail. foo(.").contains('\x1b'));
    let mut command = command();
    command.env_remove("NO_COLOR");
    let mut terminal = Terminal::of(command);
    assert_eq!(terminal.ask("fail."), "\x1b[1;31mfalse\x1b[0m.");
    assert!(terminal.ask("foo(.").contains('\x1b'));
}

#[test]
fn halt_leaves_with_its_status() {
    let mut terminal = Terminal::new();
    terminal.enter("halt(3).");
    assert_eq!(terminal.status(), 3);
}
