% Maps from keys to values, as AVL trees in the standard order of the keys.
% A tree is `t`, or t(Key, Value, Balance, Left, Right), where Balance compares the height of
% Left with that of Right. Keys must not be bound further once they are in a tree.

:- module(assoc,
    [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, put_assoc/4, gen_assoc/3,
      del_assoc/4, del_min_assoc/4, del_max_assoc/4, min_assoc/3, max_assoc/3,
      list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
      map_assoc/2, map_assoc/3
    ]).

:- meta_predicate map_assoc(1, +), map_assoc(2, +, -).

%! empty_assoc(?Assoc) is semidet.
%  Assoc has no keys.
%
%  ?- empty_assoc(A).
%  A = t.
empty_assoc(t).

%! is_assoc(@Term) is semidet.
%  Term is a balanced tree with its keys in order.
%
%  ?- is_assoc([a-1]).
%  false.
is_assoc(Term) :-
    height(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

height(Tree, Height) :-
    nonvar(Tree),
    (   Tree = t(_, _, Balance, Left, Right)
    ->  height(Left, L),
        height(Right, R),
        abs(L - R) =< 1,
        compare(Order, L, R),
        Balance == Order,
        Height is max(L, R) + 1
    ;   Tree == t,
        Height = 0
    ).

must_be_assoc(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   ( Term = t(_, _, _, _, _) ; Term == t )
    ->  true
    ;   type_error(assoc, Term)
    ).

%! get_assoc(+Key, +Assoc, ?Value) is semidet.
%  Assoc maps Key to Value.
%
%  ?- list_to_assoc([a-1], A), get_assoc(a, A, V).
%  A = t(a,1,=,t,t), V = 1.
get_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%  Assoc0 maps Key to Old, and Assoc is the same but for mapping it to New.
%
%  ?- get_assoc(a, t(a,1,=,t,t), Old, A, 2).
%  Old = 1, A = t(a,2,=,t,t).
get_assoc(Key, Assoc0, Old, Assoc, New) :-
    get_assoc(Key, Assoc0, Old),
    put_assoc(Key, Assoc0, New, Assoc).

%! gen_assoc(?Key, +Assoc, ?Value) is nondet.
%  Enumerates the entries in the order of their keys.
%
%  ?- gen_assoc(K, t(a,1,=,t,t), V).
%  K = a, V = 1.
gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   assoc_to_list(Assoc, Pairs),
        member(Key-Value, Pairs)
    ).

%! put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%  Assoc is Assoc0 with Key mapped to Value, in place of any earlier value.
%
%  ?- put_assoc(a, t, 1, A).
%  A = t(a,1,=,t,t).
put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    insert(Assoc0, Key, Value, Assoc, _).

% The last argument of each update tells how the height changed: grew, same or shrank.
insert(t, Key, Value, t(Key, Value, =, t, t), grew).
insert(t(K, V, B, L, R), Key, Value, Tree, Change) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(L, Key, Value, L1, Below),
        left_changed(Below, K, V, B, L1, R, Tree, Change)
    ;   Order == (>)
    ->  insert(R, Key, Value, R1, Below),
        right_changed(Below, K, V, B, L, R1, Tree, Change)
    ;   Tree = t(K, Value, B, L, R),
        Change = same
    ).

left_changed(same, K, V, B, L, R, t(K, V, B, L, R), same).
left_changed(grew, K, V, B, L, R, Tree, Change) :-
    tilt_left(B, K, V, L, R, Tree),
    growth(B, Change).
left_changed(shrank, K, V, B, L, R, Tree, Change) :-
    tilt_right(B, K, V, L, R, Tree),
    shrinkage(Tree, Change).

right_changed(same, K, V, B, L, R, t(K, V, B, L, R), same).
right_changed(grew, K, V, B, L, R, Tree, Change) :-
    tilt_right(B, K, V, L, R, Tree),
    growth(B, Change).
right_changed(shrank, K, V, B, L, R, Tree, Change) :-
    tilt_left(B, K, V, L, R, Tree),
    shrinkage(Tree, Change).

% A node grows with its child only if it was level, and shrinks only if it ends up level.
growth(Balance, Change) :-
    ( Balance == (=) -> Change = grew ; Change = same ).

shrinkage(t(_, _, Balance, _, _), Change) :-
    ( Balance == (=) -> Change = shrank ; Change = same ).

tilt_left(<, K, V, L, R, t(K, V, =, L, R)).
tilt_left(=, K, V, L, R, t(K, V, >, L, R)).
tilt_left(>, K, V, t(LK, LV, LB, LL, LR), R, Tree) :-
    rotate_right(LB, LK, LV, LL, LR, K, V, R, Tree).

tilt_right(>, K, V, L, R, t(K, V, =, L, R)).
tilt_right(=, K, V, L, R, t(K, V, <, L, R)).
tilt_right(<, K, V, L, t(RK, RV, RB, RL, RR), Tree) :-
    rotate_left(RB, K, V, L, RK, RV, RL, RR, Tree).

% In the rotations, keys are numbered and subtrees lettered from left to right.
rotate_right(>, K1, V1, A, B, K2, V2, C, t(K1, V1, =, A, t(K2, V2, =, B, C))).
rotate_right(=, K1, V1, A, B, K2, V2, C, t(K1, V1, <, A, t(K2, V2, >, B, C))).
rotate_right(<, K1, V1, A, Middle, K3, V3, D, Tree) :-
    lift(Middle, K1, V1, A, K3, V3, D, Tree).

