% Counting the elements of a set, and negating formulas made of constraints.

:- module(algebra, [size/2, neg/1, entailed/1]).

%! size(?Set, ?Size) is nondet.
%  Set has Size elements. Either Set must be closed or Size must be known: otherwise it is an
%  instantiation error. Where variables may be equal, there is an answer for each case that counts.
%
%  ?- size({a,b,a}, N).
%  N = 2.
%  ?- size({X,a}, N).
%  X = a, N = 1 ;
%  N = 2, X neq a.
%  ?- size(S, 2).
%  S = {_A,_B}, _B neq _A.
size(Set, Size) :-
    ( var(Size) -> true ; must_be(integer, Size) ),
    set(Set),
    (   '$is_holding', \+ ground(Set)
    ->  held_size(Set, Size)
    ;   written_size(Set, Size)
    ).

% Within a run of constraints the solver counts, at a cost that grows with the square of the size.
held_size(Set, Size) :-
    (   integer(Size), between(0, 64, Size)
    ->  '$store_size'(Set, Size)
    ;   '$release',
        written_size(Set, Size)
    ).

written_size(Set, Size) :-
    elements:parts(set, Set, Listed, Tail),
    (   ground(Set)
    ->  length(Listed, Count),
        Size = Count
    ;   Tail == {}
    ->  distinct_elements(Listed, Size, Size, _, Count),
        Size = Count
    ;   var(Size)
    ->  throw(error(instantiation_error, context(size/2, _)))
    ;   open_size(Listed, Tail, Size)
    ).

% The tail holds its known members, any of the listed elements, and as many new ones as are missing.
open_size(Listed, Tail, Size) :-
    '$known_members'(Tail, Members),
    append(Members, Listed, Known),
    distinct_elements(Known, 0, Size, Distinct, Count),
    Missing is Size - Count,
    length(New, Missing),
    different_from(New, Distinct),
    some_of(Distinct, Tail, New, Elements),
    set_from_list(Elements, Tail).

% distinct_elements(+Elements, ?Least, ?Most, -Distinct, -Count): the bounds that are known prune.
distinct_elements(Elements, Least, Most, Distinct, Count) :-
    partition(ground, Elements, Ground, Open),
    sort(Ground, Seen),
    length(Seen, Low),
    length(Open, Undecided),
    High is Low + Undecided,
    add_distinct(Open, Low-High, Least-Most, Seen, Distinct),
    length(Distinct, Count).

add_distinct(Elements, Low-High, Least-Most, Seen, Distinct) :-
    ( integer(Least) -> High >= Least ; true ),
    ( integer(Most) -> Low =< Most ; true ),
    (   Elements = [Element|Rest]
    ->  (   Element in Seen,
            Lower is High - 1,
            add_distinct(Rest, Low-Lower, Least-Most, Seen, Distinct)
        ;   Element nin Seen,
            Higher is Low + 1,
            add_distinct(Rest, Higher-High, Least-Most, [Element|Seen], Distinct)
        )
    ;   Distinct = Seen
    ).

different_from([], _).
different_from([Element|Elements], Others) :-
    Element nin Elements,
    Element nin Others,
    different_from(Elements, Others).

some_of([], _, Chosen, Chosen).
some_of([Element|Elements], Set, Chosen0, Chosen) :-
    (   Element nin Set,
        some_of(Elements, Set, Chosen0, Chosen)
    ;   Element in Set,
        some_of(Elements, Set, [Element|Chosen0], Chosen)
    ).

%! neg(+Formula) is nondet.
%  Posts the negation of Formula: `=`, `neq`, `in`, `nin`, set/1 and the algebra, joined by `,`, `;`
%  and neg/1. The answers exclude each other. An unbound argument of the algebra is taken to be a set.
%
%  ?- neg((X = a ; X in {b,c})).
%  X neq a, X neq b, X neq c.
%  ?- neg((X = a, Y = b)).
%  X neq a ;
%  X = a, Y neq b.
%  ?- neg(subset(A, B)).
%  nsubset(A,B).
neg(Formula) :-
    must_be_formula(Formula),
    holds(Formula, false, exclusive).

