//! The everyday cases of a few ISO builtins, which a clause runs in place of calling them.
//!
//! Any other case, errors included, is left to the builtin itself.

use super::Machine;
use super::code::Operand;
use crate::term::{Cell, Functor, Kind, Tag, atom};

/// The widest term that `functor/3` builds here. Wider ones must ask for memory.
const MAX_SKELETON: i64 = 64;

#[derive(Clone, Copy, Debug)]
pub(super) enum Shortcut {
    Arg,
    Functor,
    Compare,
    NotUnifiable,
}

impl Shortcut {
    pub fn of(functor: Functor) -> Option<Shortcut> {
        Some(match (functor.name(), functor.arity()) {
            (atom::ARG, 3) => Shortcut::Arg,
            (atom::FUNCTOR, 3) => Shortcut::Functor,
            (atom::COMPARE, 3) => Shortcut::Compare,
            (atom::NOT_UNIFIABLE, 2) => Shortcut::NotUnifiable,
            _ => return None,
        })
    }
}

impl Machine {
    /// Whether the goal succeeds, or nothing if the builtin must be called after all.
    #[inline(never)]
    pub(super) fn shortcut(&mut self, shortcut: Shortcut, operands: &[Operand]) -> Option<bool> {
        match (shortcut, operands) {
            (Shortcut::Arg, &[position, term, arg]) => {
                let (position, term) = (self.known(position)?.as_int()?, self.known(term)?);
                let mut slots = is_plain(term).then(|| self.heap.slots(term))?;
                let slot = slots.nth(usize::try_from(position - 1).ok()?)?;
                Some(self.read(self.heap.word(slot), arg))
            }
            (Shortcut::Functor, &[term, name, arity]) => match self.known(term) {
                Some(term) if is_plain(term) => {
                    let functor = self.heap.functor(term)?;
                    let count = Cell::index(functor.arity());
                    Some(self.read(functor.name().into(), name) && self.read(count, arity))
                }
                Some(term) if term.is_compound() => None,
                Some(term) => Some(self.read(term, name) && self.read(Cell::int(0), arity)),
                None => {
                    let (name, arity) =
                        (self.known(name)?.as_atom()?, self.known(arity)?.as_int()?);
                    let skeleton = match arity {
                        0 => name.into(),
                        1..=MAX_SKELETON if Kind::of_constructor(name).is_none() => {
                            self.heap.skeleton(Functor::new(name, arity as usize))
                        }
                        _ => return None,
                    };
                    Some(self.unify_skeleton(skeleton, term))
                }
            },
            (Shortcut::Compare, &[order, a, b]) if self.known(order).is_none() => {
                let ordering = self.heap.compare(self.existing(a)?, self.existing(b)?);
                let name = [atom::LESS, atom::EQUALS, atom::GREATER][(ordering as i8 + 1) as usize];
                Some(self.read(name.into(), order))
            }
            (Shortcut::NotUnifiable, &[a, b]) => {
                let (a, b) = (self.existing(a)?, self.existing(b)?);
                if !a.is_pointer() && !b.is_pointer() {
                    return Some(a != b);
                }
                self.heap.tentatively(|heap| {
                    let unifies = heap.unify(a, b);
                    (!unifies || !heap.is_pending()).then_some(!unifies)
                })
            }
            _ => None,
        }
    }

    /// The operand's value, unless it is a variable.
    #[inline(always)]
    fn known(&self, operand: Operand) -> Option<Cell> {
        self.existing(operand).filter(|term| !term.is_var())
    }

    #[inline(always)]
    fn existing(&self, operand: Operand) -> Option<Cell> {
        match operand {
            Operand::Old(reg) => Some(self.value(reg)),
            Operand::Constant(constant) => Some(constant),
            Operand::New(_) => None,
        }
    }

    /// The skeleton's variables are new, so it needs no occurs check.
    fn unify_skeleton(&mut self, skeleton: Cell, unbound: Operand) -> bool {
        match unbound {
            Operand::Old(reg) => self.heap.bind(self.value(reg), skeleton),
            _ => self.read(skeleton, unbound),
        }
    }

    /// The operand as an argument for the builtin.
    pub(super) fn materialise(&mut self, operand: Operand) -> Cell {
        match operand {
            Operand::Old(reg) => self.registers[reg],
            Operand::Constant(constant) => constant,
            Operand::New(reg) => {
                self.registers[reg] = self.heap.new_var();
                self.registers[reg]
            }
        }
    }
}

fn is_plain(term: Cell) -> bool {
    matches!(term.tag(), Tag::Struct | Tag::List)
}
