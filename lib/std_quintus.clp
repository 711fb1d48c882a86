% Arithmetic functions as predicates, as older systems have them.

:- module(std_quintus,
    [ pow/3, abs/2, sign/2, floor/2, ceiling/2, round/2, sqrt/2, log/2, log10/2,
      sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3
    ]).

%! pow(+Base, +Exponent, -Power) is det.
%  The power of two expressions. It is an integer if they are and it can be, whatever the flags.
%
%  ?- pow(2, 10, A), pow(2, -1, B), pow(2.0, 3, C).
%  A = 1024, B = 0.5, C = 8.0.
pow(Base, Exponent, Power) :-
    B is Base,
    E is Exponent,
    (   integer(B), integer(E), ( E >= 0 ; abs(B) =:= 1 )
    ->  Power is B ^ E
    ;   Power is float(B) ** E
    ).

%! abs(+X, -Y) is det.
%! sign(+X, -Y) is det.
%! floor(+X, -Y) is det.
%! ceiling(+X, -Y) is det.
%! round(+X, -Y) is det.
%! sqrt(+X, -Y) is det.
%! log(+X, -Y) is det.
%! log10(+X, -Y) is det.
%! sin(+X, -Y) is det.
%! cos(+X, -Y) is det.
%! tan(+X, -Y) is det.
%! asin(+X, -Y) is det.
%! acos(+X, -Y) is det.
%! atan(+X, -Y) is det.
%! atan2(+Rise, +Run, -Y) is det.
%  Y is the value of the function of the same name. round/2 takes a half away from zero.
%
%  ?- sqrt(4 * 4, A), round(-2.5, B).
%  A = 4.0, B = -3.
abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is integer(X).
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
atan2(Rise, Run, Y) :- Y is atan2(Rise, Run).
