% List predicates, under the names and argument orders of SWI-Prolog.
% The enumerating ones look one cell ahead, so that their last answer leaves no choice point.

:- module(lists,
    [ append/2, append/3, prefix/2, member/2, memberchk/2, nextto/3, last/2,
      select/3, select/4, selectchk/3, selectchk/4, delete/3,
      nth0/3, nth1/3, nth0/4, nth1/4,
      same_length/2, proper_length/2, reverse/2, permutation/2, flatten/2, clumped/2,
      sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3,
      max_member/2, min_member/2, max_member/3, min_member/3, predsort/3,
      is_set/1, list_to_set/2, intersection/3, union/3, subtract/3
    ]).

:- meta_predicate max_member(2, -, +), min_member(2, -, +), predsort(3, +, -).

%! append(?Front, ?Back, ?Whole) is nondet.
%  Whole is Front followed by Back.
%
%  ?- append([a], [b], L).
%  L = [a,b].
append([], Back, Back).
append([X|Front], Back, [X|Whole]) :-
    append(Front, Back, Whole).

%! append(+Lists, ?Whole) is nondet.
%  Whole is the lists in Lists, one after the other.
%
%  ?- append([[a], [], [b,c]], L).
%  L = [a,b,c].
append(Lists, Whole) :-
    must_be(list, Lists),
    join(Lists, Whole).

join([], []).
join([List|Lists], Whole) :-
    append(List, Rest, Whole),
    join(Lists, Rest).

%! prefix(?Front, ?Whole) is nondet.
%  Whole starts with Front.
%
%  ?- prefix(P, [a]).
%  P = [] ;
%  P = [a].
prefix(Front, Whole) :-
    append(Front, _, Whole).

%! member(?Element, ?List) is nondet.
%  Element unifies with an element of List, once for each position.
%
%  ?- member(X, [a,b]).
%  X = a ;
%  X = b.
member(Element, [First|Rest]) :-
    member_from(Rest, First, Element).

member_from(_, Element, Element).
member_from([Next|Rest], _, Element) :-
    member_from(Rest, Next, Element).

%! memberchk(?Element, ?List) is semidet.
%  The first answer of member/2. It commits to one unifier: `in` keeps them all.
%
%  ?- memberchk(b-X, [a-1,b-2,b-3]).
%  X = 2.
memberchk(Element, [Element|_]) :- !.
memberchk(Element, [_|Rest]) :-
    memberchk(Element, Rest).

%! nextto(?Left, ?Right, ?List) is nondet.
%  Right comes straight after Left in List.
%
%  ?- nextto(a, X, [a,b,c]).
%  X = b.
nextto(Left, Right, [First,Second|Rest]) :-
    nextto_from(Rest, First, Second, Left, Right).

nextto_from(_, Left, Right, Left, Right).
nextto_from([Third|Rest], _, Second, Left, Right) :-
    nextto_from(Rest, Second, Third, Left, Right).

%! last(?List, ?Last) is nondet.
%  Last is the final element of List. Semidet on a proper list.
%
%  ?- last([a,b,c], X).
%  X = c.
last([First|Rest], Last) :-
    last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :-
    last_from(Rest, Next, Last).

%! select(?Element, ?List, ?Rest) is nondet.
%  Rest is List without one occurrence of Element.
%
%  ?- select(X, [a,b], R).
%  X = a, R = [b] ;
%  X = b, R = [a].
select(Element, [First|Others], Rest) :-
    select_from(Others, First, Element, Rest).

select_from(Others, Element, Element, Others).
select_from([Next|Others], Skipped, Element, [Skipped|Rest]) :-
    select_from(Others, Next, Element, Rest).

%! select(?Old, ?OldList, ?New, ?NewList) is nondet.
%  NewList is OldList with New in place of one occurrence of Old.
%
%  ?- select(b, [a,b,c], x, L).
%  L = [a,x,c].
select(Old, [First|Others], New, NewList) :-
    replace_from(Others, First, Old, New, NewList).

