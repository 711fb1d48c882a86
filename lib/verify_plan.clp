% From a specification to formulas that need no program, and the claims about them. It is private to the
% library, and src/engine/verify/ calls it.
%
% All states have one shape, and Slots lists a variable for each part that it leaves open. The machine is
% `machine(Notation, Shape, Axioms, Initial, Invariants, Operations, Theorems)`:
%   Axioms      `axioms(Slots, Goals, Reservations)`
%   Initial     is as an operation, whose cases have the same slots before and after
%   Invariants  lists `invariant(Name, Slots, Assumed, Normal, Exact, OfAssumed-OfExact)`, with reservations
%   Operations  lists `operation(Name, Place, Cases, Reservations)`
%   Theorems    lists `theorem(Name, Place, Notation, Bindings, Violation, Reservations)`
% A case is `case(Place, Action, Before, After, Goals)`. lib/verify_formulas.clp explains the rest.

:- module(verify_plan, []).

:- use_module(library(verify_cases)).
:- use_module(library(verify_faults)).
:- use_module(library(verify_formulas)).
:- use_module(library(verify_reading)).

% '$plan'(+Only, -Plan) reports any faults, and Plan is then of no use.
'$plan'(Only, plan(Machine, view(Notation, Invariants), Claims, Remarks)) :-
    verify_reading:specification(Items),
    ( memberchk(notation(Notation), Items) -> true ; Notation = tetralog ),
    include(is_a(invariant), Items, Invariants),
    machine(Notation, Items, Machine, Faults),
    findall(Claim, claim(Machine, Claim), All),
    (   Faults = [_|_]
    ->  findall(At-Fault, ( member(Fault, Faults), clause_of(Fault, At) ), Keyed),
        sort(Keyed, Sorted),
        forall(member(_-fault(Message, Place), Sorted), '$report'(error, Message, Place))
    ;   All == []
    ->  Message = "there is nothing to verify: no initial state, invariant, operation or theorem",
        '$report'(error, Message, none)
    ;   picked(Only, All, Claims),
        findall(Remark, remark(Invariants, Machine, Remark), Remarks)
    ).

clause_of(fault(_, Place), At) :- ( Place = near(At, _, _) -> true ; At = Place ).

is_a(Kind, Item) :- functor(Item, Kind, _).

claim(machine(_, _, _, Initial, Invariants, Operations, Theorems), Claim) :-
    (   ( Initial = operation(_, none, _, _) -> Invariants-Operations \== []-[] ; true ),
        (   Claim = initial
        ;   member(invariant(Name, _, _, _, _, _), Invariants), Claim = establishes(Name)
        )
    ;   member(operation(Operation, _, _, _), Operations),
        (   Claim = feasible(Operation)
        ;   member(invariant(Name, _, _, _, _, _), Invariants), Claim = preserves(Operation, Name)
        )
    ;   findall(Name, member(theorem(Name, _, _, _, _, _), Theorems), Repeated),
        list_to_set(Repeated, Names),
        member(Name, Names),
        Claim = theorem(Name)
    ).

picked([], Claims, Claims) :- !.
picked(Only, All, Claims) :-
    forall(( member(Name, Only), \+ ( member(Claim, All), is_picked([Name], Claim) ) ),
           ( format(string(Text), "there is no operation, invariant, theorem or condition named ~w", [Name]),
             '$report'(error, Text, none) )),
    include(is_picked(Only), All, Claims).

is_picked(Only, Claim) :-
    Claim =.. Parts,
    member(Part, Parts),
    atom_string(Name, Part),
    memberchk(Name, Only),
    !.

% A user who has written a negation would expect it to count.
remark(Items, machine(setlog(_), _, _, _, Invariants, _, _), Remark) :-
    member(invariant(Name, _, _, Goal), Items),
    setlog_formulas:negative(Goal, _:Negative),
    functor(Negative, Other, _),
    memberchk(invariant(Name, _, _, _, _, _-Reservations), Invariants),
    \+ memberchk(rests_on(Other), Reservations),
    format(string(Remark), "~w was negated exactly, so ~w was neither needed nor checked", [Name,Other]).

% Each part is made in its own findall/3, and is `fault(Message, Place)` if it cannot be.
machine(Notation, Items, Machine, Faults) :-
    findall(Part, ( member(Item, Items), attempt(moves(Item, Part), Item, Part) ), Moves),
    include(is_a(move), Moves, Proper),
    common_shape(Items, Proper, Shape),
    findall(Part, ( member(Item, Items), attempt(on_shape(Item, Shape, Part), Item, Part) ), Others),
    axioms(Others, Axioms),
    operation(Items, Proper, Shape, initial, Initial),
    findall(Name, operation_name(Items, Proper, Name), Repeated),
    list_to_set(Repeated, Names),
    maplist(operation(Items, Proper, Shape), Names, Operations),
    include(is_a(invariant), Others, Invariants),
    findall(Theorem, ( member(Part, Others), theorem(Part, Axioms, Theorem) ), Theorems),
    Machine = machine(Notation, Shape, Axioms, Initial, Invariants, Operations, Theorems),
    append([Items,Moves,Others], Parts),
    include(is_a(fault), Parts, Faults).

operation_name(Items, Moves, Name) :-
    member(operation(Written, Place, _, _, _, _), Items),
    ( var(Written) -> member(move(Name, case(Place, _, _, _, _), _), Moves) ; Name = Written ).

