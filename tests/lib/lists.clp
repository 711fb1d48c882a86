% library(lists), library(apply), library(yall) and library(pairs).

:- begin_tests(lists).

by_length(Order, A, B) :-
    atom_length(A, M),
    atom_length(B, N),
    compare(Order, M, N).

% The cleanup runs at an answer only if that leaves no choice point.
ends_cleanly(Goal) :-
    setup_call_cleanup(true, Goal, Done = true),
    Done == true.

test(append_splits, all(F-B == [[]-[a,b],[a]-[b],[a,b]-[]])) :-
    append(F, B, [a,b]).

test(member_gives_every_unifier, true(Xs == [a,b])) :-
    findall(X, member({X,_}, [{a,b}]), Found),
    msort(Found, Xs).

test(memberchk_extends_a_partial_list, true(X == a)) :-
    memberchk(a, List),
    List = [X|_].

test(select_inserts, all(L == [[x,a],[a,x]])) :-
    select(x, L, [a]).

test(selectchk_takes_only_the_first, fail) :-
    selectchk(a, [a,b,a], [a,b]).

test(nth_past_the_end, fail) :-
    nth0(2, [a,b], _).

test(nth1_has_no_index_zero, fail) :-
    nth1(0, [a], _).

test(nth_needs_an_integer, error(type_error(integer, a))) :-
    nth0(a, [a], _).

test(nth_rejects_a_negative_index, error(type_error(nonneg, -1))) :-
    nth0(-1, [a], _).

test(nth_enumerates_with_the_rest, all(I-X-R == [1-a-[b],2-b-[a]])) :-
    nth1(I, [a,b], X, R).

test(reverse_ends_backwards, all(L == [[b,a]])) :-
    reverse(L, [a,b]).

test(permutations_in_order, all(P == [[1,2,3],[1,3,2],[2,1,3],[2,3,1],[3,1,2],[3,2,1]])) :-
    permutation([1,2,3], P).

test(permutation_ends_backwards, true(N == 6)) :-
    aggregate_all(count, permutation(_, [a,b,c]), N).

test(flatten_keeps_variables, true(L == [a,X,b])) :-
    flatten([[a,[X]],[],b], L).

test(list_to_set_compares_without_binding, true(L == [X,a,Y])) :-
    list_to_set([X,a,Y,X,a], L).

test(predsort_keeps_the_first_of_equals, true(L == [a,bb,ccc])) :-
    predsort(by_length, [ccc,a,bb,d,ee], L).

test(predsort_of_nothing, true(L == [])) :-
    predsort(by_length, [], L).

test(max_list_of_nothing, fail) :-
    max_list([], _).

test(subset_of_lists) :-
    subset([a,c], [c,b,a]),
    \+ subset([d], [a]).

test(maplist_over_six_lists, true(L == [f(1,2,3,4,5)])) :-
    maplist([A,B,C,D,E,f(A,B,C,D,E)]>>true, [1], [2], [3], [4], [5], L).

test(foldl_over_two_lists, true(Dot == 11)) :-
    foldl([X,Y,S0,S]>>(S is S0 + X*Y), [1,2], [3,4], 0, Dot).

test(include_and_exclude, true(In-Out == [1,2]-[a])) :-
    include(integer, [1,a,2], In),
    exclude(integer, [1,a,2], Out).

test(free_variables_keep_their_places, all(X-Y == [1-2])) :-
    call({X,Y}/[A,B]>>(X = A, Y = B), 1, 2).

test(other_variables_are_local, true(var(Y))) :-
    maplist([X]>>(X = Y), [1,2]).

test(extra_arguments_go_to_the_body, true(N == 2)) :-
    call([X]>>atom_length(X), ab, N).

test(too_many_parameters, error(domain_error(lambda_parameters, _))) :-
    call([_,_]>>true, a).

test(last_answers_leave_no_choice_point, true(Untidy == [])) :-
    exclude(ends_cleanly,
            [ member(_, [a,b]), select(_, [a,b], _), append(_, _, [a]), nth1(_, [a,b], _),
              nth0(_, [a,b], _, _), last([a,b], _), permutation([a,b], _), reverse([a,b], _),
              numlist(1, 3, _), maplist(succ, [1], _), foldl(plus, [1], 0, _)
            ],
            Untidy).

:- end_tests(lists).
