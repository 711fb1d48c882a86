% Innermost rewriting of Peano arithmetic by a table of rules: functor/3, arg/3 and matching.

main :-
    Six = fact(s(s(s(z)))),
    Term = fib(Six + Six + s(s(z))),
    ( between(1, 18, _), normal(Term, _), fail ; true ),
    normal(Term, Normal),
    value(Normal, Value),
    write(Value), nl.

rule(z + Y, Y).
rule(s(X) + Y, s(X + Y)).
rule(z * _, z).
rule(s(X) * Y, Y + X * Y).
rule(fact(z), s(z)).
rule(fact(s(X)), s(X) * fact(X)).
rule(fib(z), z).
rule(fib(s(z)), s(z)).
rule(fib(s(s(X))), fib(X) + fib(s(X))).

normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_arguments(Arity, Term, Inner),
    (   rule(Inner, Next)
    ->  normal(Next, Normal)
    ;   Normal = Inner
    ).

normal_arguments(0, _, _) :- !.
normal_arguments(N, Term, Inner) :-
    arg(N, Term, Argument),
    normal(Argument, Normal),
    arg(N, Inner, Normal),
    M is N - 1,
    normal_arguments(M, Term, Inner).

value(z, 0).
value(s(X), N) :- value(X, M), N is M + 1.