attempt(Goal, Item, Part) :-
    catch(Goal, Ball, ( once(( arg(_, Item, Place), subsumes_term(at(_, _), Place) ; Place = none )),
                        verify_faults:fault(Ball, Place, Part) )).

% moves(+Item, -Move) is nondet: `move(Name, Case, Reservations)`, with whole states.
moves(initial(Place, State, Formula), Move) :-
    moves(operation(initial, Place, initial, State, State, Formula), Move).
moves(operation(Name, Place, Action, Before, After, Formula), Move) :-
    verify_formulas:normal(Formula, true, none, Normal, Reservations),
    verify_cases:case(Normal, Goals),
    (   ( nonvar(Name) ; is_named(Action, Goals, Name) )
    ->  Move = move(Name, case(Place, Action, Before, After, Goals), Reservations)
    ;   Move = fault("an operation needs a name, as in operation(lend(Book), Before, After)", Place)
    ).

% A clause may leave the name to its body.
is_named(Action, Goals, Name) :-
    ( Term = Action ; member(Same = Term, Goals), Same == Action ),
    callable(Term),
    functor(Term, Label, _),
    verify_reading:name_of(Label, Name).

% An operation that passes over a part of the state still starts from one that the invariants allow. It
% is given that shape only if every state that can be reached then has it.
common_shape(Items, Moves, Shape) :-
    foldl(states, Moves, States, []),
    (   memberchk(notation(setlog(Names)), Items)
    ->  same_length(Names, Slots),
        Shape =.. [state|Slots]
    ;   include(is_a(invariant), Items, Invariants),
        maplist(allowed(Whole), Invariants),
        nonvar(Whole),
        ( Needed = Whole ; functor(Whole, Name, Arity), functor(Needed, Name, Arity) ),
        maplist(starts_from(Needed), Moves),
        verify_cases:shape(States, Shape),
        subsumes_term(Needed, Shape)
    ->  true
    ;   verify_cases:shape(States, Shape)
    ).

states(move(_, case(_, _, Before, After, _), _)) --> [Before,After].

% A fault in the invariant is reported later.
allowed(Shape, invariant(_, _, State, Formula)) :-
    Case = ( verify_formulas:normal(Formula, true, none, Normal, _), verify_cases:case(Normal, _) ),
    catch(findall(State, Case, States), _, States = []),
    verify_cases:shape(States, Shape).

starts_from(Needed, move(Operation, case(_, _, Before, _, Goals), _)) :-
    ( Operation == initial -> true ; verify_cases:refined(Goals, Needed, Before) ).

on_shape(axiom(_, State, Formula), State, axiom(Slots, Normal, Reservations)) :-
    term_variables(State, Slots),
    verify_formulas:normal(Formula, true, none, Normal, Reservations).
on_shape(invariant(Name, _, State, Formula), State, Invariant) :-
    term_variables(State, Slots),
    verify_formulas:normal(Formula, true, none, Assumed, Some),
    verify_formulas:required(Formula, Normal, Exact, More),
    Invariant = invariant(Name, Slots, Assumed, Normal, Exact, Some-More).
on_shape(theorem(Name, Place, Origin, Named, Hypothesis, Formula), _, Theorem) :-
    verify_formulas:normal((Hypothesis, neg(Formula)), true, Origin, Normal, Reservations),
    '$sharing'(Named, Normal, Bindings, _),
    Theorem = theorem(Name, Place, tetralog, Bindings, Normal, Reservations).
on_shape(refutation(Name, Place, Origin, State, Named, Formula), _, refutation(Slots, Theorem)) :-
    term_variables(State, Slots),
    verify_formulas:normal(Formula, true, Origin, Normal, Reservations),
    '$sharing'(Named, Normal, Bindings, _),
    Theorem = theorem(Name, Place, setlog([]), Bindings, Normal, Reservations).

axioms(Parts, axioms(Slots, Goals, Reservations)) :-
    include(is_a(axiom), Parts, Axioms),
    maplist(axiom(Slots), Axioms, Goals, Each),
    append(Each, Reservations).

axiom(Slots, axiom(Slots, Goal, Reservations), Goal, Reservations).

theorem(Theorem, _, Theorem) :- is_a(theorem, Theorem).
theorem(refutation(Slots, theorem(Name, Place, Notation, Bindings, Normal, Own)),
        axioms(Slots, Goals, Theirs), theorem(Name, Place, Notation, Bindings, Violation, Reservations)) :-
    formulas_integers:conjunction(Goals, Normal, Violation),
    append(Own, Theirs, Reservations).

operation(Items, Moves, Shape, Name, operation(Name, Place, Cases, Reservations)) :-
    (   ( Name == initial -> memberchk(initial(First, _, _), Items)
        ; member(operation(Same, First, _, _, _, _), Items), Same == Name
        ; memberchk(move(Name, case(First, _, _, _, _), _), Moves)
        )
    ->  Place = First
    ;   Place = none
    ),
    findall(Case, ( member(move(Name, Whole, _), Moves), slotted(Shape, Whole, Case) ), Cases),
    findall(Reservation, ( member(move(Name, _, Some), Moves), member(Reservation, Some) ), Reservations).

slotted(Shape, case(Place, Action, Before, After, Goals), case(Place, Action, Olds, News, All)) :-
    phrase(verify_cases:slots(Shape, Before, Olds), All, More),
    (   Before == After
    ->  News = Olds,
        More = Goals
    ;   phrase(verify_cases:slots(Shape, After, News), More, Goals)
    ).
