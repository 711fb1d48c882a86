//! The languages that source texts and queries may be in.

use super::{Braces, DoubleQuotes, Syntax};
use crate::term::Heap;
use std::borrow::Cow;

/// The language of a source text or a query.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
#[non_exhaustive]
pub enum Dialect {
    /// Tetralog's own.
    #[default]
    Tetralog,
    /// That of {log}, which is translated as it is loaded.
    Setlog,
    /// Tetralog's own, with SWI-Prolog's behaviour where the two differ.
    Swi,
}

impl Dialect {
    const ALL: [Dialect; 3] = [Dialect::Tetralog, Dialect::Setlog, Dialect::Swi];

    /// As the library knows it.
    pub(crate) fn name(self) -> &'static str {
        ["tetralog", "setlog", "swi"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Dialect> {
        Dialect::ALL.into_iter().find(|it| it.name() == name)
    }
}

impl Syntax {
    /// For a text in the dialect. {log}'s braces are read as `{}/1`, and the library makes them sets.
    pub fn in_dialect(&self, heap: &mut Heap, dialect: Dialect) -> Cow<'_, Syntax> {
        if dialect != Dialect::Setlog {
            return Cow::Borrowed(self);
        }
        let (braces, double_quotes) = (Braces::Curly, DoubleQuotes::String);
        let mut syntax = Syntax { dialect, braces, double_quotes, iso: false, ..self.clone() };
        syntax.follow_swi(heap, false);
        syntax.operators.adopt_setlog(heap);
        Cow::Owned(syntax)
    }

    pub fn follow_swi(&mut self, heap: &mut Heap, follows: bool) {
        if std::mem::replace(&mut self.swi, follows) != follows {
            self.operators.follow_swi(heap, follows);
        }
    }
}
