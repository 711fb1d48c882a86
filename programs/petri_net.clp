% Reachability in a Petri net: two kinds of job take two locks in opposite orders, and deadlock.
%
% A marking is a bag of tokens, so a transition is one fact and firing it is unification.

main :-
    initial(Start),
    reachable(Start, Runs),
    length(Runs, Count),
    format("~d markings are reachable~n", [Count]),
    forall(( member(Marking-Run, Runs), dead(Marking) ),
           format("deadlock at ~w after ~w~n", [Marking,Run])).

initial(bag{backup,backup,restore,disk,tape}).

fire(backup_takes_disk,  bag{backup,disk|M},           bag{backup_has_disk|M}).
fire(backup_takes_tape,  bag{backup_has_disk,tape|M},  bag{saving|M}).
fire(backup_ends,        bag{saving|M},                bag{backup,disk,tape|M}).
fire(restore_takes_tape, bag{restore,tape|M},          bag{restore_has_tape|M}).
fire(restore_takes_disk, bag{restore_has_tape,disk|M}, bag{loading|M}).
fire(restore_ends,       bag{loading|M},               bag{restore,disk,tape|M}).

dead(Marking) :-
    \+ fire(_, Marking, _).

% The same markings without their runs: the table does the search.
:- table marking/1.

marking(Start) :- initial(Start).
marking(Next) :- marking(Marking), fire(_, Marking, Next).

% Runs pairs each reachable marking with a shortest run to it. The net must be bounded.
reachable(Start, Runs) :-
    explore([Start-[]], {}, Runs).

explore([], _, []).
explore([Marking-Backwards|Queue], Seen, Runs) :-
    (   Marking in Seen
    ->  explore(Queue, Seen, Runs)
    ;   reverse(Backwards, Run),
        Runs = [Marking-Run|More],
        findall(Next-[Step|Backwards], fire(Step, Marking, Next), Successors),
        append(Queue, Successors, Longer),
        explore(Longer, {Marking|Seen}, More)
    ).

:- begin_tests(petri_net).

test(six_markings_are_reachable, true(Count == 6)) :-
    initial(Start),
    reachable(Start, Runs),
    length(Runs, Count).

test(the_table_has_the_same_markings, true(Tabled == Explored)) :-
    set_findall(Marking, marking(Marking), Tabled),
    initial(Start),
    reachable(Start, Runs),
    set_findall(Marking, member(Marking-_, Runs), Explored).

test(the_only_deadlock, all(Marking == [bag{backup,backup_has_disk,restore_has_tape}])) :-
    initial(Start),
    reachable(Start, Runs),
    member(Marking-_, Runs),
    dead(Marking).

test(the_locks_exclude_each_other, fail) :-
    initial(Start),
    reachable(Start, Runs),
    member(bag{saving,loading|_}-_, Runs).

:- end_tests(petri_net).
