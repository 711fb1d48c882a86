% Working with multisets.
%
% Elements may hold variables. A predicate then gives one answer for each way in which they can be
% equal or differ, as far as that matters to it. The determinism stated is that on ground input.
% A bag must be closed, that is end in `bag{}`, or have a known size, unless the predicate says otherwise.

:- module(bags,
    [ bag_from_list/2, bag_to_list/2, bag_findall/3,
      bag_size/2, bag_count/3, bag_counts/2, bag_select/3, bag_remove/3, bag_remove_all/3,
      bag_sum/3, bag_diff/3, bag_union/3, bag_inters/3, bag_subset/2,
      bag_map/3, bag_fold/4, bag_filter/3
    ]).

:- use_module(library(elements)).

:- meta_predicate
    bag_findall(?, 0, -), bag_map(2, +, -), bag_fold(3, +, ?, ?), bag_filter(1, +, -).

%! bag_from_list(+List, ?Bag) is det.
%  Bag has the elements of List, with their order forgotten.
%
%  ?- bag_from_list([b,a,b], B).
%  B = bag{a,b,b}.
bag_from_list(List, Bag) :-
    elements:from_list(bag, List, Bag).

%! bag_to_list(+Bag, -List) is det.
%  List holds the elements of Bag with their repeats, in the standard order that they have now.
%
%  ?- bag_to_list(bag{b,a,b}, L).
%  L = [a,b,b].
bag_to_list(Bag, List) :-
    elements:listed(bag, Bag, List).

%! bag_findall(?Template, :Goal, -Bag) is det.
%  Bag holds a copy of Template for each solution of Goal.
%
%  ?- bag_findall(X, member(X-_, [b-1,a-2,b-3]), B).
%  B = bag{a,b,b}.
bag_findall(Template, Goal, Bag) :-
    findall(Template, Goal, List),
    bag_from_list(List, Bag).

%! bag_size(?Bag, ?Size) is det.
%  Bag has Size elements, repeats included. On an open bag it is a constraint.
%
%  ?- bag_size(bag{a,a,b}, N).
%  N = 3.
%  ?- bag_size(bag{a|B}, N), N #< 2.
%  B = bag{}, N = 1.
bag_size(Bag, Size) :-
    elements:proper_parts(bag, Bag, List, Tail),
    (   var(Tail)
    ->  '$post'(bag_size(Bag, Size))
    ;   length(List, Length),
        ( var(Size) -> true ; must_be(integer, Size) ),
        Size = Length
    ).

%! bag_count(?Element, ?Bag, ?Count) is det.
%  Element occurs Count times in Bag, which may be none. On an open bag it is a constraint.
%
%  ?- bag_count(a, bag{a,a,b}, N).
%  N = 2.
%  ?- bag_count(a, bag{a,X}, N).
%  X = a, N = 2 ;
%  N = 1, X neq a.
bag_count(Element, Bag, Count) :-
    elements:proper_parts(bag, Bag, List, Tail),
    (   var(Tail)
    ->  '$post'(bag_count(Element, Bag, Count))
    ;   elements:occurrences(List, Element, Count)
    ).

%! bag_counts(+Bag, -Counts) is det.
%  Counts has a pair Element-Count for each different element, in the order of set_to_list/2.
%
%  ?- bag_counts(bag{b,a,b}, C).
%  C = [a-1,b-2].
bag_counts(Bag, Counts) :-
    tagged(Bag, one, Pairs),
    elements:grouped(Pairs, Groups),
    maplist(group_size, Groups, Counts).

group_size(Element-Tags, Element-Count) :-
    length(Tags, Count).

tagged(Bag, Tag, Pairs) :-
    bag_to_list(Bag, List),
    maplist(tag(Tag), List, Pairs).

tag(Tag, Element, Element-Tag).

%! bag_select(?Element, ?Bag, ?Rest) is nondet.
%  Bag is Rest and one more Element. Equal elements give one answer. The bags may be open.
%  Semidet when Element and Bag are ground.
%
%  ?- bag_select(X, bag{a,a,b}, R).
%  X = a, R = bag{a,b} ;
%  X = b, R = bag{a,a}.
bag_select(Element, Bag, Rest) :-
    elements:must_be_tail(bag, Bag),
    (   ground(Bag)
    ->  Element in Bag,
        once(Bag = bag{Element|Others}),
        Rest = Others
    ;   without_one(Element, Bag, Rest, true)
    ).

