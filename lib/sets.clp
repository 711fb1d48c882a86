% Working with set terms. Union, intersection, difference and inclusion are constraints.
%
% Elements may hold variables. A predicate then gives one answer for each way in which they can be
% equal or differ, as far as that matters to it. The determinism stated is that on ground input.
% A set must be closed, that is end in `{}`, unless the predicate says otherwise. One with a known size,
% or an interval with known ends, is written out for it.

:- module(sets,
    [ set_from_list/2, set_from_bag/2, set_from_clist/2, set_to_list/2, set_findall/3,
      set_size/2, set_select/3, set_remove/3,
      set_map/3, set_fold/4, set_filter/3, set_partition/4
    ]).

:- use_module(library(elements)).

:- meta_predicate
    set_findall(?, 0, -), set_map(2, +, -), set_fold(3, +, ?, ?),
    set_filter(1, +, -), set_partition(1, +, -, -).

%! set_from_list(+List, ?Set) is det.
%! set_from_bag(?Bag, ?Set) is det.
%! set_from_clist(+Clist, ?Set) is det.
%  Set has the same elements, with their order and their repeats forgotten. On an open bag,
%  set_from_bag/2 is a constraint.
%
%  ?- set_from_list([b,a,b], S).
%  S = {a,b}.
%  ?- set_from_bag(bag{a,a,b}, S).
%  S = {a,b}.
set_from_list(List, Set) :-
    elements:from_list(set, List, Set).

set_from_bag(Bag, Set) :-
    elements:proper_parts(bag, Bag, List, Tail),
    (   var(Tail)
    ->  '$post'(set_from_bag(Bag, Set))
    ;   set_from_list(List, Set)
    ).

set_from_clist(Clist, Set) :-
    elements:listed(clist, Clist, List),
    set_from_list(List, Set).

%! set_to_list(+Set, -List) is det.
%  List holds each element of Set once: the ground ones in the standard order, then the others.
%
%  ?- set_to_list({b,a}, L).
%  L = [a,b].
%  ?- set_to_list({X,a}, L).
%  X = a, L = [a] ;
%  L = [a,X], X neq a.
set_to_list(Set, List) :-
    elements:listed(set, Set, Elements),
    (   ground(Elements)
    ->  List = Elements
    ;   pairs_keys(Pairs, Elements),
        elements:grouped(Pairs, Groups),
        pairs_keys(Groups, List)
    ).

%! set_findall(?Template, :Goal, -Set) is det.
%  Set holds a copy of Template for each solution of Goal.
%
%  ?- set_findall(X, member(X-_, [b-1,a-2,b-3]), S).
%  S = {a,b}.
set_findall(Template, Goal, Set) :-
    findall(Template, Goal, List),
    set_from_list(List, Set).

%! set_size(+Set, ?Size) is det.
%  Set has Size elements. For a set with an open tail see size/2.
%
%  ?- set_size({X,a}, N).
%  X = a, N = 1 ;
%  N = 2, X neq a.
set_size(Set, Size) :-
    set_to_list(Set, List),
    length(List, Size).

%! set_select(?Element, ?Set, ?Rest) is nondet.
%  Element is in Set, and Rest holds the other elements. The sets may be open.
%  Semidet when Element and Set are ground.
%
%  ?- set_select(X, {a,b}, R).
%  X = a, R = {b} ;
%  X = b, R = {a}.
set_select(Element, Set, Rest) :-
    elements:must_be_tail(set, Set),
    (   ground(Set)
    ->  Element in Set,
        once(split(Element, Set, Others)),
        Rest = Others
    ;   split(Element, Set, Rest)
    ).

split(Element, Set, Rest) :-
    Set = {Element|Rest},
    Element nin Rest.

%! set_remove(?Element, ?Set, ?Rest) is det.
%  Rest is Set without Element, whether or not that was there. The sets may be open.
%
%  ?- set_remove(a, {a,b}, R).
%  R = {b}.
%  ?- set_remove(X, {a}, R).
%  X = a, R = {} ;
%  R = {a}, X neq a.
set_remove(Element, Set, Rest) :-
    elements:must_be_tail(set, Set),
    (   \+ Element nin Set
    ->  set_select(Element, Set, Rest)
    ;   set_select(Element, Set, Rest)
    ;   set_tail(Set),
        Element nin Set,
        Rest = Set
    ).

%! set_map(:Goal, +Set, ?Image) is nondet.
%  Image holds a Y with `call(Goal, X, Y)` for each X in Set. It is as deterministic as Goal.
%
%  ?- set_map([X,Y]>>(Y is X*X), {-1,1,2}, S).
%  S = {1,4}.
set_map(Goal, Set, Image) :-
    set_to_list(Set, List),
    maplist(Goal, List, Images),
    set_from_list(Images, Image).

%! set_fold(:Goal, +Set, ?Start, ?End) is nondet.
%  foldl/4 over the list that set_to_list/2 gives. It is as deterministic as Goal.
%
%  ?- set_fold(plus, {1,2,2,3}, 0, Sum).
%  Sum = 6.
set_fold(Goal, Set, Start, End) :-
    set_to_list(Set, List),
    foldl(Goal, List, Start, End).

%! set_filter(:Test, +Set, ?Passed) is det.
%! set_partition(:Test, +Set, ?Passed, ?Failed) is det.
%  Passed holds the elements of which Test is true, and Failed the others. Where variables leave
%  that open, there are answers for both cases. Test must then be a pure goal with finitely many
%  answers, and one that brings in a new variable, as `X = f(_)` does, is an instantiation error.
%
%  ?- set_partition(integer, {1,a,2}, P, F).
%  P = {1,2}, F = {a}.
%  ?- set_filter(neq(a), {X}, S).
%  X = a, S = {} ;
%  S = {X}, X neq a.
set_filter(Test, Set, Passed) :-
    elements:listed(set, Set, List),
    elements:sifted(List, Test, Kept, _),
    set_from_list(Kept, Passed).

set_partition(Test, Set, Passed, Failed) :-
    elements:listed(set, Set, List),
    elements:sifted(List, Test, Kept, Dropped),
    set_from_list(Kept, Passed),
    set_from_list(Dropped, Failed).
