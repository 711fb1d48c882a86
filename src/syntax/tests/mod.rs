//! What the tests of reading and writing share.

mod errors;
mod properties;
mod reading;
mod sources;
mod writing;

use super::*;
use crate::term::{Cell, Var};

struct Bench {
    heap: Heap,
    syntax: Syntax,
}

impl Bench {
    fn new() -> Bench {
        let mut heap = Heap::new();
        let syntax = Syntax::new(&mut heap);
        Bench { heap, syntax }
    }

    fn curly() -> Bench {
        let mut bench = Bench::new();
        bench.syntax.braces = Braces::Curly;
        bench
    }

    /// With an operator of each type at one priority, each named after its type.
    fn with_every_type(mut self) -> Bench {
        for name in ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"] {
            self.define(9, name, name);
        }
        self
    }

    fn define(&mut self, priority: u16, op_type: &str, name: &str) {
        let op_type = OpType::from_name(op_type).unwrap();
        self.syntax.operators.define(priority, op_type, self.heap.atom(name));
    }

    fn read(&mut self, text: &str) -> Result<Read, SyntaxError> {
        read_whole(&mut self.heap, &self.syntax, text)
    }

    fn write(&mut self, term: Cell, options: &WriteOptions) -> String {
        write_term(&mut self.heap, &self.syntax, term, options)
    }

    /// Reads a text and writes it with the same variable names.
    fn echo(&mut self, text: &str, options: &WriteOptions) -> String {
        let read = self.read(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        let name = |variable: &NamedVariable| {
            (Var::of(variable.cell), self.heap.text(variable.name).to_owned())
        };
        let variable_names = read.variables.iter().map(name).collect();
        self.write(read.term, &WriteOptions { variable_names, ..options.clone() })
    }

    /// Each line is `input ==> output`, or one text that is both.
    fn check(&mut self, options: &WriteOptions, table: &str) {
        let mut wrong = Vec::new();
        for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let (input, expected) = line.split_once(" ==> ").unwrap_or((line, line));
            let output = self.echo(input, options);
            if output != expected {
                wrong.push(format!("{input} gave {output}, not {expected}"));
            }
        }
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}

fn quoted() -> WriteOptions {
    WriteOptions { quoted: true, ..WriteOptions::default() }
}

fn canonical() -> WriteOptions {
    WriteOptions { ignore_ops: true, ..quoted() }
}
