% Every square of digits whose rows and columns read as primes: tuples_in/2.

:- use_module(library(clpfd)).

main :-
    findall(Digits, prime_digits(Digits), Primes),
    aggregate_all(count, square(Primes, _), Count),
    writeln(Count).

square(Primes, Rows) :-
    length(Rows, 3),
    maplist(same_length(Rows), Rows),
    append(Rows, Cells),
    Cells ins 0..9,
    transpose(Rows, Columns),
    tuples_in(Rows, Primes),
    tuples_in(Columns, Primes),
    label(Cells).

prime_digits([A,B,C]) :-
    between(100, 999, Number),
    \+ ( between(2, 31, Factor), Number mod Factor =:= 0 ),
    A is Number // 100,
    B is Number // 10 mod 10,
    C is Number mod 10.
