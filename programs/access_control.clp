% Proves that operations on an access-control system keep its invariant, or shows how they fail.
%
% The sets are unknown, so one query covers every state, of any size: if no state satisfies the
% invariant before an operation and breaks it afterwards, the operation is correct.

main :-
    forall(operation(Operation, _, _, _), report(Operation)).

report(Operation) :-
    functor(Operation, Name, _),
    (   counterexample(Operation, Before, After)
    ->  format("~w breaks the invariant~n", [Name]),
        format("    before:    ~q~n    operation: ~q~n    after:     ~q~n", [Before,Operation,After])
    ;   format("~w keeps the invariant~n", [Name])
    ).

% Administrators are staff, and guests are not.
invariant(state(Staff, Admins, Guests), ( subset(Admins, Staff), disj(Staff, Guests) )).

% operation(Operation, Before, After, Effect)
operation(promote(User), state(Staff, Admins, Guests), state(Staff, Admins1, Guests),
          ( User in Staff, un(Admins, {User}, Admins1) )).
operation(hire(User), state(Staff, Admins, Guests), state(Staff1, Admins, Guests1),
          ( un(Staff, {User}, Staff1), diff(Guests, {User}, Guests1) )).
operation(dismiss(User), state(Staff, Admins, Guests), state(Staff1, Admins1, Guests),
          ( diff(Staff, {User}, Staff1), diff(Admins, {User}, Admins1) )).
operation(dismiss_in_haste(User), state(Staff, Admins, Guests), state(Staff1, Admins, Guests),
          diff(Staff, {User}, Staff1)).

counterexample(Operation, Before, After) :-
    operation(Operation, Before, After, Effect),
    invariant(Before, Assumed),
    invariant(After, Required),
    call(Assumed),
    call(Effect),
    neg(Required),
    witness(Operation-Before-After).

:- begin_tests(access_control).

test(only_the_hasty_operation_is_faulty, all(Name == [dismiss_in_haste])) :-
    operation(Operation, _, _, _),
    once(counterexample(Operation, _, _)),
    functor(Operation, Name, _).

test(the_counterexample_leaves_an_outsider_in_charge) :-
    once(counterexample(dismiss_in_haste(User), _, state(Staff, Admins, _))),
    ground(User-Staff-Admins),
    User in Admins,
    User nin Staff.

:- end_tests(access_control).
