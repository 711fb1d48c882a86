% Search: running a goal with its branching constraints put off, and then solving them together.

:- module(satisfy, [satisfy/1]).

:- meta_predicate satisfy(0).

%! satisfy(:Goal) is nondet.
%  Has the solutions of Goal, in any order. Memberships, equations and set algebra that would branch
%  are put off, and then solved together with a SAT solver; `X in {ground values}` is a finite domain.
%  Labelling is put off too, and learns from its conflicts.
%  A test, a cut or a side effect that could depend on them has them solved first.
%
%  ?- satisfy(( X in {1,2}, Y in {1,2}, Z in {1,2}, X neq Y, Y neq Z, X neq Z )).
%  false.
%  ?- findall(X, satisfy(( X in {1,2,3}, X > 1 )), Found), msort(Found, Sorted).
%  Found = [2,3], Sorted = [2,3].
satisfy(Goal) :-
    '$begin_satisfy',
    run(call(Goal), user),
    '$force',
    '$satisfiable'.

run(Goal, Module) :-
    '$next_step'(Goal, Module, Step),
    step(Step).

% A cut has become an if-then-else by now. Nothing is postponed or forced inside a condition, so no
% commitment ever prunes the solutions of the postponed constraints.
step(true).
step((Step, Later)) :- step(Step), run(Later, user).
step(or(A, B, M)) :- ( run(A, M) ; run(B, M) ).
step(native(Goal, M)) :- call(M:Goal).
step(forced(Goal, M)) :- '$force', call(M:Goal).
% The error may belong to a branch that the postponed constraints rule out.
step(guarded(Goal, M)) :- catch(M:Goal, error(_, _), step(forced(Goal, M))).
step(if(If, Then, Else, M)) :- ( call(M:If) -> run(Then, M) ; run(Else, M) ).
step(if_within_trial(If, Then, Else, M)) :- ( run(call(If), M) -> run(Then, M) ; run(Else, M) ).
step(if_on_trial(If, Then, Else, M)) :-
    '$begin_trial',
    catch(trial(If, M, Outcome), error(_, _), spoilt(Outcome)),
    (   Outcome == true -> run(Then, M)
    ;   Outcome == false -> run(Else, M)
    ;   '$force', step(if(If, Then, Else, M))
    ).
step(collect(Goal, M)) :-
    Goal =.. [Name,Template,Generator,Result],
    Fresh =.. [Name,Template,Generator,Found],
    run(( Fresh -> Found = Result ), M).
step(findall(Template, Goal, List, M)) :-
    findall(Template, ( run(call(Goal), M), '$must_be_settled'(Template) ), List).

% A condition that neither sees nor wakes the postponed constraints goes the same way in all of
% their solutions. Any other raises an error here, which undoes it.
trial(If, M, Outcome) :-
    ( run(call(If), M) -> Outcome = true ; Outcome = false ),
    ( '$end_trial' -> true ; throw(error(instantiation_error, _)) ).

spoilt(unknown) :-
    ( '$end_trial' -> true ; true ).
