% Showing each step of a query.

:- module(trace, [trace/0, notrace/0, tracing/0, '$traced'/2]).

%! trace is det.
%! notrace is det.
%! tracing is semidet.
%  trace/0 has the rest of the query, and later queries, show each goal at its ports: call, exit,
%  redo, fail and exception. An exit also shows the constraints that the goal added. Builtins and
%  library predicates are one step. notrace/0 ends this, and tracing/0 tells whether it is on.
%
%  ?- trace, X nin {a,b}, X in [a,c], notrace.
%  Call: (1) X nin {a,b}
%  Exit: (1) X nin {a,b}  adds X neq a, X neq b
%  Call: (1) X in [a,c]
%  Exit: (1) c in [a,c]
%  X = c.
trace :- set_prolog_flag(tracing, true).
notrace :- set_prolog_flag(tracing, false).
tracing :- current_prolog_flag(tracing, true).

'$traced'(Query, Names) :-
    b_setval('$trace_names', 0-Names),
    solve(user, 1, Query).

% Each goal of a body is wrapped and the control constructs are left to call/1, so cuts cut as ever.
solve(Module, Depth, Body) :-
    (   var(Body) -> call(Body)
    ;   wrap(Body, Module, Depth, Wrapped), call(Wrapped)
    ).

wrap(Goal, Module, Depth, solve(Module, Depth, Goal)) :- var(Goal), !.
wrap(Module:Goal, _, Depth, Wrapped) :- atom(Module), !, wrap(Goal, Module, Depth, Wrapped).
wrap(Goal, Module, Depth, Wrapped) :-
    (   Goal =.. [Name, A, B], connective(Name)
    ->  Wrapped =.. [Name, WrappedA, WrappedB],
        wrap(A, Module, Depth, WrappedA),
        wrap(B, Module, Depth, WrappedB)
    ;   Goal = (\+ A) -> Wrapped = (\+ solve(Module, Depth, A))
    ;   ( unseen(Goal) ; \+ callable(Goal) ) -> Wrapped = Goal
    ;   Wrapped = step(Module, Depth, Goal)
    ).

connective(',').
connective(;).
connective('|').
connective(->).
connective(*->).

unseen(!).
unseen(true).
unseen(trace).
unseen(notrace).
unseen('$tail'(_, _)).

step(Module, Depth, Goal) :-
    (   tracing -> box(Module, Depth, Goal) ; call(Module:Goal) ).

box(Module, Depth, Goal) :-
    '$residual'(Goal, Before),
    port('Call', Depth, Goal, []),
    (   catch(call_cleanup(enter(Module, Depth, Goal), Last = true), Ball, thrown(Depth, Goal, Ball)),
        '$residual'(Goal, After),
        exclude(among(Before), After, Added),
        ( Last == true -> !, port('Exit', Depth, Goal, Added) ; exit_or_redo(Depth, Goal, Added) )
    ;   port('Fail', Depth, Goal, []),
        fail
    ).

exit_or_redo(Depth, Goal, Added) :- port('Exit', Depth, Goal, Added).
exit_or_redo(Depth, Goal, _) :- port('Redo', Depth, Goal, []), fail.

thrown(Depth, Goal, Ball) :-
    port('Exception', Depth, Goal, []),
    '$rethrow'(Ball).

among(Terms, Term) :- member(Other, Terms), Other == Term, !.

enter(Module, Depth, Goal) :-
    Inner is Depth + 1,
    (   '$alternatives'(Module:Goal, Clauses)
    ->  meta_arguments(Goal, Module, qualified(Module), Called),
        include(may_match(Called), Clauses, Matching),
        disjunction(Matching, Called, Inner, Body),
        call(Body)
    ;   grammar_goal(Goal, Body)
    ->  solve(Module, Inner, Body)
    ;   meta_arguments(Goal, Module, followed(Module, Inner), Called),
        call(Module:Called)
    ).

