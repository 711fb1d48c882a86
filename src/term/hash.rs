//! Hashing terms in canonical form.

use super::{Cell, Heap, Tag, Tree};
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// Only this many subterms count, so that a huge or heavily shared term costs no more.
const BUDGET: usize = 256;

impl Heap {
    /// A hash that equal terms share. All variables hash alike, so it survives garbage collection.
    pub fn hash(&self, term: Cell) -> u32 {
        let mut hasher = FxHasher::default();
        let (mut next, mut waiting) = (Some(term), Vec::new());
        for _ in 0..BUDGET {
            let Some(term) = next.take().or_else(|| waiting.pop()) else { break };
            let term = self.deref(term);
            match (term.tag(), self.kind(term)) {
                (Tag::Ref, _) => hasher.write_u8(0),
                (Tag::Boxed, _) => self.boxed_cells(term).hash(&mut hasher),
                (_, Some(kind)) if kind.is_unordered() => {
                    kind.hash(&mut hasher);
                    match self.link(kind, term) {
                        Some((element, tail)) => waiting.extend([tail, element]),
                        None => {
                            let tree = Tree(self.arg(term, 0));
                            let size = tree.len(self);
                            hasher.write_usize(size);
                            let sample = (0..size).step_by(1 + size / (BUDGET / 4));
                            waiting.extend(sample.map(|position| tree.get(self, position)));
                        }
                    }
                }
                _ if term.is_compound() => {
                    self.principal_functor(term).hash(&mut hasher);
                    waiting.extend(self.slots(term).take(BUDGET).rev().map(|slot| self.word(slot)));
                }
                _ => term.hash(&mut hasher),
            }
        }
        hasher.finish() as u32
    }
}
