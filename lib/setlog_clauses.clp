% The clauses, directives and queries of {log}, as the loader and the engine take them. It is private to
% the library.

:- module(setlog_clauses, []).

:- use_module(library(setlog_goals)).

% '$translated'(+Written, +Module, -Terms) warns of a term that means nothing, and leaves it out.
'$translated'(Written, Module, Terms) :-
    (   var(Written) -> instantiation_error(Written)
    ;   ( Written = (:- Goal) ; Written = (?- Goal) ) -> directive(Goal, Module, Terms)
    ;   ( Written = (Head :- _) -> true ; Head = Written ),
        must_be(callable, Head),
        functor(Head, Name, Arity),
        (   memberchk(Name/Arity, [(&)/2, (',')/2, or/2])
        ->  warn("these goals belong to no clause, and are ignored; is there a full stop too many?", []),
            Terms = []
        ;   setlog_goals:is_built_in(Head), current_op(_, _, Name)
        ->  warn("~w is part of the language, so this clause for it is ignored", [Name]),
            Terms = []
        ;   setlog_goals:is_built_in(Head)
        ->  warn("~w/~w is part of the language, so no goal calls this clause", [Name,Arity]),
            '$clause'(Written, Module, Terms)
        ;   is_declaration(Name/Arity)
        ->  Terms = [(:- multifile(Name/Arity)), Written]
        ;   Name/Arity == test/2, '$units'(Units), memberchk(unit(_, Module, _, _), Units)
        ->  test(Written, Head, Module, Terms)
        ;   '$clause'(Written, Module, Terms)
        )
    ).

warn(Format, Arguments) :- format(string(Text), Format, Arguments), '$report'(warning, Text, none).

is_declaration(Indicator) :-
    memberchk(Indicator, [
        parameters/1, variables/1, axiom/1, invariant/1, initial/1, operation/1, theorem/1,
        def_type/2, dec_p_type/1, dec_pp_type/1
    ]).

% '$clause'(+Written, +Module, -Clause)
'$clause'(Written, Module, (Head :- Body)) :-
    ( Written = (Declared :- Goal) -> true ; Declared = Written, Goal = true ),
    phrase(( head(Module, Declared, Head), setlog_goals:goal(Module, true, Goal) ), Items),
    setlog_goals:conjunction(Items, _, Body).

head(Module, Written, Head) -->
    { Written =.. [Name|Arguments], phrase(setlog_terms:terms(Module, Arguments, Terms), Items) },
    { Goal =.. [Name|Terms], setlog_constraints:renamed(Goal, Head) },
    setlog_goals:matched(Items, []).

% A unit test's options are Prolog's, but the values that they expect are the dialect's.
test(Written, test(Name, Given), Module, (test(Name, Options) :- Body)) :-
    ( Written = (_ :- Goal) -> query(Module, Goal, Body) ; Body = true ),
    option(Given, Options).

option(Written, Option) :-
    (   \+ compound(Written) -> Option = Written
    ;   is_list(Written) -> maplist(option, Written, Option)
    ;   Written = true(Test) -> option(Test, Inner), Option = true(Inner)
    ;   Written =.. [Name,Test], memberchk(Name, [all, set]), nonvar(Test), Test = (Term == List)
    ->  maplist(value, [Term|List], [Found|Values]),
        Option =.. [Name, Found == Values]
    ;   value(Written, Option)
    ).

value(Written, Term) :- phrase(setlog_terms:term(user, Written, Term), _).

directive(Goal, Module, Terms) :-
    must_be(callable, Goal),
    functor(Goal, Name, Arity),
    (   memberchk(Name-Fact, [dec_type-def_type, def_type-def_type, dec_p_type-dec_p_type,
                              dec_pp_type-dec_pp_type])
    ->  warn("the directive ~w/~w is obsolete; write the fact ~w/~w", [Name,Arity,Fact,Arity]),
        Terms = []
    ;   is_declaration(Name/Arity)
    ->  '$translated'(Goal, Module, Terms)
    ;   is_prolog(Goal)
    ->  Terms = [(:- Goal)]
    ;   query(Module, Goal, Translated),
        (   Translated = setlog_runtime:consult(_)
        ->  Terms = [(:- '$always'(Translated))]
        ;   Terms = [(:- Translated)]
        )
    ).

% Those whose arguments are no terms of {log}.
is_prolog(Goal) :-
    functor(Goal, Name, _),
    memberchk(Name, [
        op, set_prolog_flag, style_check, dynamic, discontiguous, multifile, module, use_module,
        ensure_loaded, include, encoding, initialization
    ]).

query(Module, Written, Goal) :-
    phrase(setlog_goals:goal(Module, true, Written), Items),
    setlog_goals:conjunction(Items, _, Goal).

'$query'(Written) :- query(user, Written, Goal), call(user:Goal).
