% Control: calling goals, catching balls, cleaning up, and collecting solutions.

:- meta_predicate
    \+(0), once(0), ignore(0), not(0), forall(0, 0), apply(:, +), ^(?, 0),
    catch(0, ?, 0), call_cleanup(0, 0), setup_call_cleanup(0, 0, 0),
    findall(?, 0, -), findall(?, 0, -, ?).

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

\+ Goal :- \+ call(Goal).
not(Goal) :- \+ call(Goal).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Each, Holds) :- \+ ( call(Each), \+ call(Holds) ).
_ ^ Goal :- call(Goal).
apply(Goal, Args) :- Call =.. [call, Goal|Args], call(Call).

repeat.
repeat :- repeat.

catch(Goal, Catcher, Recovery) :-
    '$enter_catch'(Ball),
    (   var(Ball) -> call(Goal), '$exit_catch'
    ;   Ball = Catcher *-> call(Recovery)
    ;   '$rethrow'(Ball)
    ).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    strip_module(Cleanup, _, Plain),
    ( callable(Plain) -> true ; call(Plain) ),
    '$enter_cleanup'(Cleanup),
    call(Goal),
    '$exit_cleanup'(Done),
    ( Done == true -> ignore(Cleanup) ; true ).

call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

% After a cut, a failure or another exception, a cleanup goal's own exception has nowhere to go.
'$cleanup'(Goal) :- ignore(catch(Goal, _, true)).

findall(Template, Goal, List) :-
    '$skip_list'(_, List, Tail),
    (   var(Tail) -> true
    ;   Tail == [] -> true
    ;   throw(error(type_error(list, List), context(findall/3, _)))
    ),
    findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    '$open_bag',
    ( call(Goal), '$add_to_bag'(Template) ; '$close_bag'(List, Tail) ).
