% The edit distance of two texts, with what is left of each as the arguments.

:- table distance/3.

main :-
    findall(C, ( between(1, 200, N), C is 0'a + N * N mod 11 mod 4 ), A),
    findall(C, ( between(1, 200, N), C is 0'a + N * N * N mod 13 mod 4 ), B),
    distance(A, B, Distance),
    write(Distance), nl.

distance([], Bs, Distance) :- length(Bs, Distance).
distance([A|As], [], Distance) :- length([A|As], Distance).
distance([A|As], [B|Bs], Distance) :-
    distance(As, Bs, Both),
    distance(As, [B|Bs], Left),
    distance([A|As], Bs, Right),
    ( A == B -> Change = 0 ; Change = 1 ),
    Distance is min(Both + Change, min(Left, Right) + 1).
