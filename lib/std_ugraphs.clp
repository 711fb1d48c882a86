% Directed graphs. A graph is an ordered list of `Vertex-Neighbours`, where the neighbours are an ordered set.

:- module(std_ugraphs,
    [ vertices_edges_to_ugraph/3, vertices/2, edges/2, neighbours/3, neighbors/3, add_vertices/3, add_edges/3,
      del_vertices/3, del_edges/3, ugraph_union/3, transpose_ugraph/2, reachable/3, transitive_closure/2,
      top_sort/2
    ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%! vertices(+Graph, -Vertices) is det.
%! edges(+Graph, -Edges) is det.
%  Edges are pairs `From-To`. Their ends need not be listed in Vertices.
%
%  ?- vertices_edges_to_ugraph([z], [a-c,a-b], G), edges(G, Edges).
%  G = [a-[b,c],b-[],c-[],z-[]], Edges = [a-b,a-c].
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    must_be(list, Vertices),
    must_be(list(pair), Edges),
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Starts, Ends),
    append([Vertices,Starts,Ends], Named),
    sort(Named, All),
    group_pairs_by_key(Sorted, Groups),
    foldl(entry, All, Graph, Groups, _).

entry(Vertex, Vertex-Neighbours, Groups, Rest) :-
    (   Groups = [Start-Ends|Others], Start == Vertex
    ->  Neighbours = Ends, Rest = Others
    ;   Neighbours = [], Rest = Groups
    ).

vertices(Graph, Vertices) :- must_be(list, Graph), pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- must_be(list, Graph), foldl(edges_from, Graph, Edges, []).

edges_from(From-Neighbours) --> foldl(edge(From), Neighbours).

edge(From, To) --> [From-To].

%! neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%! neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%! reachable(+Vertex, +Graph, -Vertices) is semidet.
%  The vertices one edge away, and those any number away. They fail if Vertex is not in Graph.
%
%  ?- _G = [a-[b],b-[c],c-[]], neighbours(a, _G, Near), reachable(a, _G, All).
%  Near = [b], All = [a,b,c].
neighbours(Vertex, Graph, Neighbours) :-
    must_be(list, Graph),
    once(( member(Same-Found, Graph), Same == Vertex )),
    Neighbours = Found.

neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

reachable(Vertex, Graph, Vertices) :- ord_list_to_assoc(Graph, Index), reached(Index, [Vertex], Vertices).

reached(Index, Starts, Vertices) :-
    empty_assoc(None),
    foldl(visit(Index), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Index, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   get_assoc(Vertex, Index, Neighbours),
        put_assoc(Vertex, Seen0, seen, Seen1),
        foldl(visit(Index), Neighbours, Seen1, Seen)
    ).

%! add_vertices(+Graph0, +Vertices, -Graph) is det.
%! add_edges(+Graph0, +Edges, -Graph) is det.
%! del_vertices(+Graph0, +Vertices, -Graph) is det.
%! del_edges(+Graph0, +Edges, -Graph) is det.
%! ugraph_union(+Graph1, +Graph2, -Graph) is det.
%  An edge brings its ends with it, and a vertex takes its edges away.
%
%  ?- add_edges([], [a-b,b-c], _G), del_vertices(_G, [b], Left).
%  Left = [a-[],c-[]].
add_vertices(Graph0, Vertices, Graph) :- extended(Graph0, Vertices, [], Graph).

add_edges(Graph0, Edges, Graph) :- extended(Graph0, [], Edges, Graph).

ugraph_union(Graph1, Graph2, Graph) :- parts(Graph2, Vertices, Edges), extended(Graph1, Vertices, Edges, Graph).

extended(Graph0, NewVertices, NewEdges, Graph) :-
    parts(Graph0, OldVertices, OldEdges),
    append(OldVertices, NewVertices, Vertices),
    append(OldEdges, NewEdges, Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Graph).

parts(Graph, Vertices, Edges) :- vertices(Graph, Vertices), edges(Graph, Edges).

del_vertices(Graph0, Vertices, Graph) :- sort(Vertices, Gone), convlist(remaining(Gone), Graph0, Graph).

remaining(Gone, Vertex-Neighbours, Vertex-Left) :-
    \+ ord_memberchk(Vertex, Gone),
    ord_subtract(Neighbours, Gone, Left).

del_edges(Graph0, Edges, Graph) :-
    parts(Graph0, Vertices, All),
    sort(Edges, Gone),
    ord_subtract(All, Gone, Left),
    vertices_edges_to_ugraph(Vertices, Left, Graph).

%! transpose_ugraph(+Graph, -Reversed) is det.
%! transitive_closure(+Graph, -Closure) is det.
%  The graph with each edge turned round, and that with an edge for each path.
%
%  ?- _G = [a-[b],b-[c],c-[]], transpose_ugraph(_G, T), transitive_closure(_G, C).
%  T = [a-[],b-[a],c-[b]], C = [a-[b,c],b-[c],c-[]].
transpose_ugraph(Graph, Reversed) :-
    parts(Graph, Vertices, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Reversed).

transitive_closure(Graph, Closure) :- ord_list_to_assoc(Graph, Index), maplist(closed(Index), Graph, Closure).

closed(Index, Vertex-Neighbours, Vertex-Reached) :- reached(Index, Neighbours, Reached).

%! top_sort(+Graph, -Vertices) is semidet.
%  Every edge leads forwards in Vertices. Fails if Graph has a cycle.
%
%  ?- top_sort([a-[],b-[a],c-[b]], L).
%  L = [c,b,a].
top_sort(Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    transpose_ugraph(Graph, Reversed),
    maplist(degree, Reversed, Degrees),
    ord_list_to_assoc(Degrees, Waiting),
    convlist(source, Degrees, Ready),
    ordered(Ready, Index, Waiting, Order),
    same_length(Order, Graph),
    Vertices = Order.

degree(Vertex-Neighbours, Vertex-Count) :- length(Neighbours, Count).

source(Vertex-0, Vertex).

% Waiting counts, for each vertex, the edges into it from those that are not yet placed.
ordered([], _, _, []).
ordered([Vertex|Ready0], Index, Waiting0, [Vertex|Order]) :-
    get_assoc(Vertex, Index, Neighbours),
    foldl(release, Neighbours, Ready0-Waiting0, Ready-Waiting),
    ordered(Ready, Index, Waiting, Order).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Count, Waiting, Fewer),
    Fewer is Count - 1,
    ( Fewer =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).