replace_from(Others, Old, Old, New, [New|Others]).
replace_from([Next|Others], Skipped, Old, New, [Skipped|Rest]) :-
    replace_from(Others, Next, Old, New, Rest).

%! selectchk(?Element, ?List, ?Rest) is semidet.
%! selectchk(?Old, ?OldList, ?New, ?NewList) is semidet.
%  The first answer of select/3 or select/4.
%
%  ?- selectchk(a, [a,b,a], R).
%  R = [b,a].
selectchk(Element, List, Rest) :-
    select(Element, List, Found),
    !,
    Rest = Found.

selectchk(Old, OldList, New, NewList) :-
    select(Old, OldList, New, NewList),
    !.

%! delete(+List, @Pattern, -Rest) is det.
%  Rest is List without the elements that unify with Pattern. Nothing is bound.
%
%  ?- delete([a-1,b-2,a-3], a-_, R).
%  R = [b-2].
delete([], _, []).
delete([X|Xs], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|Rest1]
    ;   Rest = Rest1
    ),
    delete(Xs, Pattern, Rest1).

%! nth0(?Index, ?List, ?Element) is nondet.
%! nth1(?Index, ?List, ?Element) is nondet.
%  Element is at Index in List, counting from 0 or from 1. Semidet when Index is given.
%
%  ?- nth0(1, [a,b,c], X).
%  X = b.
%  ?- nth1(I, [a,b,a], a).
%  I = 1 ;
%  I = 3.
nth0(Index, List, Element) :-
    nth(Index, 0, List, Element).

nth1(Index, List, Element) :-
    nth(Index, 1, List, Element).

nth(Index, Base, List, Element) :-
    (   var(Index)
    ->  List = [First|Rest],
        position_from(Rest, First, Element, Base, Index)
    ;   integer(Index), Index < 0, current_prolog_flag(dialect, swi)
    ->  fail
    ;   cells_before(Index, Base, Skip),
        element_after(Skip, List, Element)
    ).

cells_before(Index, Base, Skip) :-
    (   integer(Index), Index >= 0
    ->  Skip is Index - Base,
        Skip >= 0
    ;   must_be(nonneg, Index)
    ).

element_after(Skip, [First|Rest], Element) :-
    (   Skip =:= 0
    ->  Element = First
    ;   Skip >= 8
    ->  Rest = [_,_,_,_,_,_,_|Later],
        Fewer is Skip - 8,
        element_after(Fewer, Later, Element)
    ;   Fewer is Skip - 1,
        element_after(Fewer, Rest, Element)
    ).

position_from(_, Element, Element, Index, Index).
position_from([Next|Rest], _, Element, Here, Index) :-
    There is Here + 1,
    position_from(Rest, Next, Element, There, Index).

%! nth0(?Index, ?List, ?Element, ?Rest) is nondet.
%! nth1(?Index, ?List, ?Element, ?Rest) is nondet.
%  Element is at Index in List, and Rest holds the other elements. It removes or inserts.
%
%  ?- nth0(1, [a,b,c], X, R).
%  X = b, R = [a,c].
%  ?- nth1(2, L, x, [a,b]).
%  L = [a,x,b].
nth0(Index, List, Element, Rest) :-
    nth(Index, 0, List, Element, Rest).

nth1(Index, List, Element, Rest) :-
    nth(Index, 1, List, Element, Rest).

nth(Index, Base, List, Element, Rest) :-
    (   var(Index)
    ->  List = [First|Others],
        take_from(Others, First, Element, Rest, Base, Index)
    ;   cells_before(Index, Base, Skip),
        take_after(Skip, List, Element, Rest)
    ).

take_after(Skip, [First|Others], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = First,
        Rest = Others
    ;   Fewer is Skip - 1,
        Rest = [First|Rest1],
        take_after(Fewer, Others, Element, Rest1)
    ).

take_from(Others, Element, Element, Others, Index, Index).
take_from([Next|Others], Skipped, Element, [Skipped|Rest], Here, Index) :-
    There is Here + 1,
    take_from(Others, Next, Element, Rest, There, Index).

