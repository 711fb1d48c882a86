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
    (
        "get_dict/3 put_dict/3 put_dict/4 del_dict/4 dict_pairs/3 dict_create/3 is_dict/1 \
         library(dicts)",
        "there are no dicts, but there are library(assoc) and sets of pairs",
    ),
    (
        "thread_create/2 thread_create/3 thread_join/1 thread_join/2 thread_send_message/2 \
         thread_get_message/1 first_solution/3",
        "there are no threads, but concurrent_maplist/2 and its like run their goals in turn",
    ),
    (
        "chr_constraint/1 library(chr)",
        "there is no CHR, but a rule can rewrite a bag, and a goal can wait with when/2",
    ),
    ("spy/1 nospy/1 leash/1 gtrace/0", "there are no spy points, but trace/0 shows every call"),
];

/// What to do without `Name/Arity` or `library(Name)`, if it is known to be missed.
pub(super) fn advice(wanted: &str) -> Option<&'static str> {
    ADVICE.iter().find(|(missed, _)| missed.split(' ').any(|it| it == wanted)).map(|it| it.1)
}

/// Whether SWI-Prolog would call a program's predicate of its own accord, and Tetralog does not.
pub(super) fn is_hook(name: &str, arity: usize, follows_swi: bool) -> bool {
    match (name, arity) {
        ("portray", 1) => !follows_swi,
        other => matches!(other, ("goal_expansion", 2) | ("message_hook", 3)),
    }
}
