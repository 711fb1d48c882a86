% The maps of ground.pl as AVL trees.

:- use_module(library(assoc)).

map_from_pairs(Pairs, Map) :- list_to_assoc(Pairs, Map).

map_to_pairs(Map, Pairs) :- assoc_to_list(Map, Pairs).

lookups([], _, Sum, Sum).
lookups([Key|Keys], Map, Before, Sum) :-
    get_assoc(Key, Map, Value),
    After is Before + Key * Value,
    lookups(Keys, Map, After, Sum).

overrides([], Map, Map).
overrides([Key-Value|Pairs], Before, Map) :-
    put_assoc(Key, Before, Value, After),
    overrides(Pairs, After, Map).

% The keys stay in order, so the result needs no sorting.
join(First, Second, Map) :-
    assoc_to_list(First, Pairs),
    joined(Pairs, Second, Joined),
    ord_list_to_assoc(Joined, Map).

joined([], _, []).
joined([X-Y|Pairs], Second, Joined) :-
    ( get_assoc(Y, Second, Z) -> Joined = [X-Z|Rest] ; Joined = Rest ),
    joined(Pairs, Second, Rest).