%! same_length(?List1, ?List2) is nondet.
%  The lists are equally long. Semidet when either is a proper list.
%
%  ?- same_length([a,b], [c,d]).
%  true.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%! proper_length(@List, -Length) is semidet.
%  List ends in `[]` and has Length elements.
%
%  ?- proper_length([a,b|_], N).
%  false.
proper_length(List, Length) :-
    '$skip_list'(Cells, List, Tail),
    Tail == [],
    Length = Cells.

%! reverse(?List, ?Reversed) is nondet.
%  Reversed is List from back to front. Semidet when either is a proper list.
%
%  ?- reverse([a,b,c], L).
%  L = [c,b,a].
reverse(List, Reversed) :-
    (   is_list(List)
    ->  true
    ;   same_length(Reversed, List)
    ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :-
    reverse_onto(Xs, [X|Seen], Reversed).

%! permutation(?List, ?Permuted) is nondet.
%  Permuted holds the elements of List in some order. It ends if either is a proper list.
%
%  ?- permutation([a,b], P).
%  P = [a,b] ;
%  P = [b,a].
permutation(List, Permuted) :-
    must_be(list_or_partial_list, List),
    must_be(list_or_partial_list, Permuted),
    same_length(List, Permuted),
    permute(List, Permuted).

permute([], []).
permute([First|Others], [Chosen|Permuted]) :-
    select_from(Others, First, Chosen, Rest),
    permute(Rest, Permuted).

%! flatten(+Nested, -Flat) is det.
%  Flat holds the leaves of Nested, which are its variables and whatever is not a list.
%
%  ?- flatten([a,[b,[],[c]]], L).
%  L = [a,b,c].
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term == []
    ->  Leaves = Tail
    ;   Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+List, -Runs) is det.
%  Runs has a pair Element-Count for each run of identical neighbours in List.
%
%  ?- clumped([a,a,b,a], R).
%  R = [a-2,b-1,a-1].
clumped([], []).
clumped([X|Xs], [X-Count|Runs]) :-
    run_length(Xs, X, 1, Count, Rest),
    clumped(Rest, Runs).

run_length([], _, Count, Count, []).
run_length([Y|Ys], X, Seen, Count, Rest) :-
    (   Y == X
    ->  More is Seen + 1,
        run_length(Ys, X, More, Count, Rest)
    ;   Count = Seen,
        Rest = [Y|Ys]
    ).

%! sum_list(+Numbers, -Sum) is det.
%! sumlist(+Numbers, -Sum) is det.
%  Sum is the total of Numbers.
%
%  ?- sum_list([1,2,3], S).
%  S = 6.
sum_list(Numbers, Sum) :-
    sum_from(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    sum_from(Numbers, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Xs], Sum0, Sum) :-
    Sum1 is Sum0 + X,
    sum_from(Xs, Sum1, Sum).

%! max_list(+Numbers, -Max) is semidet.
%! min_list(+Numbers, -Min) is semidet.
%  The largest or smallest of Numbers. They fail on `[]`.
%
%  ?- max_list([1,3,2], Max), min_list([1,3,2], Min).
%  Max = 3, Min = 1.
max_list([X|Xs], Max) :-
    foldl(larger, Xs, X, Max).

min_list([X|Xs], Min) :-
    foldl(smaller, Xs, X, Min).

larger(X, Y, Max) :- Max is max(Y, X).

smaller(X, Y, Min) :- Min is min(Y, X).

%! numlist(+Low, +High, -List) is semidet.
%  List holds the integers from Low to High. It fails if High is below Low.
%
%  ?- numlist(1, 4, L).
%  L = [1,2,3,4].
numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    count_up(Low, High, List).

count_up(Low, High, [Low|Rest]) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        count_up(Next, High, Rest)
    ).

%! max_member(-Max, +List) is semidet.
%! min_member(-Min, +List) is semidet.
%! max_member(:AtMost, -Max, +List) is semidet.
%! min_member(:AtMost, -Min, +List) is semidet.
%  The last or first element of List in the standard order, or in the order where
%  `call(AtMost, X, Y)` says that X does not come after Y. They fail on `[]`.
%
%  ?- max_member(Max, [b,f(a),1]), min_member(=<, Min, [2,1,3]).
%  Max = f(a), Min = 1.
max_member(Max, List) :-
    max_member(@=<, Max, List).

