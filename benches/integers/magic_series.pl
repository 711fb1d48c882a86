% Every series whose element I counts the occurrences of I in it: reified equations.

:- use_module(library(clpfd)).

main :-
    findall(Series, series(55, Series), All),
    writeln(All).

series(Length, Series) :-
    length(Series, Length),
    Last is Length - 1,
    Series ins 0..Last,
    numlist(0, Last, Values),
    maplist(occurrences(Series), Values, Series),
    sum(Series, #=, Length),
    label(Series).

occurrences(Series, Value, Count) :-
    maplist(equal(Value), Series, Flags),
    sum(Flags, #=, Count).

equal(Value, X, Flag) :- Flag #<==> (X #= Value).
