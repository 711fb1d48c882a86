% The number of ways to write a number as a sum: a deep recursion, with one answer to each call.

:- table partitions/3.

main :-
    partitions(700, 700, Count),
    write(Count), nl.

partitions(0, _, 1).
partitions(N, 0, 0) :- N > 0.
partitions(N, Largest, Count) :-
    N > 0, Largest > 0,
    Smaller is Largest - 1,
    partitions(N, Smaller, Without),
    Rest is N - Largest, Next is min(Rest, Largest),
    partitions(Rest, Next, With),
    Count is Without + With.
