% Disequality, membership and kernels, and looking at the constraints on a term.

%! neq(?A, ?B) is semidet.
%! dif(?A, ?B) is semidet.
%  A and B differ, whatever their variables become. The constraint waits until it is decided, and
%  fails as soon as it cannot hold.
%
%  ?- f(X,Y) neq f(a,b), Y = b.
%  Y = b, X neq a.

%! in(?Element, ?Aggregate) is nondet.
%  Element equals an element of a list, bag, compact list or set. Equal elements give one answer.
%  On an unbound aggregate or tail the constraint waits. In place of Aggregate there may be a domain,
%  as ins/2 takes it. Element is then an integer, and is not given each value in turn.
%
%  ?- X in {b,a}.
%  X = a ;
%  X = b.
%  ?- a in S.
%  a in S.
%  ?- X in 1..9, X nin 3..sup.
%  X in 1..2.

%! nin(?Element, ?Aggregate) is semidet.
%  Element differs from every element of Aggregate. A term that is no aggregate has no elements,
%  unless it is a domain of integers.
%
%  ?- X nin {a|T}.
%  X neq a, X nin T.

%! kernel(?Aggregate, ?Kernel) is nondet.
%  Kernel is what is left when Aggregate's tails are followed to the end.
%
%  ?- kernel({a|red}, K), kernel(bag{a}, L).
%  K = red, L = bag{}.

%! set_tail(?Tail) is semidet.
%! bag_tail(?Tail) is semidet.
%! clist_tail(?Tail) is semidet.
%  Tail may be the tail of that kind of aggregate: it is one of the same kind, or a kernel.
%
%  ?- set_tail(T), T = [a].
%  false.

%! solved_form is nondet.
%  Splits the waiting constraints into solved forms, one an answer, in which each `neq` has a variable
%  on one side.
%
%  ?- f(X,Y) neq f(a,b), solved_form.
%  X neq a ;
%  Y neq b.

%! witness(?Term) is semidet.
%  Gives Term's variables values that satisfy all the constraints. It fails only if those over
%  integers turn out to have no solution, and may throw as satisfiable/0 does.
%
%  ?- a in S, b nin S, witness(S), ground(S), !.
%  S = {a}.

%! copy_term(@Term, -Copy) is nondet.
%! copy_term(@Term, -Copy, -Goals) is nondet.
%! copy_term_nat(@Term, -Copy) is nondet.
%  Copy is Term with new variables. copy_term/2 puts the same constraints on them, copy_term/3 gives
%  these as a list of goals, and copy_term_nat/2 leaves them out.
%
%  ?- X neq a, copy_term(f(X), Copy, Goals).
%  Copy = f(_A), Goals = [_A neq a], X neq a.

% Calls the goals of a run of constraints.
'$each'([], _).
'$each'([Goal|Goals], Module) :- call(Module:Goal), '$each'(Goals, Module).
