% Quicksort and merge sort of pseudo-random integers: list processing with comparisons.

main :-
    findall(Digest, ( between(1, 40, Seed), round(Seed, Digest) ), Digests),
    digest(Digests, 0, Total),
    write(Total), nl.

round(Seed, Digest) :-
    randoms(5000, Seed, List),
    quick(List, Sorted, []),
    by_merging(List, Sorted),
    digest(Sorted, 0, Digest).

randoms(0, _, []) :- !.
randoms(N, Seed, [X|Xs]) :- X is Seed * 48271 mod 2147483647, M is N - 1, randoms(M, X, Xs).

digest([], Digest, Digest).
digest([X|Xs], Before, Digest) :- After is (Before * 31 + X) mod 1000003, digest(Xs, After, Digest).

quick([], Tail, Tail).
quick([Pivot|Xs], Sorted, Tail) :-
    around(Xs, Pivot, Small, Large),
    quick(Small, Sorted, [Pivot|Rest]),
    quick(Large, Rest, Tail).

around([], _, [], []).
around([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, !, around(Xs, Pivot, Small, Large).
around([X|Xs], Pivot, Small, [X|Large]) :- around(Xs, Pivot, Small, Large).

by_merging([], []) :- !.
by_merging([X], [X]) :- !.
by_merging(List, Sorted) :-
    deal(List, Odd, Even),
    by_merging(Odd, Left),
    by_merging(Even, Right),
    weave(Left, Right, Sorted).

deal([], [], []).
deal([X|Xs], [X|Odd], Even) :- deal(Xs, Even, Odd).

weave([], Ys, Ys) :- !.
weave(Xs, [], Xs) :- !.
weave([X|Xs], [Y|Ys], [Z|Zs]) :-
    (   X =< Y
    ->  Z = X, weave(Xs, [Y|Ys], Zs)
    ;   Z = Y, weave([X|Xs], Ys, Zs)
    ).
