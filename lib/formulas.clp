% Quantifiers and local definitions. Inside them negation is exact, and a disjunction is one
% constraint and no choice. See also neg/1, implies/2 and entailed/1.

:- module(formulas, [every/2, some/2, comprehension/4, let/3]).

:- use_module(library(formulas_normal)).

:- meta_predicate every(?, :), some(?, :), comprehension(?, :, ?, ?), let(?, :, :).

%! every(+Binder, :Formula) is nondet.
%  Binder is `Pattern in Aggregate`. Each element matches Pattern, and then satisfies Formula. The
%  variables of Pattern are local, and Aggregate may be unknown.
%
%  ?- every(X in [A,B], X #> 0).
%  A in 1..sup, B in 1..sup.
%  ?- every(_-V in R, V #> 0), a-0 in R.
%  false.
every(Binder, Formula) :- post(every(Binder, Formula)).

%! some(+Binder, :Formula) is nondet.
%  Some element matches the pattern, and then satisfies Formula. It does not say which.
%
%  ?- some(X in {1,2,3}, X #> 1).
%  true.
%  ?- some(X in S, X #< 0), every(X in S, X #> 0).
%  false.
some(Binder, Formula) :- post(some(Binder, Formula)).

%! comprehension(+Binder, :Formula, ?Term, ?Set) is nondet.
%  Set holds Term for each element that matches the pattern, and then satisfies Formula.
%
%  ?- comprehension(K-V in {a-1,b-2,c-3}, V #> 1, K, S).
%  S = {b,c}.
%  ?- comprehension(X in D, X #> 5, X, S), 3 in S.
%  false.
comprehension(Binder, Formula, Term, Set) :- post(comprehension(Binder, Formula, Term, Set)).

%! let(+Variables, :Definitions, :Formula) is nondet.
%  Definitions and Formula hold, with Variables local to both. Definitions must give each of those one
%  value, since the negation is `Definitions, neg(Formula)`.
%
%  ?- neg(let([D], dom({a-1}, D), b in D)).
%  true.
let(Variables, Definitions, Formula) :- post(let(Variables, Definitions, Formula)).

post(Form) :-
    formulas_normal:'$normal'(system:Form, true, Normal),
    '$post'(let([], true, Normal)).
