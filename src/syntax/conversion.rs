//! ISO's character conversions, which apply outside quotes.

use super::lexer::clause_end;
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub(crate) struct Conversions {
    /// The flag `char_conversion`.
    pub enabled: bool,
    table: FxHashMap<char, char>,
}

impl Default for Conversions {
    fn default() -> Self {
        Conversions { enabled: true, table: Default::default() }
    }
}

impl Conversions {
    pub fn define(&mut self, from: char, to: char) {
        if from == to {
            self.table.remove(&from)
        } else {
            self.table.insert(from, to)
        };
    }

    pub fn of(&self, c: char) -> char {
        self.table.get(&c).copied().unwrap_or(c)
    }

    /// The characters that stand for others.
    pub fn sources(&self) -> impl Iterator<Item = char> + '_ {
        self.table.keys().copied()
    }

    pub(super) fn are_active(&self) -> bool {
        self.enabled && !self.table.is_empty()
    }

    /// The offset just past the full stop that ends the text's first clause once it is converted.
    pub fn clause_end(&self, text: &str) -> Option<usize> {
        if !self.are_active() {
            return clause_end(text);
        }
        let mut count = 256;
        loop {
            let start: String = text.chars().take(count).collect();
            let (converted, is_all) = (self.apply(&start), start.len() == text.len());
            match clause_end(&converted) {
                Some(end) if is_all || end < converted.len() => {
                    let characters = start.chars().take(converted[..end].chars().count());
                    return Some(characters.map(char::len_utf8).sum());
                }
                _ if is_all => return None,
                _ => count *= 2,
            }
        }
    }

    /// A text of as many characters.
    pub(super) fn apply(&self, text: &str) -> String {
        let (mut converted, mut rest) = (String::new(), text.chars());
        while let Some(c) = rest.next().map(|c| self.of(c)) {
            let (before, after) = (converted.chars().next_back(), rest.as_str());
            let through = |end: &str| after.find(end).map_or(after.len(), |at| at + end.len());
            let kept = match (before, c) {
                (Some('0'), '\'') if after.starts_with("''") => 2,
                (Some('0'..='9'), '\'') => after.chars().next().map_or(0, char::len_utf8),
                (_, '\'' | '"' | '`') => quoted_length(after, c),
                (_, '%') => through("\n"),
                (Some('/'), '*') => through("*/"),
                _ => 0,
            };
            converted.push(c);
            converted.push_str(&after[..kept]);
            rest = after[kept..].chars();
        }
        converted
    }
}

/// The bytes up to and including the closing quote.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    let end = text.find(|c| {
        let is_end = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    });
    end.map_or(text.len(), |at| at + 1)
}
