% The shortest rulers on which no two pairs of marks are equally far apart: branch and bound.

:- use_module(library(clpfd)).

main :-
    findall(Length, ( between(5, 8, Count), once(ruler(Count, Length)) ), Lengths),
    writeln(Lengths).

ruler(Count, Length) :-
    length(Marks, Count),
    Limit is Count * Count,
    Marks ins 0..Limit,
    Marks = [0|_],
    last(Marks, Length),
    chain(Marks, #<),
    distances(Marks, Distances),
    Distances ins 1..Limit,
    all_different(Distances),
    Distances = [First|_],
    last(Distances, Last),
    First #< Last,
    labeling([min(Length)], Marks).

distances([], []).
distances([Mark|Marks], Distances) :-
    maplist(distance(Mark), Marks, Near),
    append(Near, Far, Distances),
    distances(Marks, Far).

distance(From, To, Distance) :- Distance #= To - From.
