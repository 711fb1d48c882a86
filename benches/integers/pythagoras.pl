% The right triangles with whole sides up to a bound: a non-linear equation.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, triangle(400, _), Count),
    writeln(Count).

triangle(Limit, [A,B,C]) :-
    [A,B,C] ins 1..Limit,
    A #< B,
    B #< C,
    A * A + B * B #= C * C,
    label([A,B,C]).
