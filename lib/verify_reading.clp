% Finding the state machine and the theorems that a program has. It is private to the library.
%
% A specification is a list of these, each with the place of its clause:
%   notation(Notation)    `tetralog`, or `setlog(Names)` for a state whose arguments have names
%   axiom(Place, State, Formula)
%   initial(Place, State, Formula)
%   invariant(Name, Place, State, Formula)
%   operation(Name, Place, Action, Before, After, Formula), of which several may have one name, or none yet
%   theorem(Name, Place, Origin, Bindings, Hypothesis, Formula)
%   refutation(Name, Place, Origin, State, Bindings, Formula), a theorem that holds if Formula cannot
%   fault(Message, Place)
% A name is a string, and Bindings lists `Name = Variable`.

:- module(verify_reading, []).

:- use_module(library(clause_sources)).

specification(Items) :-
    findall(Item, ( home(Module), check_arities(Module), item(Module, Item) ), Own),
    ( '$has_setlog' -> verify_setlog:'$specification'(Translated) ; Translated = [] ),
    (   member(Part, Translated), is_of_machine(Part)
    ->  (   member(Other, Own), is_of_machine(Other)
        ->  Items = [fault("there is a state machine in each dialect; verify them one at a time", none)]
        ;   append(Translated, Own, Items)
        )
    ;   append([notation(tetralog)|Own], Translated, Items)
    ).

is_of_machine(initial(_, _, _)).
is_of_machine(invariant(_, _, _, _)).
is_of_machine(operation(_, _, _, _, _, _)).

% A module's own predicates count only if `user` sees none.
home(Module) :-
    (   has_parts(user)
    ->  Module = user
    ;   setof(Found, is_home(Found), Modules),
        member(Module, Modules)
    ).

is_home(Module) :-
    part(Head),
    functor(Head, Name, Arity),
    current_predicate(Module:Name/Arity),
    has_parts(Module).

part(Head) :- member(Head, [initial(_), invariant(_, _), operation(_, _, _), theorem(_, _)]).

has_parts(Module) :-
    part(Head),
    clauses(Module:Head, [_|_]),
    !.

% A clause with an argument too few or too many would go unverified.
check_arities(Module) :-
    forall(( part(Head), functor(Head, Name, Arity), current_predicate(Module:Name/Other), Other \== Arity,
             functor(Stray, Name, Other), clauses(Module:Stray, [clause(_, _, _, _, At)|_]) ),
           ( format(string(Text), "~w/~w is not verified: that would be ~w/~w", [Name,Other,Name,Arity]),
             '$report'(warning, Text, At) )).

clauses(Head, Clauses) :-
    '$clauses'(Head, All),
    include(is_native, All, Clauses).

is_native(Clause) :- clause_sources:'$dialect'(Clause, tetralog).

one_clause(Module:Head, Clause, At) :-
    clauses(Module:Head, Clauses),
    member(Clause, Clauses),
    Clause = clause(Head, _, _, _, At).

name_of(Term, Name) :- format(string(Name), "~w", [Term]).

item(Module, initial(At, State, '$by'(initial(State), [Clause]))) :-
    one_clause(Module:initial(_), Clause, At).
item(Module, Item) :-
    clauses(Module:invariant(_, _), Clauses),
    append(Earlier, [clause(invariant(Label, _), _, _, _, At)|_], Clauses),
    (   \+ ground(Label)
    ->  Item = fault("the name of an invariant must be written out, as in invariant(one_borrower, State)", At)
    ;   \+ ( member(Clause, Earlier), is_labelled(Label, Clause) ),
        include(is_labelled(Label), Clauses, Own),
        name_of(Label, Name),
        Item = invariant(Name, At, State, '$by'(invariant(Label, State), Own))
    ).
item(Module, Item) :-
    one_clause(Module:operation(Written, _, _), Clause, At),
    (   var(Written) -> true
    ;   functor(Written, Label, Arity), functor(Action, Label, Arity), name_of(Label, Name)
    ),
    Item = operation(Name, At, Action, Before, After, '$by'(operation(Action, Before, After), [Clause])).
item(Module, Item) :-
    one_clause(Module:theorem(Label, Formula), Clause, At),
    Clause = clause(_, Body, Context, _, _),
    clause_sources:'$variable_names'(Clause, Bindings),
    (   ground(Label), nonvar(Formula)
    ->  name_of(Label, Name),
        Item = theorem(Name, At, from(theorem/2, Clause), Bindings, Context:Body, Context:Formula)
    ;   Item = fault("a theorem's name and formula must be written out in its head", At)
    ).

is_labelled(Label, clause(invariant(Same, _), _, _, _, _)) :- Same == Label.
