//! Asking an engine for answers as text.

use tetralog::Engine;

/// The first `limit` answers. An error fails the test.
pub fn answers(engine: &mut Engine, query: &str, limit: usize) -> Vec<String> {
    let mut answers = engine.query(query).unwrap_or_else(|error| panic!("{query}: {error}"));
    let texts = std::iter::from_fn(|| answers.next_text()).take(limit);
    texts.map(|text| text.unwrap_or_else(|error| panic!("{query}: {error}"))).collect()
}

pub fn succeeds(engine: &mut Engine, query: &str) -> bool {
    !answers(engine, query, 1).is_empty()
}
