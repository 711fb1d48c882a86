% Proves the quorum lemmas of consensus protocols for any number of nodes, and shows where a weaker
% threshold goes wrong.
%
% The sets of nodes and their sizes are unknown, so one query covers every cluster.

main :-
    forall(lemma(Name, _, _, _), report(Name)).

report(Name) :-
    (   counterexample(Name, Example)
    ->  format("~w is false: ~q~n", [Name, Example])
    ;   format("~w holds for any number of nodes~n", [Name])
    ).

% lemma(Name, Example, Premises, Conclusion)
lemma(majorities_meet, [nodes(Nodes),quorums(A, B)],
      ( majority(A, Nodes), majority(B, Nodes) ),
      ndisj(A, B)).
lemma(byzantine_quorums_share_a_correct_node, [nodes(Nodes),faulty(Faulty),quorums(A, B)],
      ( cluster(Nodes, N, Faulty, T), N #> 3 * T, quorum(A, Nodes, T), quorum(B, Nodes, T), inters(A, B, Both) ),
      nsubset(Both, Faulty)).
lemma(three_times_the_faults_is_enough, [nodes(Nodes),faulty(Faulty),quorums(A, B)],
      ( cluster(Nodes, N, Faulty, T), T #> 0, N #>= 3 * T, quorum(A, Nodes, T), quorum(B, Nodes, T), inters(A, B, Both) ),
      nsubset(Both, Faulty)).

majority(Quorum, Nodes) :-
    subset(Quorum, Nodes), size(Quorum, Q), size(Nodes, N), 2 * Q #> N.

% Of N nodes, at most T are faulty.
cluster(Nodes, N, Faulty, T) :-
    size(Nodes, N), subset(Faulty, Nodes), size(Faulty, F), F #=< T.

% A node can wait for all but T others, since those may never answer.
quorum(Quorum, Nodes, T) :-
    subset(Quorum, Nodes), size(Quorum, Q), size(Nodes, N), Q #>= N - T.

counterexample(Name, Example) :-
    lemma(Name, Example, Premises, Conclusion),
    call(Premises),
    neg(Conclusion),
    witness(Example).

:- begin_tests(quorums).

test(only_the_weaker_threshold_fails, all(Name == [three_times_the_faults_is_enough])) :-
    lemma(Name, _, _, _),
    once(counterexample(Name, _)).

test(the_premises_can_hold, forall(lemma(_, _, Premises, _))) :-
    once(( Premises, satisfiable )).

test(in_the_counterexample_only_faulty_nodes_are_shared) :-
    once(counterexample(_, [nodes(Nodes),faulty(Faulty),quorums(A, B)])),
    ground(Nodes-Faulty-A-B),
    inters(A, B, Both),
    subset(Both, Faulty).

:- end_tests(quorums).
