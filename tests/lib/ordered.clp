% library(assoc) and library(ordsets), each against a model made of plain lists.

:- begin_tests(ordered).

% Puts or deletes a key that the step's number determines.
update(Step, Assoc0-Model0, Assoc-Model) :-
    Key is Step * Step * 7919 mod 10007 mod 61,
    (   selectchk(Key-Value, Model0, Model)
    ->  get_assoc(Key, Assoc0, Value),
        del_assoc(Key, Assoc0, Value, Assoc)
    ;   \+ get_assoc(Key, Assoc0, _),
        put_assoc(Key, Assoc0, Step, Assoc),
        keysort([Key-Step|Model0], Model)
    ),
    is_assoc(Assoc),
    assoc_to_list(Assoc, Model).

part([], []).
part([X|Xs], Part) :-
    ( Part = [X|Rest] ; Part = Rest ),
    part(Xs, Rest).

agree(A, B) :-
    append(A, B, Both),
    sort(Both, Union),
    ord_union(A, B, Union),
    intersection(A, B, Common),
    ord_intersection(A, B, Common),
    subtract(A, B, Difference),
    ord_subtract(A, B, Difference),
    subtract(Union, Common, Either),
    ord_symdiff(A, B, Either),
    ( ord_subset(A, B) -> Difference == [] ; Difference \== [] ),
    ( ord_disjoint(A, B) -> Common == [] ; Common \== [] ).

test(updates_keep_the_tree_balanced_and_right) :-
    numlist(1, 600, Steps),
    foldl(update, Steps, t-[], _-Model),
    Model = [_,_|_].

test(built_trees_are_balanced) :-
    forall(between(0, 40, N),
           ( findall(K-K, between(1, N, K), Pairs),
             list_to_assoc(Pairs, Assoc),
             is_assoc(Assoc),
             assoc_to_list(Assoc, Pairs) )).

test(deleting_from_both_ends, true(Min-Max-Keys == a-c-[b])) :-
    list_to_assoc([b-2,c-3,a-1], A0),
    del_min_assoc(A0, Min, _, A1),
    del_max_assoc(A1, Max, _, A2),
    assoc_to_keys(A2, Keys).

test(a_repeated_key, error(domain_error(unique_key_pairs, _))) :-
    list_to_assoc([a-1,a-2], _).

test(not_a_tree, error(type_error(assoc, [a-1]))) :-
    get_assoc(a, [a-1], _).

test(ordsets_agree_with_lists) :-
    forall(( part([a,b,c,d], A), part([a,b,c,d], B) ), agree(A, B)).

:- end_tests(ordered).
