% The types of the constraints and the functions of the {log} dialect. It is private to the library.

:- module(setlog_types_signatures, []).

% constraint(+Name, +Arity, -Types) fails for a name that the dialect does not have.
constraint(Name, Arity, Types) :-
    length(Types, Arity),
    (   signature(Name, Types)
    ->  true
    ;   atom_concat(n, Affirmed, Name), signature(Affirmed, Types)
    ->  true
    ).

signature(Name, Types) :- row(Names, Types), memberchk(Name, Names).

% A negation has the types of what it negates, except that of a sort, which is asked of anything.
row([=, neq], [T,T]).
row([in], [T,set(T)]).
row([is, <, =<, >, >=, =:=, =\=], [int,int]).
row([nset, ninteger, npair], [_]).
row([set], [set(_)]).
row([integer], [int]).
row([pair], [tuple([_,_])]).
row([un, inters, diff, sdiff], [set(T),set(T),set(T)]).
row([subset, ssubset, disj], [set(T),set(T)]).
row([less], [set(T),T,set(T)]).
row([size], [set(_),int]).
row([smin, smax, sum, set_min, set_max, set_sum], [set(int),int]).
row([interval], [int,int,set(int)]).
row([rel, pfun], [R]) :- rel(_, _, R).
row([dom, dompf], [R,set(A)]) :- rel(A, _, R).
row([ran], [R,set(B)]) :- rel(_, B, R).
row([inv], [R,S]) :- rel(A, B, R), rel(B, A, S).
row([id], [set(A),R]) :- rel(A, A, R).
row([cp], [set(A),set(B),R]) :- rel(A, B, R).
row([comp, comppf], [R,S,T]) :- rel(A, B, R), rel(B, C, S), rel(A, C, T).
row([dres, dares, drespf], [set(A),R,R]) :- rel(A, _, R).
row([rres, rares], [R,set(B),R]) :- rel(_, B, R).
row([rimg], [R,set(A),set(B)]) :- rel(A, B, R).
row([oplus], [R,R,R]) :- rel(_, _, R).
row([apply, applyTo, apply_to], [R,A,B]) :- rel(A, B, R).

rel(From, To, set(tuple([From,To]))).

% function(+Name, +Arity, -Types, -Result)
function(int, 2, [int,int], set(int)).
function(cp, 2, [set(A),set(B)], R) :- rel(A, B, R).
function(with, 2, [set(T),T], set(T)).
function(Name, 1, [int], int) :- memberchk(Name, [-, +, abs, sign, \]).
function(Name, 2, [int,int], int) :-
    memberchk(Name, [+, -, *, /, //, div, mod, rem, **, ^, min, max, gcd, <<, >>, /\, \/, xor]).

% connective(+Name, +Arity): every argument is a goal.
connective(Name, 1) :- memberchk(Name, [neg, naf, !, solve, call, once, \+]).
connective(Name, 2) :- memberchk(Name, [&, or, implies, nimplies, ',', ;, ->]).

quantifier(Name) :- memberchk(Name, [foreach, exists, nforeach, nexists]).
