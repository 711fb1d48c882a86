% Tabling: predicates that remember their answers, and so end on left recursion and cycles.

:- module(std_tabling, [
    (table)/1, untable/1, abolish_all_tables/0, abolish_table_subgoals/1, (tnot)/1
]).

:- meta_predicate table(:), untable(:), abolish_table_subgoals(:), tnot(0).

%! table(+Predicates) is det.
%  Declares that each call to these predicates is solved once, and gives each answer once. Predicates
%  is Name/Arity, Name//Arity, a head of modes, or a list or conjunction of those. The modes `_`, `+`
%  and `index` tell answers apart. Of the values of another argument, one is kept: the `min`, `max`,
%  `first` or `last`, the join by lattice(Name/3), the best by po(Name/2), or with `-` the one that
%  came with the others.
%
%  ?- dynamic(cost/2), table(cost(_, min)), assertz(cost(a, 2)), assertz(cost(a, 1)), cost(a, X).
%  X = 1.
table(Qualified) :-
    strip_module(Qualified, M, Spec),
    (   var(Spec) -> instantiation_error(Spec)
    ;   Spec == [] -> true
    ;   ( Spec = [First|Rest] ; Spec = (First, Rest) ) -> table(M:First), table(M:Rest)
    ;   Spec = as(Inner, Options) -> options(Options, M:Inner), table(M:Inner)
    ;   indicator(Spec, Indicator, Written),
        maplist(mode(M), Written, Modes),
        '$table'(M:Indicator, Modes)
    ).

indicator(Spec, Indicator, Modes) :-
    (   ( Spec = _/_ ; Spec = _//_ ) -> Indicator = Spec, Modes = []
    ;   callable(Spec) -> Spec =.. [Name|Modes], length(Modes, Arity), Indicator = Name/Arity
    ;   type_error(predicate_indicator, Spec)
    ).

mode(M, Written, Mode) :-
    (   ( var(Written) ; Written == (+) ) -> Mode = index
    ;   Written = lattice(Join) -> closure(M:Join, 3, Closure), Mode = lattice(Closure)
    ;   Written = po(Order) -> closure(M:Order, 2, Closure), Mode = lattice(std_tabling:best(Closure))
    ;   Written == sum -> refuse(table_mode, sum, 'a sum would count an answer each time it is derived')
    ;   Mode = Written
    ).

closure(Qualified, Arity, M:Name) :-
    strip_module(Qualified, Outer, Spec),
    must_be(callable, Spec),
    (   Spec = Named/Arity -> strip_module(Outer:Named, M, Name), must_be(atom, Name)
    ;   ( atom(Spec) ; Spec \= _/_, functor(Spec, _, Arity) ) -> M = Outer, functor(Spec, Name, _)
    ;   domain_error(predicate_indicator(_/Arity), Spec)
    ).

best(Order, Old, New, Best) :- ( call(Order, Old, New) -> Best = Old ; Best = New ).

options(Options, Predicates) :-
    must_be(callable, Options),
    (   Options = (First, Rest) -> options(First, Predicates), options(Rest, Predicates)
    ;   Options == (dynamic) -> dynamic(Predicates)
    ;   memberchk(Options, [variant, subsumptive, shared, private]) -> true
    ;   Options == incremental
    ->  refuse(table_option, Options, 'tables do not follow changes, so call abolish_all_tables/0')
    ;   domain_error(table_option, Options)
    ).

refuse(Domain, Culprit, Cause) :-
    throw(error(domain_error(Domain, Culprit), context((table)/1, Cause))).

%! untable(+Indicators) is det.
%  Makes tabled predicates ordinary ones again.
%
%  ?- table(loop/0), untable(loop/0), \+ predicate_property(loop, tabled).
%  true.
untable(Indicators) :- '$untable'(Indicators).

%! abolish_all_tables is det.
%! abolish_table_subgoals(:Goal) is det.
%  Both forget all tables, which are filled again as they are called. While some are being filled,
%  this takes effect once they are complete. A call that is giving answers goes on with the old ones.
%
%  ?- abolish_all_tables.
%  true.
abolish_all_tables :- '$renew_tables'.
abolish_table_subgoals(_) :- '$renew_tables'.

%! tnot(:Goal) is semidet.
%  The same as `\+`, which is safe on tabled predicates. It is an error for Goal to depend on its own
%  negation.
%
%  ?- tnot(a in {b}).
%  true.
tnot(Goal) :- \+ call(Goal).
