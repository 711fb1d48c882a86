% A tableau prover on the pigeonhole principle: symbolic search with many branches.

main :-
    ( between(1, 40, _), verdict(4, 3, _), fail ; true ),
    findall(V, ( between(2, 4, Pigeons), between(2, 3, Holes), verdict(Pigeons, Holes, V) ), Vs),
    write(Vs), nl.

verdict(Pigeons, Holes, Verdict) :-
    findall(F, housed(Pigeons, Holes, F), Housed),
    findall(F, apart(Pigeons, Holes, F), Apart),
    connect(Housed, and, AllHoused),
    connect(Apart, and, AllApart),
    ( closed(and(AllHoused, AllApart), [], [], []) -> Verdict = refuted ; Verdict = open ).

housed(Pigeons, Holes, Formula) :-
    between(1, Pigeons, P),
    findall(at(P, H), between(1, Holes, H), Places),
    connect(Places, or, Formula).

apart(Pigeons, Holes, implies(at(P, H), no(at(Q, H)))) :-
    between(1, Holes, H),
    between(1, Pigeons, P),
    between(1, Pigeons, Q),
    P < Q.

connect([F], _, F) :- !.
connect([F|Fs], Connective, Formula) :-
    connect(Fs, Connective, Rest),
    Formula =.. [Connective,F,Rest].

% closed(Formula, Waiting, TrueAtoms, FalseAtoms): every branch holds a contradiction.
closed(and(F, G), Waiting, True, False) :- closed(F, [G|Waiting], True, False).
closed(or(F, G), Waiting, True, False) :-
    closed(F, Waiting, True, False),
    closed(G, Waiting, True, False).
closed(implies(F, G), Waiting, True, False) :- closed(or(no(F), G), Waiting, True, False).
closed(at(P, H), Waiting, True, False) :-
    ( listed(at(P, H), False) -> true ; resume(Waiting, [at(P, H)|True], False) ).
closed(no(Atom), Waiting, True, False) :-
    ( listed(Atom, True) -> true ; resume(Waiting, True, [Atom|False]) ).

resume([F|Waiting], True, False) :- closed(F, Waiting, True, False).

listed(X, [Y|Ys]) :- ( X == Y -> true ; listed(X, Ys) ).
