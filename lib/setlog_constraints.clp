% The constraints of {log} and their negations, as goals of Tetralog. It is private to the library.

:- module(setlog_constraints, []).

:- use_module(library(algebra)).
:- use_module(library(setlog_goals)).

% constraint(+Constraint, +Truth, -Items), on operands that are translated. It fails of any other goal.
constraint(Constraint, Truth, Items) :-
    Constraint =.. [Name|Operands],
    length(Operands, Arity),
    (   opposite(Positive, Name, Arity)
    ->  algebra:other(Truth, Wanted)
    ;   Positive = Name,
        Wanted = Truth
    ),
    Goal =.. [Positive|Operands],
    once(items(Goal, Wanted, Items)).

is_constraint(Goal) :-
    functor(Goal, Name, Arity),
    functor(General, Name, Arity),
    constraint(General, true, _).

% opposite(-Positive, +Negative, +Arity)
opposite(=, neq, 2).
opposite(=:=, =\=, 2).
opposite(<, >=, 2).
opposite(=<, >, 2).
opposite(Positive, Negative, Arity) :-
    atom_concat(n, Positive, Negative),
    functor(Goal, Positive, Arity),
    \+ \+ items(Goal, true, _).

items(A = B, true, [goal(A = B)]).
items(A = B, false, [goal(A neq B)]).
items(X in Set, Truth, Items) :-
    ( Truth == true -> Goal = (X in Set) ; Goal = (X nin Set) ),
    on_set(Set, [goal(Goal)], Items).
items(set(X), Truth, [goal(setlog_runtime:sorted(Truth, set(X)))]).
items(integer(X), Truth, [goal(setlog_runtime:sorted(Truth, X in inf..sup))]).
items(pair(X), Truth, [goal(setlog_runtime:sorted(Truth, some(_-_ in [X], true)))]).
items(size(Set, Size), false, [new(Other), goal(size(Set, Other)), goal(Differs)]) :-
    Differs = setlog_runtime:compared(=\=, Size, Other).
items(ssubset(A, B), false, [goal(( nsubset(A, B) ; set(A), A = B ))]).
items(sdiff(A, B, C), Truth, [new(X), new(Y), goal(diff(A, B, X)), goal(diff(B, A, Y))|Union]) :-
    items(un(X, Y, C), Truth, Union).
items(less(A, X, C), true, [goal(set(A)), goal(X in A), goal(diff(A, {X}, C))]).
items(less(A, X, C), false, [goal(set(A)), goal(set(C)), goal(( X nin A ; X in A, ndiff(A, {X}, C) ))]).
items(Comparison, Truth, [goal(setlog_runtime:compared(Name, A, B))]) :-
    Comparison =.. [Written,A,B],
    memberchk(Written-Denied, [(is)-(=\=), (=:=)-(=\=), (<)-(>=), (=<)-(>)]),
    ( Truth == true -> Name = Written ; Name = Denied ).
items(Constraint, Truth, [goal(Goal)]) :-
    Constraint =.. [Written|Operands],
    length(Operands, Arity),
    native(Written/Arity, Name),
    Positive =.. [Name|Operands],
    (   Truth == true -> Goal = Positive
    ;   memberchk(Name, [set_min, set_max, set_sum]) -> Goal = setlog_runtime:denied(system:Positive)
    ;   atom_concat(n, Name, Negative),
        Goal =.. [Negative|Operands]
    ).

% on_set(+Term, +Items, -Guarded): there are no kernels, and no other term has elements.
on_set(Term, Items, Guarded) :-
    (   var(Term) -> Guarded = [goal(set(Term))|Items]
    ;   ( Term == {} ; '$aggregate'(Term, set, _, _) ) -> Guarded = Items
    ;   Guarded = [goal(false)]
    ).

native(Written/Arity, Name) :-
    (   memberchk(Written/Arity-Other, [
            applyTo/3-apply_to, smin/2-set_min, smax/2-set_max, sum/2-set_sum,
            dompf/2-dom, comppf/3-comp, drespf/3-dres
        ])
    ->  Name = Other
    ;   memberchk(Written/Arity, [
            un/3, inters/3, diff/3, subset/2, ssubset/2, disj/2, size/2, rel/1, pfun/1, dom/2, ran/2, inv/2,
            id/2, comp/3, dres/3, dares/3, rres/3, rares/3, rimg/3, oplus/3, apply/3
        ]),
        Name = Written
    ).

% renamed(+Goal, -Renamed): a program in the dialect may define what ISO protects, and what the translation
% calls or knows. Its own predicate then has another name.
renamed(Goal, Renamed) :-
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    (   (   '$is_provided'(Goal, true)
        ;   setlog_goals:is_built_in(Goal)
        ;   memberchk(Name/Arity, [
                interval/3, cp/3, apply_to/3, napply_to/3, set_min/2, set_max/2, set_sum/2, satisfiable/0
            ])
        )
    ->  atom_concat(setlog_, Name, Other),
        Renamed =.. [Other|Arguments]
    ;   Renamed = Goal
    ).
