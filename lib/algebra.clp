% Counting the elements of a set, and negating formulas made of constraints.

:- module(algebra, [size/2, neg/1, entailed/1]).

%! size(?Set, ?Size) is nondet.
%  Set has Size elements. Both may be unknown. Where variables in a closed set may be equal, there is
%  an answer for each case that counts, unless integer constraints are on Size.
%
%  ?- size({a,b,a}, N).
%  N = 2.
%  ?- size({X,a}, N).
%  X = a, N = 1 ;
%  N = 2, X neq a.
%  ?- size(S, N), N #> 1, witness(S).
%  S = {a,b}, N = 2.
%  ?- subset(A, B), size(A, I), size(B, J), I #> J.
%  false.
size(Set, Size) :-
    ( var(Size) -> true ; must_be(integer, Size) ),
    '$post'(size(Set, Size)).

%! neg(+Formula) is nondet.
%  Posts the negation of Formula: `=`, `neq`, `in`, `nin`, set/1, the algebra, and the constraints
%  over integers and of counting, joined by `,`, `;` and neg/1. The answers exclude each other. An
%  unbound operand is taken to be a set, a bag or an integer, as its constraint needs.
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
