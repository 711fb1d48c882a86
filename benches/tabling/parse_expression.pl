% A left-recursive grammar of arithmetic, on a list of about two thousand tokens.

:- table sum//1, product//1.

main :-
    phrase(tokens(200), Tokens),
    findall(Value, phrase(sum(Value), Tokens), Values),
    write(Values), nl.

tokens(0) --> !, [1].
tokens(N) --> { M is N - 1, D is N mod 7 }, [D, *, '(', N, -, 2, ')', *, 3, +], tokens(M).

sum(V) --> sum(A), [+], product(B), { V is A + B }.
sum(V) --> sum(A), [-], product(B), { V is A - B }.
sum(V) --> product(V).

product(V) --> product(A), [*], factor(B), { V is A * B }.
product(V) --> factor(V).

factor(V) --> [V], { integer(V) }.
factor(V) --> ['('], sum(V), [')'].
