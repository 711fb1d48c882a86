% Every row of pairs in which the two Ks have K others between them.

:- use_module(library(clpfd)).

main :-
    aggregate_all(count, ( between(7, 9, Pairs), langford(Pairs, _) ), Count),
    writeln(Count).

langford(Pairs, Firsts) :-
    numlist(1, Pairs, Numbers),
    same_length(Numbers, Firsts),
    same_length(Numbers, Seconds),
    append(Firsts, Seconds, Places),
    Length is 2 * Pairs,
    Places ins 1..Length,
    maplist(spaced, Numbers, Firsts, Seconds),
    all_different(Places),
    label(Firsts).

spaced(Number, First, Second) :- Second #= First + Number + 1.
