% Constraints over integers of any size. Domains are under in/2, and the rest in library(clpfd).

%! #=(?A, ?B) is semidet.
%! #\=(?A, ?B) is semidet.
%! #<(?A, ?B) is semidet.
%! #=<(?A, ?B) is semidet.
%! #>(?A, ?B) is semidet.
%! #>=(?A, ?B) is semidet.
%  The two expressions are defined, and compare so. Their variables are integers. They may use `+`,
%  `-`, `*`, `//`, `div`, `mod`, `rem`, `^`, `min`, `max`, `abs`, `/\`, `\/`, `xor`, `\`, `<<`, `>>`,
%  `msb`, `lsb` and `popcount`.
%
%  ?- 7 #= X + 3.
%  X = 4.
%  ?- X #> Y, Y in 1..3.
%  X in 2..sup, Y in 1..3, X#>Y.
%  ?- X #> Y, Y #> X.
%  false.

%! ins(+Integers, +Domain) is semidet.
%  Each of the list is in Domain, which is `Low..High`, an integer, or a union of these by `\/`. A
%  bound may be `inf` or `sup`.
%
%  ?- [X,Y] ins 1..3 \/ 7.
%  X in 1..3\/7, Y in 1..3\/7.

%! #<==>(?P, ?Q) is semidet.
%! #==>(?P, ?Q) is semidet.
%! #<==(?P, ?Q) is semidet.
%! #\/(?P, ?Q) is semidet.
%! #/\(?P, ?Q) is semidet.
%! #\(?P, ?Q) is semidet.
%! #\(?P) is semidet.
%  Equivalence, implication each way, or, and, exclusive or, and not. An operand is 0, 1, a variable
%  for one of those, another such formula, a comparison of integers, `=`, `neq`, `in` or `nin`.
%
%  ?- X #> 3 #<==> B, X = 5.
%  X = 5, B = 1.
%  ?- X = a #\/ Y #= 2, X = b.
%  X = b, Y = 2.

%! satisfiable is semidet.
%  The constraints so far have a solution. Between steps those over integers only propagate, so `\+`,
%  `->` and findall/3 need this to be sure. If the flag `effort` is used up first, it throws
%  `resource_error(effort)`.
%
%  ?- \+ ( X #> Y, Y #> X, satisfiable ).
%  true.
