% Checks traces of a lift's door against its specification, up to stuttering.
%
% A controller may take any number of steps that an observer cannot see. In a compact list those
% repeats do not count, so "behaves the same" is plain equality.

main :-
    forall(recording(Name, _), report(Name)).

report(Name) :-
    observed(Name, Seen),
    ( specification(Seen) -> Verdict = conforms ; Verdict = differs ),
    format("~w ~w: ~w~n", [Name,Verdict,Seen]).

specification(clist[shut,opening,open,closing,shut]).

% A state is Door-Timer, and only the door can be seen.
recording(quick, [shut-0,opening-0,open-0,closing-0,shut-0]).
recording(slow, [shut-0,shut-1,opening-0,opening-1,open-0,open-1,open-2,closing-0,shut-0]).
recording(jammed, [shut-0,opening-0,open-0,closing-0,closing-1,open-0,closing-0,shut-0]).

observed(Name, Seen) :-
    recording(Name, States),
    pairs_keys(States, Doors),
    clist_from_list(Doors, Seen).

% Samples that were lost are variables, and unification finds what they can have been.
explains(Samples) :-
    clist_from_list(Samples, Seen),
    specification(Seen).

:- begin_tests(stuttering).

test(waiting_is_not_observable, all(Name == [quick,slow])) :-
    observed(Name, Seen),
    specification(Seen).

test(a_lost_sample_repeats_a_neighbour, true(Values == {open,closing})) :-
    set_findall(Lost, explains([shut,opening,open,Lost,closing,shut]), Values).

test(a_lost_sample_fills_a_gap, all(Lost == [open])) :-
    explains([shut,shut,opening,Lost,closing,shut]).

:- end_tests(stuttering).
