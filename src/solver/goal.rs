//! The solver's goals. They are kept as terms, so that choice points and the collector need know
//! nothing about them.

/// Declares an enum of goals, with `write` and `read`. A theory uses it for its own.
macro_rules! goals {
    ($vis:vis $goal:ident; $($(#[$doc:meta])* $name:ident { $($field:ident),* })*) => {
        #[derive(Clone, Copy)]
        $vis enum $goal { $($(#[$doc])* $name { $($field: $crate::term::Cell),* },)* }

        #[derive(Clone, Copy)]
        enum GoalName { $($name,)* }

        impl $goal {
            #[inline(always)]
            pub fn write(self, heap: &mut $crate::term::Heap) -> $crate::term::Cell {
                match self {
                    $($goal::$name { $($field),* } => {
                        let name = $crate::term::Atom::private(GoalName::$name as u16);
                        heap.structure(name, &[$($field),*])
                    })*
                }
            }

            /// The term must be one that `write` made.
            #[inline(always)]
            pub(in crate::solver) fn read(heap: &$crate::term::Heap, term: $crate::term::Cell) -> $goal {
                const NAMES: &[GoalName] = &[$(GoalName::$name),*];
                let name = heap.functor(term).and_then(|functor| functor.name().private_number());
                match NAMES[usize::from(name.unwrap_or(u16::MAX))] {
                    $(GoalName::$name => {
                        let [$($field),*] = heap.args(term);
                        $goal::$name { $($field),* }
                    })*
                }
            }
        }
    };
}

pub(super) use goals;

goals! {
    pub(crate) Goal;

    Equal { left, right }
    Neq { left, right }
    In { element, aggregate }
    Nin { element, aggregate }
    Kernel { aggregate, kernel }
    /// Splits every disequality in the store into the paper's solved forms.
    SolvedForm {}
    /// Gives the term's variables values that satisfy the store.
    Witness { term }
    /// The store has a solution. If `to_the_end` is 1, finite domains get unlimited effort.
    Satisfiable { to_the_end }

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
    /// See `unify::shared_tail`.
    Tighten { aggregate }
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
    Cover { lefts, rights, clusters, to_left, to_right, apart, postponed, tails }
    /// See `unify::bags`.
    Pair { lefts, rights, to_right, apart, tails }
    /// See `unify::tails`.
    Spill { optional, to_left, to_right, tails }
    /// See `unify::clists`.
    Align { head, left, right, lean }

    /// A theory's constraint, as it is written.
    Constraint { id, term }
    /// A goal that only its theory can read.
    Resume { theory, goal }
    /// See `holding`.
    Repost { suspension }

    /// A goal that `satisfy/1` puts off if it branches.
    Lazily { goal }
    /// Solves all that was put off or held back.
    Force {}
    /// See `search::labelling`, for both.
    NextModel { variables, values, goals, inexact }
    Confirm {}
}
