% More ways to look into terms.

:- module(terms, [compound_name_arguments/3, compound_name_arity/3, numbervars/1, nonground/2]).

%! compound_name_arguments(?Compound, ?Name, ?Arguments) is det.
%  As =../2, for compound terms only. A compound term has at least one argument.
%
%  ?- compound_name_arguments(T, point, [1,2]).
%  T = point(1,2).
compound_name_arguments(Compound, Name, Arguments) :-
    (   nonvar(Compound) -> must_be(compound, Compound)
    ;   Arguments == [] -> domain_error(non_empty_list, [])
    ;   true
    ),
    Compound =.. [Name|Arguments].

%! compound_name_arity(?Compound, ?Name, ?Arity) is det.
%  As functor/3, for compound terms only.
%
%  ?- compound_name_arity(f(a, b), Name, Arity).
%  Name = f, Arity = 2.
compound_name_arity(Compound, Name, Arity) :-
    ( nonvar(Compound) -> must_be(compound, Compound) ; must_be(positive_integer, Arity) ),
    functor(Compound, Name, Arity).

%! numbervars(?Term) is semidet.
%  numbervars/3, from 0.
%
%  ?- numbervars(f(X, Y)), Y == '$VAR'(1), print(f(X, Y)), nl, fail.
%  f(A,B)
%  false.
numbervars(Term) :- numbervars(Term, 0, _).

%! nonground(@Term, -Variable) is semidet.
%  Variable is the first variable of Term.
%
%  ?- nonground(f(a, X), V), V = b.
%  X = b, V = b.
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).
