% The shortest round trip through some towns: circuit/1, with element/3 for the costs.

:- use_module(library(clpfd)).

main :-
    once(tour(Length)),
    writeln(Length).

tour(Length) :-
    findall(X-Y, town(X, Y), Towns),
    same_length(Towns, Successors),
    circuit(Successors),
    maplist(leg(Towns), Towns, Successors, Legs),
    sum(Legs, #=, Length),
    labeling([min(Length)], Successors).

leg(Towns, Town, Successor, Leg) :-
    maplist(distance(Town), Towns, Distances),
    element(Successor, Distances, Leg).

distance(X1-Y1, X2-Y2, Distance) :- Distance is round(sqrt((X1-X2)^2 + (Y1-Y2)^2)).

town(15, 37).
town(34, 8).
town(23, 58).
town(38, 30).
town(40, 37).
town(4, 38).
town(0, 58).
town(53, 30).
town(16, 35).
town(14, 12).
town(45, 30).
