% Showing the clauses of predicates.

:- module(listing, [listing/0, listing/1]).

:- meta_predicate listing(:).

%! listing is det.
%! listing(:Predicates) is det.
%  Writes the clauses of a Name, Name/Arity or Name//Arity, or of a list of them, as source text.
%  listing/0 writes all that the program has defined.
%
%  ?- assertz((big(X) :- X > 9)), listing(big), abolish(big/1).
%  :- dynamic big/1.
%
%  big(A) :-
%      A>9.
%
%  true.
listing :- listing(user:_).

listing(Qualified) :-
    strip_module(Qualified, Module, Spec),
    (   is_list(Spec)
    ->  forall(member(Each, Spec), listing(Module:Each))
    ;   pattern(Spec, Name, Arity),
        findall(Name/Arity, defined(Module, Name, Arity), Found),
        ( Module == user -> Culprit = Spec ; Culprit = Module:Spec ),
        (   Found == [], nonvar(Name)
        ->  existence_error(procedure, Culprit)
        ;   forall(member(Indicator, Found), list_predicate(Module, Indicator))
        )
    ).

pattern(Spec, _, _) :- var(Spec), !.
pattern(Name/Arity, Name, Arity) :- !.
pattern(Name//Short, Name, Arity) :- !, ( var(Short) -> true ; Arity is Short + 2 ).
pattern(Name, Name, _) :- ( atom(Name) -> true ; type_error(predicate_indicator, Name) ).

defined(Module, Name, Arity) :-
    (   current_predicate(Module:Name/Arity) *-> true
    ;   ground(Name/Arity),
        functor(Head, Name, Arity),
        predicate_property(Module:Head, number_of_clauses(_))
    ).

list_predicate(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, dynamic)
    ->  format(':- dynamic ~q.~n~n', [Name/Arity])
    ;   true
    ),
    forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
    nl.
