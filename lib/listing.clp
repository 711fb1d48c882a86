% Showing the clauses of predicates.

:- module(listing, [listing/0, listing/1, portray_clause/3]).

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
    forall(clause(Module:Head, Body, Reference), list_clause((Head :- Body), Reference)),
    nl.

% clause/3 does not show the neck of a `=>` rule.
list_clause(Clause, Reference) :-
    ( instance(Reference, '=>'(Front, Body)) -> portray_clause('=>'(Front, Body)) ; portray_clause(Clause) ).

%! portray_clause(+Stream, @Clause, +Options) is det.
%  As portray_clause/2. The options are indent(Columns), and these of write_term/3: variable_names/1,
%  quoted/1, ignore_ops/1, numbervars/1, spacing/1 and max_depth/1. Others are ignored.
%
%  ?- portray_clause(user_output, (p(X, Y) :- q(X, Y)), [variable_names(['Key'=X])]), fail.
%  p(Key, A) :-
%      q(Key, A).
%  false.
portray_clause(Stream, Clause, Options) :-
    must_be(list(nonvar), Options),
    include(is_for_writing, Options, Given),
    reverse(Given, FirstLast),
    '$clause_text'(Clause, [quoted(true),spacing(next_argument)|FirstLast], Text),
    option(indent(Indent), Options, 0),
    must_be(nonneg, Indent),
    string_lines(Text, Lines),
    forall(member(Line, Lines), format(Stream, '~*c~w~n', [Indent,32,Line])).

is_for_writing(Option) :-
    functor(Option, Name, 1),
    memberchk(Name, [variable_names,quoted,ignore_ops,numbervars,spacing,max_depth]).
