% For entailed/1: a formula with many cases, given whole to the SAT core. It is private to the library.

:- module(formulas_entailment, []).

:- use_module(library(formulas_normal)).

% '$is_satisfiable'(+Tree, -Verdict) fails if only going through the cases can tell.
%
% An unbound operand is taken to have its sort, but in a case that binds it, it may have another. So the
% verdict is first sought with each such operand left free, which can only add solutions.
'$is_satisfiable'(Tree, Verdict) :-
    phrase(leaves(Tree), Leaves),
    include(may_bind, Leaves, Binding),
    term_variables(Binding, Loose),
    whole(Tree, Loose, Wide),
    whole(Tree, [], Narrow),
    Error = error(resource_error(effort), _),
    catch(verdict(Wide, Narrow, Verdict), Error, ( \+ maplist(is_decidable, Leaves), throw(Error) )).

verdict(Wide, Narrow, Verdict) :-
    (   \+ has_model(Wide) -> Verdict = false
    ;   ( Wide =@= Narrow ; has_model(Narrow) ) -> Verdict = true
    ).

% '$cases'(+Normal, -Cases): about how many answers posting it would give. Its disjunctions give one.
'$cases'(Normal, Cases) :- cases(Normal, true, Cases).

cases(Formula, Truth, Cases) :-
    (   Formula = neg(Inner)
    ->  algebra:other(Truth, Other),
        cases(Inner, Other, Cases)
    ;   algebra:junction(Formula, Truth, Left, Right)
    ->  cases(Left, Truth, M), cases(Right, Truth, N), Cases is min(M * N, 1000)
    ;   Formula = let(_, Definitions, Body)
    ->  cases(Definitions, true, M), cases(Body, Truth, N), Cases is min(M * N, 1000)
    ;   \+ ground(Formula), may_branch(Formula, Truth)
    ->  Cases = 3
    ;   Cases = 1
    ).

may_branch(_ in Aggregate, true) :- nonvar(Aggregate).
may_branch(_ nin Aggregate, false) :- nonvar(Aggregate).
may_branch(Left = Right, true) :- '$aggregate'(Left, _, _, _), '$aggregate'(Right, _, _, _).
may_branch(Left neq Right, false) :- may_branch(Left = Right, true).

has_model(Normal) :- \+ \+ ( '$assume'(Normal), satisfiable ).

leaves(Tree) -->
    (   { Tree = all(Left, Right) ; Tree = any(Left, Right) }
    ->  leaves(Left), leaves(Right)
    ;   [Tree]
    ).

may_bind(is(true, Constraint)) :- ( Constraint = (_ = _) ; Constraint = (_ in _) ).
may_bind(is(false, Constraint)) :-
    ( Constraint = (_ neq _) ; Constraint = dif(_, _) ; Constraint = (_ nin _) ).

is_decidable(is(_, Constraint)) :-
    \+ algebra:is_named(Constraint, [
        rel, pfun, dom, ran, inv, id, cp, comp, dres, dares, rres, rares, rimg, oplus, apply, apply_to
    ]).

whole(all(Left, Right), Loose, (First, Second)) :- whole(Left, Loose, First), whole(Right, Loose, Second).
whole(any(Left, Right), Loose, (First ; Second)) :- whole(Left, Loose, First), whole(Right, Loose, Second).
whole(exact(Normal), _, Normal).
whole(is(Truth, Constraint), Loose, Normal) :-
    ( Truth == true -> Formula = Constraint ; denied(Constraint, Loose, Formula) ),
    formulas_normal:'$normal'(system:Formula, true, Normal).

denied(Constraint, Loose, Formula) :-
    (   algebra:opposite(Constraint, Opposite)
    ->  Formula = Opposite
    ;   '$opposite'(Constraint, Opposite, Sorts)
    ->  (   \+ maplist('$post', Sorts)
        ->  Formula = true
        ;   Sorts == [], Opposite \= neg(_)
        ->  Formula = Opposite
        ;   include(formulas_negation:is_known(Loose), Sorts, Kept),
            formulas_integers:conjunction(Kept, neg(Constraint), Formula)
        )
    ;   term_variables(Constraint, Integers),
        Formula = (Integers ins inf..sup, neg(Constraint))
    ).
