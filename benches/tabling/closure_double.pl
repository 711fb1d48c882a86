% The transitive closure of a chain, by double recursion: most answers are derived many times.

:- table path/2.

main :-
    aggregate_all(count, path(_, _), Count),
    write(Count), nl.

path(X, Y) :- between(1, 300, X), Y is X + 1.
path(X, Y) :- path(X, Z), path(Z, Y).
