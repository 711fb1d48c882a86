% Trying a proof with few of the invariants before all of them, since one that is not needed can slow it
% tenfold. It is private to the library.

:- module(verify_hypotheses, []).

:- use_module(library(verify_solving)).

% The first turn of each attempt has this part of the effort.
first_turn(20).

% attempts(+Machine, +Invariant, +Slots, +Goals, -Fewer, -Assumed): Assumed has all the invariants. Fewer
% lists Goals with this one alone, with those that speak of no other slots, and with those without sizes.
attempts(machine(_, _, _, _, Invariants, _, _), Invariant, Slots, Goals, Fewer, [Own|Others]) :-
    phrase(verify_solving:assumed(Slots, Invariant), [Own]),
    exclude(==(Invariant), Invariants, Rest),
    phrase(foldl(verify_solving:assumed(Slots), Rest), Others),
    exclude(has_size, Others, Plain),
    '$sharing'(Slots, [Own|Goals], _, Far),
    '$sharing'(Plain, Far, _, Near),
    list_to_set([Others,[],Near,Plain], [_|Selections]),
    maplist(append([Own|Goals]), Selections, Fewer).

has_size(Formula) :- sub_term(Part, Formula), subsumes_term(size(_, _), Part), !.

% solved(+Fewer, +All, +Term, -Result)
solved(Fewer, All, Term, Result) :-
    first_turn(Part),
    (   unrefuted(Fewer, Part, Open)
    ->  verify_solving:briefly(Part, All, Term, First),
        (   First \== undecided -> Result = First
        ;   unrefuted(Open, 2, _) -> verify_solving:solved(All, Term, Result)
        ;   Result = none
        )
    ;   Result = none
    ).

% unrefuted(+Attempts, +Part, -Open) fails if one of them has no solution. Open are the undecided ones.
unrefuted([], _, []).
unrefuted([Goals|Others], Part, Open) :-
    verify_solving:briefly(Part, Goals, [], Result),
    ( Result == undecided -> Open = [Goals|More] ; Result \== none, Open = More ),
    unrefuted(Others, Part, More).
