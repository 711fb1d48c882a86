//! What is known about each builtin and library predicate, in one table.

use crate::machine::{Module, Predicate};
use crate::solver::signatures;
use crate::term::{Functor, Heap};
use rustc_hash::FxHashMap;

/// Whether a program may define a predicate of the same name and arity.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Protection {
    /// No program may: it is a control construct, or a builtin of the ISO standard.
    Iso,
    Open,
}

/// What a predicate does beyond binding variables, from the least to the most. The goals that it
/// calls answer for themselves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    None,
    /// It writes to the current output, and always succeeds.
    Prints,
    /// It reads or changes something outside the computation.
    Outside,
    /// It may change what other predicates mean.
    Program,
}

/// How `satisfy/1` treats a call, while constraints are postponed.
#[derive(Clone, Copy)]
pub(crate) enum Treatment {
    Equation,
    Membership,
    /// A theory's constraint, or a goal that posts its argument as one.
    Theory,
    /// A search over integer variables.
    Labelling,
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
    /// It may see everything, or have an effect, and so forces the constraints.
    Opaque,
    /// One of the others, by what the goal's arguments are. It is `Opaque` if the condition fails.
    When(Proviso),
}

/// What a goal must be like for `satisfy/1` to take it ahead of the postponed constraints.
#[derive(Clone, Copy)]
pub(crate) enum Proviso {
    /// `Independent`, if all of its arguments are settled.
    Settled,
    /// `Independent`, if this much of each argument is.
    Sees(&'static [Sight]),
    /// The same, but only within a trial.
    SeesOnTrial(&'static [Sight]),
    /// `Independent`, if it is settled whether its two arguments are identical.
    Decided,
    /// `Independent`, if the lambda that it copies shares every constrained variable.
    Shared,
    /// `Theory` on sets, and as for `Settled` on lists.
    SetsOrLists,
    /// `Collector`, if its result may be a list.
    ListResult,
    /// `Call`, outside a trial.
    NotOnTrial,
}

/// How much of an argument a builtin looks at.
#[derive(Clone, Copy)]
pub(crate) enum Sight {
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

/// What a predicate's arguments are, where that bears on the check of a whole program.
#[derive(Clone, Copy)]
pub(crate) enum Takes {
    Terms,
    /// The first names files to load.
    Files,
    /// The first names predicates, which the program may define as it runs.
    Predicates,
    /// The second is an aggregate.
    Aggregate,
    /// All are sets.
    Sets,
}

/// Where a predicate is defined.
#[derive(Clone, Copy)]
enum Home {
    /// Nowhere: the compiler and the loader give it its meaning.
    Construct,
    /// In Rust, or in `lib/system/`.
    System,
    Library(&'static str),
}

/// Predicates with the same properties.
struct Row {
    /// `name/arity` or `name/arity,arity`, with spaces between.
    predicates: &'static str,
    home: Home,
    protection: Protection,
    effect: Effect,
    treatment: Treatment,
    takes: Takes,
}

const fn row(
    protection: Protection,
    effect: Effect,
    treatment: Treatment,
    predicates: &'static str,
) -> Row {
    Row { predicates, home: Home::System, protection, effect, treatment, takes: Takes::Terms }
}

/// A predicate that is not here is `Open`, has the effect `Outside` and takes `Terms`. It is `Opaque`
/// in the system and in `OPAQUE_LIBRARIES`, and elsewhere what its `Clauses` say.
#[rustfmt::skip]
const ROWS: &[Row] = {
    use {Proviso::*, Home::*, Protection::*, Sight::*, Treatment::*};
    use Effect::{None as Pure, Outside, Prints, Program};
    &[
        // Control
        row(Iso, Pure, Opaque, "!/0 ,/2 ;/2 |/2 ->/2 *->/2 :/2 :-/2").of(Construct),
        row(Iso, Pure, Opaque, r"true/0 fail/0 false/0 repeat/0 \+/1 catch/3 throw/1"),
        row(Iso, Outside, Opaque, "halt/0,1"),
        row(Iso, Pure, Call, "call/1,2,3,4,5,6,7,8"),
        row(Open, Pure, Call, "call/9,10,11,12"),
        row(Iso, Pure, Clauses, r"once/1 \=/2"),
        row(Open, Pure, Clauses, "ignore/1 not/1 forall/2 ^/2 apply/2"),
        row(Open, Pure, Grammar, "phrase/2,3"),
        row(Open, Pure, Opaque, "strip_module/3 dcg_translate_rule/2"),
        row(Open, Pure, When(Shared), "copy_sharing/3").of(Library("yall")),

        // All solutions
        row(Iso, Pure, When(ListResult), "findall/3"),
        row(Iso, Pure, Clauses, "bagof/3 setof/3").of(Library("bagof")),
        row(Open, Pure, Collector, "aggregate_all/3").of(Library("aggregate")),
        row(Open, Pure, When(Settled), "$free_variables/4 $has_open_aggregate/1"),
        // Only `aggregate_all/3` calls these on trial, with a bag that the trial itself has opened.
        row(Open, Pure, When(SeesOnTrial(&[])), "$open_bag/0 $take_from_bag/1 $close_bag/2"),
        row(Open, Pure, When(SeesOnTrial(&[])), "$tally/0 $close_tally/1"),
        row(Open, Pure, When(SeesOnTrial(&[Whole])), "$add_to_bag/1"),

        // Constraints
        row(Iso, Pure, Equation, "=/2 unify_with_occurs_check/2"),
        row(Open, Pure, Disequality, "neq/2 dif/2"),
        row(Open, Pure, Membership, "in/2").taking(Takes::Aggregate),
        row(Open, Pure, Constraint, "nin/2").taking(Takes::Aggregate),
        row(Open, Pure, Constraint, "kernel/2 $tail/2 set_tail/1 bag_tail/1 clist_tail/1"),
        row(Open, Pure, When(Settled), "$aggregate/4"),
        row(Open, Pure, When(Sees(&[Top, Spine, Top, Blind])), "$built/4"),
        row(Open, Pure, Opaque, "$equate/2 solved_form/0 witness/1"),

        // The theories, whose own builtins all have the row `THEORY`
        row(Open, Pure, When(SetsOrLists), "subset/2").taking(Takes::Sets),
        row(Open, Pure, Theory, "$post/1"),
        row(Open, Pure, When(Sees(&[Top, Blind, Blind])), "$opposite/3"),
        row(Open, Pure, When(Sees(&[Top, Blind])), "$clauses/2"),
        row(Open, Pure, Opaque, "$substituted/3 $tails/2 $sharing/4 $is_own/1 $is_provided/2 $is_domain/1 $assume/1"),
        row(Open, Pure, When(Settled), "$hold/0"),
        row(Open, Pure, Opaque, "$force/0 $close/1 $pruning_first/2 satisfiable/0 $satisfiable/0"),
        row(Open, Pure, When(Settled), "$domain/3 $bag_sizes/3"),
        row(Open, Pure, Labelling, "$label/3"),
        row(Open, Pure, Constraint, "automaton/3 chain/2 cumulative/1 cumulative/2 disjoint2/1 \
            global_cardinality/3 lex_chain/1 zcompare/3").of(Library("clpfd")),

        // Delayed goals
        row(Open, Pure, Opaque, "$delay/2 $constrained/2 $keep_all/2"),
        row(Open, Pure, When(Settled), "$mute/0"),

        // Search
        row(Open, Pure, When(NotOnTrial), "satisfy/1").of(Library("satisfy")),
        row(Open, Pure, Opaque, "$begin_satisfy/0 $next_step/3 \
            $begin_trial/0 $end_trial/0 $must_be_settled/1"),

        // Terms
        row(Iso, Pure, When(Sees(&[Top])), "var/1 nonvar/1 atom/1 number/1 integer/1 float/1 \
            atomic/1 compound/1 callable/1"),
        row(Open, Pure, When(Sees(&[Top])), "string/1"),
        row(Iso, Pure, When(Sees(&[Top, Top, Top])), "functor/3"),
        row(Iso, Pure, When(Sees(&[Top, Arguments, Blind])), "arg/3"),
        row(Iso, Pure, When(Sees(&[Arguments, Head])), "=../2"),
        row(Iso, Pure, When(Decided), r"==/2 \==/2"),
        row(Iso, Pure, When(Settled), "@</2 @>/2 @=</2 @>=/2 compare/3 \
            ground/1 copy_term/2 term_variables/2 subsumes_term/2"),
        row(Open, Pure, When(Settled), "copy_term/3 copy_term_nat/2 term_variables/3 term_hash/2"),
        row(Iso, Pure, Opaque, "acyclic_term/1"),
        row(Open, Pure, Opaque, "cyclic_term/1 numbervars/3"),

        // Arithmetic
        row(Iso, Pure, When(Sees(&[Blind, Whole])), "is/2"),
        row(Iso, Pure, When(Settled), r"</2 >/2 =</2 >=/2 =:=/2 =\=/2"),
        row(Open, Pure, When(Settled), "between/3 succ/2"),

        // Lists
        row(Open, Pure, When(Sees(&[Spine])), "is_list/1"),
        row(Open, Pure, When(Sees(&[Spine, Top])), "length/2"),
        row(Open, Pure, When(Sees(&[Blind, Spine, Blind])), "$skip_list/3"),
        row(Iso, Pure, When(Settled), "sort/2 keysort/2"),
        row(Open, Pure, When(Settled), "sort/4 msort/2"),
        // Interpreting these would give the same, far more slowly.
        row(Open, Pure, When(Sees(&[Top, Blind, Blind])), "nth0/3 nth1/3").of(Library("lists")),

        // Text
        row(Iso, Pure, When(Settled), "atom_length/2 atom_chars/2 atom_codes/2 char_code/2 \
            atom_concat/3 sub_atom/5 number_chars/2 number_codes/2"),
        row(Open, Pure, When(Settled), "name/2 atom_number/2 atom_string/2 number_string/2 \
            atomic_list_concat/2,3 upcase_atom/2 downcase_atom/2 char_type/2 code_type/2 \
            string_concat/3 string_length/2 string_chars/2 string_codes/2 string_code/3 \
            string_to_atom/2 string_lower/2 string_upper/2 sub_string/5 split_string/4 \
            text_to_string/2"),
        row(Open, Pure, Opaque, "$in_class/3 $occurrence/7"),

        // The database, flags and global variables
        row(Iso, Program, Opaque, "asserta/1 assertz/1 retractall/1").taking(Takes::Predicates),
        row(Open, Program, Opaque, "assert/1,2 asserta/2 assertz/2 dynamic/1").taking(Takes::Predicates),
        row(Open, Program, Opaque, "$erase_clause/1"),
        row(Iso, Program, Opaque, "retract/1 abolish/1 set_prolog_flag/2"),
        row(Open, Program, Opaque, "create_prolog_flag/3"),
        row(Iso, Outside, Opaque, "clause/2 current_prolog_flag/2"),
        row(Iso, Outside, Opaque, "current_predicate/1").taking(Takes::Predicates),
        row(Open, Outside, Clauses, "current_predicate/2 predicate_property/2")
            .of(Library("predicates")).taking(Takes::Predicates),
        row(Open, Pure, Opaque, "b_setval/2 $counter/1 $count/2"),

        // Loading
        row(Open, Program, Opaque, "consult/1 ./2 ensure_loaded/1 use_module/1,2 reexport/1,2 \
            load_files/2").taking(Takes::Files),
        row(Open, Program, Opaque, "autoload/1,2").of(Library("std_modules")).taking(Takes::Files),
        row(Open, Program, Opaque, "discontiguous/1 multifile/1 meta_predicate/1 style_check/1 \
            prolog_load_context/2 $begin_load/3 $include/1 $changed_files/1 $next_term/2 \
            $add_clause/1 $end_load/0 $initialization/1 $initializations/1 $initialized/2 \
            $directive_failed/2 $sentence/2 $report/3 $check_program/0 $checking/0 $not_run/1 \
            $verifying/0 $has_setlog/0 $source/3 $setlog_sources/1 $line/2 $written/5 \
            $take_branch/0 $begin_unit/2 $units/1 $resume_tests/0 $module/2 $import/3 \
            $table/2 $untable/1 $renew_tables/0"),

        // Input and output
        row(Iso, Prints, Opaque, "write/1 writeq/1 write_canonical/1 put_char/1 nl/0 \
            flush_output/0"),
        row(Open, Prints, Opaque, "writeln/1 print/1 format/1,2"),
        row(Iso, Outside, Opaque, "write/2 writeq/2 write_canonical/2 write_term/2,3 \
            put_char/2 put_code/1,2 put_byte/1,2 nl/1 flush_output/1 \
            read/1,2 read_term/2,3 get_char/1,2 get_code/1,2 get_byte/1,2 \
            peek_char/1,2 peek_code/1,2 peek_byte/1,2 at_end_of_stream/0,1 \
            open/3,4 close/1,2 current_input/1 current_output/1 set_input/1 set_output/1 \
            stream_property/2 set_stream_position/2 \
            op/3 current_op/3 char_conversion/2 current_char_conversion/2"),
    ]
};

const THEORY: &Row =
    &row(Protection::Open, Effect::None, Treatment::Theory, "").taking(Takes::Sets);

/// Their predicates count solutions, and so depend on their order, or go by how far terms are known.
const OPAQUE_LIBRARIES: [&str; 7] = [
    "solution_sequences",
    "satisfy",
    "formulas",
    "formulas_normal",
    "std_tabling",
    "std_time",
    "std_when",
];

impl Row {
    const fn of(self, home: Home) -> Row {
        Row { home, ..self }
    }

    const fn taking(self, takes: Takes) -> Row {
        Row { takes, ..self }
    }

    fn module(&self, heap: &mut Heap) -> Module {
        match self.home {
            Home::Construct | Home::System => Module::SYSTEM,
            Home::Library(name) => Module(heap.atom(name)),
        }
    }

    fn indicators(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        self.predicates.split(' ').flat_map(|indicator| {
            let (name, arities) = indicator.rsplit_once('/').expect("a name and arities");
            arities.split(',').map(move |arity| (name, arity.parse().expect("an arity")))
        })
    }
}

/// The table, by one engine's atoms.
pub(crate) struct Catalogue {
    rows: FxHashMap<Functor, (Module, &'static Row)>,
    opaque_libraries: [Module; OPAQUE_LIBRARIES.len()],
}

impl Catalogue {
    pub fn new(heap: &mut Heap) -> Catalogue {
        let mut rows = FxHashMap::default();
        for row in ROWS {
            let module = row.module(heap);
            for (name, arity) in row.indicators() {
                rows.insert(Functor::new(heap.atom(name), arity), (module, row));
            }
        }
        for constraint in signatures().filter(|constraint| constraint.is_builtin) {
            rows.insert(
                Functor::new(heap.atom(constraint.name), constraint.arity),
                (Module::SYSTEM, THEORY),
            );
        }
        Catalogue { rows, opaque_libraries: OPAQUE_LIBRARIES.map(|name| Module(heap.atom(name))) }
    }

    /// A namesake in another module is another predicate.
    fn find(&self, module: Module, functor: Functor) -> Option<&'static Row> {
        self.rows.get(&functor).filter(|(home, _)| *home == module).map(|&(_, row)| row)
    }

    /// Whether no program may define this, in any module.
    pub fn is_protected(&self, functor: Functor) -> bool {
        self.rows.get(&functor).is_some_and(|(_, row)| row.protection == Protection::Iso)
    }

    /// That of a predicate of the system's.
    pub fn effect(&self, functor: Functor) -> Effect {
        self.find(Module::SYSTEM, functor).map_or(Effect::Outside, |row| row.effect)
    }

    /// That of a predicate of the system's or the library's.
    pub fn treatment(&self, &Predicate { module, functor, .. }: &Predicate) -> Treatment {
        match self.find(module, functor) {
            Some(row) => row.treatment,
            None if module == Module::SYSTEM || self.opaque_libraries.contains(&module) => {
                Treatment::Opaque
            }
            None => Treatment::Clauses,
        }
    }

    pub fn takes(&self, predicate: &Predicate) -> Takes {
        self.find(predicate.module, predicate.functor).map_or(Takes::Terms, |row| row.takes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::builtins::World;
    use crate::machine::{Builtins, Machine};
    use std::collections::HashSet;

    #[test]
    fn no_predicate_is_listed_twice() {
        let mut seen = HashSet::new();
        let constraints = signatures().filter(|it| it.is_builtin).map(|it| (it.name, it.arity));
        for (name, arity) in ROWS.iter().flat_map(Row::indicators).chain(constraints) {
            assert!(seen.insert((name, arity)), "{name}/{arity}");
        }
    }

    #[test]
    fn every_row_names_predicates_that_exist() {
        let mut machine = Machine::new(std::sync::Arc::new(crate::host::SystemHost));
        let mut world = World::new(&mut machine);
        let mut wrong = Vec::new();
        for row in ROWS {
            let module = row.module(&mut machine.heap);
            for (name, arity) in row.indicators() {
                let functor = Functor::new(machine.heap.atom(name), arity);
                let found = machine.program.resolve(module, functor);
                let found = found.or_else(|| world.autoload(&mut machine, module, functor));
                let expected = (!matches!(row.home, Home::Construct)).then_some(module);
                if found.map(|id| machine.program[id].module) != expected {
                    wrong.push(format!("{name}/{arity}"));
                }
            }
        }
        assert!(wrong.is_empty(), "not defined where the table says: {wrong:?}");
    }

    #[test]
    fn a_row_sees_each_argument_or_none() {
        for row in ROWS {
            if let Treatment::When(Proviso::Sees(sights) | Proviso::SeesOnTrial(sights)) =
                row.treatment
            {
                let fits = |(_, arity)| sights.is_empty() || sights.len() == arity;
                assert!(row.indicators().all(fits), "{}", row.predicates);
            }
        }
    }
}