may_match(Goal, clause(_, Head, _)) :- \+ Goal \= Head.

disjunction([], _, _, fail).
disjunction([clause(Module, Head, Body)|Clauses], Goal, Depth, Disjunction) :-
    wrap(Body, Module, Depth, Wrapped),
    (   Clauses == []
    ->  Disjunction = (Goal = Head, Wrapped)
    ;   Disjunction = (Goal = Head, Wrapped ; Others),
        disjunction(Clauses, Goal, Depth, Others)
    ).

grammar_goal(phrase(Body, List), Goal) :- grammar_goal(phrase(Body, List, []), Goal).
grammar_goal(phrase(Body, List, Rest), (Head = rule(List, Rest), Goal)) :-
    callable(Body),
    is_list(List),
    dcg_translate_rule((rule --> Body), (Head :- Goal)).

meta_arguments(Goal, Module, Change, Changed) :-
    (   Goal \= phrase(_, _), Goal \= phrase(_, _, _),
        predicate_property(Module:Goal, meta_predicate(Head))
    ->  Goal =.. [Name|Arguments],
        Head =.. [_|Modes],
        maplist(Change, Modes, Arguments, NewArguments),
        Changed =.. [Name|NewArguments]
    ;   Changed = Goal
    ).

qualified(Module, Mode, Argument, Qualified) :-
    (   ( Mode == (?) ; nonvar(Argument), Argument = _:_ ) -> Qualified = Argument
    ;   Qualified = Module:Argument
    ).

% The goals that a builtin or a library predicate calls are traced in turn.
followed(Module, Depth, Mode, Argument, Followed) :-
    (   \+ callable(Argument) -> Followed = Argument
    ;   Mode == 0, Argument = Variables^Goal
    ->  Followed = Variables^Inner,
        followed(Module, Depth, 0, Goal, Inner)
    ;   Mode == 0, Argument \= _:_^_ -> Followed = trace:solve(Module, Depth, Argument)
    ;   integer(Mode), between(1, 3, Mode) -> Followed = trace:closure(Module:Argument, Depth)
    ;   Followed = Argument
    ).

closure(Closure, Depth, A) :- extended(Closure, Depth, [A]).
closure(Closure, Depth, A, B) :- extended(Closure, Depth, [A,B]).
closure(Closure, Depth, A, B, C) :- extended(Closure, Depth, [A,B,C]).

extended(Qualified, Depth, Extra) :-
    strip_module(Qualified, Module, Closure),
    Closure =.. Start,
    append(Start, Extra, Parts),
    Goal =.. Parts,
    solve(Module, Depth, Goal).

port(Port, Depth, Goal, Added) :-
    (   tracing
    ->  variable_names(Goal-Added, Names),
        Options = [quoted(true), max_depth(12), priority(999), variable_names(Names)],
        Indent is min(2 * (Depth - 1), 40),
        format(user_output, '~N~*c~w: (~d) ~W', [Indent, 32, Port, Depth, Goal, Options]),
        foldl(show_constraint(Options), Added, '  adds', _),
        nl(user_output)
    ;   true
    ).

show_constraint(Options, Constraint, Before, ',') :-
    format(user_output, '~w ~W', [Before, Constraint, Options]).

% A variable keeps the name that it is first shown by.
variable_names(Term, Names) :-
    b_getval('$trace_names', Count-Earlier),
    include(names_variable, Earlier, Unbound),
    term_variables(Term, Variables),
    foldl(name_variable, Variables, Count-Unbound, NewCount-Names),
    b_setval('$trace_names', NewCount-Names).

names_variable(_ = Variable) :- var(Variable).

name_variable(Variable, Count-Names, State) :-
    (   member(_ = Named, Names), Named == Variable
    ->  State = Count-Names
    ;   Next is Count + 1,
        format(atom(Name), '_~d', [Next]),
        append(Names, [Name = Variable], Longer),
        State = Next-Longer
    ).
