% A state machine as {log} declares it, in the form of lib/verify_reading.clp. It is private to the library.
%
% Arguments are matched by the names of their variables, so the clauses' heads are read again.

:- module(verify_setlog, []).

:- use_module(library(clause_sources)).
:- use_module(library(setlog_constraints)).
:- use_module(library(verify_reading)).

'$specification'(Items) :-
    declared_names(parameters, Declared),
    declared_names(variables, Variables),
    findall(Name-At, undeclared(Declared, Variables, Name, At), Strays),
    pairs_keys(Strays, Extra),
    append([Declared,Extra,Variables], Repeated),
    list_to_set(Repeated, Names),
    forall(( member(Name, Names), once(member(Name-At, Strays)) ), warn_of(Name, At)),
    findall(Item, item(names(Names, Declared, Variables), Item), Parts),
    (   member(Part, Parts), verify_reading:is_of_machine(Part)
    ->  Items = [notation(setlog(Names))|Parts]
    ;   Items = Parts
    ).

warn_of(Name, At) :-
    warn("~w is neither a state variable nor a declared parameter, so it is taken for a constant that no \c
          operation knows", [Name], near(At, Name, 0)).

warn(Format, Arguments, Place) :- format(string(Text), Format, Arguments), '$report'(warning, Text, Place).

% declaration(+Kind, -Argument, -Source)
declaration(Kind, Argument, Source) :-
    Head =.. [Kind,_],
    '$clauses'(user:Head, Clauses),
    member(clause(_, _, _, _, At), Clauses),
    '$source'(At, setlog, Source),
    Source = source(Term, _, _),
    ( Term = (:- Head) -> true ; Term = Head ),
    arg(1, Head, Argument).

declared_names(Kind, Names) :-
    findall(Name,
            ( declaration(Kind, List, Source), is_list(List), member(Term, List),
              name_in(Source, Term, Name) ),
            Names).

name_in(source(_, Names, _), Term, Name) :- clause_sources:'$name'(Names, Term, Name).

undeclared(Parameters, Variables, Name, At) :-
    member(Kind, [axiom, invariant]),
    declaration(Kind, Label, source(_, _, Declared)),
    predicate(Label, Declared, _, Heads),
    Heads = [Head-source(_, _, At)|_],
    functor(Head, _, Arity),
    between(1, Arity, Position),
    \+ ( role(Heads, Position, Known), ( memberchk(Known, Parameters) ; memberchk(Known, Variables) ) ),
    once(role(Heads, Position, Name)).

% predicate(+Label, +Declared, -Goal, -Heads) finds the first of that name after the declaration, or else
% before it. Heads lists `Head-Source` for its clauses.
predicate(Label, Declared, user:Goal, Heads) :-
    atom(Label),
    findall(key(IsBefore, At)-(Candidate-Written),
            ( defined(Label, Candidate, Written),
              Written = [_-source(_, _, At)|_],
              ( At @> Declared -> IsBefore = false ; IsBefore = true ) ),
            Found),
    keysort(Found, [_-(Goal-Heads)|_]).

defined(Label, Goal, Heads) :-
    atom_concat(setlog_, Label, Other),
    member(Name, [Label,Other]),
    current_predicate(user:Name/Arity),
    functor(Written, Label, Arity),
    setlog_constraints:renamed(Written, Goal),
    functor(Goal, Name, _),
    '$clauses'(user:Goal, Clauses),
    convlist(written_head, Clauses, Heads).

written_head(clause(_, _, _, _, At), Head-Source) :-
    '$source'(At, _, Source),
    clause_sources:'$parts'(Source, Head, _).

% role(+Heads, +Position, -Name): some clause has this name for the argument.
role(Heads, Position, Name) :-
    member(Head-Source, Heads),
    compound(Head),
    arg(Position, Head, Argument),
    name_in(Source, Argument, Name).

item(_, fault(Message, At)) :-
    member(Kind, [parameters, variables]),
    declaration(Kind, List, Source),
    \+ ( is_list(List), forall(member(Term, List), name_in(Source, Term, _)) ),
    Source = source(_, _, At),
    format(string(Message), "~w/1 takes a list of named variables", [Kind]).
item(Names, Item) :-
    member(Kind, [axiom, initial, invariant, operation, theorem]),
    findall(Label-At, declaration(Kind, Label, source(_, _, At)), All),
    append(Earlier, [Label-Declared|_], All),
    \+ ( member(Label-Before, Earlier), is_repeated(Kind, Label, Before, Declared) ),
    (   atom(Label), Kind == theorem, atom_concat(proof_, Label, Wanted) -> true ; Wanted = Label ),
    (   \+ atom(Label)
    ->  format(string(Message), "~w/1 takes the name of a predicate", [Kind]),
        Item = fault(Message, Declared)
    ;   predicate(Wanted, Declared, Goal, Heads)
    ->  Heads = [_-source(_, _, At)|_],
        verify_reading:name_of(Label, Name),
        ( Kind == operation -> check_arities(Label, All, Goal) ; true ),
        catch(part(Kind, Name, At, Goal, Heads, Names, Item), fault(Message, Place),
              Item = fault(Message, Place))
    ;   format(string(Message), "the ~w is declared, but ~w has no clause", [Kind,Wanted]),
        Item = fault(Message, Declared)
    ).

% An operation may be declared again, for its clauses of another arity.
is_repeated(Kind, Label, Before, Declared) :-
    ( Kind == operation -> predicate(Label, Before, Goal, _), predicate(Label, Declared, Goal, _) ; true ).

check_arities(Label, Declarations, _:Goal) :-
    functor(Goal, _, Arity),
    forall(( defined(Label, Other, [_-source(_, _, At)|_]),
             \+ ( member(Label-Declared, Declarations), predicate(Label, Declared, user:Other, _) ) ),
           warn("the operation ~w has ~w arguments, so this clause is no part of it", [Label,Arity], At)).

% part(+Kind, +Name, +At, +Goal, +Heads, +Names, -Item)
part(operation, Name, At, user:Goal, Heads, names(Names, Parameters, Variables), Item) :-
    !,
    append(Parameters, Variables, Known),
    state(Names, Before, Slots),
    include(is_keyed(Known), Slots, Seen),
    maplist(primed, Variables, Primed),
    append(Primed, Seen, Given),
    arguments(Goal, Heads, Given, Used, Others),
    forall(member(_-Source, Heads), check_operation(Source, Primed, Used, Variables)),
    maplist(next(Primed, Used), Slots, Nexts),
    After =.. [state|Nexts],
    atom_string(Label, Name),
    Action =.. [Label|Others],
    Item = operation(Name, At, Action, Before, After, user:Goal).
part(Kind, Name, At, user:Goal, Heads, names(Names, _, _), Item) :-
    state(Names, State, Slots),
    arguments(Goal, Heads, Slots, Used, Others),
    (   Kind == invariant -> Item = invariant(Name, At, State, user:Goal)
    ;   Kind == theorem, atom(Goal), '$clauses'(user:Goal, [Clause])
    ->  Clause = clause(_, Body, Module, _, _),
        clause_sources:'$variable_names'(Clause, Bindings),
        Item = refutation(Name, At, from(Goal/0, Clause), State, Bindings, Module:Body)
    ;   Kind == theorem
    ->  include(is_keyed(Used), Slots, Shown),
        append(Shown, Others, Bindings),
        Item = refutation(Name, At, none, State, Bindings, user:Goal)
    ;   (   Kind == initial, Used == [], Others \== []
        ->  warn("no argument has the name of a state variable, so any state is initial", [], At)
        ;   true
        ),
        Item =.. [Kind,At,State,user:Goal]
    ).

% A next state that is not matched by its name would be taken to be the state before.
check_operation(Source, Primed, Used, Variables) :-
    Source = source(_, Names, At),
    (   member(Next = _, Names), is_given(Primed, Next), \+ memberchk(Next, Used)
    ->  warn("~w is not an argument, so the operation leaves that variable unchanged", [Next],
             near(At, Next, 0))
    ;   clause_sources:'$parts'(Source, Head, _),
        \+ ( member(Next, Used), is_given(Primed, Next) ),
        Head =.. [_|Arguments],
        member(Argument, Arguments),
        compound(Argument),
        term_variables(Argument, Inside),
        member(Variable, Inside),
        name_in(Source, Variable, Name),
        memberchk(Name, Variables)
    ->  warn("no argument is named ~w_, so the operation leaves ~w unchanged", [Name,Name], At)
    ;   true
    ).

state(Names, State, Slots) :-
    maplist(slot, Names, Values, Slots),
    State =.. [state|Values].

slot(Name, Value, Name = Value).

is_keyed(Names, Name = _) :- memberchk(Name, Names).

primed(Name, Primed = _) :- atom_concat(Name, '_', Primed).

next(Primed, Used, Name = Old, New) :-
    ( primed(Name, Next = _), memberchk(Next, Used), memberchk(Next = New, Primed) -> true ; New = Old ).

% arguments(+Goal, +Heads, +Given, -Used, -Others) gives each argument the value for its name. Others has
% `Name = Argument` for those that have none.
arguments(Goal, Heads, Given, Used, Others) :-
    Goal =.. [_|Arguments],
    foldl(argument(Heads, Given), Arguments, Roles, 1, _),
    convlist(used, Roles, Used),
    exclude(is_used, Roles, Others).

used(used(Name), Name).

is_used(used(_)).

argument(Heads, Given, Argument, Role, Position, Next) :-
    Next is Position + 1,
    findall(Name, role(Heads, Position, Name), Names),
    include(is_given(Given), Names, Known),
    sort(0, @>, Known, Sorted),
    % A clause that changes nothing may have `V` where the others have `V_`.
    (   ( Sorted = [Name] ; Sorted = [Name,Old], primed(Old, Name = _) )
    ->  memberchk(Name = Argument, Given),
        Role = used(Name)
    ;   Sorted = [One,Other|_]
    ->  Heads = [_-source(_, _, At)|_],
        format(string(Message), "argument ~w is ~w in one clause and ~w in another", [Position,Other,One]),
        throw(fault(Message, At))
    ;   ( Names = [Name|_] -> true ; format(atom(Name), "Argument~w", [Position]) ),
        Role = (Name = Argument)
    ).

is_given(Given, Name) :- memberchk(Name = _, Given).
