% Looking at a clause by the reference that assertz/2 or clause/3 gave. erase/1 removes it.

:- module(std_clause_references, [instance/2, nth_clause/3, clause_property/2]).

:- meta_predicate nth_clause(:, ?, ?).

%! instance(+Reference, -Term) is semidet.
%  Term is a copy of the clause, as `Head :- Body` or a `=>` rule, or of a recorded term. Fails once that
%  is erased.
%
%  ?- assertz(size(1), _R), instance(_R, Clause).
%  Clause = (size(1):-true).
instance(Reference, Term) :-
    (   subsumes_term('$record'(_), Reference)
    ->  recorded(_, Term, Reference)
    ;   '$clause_at'(Reference, Term)
    ).

%! nth_clause(:Head, ?Position, ?Reference) is nondet.
%  Reference is that of the clause at Position, from 1, in Head's predicate. Head or Reference must be given.
%
%  ?- assertz(size(a)), assertz(size(b)), nth_clause(size(_), 2, _R), clause(Head, _, _R).
%  Head = size(b).
nth_clause(Qualified, Position, Reference) :-
    strip_module(Qualified, Context, Head),
    (   var(Reference)
    ->  must_be(callable, Head),
        references(Context, Head, _, References),
        nth1(Position, References, Reference)
    ;   clause(Context:Found, _, Reference),
        strip_module(Context:Found, Module, Plain),
        references(Module, Plain, General, References),
        once(nth1(Position, References, Reference)),
        ( Found == Plain -> Head = General ; Head = Module:General )
    ).

references(Module, Head, General, References) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    findall(Reference, clause(Module:General, _, Reference), References).

%! clause_property(+Reference, ?Property) is nondet.
%  Property is `predicate(Module:Name/Arity)`, `module(Module)`, `fact`, `erased`, or for a clause of a
%  file `file(Name)` and `line_count(Line)`.
%
%  ?- assertz(size(1), _R), erase(_R), findall(P, clause_property(_R, P), L).
%  L = [predicate(user:size/1),module(user),erased].
clause_property(Reference, Property) :-
    '$clause_origin'(Reference, Predicate, Source),
    findall(Each, property(Each, Reference, Predicate, Source), Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

property(predicate(Predicate), _, Predicate, _).
property(module(Module), _, Module:_, _).
property(file(Name), _, _, Name:_).
property(line_count(Line), _, _, _:Line).
property(State, Reference, _, _) :-
    ( '$clause_at'(Reference, Clause) -> subsumes_term((_ :- true), Clause), State = fact ; State = erased ).
