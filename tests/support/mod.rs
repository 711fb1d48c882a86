//! Asking an engine for answers as text.

use tetralog::Engine;

/// The first `limit` answers. An error fails the test.
pub fn answers(engine: &mut Engine, query: &str, limit: usize) -> Vec<String> {
    let mut answers = Vec::new();
    let ended = engine.query(query, |answer| {
        answers.push(answer);
        answers.len() < limit
    });
    ended.unwrap_or_else(|error| panic!("{query}: {error}"));
    answers
}

pub fn succeeds(engine: &mut Engine, query: &str) -> bool {
    !answers(engine, query, 1).is_empty()
}
