//! Seeded properties over random terms and damaged texts.

use super::*;
use crate::term::Kind;

const NAMES: &[&str] = &[
    "a", "e", "x1", "é", "É", "", " ", "'", "\n", "[]", "{}", "bag{}", "set", "bag", "clist", ".",
    ",", "|", ";", "!", "-", "-", "+", "*", "/", "/*", "^", "**", "=", ":-", "-->", "->", "\\+",
    "\\", "mod", "neq", "≠", "→", "dynamic", "phrase", "xfx", "xfy", "yfx", "fy", "fx", "xf", "yf",
];

/// A linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Either reading of braces, and operators with awkward names.
    fn bench(&mut self) -> Bench {
        let mut bench = self.pick(&[Bench::new, Bench::curly])().with_every_type();
        for _ in 0..self.below(6) {
            let op_type = self.pick(&["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"]);
            let name = self.pick(&["e", "x1", "É", "", "set", "clist", ".", "!", "-", "*", "→"]);
            let atom = bench.heap.atom(name);
            let rival = if op_type.len() == 3 { Fixity::Postfix } else { Fixity::Infix };
            if op_type.starts_with('f') || bench.syntax.operators.get(atom, rival).is_none() {
                bench.define(self.pick(&[0, 9, 200, 500, 999, 1000, 1200]), op_type, name);
            }
        }
        bench
    }

    fn term(&mut self, heap: &mut Heap, variables: &[Cell], depth: usize) -> Cell {
        match self.below(if depth == 0 { 7 } else { 24 }) {
            0 => self.pick(variables),
            1 => heap.integer(self.pick(&[0, 1, 16, -1, i64::MIN, i64::MAX])),
            2 => heap.float(self.pick(&[0.1, -2.0, 1e22, -1.5e-9, f64::MAX])),
            3 => heap.string(self.pick(NAMES)),
            4 => self.pick(&Kind::ALL).empty().into(),
            5 | 6 => heap.atom(self.pick(NAMES)).into(),
            choice => {
                let arity = self.pick(&[1, 1, 2, 2, 2, 3]);
                let args: Vec<_> =
                    (0..arity).map(|_| self.term(heap, variables, depth - 1)).collect();
                if choice > 9 {
                    return heap.term(self.pick(NAMES), &args);
                }
                let (kind, kernel) = (self.pick(&Kind::ALL), self.term(heap, variables, 0));
                heap.written_aggregate(kind, &args, self.pick(&[kind.empty().into(), kernel]))
            }
        }
    }

    /// A random term, its variables, and its quoted text, in which they are `V0` and `V1`.
    fn written_term(&mut self, bench: &mut Bench) -> (Cell, [Cell; 2], String) {
        let variables = [bench.heap.new_var(), bench.heap.new_var()];
        let term = self.term(&mut bench.heap, &variables, 4);
        let options = WriteOptions {
            ignore_ops: self.below(8) == 0,
            spacing: self.below(4) == 0,
            variable_names: (0..2).map(|at| (Var::of(variables[at]), format!("V{at}"))).collect(),
            ..quoted()
        };
        (term, variables, bench.write(term, &options))
    }
}

#[test]
fn writing_then_reading_is_the_identity() {
    let mut random = Random(1);
    for _ in 0..500 {
        let mut bench = random.bench();
        for _ in 0..100 {
            let (term, variables, text) = random.written_term(&mut bench);
            let read = bench.read(&text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
            for variable in read.variables {
                let original = variables[usize::from(bench.heap.text(variable.name) == "V1")];
                bench.heap.assign(variable.cell.address(), original);
            }
            assert!(bench.heap.identical(term, read.term), "{text}");
        }
    }
}

#[test]
fn damaged_texts_give_terms_or_errors_with_valid_places() {
    let damage: Vec<char> = "()[]{}|,.'\"`\\%/*0x_e- \n\r\0é“∅\u{a0}\u{301}".chars().collect();
    let mut random = Random(2);
    for _ in 0..200 {
        let mut bench = random.bench();
        for _ in 0..100 {
            let mut text: Vec<char> = random.written_term(&mut bench).2.chars().collect();
            text.extend(" . a.".chars());
            for _ in 0..=random.below(4) {
                let (at, removed) = (random.below(text.len()), random.below(2));
                text.splice(at..at + removed, vec![random.pick(&damage); random.below(3)]);
            }
            let (text, mut offset) = (String::from_iter(text), 0);
            while offset < text.len() {
                let start = offset;
                let span = match read_term(&mut bench.heap, &bench.syntax, &text, &mut offset) {
                    Ok(read) => read.map_or(offset..offset, |read| read.span),
                    Err(error) => error.span,
                };
                assert!(offset > start && span.start >= start && span.end <= offset, "{text}");
                assert!(text.get(span).is_some(), "{text}");
            }
        }
    }
}
