% Sums of words in which each letter is a different digit: one equation with large factors.

:- use_module(library(clpfd)).

main :-
    findall(Count, ( puzzle(Words, Total), aggregate_all(count, solve(Words, Total), Count) ), All),
    writeln(All).

puzzle([[S,E,T,S], [_L,_I,S,T,S], [_B,_A,_G,S]], [T,E,_R,_M,S]).
puzzle([[_G,_O,A,L], [_C,A,L,L]], [_F,A,_I,L,_S]).
puzzle([[_H,E,A,_D], [T,A,_I,L]], [_S,L,A,T,E]).
puzzle([[_F,A,C,T], [R,U,L,E], [C,U,T]], [L,A,T,E,R]).
puzzle([[_P,R,O,O,_F], [S,T,_E,_M]], [R,O,O,T,S]).

solve(Words, Total) :-
    term_variables([Total|Words], Letters),
    Letters ins 0..9,
    all_different(Letters),
    maplist(leading, [Total|Words]),
    maplist(value, Words, [First|Values]),
    foldl(add, Values, First, Sum),
    value(Total, Value),
    Sum #= Value,
    label(Letters).

leading([Letter|_]) :- Letter #\= 0.

value([Letter|Letters], Value) :- foldl(next_digit, Letters, Letter, Value).

next_digit(Letter, Value, 10 * Value + Letter).

add(Value, Sum, Sum + Value).
