% Goals whose time should grow almost in step with N. Each fails if its result is wrong.

% The numbers from 0 to N-1, out of order. Stride must have no factor in common with N.
scattered(N, Stride, Numbers) :-
    findall(X, ( between(1, N, I), X is I * Stride mod N ), Numbers).

grow_set(N) :-
    scattered(N, 7919, Numbers),
    grow(Numbers, {}, Set),
    size(Set, N).

grow([], Set, Set).
grow([X|Xs], Seen, Set) :-
    X nin Seen,
    grow(Xs, {X|Seen}, Set).

drain_set(N) :-
    scattered(N, 7919, Numbers),
    set_from_list(Numbers, Set),
    count_set(Set, 0, N).

count_set({}, Count, Count).
count_set({X|Rest}, Seen, Count) :-
    X nin Rest,
    !,
    More is Seen + 1,
    count_set(Rest, More, Count).

drain_bag(N) :-
    scattered(N, 7919, Numbers),
    maplist(third, Numbers, Repeating),
    bag_from_list(Repeating, Bag),
    count_bag(Bag, 0, N).

third(X, Third) :- Third is X // 3.

count_bag(bag{}, Count, Count).
count_bag(bag{_|Rest}, Seen, Count) :-
    !,
    More is Seen + 1,
    count_bag(Rest, More, Count).

% The equation is run to exhaustion, and has just one answer.
equal_sets(N) :-
    scattered(N, 7919, Xs),
    scattered(N, 104729, Ys),
    written(Xs, Left),
    written(Ys, Right),
    aggregate_all(count, Left = Right, 1).

written([], {}).
written([X|Xs], {X|Set}) :- written(Xs, Set).

neq_chain(N) :-
    length(Variables, N),
    chain(Variables, neq),
    Variables = [First,Second|_],
    \+ First = Second,
    numlist(1, N, Numbers),
    maplist(=, Variables, Numbers).

chain([First|Rest], Relation) :-
    foldl(link(Relation), Rest, First, _).

link(Relation, Next, Previous, Next) :-
    call(Relation, Previous, Next).

% Many members and non-members of one unknown aggregate.
one_aggregate(N) :-
    scattered(N, 7919, Numbers),
    maplist(only_inside(Aggregate), Numbers),
    \+ inside(0) nin Aggregate,
    \+ outside(0) in Aggregate.

only_inside(Aggregate, X) :-
    inside(X) in Aggregate,
    outside(X) nin Aggregate.

% One unknown element, in and out of many unknown aggregates.
one_element(N) :-
    length(Pairs, N),
    maplist(only_in_first(Element), Pairs),
    Element = a,
    last(Pairs, With-Without),
    \+ With = Without.

only_in_first(Element, With-Without) :-
    Element in With,
    Element nin Without.

in_chain(N) :-
    length(Variables, N),
    chain(Variables, in),
    Variables = [First|_],
    last(Variables, Last),
    \+ Last in First.

% Each step binds a fresh variable to the rest of a long list, which is not ground.
list_tails(N) :-
    length(List, N),
    walk(List, 0, N).

walk([], Count, Count).
walk([X|Xs], Seen, Count) :-
    rest([X|Xs], Rest),
    More is Seen + 1,
    walk(Rest, More, Count).

rest([_|Rest], Rest).

% Terms of N cells that have 2^N leaves as trees.
shared_subterms(N) :-
    doubled(N, Leaf, Term),
    doubled(N, Other, Twin),
    \+ Leaf = Term,
    \+ ground(Term),
    copy_term(Term, Copy),
    Term = Twin,
    Leaf == Other,
    compare(=, Term, Twin),
    Leaf = a,
    Copy = Term,
    ground(Copy).

doubled(0, Term, Term) :- !.
doubled(N, Half, Term) :-
    Whole = f(Half, Half),
    M is N - 1,
    doubled(M, Whole, Term).

% Each step binds a variable inside a structure to a long list, which is not ground.
open_state(N) :-
    steps(N, state([]), state(List)),
    length(List, N).

steps(0, State, State) :- !.
steps(N, Before, State) :-
    step(Before, state(List)),
    M is N - 1,
    steps(M, state(List), State).

step(state(List), state([_|List])).

% A search tree whose values are unbound, copied along one path for each key.
open_tree(N) :-
    findall(Key, ( between(1, N, I), Key is I * 2654435761 mod 2^32 ), [First|Keys]),
    foldl(with_key, [First|Keys], leaf, node(First, _, _, _)).

with_key(Key, leaf, node(Key, _, leaf, leaf)) :- !.
with_key(Key, node(Top, Value, Left, Right), node(Top, Value, Longer, Right)) :-
    Key < Top,
    !,
    with_key(Key, Left, Longer).
with_key(Key, node(Top, Value, Left, Right), node(Top, Value, Left, Longer)) :-
    with_key(Key, Right, Longer).

% The first clause binds a variable to the rest of the list, and only then fails.
open_leaves(N) :-
    length(List, N),
    leaves(List, Leaves, []),
    length(Leaves, N).

leaves(X, [X|Rest], Rest) :- var(X), !.
leaves([], Rest, Rest).
leaves([X|Xs], Leaves, Rest) :-
    leaves(X, Leaves, Middle),
    leaves(Xs, Middle, Rest).
