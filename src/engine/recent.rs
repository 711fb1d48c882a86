//! The queries that were read last. A program that embeds an engine asks the same few again and again,
//! and reading one costs more than running a small one.

use crate::syntax::{Dialect, Syntax, SyntaxError, read_whole};
use crate::term::{Cell, Heap, Record, Var};
use rustc_hash::FxHashMap;

const MOST_KEPT: usize = 256;
/// In bytes. A longer text has its data in it, and is not likely to come again.
const LONGEST_KEPT: usize = 1024;

#[derive(Default)]
pub(super) struct RecentQueries {
    /// What they were all read with.
    syntax: Option<(Syntax, Dialect)>,
    by_text: FxHashMap<String, ReadQuery>,
}

struct ReadQuery {
    goal: Record,
    /// Each with its address in the record.
    variables: Vec<(String, usize)>,
}

impl RecentQueries {
    /// A text's goal and named variables, laid out as reading it would, so their order is the same.
    pub fn read(
        &mut self,
        heap: &mut Heap,
        (syntax, dialect): (&Syntax, Dialect),
        text: &str,
    ) -> Result<(Cell, Vec<(String, Var)>), SyntaxError> {
        if !self.syntax.as_ref().is_some_and(|old| old.0.reads_as(syntax) && old.1 == dialect) {
            *self = RecentQueries { syntax: Some((syntax.clone(), dialect)), ..Default::default() };
        }
        let start = heap.height();
        if let Some(ReadQuery { goal, variables }) = self.by_text.get(text) {
            let variables = variables.iter().map(|(name, at)| (name.clone(), Var::at(start + at)));
            return Ok((heap.load(goal), variables.collect()));
        }
        let syntax = syntax.in_dialect(heap, dialect);
        let read = read_whole(heap, &syntax, text)?;
        let named = read.variables.iter();
        let named: Vec<_> =
            named.map(|it| (heap.text(it.name).to_owned(), Var::of(it.cell))).collect();
        if text.len() <= LONGEST_KEPT {
            if self.by_text.len() == MOST_KEPT {
                self.by_text.clear();
            }
            let variables = named.iter().map(|(name, var)| (name.clone(), var.address() - start));
            let (goal, variables) = (heap.record_since(start, read.term), variables.collect());
            self.by_text.insert(text.into(), ReadQuery { goal, variables });
        }
        Ok((read.term, named))
    }
}
