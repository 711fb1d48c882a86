% Searches that post many disequalities and then try values. Each prints its number of solutions.

dif_queens :- count(queens(10)).
dif_latin :- count(latin_square(5)).
dif_pairs :- count(distinct_neighbours(9)).

count(Goal) :-
    aggregate_all(count, Goal, Count),
    writeln(Count).

all_different([]).
all_different([X|Xs]) :- maplist(dif(X), Xs), all_different(Xs).

queens(N) :-
    length(Rows, N), all_different(Rows),
    length(Ups, N), all_different(Ups),
    length(Downs, N), all_different(Downs),
    numlist(1, N, Columns),
    maplist(queen(N), Columns, Rows, Ups, Downs).

queen(N, Column, Row, Up, Down) :-
    between(1, N, Row),
    Up is Row + Column,
    Down is Row - Column.

% The first row is in order.
latin_square(N) :-
    length(Rows, N),
    maplist(same_length(Rows), Rows),
    numlist(1, N, Indices),
    maplist(column(Rows), Indices, Columns),
    maplist(all_different, Rows),
    maplist(all_different, Columns),
    Rows = [Indices|_],
    append(Rows, Cells),
    maplist(between(1, N), Cells).

column(Rows, Index, Column) :- maplist(nth1(Index), Rows, Column).

% Words over four letters in which no pair of neighbours occurs twice: dif/2 on compound terms.
distinct_neighbours(Length) :-
    length(Word, Length),
    Word = [_|Shifted],
    neighbours(Shifted, Word, Pairs),
    all_different(Pairs),
    maplist(between(1, 4), Word).

neighbours([], _, []).
neighbours([Y|Ys], [X|Xs], [X-Y|Pairs]) :- neighbours(Ys, Xs, Pairs).
