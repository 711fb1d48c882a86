% The pointwise encoding, for z3: a set is a predicate, and a relation one of several arguments. Sets of a
% sort that occurs as an element are constants instead, with a predicate for membership and the axiom of
% extensionality. Sizes cannot be stated.

:- ensure_loaded('relation_scripts.clp').

:- dynamic is_predicate/1.

declarations(Sorts, Variables) -->
    { findall(Sort, ( sub_term(set(Element), Sorts), sub_term(set(Sort), Element) ), Found),
      sort(Found, Nested) },
    foldl(sort_of_sets, Nested),
    foldl(extensionality, Nested),
    foldl(declaration(Nested), Variables).

sort_of_sets(Sort) --> { set_sort(Sort, Name) }, [['declare-sort',Name,0]].

extensionality(Sort) -->
    { set_sort(Sort, Name),
      columns(Sort, Columns),
      atom_concat(in_, Name, Predicate),
      expression(all([A:set(Sort),B:set(Sort)], implies(holds(A, X, [X:Sort], X in B), compared(=, A, B))), Axiom) },
    [['declare-fun',Predicate,[Name|Columns],'Bool'], [assert,Axiom]].

declaration(Nested, v(Name,set(Sort))) -->
    { \+ memberchk(Sort, Nested), !, assertz(is_predicate(Name)), columns(Sort, Columns) },
    [['declare-fun',Name,Columns,'Bool']].
declaration(_, Variable) --> constant(Variable).

set_sort(Sort, Name) :- columns(Sort, Columns), atomic_list_concat(['Set'|Columns], '_', Name).

columns(Sort, Columns) :- phrase(parts(Sort), Parts), maplist(sort_name, Parts, Columns).

parts(X-Y) --> !, parts(X), parts(Y).
parts(X) --> [X].

membership(X, v(Name,set(Sort)), Expression) :-
    phrase(parts(X), Parts),
    maplist(term, Parts, Arguments),
    (   is_predicate(Name)
    ->  Expression = [Name|Arguments]
    ;   set_sort(Sort, SortName),
        atom_concat(in_, SortName, Predicate),
        Expression = [Predicate,Name|Arguments]
    ).

native(v(A,_) = v(B,_), [=,A,B]) :- \+ is_predicate(A).
