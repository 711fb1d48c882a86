% Finds each of 200,000 facts by a key inside an argument, the rest of which is unbound.

:- dynamic w/1.

inner_asserted :-
    forall(key(N), assertz(w(k(N, N)))),
    total(V, M, w(k(M, V))).

inner_retracted :-
    forall(key(N), assertz(w(k(N, N)))),
    total(V, M, retract(w(k(V, M)))).

inner_nested :-
    forall(key(N), assertz(w(a(b, [c, d(e(N, N))])))),
    total(V, M, w(a(_, [_, d(e(V, M))]))).

% For the generated facts of edge/1.
inner_consulted :- total(V, M, edge(from(node(M), V))).

key(N) :- between(0, 199999, N).

total(Value, N, Lookup) :-
    aggregate_all(sum(Value * N), ( key(N), Lookup ), Total),
    writeln(Total).
