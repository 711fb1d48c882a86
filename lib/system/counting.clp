% Sets of integers. Each predicate is a constraint, whose arguments may all be unknown. See also size/2,
% and library(bags).

%! interval(?Low, ?High, ?Set) is nondet.
%  Set holds the integers from Low to High, and none if Low is the greater. A long interval is not
%  written out.
%
%  ?- interval(1, 3, S).
%  S = {1,2,3}.
%  ?- interval(L, H, {4,5}).
%  L = 4, H = 5.
%  ?- interval(1, 1000000000, S), size(S, N).
%  N = 1000000000, interval(1,1000000000,S).

%! set_min(?Set, ?Least) is semidet.
%! set_max(?Set, ?Greatest) is semidet.
%! set_sum(?Set, ?Sum) is semidet.
%  Set is a set of integers with this least member, greatest member or sum.
%
%  ?- set_min({3,1,2}, L), set_max({3,1,2}, G), set_sum({3,1,2}, S).
%  L = 1, G = 3, S = 6.
%  ?- set_min(S, M), X in S, X #< M.
%  false.
%  ?- set_min(S, 1), size(S, 3), set_sum(S, 6), witness(S).
%  S = {1,2,3}.
