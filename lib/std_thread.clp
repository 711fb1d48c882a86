% What other systems spread over threads. There are none here, so the goals run in turn.

:- module(std_thread,
    [ concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent_forall/2,
      concurrent_forall/3, concurrent/3, with_mutex/2
    ]).

:- meta_predicate
    concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0), concurrent_forall(0, 0, +), concurrent(+, :, +), with_mutex(+, 0).

%! concurrent_maplist(:Goal, +List) is semidet.
%! concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%! concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%  As maplist/2,3,4, with only the first solution of each call.
%
%  ?- concurrent_maplist(between(1), [2,3], L).
%  L = [1,1].
concurrent_maplist(Goal, Xs) :- maplist(first(Goal), Xs).
concurrent_maplist(Goal, Xs, Ys) :- maplist(first(Goal), Xs, Ys).
concurrent_maplist(Goal, Xs, Ys, Zs) :- maplist(first(Goal), Xs, Ys, Zs).

first(Goal, X) :- call(Goal, X), !.
first(Goal, X, Y) :- call(Goal, X, Y), !.
first(Goal, X, Y, Z) :- call(Goal, X, Y, Z), !.

%! concurrent_forall(:Condition, :Action) is semidet.
%! concurrent_forall(:Condition, :Action, +Options) is semidet.
%! concurrent(+Threads, :Goals, +Options) is semidet.
%  As forall/2, and as once/1 for each of a list of goals. The options are ignored.
%
%  ?- concurrent(2, [member(X, [1,2]), Y = b], []), concurrent_forall(member(_N, [X,2]), _N > 0).
%  X = 1, Y = b.
concurrent_forall(Condition, Action) :- forall(Condition, Action).
concurrent_forall(Condition, Action, _) :- forall(Condition, Action).

concurrent(Threads, Qualified, _) :-
    must_be(positive_integer, Threads),
    strip_module(Qualified, Module, Goals),
    must_be(list, Goals),
    maplist(first_in(Module), Goals).

first_in(Module, Goal) :- once(Module:Goal).

%! with_mutex(+Name, :Goal) is semidet.
%  As once/1, since nothing else can be running.
%
%  ?- with_mutex(account, member(X, [1,2])).
%  X = 1.
with_mutex(Name, Goal) :- must_be(nonvar, Name), once(Goal).
