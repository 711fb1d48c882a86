% Tabled predicates: recursion, negation, answer modes, aggregates and constraints.

:- begin_tests(tabling).

edge(a, b).  edge(b, c).  edge(c, a).  edge(c, d).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).

count(Goal, Count) :- aggregate_all(count, Goal, Count).

test(each_recursion_gives_each_answer_once, [forall(member(P, [left,right,double])), Ns == [12,4,3,1,0]]) :-
    maplist(count, [call(P, _, _), call(P, a, _), call(P, X, X), call(P, b, d), call(P, d, _)], Ns).

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 9, N is M + 1.
odd(N) :- even(M), N is M + 1.

test(mutual_recursion, set(N == [1,3,5,7,9])) :- odd(N).

:- table fib/2.
fib(0, 0) :- !.
fib(1, 1) :- !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.

test(a_last_answer_leaves_no_choice, F == 354224848179261915075) :- fib(100, F).

:- table down/1.
down(0).
down(N) :- N > 0, M is N - 1, down(M).

test(a_deep_recursion) :- down(200000).

:- table sum//1.
sum(V) --> sum(A), [-], [B], { V is A - B }.
sum(V) --> [V].

test(a_left_recursive_grammar, all(V == [4])) :- phrase(sum(V), [9,-,3,-,2]).

:- table loop/0, open/2.
loop :- loop.
open(X, f(X, _)).
open(Y, f(Y, _)).
open(X, f(X, X)).

test(a_loop_fails, fail) :- loop.
test(variants_are_one_answer, N == 2) :- count(open(_, _), N).

:- table data/1.
data(X) :- member(X, [1, 1.0, "a", a, 12345678901234567890123, 1.0, "a", 12345678901234567890123]).

:- table small_terms/1.
small_terms(T) :- member(T, [at(1,a), at(1,b), at(1,_), at(1,f(a)), to(1,a), w(1,2,3,4,5,6,7,8,9)]).
small_terms(at(X, Y)) :- X = 1, member(Y, [a,f(a)]).
small_terms(T) :- small_terms(U), U =.. L, T =.. L.

test(small_terms_however_they_are_built, N == 6) :- count(small_terms(_), N).
test(numbers_and_strings, N == 5) :- count(data(_), N).

% Negation

:- table cut_off/1, liar/0, nested/1, wins/1.
cut_off(X) :- member(X, [a,b,c,d]), \+ left(X, a).
liar :- \+ liar.
nested(L) :- findall(M, nested(M), L).
wins(N) :- between(1, 2, Take), Take =< N, M is N - Take, tnot(wins(M)).

test(stratified_negation, all(X == [d])) :- cut_off(X).
test(negation_need_only_be_stratified_by_calls, all(N == [0,3,6,9])) :- between(0, 10, N), \+ wins(N).
test(a_paradox, error(permission_error(wait_for, incomplete_table, liar/0))) :- liar.
test(collecting_its_own_answers, error(permission_error(wait_for, incomplete_table, _))) :- nested(_).

:- table inside/2.
inside(_, 0).
inside(condition, 1) :- ( inside(condition, _) -> true ; true ).
inside(limit, 1) :- limit(1, inside(limit, _)).
inside(cleanup, 1) :- call_cleanup(inside(cleanup, _), true).
inside(counted, 1) :- call_with_inference_limit(inside(counted, _), 100, _).
inside(forall, 1) :- forall(inside(forall, _), true).
inside(sum, 1) :- aggregate_all(sum(X), inside(sum, X), _).
inside(called, 1) :- Goal = ( \+ inside(called, _) ), call(Goal).

test(what_needs_all_answers_cannot_wait, [
    forall(member(Place, [condition,limit,cleanup,counted,forall,sum,called])),
    error(permission_error(wait_for, incomplete_table, inside/2))
]) :- inside(Place, _).

:- table caught/1, through/1.
caught(0).
caught(N) :- catch(( caught(M), integer(M), ( M < 3 -> N is M + 1 ; throw(at(M)) ) ), at(K), N = top(K)).
through(0).
through(N) :- maplist(through, [A,B]), call(( N is A + B + 1, N < 5 ; fail )).

test(a_catch_around_a_wait, set(N == [0,1,2,3,top(3)])) :- caught(N).
test(a_wait_inside_other_predicates, set(N == [0,1,2,3,4])) :- through(N).

% Answer modes

road(a, b, 7).  road(a, c, 2).  road(c, b, 3).  road(b, a, 1).  road(b, d, 1.5).

:- table distance(_, _, min), route(+, +, -, min), shortest(_, _, lattice(shorter/3)).
distance(X, Y, D) :- road(X, Y, D).
distance(X, Y, D) :- distance(X, Z, A), road(Z, Y, B), D is A + B.
route(X, Y, [Y,X], D) :- road(X, Y, D).
route(X, Y, [Y|Way], D) :- route(X, Z, Way, A), road(Z, Y, B), D is A + B.
shortest(X, Y, [X,Y]) :- road(X, Y, _).
shortest(X, Y, [X|Way]) :- road(X, Z, _), shortest(Z, Y, Way).

shorter(A, B, C) :- length(A, M), length(B, N), ( N < M -> C = B ; C = A ).

test(min, set(Y-D == [a-6,b-5,c-2,d-6.5])) :- distance(a, Y, D).
test(a_given_value_must_be_the_best, fail) :- distance(a, b, 7).
test(a_companion, Way-D == [d,b,c,a]-6.5) :- route(a, d, Way, D).
test(a_lattice, Way == [a,b,d]) :- shortest(a, d, Way).

