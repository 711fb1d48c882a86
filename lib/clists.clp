% Working with compact lists, in which a run of equal neighbours counts as one element.
%
% Elements may hold variables. A predicate then gives one answer for each way in which they can be
% equal or differ, as far as that matters to it. The determinism stated is that on ground input.
% A compact list must be closed, that is end in `clist[]`, unless the predicate says otherwise.

:- module(clists,
    [ clist_from_list/2, clist_to_list/2, clist_findall/3,
      clist_size/2, clist_count/3, clist_last/2, clist_select/3, clist_remove/3,
      clist_append/3, clist_reverse/2, clist_map/3, clist_fold/4, clist_filter/3
    ]).

:- use_module(library(elements)).

:- meta_predicate
    clist_findall(?, 0, -), clist_map(2, +, -), clist_fold(3, +, ?, ?), clist_filter(1, +, -).

%! clist_from_list(+List, ?Clist) is det.
%  Clist has the elements of List, with adjacent repeats forgotten.
%
%  ?- clist_from_list([a,a,b,a], C).
%  C = clist[a,b,a].
clist_from_list(List, Clist) :-
    elements:from_list(clist, List, Clist).

%! clist_to_list(+Clist, -List) is det.
%  List holds one element for each run of Clist.
%
%  ?- clist_to_list(clist[a,a,b], L).
%  L = [a,b].
%  ?- clist_to_list(clist[X,a], L).
%  X = a, L = [a] ;
%  L = [X,a], X neq a.
clist_to_list(Clist, List) :-
    elements:listed(clist, Clist, Elements),
    (   Elements = [First|Rest]
    ->  runs(Rest, First, List)
    ;   List = []
    ).

runs([], Last, [Last]).
runs([Next|Rest], Current, List) :-
    elements:equal(Current, Next, Same),
    ( Same == true -> List = Later ; List = [Current|Later] ),
    runs(Rest, Next, Later).

%! clist_findall(?Template, :Goal, -Clist) is det.
%  Clist holds a copy of Template for each solution of Goal, in order.
%
%  ?- clist_findall(X, member(X-_, [b-1,b-2,a-3]), C).
%  C = clist[b,a].
clist_findall(Template, Goal, Clist) :-
    findall(Template, Goal, List),
    clist_from_list(List, Clist).

%! clist_size(+Clist, ?Size) is det.
%  Clist has Size runs.
%
%  ?- clist_size(clist[a,a,b,a], N).
%  N = 3.
clist_size(Clist, Size) :-
    clist_to_list(Clist, List),
    length(List, Size).

%! clist_count(?Element, +Clist, ?Count) is det.
%  Clist has Count runs of Element, which may be none.
%
%  ?- clist_count(a, clist[a,a,b,a], N).
%  N = 2.
clist_count(Element, Clist, Count) :-
    clist_to_list(Clist, List),
    elements:occurrences(List, Element, Count).

%! clist_last(+Clist, ?Last) is semidet.
%  Last is the final element of Clist.
%
%  ?- clist_last(clist[a,b], X).
%  X = b.
clist_last(Clist, Last) :-
    elements:listed(clist, Clist, List),
    last(List, Last).

%! clist_select(?Element, +Clist, ?Rest) is nondet.
%  Rest is Clist without its first run of Element. Semidet when Element and Clist are ground.
%
%  ?- clist_select(X, clist[a,b,a], R).
%  X = a, R = clist[b,a] ;
%  X = b, R = clist[a].
clist_select(Element, Clist, Rest) :-
    clist_to_list(Clist, List),
    ( ground(List) -> Element in Clist ; true ),
    elements:first_removed(List, Element, Others, true),
    clist_from_list(Others, Rest).

%! clist_remove(?Element, +Clist, ?Rest) is det.
%  Rest is Clist without any Element.
%
%  ?- clist_remove(b, clist[a,b,a,b,c], R).
%  R = clist[a,c].
clist_remove(Element, Clist, Rest) :-
    elements:listed(clist, Clist, List),
    elements:all_removed(List, Element, Others),
    clist_from_list(Others, Rest).

%! clist_append(+Front, +Back, ?Whole) is det.
%! clist_append(+Front, ?Back, ?Whole) is nondet.
%! clist_append(?Front, ?Back, +Whole) is nondet.
%  Whole is Front followed by Back. A run may lie across the join. Front or Whole must be closed.
%
%  ?- clist_append(clist[a,b], clist[b,c], C).
%  C = clist[a,b,c].
%  ?- clist_append(F, B, clist[a]).
%  F = clist[], B = clist[a] ;
%  F = clist[a], B = clist[a] ;
%  F = clist[a], B = clist[].
clist_append(Front, Back, Whole) :-
    maplist(elements:must_be_tail(clist), [Front,Back,Whole]),
    (   is_of_type(clist, Front)
    ->  elements:listed(clist, Front, List),
        clist_tail(Back),
        elements:built(clist, List, Back, Whole)
    ;   clist_to_list(Whole, List),
        cut_apart(List, Before, After),
        clist_from_list(After, Back),
        clist_from_list(Before, Front)
    ).

% The cut falls before a run, inside it, or further on.
cut_apart([], [], []).
cut_apart([X|Xs], Before, After) :-
    (   Before = [],
        After = [X|Xs]
    ;   Before = [X],
        After = [X|Xs]
    ;   Before = [X|Later],
        cut_apart(Xs, Later, After)
    ).

%! clist_reverse(+Clist, ?Reversed) is det.
%  Reversed is Clist from back to front.
%
%  ?- clist_reverse(clist[a,b,c], C).
%  C = clist[c,b,a].
clist_reverse(Clist, Reversed) :-
    elements:listed(clist, Clist, List),
    reverse(List, Backwards),
    clist_from_list(Backwards, Reversed).

%! clist_map(:Goal, +Clist, ?Image) is nondet.
%  Image holds a Y with `call(Goal, X, Y)` for each run X of Clist. It is as deterministic as Goal.
%
%  ?- clist_map([X,Y]>>(Y is X//2), clist[2,3,4], C).
%  C = clist[1,2].
clist_map(Goal, Clist, Image) :-
    clist_to_list(Clist, List),
    maplist(Goal, List, Images),
    clist_from_list(Images, Image).

%! clist_fold(:Goal, +Clist, ?Start, ?End) is nondet.
%  foldl/4 over the runs of Clist. It is as deterministic as Goal.
%
%  ?- clist_fold(plus, clist[1,1,2,1], 0, Sum).
%  Sum = 4.
clist_fold(Goal, Clist, Start, End) :-
    clist_to_list(Clist, List),
    foldl(Goal, List, Start, End).

%! clist_filter(:Test, +Clist, ?Passed) is det.
%  Passed holds the elements of which Test is true. It treats variables as set_filter/3 does.
%
%  ?- clist_filter(integer, clist[1,a,1,2], C).
%  C = clist[1,2].
clist_filter(Test, Clist, Passed) :-
    elements:listed(clist, Clist, List),
    elements:sifted(List, Test, Kept, _),
    clist_from_list(Kept, Passed).
