% The clause database. A call sees the clauses that there were when it began.

:- meta_predicate
    assert(:), asserta(:), assertz(:), retract(:), retractall(:), abolish(:), clause(:, ?),
    assert(:, -), asserta(:, -), assertz(:, -), clause(:, ?, ?),
    dynamic(:), current_predicate(:), strip_module(:, -, -).

%! dynamic(+Indicators) is det.
%  Declares predicates whose clauses can change, and which fail while they have none. Indicators is
%  `Name/Arity`, or a list or a conjunction of them.
%
%  ?- dynamic(seen/1), \+ seen(_).
%  true.

%! assertz(+Clause) is det.
%! assert(+Clause) is det.
%! asserta(+Clause) is det.
%  Adds a copy of Clause, without its constraints, to a dynamic or new predicate: at the end, or for
%  asserta/1 at the front. Only control constructs and ISO builtins cannot be defined afresh.
%
%  ?- assertz(size(1)), asserta(size(0)), findall(X, size(X), L).
%  L = [0,1].

%! assertz(+Clause, -Reference) is det.
%! assert(+Clause, -Reference) is det.
%! asserta(+Clause, -Reference) is det.
%  The same, with a reference for erase/1, clause/3 and instance/2. It never names another clause.
%
%  ?- assertz(size(1), _R), assertz(size(1)), erase(_R), findall(X, size(X), L).
%  L = [1].

%! retract(+Clause) is nondet.
%  Removes the first clause that unifies with Clause, and the next on backtracking.
%
%  ?- assertz(group({a,b})), retract(group({b,X})).
%  X = a.

%! retractall(+Head) is det.
%  Removes every clause whose head unifies with Head. A new predicate becomes dynamic.
%
%  ?- assertz(done(a)), retractall(done(_)), \+ done(_).
%  true.
'$retract_each'(Head) :- ( retract((Head :- _)), fail ; true ).

%! abolish(+Indicator) is det.
%  Removes a dynamic predicate altogether, so that calling it is an error.
%
%  ?- assertz(old(1)), abolish(old/1), \+ current_predicate(old/1).
%  true.

%! clause(+Head, ?Body) is nondet.
%  `Head :- Body` is a clause, and Body is `true` for a fact. A body that runs in another module than
%  its head's is `Module:Goal`. Builtins are private, and so are static predicates under the flag `iso`.
%
%  ?- assertz((even(N) :- N mod 2 =:= 0)), clause(even(4), Body).
%  Body = (4 mod 2=:=0).

%! clause(?Head, ?Body, ?Reference) is nondet.
%  As clause/2, with the clause's reference. Given that, Head may be unbound, and an erased clause fails.
%
%  ?- assertz(size(1)), clause(size(1), true, _R), clause(Head, Body, _R).
%  Head = size(1), Body = true.

%! current_predicate(?Indicator) is nondet.
%  The program defines `Name/Arity`, or `Module:Name/Arity`. Builtins and the library do not count.
%
%  ?- assertz(link(a, b)), current_predicate(link/N).
%  N = 2.

%! strip_module(+Qualified, -Module, -Term) is det.
%  Takes any `Module:` off a term. With none, Module is the caller's.
%
%  ?- strip_module(shapes:area(1), M, T).
%  M = shapes, T = area(1).
