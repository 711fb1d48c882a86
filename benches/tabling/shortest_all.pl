% The shortest distances between all pairs of nodes of a weighted graph, by the mode `min`.

:- table distance(_, _, min).
:- dynamic edge/3.

main :-
    forall(( between(0, 599, From), between(1, 4, Nth) ),
           ( To is (From * (2 * Nth + 1) + Nth * Nth) mod 600,
             Cost is (From * 31 + Nth * 17) mod 50 + 1,
             assertz(edge(From, To, Cost)) )),
    aggregate_all(sum(Cost), ( between(0, 599, From), distance(From, _, Cost) ), Total),
    write(Total), nl.

distance(X, Y, Cost) :- edge(X, Y, Cost).
distance(X, Y, Cost) :- distance(X, Z, First), edge(Z, Y, Last), Cost is First + Last.