:- table first(first), last(last), most(max), least(min), union(lattice(un/3)), best(po((@>)/2)).
first(X) :- member(X, [b,c,a]).
last(X) :- member(X, [b,c,a]).
most(X) :- member(X, [1,2.5,3,2]).
least(X) :- member(X, [3,2.5,1,2]).
union({X}) :- left(a, X).
best(X) :- member(X, [b,c,a]).

test(the_other_modes, all(Xs == [[b,a,3,1,{a,b,c,d},c]])) :-
    maplist(call, [first,last,most,least,union,best], Xs).

test(a_mode_that_there_is_not, error(domain_error(table_mode, fastest))) :- table(p(fastest)).
test(a_builtin, error(permission_error(modify, static_procedure, atom_length/2))) :- table(atom_length/2).
test(incremental, error(domain_error(table_option, incremental))) :- table(p/1 as incremental).

% Aggregates

:- table same/2, called/1, marking/1.
same(set, X) :- member(X, [{a,b}, {b,a,a}, {a|{b}}]).
same(bag, X) :- member(X, [bag{a,b,a}, bag{a,a,b}]).
same(clist, X) :- member(X, [clist[a,a,b], clist[a,b,b]]).
same(open, X) :- member(X, [{f(A),g(_),A|_}, {g(_),B,f(B)|_}]).
same(tangled, X) :- member(X, [bag{A-B,B-C,C-A,A}, bag{C-B,B,A-C,B-A}]).
called(_) :- flag(tabling_calls, N, N + 1).
marking(bag{idle,idle,lock}).
marking(bag{busy|M}) :- marking(bag{idle,lock|M}).
marking(bag{idle,lock|M}) :- marking(bag{busy|M}).

test(equal_answers_are_one, [forall(member(Kind, [set,bag,clist,open,tangled])), N == 1]) :-
    count(same(Kind, _), N).
test(equal_calls_are_one, N == 2) :-
    maplist(called, [{a,b}, {b,a,b}, {X,f(Y),g(Y)}, {g(X),f(X),Y}]),
    flag(tabling_calls, N, N).
test(a_petri_net, set(M == [bag{busy,idle},bag{idle,idle,lock}])) :- marking(M).

test(a_petri_net_from_a_part_of_a_marking, all(M == [bag{idle}])) :- marking(bag{busy|M}).
test(a_marking_that_cannot_be_covered, fail) :- marking(bag{busy,busy|_}).

:- table steps(_, min).
steps(at(X, bag{job(1),job(2)}), 0) :- X = desk.
steps(at(X, bag{done(J)|M}), N) :- steps(at(X, bag{job(J)|M}), K), N is K + 1.
steps(at(X, bag{job(J)|M}), N) :- steps(at(X, bag{done(J)|M}), K), N is K + 1.

test(tokens_with_values_and_a_cost, set(J-N == [1-1,1-2,2-1,2-2])) :- steps(at(_, bag{done(J)|_}), N).

:- table grown/1, tail/1.
grown({}).
grown({X|S}) :- grown(S), X in {a,b,c}.
tail(T) :- _ = {a|T}.

test(all_subsets, N == 8) :- count(grown(_), N).
test(a_sort_is_kept, fail) :- tail(T), T = [b].

% Constraints

:- table other/1, small/1, apart/2, never/1, waits/2, bounded(min), below/2.
other(X) :- X neq a.
other(X) :- X neq a, X neq a.
small(X) :- X in 1..3.
small(X) :- small(Y), X #= Y + 1, X #< 3, label([X,Y]).
apart(X, S) :- X nin S, b in S.
never(X) :- X #> Y, Y #> X.
waits(X, Y) :- freeze(X, Y = woken).
bounded(X) :- X in 1..3.
below(0, _).
below(N, X) :- X neq N, below(M, X), M < 3, N is M + 1.

test(a_disequality_is_kept, all(X == [b])) :- other(X), member(X, [a,b]).
test(a_domain_is_kept, set(X == [1,2,3])) :- small(X), between(0, 5, X).
test(memberships_are_kept, all(X-S == [a-{b}])) :- apart(X, S), member(X-S, [b-{b}, a-{}, a-{b}]).
test(an_answer_without_a_solution_is_none, fail) :- never(_).
test(a_delayed_goal_is_kept, Y == woken) :- waits(X, Y), var(Y), X = 1.
test(a_mode_cannot_compare_them, error(type_error(unconstrained_answer, _))) :- bounded(_).
test(those_before_a_wait_are_kept, all(X == [0,4])) :- below(N, X), N == 3, between(0, 4, X).
test(a_callers_own_stay_out_of_the_table, Few-All == 2-4) :-
    abolish_all_tables,
    count(( X nin {a,b}, left(b, X) ), Few),
    count(left(b, _), All).
test(under_satisfy, set(X-Y == [a-d,b-d])) :- satisfy(( X in {a,b,d}, Y in {d,e}, left(X, Y) )).

% Abolishing

:- dynamic fact/1.
:- table known/1, restless/1.
:- table own/1 as dynamic.
known(X) :- fact(X).
restless(0).
restless(N) :- restless(M), abolish_all_tables, M < 3, N is M + 1.

test(a_table_stands_until_it_is_abolished, Ns == [1,1,2]) :-
    assertz(fact(1)), count(known(_), A),
    assertz(fact(2)), count(known(_), B),
    abolish_all_tables, count(known(_), C),
    Ns = [A,B,C].
test(its_own_clauses_abolish_it, A-B == 1-2) :-
    assertz(own(1)), count(own(_), A), assertz(own(2)), count(own(_), B).
test(while_answers_are_given, N == 12) :- count(( left(_, _), abolish_all_tables, left(a, d) ), N).
test(while_it_is_filled, set(N == [0,1,2,3])) :- restless(N).

:- end_tests(tabling).
