% Relations: sets of pairs `X-Y`. Each predicate is a constraint, whose arguments may all be unknown. It
% is false if a relation holds something that is no pair. On ground operands they are deterministic.

%! rel(?Relation) is semidet.
%! pfun(?Function) is semidet.
%  It is a set of pairs. In a function, no two have the same first part.
%
%  ?- pfun({a-1,b-1}).
%  true.
%  ?- pfun({a-1,a-X}).
%  X = 1.
%  ?- pfun(F), subset(G, F), npfun(G).
%  false.

%! dom(?Relation, ?Domain) is nondet.
%! ran(?Relation, ?Range) is nondet.
%  The set of the first parts, and that of the second.
%
%  ?- dom({a-1,a-2,b-1}, D), ran({a-1,a-2,b-1}, R).
%  D = {a,b}, R = {1,2}.
%  ?- dom(R, D), size(R, N), size(D, M), M #> N.
%  false.

%! inv(?Relation, ?Inverse) is nondet.
%! id(?Set, ?Identity) is nondet.
%! cp(?A, ?B, ?Product) is nondet.
%  The pairs turned round, each element paired with itself, and each of A paired with each of B.
%
%  ?- inv({a-1}, V), id({a,b}, I), cp({a}, {1,2}, P).
%  V = {1-a}, I = {a-a,b-b}, P = {a-1,a-2}.

%! comp(?First, ?Second, ?Composition) is nondet.
%  Composition holds `X-Z` wherever First holds `X-Y` and Second holds `Y-Z`.
%
%  ?- comp({a-1,b-2}, {1-x,1-y}, C).
%  C = {a-x,a-y}.

%! dres(?Set, ?Relation, ?Kept) is nondet.
%! dares(?Set, ?Relation, ?Kept) is nondet.
%! rres(?Relation, ?Set, ?Kept) is nondet.
%! rares(?Relation, ?Set, ?Kept) is nondet.
%  Kept holds the pairs whose first part is in Set, or is not. The last two go by the second part.
%
%  ?- dres({a}, {a-1,b-2}, K), rares({a-1,b-2}, {1}, L).
%  K = {a-1}, L = {b-2}.

%! rimg(?Relation, ?Set, ?Image) is nondet.
%  Image holds the second parts of the pairs whose first part is in Set.
%
%  ?- rimg({a-1,a-2,b-3}, {a}, I).
%  I = {1,2}.

%! oplus(?Old, ?New, ?Overridden) is nondet.
%  Overridden holds the pairs of New, and those of Old whose first part is not in New's domain. With
%  one new pair it costs O(log n).
%
%  ?- oplus({a-1,b-2}, {a-3}, F).
%  F = {a-3,b-2}.

%! apply(?Function, ?X, ?Y) is nondet.
%! apply_to(?Relation, ?X, ?Y) is nondet.
%  It holds `X-Y`, and no other pair with the first part X. apply/3 also says that it is a function,
%  and looks at every pair. apply_to/3 costs O(log n).
%
%  ?- apply_to({a-1,b-2,b-3}, a, Y).
%  Y = 1.
%  ?- apply(F, a, X), apply(F, a, 1).
%  X = 1, a-1 in F, pfun(F).

%! nrel(?R) is semidet.
%! npfun(?F) is semidet.
%! ndom(?R, ?A) is semidet.
%! nran(?R, ?A) is semidet.
%! ninv(?R, ?S) is semidet.
%! nid(?A, ?R) is semidet.
%! ncp(?A, ?B, ?R) is semidet.
%! ncomp(?R, ?S, ?T) is semidet.
%! ndres(?A, ?R, ?S) is semidet.
%! ndares(?A, ?R, ?S) is semidet.
%! nrres(?R, ?A, ?S) is semidet.
%! nrares(?R, ?A, ?S) is semidet.
%! nrimg(?R, ?A, ?B) is semidet.
%! noplus(?R, ?S, ?T) is semidet.
%! napply(?F, ?X, ?Y) is semidet.
%! napply_to(?R, ?X, ?Y) is semidet.
%  The operands other than X and Y are sets, and the constraint without the `n` is false.
%
%  ?- ndom({a}, {}).
%  true.
%  ?- inv(R, S), ninv(S, R).
%  false.
