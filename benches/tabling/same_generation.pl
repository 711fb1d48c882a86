% Cousins in a binary tree: compound nodes, and a recursion in the middle of a clause.

:- table same/2.

main :-
    aggregate_all(count, ( between(1, 2047, N), same(node(N), _) ), Count),
    write(Count), nl.

parent(node(N), node(P)) :- N > 1, P is N // 2.
child(node(P), node(N)) :- P < 1024, ( N is 2 * P ; N is 2 * P + 1 ).

same(X, X).
same(X, Y) :- parent(X, P), same(P, Q), child(Q, Y).
