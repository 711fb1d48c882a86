% Finds each of the 200,000 generated facts of item/3 by one of its arguments.

consult_only :-
    item(199999, Name, _),
    writeln(Name).

lookup_first :- total(Code, N, item(N, _, Code)).
lookup_second :- total(Id, N, ( atom_concat(name_, N, Name), item(Id, Name, _) )).
lookup_third :- total(Id, N, item(Id, _, N)).

total(Value, N, Lookup) :-
    aggregate_all(sum(Value * N), ( between(0, 199999, N), Lookup ), Total),
    writeln(Total).
