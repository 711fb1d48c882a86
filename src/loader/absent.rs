//! What other systems have and Tetralog lacks, and what to write instead.

const ADVICE: &[(&str, &str)] = &[
    (
        "undefined/0 call_delays/2 call_residual_program/2",
        "tabling has no third truth value, so negation must be stratified",
    ),
    (
        "setarg/3 nb_setarg/3 nb_linkarg/3",
        "terms cannot be changed, so keep state in an argument, or with b_setval/2 or nb_setval/2",
    ),
    (
        "put_attr/3 get_attr/3 del_attr/2",
        "there are no attributed variables, but a goal can wait with freeze/2 or when/2",
    ),
    (
        "call_with_depth_limit/3",
        "depth is not counted, but call_with_inference_limit/3 counts calls",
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
