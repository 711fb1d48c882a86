//! What other systems have and Tetralog lacks, and what to write instead.

const ADVICE: &[(&str, &str)] = &[
    (
        "table/1 abolish_all_tables/0 tnot/1",
        "there is no tabling, so keep results with assertz/1, or pass along a set of what was seen",
    ),
    (
        "setarg/3 nb_setarg/3 nb_linkarg/3",
        "terms cannot be changed, so keep state in an argument, or with b_setval/2 or nb_setval/2",
    ),
    (
        "freeze/2 frozen/2 when/2 put_attr/3 get_attr/3 del_attr/2",
        "there are no attributed variables, and only constraints such as dif/2 and nin/2 can wait",
    ),
    (
        "call_with_time_limit/2 call_with_depth_limit/3 call_with_inference_limit/3",
        "a single goal cannot be limited, but --time-limit limits the whole command",
    ),
    ("spy/1 nospy/1 leash/1 gtrace/0", "there are no spy points, but trace/0 shows every call"),
];

/// What to do without a predicate, if it is known to be missed.
pub(super) fn advice(name: &str, arity: usize) -> Option<&'static str> {
    let indicator = format!("{name}/{arity}");
    ADVICE.iter().find(|(missed, _)| missed.split(' ').any(|it| it == indicator)).map(|it| it.1)
}

/// Whether SWI-Prolog would call a program's predicate of its own accord.
pub(super) fn is_hook(name: &str, arity: usize) -> bool {
    matches!((name, arity), ("goal_expansion", 2) | ("portray", 1) | ("message_hook", 3))
}
