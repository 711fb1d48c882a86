% Loops that make garbage, and runaway programs.

:- dynamic(fact/2).

times(0, _) :- !.
times(N, Step) :- step(Step, N), M is N - 1, times(M, Step).

step(terms, N) :- length(List, 4), List = [f(N)|_].
step(catch, N) :- catch(( N mod 2 =:= 0 -> throw(even(N)) ; true ), even(_), true).
step(neq, N) :- X neq N, f(X, Y) neq f(a, b), X = a, Y = c.
step(abandoned, N) :- N in X, X in Y, Y nin _, _ neq X.
step(sets, N) :- once({X|Rest} = {N,a,b}), X nin Rest.
step(algebra, N) :- un(A, {N}, B), A = {a}, B neq {}.
step(database, N) :- assertz(fact(N, [N])), retract(fact(N, _)).
step(findall, N) :- findall(X, member(X, [N,f(_)]), _).
step(globals, N) :- b_setval(last, f(N)), nb_setval(kept, g(N)).
step(cleanup, N) :- setup_call_cleanup(true, N > 0, true).
step(integers, N) :- X #> N, Y #= X + 1, Y in 0..sup, X is N + 1.
step(labelling, N) :- X in 1..3, Y #= X * N, once(labeling([down], [X,Y])).
step(forgotten, N) :- X #> N, _ #> X.
step(numbers, N) :- _ is N ^ 5 + 2.5 * N.

% All its work is done on the way back.
factorial(0, 1) :- !.
factorial(N, Product) :- M is N - 1, factorial(M, Smaller), Product is N * Smaller.

runaway(frames) :- runaway(frames), true(_).
runaway(choices) :- ( true ; true ), runaway(choices).
runaway(terms) :- grow([]).
runaway(constraints) :- differ(_, 0).
runaway(integers) :- ascend(X), X #> 0.
runaway(snapshots) :- branch(_, 0).
runaway(solutions) :- findall(X, between(1, inf, X), _).
runaway(length) :- length(_, 10000000000).
runaway(power) :- _ is 7 ^ (10 ^ 15).
runaway(atoms) :- double(a).
runaway(clauses) :- between(1, inf, N), assertz(fact(N, a)), fail.

true(_).
grow(List) :- grow([List|List]).
differ(X, N) :- X neq N, M is N + 1, differ(X, M).
ascend(X) :- Y #> X, ascend(Y).
branch(X, N) :- N in X, ( true ; true ), M is N + 1, branch(X, M).
double(Atom) :- atom_concat(Atom, Atom, Longer), double(Longer).

% A small problem, over which the SAT solver learns many clauses.
pigeons(Count) :-
    length(List, Count), apart(List), set_from_list(List, Pigeons),
    numlist(2, Count, Numbers), set_from_list(Numbers, Holes),
    subset(Pigeons, Between), subset(Between, Holes).

apart([]).
apart([Pigeon|Others]) :- Pigeon nin Others, apart(Others).
