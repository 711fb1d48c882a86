% Sets, bags and compact lists whose elements are variables.
% Giving the variables values after a call must yield the same answers, each as often, as giving
% them before it. A lost solution and a repeated one both show as a difference.

:- begin_tests(variable_elements).

% case(Name, Variables, Result, Goal)
case(set_size, [X,Y,Z], N, set_size({X,Y,Z,a}, N)).
case(set_size_of_structures, [X,Y], N, set_size({f(X),f(Y),f(a),X}, N)).
case(set_size_of_sets, [X,Y], N, set_size({{X},{Y,a},{a}}, N)).
case(set_select, [X,Y], E-R, set_select(E, {X,Y,a}, R)).
case(set_select_given, [X,Y,Z], R, set_select(Z, {X,Y}, R)).
case(set_remove, [X,Y,Z], R, set_remove(Z, {X,Y,a}, R)).
case(set_map, [X,Y], S, set_map(wrapped, {X,Y,a}, S)).
case(set_fold, [X,Y], B, set_fold(collected, {X,Y,a}, bag{}, B)).
case(set_filter_by_equation, [X,Y,Z], S, set_filter(=(Z), {X,Y,a}, S)).
case(set_filter_by_disequation, [X,Y], S, set_filter(neq(a), {X,Y,b}, S)).
case(set_filter_by_facts, [X,Y], S, set_filter(linked, {X-Y,Y-a}, S)).
case(set_filter_by_lambda, [X,Y], S, set_filter({Y}/[E]>>(E in {Y,b}), {X,a}, S)).
case(set_partition, [X,Y], P-F, set_partition(linked, {X-Y,a-X}, P, F)).
case(set_from_bag, [X,Y], S, set_from_bag(bag{X,Y,X}, S)).
case(bag_count, [X,Y,Z], N, bag_count(Z, bag{X,Y,X,a}, N)).
case(bag_counts, [X,Y], S, ( bag_counts(bag{X,Y,X,a}, Counts), set_from_list(Counts, S) )).
case(bag_select, [X,Y], E-R, bag_select(E, bag{X,Y,a}, R)).
case(bag_remove, [X,Y,Z], R, bag_remove(Z, bag{X,Y,a}, R)).
case(bag_remove_all, [X,Y,Z], R, bag_remove_all(Z, bag{X,Y,a}, R)).
case(bag_sum_splits, [X,Y], A-B, bag_sum(A, B, bag{X,Y,a})).
case(bag_sum_subtracts, [X,Y,Z], B, bag_sum(bag{X,a}, B, bag{Y,Z,a})).
case(bag_diff, [X,Y,Z], B, bag_diff(bag{X,Y,a}, bag{Z,X}, B)).
case(bag_union, [X,Y,Z], B, bag_union(bag{X,Y}, bag{Z,a}, B)).
case(bag_inters, [X,Y,Z], B, bag_inters(bag{X,Y,a}, bag{Z,a}, B)).
case(bag_subset, [X,Y,Z], yes, bag_subset(bag{X,Y}, bag{Z,a,b})).
case(bag_filter, [X,Y], B, bag_filter(neq(a), bag{X,X,Y}, B)).
case(clist_to_list, [X,Y,Z], L, clist_to_list(clist[X,Y,a,Z], L)).
case(clist_count, [X,Y,Z], N, clist_count(Z, clist[X,a,Y], N)).
case(clist_select, [X,Y], E-R, clist_select(E, clist[X,a,Y], R)).
case(clist_remove, [X,Y,Z], R, clist_remove(Z, clist[X,a,Y], R)).
case(clist_append_joins, [X,Y], C, clist_append(clist[a,X], clist[Y,b], C)).
case(clist_append_splits, [X,Y], F-B, clist_append(F, B, clist[X,Y,a])).
case(clist_reverse, [X,Y], C, clist_reverse(clist[X,Y,a], C)).
case(clist_fold, [X,Y], B, clist_fold(collected, clist[X,Y,a], bag{}, B)).
case(clist_filter, [X,Y], C, clist_filter(neq(b), clist[a,X,Y], C)).

wrapped(X, f(X)).

collected(X, Bag, bag{X|Bag}).

linked(a-b).
linked(X-X).
linked(X-a) :- X neq b.

value(X) :- member(X, [a,b,c]).

agrees(Variables, Result, Goal) :-
    bag_findall(Variables-Result, ( maplist(value, Variables), Goal ), Before),
    bag_findall(Variables-Result, ( Goal, maplist(value, Variables) ), After),
    Before \== bag{},
    Before == After.

test(the_order_of_binding_does_not_count, all(Name == [])) :-
    case(Name, Variables, Result, Goal),
    \+ agrees(Variables, Result, Goal).

:- end_tests(variable_elements).
