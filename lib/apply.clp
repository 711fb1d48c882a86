% Calling a goal on the elements of lists.
% The loops take the list first, where indexing makes them deterministic.

:- module(apply,
    [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
      foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6,
      include/3, exclude/3, partition/4, partition/5, convlist/3
    ]).

:- meta_predicate
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, ?, ?), foldl(4, ?, ?, ?, ?), foldl(5, ?, ?, ?, ?, ?), foldl(6, ?, ?, ?, ?, ?, ?),
    scanl(3, ?, ?, ?), scanl(4, ?, ?, ?, ?), scanl(5, ?, ?, ?, ?, ?),
    include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    convlist(2, +, -).

%! maplist(:Goal, ?List1) is nondet.
%! maplist(:Goal, ?List1, ?List2) is nondet.
%! maplist(:Goal, ?List1, ?List2, ?List3) is nondet.
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4) is nondet.
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5) is nondet.
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6) is nondet.
%  The lists are equally long, and Goal holds of their elements at each position.
%  It is as deterministic as Goal when one of the lists is proper.
%
%  ?- maplist(succ, [1,2,3], L).
%  L = [2,3,4].
maplist(Goal, Xs) :-
    map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

maplist(Goal, As, Bs, Cs, Ds) :-
    map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es) :-
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%! foldl(:Goal, ?List1, ?Start, ?End) is nondet.
%! foldl(:Goal, ?List1, ?List2, ?Start, ?End) is nondet.
%! foldl(:Goal, ?List1, ?List2, ?List3, ?Start, ?End) is nondet.
%! foldl(:Goal, ?List1, ?List2, ?List3, ?List4, ?Start, ?End) is nondet.
%  Threads a value from left to right: Goal takes an element of each list, the value before
%  and the value after. It is as deterministic as Goal when one of the lists is proper.
%
%  ?- foldl(plus, [1,2,3], 0, Sum).
%  Sum = 6.
foldl(Goal, Xs, Start, End) :-
    fold(Xs, Goal, Start, End).

fold([], _, End, End).
fold([X|Xs], Goal, Start, End) :-
    call(Goal, X, Start, Next),
    fold(Xs, Goal, Next, End).

foldl(Goal, Xs, Ys, Start, End) :-
    fold(Xs, Ys, Goal, Start, End).

fold([], [], _, End, End).
fold([X|Xs], [Y|Ys], Goal, Start, End) :-
    call(Goal, X, Y, Start, Next),
    fold(Xs, Ys, Goal, Next, End).

foldl(Goal, Xs, Ys, Zs, Start, End) :-
    fold(Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, Start, End) :-
    call(Goal, X, Y, Z, Start, Next),
    fold(Xs, Ys, Zs, Goal, Next, End).

foldl(Goal, Ws, Xs, Ys, Zs, Start, End) :-
    fold(Ws, Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], [], _, End, End).
fold([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal, Start, End) :-
    call(Goal, W, X, Y, Z, Start, Next),
    fold(Ws, Xs, Ys, Zs, Goal, Next, End).

%! scanl(:Goal, ?List, ?Start, ?Values) is nondet.
%! scanl(:Goal, ?List1, ?List2, ?Start, ?Values) is nondet.
%! scanl(:Goal, ?List1, ?List2, ?List3, ?Start, ?Values) is nondet.
%  Values holds Start and every later value that foldl/4 passes through.
%
%  ?- scanl(plus, [1,2,3], 0, L).
%  L = [0,1,3,6].
scanl(Goal, List, Start, [Start|Values]) :-
    scan(List, Goal, Start, Values).

scan([], _, _, []).
scan([X|Xs], Goal, Before, [After|Values]) :-
    call(Goal, X, Before, After),
    scan(Xs, Goal, After, Values).

scanl(Goal, Xs, Ys, Start, [Start|Values]) :-
    fold(Xs, Ys, Values, shown(Goal), Start, _).

scanl(Goal, Xs, Ys, Zs, Start, [Start|Values]) :-
    fold(Xs, Ys, Zs, Values, shown(Goal), Start, _).

shown(Goal, X, Y, After, Before, After) :-
    call(Goal, X, Y, Before, After).

shown(Goal, X, Y, Z, After, Before, After) :-
    call(Goal, X, Y, Z, Before, After).

%! include(:Test, +List, -Passed) is det.
%! exclude(:Test, +List, -Failed) is det.
%! partition(:Test, +List, -Passed, -Failed) is det.
%  Passed holds the elements on which Test succeeds, and Failed the others.
%  They commit to the first answer of Test.
%
%  ?- partition(integer, [1,a,2], Passed, Failed).
%  Passed = [1,2], Failed = [a].
include(Test, List, Passed) :-
    split(List, Test, Passed, _).

exclude(Test, List, Failed) :-
    split(List, Test, _, Failed).

partition(Test, List, Passed, Failed) :-
    split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Passed1],
        split(Xs, Test, Passed1, Failed)
    ;   Failed = [X|Failed1],
        split(Xs, Test, Passed, Failed1)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%  Deals each element X by the Order, `<`, `=` or `>`, of `call(Compare, X, Order)`.
%
%  ?- partition([X,O]>>compare(O, X, 2), [3,1,2], L, E, G).
%  L = [1], E = [2], G = [3].
partition(Compare, List, Less, Equal, Greater) :-
    deal(List, Compare, Less, Equal, Greater).

deal([], _, [], [], []).
deal([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    must_be(oneof([<,=,>]), Order),
    deal_one(Order, X, Xs, Compare, Less, Equal, Greater).

deal_one(<, X, Xs, Compare, [X|Ls], Es, Gs) :- deal(Xs, Compare, Ls, Es, Gs).
deal_one(=, X, Xs, Compare, Ls, [X|Es], Gs) :- deal(Xs, Compare, Ls, Es, Gs).
deal_one(>, X, Xs, Compare, Ls, Es, [X|Gs]) :- deal(Xs, Compare, Ls, Es, Gs).

%! convlist(:Goal, +List, -Images) is det.
%  Like maplist/3, but it skips the elements on which Goal fails.
%
%  ?- convlist(succ, [1,2], L), convlist([X,Y]>>succ(Y, X), [0,5], M).
%  L = [2,3], M = [4].
convlist(Goal, List, Images) :-
    convert(List, Goal, Images).

convert([], _, []).
convert([X|Xs], Goal, Images) :-
    (   call(Goal, X, Image)
    ->  Images = [Image|Rest]
    ;   Images = Rest
    ),
    convert(Xs, Goal, Rest).
