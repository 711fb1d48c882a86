//! Text to terms and back.
//!
//! The lexer cuts out one clause. The grammar finds its brackets, argument lists and flat runs, and
//! as each bracket closes, the runs inside it are resolved against the operator table.

mod builder;
mod characters;
mod conversion;
mod dialect;
mod error;
mod goals;
mod layout;
mod lexer;
mod literal;
mod operators;
mod reader;
mod resolve;
mod source;
mod spelling;
mod strict;
#[cfg(test)]
mod tests;
mod tokens;
mod writer;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

pub(crate) use conversion::Conversions;
pub use dialect::Dialect;
pub(crate) use error::SyntaxError;
pub(crate) use layout::{variable_names, write_clause, write_clause_with};
pub(crate) use lexer::{
    clause_end, find_name, find_occurrence, is_blank, parse_number, term_start,
};
pub(crate) use operators::{Fixity, OpType, Operator, Operators};
pub(crate) use reader::{NamedVariable, Read, read_term, read_whole};
pub(crate) use source::{Source, decode};
pub use spelling::printable;
pub(crate) use spelling::{format_number, quote_atom, spell_number};
pub(crate) use strict::is_iso_number;
pub(crate) use writer::{WriteOptions, write_term};

use crate::term::Heap;

/// Everything that a program can change about how terms are read and written.
#[derive(Clone)]
pub(crate) struct Syntax {
    pub operators: Operators,
    pub braces: Braces,
    pub double_quotes: DoubleQuotes,
    pub conversions: Conversions,
    /// Whether to raise the ISO error where SWI-Prolog accepts more. Builtins follow it too.
    pub iso: bool,
    /// Whether to read and write as SWI-Prolog does. Builtins and the loader follow it too.
    pub swi: bool,
    /// Never `Swi`, whose texts need no translation.
    pub dialect: Dialect,
}

/// What `{...}` stands for.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Braces {
    Set,
    /// ISO's `{}/1`.
    Curly,
}

/// What `"..."` stands for.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum DoubleQuotes {
    Codes,
    Chars,
    Atom,
    String,
}

impl Syntax {
    pub fn new(heap: &mut Heap) -> Syntax {
        Syntax {
            operators: Operators::standard(heap),
            braces: Braces::Set,
            double_quotes: DoubleQuotes::String,
            conversions: Conversions::default(),
            iso: false,
            swi: false,
            dialect: Dialect::Tetralog,
        }
    }

    /// A quick test that implies that `read_whole`, which converts no characters, reads alike in both.
    pub fn reads_as(&self, other: &Syntax) -> bool {
        let Syntax { operators, braces, double_quotes, conversions: _, iso, swi, dialect } = self;
        operators.is_clone_of(&other.operators)
            && (*braces, *double_quotes) == (other.braces, other.double_quotes)
            && (*iso, *swi, *dialect) == (other.iso, other.swi, other.dialect)
    }
}
