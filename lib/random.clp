% Random numbers and choices. Each engine has its own generator, which is not fit for cryptography.

:- module(random,
    [ random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_member/2, random_select/3,
      random_permutation/2, random_subseq/3, random_numlist/4, randseq/3, randset/3, set_random/1,
      getrand/1, setrand/1
    ]).

%! random(-Float) is det.
%! random(+Low, +High, -Number) is semidet.
%  Float is between 0 and 1. Number is at least Low and less than High, and an integer if they are.
%
%  ?- random(3, 4, X).
%  X = 3.
random(Float) :- Float is random_float.

random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  Low < High,
        Number is Low + random(High - Low)
    ;   Number is Low + (High - Low) * random_float
    ).

%! random_between(+Low, +High, -Integer) is semidet.
%  Integer is from Low to High, both included.
%
%  ?- random_between(7, 7, X).
%  X = 7.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%! maybe is semidet.
%! maybe(+Probability) is semidet.
%  Succeeds half of the time, or with that probability.
%
%  ?- maybe(1).
%  true.
maybe :- maybe(0.5).

maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

%! maybe(+Times, +OutOf) is semidet.
%  Succeeds so many times out of so many, on average.
%
%  ?- maybe(3, 3), \+ maybe(0, 3).
%  true.
maybe(Times, OutOf) :-
    must_be(positive_integer, OutOf),
    must_be(between(0, OutOf), Times),
    random(OutOf) < Times.

%! random_member(-Item, +List) is semidet.
%! random_select(?Item, ?List, ?Rest) is semidet.
%  Item is one of the items of List, and Rest the others. Without List, Item is put somewhere in Rest.
%
%  ?- random_member(X, [a,a]), random_select(Y, [b,b], Rest).
%  X = a, Y = b, Rest = [b].
random_member(Item, List) :- random_position(List, Position), nth0(Position, List, Item).

random_select(Item, List, Rest) :-
    ( var(List) -> random_position([Item|Rest], Position) ; random_position(List, Position) ),
    nth0(Position, List, Item, Rest).

random_position(List, Position) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Position is random(Length).

%! random_permutation(?List, ?Shuffled) is det.
%  Shuffled has the items of List in a random order. Either may be given.
%
%  ?- random_permutation([a,b,c], _L), msort(_L, Sorted).
%  Sorted = [a,b,c].
random_permutation(List, Shuffled) :- ( var(List) -> shuffle(Shuffled, List) ; shuffle(List, Shuffled) ).

shuffle(List, Shuffled) :-
    must_be(list, List),
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random_float.

%! random_subseq(+List, -Taken, -Left) is det.
%! random_numlist(+Probability, +Low, +High, -Integers) is det.
%  Takes each item with an even chance, or each integer from Low to High with this one.
%
%  ?- random_subseq([a], _A, _B), append(_A, _B, All), random_numlist(1.0, 1, 3, L).
%  All = [a], L = [1,2,3].
random_subseq(List, Taken, Left) :- must_be(list, List), partition(by_chance(0.5), List, Taken, Left).

random_numlist(Probability, Low, High, Integers) :-
    findall(Integer, ( between(Low, High, Integer), maybe(Probability) ), Integers).

by_chance(Probability, _) :- maybe(Probability).

%! randset(+Count, +High, -Integers) is det.
%! randseq(+Count, +High, -Integers) is det.
%  Count different integers from 1 to High, sorted or in a random order.
%
%  ?- randset(3, 3, L).
%  L = [1,2,3].
randset(Count, High, Integers) :-
    must_be(nonneg, High),
    must_be(between(0, High), Count),
    Top is High - Count + 1,
    empty_assoc(None),
    sample(Top, High, None, Chosen),
    assoc_to_keys(Chosen, Integers).

% Floyd's sampling.
sample(Top, High, Chosen0, Chosen) :-
    (   Top > High
    ->  Chosen = Chosen0
    ;   Drawn is 1 + random(Top),
        ( get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Chosen0, chosen, Chosen1),
        Next is Top + 1,
        sample(Next, High, Chosen1, Chosen)
    ).

randseq(Count, High, Integers) :- randset(Count, High, Set), random_permutation(Set, Integers).

%! set_random(+Option) is det.
%  Option is `seed(Integer)`, which makes what follows repeatable, or `seed(random)`.
%
%  ?- set_random(seed(7)), random(_X), set_random(seed(7)), random(_X).
%  true.
set_random(Option) :-
    must_be(nonvar, Option),
    (   Option == seed(random) -> get_time(Now), Seed is truncate(Now * 1000000) xor random(1 << 62)
    ;   Option = seed(Seed) -> true
    ;   domain_error(random_option, Option)
    ),
    setrand(Seed).

%! getrand(-State) is det.
%! setrand(+State) is det.
%  Saves and restores the generator's state, which is an integer.
%
%  ?- getrand(_S), random(_X), setrand(_S), random(_X).
%  true.
getrand(State) :- '$random_state'(Current, Current), State = Current.

setrand(State) :-
    must_be(integer, State),
    Word is (State + (1 << 63)) mod (1 << 64) - (1 << 63),
    '$random_state'(_, Word).