%! bag_remove(?Element, ?Bag, ?Rest) is det.
%  Rest is Bag with one Element fewer, or Bag itself if it has none. The bags may be open.
%
%  ?- bag_remove(a, bag{a,a,b}, R).
%  R = bag{a,b}.
bag_remove(Element, Bag, Rest) :-
    elements:must_be_tail(bag, Bag),
    (   ground(Element), ground(Bag)
    ->  ( Bag = bag{Element|Others} -> Rest = Others ; Rest = Bag )
    ;   without_one(Element, Bag, Rest, _)
    ).

% It takes the first equal element, and looks in the tail only when there is none.
without_one(Element, Bag, Rest, Found) :-
    elements:parts(bag, Bag, List, Tail),
    elements:first_removed(List, Element, Others, Listed),
    (   Listed == true
    ->  Found = true,
        End = Tail
    ;   Found = true,
        Tail = bag{Element|End}
    ;   Found = false,
        bag_tail(Tail),
        Element nin Tail,
        End = Tail
    ),
    elements:built(bag, Others, End, Rest).

%! bag_remove_all(?Element, +Bag, ?Rest) is det.
%  Rest is Bag without any Element.
%
%  ?- bag_remove_all(a, bag{a,a,b}, R).
%  R = bag{b}.
bag_remove_all(Element, Bag, Rest) :-
    bag_to_list(Bag, List),
    elements:all_removed(List, Element, Others),
    bag_from_list(Others, Rest).

%! bag_sum(?Bag1, ?Bag2, ?Sum) is nondet.
%  Each element occurs in Sum as often as in Bag1 and Bag2 together. If only Sum is closed, it is
%  split in every way. If all three are open, it is a constraint.
%
%  ?- bag_sum(bag{a,b}, bag{a}, S).
%  S = bag{a,a,b}.
%  ?- bag_sum(bag{a}, B, bag{a,a,b}).
%  B = bag{a,b}.
bag_sum(Bag1, Bag2, Sum) :-
    maplist(elements:must_be_tail(bag), [Bag1,Bag2,Sum]),
    (   is_of_type(bag, Bag1)
    ->  added(Bag1, Bag2, Sum)
    ;   is_of_type(bag, Bag2)
    ->  added(Bag2, Bag1, Sum)
    ;   elements:is_open(bag, Sum)
    ->  '$post'(bag_sum(Bag1, Bag2, Sum))
    ;   bag_counts(Sum, Counts),
        bag_size(Sum, Size),
        maplist(room(Size), [Bag1,Bag2], [Room1,Room2]),
        foldl(shared_out, Counts, (bag{}-Room1)+(bag{}-Room2), (Left-_)+(Right-_)),
        Bag1 = Left,
        Bag2 = Right
    ).

added(Closed, Other, Sum) :-
    bag_to_list(Closed, List),
    bag_tail(Other),
    (   var(Sum)
    ->  elements:built(bag, List, Other, Sum)
    ;   foldl(bag_select, List, Sum, Rest),
        Other = Rest
    ),
    kernel(Other, End),
    ( var(End) -> End = bag{} ; true ).

% room(+Size, ?Bag, -Room): what is known of the size of a part keeps the splitting short.
room(Size, Bag, Most/Spared) :-
    '$bag_sizes'(Bag, Least, Greatest),
    ( Greatest == sup -> Most = Size ; Most = Greatest ),
    Spared is Size - Least.

% Each side may take so many more elements, and leave so many more to the other.
shared_out(Element-Count, Left0+Right0, Left+Right) :-
    between(0, Count, Taken),
    Remaining is Count - Taken,
    share(Element, Taken, Remaining, Left0, Left),
    share(Element, Remaining, Taken, Right0, Right).

share(Element, Taken, Left, Bag0-Most0/Spared0, Bag-Most/Spared) :-
    Most is Most0 - Taken,
    Spared is Spared0 - Left,
    min(Most, Spared) >= 0,
    repeated(Taken, Element, Bag0, Bag).

