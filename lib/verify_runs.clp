% The shortest run in which an operation breaks an invariant. It is private to the library.
%
% Each length is one formula, with a disjunction of all the cases for each step. The result is
% `run(Initial, Steps)` with `Action-State` for each, `none_within(Depth)` or `gave_up_after(Length)`.

:- module(verify_runs, []).

:- use_module(library(verify_solving)).
:- use_module(library(verify_sorts)).

% '$shortest'(+Machine, +Claim, +Depth, +Found, -Shown, -Run): Shown is the run's last step, if that is
% a counterexample too, and else the one that was found.
'$shortest'(Machine, preserves(Name, Broken), Depth, Found, Shown, Run) :-
    Machine = machine(_, _, _, operation(_, _, Starts, _), Invariants, Operations, _),
    memberchk(operation(Name, _, Lasts, _), Operations),
    verify_proofs:invariant(Machine, Broken, Invariant),
    findall(Case, ( member(operation(_, _, Cases, _), Operations), member(Case, Cases) ), All),
    include(changes, All, Steps),
    include(changes, Lasts, Breaking),
    (   Starts = [case(_, _, Own, _, _)|_]
    ->  same_length(Own, Slots),
        maplist(start(Slots), Starts, Ways),
        disjunction(Ways, Initial),
        phrase(verify_solving:axioms(Machine, Slots), Axioms),
        Search = search(Machine, Invariant, Invariants, Steps, Breaking, Depth),
        longer(Search, 1, [initial-Slots], [Initial|Axioms], Found, Shown, Run)
    ;   Shown = Found,
        Run = none_within(Depth)
    ).

changes(case(_, _, Before, After, _)) :- Before \== After.

start(Slots, case(_, _, Own, _, Goals), Formula) :-
    copy_term(Own-Goals, Slots-Copies),
    formulas_integers:conjunction(Copies, true, Formula).

disjunction(Formulas, Disjunction) :-
    reverse(Formulas, Reversed),
    foldl(formulas_normal:either, Reversed, false, Disjunction).

% longer(+Search, +Length, +Trail, +Goals, +Found, -Shown, -Run): Trail has `Action-Slots`, the last first.
longer(Search, Length, Trail, Goals, Found, Shown, Run) :-
    Search = search(Machine, Invariant, _, Steps, Breaking, Depth),
    Trail = [_-Before|_],
    (   Length > Depth
    ->  Shown = Found,
        Run = none_within(Depth)
    ;   step(Breaking, Before, Place-Action, After, Last),
        verify_solving:broken(Invariant, Before, After, Broken),
        phrase(verify_solving:assumed(Before, Invariant), All, [Last,Broken|Goals]),
        Whole = Place-[Action-After|Trail],
        verify_solving:briefly(2, All, Whole, Result),
        (   Result = found(_)
        ->  best(Search, All, Whole, Result, Found, Shown, Run)
        ;   Result == undecided
        ->  Shown = Found,
            Shorter is Length - 1,
            Run = gave_up_after(Shorter)
        ;   step(Steps, Before, _-Next, Slots, Step),
            Longer is Length + 1,
            longer(Search, Longer, [Next-Slots|Trail], [Step|Goals], Found, Shown, Run)
        )
    ).

% step(+Cases, +Before, -Chosen, -After, -Formula): a slot that no case changes keeps its variable.
step(Cases, Before, Chosen, After, Formula) :-
    maplist(instance(Before), Cases, Instances),
    findall(Position, ( member(case(_, _, _, News, _), Instances), nth0(Position, News, New),
                        nth0(Position, Before, Old), New \== Old ), Changed),
    foldl(next_slot(Changed), Before, After, 0, _),
    maplist(way(Chosen, After), Instances, Ways),
    Chosen = _-_,
    disjunction(Ways, Formula).

instance(Before, Case, Copy) :- copy_term(Case, Copy), arg(3, Copy, Before).

next_slot(Changed, Old, New, Position, Next) :-
    ( memberchk(Position, Changed) -> true ; New = Old ),
    Next is Position + 1.

way(Where-Chosen, After, case(Place, Action, _, News, Goals), Formula) :-
    foldl(equation, [Where,Chosen|After], [Place,Action|News], All, Goals),
    formulas_integers:conjunction(All, true, Formula).

equation(Left, Right) --> ( { Left == Right } -> [] ; [Left = Right] ).

% Of the runs of this length, one that keeps to the sorts, and to all the invariants until its last step.
best(search(Machine, _, Invariants, _, _, _), Goals, Whole, First, Found, Shown, run(Initial, Steps)) :-
    Whole = _-Trail,
    Trail = [_,_-Before|_],
    pairs_values(Trail, States),
    maplist(verify_sorts:slot_guards(Machine), States, Guards),
    phrase(foldl(verify_solving:assumed(Before), Invariants), Proper, Goals),
    append([Proper|Guards], Tidy),
    (   member(Wanted, [Tidy,Proper]), verify_solving:briefly(4, Wanted, Whole, found(Place-Values))
    ->  maplist(in_shape(Machine), Values, Reversed),
        Reversed = [Action-New,_-Old|_],
        Shown = Place-step(Old, Action, New)
    ;   First = found(_-Values),
        maplist(in_shape(Machine), Values, Reversed),
        Shown = Found
    ),
    reverse(Reversed, [_-Initial|Steps]).

in_shape(Machine, Action-Slots, Action-State) :- verify_solving:state(Machine, Slots, State).