rotate_left(<, K1, V1, A, K2, V2, B, C, t(K2, V2, =, t(K1, V1, =, A, B), C)).
rotate_left(=, K1, V1, A, K2, V2, B, C, t(K2, V2, >, t(K1, V1, <, A, B), C)).
rotate_left(>, K1, V1, A, K3, V3, Middle, D, Tree) :-
    lift(Middle, K1, V1, A, K3, V3, D, Tree).

lift(t(K2, V2, Balance, B, C), K1, V1, A, K3, V3, D, Tree) :-
    lifted_balances(Balance, Left, Right),
    Tree = t(K2, V2, =, t(K1, V1, Left, A, B), t(K3, V3, Right, C, D)).

lifted_balances(<, >, =).
lifted_balances(=, =, =).
lifted_balances(>, =, <).

%! del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%  Assoc0 maps Key to Value, and Assoc is Assoc0 without that entry.
%
%  ?- del_assoc(a, t(a,1,=,t,t), V, A).
%  V = 1, A = t.
del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove(Assoc0, Key, Value, Assoc, _).

remove(t(K, V, B, L, R), Key, Value, Tree, Change) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, L1, Below),
        left_changed(Below, K, V, B, L1, R, Tree, Change)
    ;   Order == (>)
    ->  remove(R, Key, Value, R1, Below),
        right_changed(Below, K, V, B, L, R1, Tree, Change)
    ;   Value = V,
        remove_root(B, L, R, Tree, Change)
    ).

remove_root(B, L, R, Tree, Change) :-
    (   R == t
    ->  Tree = L,
        Change = shrank
    ;   remove_min(R, K, V, R1, Below),
        right_changed(Below, K, V, B, L, R1, Tree, Change)
    ).

remove_min(t(K, V, B, L, R), Key, Value, Tree, Change) :-
    (   L == t
    ->  Key = K, Value = V, Tree = R, Change = shrank
    ;   remove_min(L, Key, Value, L1, Below),
        left_changed(Below, K, V, B, L1, R, Tree, Change)
    ).

%! del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%! del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%  Removes the entry with the first or the last key. They fail on the empty map.
%
%  ?- del_min_assoc(t(a,1,=,t,t), K, V, A).
%  K = a, V = 1, A = t.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove_min(Assoc0, Key, Value, Assoc, _).

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    max_assoc(Assoc0, Key, Value),
    remove(Assoc0, Key, _, Assoc, _).

%! min_assoc(+Assoc, ?Key, ?Value) is semidet.
%! max_assoc(+Assoc, ?Key, ?Value) is semidet.
%  The entry with the first or the last key. They fail on the empty map.
%
%  ?- max_assoc(t(a,1,<,t,t(b,2,=,t,t)), K, V).
%  K = b, V = 2.
min_assoc(Assoc, Key, Value) :-
    must_be_assoc(Assoc),
    Assoc = t(K, V, _, Left, _),
    ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

max_assoc(Assoc, Key, Value) :-
    must_be_assoc(Assoc),
    Assoc = t(K, V, _, _, Right),
    ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

%! list_to_assoc(+Pairs, -Assoc) is det.
%! ord_list_to_assoc(+Pairs, -Assoc) is det.
%  Assoc holds the Key-Value pairs. A repeated key is a domain error, and so, for
%  ord_list_to_assoc/2, is a key out of order.
%
%  ?- list_to_assoc([b-2,a-1], A).
%  A = t(a,1,<,t,t(b,2,=,t,t)).
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   from_sorted(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list(pair), Pairs),
    (   from_sorted(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

from_sorted(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Height) :-
    (   Size =:= 0
    ->  Rest = Pairs, Tree = t, Height = 0
    ;   LeftSize is (Size - 1) // 2,
        RightSize is Size - 1 - LeftSize,
        build(LeftSize, Pairs, [K-V|Later], Left, LeftHeight),
        build(RightSize, Later, Rest, Right, RightHeight),
        compare(Balance, LeftHeight, RightHeight),
        Tree = t(K, V, Balance, Left, Right),
        Height is RightHeight + 1
    ).

%! assoc_to_list(+Assoc, -Pairs) is det.
%! assoc_to_keys(+Assoc, -Keys) is det.
%! assoc_to_values(+Assoc, -Values) is det.
%  The entries, keys or values of Assoc, in the order of the keys.
%
%  ?- assoc_to_list(t(a,1,<,t,t(b,2,=,t,t)), L).
%  L = [a-1,b-2].
assoc_to_list(Assoc, Pairs) :-
    must_be_assoc(Assoc),
    entries(Assoc, Pairs, []).

assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

entries(t, Pairs, Pairs).
entries(t(K, V, _, Left, Right), Pairs, Rest) :-
    entries(Left, Pairs, [K-V|Later]),
    entries(Right, Later, Rest).

%! map_assoc(:Goal, +Assoc) is nondet.
%! map_assoc(:Goal, +Assoc0, -Assoc) is nondet.
%  Like maplist/2 and maplist/3, over the values. They are as deterministic as Goal.
%
%  ?- map_assoc(succ, t(a,1,=,t,t), A).
%  A = t(a,2,=,t,t).
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc0, Assoc) :-
    must_be_assoc(Assoc0),
    map_tree(Assoc0, Goal, Assoc).

map_tree(t, _, t).
map_tree(t(K, V0, B, L0, R0), Goal, t(K, V, B, L, R)) :-
    map_tree(L0, Goal, L),
    call(Goal, V0, V),
    map_tree(R0, Goal, R).
