% library(error).

:- begin_tests(checks).

test(a_partial_list, error(instantiation_error)) :-
    must_be(list, [a|_]).

test(an_improper_list, error(type_error(list, [a|b]))) :-
    must_be(list(atom), [a|b]).

test(an_unbound_element, error(instantiation_error)) :-
    must_be(list(atom), [a,_]).

test(the_wider_type_is_named_first, error(type_error(integer, a))) :-
    must_be(positive_integer, a).

test(the_narrow_type, error(type_error(positive_integer, 0))) :-
    must_be(positive_integer, 0).

test(out_of_range, error(domain_error(between(1, 3), 4))) :-
    must_be(between(1, 3), 4).

test(a_bound_variable, error(uninstantiation_error(a))) :-
    must_be(var, a).

test(an_unknown_type, error(existence_error(type, colour))) :-
    must_be(colour, red).

test(an_open_set, error(instantiation_error)) :-
    must_be(set, {a|_}).

test(each_aggregate_has_one_type, all(Type == [list,set,bag,clist])) :-
    member(Term, [[a],{a},bag{a},clist[a],{a|red}]),
    member(Type, [list,set,bag,clist]),
    is_of_type(Type, Term).

:- end_tests(checks).
