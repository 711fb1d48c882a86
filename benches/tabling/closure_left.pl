% The transitive closure of a random graph, by left recursion: one table with a million answers.

:- table path/2.
:- dynamic edge/2.

main :-
    forall(( between(1, 1000, From), between(1, 3, Nth) ),
           ( To is (From * From * Nth + 7919 * Nth + From) mod 1009 mod 1000 + 1,
             assertz(edge(From, To)) )),
    aggregate_all(count, path(_, _), Count),
    write(Count), nl.

path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
