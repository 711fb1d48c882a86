% Comparing terms by what their variables may become.

:- module(variants, [(=@=)/2, (\=@=)/2, variant/2, (?=)/2, subsumes_chk/2]).

%! =@=(@A, @B) is semidet.
%! variant(@A, @B) is semidet.
%  A and B are equal once the variables of one are renamed. Constraints are ignored.
%
%  ?- f({X,Y}, X) =@= f({A,B}, B).
%  true.
%  ?- f(X, Y) =@= f(Z, Z).
%  false.
A =@= B :-
    \+ \+ ( copy_term_nat(A, Left), copy_term_nat(B, Right), unify_variants(Left, Right) ).

variant(A, B) :- A =@= B.

%! \=@=(@A, @B) is semidet.
%  A and B are not variants.
%
%  ?- f(X) \=@= f(a).
%  true.
A \=@= B :- \+ A =@= B.

% Unifies terms that share no variable, in a way that only renames them.
unify_variants(A, B) :-
    term_variables(A, Left),
    term_variables(B, Right),
    length(Left, Count),
    length(Right, Count),
    A = B,
    are_distinct(Left),
    are_distinct(Right).

are_distinct(Variables) :-
    term_variables(Variables, Distinct),
    Distinct == Variables.

%! ?=(@A, @B) is semidet.
%  Whether A and B are equal is settled: they are identical, or they cannot unify.
%
%  ?- ?=(f(X, a), f(Y, b)), \+ ?=(X, Y).
%  true.
?=(A, B) :- ( A == B -> true ; \+ ( '$mute', A = B ) ).

%! subsumes_chk(@General, @Specific) is semidet.
%  Another name for subsumes_term/2.
%
%  ?- subsumes_chk(f(_), f(a)).
%  true.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
