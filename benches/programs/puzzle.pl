% The eight puzzle by iterative deepening: shallow backtracking over a table of moves.

main :-
    Start = b(6, 5, 1, 3, 2, 8, 0, 4, 7),
    ( shortest(Start, _), fail ; true ),
    shortest(Start, Moves),
    write(Moves), nl.

shortest(Start, Moves) :-
    between(0, 30, Depth),
    slide(Depth, Start, none, Moves),
    !.

slide(0, b(1, 2, 3, 4, 5, 6, 7, 8, 0), _, []).
slide(Depth, Board, Last, [Tile|Tiles]) :-
    Depth > 0,
    ( move(Board, Tile, Next) ; move(Next, Tile, Board) ),
    Tile \== Last,
    Left is Depth - 1,
    slide(Left, Next, Tile, Tiles).

% The gap moves right or down. Read backwards, these are the other two directions.
move(b(0, B, C, D, E, F, G, H, I), B, b(B, 0, C, D, E, F, G, H, I)).
move(b(0, B, C, D, E, F, G, H, I), D, b(D, B, C, 0, E, F, G, H, I)).
move(b(A, 0, C, D, E, F, G, H, I), C, b(A, C, 0, D, E, F, G, H, I)).
move(b(A, 0, C, D, E, F, G, H, I), E, b(A, E, C, D, 0, F, G, H, I)).
move(b(A, B, 0, D, E, F, G, H, I), F, b(A, B, F, D, E, 0, G, H, I)).
move(b(A, B, C, 0, E, F, G, H, I), E, b(A, B, C, E, 0, F, G, H, I)).
move(b(A, B, C, 0, E, F, G, H, I), G, b(A, B, C, G, E, F, 0, H, I)).
move(b(A, B, C, D, 0, F, G, H, I), F, b(A, B, C, D, F, 0, G, H, I)).
move(b(A, B, C, D, 0, F, G, H, I), H, b(A, B, C, D, H, F, G, 0, I)).
move(b(A, B, C, D, E, 0, G, H, I), I, b(A, B, C, D, E, I, G, H, 0)).
move(b(A, B, C, D, E, F, 0, H, I), H, b(A, B, C, D, E, F, H, 0, I)).
move(b(A, B, C, D, E, F, G, 0, I), I, b(A, B, C, D, E, F, G, I, 0)).
