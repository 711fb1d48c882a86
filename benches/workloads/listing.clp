% Constraints as a modeller would write them, each beside the same by hand. `count/2` prints how many
% answers one of the two has.

count(Workload, Style) :-
    setting(Workload, Size, Rounds),
    numlist(1, Size, Numbers),
    set_from_list(Numbers, Universe),
    aggregate_all(count, ( between(1, Rounds, _), call(Workload, Style, Universe) ), Count),
    writeln(Count).

% setting(?Workload, -Size, -Rounds). The rounds make each take far longer than start-up.
setting(singletons, 200, 5000).
setting(pairs, 200, 50).
setting(triples, 60, 30).
setting(partitions, 14, 20).
setting(equation_first, 1, 5000).
setting(postponed, 40, 200).
setting(made_up_tail, 1, 100000).

singletons(constraints, U) :- subset(S, U), size(S, 1).
singletons(by_hand, U) :- X in U, used({X}).

pairs(constraints, U) :- subset(S, U), size(S, 2).
pairs(by_hand, U) :- X in U, Y in U, X < Y, used({X,Y}).

triples(constraints, U) :- subset(S, U), size(S, 3).
triples(by_hand, U) :- X in U, Y in U, X < Y, Z in U, Y < Z, used({X,Y,Z}).

partitions(constraints, U) :- un(A, B, U), disj(A, B).
partitions(by_hand, U) :- subset(A, U), true, diff(U, A, _).

equation_first(constraints, _) :-
    {X1,_,_,_,_,_|_} = {Y1,Y2,Y3,Y4,Y5,Y6|_}, X1 nin {Y1,Y2,Y3,Y4,Y5,Y6}, !.
equation_first(by_hand, _) :-
    X1 nin {Y1,Y2,Y3,Y4,Y5,Y6}, {X1,_,_,_,_,_|_} = {Y1,Y2,Y3,Y4,Y5,Y6|_}, !.

% By hand, the constraints that prune come first, in one run.
postponed(constraints, U) :- satisfy(( subset(S, U), committee(S) )).
postponed(by_hand, U) :- subset(S, U), 40 in S, size(S, 3), disj(S, {1,2}), ndisj(S, {3,4}).

committee(S) :- 40 in S, size(S, 3), disj(S, {1,2}), ndisj(S, {3,4}).

made_up_tail(constraints, _) :- S = {k|S}, S = {k,m}.
made_up_tail(by_hand, _) :- k in S, S = {k,m}.

used(_).
