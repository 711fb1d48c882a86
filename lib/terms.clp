% More ways to look into terms.

:- module(terms,
    [ compound_name_arguments/3, compound_name_arity/3, numbervars/1, nonground/2, mapargs/3, mapsubterms/3,
      same_functor/2
    ]).

:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, ?, ?).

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

%! same_functor(?Term1, ?Term2) is semidet.
%! mapargs(:Goal, ?Term1, ?Term2) is nondet.
%  The terms have one name and arity, and Goal holds of each pair of arguments. One must be given.
%
%  ?- mapargs(succ, point(1, 2), P).
%  P = point(2,3).
same_functor(Term1, Term2) :-
    ( nonvar(Term1) -> functor(Term1, Name, Arity) ; functor(Term2, Name, Arity) ),
    functor(Term1, Name, Arity),
    functor(Term2, Name, Arity).

mapargs(Goal, Term1, Term2) :-
    (   var(Term1), nonvar(Term2)
    ->  Term2 =.. [Name|Arguments2], maplist(Goal, Arguments1, Arguments2), Term1 =.. [Name|Arguments1]
    ;   Term1 =.. [Name|Arguments1], maplist(Goal, Arguments1, Arguments2), Term2 =.. [Name|Arguments2]
    ).

%! mapsubterms(:Goal, @Term, -Image) is det.
%  Replaces each outermost subterm for which Goal gives another. Variables stay as they are.
%
%  ?- mapsubterms([a,b]>>true, f(a, [g(a),X]), T).
%  T = f(b,[g(b),X]).
mapsubterms(Goal, Term, Image) :-
    (   var(Term) -> Image = Term
    ;   call(Goal, Term, Found) -> Image = Found
    ;   mapargs(mapsubterms(Goal), Term, Image)
    ).
