% The transitive closure of a ring with chords, by right recursion: a table for each node, in one component.

:- table path/2.

main :-
    aggregate_all(count, ( between(0, 799, From), path(From, _) ), Count),
    write(Count), nl.

edge(X, Y) :- Y is (X + 1) mod 800.
edge(X, Y) :- Y is (X * 7 + 3) mod 800.

path(X, Y) :- edge(X, Y).
path(X, Y) :- edge(X, Z), path(Z, Y).
