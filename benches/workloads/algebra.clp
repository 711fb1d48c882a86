% Laws of the set algebra, proved by refutation, and the algebra at scale.
% Each goal fails if its result is wrong.

% value(+Expression, -Set) names each intermediate set. `+` is union, `*` intersection, `-` difference.
value(Set, Value) :- var(Set), !, Value = Set.
value(Expression, Value) :-
    Expression =.. [Operator, Left, Right],
    value(Left, A),
    value(Right, B),
    operation(Operator, A, B, Value).

operation(+, A, B, C) :- un(A, B, C).
operation(*, A, B, C) :- inters(A, B, C).
operation(-, A, B, C) :- diff(A, B, C).

differ(Left, Right) :- value(Left, A), value(Right, B), A neq B.

% law(+Name, +Sets, -Left, -Right)
law(associativity, Sets, Left, Right) :-
    joined(+, Sets, Left),
    reverse(Sets, Backwards),
    joined(+, Backwards, Right).
law(distributivity, [A|Sets], A * Union, Right) :-
    joined(+, Sets, Union),
    maplist(applied(*, A), Sets, Parts),
    joined(+, Parts, Right).
law(de_morgan, [Universe|Sets], Universe - Union, Right) :-
    joined(+, Sets, Union),
    maplist(applied(-, Universe), Sets, Complements),
    joined(*, Complements, Right).

joined(Operator, [First|Sets], Expression) :- foldl(applied(Operator), Sets, First, Expression).
applied(Operator, A, B, Expression) :- Expression =.. [Operator, A, B].

% The law holds, and no longer does when one side takes in a new set.
proves(Name, Count) :-
    length(Sets, Count),
    law(Name, Sets, Left, Right),
    \+ differ(Left, Right),
    \+ \+ differ(Left, Right + _).

associativity(Count) :- proves(associativity, Count).
distributivity(Count) :- proves(distributivity, Count).
de_morgan(Count) :- proves(de_morgan, Count).

% Symmetric difference is associative and commutative, which is hard for a SAT solver.
parity(Count) :-
    length([First|Sets], Count),
    foldl(symmetric_difference, Sets, First, Left),
    reverse([First|Sets], [Last|Backwards]),
    foldl(symmetric_difference, Backwards, Last, Right),
    \+ Left neq Right.

symmetric_difference(A, B, C) :- value((A - B) + (B - A), C).

% A ground set grows and shrinks by one element at a time, in scattered order.
ground_steps(Count) :-
    scattered(Count, Elements),
    foldl(added, Elements, {}, Set),
    size(Set, Count),
    foldl(removed, Elements, Set, {}).

added(Element, Set, Larger) :- disj({Element}, Set), un(Set, {Element}, Larger).
removed(Element, Set, Smaller) :- subset({Element}, Set), diff(Set, {Element}, Smaller).

scattered(Count, Elements) :-
    findall(Element, ( between(1, Count, Index), Element is Index * 7919 mod 1000003 ), Elements).

ground_wholes(Count) :-
    scattered(Count, Elements),
    numlist(1, Count, Numbers),
    set_from_list(Elements, A),
    set_from_list(Numbers, B),
    un(A, B, Union),
    inters(A, B, Common),
    diff(A, B, Own),
    un(Own, B, Union),
    subset(Common, A),
    disj(Own, B).

% Unknown sets, each made from the one before. Then the first is within the last.
union_chain(Count) :-
    length(Sets, Count),
    foldl(un, Sets, First, Last),
    \+ nsubset(First, Last).

% The members of an unknown set come one at a time, and each is decided.
memberships(Count) :-
    un(A, B, C),
    disj(A, B),
    numlist(1, Count, Numbers),
    maplist(within(C), Numbers),
    \+ ( Count nin A, Count nin B ).

within(Set, Element) :- Element in Set.
