% Relations between numbers.

:- module(integers, [plus/3, succ_or_zero/2, divmod/4, nth_integer_root_and_remainder/4]).

%! plus(?A, ?B, ?Sum) is det.
%  A + B = Sum. At least two must be numbers.
%
%  ?- plus(2, X, 5).
%  X = 3.
plus(A, B, Sum) :-
    (   var(A) -> numbers(B, Sum), A is Sum - B
    ;   var(B) -> numbers(A, Sum), B is Sum - A
    ;   numbers(A, B), Sum is A + B
    ).

numbers(A, B) :- ( number(A), number(B) -> true ; must_be(number, A), must_be(number, B) ).

%! succ_or_zero(+Natural, -Before) is det.
%  Before is one less than Natural, or 0 if Natural is.
%
%  ?- succ_or_zero(3, A), succ_or_zero(0, B).
%  A = 2, B = 0.
succ_or_zero(Natural, Before) :- ( Natural == 0 -> Before = 0 ; succ(Before, Natural) ).

%! divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det.
%  The results of `div` and `mod`.
%
%  ?- divmod(-7, 2, Q, R).
%  Q = -4, R = 1.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%! nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder) is det.
%  Root is the Nth root of Integer, rounded towards zero, and Remainder is what its power lacks.
%
%  ?- nth_integer_root_and_remainder(2, 27, Root, Remainder).
%  Root = 5, Remainder = 2.
nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    must_be(positive_integer, N),
    must_be(integer, Integer),
    (   Integer < 0, N mod 2 =:= 0 -> throw(error(evaluation_error(undefined), _))
    ;   Size is abs(Integer),
        (   ( Size =:= 0 ; msb(Size) < N ) -> Found = 1
        ;   Above is 1 << (msb(Size) // N + 1), root_below(Above, N, Size, Found)
        )
    ),
    Root is sign(Integer) * Found,
    Remainder is Integer - Root ^ N.

% Newton's method, which descends until it has the root.
root_below(Guess, N, Size, Root) :-
    Next is ((N - 1) * Guess + Size // Guess ^ (N - 1)) // N,
    ( Next < Guess -> root_below(Next, N, Size, Root) ; Root = Guess ).
