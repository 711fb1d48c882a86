% library(aggregate) and library(solution_sequences).

:- begin_tests(solutions).

test(no_solutions, true(N-S-B == 0-0-[])) :-
    aggregate_all(count, fail, N),
    aggregate_all(sum(_), fail, S),
    aggregate_all(bag(_), fail, B).

test(no_maximum_of_nothing, fail) :-
    aggregate_all(max(_), fail, _).

test(sums_are_unbounded, true(Sum =:= 3 * 2**70)) :-
    aggregate_all(sum(X * 2**70), member(X, [1,2]), Sum).

test(minimum_of_floats, true(Min == 0.5)) :-
    aggregate_all(min(X), member(X, [2.5,0.5,1.5]), Min).

test(the_first_witness_wins_a_tie, true(Max == max(2, b))) :-
    aggregate_all(max(N, K), member(K-N, [a-1,b-2,c-2]), Max).

test(nested_counts_are_independent, true(Sum == 6)) :-
    aggregate_all(sum(N), ( between(1, 3, X), aggregate_all(count, between(1, X, _), N) ), Sum).

test(an_existential_variable_does_not_group, all(N == [3])) :-
    aggregate(count, K^member(K, [a,b,a]), N).

test(an_unknown_operation, error(domain_error(aggregate_operation, total))) :-
    aggregate_all(total, true, _).

test(limit_stops_an_endless_goal, all(N == [0,1,2])) :-
    limit(3, length(_, N)).

test(limit_of_zero, fail) :-
    limit(0, true).

test(a_page_of_solutions, all(X == [3,4])) :-
    limit(2, offset(2, between(1, 9, X))).

test(call_nth_numbers_solutions, all(N-X == [1-a,2-b])) :-
    call_nth(member(X, [a,b]), N).

test(distinct_compares_up_to_renaming, true(N == 2)) :-
    aggregate_all(count, distinct(X, member(X, [f(_,_),f(_,_),f(Y,Y)])), N).

test(distinct_tells_constraints_apart, true(N == 2)) :-
    aggregate_all(count, distinct(X, ( X neq a ; X neq b ; X neq a )), N).

test(distinct_searches_are_independent, all(X-Y == [a-a,a-b,b-a,b-b])) :-
    distinct(X, member(X, [a,b,a])),
    distinct(Y, member(Y, [a,b,a])).

test(order_by_two_keys, all(K-N == [a-2,a-1,b-1])) :-
    order_by([asc(K),desc(N)], member(K-N, [b-1,a-1,a-2])).

:- end_tests(solutions).
