% Lambda expressions.

:- module(yall,
    [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
      (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9
    ]).

:- meta_predicate
    '>>'(?, :), '>>'(?, :, ?), '>>'(?, :, ?, ?), '>>'(?, :, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?), '>>'(?, :, ?, ?, ?, ?, ?),
    '>>'(?, :, ?, ?, ?, ?, ?, ?), '>>'(?, :, ?, ?, ?, ?, ?, ?, ?),
    '/'(?, :), '/'(?, :, ?), '/'(?, :, ?, ?), '/'(?, :, ?, ?, ?),
    '/'(?, :, ?, ?, ?, ?), '/'(?, :, ?, ?, ?, ?, ?),
    '/'(?, :, ?, ?, ?, ?, ?, ?), '/'(?, :, ?, ?, ?, ?, ?, ?, ?).

%! >>(+Parameters, :Body) is nondet.
%! >>(+Parameters, :Body, ?A1) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%! >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%  `[X1,...,Xn]>>Body` is a goal that unifies its first arguments with the parameters, and calls
%  Body with any that remain. Each call works on a fresh copy, so a variable that is unbound at
%  the time is local. `Free/[X1,...,Xn]>>Body` shares the variables of Free with the clause
%  around it. Free may be any term, and is usually written `{A,B}`.
%
%  ?- maplist([X,Y]>>(Y is X*X), [1,2,3], L).
%  L = [1,4,9].
%  ?- maplist({K}/[P]>>(P = K-_), [a-1,a-2]).
%  K = a.
'>>'(Head, Body) :- apply_lambda(Head, Body, []).
'>>'(Head, Body, A1) :- apply_lambda(Head, Body, [A1]).
'>>'(Head, Body, A1, A2) :- apply_lambda(Head, Body, [A1,A2]).
'>>'(Head, Body, A1, A2, A3) :- apply_lambda(Head, Body, [A1,A2,A3]).
'>>'(Head, Body, A1, A2, A3, A4) :- apply_lambda(Head, Body, [A1,A2,A3,A4]).
'>>'(Head, Body, A1, A2, A3, A4, A5) :- apply_lambda(Head, Body, [A1,A2,A3,A4,A5]).
'>>'(Head, Body, A1, A2, A3, A4, A5, A6) :- apply_lambda(Head, Body, [A1,A2,A3,A4,A5,A6]).
'>>'(Head, Body, A1, A2, A3, A4, A5, A6, A7) :- apply_lambda(Head, Body, [A1,A2,A3,A4,A5,A6,A7]).

%! /(+Free, :Body) is nondet.
%! /(+Free, :Body, ?A1) is nondet.
%! /(+Free, :Body, ?A1, ?A2) is nondet.
%! /(+Free, :Body, ?A1, ?A2, ?A3) is nondet.
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4) is nondet.
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%! /(+Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%  `Free/Body` calls a copy of Body that shares only the variables of Free.
%
%  ?- {X}/member(X-Y, [a-1]).
%  X = a.
'/'(Free, Body) :- apply_copy(Free, Body, []).
'/'(Free, Body, A1) :- apply_copy(Free, Body, [A1]).
'/'(Free, Body, A1, A2) :- apply_copy(Free, Body, [A1,A2]).
'/'(Free, Body, A1, A2, A3) :- apply_copy(Free, Body, [A1,A2,A3]).
'/'(Free, Body, A1, A2, A3, A4) :- apply_copy(Free, Body, [A1,A2,A3,A4]).
'/'(Free, Body, A1, A2, A3, A4, A5) :- apply_copy(Free, Body, [A1,A2,A3,A4,A5]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6) :- apply_copy(Free, Body, [A1,A2,A3,A4,A5,A6]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6, A7) :- apply_copy(Free, Body, [A1,A2,A3,A4,A5,A6,A7]).

apply_lambda(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/Parameters
    ->  true
    ;   Free = [],
        Parameters = Head
    ),
    ( is_list(Parameters) -> true ; must_be(list, Parameters) ),
    copy_sharing(Free, Parameters-Body, Fresh-Goal),
    (   pair_up(Fresh, Arguments, Given, Extra)
    ->  Fresh = Given,
        call_with(Extra, Goal)
    ;   domain_error(lambda_parameters, Head>>Body)
    ).

apply_copy(Free, Body, Arguments) :-
    copy_sharing(Free, Body, Goal),
    call_with(Arguments, Goal).

% Free itself is not unified with its copy: as a set it would match in several ways.
copy_sharing(Free, Term, Copy) :-
    (   Free == []
    ->  copy_term_nat(Term, Copy)
    ;   term_variables(Free, Shared),
        copy_term_nat(Shared-Term, Renamed-Copy),
        Renamed = Shared
    ).

pair_up([], Extra, [], Extra).
pair_up([_|Parameters], [Argument|Arguments], [Argument|Given], Extra) :-
    pair_up(Parameters, Arguments, Given, Extra).

call_with([], Goal) :-
    call(Goal).
call_with([Argument|Arguments], Goal) :-
    Call =.. [call,Goal,Argument|Arguments],
    call(Call).
