% Control: calling goals, catching balls, cleaning up, and collecting solutions.

:- meta_predicate
    \+(0), once(0), ignore(0), not(0), forall(0, 0), apply(:, +), ^(?, 0),
    catch(0, ?, 0), call_cleanup(0, 0), setup_call_cleanup(0, 0, 0),
    findall(?, 0, -), findall(?, 0, -, ?).

%! true is det.
%! fail is failure.
%! false is failure.
%  The goal that always succeeds, and two names for the one that never does.
%
%  ?- true, \+ fail.
%  true.

%! ','(:First, :Second) is nondet.
%! ;(:Either, :Or) is nondet.
%  Conjunction and disjunction.
%
%  ?- ( X = 1 ; X = 2 ), Y = X.
%  X = 1, Y = 1 ;
%  X = 2, Y = 2.

%! ! is det.
%  The cut: drops the alternatives made since the clause was entered, those of `=` and `in`
%  included.
%
%  ?- X in {a,b}, !.
%  X = a.

%! ->(:If, :Then) is nondet.
%! *->(:If, :Then) is nondet.
%  `( If -> Then ; Else )` calls Then on the first solution of If, and `*->` on each. Both call Else
%  if there is none, or fail without it.
%
%  ?- ( member(X, [1,2]) -> Y = found ; Y = none ).
%  X = 1, Y = found.

%! call(:Goal) is nondet.
%! call(:Goal, ?A1) is nondet.
%! call(:Goal, ?A1, ?A2) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8, ?A9) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8, ?A9, ?A10) is nondet.
%! call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8, ?A9, ?A10, ?A11) is nondet.
%  Calls Goal with up to eleven further arguments added. A cut in Goal is local to it.
%
%  ?- call(atom_length(abc), N).
%  N = 3.

%! throw(+Ball) is det.
%  Goes to the innermost catch/3 whose catcher unifies with a copy of Ball.
%
%  ?- catch(throw(found(1)), found(X), true).
%  X = 1.

%! halt is det.
%! halt(+Status) is det.
%  Ends the program with this exit status, or with 0. catch/3 does not stop it.

% The machine runs a body that is a term through these. Cut is the height that its cuts keep.
'$and'(A, B, M, Cut) :- '$body'(A, M, Cut), '$body'(B, M, Cut).
'$or'(A, B, M, Cut) :- ( '$body'(A, M, Cut) ; '$body'(B, M, Cut) ).
'$if'(If, Then, Else, M, Cut) :-
    ( '$opaque'(If, M) -> '$body'(Then, M, Cut) ; '$body'(Else, M, Cut) ).
'$soft_if'(If, Then, Else, M, Cut) :-
    ( '$opaque'(If, M) *-> '$body'(Then, M, Cut) ; '$body'(Else, M, Cut) ).

% The compiler puts these goals inline, so each clause only looks circular.
true.
fail :- fail.
false :- fail.
X = Y :- X = Y.
X is Y :- X is Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @> Y :- X @> Y.
X @=< Y :- X @=< Y.
X @>= Y :- X @>= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
'$tail'(set, T) :- '$tail'(set, T).
'$tail'(bag, T) :- '$tail'(bag, T).
'$tail'(clist, T) :- '$tail'(clist, T).

%! \+(:Goal) is semidet.
%! not(:Goal) is semidet.
%  Goal has no solution.
%
%  ?- \+ a in {b,c}.
%  true.
\+ Goal :- \+ call(Goal).
not(Goal) :- \+ call(Goal).

%! once(:Goal) is semidet.
%! ignore(:Goal) is det.
%  The first solution of Goal. If there is none, ignore/1 succeeds all the same.
%
%  ?- once(member(X, [a,b])), ignore(X = b).
%  X = a.
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%! forall(:Each, :Holds) is semidet.
%  Holds succeeds for every solution of Each. It binds nothing.
%
%  ?- forall(X in {1,2}, X > 0).
%  true.
forall(Each, Holds) :- \+ ( call(Each), \+ call(Holds) ).

%! ^(?Variables, :Goal) is nondet.
%  Calls Goal. To bagof/3 and setof/3 it says that Variables are not free.
%
%  ?- setof(K, V^member(K-V, [b-1,a-2]), L).
%  L = [a,b].
_ ^ Goal :- call(Goal).

%! apply(:Goal, +Arguments) is nondet.
%  Calls Goal with a list of further arguments.
%
%  ?- apply(atom_length, [abc,N]).
%  N = 3.
apply(Goal, Args) :- Call =.. [call, Goal|Args], call(Call).

%! repeat is multi.
%  Succeeds again on each backtrack, for ever.
%
%  ?- repeat, !.
%  true.
repeat.
repeat :- repeat.

%! catch(:Goal, ?Catcher, :Recovery) is nondet.
%  Calls Goal. If it throws a ball that unifies with Catcher, undoes its bindings and constraints
%  and calls Recovery. Builtins throw `error(Formal, Context)`.
%
%  ?- catch(X is 1 // 0, error(E, _), true).
%  E = evaluation_error(zero_divisor).
catch(Goal, Catcher, Recovery) :-
    '$enter_catch'(Ball),
    (   var(Ball) -> call(Goal), '$exit_catch'
    ;   Ball == '$aborted', current_prolog_flag(dialect, swi)
    ->  ignore(( Ball = Catcher, Recovery )), '$rethrow'(Ball)
    ;   Ball = Catcher *-> call(Recovery)
    ;   '$rethrow'(Ball)
    ).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%! call_cleanup(:Goal, :Cleanup) is nondet.
%  Calls Setup once, then Goal. Cleanup runs once, when Goal gives its last answer, fails, throws
%  or is cut. If Goal throws, its bindings are undone first, and its ball is the one that is passed
%  on. Otherwise a ball that Cleanup throws is passed on. Whether Cleanup succeeds does not matter.
%
%  ?- setup_call_cleanup(write(open), fail, writeln(' shut')).
%  open shut
%  false.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    strip_module(Cleanup, _, Plain),
    ( callable(Plain) -> true ; call(Plain) ),
    '$enter_cleanup'(Cleanup),
    call(Goal),
    '$exit_cleanup'(Done),
    ( Done == true -> ignore(Cleanup) ; true ).

call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

'$clean_up_quietly'([]).
'$clean_up_quietly'([Goal|Goals]) :- ignore(catch(Goal, _, true)), '$clean_up_quietly'(Goals).

%! findall(?Template, :Goal, -List) is det.
%! findall(?Template, :Goal, -List, ?Tail) is det.
%  List holds a copy of Template, with its constraints, for each solution of Goal.
%
%  ?- findall(X, X in {b,a}, L).
%  L = [a,b].
findall(Template, Goal, List) :-
    '$skip_list'(_, List, Tail),
    (   var(Tail) -> true
    ;   Tail == [] -> true
    ;   current_prolog_flag(dialect, swi) -> true
    ;   throw(error(type_error(list, List), context(findall/3, _)))
    ),
    findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    '$open_bag',
    ( call(Goal), '$add_to_bag'(Template) ; '$close_bag'(List, Tail) ).