min_member(Min, List) :-
    min_member(@=<, Min, List).

max_member(AtMost, Max, [X|Xs]) :-
    foldl(later(AtMost), Xs, X, Max).

min_member(AtMost, Min, [X|Xs]) :-
    foldl(earlier(AtMost), Xs, X, Min).

later(AtMost, X, Best, Later) :-
    ( call(AtMost, X, Best) -> Later = Best ; Later = X ).

earlier(AtMost, X, Best, Earlier) :-
    ( call(AtMost, Best, X) -> Earlier = Best ; Earlier = X ).

%! predsort(:Compare, +List, -Sorted) is semidet.
%  Sorts by `call(Compare, Order, X, Y)`, which gives `<`, `=` or `>`.
%  Of the elements that compare `=`, only the first is kept.
%
%  ?- predsort(compare, [c,a,b,a], L).
%  L = [a,b,c].
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sort_front(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

sort_front(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length // 2,
        Others is Length - Half,
        sort_front(Half, Compare, List, Middle, Left),
        sort_front(Others, Compare, Middle, Rest, Right),
        merge_by(Left, Right, Compare, Sorted)
    ;   List = [X|Rest]
    ->  Sorted = [X]
    ;   Sorted = []
    ).

merge_by([], Ys, _, Ys).
merge_by([X|Xs], Right, Compare, Merged) :-
    (   Right = [Y|Ys]
    ->  call(Compare, Order, X, Y),
        merge_step(Order, X, Xs, Y, Ys, Compare, Merged)
    ;   Merged = [X|Xs]
    ).

merge_step(<, X, Xs, Y, Ys, Compare, [X|Merged]) :- merge_by(Xs, [Y|Ys], Compare, Merged).
merge_step(=, X, Xs, _, Ys, Compare, [X|Merged]) :- merge_by(Xs, Ys, Compare, Merged).
merge_step(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :- merge_by([X|Xs], Ys, Compare, Merged).

%! is_set(@List) is semidet.
%  List is a proper list with no two identical elements. For set terms see set/1.
%
%  ?- is_set([a,b,a]).
%  false.
is_set(List) :-
    is_list(List),
    sort(List, Distinct),
    same_length(List, Distinct).

%! list_to_set(+List, -Distinct) is det.
%  Distinct is the list of the first occurrences in List. For a set term see set_from_list/2.
%
%  ?- list_to_set([b,a,b,c,a], L).
%  L = [b,a,c].
list_to_set(List, Distinct) :-
    must_be(list, List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Distinct).

numbered([], _, []).
numbered([X|Xs], N, [X-N|Pairs]) :-
    Next is N + 1,
    numbered(Xs, Next, Pairs).

%! intersection(+List1, +List2, -Common) is det.
%! subtract(+List1, +List2, -Rest) is det.
%  The elements of List1 that memberchk/2 finds, or does not find, in List2.
%  For set terms see inters/3 and diff/3.
%
%  ?- intersection([a,b,c], [c,a], I), subtract([a,b,c], [c,a], S).
%  I = [a,c], S = [b].
intersection(List1, List2, Common) :-
    include(found_in(List2), List1, Common).

subtract(List1, List2, Rest) :-
    exclude(found_in(List2), List1, Rest).

found_in(List, Element) :-
    memberchk(Element, List).

%! union(+List1, +List2, -Union) is det.
%  Union is the elements of List1 that are not in List2, then List2. For set terms see un/3.
%
%  ?- union([a,b], [b,c], U).
%  U = [a,b,c].
union(List1, List2, Union) :-
    subtract(List1, List2, Extra),
    append(Extra, List2, Union).

% What the constraint subset/2 means when it is given lists.
'$list_subset'(Part, Whole) :-
    maplist(found_in(Whole), Part).
