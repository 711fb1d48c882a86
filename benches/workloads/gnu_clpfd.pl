% As much of library(clpfd) as the models in integers/ use, over GNU Prolog's finite domains.
% The arithmetic constraints have the same names in both, so the models call those directly.

:- op(760, yfx, #<==>).
:- op(700, xfx, in).
:- op(700, xfx, ins).
:- op(450, xfx, ..).

X in Domain :- [X] ins Domain.

Xs ins Low..High :- !, fd_domain(Xs, Low, High).
Xs ins Union :- union_values(Union, Values, []), fd_domain(Xs, Values).

union_values(Left \/ Right, Values, Rest) :- !,
    union_values(Left, Values, Middle),
    union_values(Right, Middle, Rest).
union_values(Value, [Value|Rest], Rest).

Left #<==> Right :- Left #<=> Right.

all_different(Xs) :- fd_all_different(Xs).
all_distinct(Xs) :- fd_all_different(Xs).

sum([X|Xs], Relation, Total) :-
    foldl(add_term, Xs, X, Sum),
    call(Relation, Sum, Total).

add_term(X, Sum, Sum + X).

scalar_product(Factors, Xs, Relation, Total) :-
    maplist(product_term, Factors, Xs, Terms),
    sum(Terms, Relation, Total).

product_term(Factor, X, Factor * X).

element(Index, Xs, X) :-
    ( ground(Xs) -> fd_element(Index, Xs, X) ; fd_element_var(Index, Xs, X) ).

tuples_in(Tuples, Rows) :- maplist(fd_relation(Rows), Tuples).

chain([_], _) :- !.
chain([X,Y|Xs], Relation) :- call(Relation, X, Y), chain([Y|Xs], Relation).

% Each node has a rank along the tour from node 1, which is one more than that of the node before.
circuit(Successors) :-
    length(Successors, Count),
    fd_domain(Successors, 1, Count),
    fd_all_different(Successors),
    length(Ranks, Count),
    fd_domain(Ranks, 1, Count),
    Ranks = [1|Later],
    End is Count + 1,
    maplist(ranked([End|Later]), Successors, Ranks).

ranked(Ranks, Successor, Rank) :-
    fd_dom(Successor, Nodes),
    maplist(ranked_arc(Ranks, Successor, Rank), Nodes).

ranked_arc(Ranks, Successor, Rank, Node) :-
    nth1(Node, Ranks, Next),
    Successor #= Node #==> Next #= Rank + 1.

% A bound on the load at each time, which prunes as time-tabling does.
cumulative(Tasks, [limit(Limit)]) :-
    foldl(task_end, Tasks, 0, Horizon),
    numlist(0, Horizon, Times),
    maplist(load_within(Tasks, Limit), Times).

task_end(task(Start, Duration, End, _, _), Horizon, Later) :-
    End #= Start + Duration,
    fd_max(End, Latest),
    Later is max(Horizon, Latest).

load_within(Tasks, Limit, Time) :-
    maplist(task_load(Time), Tasks, Loads),
    sum(Loads, #=<, Limit).

task_load(Time, task(Start, _, End, Use, _), Use * Running) :-
    Running #<=> Start #=< Time #/\ Time #< End.

label(Xs) :- fd_labeling(Xs).

labeling(Options, Xs) :-
    (   select(min(Cost), Options, Rest) -> fd_minimize(labeling(Rest, Xs), Cost)
    ;   select(max(Gain), Options, Rest) -> fd_maximize(labeling(Rest, Xs), Gain)
    ;   maplist(labeling_option, Options, Native),
        fd_labeling(Xs, Native)
    ).

labeling_option(ff, variable_method(first_fail)).
labeling_option(min, variable_method(smallest)).
labeling_option(down, value_method(max)).

% What GNU Prolog lacks of the usual libraries.

transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :-
    maplist(head_tail, Rows, Column, Tails),
    transpose(Tails, Columns).

head_tail([Head|Tail], Head, Tail).

foldl(Goal, Xs, Start, End) :- fold_list(Xs, Goal, Start, End).

fold_list([], _, End, End).
fold_list([X|Xs], Goal, Start, End) :- call(Goal, X, Start, Next), fold_list(Xs, Goal, Next, End).

append([], []).
append([List|Lists], Whole) :- append(List, Rest, Whole), append(Lists, Rest).

numlist(Low, High, Numbers) :- findall(N, between(Low, High, N), Numbers).

same_length(Xs, Ys) :- length(Xs, Length), length(Ys, Length).

aggregate_all(count, Goal, Count) :- findall(x, Goal, Found), length(Found, Count).

writeln(Term) :- write(Term), nl.
