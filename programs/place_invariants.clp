% Proves that no transition of a Petri net changes a weighted sum of its tokens, in any marking.
%
% A marking is a bag of places. Here it is unknown, so one query covers every marking, reachable or not,
% with any number of readers. petri_net.clp searches the markings of a net one by one.

main :-
    forall(invariant(Name, _), report(Name)).

report(Name) :-
    (   counterexample(Name, Transition, Before, After)
    ->  format("~w is changed by ~w: from ~q to ~q~n", [Name, Transition, Before, After])
    ;   format("~w is kept in every marking~n", [Name])
    ).

% Readers and writers. There are three keys: a reader takes one, and a writer takes them all.
transition(start_reading, bag{idle,key}, bag{reading}).
transition(stop_reading, bag{reading}, bag{idle,key}).
transition(start_writing, bag{idle,key,key,key}, bag{writing}).
transition(stop_writing, bag{writing}, bag{idle,key,key,key}).

% With three keys at the start, the second says that a writer is always alone.
invariant(processes, [1*idle,1*reading,1*writing]).
invariant(keys, [1*key,1*reading,3*writing]).
invariant(unweighted_keys, [1*key,1*reading,1*writing]).

fires(Transition, Before, After) :-
    transition(Transition, Inputs, Outputs),
    bag_sum(Inputs, Rest, Before),
    bag_sum(Outputs, Rest, After).

weight(Invariant, Marking, Weight) :-
    invariant(Invariant, Terms),
    foldl(add_tokens(Marking), Terms, 0, Weight).

add_tokens(Marking, Factor*Place, Before, Weight) :-
    bag_count(Place, Marking, Tokens),
    Weight #= Before + Factor * Tokens.

counterexample(Invariant, Transition, Before, After) :-
    fires(Transition, Before, After),
    weight(Invariant, Before, Old),
    weight(Invariant, After, New),
    Old #\= New,
    witness(Before-After).

:- begin_tests(place_invariants).

test(only_the_unweighted_sum_changes, all(Name-Transition == [unweighted_keys-start_writing,unweighted_keys-stop_writing])) :-
    invariant(Name, _),
    counterexample(Name, Transition, _, _).

test(the_keys_keep_readers_from_a_writer) :-
    weight(keys, Marking, 3),
    writing in Marking,
    entailed(( bag_count(writing, Marking, 1), reading nin Marking )).

:- end_tests(place_invariants).
