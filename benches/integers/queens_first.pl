% One placement of queens on boards of many sizes, smallest domain first.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, ( between(2, 64, Size), once(queens(Size, _)) ), Count),
    writeln(Count).

queens(Size, Queens) :-
    length(Queens, Size),
    Queens ins 1..Size,
    safe(Queens),
    labeling([ff], Queens).

safe([]).
safe([Queen|Queens]) :- no_attack(Queens, Queen, 1), safe(Queens).

no_attack([], _, _).
no_attack([Other|Queens], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Further is Distance + 1,
    no_attack(Queens, Queen, Further).
