% Decides a generated instance, and prints the verdict as an SMT solver would.

decide(Instance) :-
    (   satisfy(model(Instance, Values))
    ->  must_be(ground, Values),
        writeln(sat)
    ;   writeln(unsat)
    ).

% The paper's encoding of 3-SAT: a variable is a pair of its value and that of its negation.
model(cnf(Count, Clauses), Pairs) :-
    length(Pairs, Count),
    maplist(complementary, Pairs),
    Table =.. [pairs|Pairs],
    maplist(satisfied(Table), Clauses).
model(graph(Count, Colours, Edges), Nodes) :-
    length(Nodes, Count),
    set_findall(Colour, between(1, Colours, Colour), Palette),
    maplist(coloured(Palette), Nodes),
    Table =.. [nodes|Nodes],
    maplist(apart(Table), Edges).

complementary(X-Y) :-
    X in [0,1],
    Y in [0,1],
    [X,Y] neq [0,0],
    [X,Y] neq [1,1].

satisfied(Table, Clause) :-
    maplist(literal(Table), Clause, Values),
    Values neq [0,0,0].

literal(Table, Literal, Value) :-
    Index is abs(Literal),
    arg(Index, Table, X-Y),
    ( Literal > 0 -> Value = X ; Value = Y ).

coloured(Palette, Node) :-
    Node in Palette.

apart(Table, A-B) :-
    arg(A, Table, X),
    arg(B, Table, Y),
    X neq Y.
