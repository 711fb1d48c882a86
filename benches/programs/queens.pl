% Every placement of eleven queens: backtracking with arithmetic tests.

main :-
    Rows = [1,2,3,4,5,6,7,8,9,10,11],
    ( between(1, 2, _), place(Rows, [], _), fail ; true ),
    findall(x, place(Rows, [], _), Solutions),
    length(Solutions, Count),
    write(Count), nl.

place([], Board, Board).
place([Row|Rows], Placed, Board) :-
    pick([Row|Rows], Queen, Free),
    safe(Placed, Queen, 1),
    place(Free, [Queen|Placed], Board).

pick([X|Xs], X, Xs).
pick([X|Xs], Y, [X|Ys]) :- pick(Xs, Y, Ys).

safe([], _, _).
safe([Other|Placed], Queen, Distance) :-
    Queen =\= Other + Distance,
    Queen =\= Other - Distance,
    Further is Distance + 1,
    safe(Placed, Queen, Further).
