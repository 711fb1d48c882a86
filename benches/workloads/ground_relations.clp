% The maps of ground.pl as sets of pairs.

map_from_pairs(Pairs, Map) :- set_from_list(Pairs, Map).

map_to_pairs(Map, Pairs) :- set_to_list(Map, Pairs).

lookups([], _, Sum, Sum).
lookups([Key|Keys], Map, Before, Sum) :-
    apply_to(Map, Key, Value),
    After is Before + Key * Value,
    lookups(Keys, Map, After, Sum).

overrides([], Map, Map).
overrides([Key-Value|Pairs], Before, Map) :-
    oplus(Before, {Key-Value}, After),
    overrides(Pairs, After, Map).

join(First, Second, Map) :- comp(First, Second, Map).
