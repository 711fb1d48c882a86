% Sets kept as lists in the standard order, without repeats.
% Elements are compared as they stand, so they must not be bound further. Set terms have no such
% limit.

:- module(ordsets,
    [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2,
      ord_add_element/3, ord_insert/3, ord_del_element/3, ord_selectchk/3,
      ord_union/2, ord_union/3, ord_union/4, ord_intersection/2, ord_intersection/3,
      ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2, ord_intersect/2, ord_disjoint/2,
      ord_intersect/3, ord_intersection/4
    ]).

%! is_ordset(@Term) is semidet.
%  Term is a proper list in strictly ascending order.
%
%  ?- is_ordset([a,c,b]).
%  false.
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%! list_to_ord_set(+List, -Set) is det.
%  Set holds the elements of List.
%
%  ?- list_to_ord_set([b,a,b], S).
%  S = [a,b].
list_to_ord_set(List, Set) :-
    sort(List, Set).

%! ord_empty(?Set) is semidet.
%  Set has no elements.
%
%  ?- ord_empty(S).
%  S = [].
ord_empty([]).

%! ord_memberchk(@Element, +Set) is semidet.
%  Element is identical to an element of Set.
%
%  ?- ord_memberchk(b, [a,b]).
%  true.
ord_memberchk(Element, [First|Rest]) :-
    (   Element @> First
    ->  ord_memberchk(Element, Rest)
    ;   Element == First
    ).

%! ord_add_element(+Set0, @Element, -Set) is det.
%! ord_insert(+Set0, @Element, -Set) is det.
%  Set is Set0 with Element.
%
%  ?- ord_add_element([a,c], b, S).
%  S = [a,b,c].
ord_add_element(Set0, Element, Set) :-
    ord_union(Set0, [Element], Set).

ord_insert(Set0, Element, Set) :-
    ord_union(Set0, [Element], Set).

%! ord_del_element(+Set0, @Element, -Set) is det.
%! ord_selectchk(@Element, +Set0, -Set) is semidet.
%  Set is Set0 without Element. ord_selectchk/3 fails if Element was not there.
%
%  ?- ord_del_element([a,b], a, S).
%  S = [b].
ord_del_element(Set0, Element, Set) :-
    ord_subtract(Set0, [Element], Set).

ord_selectchk(Element, Set0, Set) :-
    ord_memberchk(Element, Set0),
    ord_subtract(Set0, [Element], Set).

%! ord_union(+Set1, +Set2, -Union) is det.
%! ord_union(+Set1, +Set2, -Union, -New) is det.
%! ord_union(+Sets, -Union) is det.
%  Union holds the elements of all the sets. New holds those of Set2 that Set1 lacks.
%
%  ?- ord_union([a,c], [b,c], U).
%  U = [a,b,c].
ord_union([], Set2, Set2).
ord_union([X|Xs], Set2, Union) :-
    union_with(Set2, X, Xs, Union).

union_with([], X, Xs, [X|Xs]).
union_with([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    union_step(Order, X, Xs, Y, Ys, Union).

union_step(<, X, Xs, Y, Ys, [X|Union]) :- union_with(Xs, Y, Ys, Union).
union_step(=, X, Xs, _, Ys, [X|Union]) :- ord_union(Xs, Ys, Union).
union_step(>, X, Xs, Y, Ys, [Y|Union]) :- union_with(Ys, X, Xs, Union).

ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%! ord_subtract(+Set1, +Set2, -Difference) is det.
%  Difference holds the elements of Set1 that Set2 lacks.
%
%  ?- ord_subtract([a,b,c], [b,d], D).
%  D = [a,c].
ord_subtract([], _, []).
ord_subtract([X|Xs], Set2, Difference) :-
    subtract_from(Set2, X, Xs, Difference).

subtract_from([], X, Xs, [X|Xs]).
subtract_from([Y|Ys], X, Xs, Difference) :-
    compare(Order, X, Y),
    subtract_step(Order, X, Xs, Y, Ys, Difference).

subtract_step(<, X, Xs, Y, Ys, [X|Difference]) :- ord_subtract(Xs, [Y|Ys], Difference).
subtract_step(=, _, Xs, _, Ys, Difference) :- ord_subtract(Xs, Ys, Difference).
subtract_step(>, X, Xs, _, Ys, Difference) :- subtract_from(Ys, X, Xs, Difference).

%! ord_intersection(+Set1, +Set2, -Common) is det.
%! ord_intersection(+Sets, -Common) is semidet.
%  Common holds the elements that are in all the sets, of which there must be at least one.
%
%  ?- ord_intersection([a,b,c], [b,d], C).
%  C = [b].
ord_intersection(Set1, Set2, Common) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set1, Only1, Common).

ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%! ord_symdiff(+Set1, +Set2, -Difference) is det.
%  Difference holds the elements that are in just one of the sets.
%
%  ?- ord_symdiff([a,b], [b,c], D).
%  D = [a,c].
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).

%! ord_subset(+Part, +Whole) is semidet.
%! ord_seteq(+Set1, +Set2) is semidet.
%  Every element of Part is in Whole; the two sets have the same elements.
%
%  ?- ord_subset([a,c], [a,b,c]).
%  true.
ord_subset(Part, Whole) :-
    ord_subtract(Part, Whole, []).

ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%! ord_intersect(+Set1, +Set2) is semidet.
%! ord_disjoint(+Set1, +Set2) is semidet.
%  The sets have an element in common; they have none.
%
%  ?- ord_disjoint([a,c], [b,d]).
%  true.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X @< Y
    ->  ord_intersect(Xs, [Y|Ys])
    ;   X @> Y
    ->  ord_intersect([X|Xs], Ys)
    ;   true
    ).

ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%! ord_intersect(+Set1, +Set2, -Common) is det.
%! ord_intersection(+Set1, +Set2, -Common, -Only2) is det.
%  As ord_intersection/3. Only2 holds the other elements of Set2.
%
%  ?- ord_intersection([a,b,c], [b,d], Common, Only2).
%  Common = [b], Only2 = [d].
ord_intersect(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

ord_intersection(Set1, Set2, Common, Only2) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, Only2).
