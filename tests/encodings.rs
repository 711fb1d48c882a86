//! Text files in each encoding: reading, writing, and bytes that spell nothing.

pub mod support;

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use tetralog::{Engine, Query, Term};

/// An engine in which `file/1` names a file of this test's own.
struct Desk {
    engine: Engine,
    path: PathBuf,
    warnings: Rc<RefCell<Vec<String>>>,
}

impl Desk {
    fn with(bytes: &[u8]) -> Desk {
        let name = format!("{}.txt", std::thread::current().name().unwrap());
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, bytes).unwrap();
        let (mut engine, warnings) = (Engine::new(), Rc::<RefCell<Vec<String>>>::default());
        let shared = warnings.clone();
        engine.on_diagnostic(move |report| shared.borrow_mut().push(report.message().into()));
        let name = Term::atom(path.to_str().unwrap());
        engine.run(Query::new("assertz(file(F))").bind("F", name)).unwrap();
        Desk { engine, path, warnings }
    }

    /// The answer to a goal on the stream `_S`.
    fn ask(&mut self, mode: &str, options: &str, goal: &str) -> String {
        let query = format!(
            "file(_F), setup_call_cleanup(open(_F, {mode}, _S, [{options}]), \
             catch(({goal}), error(Error, _), true), close(_S))"
        );
        support::answers(&mut self.engine, &query, 1).concat()
    }
}

const REFUSED: &str = "Error = representation_error(character)";

fn spelt(encoding: &str, text: &str) -> Vec<u8> {
    match encoding {
        "utf16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "iso_latin_1" => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        _ => text.into(),
    }
}

#[test]
fn each_encoding_writes_and_reads_the_same_text_and_line_ends() {
    for encoding in ["utf8", "iso_latin_1", "utf16le", "utf16be"] {
        let word = if encoding == "iso_latin_1" { "ÿþé" } else { "上😀é" };
        let (option, mut desk) = (format!("encoding({encoding})"), Desk::with(b""));
        desk.ask("write", &option, &format!(r#"write(_S, "'{word}'.\r\nb.\rc")"#));
        desk.ask("append", &option, "put_char(_S, '.'), nl(_S)");
        let text = format!("'{word}'.\r\nb.\rc.\n");
        assert_eq!(fs::read(&desk.path).unwrap(), spelt(encoding, &text), "{encoding}");

        let all = desk.ask("read", &option, "read_string(_S, _, T)");
        assert_eq!(all, format!(r#"T = "'{word}'.\r\nb.\rc.\n""#));
        let terms = "read(_S, _A), atom_length(_A, N), stream_property(_S, position(_P)), \
            read(_S, B), read(_S, C), line_count(_S, L), set_stream_position(_S, _P), read(_S, B), \
            stream_property(_S, encoding(E))";
        let expected = format!("N = 3, B = b, C = c, L = 2, E = {encoding}");
        assert_eq!(desk.ask("read", &option, terms), expected);
        assert!(desk.warnings.borrow().is_empty());
    }
}

#[test]
fn a_byte_order_mark_is_written_once_and_followed() {
    for encoding in ["utf8", "utf16le", "utf16be"] {
        let (options, mut desk) = (format!("encoding({encoding}), bom(true)"), Desk::with(b""));
        desk.ask("write", &options, r"write(_S, 'é\r')");
        desk.ask("append", &options, "nl(_S)");
        assert_eq!(fs::read(&desk.path).unwrap(), spelt(encoding, "\u{feff}é\r\n"));
        assert_eq!(desk.ask("read", "", "read_string(_S, _, T)"), r#"T = "é\r\n""#);
    }
}

#[test]
fn bytes_that_are_not_utf8_draw_one_warning_or_an_error() {
    let readers = [
        ("get_char(_S, _), get_char(_S, _), get_char(_S, _), get_char(_S, X)", "X = é"),
        ("read_string(_S, 3, _), peek_code(_S, X), get_code(_S, X)", "X = 233"),
        ("read(_S, _), read(_S, X), read(_S, _)", "X = éa"),
        ("read_line_to_string(_S, _), read_line_to_string(_S, X)", "X = \"éa.\""),
        ("read_string(_S, _, X)", r#"X = "a.\néa.\nbé.""#),
    ];
    for (goal, guessed) in readers {
        let mut desk = Desk::with(b"a.\n\xe9a.\nb\xe9.");
        assert_eq!(desk.ask("read", "", goal), guessed);
        let [warning] = &desk.warnings.take()[..] else { panic!("{goal}") };
        assert!(warning.starts_with("line 2 of") && warning.contains("Windows-1252"), "{warning}");
        assert_eq!(desk.ask("read", "encoding(iso_latin_1)", goal), guessed);
        assert_eq!(desk.ask("read", "encoding(utf8)", goal), REFUSED);
        let later = format!("set_stream(_S, encoding(utf8)), {goal}");
        assert_eq!(desk.ask("read", "", &later), REFUSED);
        desk.engine.run("set_prolog_flag(iso, true)").unwrap();
        assert_eq!(desk.ask("read", "", goal), REFUSED);
        assert!(desk.warnings.borrow().is_empty());
    }
}

#[test]
fn only_the_read_that_takes_the_bad_bytes_is_refused() {
    let goal = "read(_S, A), catch(read(_S, _), error(E, _), true), read(_S, C)";
    let found = Desk::with(b"a_long_atom. \xe9. c.").ask("read", "encoding(utf8)", goal);
    assert_eq!(found, "A = a_long_atom, E = representation_error(character), C = c");
}

#[test]
fn broken_sequences_are_refused_in_every_encoding() {
    let broken: [(&str, &[u8]); 7] = [
        ("utf8", b"a\xe4\xb8"),
        ("utf8", b"\xc0\x80"),
        ("utf8", b"\xed\xa0\x80"),
        ("utf16le", b"a\0b"),
        ("utf16le", b"\0\xd8a\0"),
        ("utf16be", b"\xdc\0\0a"),
        ("utf16be", b"\xd8\0"),
    ];
    for (encoding, bytes) in broken {
        let option = format!("encoding({encoding})");
        assert_eq!(Desk::with(bytes).ask("read", &option, "read_string(_S, _, _)"), REFUSED);
    }
    let mut desk = Desk::with(b"");
    assert_eq!(desk.ask("write", "encoding(iso_latin_1)", "write(_S, '€')"), REFUSED);
}
