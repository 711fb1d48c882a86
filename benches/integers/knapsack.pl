% The most valuable load within limits on weight and volume: long sums of Booleans.

:- use_module(library(clpfd)).

main :-
    once(best_load(Value)),
    writeln(Value).

best_load(Value) :-
    weights(Weights),
    volumes(Volumes),
    prices(Prices),
    same_length(Prices, Taken),
    Taken ins 0..1,
    scalar_product(Weights, Taken, #=<, 284),
    scalar_product(Volumes, Taken, #=<, 266),
    scalar_product(Prices, Taken, #=, Value),
    labeling([down, max(Value)], Taken).

weights([18,46,58,14,26,17,41,58,38,40,51,34,60,23,16,41,11,34,37,48]).
volumes([58,59,10,54,38,27,56,24,47,16,30,11,11,11,51,44,10,34,53,23]).
prices([51,52,50,41,46,37,65,48,53,35,47,36,44,17,46,59,30,37,50,55]).
