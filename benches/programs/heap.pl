% A skew heap as an event queue: a persistent structure that is rebuilt at every step.

main :-
    fill(20000, 1, empty, Queue),
    simulate(130000, Queue, Clock),
    write(Clock), nl.

fill(0, _, Queue, Queue) :- !.
fill(N, Seed, Queue0, Queue) :-
    Next is Seed * 16807 mod 2147483647,
    Time is Next mod 100000,
    meld(heap(Time, Next, empty, empty), Queue0, Queue1),
    M is N - 1,
    fill(M, Next, Queue1, Queue).

simulate(0, heap(Clock, _, _, _), Clock) :- !.
simulate(N, heap(Time, Seed, Left, Right), Clock) :-
    meld(Left, Right, Rest),
    Next is Seed * 48271 mod 2147483647,
    Later is Time + Next mod 100000,
    meld(heap(Later, Next, empty, empty), Rest, Queue),
    M is N - 1,
    simulate(M, Queue, Clock).

meld(empty, Heap, Heap) :- !.
meld(Heap, empty, Heap) :- !.
meld(First, Second, Melded) :-
    First = heap(T1, S1, L1, R1),
    Second = heap(T2, S2, L2, R2),
    (   T1 =< T2
    ->  Melded = heap(T1, S1, Below, L1), meld(R1, Second, Below)
    ;   Melded = heap(T2, S2, Below, L2), meld(R2, First, Below)
    ).
