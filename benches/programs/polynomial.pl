% Powers of a sparse polynomial in three variables: merging by the standard order.

main :-
    Base = [m(0, 0, 0)-1, m(0, 0, 1)-2, m(0, 1, 0)-3, m(1, 0, 0)-5],
    ( between(1, 50, _), power(20, Base, _), fail ; true ),
    power(20, Base, Result),
    length(Result, Terms),
    total(Result, Sum),
    write(Terms-Sum), nl.

power(0, _, [m(0, 0, 0)-1]) :- !.
power(N, Base, Result) :- M is N - 1, power(M, Base, Lower), product(Base, Lower, Result).

product([], _, []).
product([Monomial-Factor|Terms], Other, Product) :-
    scaled(Other, Monomial, Factor, Part),
    product(Terms, Other, Rest),
    add(Part, Rest, Product).

scaled([], _, _, []).
scaled([m(A, B, C)-K|Terms], m(D, E, F), Factor, [m(X, Y, Z)-L|Scaled]) :-
    X is A + D, Y is B + E, Z is C + F,
    L is K * Factor mod 1000003,
    scaled(Terms, m(D, E, F), Factor, Scaled).

add([], Qs, Qs) :- !.
add(Ps, [], Ps) :- !.
add([M-K|Ps], [N-L|Qs], Sum) :- compare(Order, M, N), add(Order, M, K, Ps, N, L, Qs, Sum).

add(<, M, K, Ps, N, L, Qs, [M-K|Sum]) :- add(Ps, [N-L|Qs], Sum).
add(>, M, K, Ps, N, L, Qs, [N-L|Sum]) :- add([M-K|Ps], Qs, Sum).
add(=, M, K, Ps, _, L, Qs, [M-J|Sum]) :- J is K + L, add(Ps, Qs, Sum).

total([], 0).
total([_-K|Terms], Sum) :- total(Terms, Rest), Sum is Rest + K.
