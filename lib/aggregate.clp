% Summing up the solutions of a goal.
% As in SWI-Prolog, `bag` and `set` give lists here. See set_findall/3 and bag_findall/3 for terms.

:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2]).

:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -),
    foreach(0, 0).

%! aggregate_all(+Operation, :Goal, -Result) is semidet.
%  Result sums up all solutions of Goal. Operation is `count`, `sum(Expr)`, `max(Expr)` or
%  `min(Expr)`, which run in constant memory; `max(Expr, Witness)` or `min(Expr, Witness)`, whose
%  result has the same shape; `bag(Term)` for a list; `set(Term)` for a sorted list; or a compound
%  term of these. A maximum or minimum of no solutions fails.
%
%  ?- aggregate_all(sum(X*X), between(1, 3, X), Sum).
%  Sum = 14.
%  ?- aggregate_all(r(count, max(N, K)), member(K-N, [a-1,b-5]), R).
%  R = r(2,max(5,b)).
aggregate_all(Operation, Goal, Result) :-
    must_be(callable, Operation),
    (   Operation == count
    ->  '$open_bag',
        ( call(Goal), '$tally' ; '$close_tally'(Total), Result = Total )
    ;   running(Operation, Start)
    ->  '$open_bag',
        (   '$add_to_bag'(Start)
        ;   call(Goal),
            '$take_from_bag'(Before),
            step(Operation, Before, After),
            '$add_to_bag'(After)
        ;   '$close_bag'([Total], []),
            Total \== none,
            Result = Total
        )
    ;   must_be_operation(Operation),
        findall(Operation, Goal, Instances),
        summary(Operation, Instances, Result)
    ).

%! aggregate_all(+Operation, ?Discriminator, :Goal, -Result) is semidet.
%  Like aggregate_all/3, but solutions that agree on Discriminator and Operation count once.
%
%  ?- aggregate_all(count, X, member(X, [a,b,a]), N).
%  N = 2.
aggregate_all(Operation, Discriminator, Goal, Result) :-
    must_be_operation(Operation),
    findall(Discriminator-Operation, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    summary(Operation, Instances, Result).

%! aggregate(+Operation, :Goal, -Result) is nondet.
%! aggregate(+Operation, ?Discriminator, :Goal, -Result) is nondet.
%  Like aggregate_all/3 and aggregate_all/4, but with one result for each binding of the free
%  variables of Goal, as in bagof/3. They fail if Goal has no solution.
%
%  ?- aggregate(sum(N), member(K-N, [a-1,b-2,a-3]), Sum).
%  K = a, Sum = 4 ;
%  K = b, Sum = 2.
aggregate(Operation, Goal, Result) :-
    must_be_operation(Operation),
    bagof(Operation, Goal, Instances),
    summary(Operation, Instances, Result).

aggregate(Operation, Discriminator, Goal, Result) :-
    must_be_operation(Operation),
    setof(Discriminator-Operation, Goal, Pairs),
    pairs_values(Pairs, Instances),
    summary(Operation, Instances, Result).

%! foreach(:Each, :Goal) is nondet.
%  Calls one copy of Goal for each solution of Each. Unlike forall/2 it keeps the bindings and
%  constraints on the variables of Goal that are not in Each.
%
%  ?- foreach(member(X, [a,b]), Y neq X), member(Y, [a,b,c]).
%  Y = c.
foreach(Each, Goal) :-
    instances(Each, Goal, Goals),
    maplist(call, Goals).

instances(Each, Goal, Goals) :-
    term_variables(Each, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Own, Each, Solutions),
    maplist(instance(Own, Shared, Goal), Solutions, Goals).

instance(Own, Shared, Goal, Solution, Instance) :-
    copy_term_nat(Own-Shared-Goal, Solution-Shared-Instance).

must_be_operation(Operation) :-
    must_be(callable, Operation),
    (   basic(Operation)
    ->  true
    ;   Operation =.. [_,First|Rest]
    ->  maplist(must_be_operation, [First|Rest])
    ;   domain_error(aggregate_operation, Operation)
    ).

basic(Operation) :-
    memberchk(Operation,
        [count, sum(_), max(_), min(_), max(_, _), min(_, _), bag(_), set(_)]).

% The operations whose whole state is one number, and the state before any solution.
running(count, 0).
running(sum(_), 0).
running(max(_), none).
running(min(_), none).

step(count, Before, After) :-
    After is Before + 1.
step(sum(Expr), Before, After) :-
    After is Before + Expr.
step(max(Expr), Before, After) :-
    ( Before == none -> After is Expr ; After is max(Before, Expr) ).
step(min(Expr), Before, After) :-
    ( Before == none -> After is Expr ; After is min(Before, Expr) ).
step(max(Expr, Witness), Before, After) :-
    Value is Expr,
    ( Before = max(Best, _), Best >= Value -> After = Before ; After = max(Value, Witness) ).
step(min(Expr, Witness), Before, After) :-
    Value is Expr,
    ( Before = min(Best, _), Best =< Value -> After = Before ; After = min(Value, Witness) ).

% Instances holds one copy of Operation for each solution.
summary(Operation, Instances, Result) :-
    (   Operation = bag(_)
    ->  maplist(arg(1), Instances, Result)
    ;   Operation = set(_)
    ->  maplist(arg(1), Instances, Terms),
        sort(Terms, Result)
    ;   basic(Operation)
    ->  ( running(Operation, Start) -> true ; Start = none ),
        foldl(step, Instances, Start, Total),
        Total \== none,
        Result = Total
    ;   Operation =.. [Name|Parts],
        foldl(part_summary(Instances), Parts, Results, 1, _),
        Result =.. [Name|Results]
    ).

part_summary(Instances, Part, Result, Position, Next) :-
    maplist(arg(Position), Instances, Column),
    summary(Part, Column, Result),
    Next is Position + 1.
