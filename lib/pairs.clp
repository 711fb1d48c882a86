% Lists of Key-Value pairs.

:- module(pairs,
    [ pairs_keys_values/3, pairs_keys/2, pairs_values/2,
      group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3
    ]).

:- meta_predicate map_list_to_pairs(2, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%  Pairs joins Keys and Values position by position. One of the three should be a proper list.
%
%  ?- pairs_keys_values(P, [a,b], [1,2]).
%  P = [a-1,b-2].
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys) is det.
%! pairs_values(?Pairs, ?Values) is det.
%  The left or right sides of Pairs, in order.
%
%  ?- pairs_keys([a-1,b-2], K), pairs_values([a-1,b-2], V).
%  K = [a,b], V = [1,2].
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, -Groups) is det.
%  Collects the values of neighbours with identical keys. Sort Pairs first to get one group a key.
%
%  ?- group_pairs_by_key([a-1,a-2,b-3], G).
%  G = [a-[1,2],b-[3]].
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    values_under(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_under([], _, [], []).
values_under([Next-Value|Pairs], Key, Values, Rest) :-
    (   Next == Key
    ->  Values = [Value|More],
        values_under(Pairs, Key, More, Rest)
    ;   Values = [],
        Rest = [Next-Value|Pairs]
    ).

%! transpose_pairs(+Pairs, -Transposed) is det.
%  Swaps the sides of each pair, and sorts by the new keys.
%
%  ?- transpose_pairs([a-2,b-1], T).
%  T = [1-b,2-a].
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs) is nondet.
%  Pairs each element X with the Key of `call(KeyOf, X, Key)`. It is as deterministic as KeyOf.
%
%  ?- map_list_to_pairs(atom_length, [ab,c], P).
%  P = [2-ab,1-c].
map_list_to_pairs(KeyOf, List, Pairs) :-
    maplist(KeyOf, List, Keys),
    pairs_keys_values(Pairs, Keys, List).
