% Asking about predicates.

:- module(predicates, [current_predicate/2, predicate_property/2, abolish/2]).

:- meta_predicate current_predicate(?, :), predicate_property(:, ?), abolish(:, +).

%! current_predicate(?Name, :Head) is nondet.
%  As current_predicate/1, with the most general head in place of the arity.
%
%  ?- assertz(edge(a, b)), current_predicate(edge, Head).
%  Head = edge(_,_).
current_predicate(Name, Qualified) :-
    split(Qualified, Module, Head),
    ( var(Head) -> true ; functor(Head, Name, Arity) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).

split(Qualified, Module, Head) :-
    strip_module(Qualified, Outer, Plain),
    ( nonvar(Plain), Plain = Inner:Head -> Module = Inner ; Module = Outer, Head = Plain ).

%! predicate_property(:Head, ?Property) is nondet.
%  Property is `defined`, `visible`, `dynamic`, `static`, `built_in`, `system`, `multifile`,
%  `discontiguous`, `exported`, `imported_from(Module)`, `number_of_clauses(N)` or
%  `meta_predicate(Head)`. Library predicates count as built in. An unbound Head goes through the
%  program's own predicates.
%
%  ?- assertz(edge(a, b)), predicate_property(edge(_, _), number_of_clauses(N)).
%  N = 1.
predicate_property(Qualified, Property) :-
    split(Qualified, Module, Head),
    ( nonvar(Head), nonvar(Module) -> true ; current_predicate(_, Module:Head) ),
    '$properties'(Module:Head, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! abolish(:Name, +Arity) is det.
%  The same as `abolish(Name/Arity)`.
%
%  ?- assertz(edge(a, b)), abolish(edge, 2), \+ current_predicate(edge/2).
%  true.
abolish(Name, Arity) :- abolish(Name/Arity).
