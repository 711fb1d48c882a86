% Naive reverse: first-argument indexing and list construction.

main :-
    upto(1, 100, List),
    ( between(1, 4000, _), naive_reverse(List, _), fail ; true ),
    naive_reverse(List, [First|_]),
    write(First), nl.

upto(Low, High, []) :- Low > High, !.
upto(Low, High, [Low|Rest]) :- Next is Low + 1, upto(Next, High, Rest).

naive_reverse([], []).
naive_reverse([X|Xs], Reversed) :- naive_reverse(Xs, Front), join(Front, [X], Reversed).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
