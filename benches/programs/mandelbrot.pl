% Points that stay in the Mandelbrot set: floating-point arithmetic.

main :-
    findall(x, ( between(0, 299, Row), between(0, 299, Column), inside(Row, Column) ), Points),
    length(Points, Count),
    write(Count), nl.

inside(Row, Column) :-
    Re is Column / 128.0 - 1.75,
    Im is Row / 128.0 - 1.125,
    bounded(100, 0.0, 0.0, Re, Im).

bounded(0, _, _, _, _) :- !.
bounded(Steps, X, Y, Re, Im) :-
    X * X + Y * Y =< 4.0,
    X1 is X * X - Y * Y + Re,
    Y1 is 2.0 * X * Y + Im,
    Fewer is Steps - 1,
    bounded(Fewer, X1, Y1, Re, Im).
