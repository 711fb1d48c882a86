% A meta-interpreter that counts its steps: clause/2 and walking goals.

:- dynamic(hanoi/5).
:- dynamic(glue/3).

main :-
    ( between(1, 26, _), solve(hanoi(12, a, b, c, _), 0, _), fail ; true ),
    solve(hanoi(12, a, b, c, Moves), 0, Steps),
    length(Moves, Length),
    write(Length-Steps), nl.

solve(true, Steps, Steps) :- !.
solve((First, Second), Before, After) :- !,
    solve(First, Before, Middle),
    solve(Second, Middle, After).
solve(X is Y, Steps, Steps) :- !, X is Y.
solve(X > Y, Steps, Steps) :- !, X > Y.
solve(Goal, Before, After) :-
    clause(Goal, Body),
    Next is Before + 1,
    solve(Body, Next, After).

hanoi(0, _, _, _, []).
hanoi(N, From, To, Spare, Moves) :-
    N > 0,
    M is N - 1,
    hanoi(M, From, Spare, To, Clear),
    hanoi(M, Spare, To, From, Finish),
    glue(Clear, [From-To|Finish], Moves).

glue([], Ys, Ys).
glue([X|Xs], Ys, [X|Zs]) :- glue(Xs, Ys, Zs).
