% Counting the elements of a set, and negating formulas made of constraints.

:- module(algebra, [size/2, neg/1, implies/2, entailed/1]).

:- meta_predicate neg(:), implies(:, :), entailed(:).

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

%! neg(:Formula) is nondet.
%  Posts the negation of Formula: constraints, quantifiers and calls to the program's predicates,
%  joined by `,`, `;`, implies/2 and neg/1. A predicate is unfolded, and negated exactly. Outside
%  predicates and quantifiers the answers exclude each other, and an unbound operand is taken to be a
%  set, a bag or an integer, as its constraint needs.
%
%  ?- neg((X = a ; X in {b,c})).
%  X neq a, X neq b, X neq c.
%  ?- neg((X = a, Y = b)).
%  X neq a ;
%  X = a, Y neq b.
%  ?- neg(subset(A, B)).
%  nsubset(A,B).
neg(Formula) :-
    prepared(Formula, user, false, Tree),
    holds(Tree, exclusive).

%! implies(:If, :Then) is nondet.
%  The same as `neg((If, neg(Then)))`.
%
%  ?- implies(X = a, Y = b).
%  X neq a ;
%  X = a, Y = b.
implies(If, Then) :- neg((If, neg(Then))).

%! entailed(:Formula) is semidet.
%  Formula, as neg/1 takes it, is true in every solution of the store. It binds nothing.
%
%  ?- un(A, B, C), entailed((subset(A, C), un(B, A, C))).
%  un(A,B,C).
%  ?- un(A, B, C), entailed(subset(C, A)).
%  false.
entailed(Formula) :-
    prepared(Formula, user, false, Tree),
    \+ ( '$mute', has_solution(Tree) ).

has_solution(Tree) :-
    (   cases(Tree, Cases), Cases > 16, formulas_entailment:'$is_satisfiable'(Tree, Verdict)
    ->  Verdict == true
    ;   '$hold', holds(Tree, overlapping), satisfiable
    ).

% prepared(+Formula, +Module, +Truth, -Tree): Tree says that Formula has this truth value. It is made of
% `all(Left, Right)`, `any(Left, Right)`, `is(Truth, Constraint)` and `exact(NormalForm)`.
prepared(Formula, Module, Truth, Tree) :-
    (   var(Formula)
    ->  instantiation_error(Formula)
    ;   junction(Formula, Needs, Left, Right)
    ->  prepared(Left, Module, Truth, First),
        prepared(Right, Module, Truth, Second),
        ( Truth == Needs -> Tree = all(First, Second) ; Tree = any(First, Second) )
    ;   Formula = Inner:Goal, atom(Inner)
    ->  prepared(Goal, Inner, Truth, Tree)
    ;   Formula = neg(Inner)
    ->  other(Truth, Other),
        prepared(Inner, Module, Other, Tree)
    ;   Formula = implies(If, Then), \+ '$clauses'(Module:Formula, _)
    ->  prepared((neg(If) ; Then), Module, Truth, Tree)
    ;   is_constraint(Formula, Module)
    ->  Tree = is(Truth, Formula)
    ;   formulas_normal:'$normal'(Module:Formula, Truth, Normal),
        ( Truth == true -> Tree = exact(Normal) ; Tree = exact(neg(Normal)) )
    ).

% The names of the set algebra mean it here even if the program has its own use for them.
is_constraint(Formula, Module) :-
    (   opposite(Formula, _)
    ->  true
    ;   must_be(callable, Formula),
        '$clauses'(Module:Formula, _),
        \+ is_named(Formula, [set, un, inters, diff, subset, ssubset, disj, size])
    ->  fail
    ;   '$opposite'(Formula, _, Sorts)
    ->  no_lists(Formula, Sorts)
    ;   clpfd_formulas:'$is_global'(Formula)
    ).

% On lists subset/2 is a test, and no constraint.
no_lists(Constraint, Sorts) :-
    (   Constraint = subset(_, _), member(set(List), Sorts), is_list(List)
    ->  type_error(set, List)
    ;   true
    ).

% Its name is one of these, or that of the negation.
is_named(Constraint, Names) :-
    functor(Constraint, Name, _),
    ( memberchk(Name, Names) -> true ; atom_concat(n, Positive, Name), memberchk(Positive, Names) ).

% junction(+Formula, -Truth, -Left, -Right): it has this truth value only if both parts do.
junction((Left, Right), true, Left, Right).
junction((Left ; Right), false, Left, Right).

other(true, false).
other(false, true).

cases(all(Left, Right), Cases) :- !, cases(Left, M), cases(Right, N), Cases is min(M * N, 1000).
cases(any(Left, Right), Cases) :- !, cases(Left, M), cases(Right, N), Cases is M + N.
cases(exact(Normal), Cases) :- !, formulas_entailment:'$cases'(Normal, Cases).
cases(_, 1).

% holds(+Tree, +Answers)
holds(all(Left, Right), Answers) :- holds(Left, Answers), holds(Right, Answers).
holds(any(Left, Right), Answers) :-
    (   holds(Left, Answers)
    ;   ( Answers == exclusive, denial(Left, Denial) -> holds(Denial, Answers) ; true ),
        holds(Right, Answers)
    ).
holds(exact(Normal), _) :- '$post'(let([], true, Normal)).
holds(is(Truth, Constraint), _) :- has_truth(Truth, Constraint).

% A normal form is made for one truth value, and has none.
denial(all(Left, Right), any(First, Second)) :- denial(Left, First), denial(Right, Second).
denial(any(Left, Right), all(First, Second)) :- denial(Left, First), denial(Right, Second).
denial(is(Truth, Constraint), is(Other, Constraint)) :- other(Truth, Other).

has_truth(true, Constraint) :-
    ( '$opposite'(Constraint, _, _) -> '$post'(Constraint) ; call(Constraint) ).
has_truth(false, Constraint) :-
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
