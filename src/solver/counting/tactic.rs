//! The ways of encoding a system. All are exact, and none suits every problem, so they take turns.

use super::seats::small_size;
use super::system::{LawGroup, System};

/// With fewer elements than this, every way of placing them is soon tried.
const MANY_ELEMENTS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tactic {
    Plain,
    /// For a puzzle about small sets: their elements are placed one by one. See `seats`.
    Seated,
    /// For a proof that has many named elements, but does not depend on them.
    Pooled,
}

impl Tactic {
    /// Those that would make a difference.
    pub fn all_for(system: &System, groups: &[LawGroup]) -> Vec<Tactic> {
        let has_small = system.statements.iter().any(|it| small_size(it.of, &it.claim).is_some());
        let is_crowded =
            |group: &LawGroup| group.elements.len() >= MANY_ELEMENTS && !group.measured.is_empty();
        let mut tactics = vec![Tactic::Plain];
        tactics.extend((has_small && system.spares.is_empty()).then_some(Tactic::Seated));
        tactics.extend(groups.iter().any(is_crowded).then_some(Tactic::Pooled));
        tactics
    }
}
