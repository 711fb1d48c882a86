% An answer in the syntax of {log}. It is private to the library.

:- module(setlog_answers, []).

:- use_module(library(setlog_runtime)).
:- use_module(library(setlog_terms)).

% '$answer'(+Values, -Shown): the values, and then the constraints on them.
'$answer'(Values, Shown) :-
    maplist(setlog_terms:written, Values, Written),
    term_variables(Values, Variables),
    copy_term(Variables, Copies, Residue),
    pairs_keys_values(Originals, Copies, Variables),
    '$substituted'(Originals, Residue, Constraints),
    exclude(is_implied, Constraints, Kept),
    maplist(goal, Kept, Goals),
    append(Written, Goals, Shown).

is_implied(set_tail(_)).

goal(Formula, Goal) :-
    (   special(Formula, Special) -> Goal = Special
    ;   Formula =.. [Name,Left,Right],
        setlog_runtime:comparator(Written, Name),
        Written \== (is)
    ->  (   Name == (#=), Left == Right -> Goal = integer(Left)
        ;   Name == (#=), var(Left) -> Goal = (Left is Right)
        ;   Name == (#=), var(Right) -> Goal = (Right is Left)
        ;   Goal =.. [Written,Left,Right]
        )
    ;   Formula =.. [Name|Operands],
        (   memberchk(Name-Other, [apply_to-applyTo, napply_to-napplyTo, set_min-smin, set_max-smax,
                                   set_sum-sum, set_tail-set])
        ->  Written = Other
        ;   Written = Name
        ),
        maplist(setlog_terms:written, Operands, Terms),
        Goal =.. [Written|Terms]
    ).

special((A, B), &(X, Y)) :- goal(A, X), goal(B, Y).
special((A ; B), or(X, Y)) :- goal(A, X), goal(B, Y).
special(neg(Formula), Goal) :-
    goal(Formula, Inner),
    (   Inner = neg(Twice) -> Goal = Twice
    ;   Inner =.. [Name,Term], memberchk(Name, [set, integer, pair])
    ->  atom_concat(n, Name, Negative),
        Goal =.. [Negative,Term]
    ;   Goal = neg(Inner)
    ).
special(Element in Domain, Goal) :- '$is_domain'(Domain), within(Domain, Element, Goal).
special(Element nin Domain, Goal) :-
    '$is_domain'(Domain),
    within(Domain, Element, Inner),
    (   Inner = (_ in Set) -> Goal = (Element nin Set)
    ;   Inner = integer(_) -> Goal = ninteger(Element)
    ;   Goal = or(ninteger(Element), neg(Inner))
    ).
special(interval(Low, High, Set), Written = int(Low, High)) :- setlog_terms:written(Set, Written).
special(cp(A, B, Set), Z = cp(X, Y)) :- maplist(setlog_terms:written, [A,B,Set], [X,Y,Z]).
special(ncp(A, B, Set), Z neq cp(X, Y)) :- maplist(setlog_terms:written, [A,B,Set], [X,Y,Z]).
special(some(Pair in List, true), pair(Written)) :-
    subsumes_term(_-_ in [_], Pair in List),
    List = [Term],
    setlog_terms:written(Term, Written).
special(every(Binder, Formula), foreach(Written, Goal)) :- binder(Binder, Written), goal(Formula, Goal).
special(some(Binder, Formula), exists(Written, Goal)) :- binder(Binder, Written), goal(Formula, Goal).
special(comprehension(Binder, Formula, Term, Set), Z = ris(Written, [], Goal, Pattern)) :-
    binder(Binder, Written),
    goal(Formula, Goal),
    maplist(setlog_terms:written, [Term,Set], [Pattern,Z]).
special(let(Variables, Definitions, Formula), Goal) :-
    goal(Formula, Body),
    (   Definitions == true, ground(Variables) -> Goal = Body
    ;   goal(Definitions, Defs),
        Goal = let(Variables, Defs, Body)
    ).

% The solver may range over a list of its own, where {log} has only sets.
binder(Pattern in Domain, Control in Set) :-
    setlog_terms:written(Pattern, Control),
    setlog_terms:spine(Domain, Elements, Tail),
    ( Tail == [] -> Rest = {} ; Rest = Tail ),
    ( Elements == [] -> Whole = Rest ; formulas_negation:joined(set, Elements, Rest, Whole) ),
    setlog_terms:written(Whole, Set).

within(Domain, Element, Goal) :-
    (   Domain = A \/ B -> within(A, Element, X), within(B, Element, Y), Goal = or(X, Y)
    ;   integer(Domain) -> Goal = (Element = Domain)
    ;   Domain == inf..sup -> Goal = integer(Element)
    ;   Domain = inf..High -> Goal = (Element =< High)
    ;   Domain = Low..sup -> Goal = (Element >= Low)
    ;   Domain = Low..High, Goal = (Element in int(Low, High))
    ).