%! entailed(+Formula) is semidet.
%  Formula, as neg/1 takes it, is true in every solution of the store. It binds nothing.
%
%  ?- un(A, B, C), entailed((subset(A, C), un(B, A, C))).
%  un(A,B,C).
%  ?- un(A, B, C), entailed(subset(C, A)).
%  false.
entailed(Formula) :-
    must_be_formula(Formula),
    \+ ( '$hold', holds(Formula, false, overlapping) ).

must_be_formula(Formula) :-
    (   var(Formula)
    ->  instantiation_error(Formula)
    ;   junction(Formula, _, Left, Right)
    ->  must_be_formula(Left),
        must_be_formula(Right)
    ;   Formula = neg(Inner)
    ->  must_be_formula(Inner)
    ;   Formula = subset(Part, Whole),
        member(List, [Part,Whole]),
        is_list(List)
    ->  type_error(set, List)
    ;   ( opposite(Formula, _) ; opposite_on_sets(Formula, _) )
    ->  true
    ;   must_be(callable, Formula),
        domain_error(constraint, Formula)
    ).

% junction(+Formula, -Truth, -Left, -Right): it has this truth value only if both parts do.
junction((Left, Right), true, Left, Right).
junction((Left ; Right), false, Left, Right).

other(true, false).
other(false, true).

% holds(+Formula, +Truth, +Answers)
holds(Formula, Truth, Answers) :-
    junction(Formula, Needs, Left, Right),
    !,
    (   Truth == Needs
    ->  holds(Left, Truth, Answers),
        holds(Right, Truth, Answers)
    ;   holds(Left, Truth, Answers)
    ;   ( Answers == exclusive -> holds(Left, Needs, Answers) ; true ),
        holds(Right, Truth, Answers)
    ).
holds(neg(Formula), Truth, Answers) :-
    !,
    other(Truth, Other),
    holds(Formula, Other, Answers).
holds(Constraint, true, _) :-
    !,
    (   Constraint = subset(Part, Whole) -> set(Part), set(Whole) ; true ),
    call(Constraint).
holds(Constraint, false, _) :-
    (   opposite(Constraint, Opposite)
    ->  call(Opposite)
    ;   Constraint =.. [_|Sets],
        \+ maplist(set, Sets)
    ->  true
    ;   opposite_on_sets(Constraint, Opposite),
        call(Opposite)
    ).

opposite(true, false).
opposite(false, true).
opposite(fail, true).
opposite(A = B, A neq B).
opposite(A neq B, A = B).
opposite(dif(A, B), A = B).
opposite(A in B, A nin B).
opposite(A nin B, A in B).
opposite(set(A), not_set(A)).

opposite_on_sets(un(A, B, C), nun(A, B, C)).
opposite_on_sets(nun(A, B, C), un(A, B, C)).
opposite_on_sets(inters(A, B, C), ninters(A, B, C)).
opposite_on_sets(ninters(A, B, C), inters(A, B, C)).
opposite_on_sets(diff(A, B, C), ndiff(A, B, C)).
opposite_on_sets(ndiff(A, B, C), diff(A, B, C)).
opposite_on_sets(subset(A, B), nsubset(A, B)).
opposite_on_sets(nsubset(A, B), (set(A), set(B), subset(A, B))).
opposite_on_sets(ssubset(A, B), (nsubset(A, B) ; set(A), A = B)).
opposite_on_sets(disj(A, B), ndisj(A, B)).
opposite_on_sets(ndisj(A, B), disj(A, B)).

not_set(Term) :- set_tail(Term), kernel(Term, Kernel), Kernel neq {}.
not_set([_|_]).
not_set(bag{_|_}).
not_set(clist[_|_]).
