//! Errors, their places, and reading on after them.

use super::*;

#[test]
fn errors_name_cause_and_place() {
    for (text, column, cause) in [
        ("a :- b & c.", 8, "join goals with a comma"),
        ("X = {a|[b]}.", 8, "tail of a set cannot be a list"),
        ("clist[a|bag{b}].", 9, "tail of a compact list cannot be a bag"),
        ("f(‘a’).", 3, "curly quote"),
        ("f(a b).", 5, "missing before `b`"),
        ("f (a).", 3, "must touch"),
        ("X(a).", 2, "must be an atom"),
        ("bag {a}.", 5, "missing before `{a}`"),
        ("f(a,).", 5, "term is missing before `)`"),
        ("f(()).", 4, "term is missing"),
        ("f(a].", 4, "does not match"),
        ("g(f(a).", 2, "never closed"),
        ("a).", 2, "no opening bracket"),
        ("[a|b,c].", 5, "only one term"),
        ("{a|b|c}.", 5, "only one term"),
        ("a = b = c.", 7, "priority"),
        (":- :- a.", 4, "priority"),
        ("a + , b.", 3, "a term must follow `+`"),
        ("a.b.", 2, "full stop must be followed"),
        ("a. b.", 4, "nothing may follow"),
        (r"'a\qb'.", 3, "not an escape"),
        (r"'\xD800\'.", 2, "not the code"),
        ("é('a).\n", 3, "not closed"),
        ("1.0e999.", 1, "too large"),
        ("a\0.", 2, "U+0000"),
    ] {
        let error = Bench::new().read(text).expect_err(text);
        assert!(error.message.contains(cause) && !error.incomplete, "{text}: {error:?}");
        assert_eq!(Source::new("", text).position(error.span.start).column, column, "{text}");
    }
}

#[test]
fn a_text_that_ends_early_is_told_apart() {
    let Bench { heap, syntax } = &mut Bench::new();
    for text in ["a", "f(a,", "'a", "\"a. \n", "/* a", "'a\\"] {
        let mut offset = 0;
        assert!(read_term(heap, syntax, text, &mut offset).expect_err(text).incomplete, "{text}");
        assert_eq!(offset, text.len());
    }
}

#[test]
fn reading_goes_on_after_each_error() {
    let source = Source::new("", "a.\nb c.\nd('e).\nf(\"g).\nh('\\q. ').\ni(“j”).\nk(\"\"). % end");
    let Bench { heap, syntax } = &mut Bench::new();
    let (mut offset, mut outcomes) = (0, Vec::new());
    let line = |offset| source.position(offset).line;
    while let Some(outcome) = read_term(heap, syntax, &source.text, &mut offset).transpose() {
        outcomes.push(outcome.map(|read| line(read.span.start)).map_err(|e| line(e.span.start)));
    }
    assert_eq!(outcomes, [Ok(1), Err(2), Err(3), Err(4), Err(5), Err(6), Ok(7)]);
}
