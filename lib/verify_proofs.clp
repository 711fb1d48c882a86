% Deciding one claim about a machine of lib/verify_plan.clp. It is private to the library.
%
% An outcome is `outcome(Verdict, Place, Evidence, Run, Reservations)`. The evidence is `none`,
% `state(State)`, `step(Before, Action, After)` or `values(Notation, Bindings)`.

:- module(verify_proofs, []).

:- use_module(library(setlog_formulas)).
:- use_module(library(verify_hypotheses)).
:- use_module(library(verify_solving)).
:- use_module(library(verify_sorts)).

% '$decide'(+Machine, +Claim, +Depth, -Outcome)
'$decide'(Machine, Claim, Depth, outcome(Verdict, Place, Evidence, Run, Reservations)) :-
    about(Claim, Machine, Start, Parts, Inherited),
    first_found(Parts, Claim, Machine, none, Result, Own),
    (   Claim = preserves(_, _), Result = found(Found)
    ->  verify_runs:'$shortest'(Machine, Claim, Depth, Found, Place-Evidence, Run),
        Verdict = fails
    ;   Run = none,
        verdict(Claim, Result, Verdict),
        ( Verdict == fails, Result = found(Place-Evidence) -> true ; Place = Start, Evidence = none )
    ),
    append(Own, Inherited, All),
    sort(All, Reservations).

verdict(_, undecided, undecided).
verdict(Claim, none, Verdict) :- ( is_existential(Claim) -> Verdict = fails ; Verdict = holds ).
verdict(Claim, found(_), Verdict) :- ( is_existential(Claim) -> Verdict = holds ; Verdict = fails ).

is_existential(initial).
is_existential(feasible(_)).

% about(+Claim, +Machine, -Place, -Parts, -Reservations): its parts are cases, or a theorem's clauses.
about(theorem(Name), machine(_, _, _, _, _, _, Theorems), Place, Parts, Reservations) :-
    !,
    include(is_named(Name), Theorems, Parts),
    Parts = [theorem(_, Place, _, _, _, _)|_],
    foldl(reservations, Parts, Reservations, []).
about(Claim, machine(_, _, Axioms, Initial, Invariants, Operations, _), Place, Cases, Reservations) :-
    (   ( Claim == initial ; Claim = establishes(_) ) -> Operation = Initial
    ;   arg(1, Claim, Name), include(is_named(Name), Operations, [Operation])
    ),
    Operation = operation(_, Place, Cases, _),
    findall(Found, ( member(Invariant, Invariants), reservation(Claim, Invariant, Found) ), Theirs),
    foldl(reservations, [Axioms,Operation], Reservations, Theirs).

reservation(Claim, invariant(Name, _, _, _, _, OfAssumed-OfExact), Reservation) :-
    (   ( Claim = feasible(_) ; Claim = preserves(_, _) ), member(Reservation, OfAssumed)
    ;   ( Claim = establishes(Name) ; Claim = preserves(_, Name) ), member(Reservation, OfExact)
    ).

is_named(Name, Part) :- arg(1, Part, Name).

reservations(Part, Start, End) :-
    functor(Part, _, Last),
    arg(Last, Part, Reservations),
    append(Reservations, End, Start).

% first_found(+Parts, +Claim, +Machine, +Otherwise, -Result, -Reservations)
first_found([], _, _, Result, Result, []).
first_found([Part|Parts], Claim, Machine, Otherwise, Result, Reservations) :-
    sought(Claim, Machine, Part, Found),
    ( Found = noted(Note, First) -> Reservations = [Note|Others] ; First = Found, Reservations = Others ),
    (   First = found(_)
    ->  Result = First,
        Others = []
    ;   ( First == undecided -> Later = undecided ; Later = Otherwise ),
        first_found(Parts, Claim, Machine, Later, Result, Others)
    ).

% sought(+Claim, +Machine, +Part, -Result) may give `noted(Reservation, Result)`.
sought(initial, Machine, case(_, _, Slots, _, Goals), Result) :-
    phrase(verify_solving:axioms(Machine, Slots), All, Goals),
    verify_solving:solved(All, [], Result).
