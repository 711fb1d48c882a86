% library(ugraphs) and library(rbtrees), against lists.

random_edges(Edges) :-
    findall(From-To, ( between(1, 6, From), between(1, 6, To), maybe(1, 7) ), Sorted),
    random_permutation(Sorted, Edges).

path(Edges, From, To) :- select(From-Next, Edges, Others), ( To = Next ; path(Others, Next, To) ).

agrees(Edges) :-
    vertices_edges_to_ugraph([1,2,3,4,5,6], Edges, Graph),
    sort(Edges, Sorted), edges(Graph, Sorted),
    findall(From-To, path(Edges, From, To), Paths), sort(Paths, Joined),
    transitive_closure(Graph, Closure), edges(Closure, Joined),
    findall(To, member(1-To, [1-1|Joined]), Ends), sort(Ends, Reached), reachable(1, Graph, Reached),
    transpose_ugraph(Graph, Reversed), transpose_ugraph(Reversed, Graph),
    del_edges(Graph, Edges, Bare), edges(Bare, []), add_edges(Bare, Edges, Graph),
    del_vertices(Graph, [2], Less), exclude([A-B]>>memberchk(2, [A,B]), Sorted, Kept), edges(Less, Kept),
    ugraph_union(Less, Graph, Graph),
    (   member(Same-Same, Joined)
    ->  \+ top_sort(Graph, _)
    ;   top_sort(Graph, Order), msort(Order, [1,2,3,4,5,6]),
        forall(member(From-To, Edges), ( nth0(I, Order, From), nth0(J, Order, To), I < J ))
    ).

:- begin_tests(graphs).

test(random_graphs) :-
    set_random(seed(5)),
    forall(( between(1, 200, _), random_edges(Edges) ), assertion(agrees(Edges))).

test(a_stranger_has_no_neighbours, fail) :- neighbours(x, [a-[]], _) ; reachable(x, [a-[]], _).

test(neighbours_in_a_tree) :-
    findall(Key-Value, ( between(1, 40, Value), Key is 2 * Value ), Pairs),
    list_to_rbtree(Pairs, Tree),
    forall(nextto(K-V, L-W, Pairs), ( rb_next(Tree, K, L, W), rb_previous(Tree, L, K, V) )),
    \+ rb_next(Tree, 80, _, _), \+ rb_previous(Tree, 2, _, _), \+ rb_next(Tree, 3, _, _).

test(new_and_old_keys, true(Pairs == [a-2,b-3])) :-
    list_to_rbtree([a-1], One),
    \+ rb_insert_new(One, a, _, _), \+ rb_update(One, b, _, _),
    rb_update(One, a, 1, 2, Two), rb_insert_new(Two, b, 3, Three), rb_visit(Three, Pairs).

:- end_tests(graphs).
