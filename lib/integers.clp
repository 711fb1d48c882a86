% Relations between numbers.

:- module(integers, [plus/3, succ_or_zero/2, divmod/4]).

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
