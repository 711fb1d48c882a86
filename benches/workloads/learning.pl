% Solves a generated instance, and prints the optimum or the verdict. learning.rs gives the formats.

:- use_module(library(clpfd)).

solve(job_shop, Jobs) :- minimum(job_shop(Jobs)).
solve(open_shop, Lengths) :- minimum(open_shop(Lengths)).
solve(project, [Limits,Tasks,Precedences]) :- minimum(project(Limits, Tasks, Precedences)).
solve(quasigroup, Square) :- verdict(quasigroup(Square)).
solve(colouring, [Count,Colours,Edges]) :- verdict(colouring(Count, Colours, Edges)).
solve(packing, [Width,Sizes]) :- minimum(packing(Width, Sizes)).

minimum(Model) :-
    once(satisfy(( call(Model, Cost, Variables), labeling([min(Cost)], [Cost|Variables]) ))),
    writeln(Cost).

verdict(Model) :-
    (   satisfy(( call(Model, Variables), label(Variables) ))
    ->  writeln(sat)
    ;   writeln(unsat)
    ).

job_shop(Jobs, Span, Starts) :-
    append(Jobs, Steps),
    transpose(Steps, [Machines,Lengths]),
    timeline(Lengths, Span, Starts),
    maplist(same_length, Jobs, Rows),
    append(Rows, Starts),
    maplist(in_order, Jobs, Rows),
    pairs_keys_values(Tasks, Starts, Lengths),
    pairs_keys_values(Placed, Machines, Tasks),
    keysort(Placed, Sorted),
    group_pairs_by_key(Sorted, Queues),
    maplist(one_at_a_time, Queues).

in_order([_], [_]).
in_order([[_,Length]|Steps], [Start,Next|Starts]) :-
    Start + Length #=< Next,
    in_order(Steps, [Next|Starts]).

one_at_a_time(_-Tasks) :-
    pairs_keys_values(Tasks, Starts, Lengths),
    serialized(Starts, Lengths).

open_shop(ByJob, Span, Starts) :-
    append(ByJob, Lengths),
    timeline(Lengths, Span, Starts),
    maplist(same_length, ByJob, Rows),
    append(Rows, Starts),
    maplist(serialized, Rows, ByJob),
    transpose(Rows, Columns),
    transpose(ByJob, ByMachine),
    maplist(serialized, Columns, ByMachine).

project(Limits, Tasks, Precedences, Span, Starts) :-
    transpose(Tasks, [Lengths|Uses]),
    timeline(Lengths, Span, Starts),
    maplist(precedes(Starts, Lengths), Precedences),
    maplist(resource(Starts, Lengths), Uses, Limits).

precedes(Starts, Lengths, [A,B]) :-
    nth0(A, Starts, Start),
    nth0(A, Lengths, Length),
    nth0(B, Starts, Next),
    Start + Length #=< Next.

resource(Starts, Lengths, Uses, Limit) :-
    maplist(task, Starts, Lengths, Uses, Tasks),
    cumulative(Tasks, [limit(Limit)]).

task(Start, Length, Use, task(Start,Length,_,Use,_)).

quasigroup(Square, Cells) :-
    length(Square, Order),
    maplist(maplist(cell), Square, Rows),
    append(Rows, Cells),
    Cells ins 1..Order,
    maplist(all_distinct, Rows),
    transpose(Rows, Columns),
    maplist(all_distinct, Columns).

cell(Given, Cell) :- ( Given =:= 0 -> true ; Cell = Given ).

colouring(Count, Colours, Edges, Nodes) :-
    length(Nodes, Count),
    Nodes ins 1..Colours,
    maplist(apart(Nodes), Edges).

apart(Nodes, [A,B]) :-
    nth0(A, Nodes, X),
    nth0(B, Nodes, Y),
    X #\= Y.

packing(Width, Sizes, Height, Corners) :-
    transpose(Sizes, [Widths,Heights]),
    timeline(Heights, Height, Ys),
    same_length(Xs, Ys),
    Xs ins 0..Width,
    maplist(ends_by(Width), Xs, Widths),
    maplist(rectangle, Sizes, Xs, Ys, Rectangles),
    disjoint2(Rectangles),
    append(Xs, Ys, Corners).

rectangle([Width,Height], X, Y, rectangle(X,Width,Y,Height)).

% Starts for things of these lengths, which all end by Span.
timeline(Lengths, Span, Starts) :-
    sum_list(Lengths, Horizon),
    same_length(Lengths, Starts),
    [Span|Starts] ins 0..Horizon,
    maplist(ends_by(Span), Starts, Lengths).

ends_by(End, Start, Length) :- Start + Length #=< End.
