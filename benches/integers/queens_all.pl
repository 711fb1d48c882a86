% Every placement of eleven queens.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, queens(11, _), Count),
    writeln(Count).

queens(Size, Queens) :-
    length(Queens, Size),
    Queens ins 1..Size,
    safe(Queens),
    label(Queens).

safe([]).
safe([Queen|Queens]) :- no_attack(Queens, Queen, 1), safe(Queens).

no_attack([], _, _).
no_attack([Other|Queens], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Further is Distance + 1,
    no_attack(Queens, Queen, Further).
