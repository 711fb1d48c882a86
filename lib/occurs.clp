% Finding subterms.

:- module(occurs,
    [ sub_term/2, contains_term/2, free_of_term/2, contains_var/2, sub_var/2, free_of_var/2,
      occurrences_of_term/3, occurrences_of_var/3
    ]).

%! sub_term(?Part, @Term) is nondet.
%  Part unifies with Term or with a term inside it, outermost first and from left to right.
%
%  ?- sub_term(X, f(g(a))).
%  X = f(g(a)) ;
%  X = g(a) ;
%  X = a.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    functor(Term, _, Arity),
    between(1, Arity, Position),
    arg(Position, Term, Argument),
    sub_term(Part, Argument).

%! contains_term(?Part, @Term) is semidet.
%! free_of_term(@Part, @Term) is semidet.
%  Some subterm of Term unifies with Part, or none does.
%
%  ?- contains_term(g(X), f(g(a), g(b))), free_of_term(c, f(a)).
%  X = a.
contains_term(Part, Term) :- once(sub_term(Part, Term)).

free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! contains_var(@Part, @Term) is semidet.
%! sub_var(@Part, @Term) is semidet.
%! free_of_var(@Part, @Term) is semidet.
%  Some subterm of Term is identical to Part or, for free_of_var/2, none is.
%
%  ?- contains_var(X, f(X)), free_of_var(Y, f(X)).
%  true.
contains_var(Part, Term) :- once(identical_part(Part, Term)).

sub_var(Part, Term) :- contains_var(Part, Term).

free_of_var(Part, Term) :- \+ identical_part(Part, Term).

identical_part(Part, Term) :- sub_term(Found, Term), Found == Part.

%! occurrences_of_term(@Part, @Term, -Count) is det.
%! occurrences_of_var(@Part, @Term, -Count) is det.
%  Count subterms of Term unify with Part, or are identical to it.
%
%  ?- occurrences_of_term(a, f(a, X), N), occurrences_of_var(a, f(a, X), M).
%  N = 2, M = 1.
occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, ( sub_term(Found, Term), \+ Found \= Part ), Count).

occurrences_of_var(Part, Term, Count) :- aggregate_all(count, identical_part(Part, Term), Count).
