% Counting the elements of a set, and negating formulas made of constraints.

:- module(algebra, [size/2, neg/1, entailed/1]).

:- use_module(library(elements)).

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
    (   var(Size)
    ->  set(Set),
        ( ground(Set) -> true ; '$force', must_be_closed(Set) ),
        '$post'(size(Set, Size))
    ;   must_be(integer, Size),
        % No set that fits in memory tells these apart.
        Small is min(Size, 1 << 40),
        '$post'(size(Set, Small))
    ).

must_be_closed(Set) :-
    elements:parts(set, Set, _, Tail),
    ( Tail == {} -> true ; throw(error(instantiation_error, context(size/2, _))) ).

%! neg(+Formula) is nondet.
%  Posts the negation of Formula: `=`, `neq`, `in`, `nin`, set/1, the algebra and the constraints over
%  integers, joined by `,`, `;` and neg/1. The answers exclude each other. An unbound operand is taken
%  to be a set or an integer, as its constraint needs.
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
    \+ ( '$hold', holds(Formula, false, overlapping), satisfiable ).

must_be_formula(Formula) :-
    (   var(Formula)
    ->  instantiation_error(Formula)
    ;   junction(Formula, _, Left, Right)
    ->  must_be_formula(Left),
        must_be_formula(Right)
    ;   Formula = neg(Inner)
    ->  must_be_formula(Inner)
    ;   opposite(Formula, _)
    ->  true
    ;   '$opposite'(Formula, _, Sorts)
    ->  (   Formula = subset(_, _), member(set(List), Sorts), is_list(List)
        ->  type_error(set, List)
        ;   true
        )
    ;   clpfd_formulas:'$is_global'(Formula)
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
    ( '$opposite'(Constraint, _, _) -> '$post'(Constraint) ; call(Constraint) ).
holds(Constraint, false, _) :-
    (   opposite(Constraint, Opposite)
    ->  call(Opposite)
    ;   '$opposite'(Constraint, Opposite, Sorts)
    ->  ( \+ maplist('$post', Sorts) -> true ; '$post'(Opposite) )
    ;   clpfd_formulas:'$deny'(Constraint)
    ).

opposite(true, false).
opposite(false, true).
opposite(fail, true).
opposite(A = B, A neq B).
opposite(A neq B, A = B).
opposite(dif(A, B), A = B).
opposite(A in B, A nin B).
opposite(A nin B, A in B).
