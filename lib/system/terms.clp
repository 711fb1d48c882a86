% Testing, comparing, building and taking apart terms.

%! var(@Term) is semidet.
%! nonvar(@Term) is semidet.
%  Term is an unbound variable, with or without constraints, or it is not.
%
%  ?- var(X), nonvar({X}).
%  true.

%! atom(@Term) is semidet.
%! string(@Term) is semidet.
%! number(@Term) is semidet.
%! integer(@Term) is semidet.
%! float(@Term) is semidet.
%! atomic(@Term) is semidet.
%  Term is of that type. Atoms, strings and numbers are atomic, and the four empty aggregates are
%  atoms.
%
%  ?- atom([]), atom(bag{}), string("a"), atomic(1.5), \+ atom("a").
%  true.

%! compound(@Term) is semidet.
%! callable(@Term) is semidet.
%  Term has arguments, as any aggregate with an element does. A callable term is compound or an
%  atom.
%
%  ?- compound({a}), callable(go), \+ callable(3).
%  true.

%! is_list(@Term) is semidet.
%  Term is a list that ends in `[]`.
%
%  ?- is_list([a,X]), \+ is_list([a|X]).
%  true.

%! ground(@Term) is semidet.
%  Term has no unbound variable.
%
%  ?- ground({a,f(b)}), \+ ground({a,X}).
%  true.

%! acyclic_term(@Term) is det.
%! cyclic_term(@Term) is failure.
%  Every term is finite, so the first always holds and the second never does.
%
%  ?- acyclic_term(f(X)).
%  true.

%! =(?A, ?B) is nondet.
%! unify_with_occurs_check(?A, ?B) is nondet.
%  A and B are equal, modulo the laws of the aggregates. Both make the occurs check.
%
%  ?- {X,Y} = {a,b}.
%  X = a, Y = b ;
%  X = b, Y = a.
%  ?- X = f(X).
%  false.

%! \=(@A, @B) is semidet.
%  A and B cannot be made equal. It binds nothing and does not wait: see neq/2.
%
%  ?- {a,X} \= {b,c}.
%  true.
X \= Y :- \+ X = Y.

%! ==(@A, @B) is semidet.
%! \==(@A, @B) is semidet.
%  A and B are equal whatever their variables become, or they are not.
%
%  ?- {a,X} == {X,a,a}, X \== Y.
%  true.

%! compare(?Order, @A, @B) is det.
%! @<(@A, @B) is semidet.
%! @>(@A, @B) is semidet.
%! @=<(@A, @B) is semidet.
%! @>=(@A, @B) is semidet.
%  Order is `<`, `=` or `>` in the standard order: variables, floats, integers, atoms, strings, then
%  compound terms by arity, name and arguments. The dialect `swi` has numbers by value, and strings
%  before atoms.
%
%  ?- compare(Order, bag{b,a}, bag{a,b}), 1 @< a, a @< f(a).
%  Order = (=).

%! subsumes_term(@General, @Specific) is semidet.
%  General can be made equal to Specific without changing Specific. It binds nothing.
%
%  ?- subsumes_term({X,Y}, {a}), \+ subsumes_term(f(a), f(Z)).
%  true.
subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            General = Specific,
            term_variables(Before, After),
            Before == After
          ).

%! functor(?Term, ?Name, ?Arity) is det.
%  Term has this name and arity. A list is `'.'/2`, a set `'{|}'/2`, a bag `'bag{|}'/2` and a
%  compact list `'clist[|]'/2`.
%
%  ?- functor(point(1, 2), Name, Arity), functor(T, f, 2).
%  Name = point, Arity = 2, T = f(_,_).

%! arg(?Position, +Term, ?Argument) is nondet.
%  Argument is at this position of Term, counting from 1. An unbound Position goes through them all,
%  or is an error under the flag `iso`.
%
%  ?- arg(N, f(a, b), b).
%  N = 2.

%! =..(?Term, ?List) is semidet.
%  List is the name of Term, then its arguments. Those of an aggregate are one element and the rest.
%
%  ?- f(a, b) =.. L, {b,a} =.. M.
%  L = [f,a,b], M = ['{|}',a,{b}].

%! term_variables(@Term, -Variables) is det.
%! term_variables(@Term, -Variables, ?Tail) is det.
%  Variables lists the unbound variables of Term once each, from left to right.
%
%  ?- term_variables(f(X, g(Y, X)), L).
%  L = [X,Y].

%! numbervars(?Term, +Start, -End) is semidet.
%  Binds the variables of Term to `'$VAR'(Start)` and so on, which print/1 and writeq/1 show as
%  letters. End is the next number.
%
%  ?- \+ \+ ( numbervars(f(X, Y, X), 0, 2), print(f(X, Y, X)), nl ).
%  f(A,B,A)
%  true.

%! term_hash(@Term, -Hash) is det.
%  Hash is an integer that equal terms share within one engine. It stays unbound unless Term is
%  ground.
%
%  ?- term_hash({a,b}, _H), term_hash({b,a,b}, _H).
%  true.

%! length(?List, ?Length) is nondet.
%  List has Length items. If neither is known, it gives longer and longer lists.
%
%  ?- length([a,b], N), length(L, N).
%  N = 2, L = [_,_].
'$lengthen'([], Length, Length).
'$lengthen'([_|Tail], Count, Length) :- Next is Count + 1, '$lengthen'(Tail, Next, Length).

%! sort(+List, -Sorted) is det.
%! msort(+List, -Sorted) is det.
%  Sorts in the standard order. sort/2 drops repeats, and msort/2 keeps them.
%
%  ?- sort([{b,a},c,{a,b}], L), msort([b,a,b], M).
%  L = [c,{a,b}], M = [a,b,b].

%! sort(+Key, +Order, +List, -Sorted) is det.
%  A stable sort on argument Key of each item, or on the whole item if Key is 0. Order `@<` or `@>`
%  keeps only the first item with each key, and `@=<` or `@>=` keeps all.
%
%  ?- sort(2, @>=, [a-1,b-2,c-1], L).
%  L = [b-2,a-1,c-1].

%! keysort(+Pairs, -Sorted) is det.
%  A stable sort of `Key-Value` pairs by key.
%
%  ?- keysort([b-1,a-2,b-0], L).
%  L = [a-2,b-1,b-0].
