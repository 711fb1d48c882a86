% Symbolic derivation: indexing on functors, and building terms.

main :-
    ( between(1, 3500, _), formula(F), nth_derivative(4, F, _), fail ; true ),
    findall(Size, ( formula(F), nth_derivative(4, F, D), nodes(D, Size) ), Sizes),
    write(Sizes), nl.

formula((x + 2) * (pow(x, 3) - 5) * (x - 7)).
formula(sin(x * x) / (1 + exp(x))).
formula(log(cos(x) + pow(x, 4))).

nth_derivative(0, F, F) :- !.
nth_derivative(N, F, D) :- slope(F, F1), M is N - 1, nth_derivative(M, F1, D).

slope(F + G, DF + DG) :- !, slope(F, DF), slope(G, DG).
slope(F - G, DF - DG) :- !, slope(F, DF), slope(G, DG).
slope(F * G, F * DG + G * DF) :- !, slope(F, DF), slope(G, DG).
slope(F / G, (G * DF - F * DG) / pow(G, 2)) :- !, slope(F, DF), slope(G, DG).
slope(pow(F, N), N * pow(F, M) * DF) :- !, M is N - 1, slope(F, DF).
slope(sin(F), cos(F) * DF) :- !, slope(F, DF).
slope(cos(F), 0 - sin(F) * DF) :- !, slope(F, DF).
slope(exp(F), exp(F) * DF) :- !, slope(F, DF).
slope(log(F), DF / F) :- !, slope(F, DF).
slope(x, 1) :- !.
slope(_, 0).

nodes(Term, Count) :- Term =.. [_|Arguments], nodes_in(Arguments, 1, Count).

nodes_in([], Count, Count).
nodes_in([Term|Terms], Seen, Count) :- nodes(Term, N), More is Seen + N, nodes_in(Terms, More, Count).
