% Set algebra. Each predicate is a constraint, and each argument must be a set that ends in `{}`.
% On ground operands they are deterministic. See also size/2, neg/1 and entailed/1.

%! set(?Set) is semidet.
%  Set is a set that ends in `{}`, and not in another kernel.
%
%  ?- set({a|T}).
%  set(T).
%  ?- set({a|red}).
%  false.

%! un(?A, ?B, ?Union) is nondet.
%  Union holds the elements that are in A or in B.
%
%  ?- un({a,b}, {b,c}, U).
%  U = {a,b,c}.
%  ?- un(A, B, {a}).
%  A = {}, B = {a} ;
%  A = {a}, B = {} ;
%  A = {a}, B = {a}.
%  ?- un(A, B, C), un(B, A, D), C neq D.
%  false.

%! inters(?A, ?B, ?Intersection) is nondet.
%  Intersection holds the elements that are in both A and B.
%
%  ?- inters({a,b}, {b,c}, I).
%  I = {b}.
%  ?- inters({X}, {a}, I).
%  X = a, I = {a} ;
%  I = {}, X neq a.

%! diff(?A, ?B, ?Difference) is nondet.
%  Difference holds the elements of A that are not in B.
%
%  ?- diff({a,b}, {b,c}, D).
%  D = {a}.
%  ?- diff(A, B, D), X in D, X in B.
%  false.

%! subset(?Part, ?Whole) is nondet.
%  Every element of Part is in Whole. If either is a list, this is the test of library(lists).
%
%  ?- subset(S, {a,b}).
%  S = {} ;
%  S = {a} ;
%  S = {b} ;
%  S = {a,b}.
%  ?- subset({a|T}, S).
%  a in S, subset(T,S).
%  ?- subset([c,a], [a,b,c]).
%  true.

%! ssubset(?Part, ?Whole) is nondet.
%  Part is a subset of Whole, and not all of it.
%
%  ?- ssubset(S, {a}).
%  S = {}.
%  ?- ssubset(A, B), subset(B, A).
%  false.

%! disj(?A, ?B) is semidet.
%  A and B have no element in common.
%
%  ?- disj({a,X}, {b}).
%  X neq b.
%  ?- disj(A, A).
%  A = {}.

%! nun(?A, ?B, ?C) is semidet.
%! ninters(?A, ?B, ?C) is semidet.
%! ndiff(?A, ?B, ?C) is semidet.
%  All three are sets, and C is not the union, the intersection or the difference of A and B.
%
%  ?- un(A, B, C), nun(B, A, C).
%  false.
%  ?- ninters({a,b}, {b}, {a}).
%  true.
%  ?- ndiff(A, A, C).
%  set(A), set(C), C neq {}.

%! nsubset(?A, ?B) is semidet.
%  Both are sets, and some element of A is not in B.
%
%  ?- nsubset({X}, {a}).
%  X neq a.
%  ?- subset(A, B), subset(B, C), nsubset(A, C).
%  false.

%! ndisj(?A, ?B) is nondet.
%  Both are sets, and they have an element in common.
%
%  ?- ndisj({X}, {a,b}).
%  X = a ;
%  X = b.
%  ?- ndisj(A, B), witness(A-B).
%  A = {a}, B = {a}.
