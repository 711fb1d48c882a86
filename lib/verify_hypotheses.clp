% Trying a proof with few of the invariants before all of them, since one that is not needed can slow it
% tenfold. It is private to the library.

:- module(verify_hypotheses, []).

:- use_module(library(verify_solving)).

% The first turn of each attempt has this part of the effort.
first_turn(20).

% solved(+Step, +Invariant, +Broken, +Term, -Result), for `step(Machine, Before, After, Goals)`.
solved(Step, Invariant, Broken, Term, Result) :-
    first_turn(Part),
    attempts(Step, Invariant, Broken, Fewer, All),
    (   unrefuted(Fewer, Part, Open)
    ->  verify_solving:briefly(Part, All, Term, First),
        (   First \== undecided -> Result = First
        ;   ( follows(Step, Invariant, Broken) ; \+ unrefuted(Open, 2, _) ) -> Result = none
        ;   verify_solving:solved(All, Term, Result)
        )
    ;   Result = none
    ).

% It may follow from the others, in the state after, as far as the step is soon seen to keep those.
follows(Step, Invariant, Broken) :-
    Step = step(machine(_, _, _, _, Invariants, _, _), _, After, _),
    exclude(==(Invariant), Invariants, Others),
    include(is_lemma(Step, Broken), Others, [First|Kept]),
    phrase(foldl(verify_solving:assumed(After), [First|Kept]), Lemmas),
    first_turn(Part),
    verify_solving:briefly(Part, [Broken|Lemmas], [], none).

is_lemma(Step, Needed, Invariant) :-
    Step = step(_, Before, After, _),
    Invariant = invariant(_, _, _, _, _, _-[]),
    verify_solving:broken(Invariant, Before, After, Broken),
    '$sharing'([Broken], Needed, [_], _),
    attempts(Step, Invariant, Broken, Fewer, All),
    first_turn(Part),
    append(Fewer, [All], Attempts),
    \+ unrefuted(Attempts, Part, _).

% attempts(+Step, +Invariant, +Broken, -Fewer, -All): All has every invariant for a hypothesis. Fewer has
% attempts with this one alone, with those that speak of no other slots, and with those without sizes.
attempts(step(Machine, Slots, _, Step), Invariant, Broken, Fewer, All) :-
    Machine = machine(_, _, _, _, Invariants, _, _),
    Goals = [Broken|Step],
    phrase(verify_solving:assumed(Slots, Invariant), [Own]),
    exclude(==(Invariant), Invariants, Rest),
    phrase(foldl(verify_solving:assumed(Slots), Rest), Others),
    exclude(has_size, Others, Plain),
    '$sharing'(Slots, [Own|Goals], _, Far),
    '$sharing'(Plain, Far, _, Near),
    list_to_set([Others,[],Near,Plain], [_|Selections]),
    maplist(append([Own|Goals]), Selections, Fewer),
    append([Broken,Own|Others], Step, All).

has_size(Formula) :- sub_term(Part, Formula), subsumes_term(size(_, _), Part), !.

% unrefuted(+Attempts, +Part, -Open) fails if one of them has no solution. Open are the undecided ones.
unrefuted([], _, []).
unrefuted([Goals|Others], Part, Open) :-
    verify_solving:briefly(Part, Goals, [], Result),
    ( Result == undecided -> Open = [Goals|More] ; Result \== none, Open = More ),
    unrefuted(Others, Part, More).
