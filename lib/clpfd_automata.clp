% The automata of automaton/3. It is private to the library, and exports nothing.

:- module(clpfd_automata, []).

% deterministic(+Nodes, +Arcs, -Rows, -Sinks), by the subset construction, so that the labels fix the
% states. The states are numbered from 0, the source. A row is `[State,Label,Next]`, and a sink `[State]`.
deterministic(Nodes, Arcs, Rows, Sinks) :-
    must_be(list, Nodes),
    must_be(list, Arcs),
    maplist(must_be_node, Nodes),
    maplist(must_be_arc, Arcs),
    findall(State, member(source(State), Nodes), Found),
    sort(Found, Sources),
    list_to_assoc([Sources-0], Known),
    explore([Sources-0], Arcs, 1-Known, _-Numbers, Rows),
    findall([Number], ( gen_assoc(States, Numbers, Number), has_sink(States, Nodes) ), Sinks).

must_be_node(Node) :-
    must_be(ground, Node),
    ( ( Node = source(_) ; Node = sink(_) ) -> true ; domain_error(automaton_node, Node) ).

must_be_arc(Arc) :-
    must_be(ground, Arc),
    ( Arc = arc(_, Label, _) -> must_be(integer, Label) ; domain_error(automaton_arc, Arc) ).

has_sink(States, Nodes) :- member(State, States), memberchk(sink(State), Nodes), !.

explore([], _, Known, Known, []).
explore([States-Number|Waiting], Arcs, Before, After, Rows) :-
    findall(Label-Next, ( member(State, States), member(arc(State, Label, Next), Arcs) ), Moves),
    sort(Moves, Sorted),
    group_pairs_by_key(Sorted, ByLabel),
    foldl(follow(Number), ByLabel, Own, Before-Waiting, Known-Next),
    append(Own, More, Rows),
    explore(Next, Arcs, Known, After, More).

follow(From, Label-States, [From,Label,To], (Count-Numbers)-Waiting, After) :-
    (   get_assoc(States, Numbers, To)
    ->  After = (Count-Numbers)-Waiting
    ;   To = Count,
        More is Count + 1,
        put_assoc(States, Numbers, To, Known),
        After = (More-Known)-[States-To|Waiting]
    ).
