% Accounts kept in the clause database: assert and retract in a failure-driven loop.

:- dynamic(balance/2).
:- dynamic(transfers/1).

main :-
    assertz(transfers(0)),
    ( between(0, 499, Account), assertz(balance(Account, 1000)), fail ; true ),
    ( between(1, 200000, Step), transfer(Step), fail ; true ),
    transfers(Count),
    findall(Account, ( balance(Account, Amount), Amount > 1000 ), Richer),
    length(Richer, Gained),
    write(Count-Gained), nl.

transfer(Step) :-
    From is Step * 7919 mod 499,
    To is Step * Step mod 491,
    Amount is Step mod 13,
    balance(From, Funds),
    Funds >= Amount,
    !,
    adjust(From, -Amount),
    adjust(To, Amount),
    retract(transfers(Before)),
    After is Before + 1,
    assertz(transfers(After)).

adjust(Account, Change) :-
    retract(balance(Account, Old)),
    !,
    New is Old + Change,
    assertz(balance(Account, New)).
