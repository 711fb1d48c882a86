% Solves a hard sudoku.
%
% The rules are stated once, as memberships and disequalities. satisfy/1 chooses the order of
% the search.

main :-
    puzzle(Rows),
    sudoku(Rows),
    forall(member(Row, Rows), format("~w ~w ~w  ~w ~w ~w  ~w ~w ~w~n", Row)).

puzzle([ [_,_,_,_,_,_,9,_,_],
         [_,_,4,_,_,_,_,_,_],
         [_,_,_,7,6,_,5,3,_],
         [_,2,_,_,_,9,_,_,8],
         [_,_,_,_,_,_,_,6,_],
         [_,_,3,_,4,_,_,_,_],
         [_,1,_,_,7,_,4,_,_],
         [_,4,8,_,3,_,_,1,2],
         [_,_,_,8,_,_,3,_,_] ]).

sudoku(Rows) :-
    groups(Rows, Groups),
    append(Rows, Cells),
    satisfy(( maplist(digit, Cells), maplist(all_different, Groups) )).

digit(Cell) :-
    Cell in {1,2,3,4,5,6,7,8,9}.

all_different([]).
all_different([Cell|Cells]) :-
    Cell nin Cells,
    all_different(Cells).

groups(Rows, Groups) :-
    columns(Rows, Columns),
    boxes(Rows, Boxes),
    append([Rows,Columns,Boxes], Groups).

columns([[]|_], []).
columns(Rows, [Column|Columns]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    columns(Rests, Columns).

first_and_rest([First|Rest], First, Rest).

boxes([], []).
boxes([[],[],[]|Rows], Boxes) :-
    boxes(Rows, Boxes).
boxes([[A,B,C|Top],[D,E,F|Middle],[G,H,I|Bottom]|Rows], [[A,B,C,D,E,F,G,H,I]|Boxes]) :-
    boxes([Top,Middle,Bottom|Rows], Boxes).

:- begin_tests(sudoku).

test(the_puzzle_has_one_solution, all(Top == [[5,7,6,4,8,3,9,2,1]])) :-
    puzzle([Top|Rows]),
    sudoku([Top|Rows]).

test(every_group_holds_every_digit, true(Sorted == {[1,2,3,4,5,6,7,8,9]})) :-
    puzzle(Rows),
    once(( sudoku(Rows), groups(Rows, Groups) )),
    maplist(msort, Groups, Lists),
    set_from_list(Lists, Sorted).

:- end_tests(sudoku).
