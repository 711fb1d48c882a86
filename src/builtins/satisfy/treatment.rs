//! What each predicate can see of the postponed constraints. A builtin that is not named here is
//! taken to see everything, or to have an effect, and so forces them.

use crate::machine::{Machine, Module, PredId};
use crate::term::{Cell, Heap, Tag};

#[derive(Clone, Copy)]
pub(super) enum Treatment {
    Equation,
    Membership,
    Inclusion,
    Disequality,
    /// Any other constraint. Its place in a conjunction makes no difference.
    Constraint,
    /// It has no effect, and looks at nothing that the postponed constraints could change.
    Independent,
    /// It calls its first argument, with any others added.
    Call,
    /// It calls the goal that a grammar rule's body stands for.
    Grammar,
    /// It runs a goal to the end, and succeeds at most once with a result in its third argument.
    Collector,
    /// It is what its clauses say.
    Clauses,
    Opaque,
}

/// How much of an argument a builtin looks at.
#[derive(Clone, Copy)]
enum Sight {
    /// It only unifies it.
    Blind,
    /// Whether it is a variable, and its name and arity.
    Top,
    /// Those, and which argument is which. In a set or a bag that depends on the elements.
    Arguments,
    /// The cells of a list, and the top of its end.
    Spine,
    /// That, and the top of its first element.
    Head,
    Whole,
}

const CONSTRAINTS: &str = "nin kernel $tail set_tail bag_tail clist_tail \
    set un inters diff ssubset disj nun ninters ndiff nsubset ndisj";

/// Builtins without effects that may look at all of their arguments.
const FUNCTIONS: &str = "< > =< >= =:= =\\= @< @> @=< @>= compare ground between succ \
    sort msort keysort copy_term copy_term_nat term_variables subsumes_term term_hash \
    atom_length atom_chars atom_codes char_code atom_number atom_string atom_concat sub_atom name \
    atomic_list_concat number_codes number_chars number_string upcase_atom downcase_atom \
    char_type code_type string_concat string_length string_chars string_codes string_code \
    string_to_atom string_lower string_upper sub_string split_string text_to_string \
    $aggregate $hold $is_holding $known_members $free_variables $has_open_aggregate";

impl Treatment {
    pub fn of(machine: &mut Machine, id: PredId, goal: Cell) -> Treatment {
        use Sight::*;
        let (module, functor) = (machine.program[id].module, machine.program[id].functor);
        if !machine.program.is_library(module) {
            return Treatment::Clauses;
        }
        let heap = &machine.heap;
        let on_trial = machine.solver.is_on_trial();
        let sights: &[Sight] =
            match (heap.text(module.0), heap.text(functor.name()), functor.arity()) {
                ("system", "=" | "unify_with_occurs_check", 2) => return Treatment::Equation,
                ("system", "neq" | "dif", 2) => return Treatment::Disequality,
                ("system", "in", 2) => return Treatment::Membership,
                ("system", "phrase", _) => return Treatment::Grammar,
                ("system", "call", _) => return Treatment::Call,
                ("satisfy", "satisfy", 1) if !on_trial => return Treatment::Call,
                ("system", "findall", 3) if may_be_list(heap, heap.arg(goal, 2)) => {
                    return Treatment::Collector;
                }
                ("aggregate", "aggregate_all", 3) => return Treatment::Collector,
                ("system", "once" | "ignore" | "not" | "forall" | "^" | "apply" | "\\=", _) => {
                    return Treatment::Clauses;
                }
                ("system", "==" | "\\==", 2) => return comparison(machine, goal),
                ("system", "subset", 2) => return subset(machine, goal),
                ("yall", "copy_sharing", 3) => return lambda(machine, goal),

                ("system", "is", 2) => &[Blind, Whole],
                ("system", "var" | "nonvar" | "atom" | "number" | "integer" | "float", 1)
                | ("system", "atomic" | "compound" | "callable" | "string", 1) => &[Top],
                ("system", "is_list", 1) => &[Spine],
                ("system", "length", 2) => &[Spine, Top],
                ("system", "$skip_list", 3) => &[Blind, Spine, Blind],
                ("system", "functor", 3) => &[Top, Top, Top],
                ("system", "arg", 3) => &[Top, Arguments, Blind],
                ("system", "=..", 2) => &[Arguments, Head],
                // Interpreting these would give the same, far more slowly.
                ("lists", "nth0" | "nth1", 3) => &[Top, Blind, Blind],
                // Only `aggregate_all/3` gets here, with a bag that the trial itself has opened.
                ("system", "$open_bag" | "$take_from_bag" | "$close_bag", _) if on_trial => &[],
                ("system", "$add_to_bag", 1) if on_trial => &[Whole],
                ("system", name, _) if CONSTRAINTS.split(' ').any(|other| other == name) => {
                    return Treatment::Constraint;
                }
                ("system", name, _) if FUNCTIONS.split(' ').any(|other| other == name) => {
                    return independent_if(!machine.solver.might_change(heap, goal));
                }
                // These count solutions, and so depend on their order.
                ("solution_sequences" | "satisfy", ..) => return Treatment::Opaque,
                _ if module == Module::SYSTEM => return Treatment::Opaque,
                _ => return Treatment::Clauses,
            };
        independent_if(
            sights.iter().enumerate().all(|(position, sight)| {
                sight.is_settled(machine, machine.heap.arg(goal, position))
            }),
        )
    }
}

