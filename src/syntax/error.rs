//! What is wrong with a text, and where.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SyntaxError {
    /// A plain sentence, without a capital or a final full stop.
    pub message: String,
    /// Byte offsets into the text.
    pub span: Range<usize>,
    /// The text ended too early, so more of it might mend the error.
    pub incomplete: bool,
}

impl SyntaxError {
    pub(super) fn new(message: impl Into<String>, span: Range<usize>) -> SyntaxError {
        SyntaxError { message: message.into(), span, incomplete: false }
    }

    pub(super) fn incomplete(message: impl Into<String>, span: Range<usize>) -> SyntaxError {
        SyntaxError { incomplete: true, ..SyntaxError::new(message, span) }
    }
}

/// The start of a piece of source, short enough to quote in a message.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 30;
    let start: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
    if start.len() < text.len() { format!("`{start}...`") } else { format!("`{start}`") }
}
