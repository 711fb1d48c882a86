% Choosing among the solutions of a goal while they are produced.

:- module(solution_sequences,
    [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, order_by/2, group_by/4, findnsols/4,
      findnsols/5
    ]).

:- meta_predicate
    limit(+, 0), offset(+, 0), call_nth(0, ?), distinct(0), distinct(?, 0), order_by(+, 0),
    group_by(?, ?, 0, -), findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?).

:- dynamic seen/2, kept/3, last_search/1.

%! limit(+Count, :Goal) is nondet.
%  The first Count solutions of Goal. Count may be `infinite`.
%
%  ?- limit(2, between(1, 9, X)).
%  X = 1 ;
%  X = 2.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   must_be(integer, Count),
        Count > 0,
        numbered(Goal, Nth),
        ( Nth =:= Count -> ! ; true )
    ).

%! offset(+Count, :Goal) is nondet.
%  The solutions of Goal after the first Count.
%
%  ?- offset(2, member(X, [a,b,c])).
%  X = c.
offset(Count, Goal) :-
    must_be(nonneg, Count),
    numbered(Goal, Nth),
    Nth > Count.

%! call_nth(:Goal, ?Nth) is nondet.
%  Goal has just given its Nth solution, counting from 1. Semidet when Nth is given.
%
%  ?- call_nth(member(X, [a,b,c]), 2).
%  X = b.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Nth)
    ;   must_be(nonneg, Nth),
        Nth > 0,
        numbered(Goal, Nth),
        !
    ).

numbered(Goal, Nth) :-
    '$counter'(Counter),
    call(Goal),
    '$count'(Counter, Nth).

%! distinct(:Goal) is nondet.
%! distinct(?Witness, :Goal) is nondet.
%  The solutions of Goal, but for those where Witness (or Goal itself) and the constraints on it
%  are the same as in an earlier one, up to the names of variables.
%
%  ?- distinct(K, member(K-V, [a-1,a-2,b-3])).
%  K = a, V = 1 ;
%  K = b, V = 3.
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

distinct(Witness, Goal) :-
    setup_call_cleanup(
        new_search(Search),
        unseen(Search, Witness, Goal),
        retractall(seen(_, Search))).

new_search(Search) :-
    ( retract(last_search(Last)) -> Search is Last + 1 ; Search = 0 ),
    assertz(last_search(Search)).

% The key is ground, so that it is compared and indexed as a whole.
unseen(Search, Witness, Goal) :-
    call(Goal),
    copy_term(Witness, Copy, Constraints),
    term_variables(Copy-Constraints, Variables),
    foldl(name_variable, Variables, 0, _),
    Key = Copy-Constraints,
    \+ seen(Key, Search),
    assertz(seen(Key, Search)).

name_variable('$distinct'(Number), Number, Next) :-
    Next is Number + 1.

%! order_by(+Orders, :Goal) is nondet.
%  The solutions of Goal, sorted by a list of `asc(Term)` and `desc(Term)`, the first of which
%  counts most.
%
%  ?- order_by([desc(X)], member(X, [1,3,2])).
%  X = 3 ;
%  X = 2 ;
%  X = 1.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    maplist(direction, Orders, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row,Variables|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 2, Rows, Sorted),
    member(Found, Sorted),
    arg(1, Found, Variables).

direction(Order, Direction, Key) :-
    must_be(nonvar, Order),
    (   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% Stable sorts, the least significant column first.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, Partly),
    sort(Column, Direction, Partly, Sorted).

%! group_by(?By, @Template, :Goal, -List) is nondet.
%  As bagof/3, with a list for each value of the variables of By, and of no others.
%
%  ?- group_by(K, _V, member(K-_V-_, [b-1-x,a-2-y,b-3-z]), L).
%  K = a, L = [2] ;
%  K = b, L = [1,3].
group_by(By, Template, Goal, List) :-
    term_variables(By, Kept),
    term_variables(Kept-Goal, All),
    append(Kept, Others, All),
    bagof(Template, Others^Goal, List).

%! findnsols(+Count, @Template, :Goal, -List) is nondet.
%! findnsols(+Count, @Template, :Goal, -List, ?Tail) is nondet.
%  As findall/3 and findall/4, but gives the solutions Count at a time. The last list may be
%  shorter, and is empty only if there are none.
%
%  ?- findnsols(2, X, between(1, 3, X), L).
%  L = [1,2] ;
%  L = [3].
findnsols(Count, Template, Goal, List) :-
    findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    must_be(integer, Count),
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Item-Generator),
        setup_call_cleanup(
            new_search(Search),
            batch(Search, Count, Item, Generator, Found),
            retractall(kept(Search, _, _))),
        append(Found, Tail, List)
    ).

batch(Search, Count, Item, Goal, Found) :-
    (   (   numbered(Goal, Nth)
        *-> copy_term(Item, Copy, Constraints),
            assertz(kept(Search, Copy, Constraints)),
            Nth mod Count =:= 0
        ;   true
        )
    ;   \+ \+ kept(Search, _, _)
    ),
    findall(Kept, ( retract(kept(Search, Kept, Goals)), maplist(call, Goals) ), Found).
