% Coroutines: goals that wait until variables are bound.

:- module(std_when, [freeze/2, when/2, frozen/2, call_residue_vars/2]).

:- meta_predicate freeze(?, 0), when(+, 0), call_residue_vars(0, -).

%! freeze(?Variable, :Goal) is nondet.
%  Calls Goal as soon as Variable is bound, and at once if it is already. The solver does not look
%  into a goal that waits.
%
%  ?- freeze(X, Y is X + 1), {X} = {1}.
%  X = 1, Y = 2.
%  ?- freeze(X, X > 0).
%  freeze(X,X>0).
freeze(X, Goal) :- ( var(X) -> '$delay'(X, freeze(X, Goal)) ; call(Goal) ).

%! when(+Condition, :Goal) is nondet.
%  Calls Goal as soon as Condition holds. That is nonvar(X), ground(X), ?=(X, Y), or a conjunction or
%  disjunction of those.
%
%  ?- when(ground(X + Y), Z is X + Y), X = 1, Y = 2.
%  X = 1, Y = 2, Z = 3.
when(Condition, Goal) :-
    unmet(Condition, Left, Awaited),
    ( Left == true -> call(Goal) ; '$delay'(Awaited, when(Left, Goal)) ).

% unmet(+Condition, -Left, -Awaited): what is left to hold cannot until a variable of Awaited is bound.
unmet(Condition, _, _) :- var(Condition), !, instantiation_error(Condition).
unmet(nonvar(X), Left, X) :- !, ( var(X) -> Left = nonvar(X) ; Left = true ).
unmet(ground(Term), Left, X) :- !,
    term_variables(Term, Variables),
    ( Variables = [X|_] -> Left = ground(Term) ; Left = true ).
unmet(?=(X, Y), Left, X-Y) :- !, ( ?=(X, Y) -> Left = true ; Left = ?=(X, Y) ).
unmet((A, B), Left, Awaited) :- !,
    unmet(A, First, ForFirst),
    unmet(B, Second, ForSecond),
    (   First == true -> Left = Second, Awaited = ForSecond
    ;   Awaited = ForFirst, ( Second == true -> Left = First ; Left = (First, Second) )
    ).
unmet((A ; B), Left, ForFirst-ForSecond) :- !,
    unmet(A, First, ForFirst),
    unmet(B, Second, ForSecond),
    ( ( First == true ; Second == true ) -> Left = true ; Left = (First ; Second) ).
unmet(Condition, _, _) :- throw(error(domain_error(when_condition, Condition), context(when/2, _))).

%! frozen(@Term, -Goal) is det.
%  Goal is the conjunction of the delayed goals and the constraints on Term, or `true` if there are none.
%
%  ?- freeze(X, write(X)), frozen(X, Goal).
%  Goal = freeze(X,user:write(X)), freeze(X,write(X)).
frozen(Term, Goal) :-
    term_variables(Term, Variables),
    '$residual'(Variables, Goals),
    ( Goals = [First|Rest] -> conjunction(Rest, First, Goal) ; Goal = true ).

conjunction([], Goal, Goal).
conjunction([Next|Rest], Goal, (Goal, Others)) :- conjunction(Rest, Next, Others).

%! call_residue_vars(:Goal, -Variables) is nondet.
%  Calls Goal. Variables are those on which it has left a delayed goal or a constraint, even if nothing
%  else reaches them.
%
%  ?- call_residue_vars(( freeze(_, fail), X neq a, X = b ), Variables).
%  X = b, Variables = [_A], freeze(_A,fail).
call_residue_vars(Goal, Variables) :-
    '$keep_all'(Old, true),
    '$constrained'(_, Before),
    call(Goal),
    '$constrained'(Constrained, After),
    '$keep_all'(_, Old),
    maplist(msort, [Before, After], [Earlier, Later]),
    added(Later, Earlier, New),
    term_variables(New, Mentioned),
    maplist(sort, [Mentioned, Constrained], [These, Those]),
    ord_intersection(These, Those, Variables).

% A goal that is delayed twice counts twice.
added([], _, []).
added([Goal|Later], Earlier, New) :-
    (   Earlier = [Old|Rest], Old @=< Goal
    ->  ( Old == Goal -> added(Later, Rest, New) ; added([Goal|Later], Rest, New) )
    ;   New = [Goal|More], added(Later, Earlier, More)
    ).