sought(feasible(_), Machine, case(_, _, Before, _, Goals), Result) :-
    phrase(hypotheses(Machine, Before), All, Goals),
    verify_solving:solved(All, [], Result).
sought(establishes(Name), Machine, case(Place, _, Slots, _, Goals), Result) :-
    invariant(Machine, Name, Invariant),
    verify_solving:broken(Invariant, none, Slots, Broken),
    verify_solving:state(Machine, Slots, State),
    phrase(verify_solving:axioms(Machine, Slots), All, Goals),
    verify_solving:solved([Broken|All], Place-state(State), First),
    violation(First, Machine, Invariant, [Slots], All, Broken, Place-state(State), Result).
sought(preserves(_, Name), Machine, case(Place, Action, Before, After, Goals), Result) :-
    invariant(Machine, Name, Invariant),
    verify_solving:broken(Invariant, Before, After, Broken),
    (   Broken == false
    ->  Result = none
    ;   phrase(verify_solving:axioms(Machine, Before), Step, Goals),
        maplist(verify_solving:state(Machine), [Before,After], [Old,New]),
        Evidence = Place-step(Old, Action, New),
        verify_hypotheses:solved(step(Machine, Before, After, Step), Invariant, Broken, Evidence, First),
        phrase(hypotheses(Machine, Before), All, Goals),
        violation(First, Machine, Invariant, [After,Before], All, Broken, Evidence, Result)
    ).
sought(theorem(_), _, theorem(_, Place, Notation, Bindings, Violation, _), Result) :-
    Evidence = Place-values(Notation, Bindings),
    verify_solving:solved([Violation], Evidence, First),
    (   First = found(_)
    ->  term_variables(Bindings, Variables),
        verify_sorts:guards(Variables, [Violation], Guards),
        preferred([Violation|Guards], Evidence, First, Result)
    ;   Result = First
    ).

invariant(machine(_, _, _, _, Invariants, _, _), Name, Invariant) :-
    include(is_named(Name), Invariants, [Invariant]).

hypotheses(Machine, Slots) -->
    { Machine = machine(_, _, _, _, Invariants, _, _) },
    verify_solving:axioms(Machine, Slots),
    foldl(verify_solving:assumed(Slots), Invariants).

preferred(Goals, Evidence, Otherwise, Result) :-
    verify_solving:briefly(10, Goals, Evidence, Second),
    (   Second = found(_) -> Result = Second
    ;   Second == none -> Result = noted(ill_sorted, Otherwise)
    ;   Result = Otherwise
    ).

% violation(+First, +Machine, +Invariant, +States, +Goals, +Broken, +Evidence, -Result) improves on a
% result in which the first of the states breaks the invariant.
violation(First, Machine, Invariant, States, Goals, Broken, Evidence, Result) :-
    (   First = found(_)
    ->  States = [After|_],
        (   arg(1, Machine, setlog(_))
        ->  well_sorted(Invariant, After, Goals, Broken, Evidence, First, Violation, Second)
        ;   Violation = [Broken|Goals],
            Second = First
        ),
        (   Second = found(_)
        ->  maplist(verify_sorts:slot_guards(Machine), States, Guards),
            append([Violation|Guards], All),
            preferred(All, Evidence, Second, Result)
        ;   Result = Second
        )
    ;   Result = First
    ).

% In {log} a variable takes the sort that the invariant uses it with, unless it is given another.
well_sorted(Invariant, After, Goals, Broken, Evidence, First, Violation, Result) :-
    Invariant = invariant(_, Own, _, Normal, _, _),
    '$sharing'(After, Broken, Used, _),
    verify_sorts:guards(Used, [Broken|Goals], Guards),
    append(Guards, [Broken|Goals], Guarded),
    ( Guards == [] -> Second = First ; verify_solving:solved(Guarded, Evidence, Second) ),
    (   Second == none
    ->  setlog_formulas:denial(Normal, Denial),
        copy_term(Own-Denial, After-False),
        Violation = [False|Goals],
        verify_solving:solved(Violation, Evidence, Third),
        ( Third == none -> Result = noted(sorts, none) ; Result = Third )
    ;   Violation = Guarded,
        Result = Second
    ).
