//! The solver's goals. They are kept as terms, so that choice points and the collector need know
//! nothing about them.

use crate::term::{Atom, Cell, Heap};

macro_rules! goals {
    ($($(#[$doc:meta])* $name:ident { $($field:ident),* })*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Goal { $($(#[$doc])* $name { $($field: Cell),* },)* }

        #[derive(Clone, Copy)]
        enum Name { $($name,)* }

        impl Goal {
            #[inline(always)]
            pub fn write(self, heap: &mut Heap) -> Cell {
                match self {
                    $(Goal::$name { $($field),* } => {
                        heap.structure(Atom::private(Name::$name as u16), &[$($field),*])
                    })*
                }
            }

            /// The term must be one that `write` made.
            #[inline(always)]
            pub(super) fn read(heap: &Heap, term: Cell) -> Goal {
                const NAMES: &[Name] = &[$(Name::$name),*];
                let name = heap.functor(term).and_then(|functor| functor.name().private_number());
                match NAMES[usize::from(name.unwrap_or(u16::MAX))] {
                    $(Name::$name => {
                        let [$($field),*] = heap.args(term);
                        Goal::$name { $($field),* }
                    })*
                }
            }
        }
    };
}

goals! {
    Equal { left, right }
    Neq { left, right }
    In { element, aggregate }
    Nin { element, aggregate }
    Kernel { aggregate, kernel }
    Set { set }
    /// `un/3`, `inters/3`, `diff/3`, `subset/2`, `disj/2` or the negation of one, as it is written.
    Algebra { constraint }
    /// Splits every disequality in the store into the paper's solved forms.
    SolvedForm {}
    /// Gives the term's variables values that satisfy the store.
    Witness { term }

    /// A list of goals that all hold.
    All { goals }
    /// A list of alternatives.
    Any { goals }
    /// What is still undecided of `whole`, which is a `Neq`.
    Unequal { left, right, whole }
    /// The element is at one of these positions of a tree.
    Among { element, tree, from, to }
    /// A disequality to bring into solved form.
    Split { left, right }
    /// An equation between aggregates of one kind.
    Equate { left, right }
    /// No pair in the list has become identical.
    Apart { pairs }

    /// Goes on from a `Match` with each position in a range.
    Pick { state, from, to }
    /// Goes on from a `Cover` or a `Pair` with each position in a list.
    Choose { state, options }
    /// Goes on from a state with one position.
    Take { state, position }
    /// See `unify::matching`.
    Match { patterns, count, unused, used, target }
    /// See `unify::sets`.
    Cover { lefts, rights, blocks, to_left, to_right, apart, postponed, tails }
    /// See `unify::bags`.
    Pair { lefts, rights, to_right, apart, tails }
    /// See `unify::tails`.
    Spill { optional, to_left, to_right, tails }
    /// See `unify::clists`.
    Align { head, left, right, lean }

    /// A goal that `satisfy/1` puts off if it branches.
    Lazily { goal }
    /// Solves all that was put off.
    Force {}
    /// See `satisfy::Problem`.
    NextModel { variables, values, goals, inexact }
    /// Follows the goals that check a model.
    Confirm {}

    /// A negation in the algebra, to bring into solved form.
    Breach { constraint }
    /// See `algebra::holding`.
    Repost { suspension }
    /// See `algebra::enumeration`, for all three.
    Enumerate { suspension, bound }
    Subsets { set, candidates, chosen, guarded }
    Sift { elements, other, common, kept, result }
}
