% The interface of red-black trees, on the balanced trees of library(assoc).

:- module(std_rbtrees,
    [ rb_new/1, rb_empty/1, is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2, rb_visit/2, rb_keys/2,
      rb_size/2, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4, rb_previous/4, rb_insert/4,
      rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4, rb_delete/3, rb_delete/4, rb_del_min/4,
      rb_del_max/4, rb_map/2, rb_map/3, rb_fold/4
    ]).

:- meta_predicate rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_fold(3, +, +, -).

%! rb_new(-Tree) is det.
%! rb_empty(?Tree) is semidet.
%! is_rbtree(@Term) is semidet.
%! list_to_rbtree(+Pairs, -Tree) is det.
%! ord_list_to_rbtree(+Pairs, -Tree) is det.
%! rb_visit(+Tree, -Pairs) is det.
%! rb_keys(+Tree, -Keys) is det.
%! rb_size(+Tree, -Size) is det.
%  Makes a tree from `Key-Value` pairs with distinct keys, and lists it in the order of the keys.
%
%  ?- list_to_rbtree([b-2,a-1], _T), rb_visit(_T, Pairs), rb_size(_T, N).
%  Pairs = [a-1,b-2], N = 2.
rb_new(Tree) :- empty_assoc(Tree).
rb_empty(Tree) :- empty_assoc(Tree).
is_rbtree(Term) :- is_assoc(Term).
list_to_rbtree(Pairs, Tree) :- list_to_assoc(Pairs, Tree).
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).
rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).
rb_size(Tree, Size) :- assoc_to_list(Tree, Pairs), length(Pairs, Size).

%! rb_lookup(+Key, -Value, +Tree) is semidet.
%! rb_in(?Key, ?Value, +Tree) is nondet.
%! rb_min(+Tree, -Key, -Value) is semidet.
%! rb_max(+Tree, -Key, -Value) is semidet.
%! rb_next(+Tree, +Key, -Next, -Value) is semidet.
%! rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%  Finds an entry: by its key, each in turn, at an end, or beside a key that is in the tree.
%
%  ?- list_to_rbtree([a-1,b-2], _T), rb_lookup(a, V, _T), rb_next(_T, a, K, W).
%  V = 1, K = b, W = 2.
rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).
rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).
rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).
rb_next(Tree, Key, Next, Value) :- get_assoc(Key, Tree, _), nearest(Tree, >, Key, none, Next-Value).
rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, <, Key, none, Previous-Value).

nearest(t, _, _, Best, Best).
nearest(t(K, V, _, Left, Right), Side, Key, SoFar, Best) :-
    ( Side == (>) -> Inner = Left, Outer = Right ; Inner = Right, Outer = Left ),
    ( compare(Side, K, Key) -> nearest(Inner, Side, Key, K-V, Best) ; nearest(Outer, Side, Key, SoFar, Best) ).

%! rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%! rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%! rb_update(+Tree0, +Key, ?Value, -Tree) is semidet.
%! rb_update(+Tree0, +Key, ?Old, ?Value, -Tree) is semidet.
%! rb_apply(+Tree0, +Key, :Goal, -Tree) is semidet.
%  Sets the value of any key, of a new one, or of one that is there. Goal makes the new value from the old.
%
%  ?- rb_new(_A), rb_insert(_A, k, 1, _B), rb_apply(_B, k, succ, _C), rb_visit(_C, L).
%  L = [k-2].
rb_insert(Tree0, Key, Value, Tree) :- put_assoc(Key, Tree0, Value, Tree).
rb_insert_new(Tree0, Key, Value, Tree) :- \+ get_assoc(Key, Tree0, _), put_assoc(Key, Tree0, Value, Tree).
rb_update(Tree0, Key, Value, Tree) :- get_assoc(Key, Tree0, _, Tree, Value).
rb_update(Tree0, Key, Old, Value, Tree) :- get_assoc(Key, Tree0, Old, Tree, Value).
rb_apply(Tree0, Key, Goal, Tree) :-
    get_assoc(Key, Tree0, Old),
    call(Goal, Old, Value),
    put_assoc(Key, Tree0, Value, Tree).

%! rb_delete(+Tree0, +Key, -Tree) is semidet.
%! rb_delete(+Tree0, +Key, -Value, -Tree) is semidet.
%! rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%! rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%  Takes out an entry that is there.
%
%  ?- list_to_rbtree([a-1,b-2], _T), rb_del_min(_T, K, _, _Rest), \+ rb_delete(_Rest, K, _).
%  K = a.
rb_delete(Tree0, Key, Tree) :- del_assoc(Key, Tree0, _, Tree).
rb_delete(Tree0, Key, Value, Tree) :- del_assoc(Key, Tree0, Value, Tree).
rb_del_min(Tree0, Key, Value, Tree) :- del_min_assoc(Tree0, Key, Value, Tree).
rb_del_max(Tree0, Key, Value, Tree) :- del_max_assoc(Tree0, Key, Value, Tree).

%! rb_map(+Tree, :Goal) is nondet.
%! rb_map(+Tree0, :Goal, -Tree) is nondet.
%! rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  As maplist/2,3 on the values, and as foldl/4 on the pairs.
%
%  ?- list_to_rbtree([a-1,b-2], _A), rb_map(_A, succ, _B), rb_fold([_-_V,_S,_T]>>plus(_V,_S,_T), _B, 0, Sum).
%  Sum = 5.
rb_map(Tree, Goal) :- map_assoc(Goal, Tree).
rb_map(Tree0, Goal, Tree) :- map_assoc(Goal, Tree0, Tree).
rb_fold(Goal, Tree, Start, End) :- assoc_to_list(Tree, Pairs), foldl(Goal, Pairs, Start, End).
