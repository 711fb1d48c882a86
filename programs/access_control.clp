% An access-control system as a state machine, with one faulty operation.
%
%     tetralog verify programs/access_control.clp    finds the fault, and a shortest run that meets it
%     tetralog run programs/access_control.clp       plays that run
%
% The state is state(Staff, Admins, Guests). The proofs for the other operations cover every state
% that satisfies the invariants, of any size.

main :-
    initial(Empty),
    foldl(show, [hire(ann),promote(ann),dismiss_in_haste(ann)], Empty, _).

show(Action, Before, After) :-
    operation(Action, Before, After),
    format("~w~t~24|~w~n", [Action,After]),
    forall(broken(Name, After), format("    breaks ~w~n", [Name])).

broken(Name, State) :-
    clause(invariant(Name, _), _),
    \+ invariant(Name, State).

initial(state({}, {}, {})).

invariant(admins_are_staff, state(Staff, Admins, _)) :- subset(Admins, Staff).
invariant(guests_are_not_staff, state(Staff, _, Guests)) :- disj(Staff, Guests).

operation(invite(User), state(Staff, Admins, Guests), state(Staff, Admins, Guests1)) :-
    User nin Staff,
    un(Guests, {User}, Guests1).
operation(hire(User), state(Staff, Admins, Guests), state(Staff1, Admins, Guests1)) :-
    un(Staff, {User}, Staff1),
    diff(Guests, {User}, Guests1).
operation(promote(User), state(Staff, Admins, Guests), state(Staff, Admins1, Guests)) :-
    User in Staff,
    un(Admins, {User}, Admins1).
operation(dismiss(User), state(Staff, Admins, Guests), state(Staff1, Admins1, Guests)) :-
    diff(Staff, {User}, Staff1),
    diff(Admins, {User}, Admins1).
% The fault: it forgets that the user may be an administrator.
operation(dismiss_in_haste(User), state(Staff, Admins, Guests), state(Staff1, Admins, Guests)) :-
    diff(Staff, {User}, Staff1).

:- begin_tests(access_control).

after(Actions, State) :- initial(Empty), once(foldl(operation, Actions, Empty, State)).

test(a_guest_who_is_hired_is_a_guest_no_longer, State == state({ann}, {}, {})) :-
    after([invite(ann),hire(ann)], State).

test(a_proper_dismissal_breaks_nothing, fail) :-
    after([hire(ann),promote(ann),dismiss(ann)], State),
    broken(_, State).

test(a_hasty_dismissal_leaves_an_outsider_in_charge, all(Name == [admins_are_staff])) :-
    after([hire(ann),promote(ann),dismiss_in_haste(ann)], State),
    broken(Name, State).

:- end_tests(access_control).
