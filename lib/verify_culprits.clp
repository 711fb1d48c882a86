% The part of an invariant that is false of a state, in the user's own text. It is private to the library.
%
% It goes down the source, from a conjunction to its first false goal, from a call into its clause, and from
% a quantifier to an element. A setting is `in(Dialect, Module, Source, Scope)`, and Scope lists
% `Variable-Value` for the variables of the source, which stay unbound.

:- module(verify_culprits, []).

:- use_module(library(clause_sources)).
:- use_module(library(formulas_normal)).

% '$is_true'(+Formula), of one with no free variables.
'$is_true'(Formula) :- \+ \+ holds(in(tetralog, user, none, []), Formula, _).

% '$culprit'(+Formula, -Culprit) gives `culprit(Text, Place)`, and fails if no one goal is to blame.
'$culprit'('$by'(Call, Clauses), Culprit) :- !, in_clauses(Call, Clauses, Culprit).
'$culprit'(Module:Call, Culprit) :- '$clauses'(Module:Call, Clauses), in_clauses(Call, Clauses, Culprit).

in_clauses(Call, Clauses, Culprit) :-
    convlist(entered(Call), Clauses, Entered),
    (   Entered = [Setting-Body]
    ->  within(Body, Setting, Culprit)
    ;   Entered == [], Clauses = [Clause]
    ->  setting(Clause, Setting, Head, _),
        blamed(Head, Setting, culprit(Written, Place)),
        format(string(Text), "~w, a head that does not match", [Written]),
        Culprit = culprit(Text, Place)
    ).

setting(clause(_, _, Module, _, At), in(Dialect, Module, Source, []), Head, Body) :-
    '$source'(At, Dialect, Source),
    clause_sources:'$parts'(Source, Head, Body).

entered(Call, Clause, Setting-Body) :-
    setting(Clause, Outside, Head, Body),
    Call =.. [_|Values],
    Head =.. [_|Patterns],
    same_length(Values, Variables),
    pairs_keys_values(Scope, Variables, Values),
    with_scope(Outside, Scope, Given),
    foldl(equated, Variables, Patterns, true, Equations),
    once(holds(Given, Equations, Setting)).

equated(Variable, Pattern, Others, (Variable = Pattern, Others)).

with_scope(in(Dialect, Module, Source, _), Scope, in(Dialect, Module, Source, Scope)).

% holds(+Setting, +Written, -Later) is nondet: Later has values for the variables that Written has shown.
holds(Setting, Written, Later) :-
    Setting = in(Dialect, Module, _, Scope),
    ( Dialect == setlog -> setlog_clauses:query(Module, Written, Goal) ; Goal = Written ),
    pairs_keys(Scope, Known),
    formulas_normal:closed(Goal, in(Module, Scope, true, clause(1, Known, [], none)), Normal),
    term_variables(Written, Variables),
    '$sharing'(Variables, Normal, Free, _),
    findall(Free, limit(1000, ( '$post'(let([], true, Normal)), witness(Free), satisfiable )), Solutions),
    member(Values, Solutions),
    pairs_keys_values(More, Free, Values),
    append(More, Scope, All),
    with_scope(Setting, All, Later).

% within(+Written, +Setting, -Culprit), of a formula that is false.
within(Written, Setting, Culprit) :-
    phrase(conjuncts(Written), Goals),
    first_false(Goals, true, Setting, Setting, Goal, Before),
    ( inside(Goal, Before, Deeper) -> Culprit = Deeper ; blamed(Goal, Before, Culprit) ).

conjuncts(Goal) -->
    ( { nonvar(Goal), ( Goal = (A, B) ; Goal = &(A, B) ) } -> conjuncts(A), conjuncts(B) ; [Goal] ).

% The goals so far are solved together, since a later one may need another solution of an earlier one.
first_false([First|Others], Done, Start, Latest, Goal, Before) :-
    (   holds(Start, (Done, First), Later)
    ->  first_false(Others, (Done, First), Start, Later, Goal, Before)
    ;   Goal = First,
        Before = Latest
    ).

inside(Goal, Setting, Culprit) :-
    nonvar(Goal),
    (   Goal = implies(_, Then)
    ->  within(Then, Setting, Culprit)
    ;   Goal = let(Variables, Definitions, Body)
    ->  hiding(Variables, Setting, Inner),
        within((Definitions, Body), Inner, Culprit)
    ;   universal(Goal, Pattern, Domain, Body)
    ->  with_value(Domain, Setting, Elements, Known),
        hiding(Pattern, Known, Outer),
        holds(Outer, Pattern in Elements, Inner),
        \+ holds(Inner, Body, _),
        within(Body, Inner, Culprit)
    ;   Setting = in(Dialect, Module, _, _),
        Goal =.. [Name|Arguments],
        with_value(arguments(Arguments), Setting, Whole, in(_, _, _, Scope)),
        '$substituted'(Scope, Whole, arguments(Given)),
        ( Given = X-Y -> Values = [X,Y] ; Values = Given ),
        Called =.. [Name|Values],
        ( Dialect == setlog -> setlog_constraints:renamed(Called, Call) ; Call = Called ),
        '$culprit'(Module:Call, Culprit)
    ).

universal(every(Binder, Body), Pattern, Domain, Body) :- nonvar(Binder), Binder = (Pattern in Domain).
universal(foreach(Binders, Body), Pattern, Domain, Inner) :-
    universal(foreach(Binders, [], Body, true), Pattern, Domain, Inner).
universal(foreach(Binders, Locals, Body, Definitions), Pattern, Domain, Inner) :-
    (   Binders = [Pattern in Domain,Next|Others]
    ->  Inner = foreach([Next|Others], Locals, Body, Definitions)
    ;   ( Binders = [Pattern in Domain] -> true ; Binders = (Pattern in Domain) ),
        Inner = let(Locals, Definitions, Body)
    ).

with_value(Term, Setting, Variable, Later) :- once(holds(Setting, Variable = Term, Later)).

% In Tetralog's own clauses, a variable that has a value is shared with a pattern.
hiding(Local, in(Dialect, Module, Source, Outer), in(Dialect, Module, Source, Scope)) :-
    ( Dialect == setlog -> '$sharing'(Outer, Local, _, Scope) ; Scope = Outer ).

blamed(Goal, in(Dialect, _, Source, Scope), culprit(Text, Place)) :-
    clause_sources:'$text'(Dialect, Source, Goal, Written),
    clause_sources:'$place'(Source, Goal, Place),
    Source = source(_, Names, _),
    term_variables(Goal, Variables),
    convlist(binding(Dialect, Names, Scope), Variables, Bindings),
    (   Bindings == []
    ->  Text = Written
    ;   atomic_list_concat(Bindings, ', ', Values),
        format(string(Text), "~w, where ~w", [Written,Values])
    ).

binding(Dialect, Names, Scope, Variable, Text) :-
    clause_sources:'$name'(Names, Variable, Name),
    member(Known-Value, Scope), Known == Variable,
    !,
    verify_report:binding(Dialect, Name = Value, Text).
