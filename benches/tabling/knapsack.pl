% The most valuable load, by the mode `max`: many small tables.

:- table best(_, _, max).

main :-
    best(120, 2000, Value),
    write(Value), nl.

item(N, Weight, Value) :- Weight is N * N mod 47 + 5, Value is N * 37 mod 61 + 1.

best(0, _, 0).
best(N, Room, Value) :- N > 0, M is N - 1, best(M, Room, Value).
best(N, Room, Value) :-
    N > 0, item(N, Weight, Gain), Weight =< Room,
    M is N - 1, Left is Room - Weight,
    best(M, Left, Rest),
    Value is Rest + Gain.
