% library(sets), library(bags) and library(clists): known answers, modes and errors.

:- begin_tests(aggregates).

deterministic(Goal) :-
    setup_call_cleanup(true, Goal, Done = true),
    ( Done == true -> true ; !, fail ).

test(set_sizes_of_three_unknowns, true(Sizes == bag{1,2,2,2,3})) :-
    bag_findall(N, set_size({_,_,_}, N), Sizes).

test(a_size_forces_elements_together, all(X-Y == [a-a])) :-
    set_size({X,Y,a}, 1).

test(a_known_difference_makes_no_case, all(N == [2])) :-
    X neq Y,
    set_size({X,Y}, N).

test(selection_from_an_open_set, all(Rest == [{b}])) :-
    set_select(a, {b|Tail}, Rest),
    Tail = {a}.

test(removal_from_an_open_set, all(Rest == [{b},{b,c}])) :-
    member(Later, [{a},{c}]),
    set_remove(a, {b|Tail}, Rest),
    Tail = Later.

test(removal_keeps_the_kernel, true(Rest == {b|red})) :-
    set_remove(a, {a,b|red}, Rest).

test(a_filter_does_not_commit, true(Kept == {{},{a},{b}})) :-
    set_findall(S, set_filter(=(_), {a,b}, S), Kept).

test(a_filter_refuses_what_it_cannot_deny, error(instantiation_error)) :-
    set_filter([E]>>(E = f(_)), {_}, _).

test(an_open_set_cannot_be_listed, error(instantiation_error)) :-
    set_to_list({a|_}, _).

test(a_kernel_cannot_be_listed, error(type_error(set, {a|red}))) :-
    set_to_list({a|red}, _).

test(a_list_is_not_a_set, error(type_error(set, [a]))) :-
    set_remove(b, [a], _).

test(a_set_is_not_a_bag, error(type_error(bag, {a}))) :-
    bag_size({a}, _).

test(empty_aggregates, true(Sizes == [0,0,0])) :-
    set_size({}, S),
    bag_size(bag{}, B),
    clist_size(clist[], C),
    Sizes = [S,B,C].

test(the_lattice_commutes, true([ViaBag,ViaClist] == [{a,b},{a,b}])) :-
    bag_from_list([b,b,a,b], Bag),
    set_from_bag(Bag, ViaBag),
    clist_from_list([b,b,a,b], Clist),
    set_from_clist(Clist, ViaClist).

test(a_size_closes_a_bag, all(Tail == [bag{b}])) :-
    bag_size(bag{a|Tail}, 2),
    b in Tail.

test(a_bag_is_too_big_for_its_size, fail) :-
    bag_size(bag{a,b|_}, 1).

test(a_count_finds_its_element, all(X == [a])) :-
    bag_count(X, bag{a,a,b}, 2).

test(a_bag_splits_once_in_each_way, true(N == 6)) :-
    aggregate_all(count, bag_sum(_, _, bag{a,a,b}), N).

test(a_sum_of_unknown_bags_waits, true(Sum == bag{a,b})) :-
    bag_sum(A, B, Sum),
    A = bag{a},
    B = bag{b}.

test(selection_from_an_open_bag, all(Rest == [bag{a,b}])) :-
    bag_select(a, bag{b|Tail}, Rest),
    Tail = bag{a,a}.

test(the_back_of_a_compact_list, true(Backs == bag{clist[b],clist[a,b]})) :-
    bag_findall(Back, clist_append(clist[a], Back, clist[a,b]), Backs).

test(the_front_of_a_compact_list, true(Fronts == bag{clist[a],clist[a,b]})) :-
    bag_findall(Front, clist_append(Front, clist[b], clist[a,b]), Fronts).

test(ground_calls_leave_no_choice_point, true(Untidy == [])) :-
    exclude(deterministic,
            [ set_size({a,b}, _), set_select(a, {a,b}, _), set_remove(a, {a,b}, _),
              set_remove(c, {a,b}, _), set_map(succ, {1,2}, _), set_filter(atom, {1,a}, _),
              bag_count(a, bag{a,b}, _), bag_select(a, bag{a,a,b}, _), bag_remove(c, bag{a}, _),
              bag_sum(bag{a}, _, bag{a,b}), bag_diff(bag{a,a}, bag{a}, _), bag_counts(bag{a,a}, _),
              clist_to_list(clist[a,b], _), clist_append(clist[a], clist[a,b], _),
              clist_remove(a, clist[a,b], _)
            ],
            Untidy).

:- end_tests(aggregates).
