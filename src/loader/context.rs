//! What the loader borrows from the rest of an engine.

use super::diagnostic::Reporter;
use super::state::Loader;
use crate::catalogue::Catalogue;
use crate::syntax::Syntax;
use crate::term::{Atom, Cell, Heap};
use std::io;

pub(crate) struct LoadContext<'a> {
    pub loader: &'a mut Loader,
    pub syntax: &'a mut Syntax,
    pub reporter: &'a mut Reporter,
    pub streams: &'a mut dyn StreamAccess,
    pub catalogue: &'a Catalogue,
    /// Whether programs may load files.
    pub file_access: bool,
    /// Whether a call to an undefined predicate is an error.
    pub unknown_is_error: bool,
}

/// What the loader needs from the layer that has the streams.
pub(crate) trait StreamAccess {
    /// The text of `user_input` up to the next full stop, or all that is left. Gives nothing at the
    /// end. Like a source file, it is read whatever its bytes.
    fn read_user_clause(
        &mut self,
        heap: &Heap,
        reporter: &mut Reporter,
    ) -> io::Result<Option<String>>;

    /// For messages: the file that a stream term or an alias stands for, if it is open.
    fn file_name(&mut self, heap: &Heap, stream: Cell) -> Option<Atom>;
}
