% The magic squares of order four with 1 in the first corner: short sums beside all_different/1.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, magic(4, [[1|_]|_]), Count),
    writeln(Count).

magic(Size, Rows) :-
    length(Rows, Size),
    maplist(same_length(Rows), Rows),
    append(Rows, Cells),
    Last is Size * Size,
    Total is Size * (Last + 1) // 2,
    Cells ins 1..Last,
    all_different(Cells),
    transpose(Rows, Columns),
    numlist(1, Size, Up),
    reverse(Up, Down),
    maplist(nth1, Up, Rows, Diagonal),
    maplist(nth1, Down, Rows, Antidiagonal),
    maplist(adds_to(Total), Rows),
    maplist(adds_to(Total), Columns),
    maplist(adds_to(Total), [Diagonal, Antidiagonal]),
    label(Cells).

adds_to(Total, Line) :- sum(Line, #=, Total).