fn may_be_list(heap: &Heap, term: Cell) -> bool {
    let (_, end) = heap.skip_list(term);
    end.is_var() || end == Cell::NIL
}

fn independent_if(is_independent: bool) -> Treatment {
    if is_independent { Treatment::Independent } else { Treatment::Opaque }
}

/// On lists, `subset/2` is the library's predicate, which commits.
fn subset(machine: &mut Machine, goal: Cell) -> Treatment {
    let args = machine.heap.args::<2>(goal);
    let is_list = |&arg: &Cell| arg == Cell::NIL || arg.is(Tag::List);
    if !args.iter().any(is_list) && args.iter().all(|&arg| Sight::Top.is_settled(machine, arg)) {
        return Treatment::Inclusion;
    }
    independent_if(!machine.solver.might_change(&machine.heap, goal))
}

/// Terms that are identical stay so, and so do terms that cannot be unified.
fn comparison(machine: &mut Machine, goal: Cell) -> Treatment {
    let Machine { heap, solver, .. } = machine;
    let [a, b] = heap.args(goal);
    independent_if(
        !solver.is_postponing()
            || heap.identical(a, b)
            || !heap.tentatively(|heap| heap.unify(a, b))
            || !solver.might_change(heap, goal),
    )
}

/// A lambda shares its free variables, whatever they become, and copies the rest.
fn lambda(machine: &Machine, goal: Cell) -> Treatment {
    let heap = &machine.heap;
    let watched = |term| heap.variables(term).into_iter().filter(|&it| heap.is_watched(it)).count();
    independent_if(!machine.solver.is_postponing() || watched(heap.arg(goal, 0)) == watched(goal))
}

impl Sight {
    fn is_settled(self, machine: &mut Machine, term: Cell) -> bool {
        let Machine { heap, solver, .. } = machine;
        match self {
            Sight::Blind => true,
            Sight::Whole => !solver.might_change(heap, term),
            Sight::Arguments if term.is(Tag::Aggregate) => !solver.might_change(heap, term),
            Sight::Top | Sight::Arguments => {
                term.as_var().is_none_or(|var| !solver.might_bind(heap, var))
            }
            Sight::Spine => {
                let end = heap.skip_list(term).1;
                Sight::Top.is_settled(machine, end)
            }
            Sight::Head => {
                heap.uncons(term).is_none_or(|(first, _)| Sight::Top.is_settled(machine, first))
                    && Sight::Spine.is_settled(machine, term)
            }
        }
    }
}
