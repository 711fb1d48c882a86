% The closed knight's tours of a small board: circuit/1 over sparse domains.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, tour(6, 5, _), Count),
    writeln(Count).

tour(Width, Height, Successors) :-
    Count is Width * Height,
    numlist(1, Count, Squares),
    maplist(successor(Width, Height), Squares, Successors),
    circuit(Successors),
    labeling([ff], Successors).

successor(Width, Height, Square, Successor) :-
    findall(To, jump(Width, Height, Square, To), [First|Others]),
    foldl(widen, Others, First, Domain),
    Successor in Domain.

widen(Value, Domain, Domain \/ Value).

jump(Width, Height, From, To) :-
    member(Across/Down, [-1/ -2, 1/ -2, -2/ -1, 2/ -1, -2/1, 2/1, -1/2, 1/2]),
    X is (From - 1) mod Width + Across,
    Y is (From - 1) // Width + Down,
    X >= 0, X < Width,
    Y >= 0, Y < Height,
    To is Y * Width + X + 1.
