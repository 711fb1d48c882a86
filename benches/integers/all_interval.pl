% Every permutation whose neighbours all differ by different amounts, up to symmetry.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, series(10, _), Count),
    writeln(Count).

series(Length, Notes) :-
    length(Notes, Length),
    Top is Length - 1,
    Notes ins 0..Top,
    all_different(Notes),
    intervals(Notes, Intervals),
    Intervals ins 1..Top,
    all_different(Intervals),
    Notes = [First,Second|_],
    First #< Second,
    Intervals = [Opening|_],
    last(Intervals, Closing),
    Opening #> Closing,
    label(Notes).

intervals([_], []).
intervals([X,Y|Notes], [Interval|Intervals]) :-
    Interval #= abs(X - Y),
    intervals([Y|Notes], Intervals).
