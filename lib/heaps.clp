% Priority queues, which give the least priority in the standard order first.
% They are pairing heaps: a tree is `nil` or `t(Priority, Key, Subtrees)`.

:- module(heaps,
    [ empty_heap/1, singleton_heap/3, list_to_heap/2, heap_to_list/2, heap_size/2,
      add_to_heap/4, get_from_heap/4, min_of_heap/3, merge_heaps/3, delete_from_heap/4
    ]).

%! empty_heap(?Heap) is semidet.
%! singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%! heap_size(+Heap, -Size) is det.
%  A heap with no entry, a heap with one, and the number of entries.
%
%  ?- singleton_heap(_H, 1, a), heap_size(_H, N), \+ empty_heap(_H).
%  N = 1.
empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Priority, Key, []), 1), Priority, Key).

heap_size(heap(_, Size), Size).

%! list_to_heap(+Pairs, -Heap) is det.
%! heap_to_list(+Heap, -Pairs) is det.
%  Converts from a list of `Priority-Key`, and to one in order of priority.
%
%  ?- list_to_heap([2-b,3-c,1-a], _H), heap_to_list(_H, Pairs).
%  Pairs = [1-a,2-b,3-c].
list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Pair, Heap0, Heap) :-
    must_be(pair, Pair),
    Pair = Priority-Key,
    add_to_heap(Heap0, Priority, Key, Heap).

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Smaller)
    ->  Pairs = [Priority-Key|Rest],
        heap_to_list(Smaller, Rest)
    ;   Pairs = []
    ).

%! add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%! merge_heaps(+Heap1, +Heap2, -Heap) is det.
%  Adds one entry, or all those of another heap, in constant time.
%
%  ?- singleton_heap(_A, 2, b), add_to_heap(_A, 1, a, _B), merge_heaps(_A, _B, _C), heap_to_list(_C, L).
%  L = [1-a,2-b,2-b].
add_to_heap(Heap0, Priority, Key, Heap) :-
    singleton_heap(Single, Priority, Key),
    merge_heaps(Heap0, Single, Heap).

merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

%! min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%! get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%  Looks at an entry of least priority, or takes it out. Both fail on an empty heap.
%
%  ?- list_to_heap([2-b,1-a], _H), get_from_heap(_H, _, First, _Rest), min_of_heap(_Rest, _, Next).
%  First = a, Next = b.
min_of_heap(heap(t(Priority, Key, _), _), Priority, Key).

get_from_heap(heap(t(Priority, Key, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_pairs(Subtrees, Tree),
    Size is Size0 - 1.

%! delete_from_heap(+Heap0, ?Priority, +Key, -Heap) is semidet.
%  Takes out the first entry with this Key, in order of priority. It goes through all of the heap.
%
%  ?- list_to_heap([1-a,2-b], _H), delete_from_heap(_H, P, b, _Rest), heap_to_list(_Rest, L).
%  P = 2, L = [1-a].
delete_from_heap(Heap0, Priority, Key, Heap) :-
    heap_to_list(Heap0, Pairs),
    selectchk(Priority-Key, Pairs, Others),
    list_to_heap(Others, Heap).

meld(nil, Tree, Tree).
meld(t(Priority, Key, Subtrees), Other, Tree) :-
    (   Other == nil
    ->  Tree = t(Priority, Key, Subtrees)
    ;   Other = t(Less, OtherKey, OtherSubtrees), Less @=< Priority
    ->  Tree = t(Less, OtherKey, [t(Priority, Key, Subtrees)|OtherSubtrees])
    ;   Tree = t(Priority, Key, [Other|Subtrees])
    ).

meld_pairs([], nil).
meld_pairs([First|Others], Tree) :-
    (   Others = [Second|Rest]
    ->  meld(First, Second, Pair),
        meld_pairs(Rest, Melded),
        meld(Pair, Melded, Tree)
    ;   Tree = First
    ).
