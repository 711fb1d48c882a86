% Times work on maps of N pairs, and prints a checksum and the seconds. ground_relations.clp or
% ground_assoc.pl gives the maps.

% The first round loads the libraries, which is start-up.
main(Name, N) :-
    measured(Name, 2, _, _),
    measured(Name, N, Checksum, Seconds),
    format("~w ~6f~n", [Checksum, Seconds]).

measured(Name, N, Checksum, Seconds) :-
    workload(Name, N, Work, Check, Checksum),
    garbage_collect,
    statistics(cputime, Start),
    once(Work),
    statistics(cputime, End),
    Seconds is End - Start,
    once(Check).

workload(apply_to, N, lookups(Keys, Map, 0, Sum), true, Sum) :-
    permuting(N, 7919, Map),
    findall(Key, scattered(N, 4999, N, _, Key), Keys).
% About half of the keys are new.
workload(oplus, N, overrides(Pairs, Map, Result), checksum(Result, Sum), Sum) :-
    permuting(N, 7919, Map),
    findall(Key-I, scattered(N, 4999, 2 * N, I, Key), Pairs).
workload(comp, N, join(First, Second, Result), checksum(Result, Sum), Sum) :-
    permuting(N, 7919, First),
    permuting(N, 4999, Second).

% Stride must have no factor in common with Modulus.
scattered(N, Stride, Modulus, I, X) :-
    Last is N - 1,
    between(0, Last, I),
    X is I * Stride mod Modulus.

permuting(N, Stride, Map) :-
    findall(I-X, scattered(N, Stride, N, I, X), Pairs),
    map_from_pairs(Pairs, Map).

checksum(Map, Sum) :-
    map_to_pairs(Map, Pairs),
    aggregate_all(sum((Key + 1) * (Value + 1)), member(Key-Value, Pairs), Sum).
