% The longest Collatz sequence in each of several ranges: a tight integer loop.

main :-
    findall(Best, ( between(0, 7, Block), block(Block, Best) ), Bests),
    write(Bests), nl.

block(Block, Best) :-
    Low is Block * 8000 + 1,
    High is Low + 7999,
    longest(Low, High, 0, Best).

longest(N, High, Best, Best) :- N > High, !.
longest(N, High, Best0, Best) :-
    steps(N, 0, Steps),
    Best1 is max(Best0, Steps),
    Next is N + 1,
    longest(Next, High, Best1, Best).

steps(N, Taken, Steps) :-
    (   N =:= 1
    ->  Steps = Taken
    ;   ( N /\ 1 =:= 0 -> Next is N >> 1 ; Next is 3 * N + 1 ),
        More is Taken + 1,
        steps(Next, More, Steps)
    ).
