//! The operator table.

use crate::term::{Atom, Heap};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) const MAX_PRIORITY: u16 = 1200;
/// The highest priority of an argument or element that is written without brackets.
pub(super) const ARGUMENT_PRIORITY: u16 = 999;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum OpType {
    Xfx,
    Xfy,
    Yfx,
    Fy,
    Fx,
    Xf,
    Yf,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

use OpType::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl OpType {
    pub fn from_name(name: &str) -> Option<OpType> {
        [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf].into_iter().find(|op_type| op_type.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["xfx", "xfy", "yfx", "fy", "fx", "xf", "yf"][self as usize]
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Fy | Fx => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Operator {
    /// From 1 to 1200.
    pub priority: u16,
    pub op_type: OpType,
}

impl Operator {
    /// The highest priority of its left operand.
    pub fn left_priority(self) -> u16 {
        self.priority - u16::from(!matches!(self.op_type, Yfx | Yf))
    }

    /// The highest priority of its right operand.
    pub fn right_priority(self) -> u16 {
        self.priority - u16::from(!matches!(self.op_type, Xfy | Fy))
    }
}

const STANDARD: &[(u16, OpType, &str)] = &[
    (1200, Xfx, ":- -->"),
    (1200, Fx, ":- ?-"),
    (1105, Xfy, "|"),
    (1100, Xfy, ";"),
    (1050, Xfy, "->"),
    (1000, Xfy, ","),
    (900, Fy, r"\+"),
    (700, Xfx, r"= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >="),
    (500, Yfx, r"+ - /\ \/"),
    (400, Yfx, "* / // mod rem div << >>"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, r"- + \"),
];

const EXTENSIONS: &[(u16, OpType, &str)] = &[
    (1150, Fx, "dynamic discontiguous initialization meta_predicate module_transparent"),
    (1150, Fx, "multifile public table"),
    (1050, Xfy, "*->"),
    (700, Xfx, r"=@= \=@= ?= in nin neq"),
    (600, Xfy, ":"),
    (400, Yfx, "divmod xor"),
];

/// Those of `library(clpfd)`. Until it is imported, they only read what would be an error without them,
/// so that a program may have its own use for the names.
const LATENT: &[(u16, OpType, &str)] = &[
    (760, Yfx, "#<==>"),
    (750, Xfy, "#==>"),
    (750, Yfx, "#<=="),
    (740, Yfx, r"#\/"),
    (730, Yfx, r"#\"),
    (720, Yfx, r"#/\"),
    (710, Fy, r"#\"),
    (700, Xfx, r"#> #< #>= #=< #= #\= ins"),
    (450, Xfx, ".."),
];

/// Those of SWI-Prolog's rules and declarations. They only read what would be an error even with
/// the latent ones, and neither the writer nor `current_op/3` knows them.
const LAST_RESORT: &[(u16, OpType, &str)] =
    &[(1200, Xfx, "=>"), (900, Fy, "tnot"), (700, Xfx, "as")];

/// SWI-Prolog has these too. `=>` stays out, since a program that declares it has no such rules.
const SWI: &[(u16, OpType, &str)] = &[
    (1150, Fx, "thread_initialization thread_local volatile"),
    (800, Xfx, ":="),
    (700, Xfx, "as :< >:<"),
    (400, Yfx, "rdiv"),
];

/// SWI-Prolog lacks these, so in its dialect they are latent.
const NOT_SWI: &[(u16, OpType, &str)] = &[(700, Xfx, "in nin neq")];

const SETLOG: &[(u16, OpType, &str)] = &[
    (980, Xfy, "implies nimplies"),
    (970, Xfy, "or"),
    (950, Xfy, "&"),
    (900, Fy, "neg naf"),
    (800, Xf, "!"),
    (650, Yfx, "with"),
    (400, Yfx, r"\"),
    (350, Xfy, ":"),
];

/// Whether the name is an operator from the start here, and a plain atom to an ISO program.
pub(super) fn is_extension(name: &str) -> bool {
    EXTENSIONS.iter().chain(LATENT).any(|row| row.2.split(' ').any(|it| it == name))
}

#[derive(Clone, Default)]
pub(crate) struct Operators {
    /// Each name's definitions, by fixity. Any change to a table that has a clone gives it a new one.
    by_name: Rc<FxHashMap<Atom, [Option<Operator>; 3]>>,
    /// The same with the latent operators, while they are.
    extended: Option<Box<Operators>>,
    /// The same with the latent operators and those of last resort.
    widest: Option<Box<Operators>>,
}

impl Operators {
    pub(super) fn standard(heap: &mut Heap) -> Operators {
        let mut operators = Operators::default();
        operators.define_all(heap, STANDARD);
        operators.define_all(heap, EXTENSIONS);
        let mut extended = operators.clone();
        extended.define_all(heap, LATENT);
        let mut widest = extended.clone();
        widest.define_all(heap, LAST_RESORT);
        Operators { extended: Some(extended.into()), widest: Some(widest.into()), ..operators }
    }

    fn define_all(&mut self, heap: &mut Heap, rows: &[(u16, OpType, &str)]) {
        for &(priority, op_type, names) in rows {
            names.split(' ').for_each(|name| self.define(priority, op_type, heap.atom(name)));
        }
    }

    /// Makes the latent operators like any others.
    pub fn adopt_latent(&mut self, heap: &mut Heap) {
        if let Some(extended) = self.extended.take() {
            self.by_name = extended.by_name;
        }
        self.define_all(heap, LATENT);
    }

    pub(super) fn follow_swi(&mut self, heap: &mut Heap, follows: bool) {
        let (gained, lost) = if follows { (SWI, NOT_SWI) } else { (NOT_SWI, SWI) };
        self.define_all(heap, gained);
        // The fallbacks keep them.
        for &(_, op_type, names) in lost {
            for name in names.split(' ') {
                Rc::make_mut(&mut self.by_name).entry(heap.atom(name)).or_default()
                    [op_type.fixity() as usize] = None;
            }
        }
    }

    /// Gives a name the definitions that it has in another table.
    pub fn import(&mut self, from: &Operators, name: Atom) {
        for operator in from.by_name.get(&name).into_iter().flatten().flatten() {
            self.define(operator.priority, operator.op_type, name);
        }
    }

    pub(super) fn adopt_setlog(&mut self, heap: &mut Heap) {
        self.define_all(heap, SETLOG);
    }

    /// Whether one is a clone of the other, and neither has changed since.
    pub(super) fn is_clone_of(&self, other: &Operators) -> bool {
        Rc::ptr_eq(&self.by_name, &other.by_name)
    }

    pub(super) fn with_latent(&self) -> &Operators {
        self.extended.as_deref().unwrap_or(self)
    }

    pub(super) fn widest(&self) -> &Operators {
        self.widest.as_deref().unwrap_or(self)
    }

    /// The tables to try in turn on a text that this one cannot read.
    pub(super) fn fallbacks(&self) -> impl Iterator<Item = &Operators> {
        self.extended.iter().chain(&self.widest).map(|table| &**table)
    }

    /// Replaces the name's definition of that fixity. Priority 0 removes it.
    ///
    /// ISO's limits on what may be defined are for the caller to check.
    pub fn define(&mut self, priority: u16, op_type: OpType, name: Atom) {
        Rc::make_mut(&mut self.by_name).entry(name).or_default()[op_type.fixity() as usize] =
            (priority > 0).then_some(Operator { priority, op_type });
        for fallback in self.extended.iter_mut().chain(&mut self.widest) {
            fallback.define(priority, op_type, name);
        }
    }

    pub fn get(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        self.by_name.get(&name)?[fixity as usize]
    }

    pub fn prefix(&self, name: Atom) -> Option<Operator> {
        self.get(name, Fixity::Prefix)
    }

    pub fn infix(&self, name: Atom) -> Option<Operator> {
        self.get(name, Fixity::Infix)
    }

    pub fn postfix(&self, name: Atom) -> Option<Operator> {
        self.get(name, Fixity::Postfix)
    }

    pub fn is_operator(&self, name: Atom) -> bool {
        self.by_name.get(&name).is_some_and(|all| all.iter().any(Option::is_some))
    }

    pub fn iter(&self) -> impl Iterator<Item = (Atom, Operator)> + '_ {
        self.by_name.iter().flat_map(|(&name, all)| all.iter().flatten().map(move |&op| (name, op)))
    }
}