repeated(Count, Element, Bag0, Bag) :-
    (   Count =< 0
    ->  Bag = Bag0
    ;   Fewer is Count - 1,
        repeated(Fewer, Element, bag{Element|Bag0}, Bag)
    ).

%! bag_diff(?Bag1, ?Bag2, ?Difference) is det.
%! bag_union(?Bag1, ?Bag2, ?Union) is det.
%! bag_inters(?Bag1, ?Bag2, ?Intersection) is det.
%  The count of each element is its count in Bag1 less that in Bag2, but at least 0; the larger
%  of the two counts; the smaller of the two. If Bag1 or Bag2 is open, these are constraints.
%
%  ?- bag_diff(bag{a,a,b}, bag{a,c}, D).
%  D = bag{a,b}.
%  ?- bag_union(bag{a,a}, bag{a,b}, U), bag_inters(bag{a,a}, bag{a,b}, I).
%  U = bag{a,a,b}, I = bag{a}.
bag_diff(Bag1, Bag2, Difference) :-
    operation(-, bag_diff(Bag1, Bag2, Difference)).

bag_union(Bag1, Bag2, Union) :-
    operation(max, bag_union(Bag1, Bag2, Union)).

bag_inters(Bag1, Bag2, Intersection) :-
    operation(min, bag_inters(Bag1, Bag2, Intersection)).

operation(Function, Constraint) :-
    Constraint =.. [_,Bag1,Bag2,Bag],
    (   ( elements:is_open(bag, Bag1) ; elements:is_open(bag, Bag2) )
    ->  '$post'(Constraint)
    ;   combined(Function, Bag1, Bag2, Bag)
    ).

combined(Function, Bag1, Bag2, Bag) :-
    tagged(Bag1, left, Lefts),
    tagged(Bag2, right, Rights),
    append(Lefts, Rights, Pairs),
    elements:grouped(Pairs, Groups),
    foldl(combine(Function), Groups, bag{}, Result),
    Bag = Result.

combine(Function, Element-Tags, Bag0, Bag) :-
    partition(==(left), Tags, Lefts, Rights),
    length(Lefts, Count1),
    length(Rights, Count2),
    Expression =.. [Function,Count1,Count2],
    Count is Expression,
    repeated(Count, Element, Bag0, Bag).

%! bag_subset(?Part, ?Whole) is nondet.
%  No element occurs more often in Part than in Whole. If both are open, it is a constraint.
%
%  ?- bag_subset(P, bag{a,a}).
%  P = bag{} ;
%  P = bag{a} ;
%  P = bag{a,a}.
bag_subset(Part, Whole) :-
    (   \+ is_of_type(bag, Part), elements:is_open(bag, Whole)
    ->  elements:must_be_tail(bag, Part),
        '$post'(bag_subset(Part, Whole))
    ;   bag_sum(Part, _, Whole)
    ).

%! bag_map(:Goal, +Bag, ?Image) is nondet.
%  Image holds a Y with `call(Goal, X, Y)` for each occurrence X in Bag. It is as deterministic
%  as Goal.
%
%  ?- bag_map(succ, bag{1,1,2}, B).
%  B = bag{2,2,3}.
bag_map(Goal, Bag, Image) :-
    bag_to_list(Bag, List),
    maplist(Goal, List, Images),
    bag_from_list(Images, Image).

%! bag_fold(:Goal, +Bag, ?Start, ?End) is nondet.
%  foldl/4 over the list that bag_to_list/2 gives. It is as deterministic as Goal.
%
%  ?- bag_fold(plus, bag{1,2,2}, 0, Sum).
%  Sum = 5.
bag_fold(Goal, Bag, Start, End) :-
    bag_to_list(Bag, List),
    foldl(Goal, List, Start, End).

%! bag_filter(:Test, +Bag, ?Passed) is det.
%  Passed holds the elements of which Test is true. It treats variables as set_filter/3 does.
%
%  ?- bag_filter(integer, bag{1,1,a}, B).
%  B = bag{1,1}.
bag_filter(Test, Bag, Passed) :-
    bag_to_list(Bag, List),
    elements:sifted(List, Test, Kept, _),
    bag_from_list(Kept, Passed).
