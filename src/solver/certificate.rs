//! What a theory keeps of its last decision, so that the next need look only at what has changed.
//!
//! A certificate is part of the store, so backtracking brings back the one that was true then. It
//! covers some variables, and all the constraints on them but the conservative ones and those that
//! the current step has added.

use super::Store;
use super::sat::Wire;
use crate::persistent::{Key, Map};
use crate::term::{Cell, Var};
use rustc_hash::FxHashSet;
use std::any::Any;
use std::rc::Rc;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct CertificateId(u32);

impl Key for CertificateId {
    fn page(&self) -> u32 {
        self.0 / 16
    }
}

#[derive(Clone)]
pub(super) struct Certificate {
    /// The one term that it keeps, which the collector moves.
    pub terms: Cell,
    /// The rest, which must not point into the heap.
    pub state: Rc<dyn Any>,
}

/// A variable's part in a certificate.
#[derive(Clone, Copy)]
pub(super) struct Coverage {
    pub certificate: CertificateId,
    /// The proposition that stands for it, if there is one.
    pub wire: Option<Wire>,
}

#[derive(Clone, Default)]
pub(super) struct Certificates {
    covered: Map<Var, Option<Coverage>>,
    by_id: Map<CertificateId, Certificate>,
    next: CertificateId,
}

impl Store {
    pub(super) fn coverage(&self, var: Var) -> Option<Coverage> {
        *self.0.as_ref()?.certificates.as_ref()?.covered.get(&var)?
    }

    pub(super) fn certificate(&self, id: CertificateId) -> Option<&Certificate> {
        self.0.as_ref()?.certificates.as_ref()?.by_id.get(&id)
    }

    fn certificates(&mut self) -> &mut Certificates {
        Rc::make_mut(self.maps().certificates.get_or_insert_default())
    }

    /// Adds a certificate, or replaces one, and has it cover these variables too.
    pub(super) fn certify(
        &mut self,
        replaced: Option<CertificateId>,
        certificate: Certificate,
        variables: impl IntoIterator<Item = (Var, Option<Wire>)>,
    ) {
        let Certificates { covered, by_id, next } = self.certificates();
        let id = replaced
            .unwrap_or_else(|| std::mem::replace(next, CertificateId(next.0.wrapping_add(1))));
        *by_id.entry(id, certificate.clone()) = certificate.clone();
        for (var, wire) in variables {
            *covered.entry(var, None) = Some(Coverage { certificate: id, wire });
        }
    }

    pub(super) fn uncertify(&mut self, variables: &[Var]) {
        for &var in variables {
            if self.coverage(var).is_some() {
                *self.certificates().covered.entry(var, None) = None;
            }
        }
    }
}

impl Certificates {
    pub fn len(&self) -> usize {
        self.covered.len() + 4 * self.by_id.len()
    }

    /// For the collector: the term that each variable keeps alive.
    pub fn roots(&self) -> impl Iterator<Item = (Var, Cell)> {
        self.covered.iter().filter_map(|&(var, coverage)| {
            Some((var, self.by_id.get(&coverage?.certificate)?.terms))
        })
    }

    /// After a collection, which has kept only some variables.
    pub fn moved(&self, is_kept: impl Fn(Var) -> bool, moved: impl Fn(Cell) -> Cell) -> Self {
        let kept =
            self.covered.iter().filter(|(var, coverage)| coverage.is_some() && is_kept(*var));
        let covered: Map<_, _> = kept.map(|&(var, it)| (Var::of(moved(var.cell())), it)).collect();
        let used: FxHashSet<_> = covered.iter().filter_map(|it| Some(it.1?.certificate)).collect();
        let by_id =
            self.by_id.iter().filter(|(id, _)| used.contains(id)).map(|(id, it)| {
                (*id, Certificate { terms: moved(it.terms), state: it.state.clone() })
            });
        Certificates { covered, by_id: by_id.collect(), next: self.next }
    }
}
