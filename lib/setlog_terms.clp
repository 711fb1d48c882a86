% The terms of {log}, and Tetralog's terms for them. It is private to the library.
%
% A list of two is a pair, and so becomes `X-Y`. That leaves `'$minus'(X, Y)` for {log}'s own `X-Y`.
% What no term can say goes with it as items, which lib/setlog_goals.clp has too:
%   new(Variable)   is one that the translation has brought in
%   goal(Goal)      comes before the goal that has the term
%   list(Goal)      makes a list whose length is not written, or takes it apart

:- module(setlog_terms, []).

:- use_module(library(formulas_negation)).
:- use_module(library(setlog_goals)).

% term(+Module, +Written, -Term)//
term(_, Written, Written) --> { \+ compound(Written) }, !.
term(Module, Written, Set) -->
    { listed(Written, Elements, Tail) },
    !,
    terms(Module, Elements, Members),
    term(Module, Tail, Rest),
    (   { var(Rest) } -> [goal(set(Rest))], { formulas_negation:joined(set, Members, Rest, Set) }
    ;   { Rest == {} ; '$aggregate'(Rest, set, _, _) } -> { extended(Members, Rest, Set) }
    ;   [goal(false)], { Set = {} }
    ).
term(Module, [First|Others], List) -->
    !,
    { spine([First|Others], Elements, Tail) },
    terms(Module, Elements, Items),
    (   { Tail == [] }
    ->  { Items = [X,Y] -> List = X-Y ; List = Items }
    ;   term(Module, Tail, Rest),
        (   { var(Rest) }
        ->  [new(List), list(setlog_runtime:prefixed(Items, Rest, List))]
        ;   { append(Items, Rest, List) }
        )
    ).
term(Module, Left - Right, '$minus'(X, Y)) --> !, term(Module, Left, X), term(Module, Right, Y).
term(Module, Written, Set) --> { is_intensional(Written) }, !, [new(Set)], defined(Module, Written, Set).
term(_, Written, Written) --> { '$aggregate'(Written, _, _, _) }, !.
term(Module, Written, Term) -->
    { compound_name_arguments(Written, Name, Arguments) },
    terms(Module, Arguments, Translated),
    { compound_name_arguments(Term, Name, Translated) }.

terms(_, [], []) --> [].
terms(Module, [Written|Others], [Term|Terms]) --> term(Module, Written, Term), terms(Module, Others, Terms).

extended(Members, Rest, Set) :-
    (   '$aggregate'(Rest, _, More, Tail)
    ->  append(Members, More, All),
        formulas_negation:joined(set, All, Tail, Set)
    ;   formulas_negation:joined(set, Members, {}, Set)
    ).

spine(List, Elements, Tail) :-
    (   nonvar(List), List = [First|Rest]
    ->  Elements = [First|Others],
        spine(Rest, Others, Tail)
    ;   Elements = [],
        Tail = List
    ).

% listed(+Written, -Elements, -Tail), of a set that shows some elements. One from Prolog is a set already.
listed(with(Tail, Element), [Element], Tail).
listed('{}'(Inside), Elements, Tail) :-
    \+ is_solutions(Inside),
    (   nonvar(Inside), Inside = '|'(Before, Tail) -> commas(Before, Elements)
    ;   commas(Inside, All),
        append(Others, [Last], All),
        (   nonvar(Last), ( Last = Element / Tail ; Last = \(Element, Tail) )
        ->  append(Others, [Element], Elements)
        ;   Elements = All,
            Tail = {}
        )
    ).
listed(Set, Elements, Tail) :- '$aggregate'(Set, set, Elements, Tail).

commas(Term, Parts) :-
    ( nonvar(Term), Term = (First, Rest) -> Parts = [First|Others], commas(Rest, Others) ; Parts = [Term] ).

% In `{t:a}` and `{T:X}` the colon makes a constant.
is_solutions(Inside) :- nonvar(Inside), Inside = Result:Goal, \+ atom(Result), compound(Goal).

is_intensional(int(_, _)).
is_intensional(cp(_, _)).
is_intensional('{}'(Inside)) :- is_solutions(Inside).
is_intensional(Written) :- compound_name_arity(Written, ris, Arity), between(2, 5, Arity).

% defined(+Module, +Written, ?Set)// gives the goals that make Set an intensional set.
defined(Module, int(Low, High), Set) -->
    !,
    limit(Module, Low, From),
    limit(Module, High, To),
    [goal(interval(From, To, Set))].
defined(Module, cp(A, B), Set) --> !, terms(Module, [A,B], [X,Y]), [goal(cp(X, Y, Set))].
defined(Module, '{}'(Result:Goal), Set) --> !, setlog_goals:solutions(Module, Result, Goal, Set).
defined(Module, Written, Set) --> setlog_goals:image(Module, Written, Set).

% An end of an interval, as a variable or an integer.
limit(Module, Written, Limit) -->
    (   { var(Written) ; integer(Written) }
    ->  { Limit = Written }
    ;   term(Module, Written, Expression),
        [new(Limit), goal(setlog_runtime:compared(is, Limit, Expression))]
    ).

% written(+Term, -Written) goes back, but leaves a set a set.
written(Term, Written) :-
    (   \+ compound(Term) -> Written = Term
    ;   Term = X-Y -> Written = [A,B], written(X, A), written(Y, B)
    ;   '$aggregate'(Term, Kind, Members, Tail)
    ->  (   Kind == set
        ->  maplist(written, Members, Elements),
            formulas_negation:joined(set, Elements, Tail, Written)
        ;   Written = Term
        )
    ;   compound_name_arguments(Term, Name, Arguments),
        ( Term = '$minus'(_, _) -> Shown = (-) ; Shown = Name ),
        same_length(Arguments, Parts),
        compound_name_arguments(Written, Shown, Parts),
        maplist(written, Arguments, Parts)
    ).
