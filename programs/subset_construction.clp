% Makes a nondeterministic automaton deterministic. Each new state is a set of the old ones.
%
% This automaton accepts the words over {a,b} whose third letter from the end is a.

main :-
    deterministic(dfa(Start, Moves)),
    format("start: ~w~n", [Start]),
    forall(move(From, Letter, To) in Moves, format("~w --~w--> ~w~n", [From,Letter,To])).

alphabet({a,b}).
start(0).
accepting({3}).

edge(0, _, 0).
edge(0, a, 1).
edge(1, _, 2).
edge(2, _, 3).

deterministic(dfa({Start}, Moves)) :-
    start(Start),
    construct({{Start}}, {}, {}, Moves).

construct(Waiting, Done, Moves0, Moves) :-
    (   set_select(State, Waiting, Others)
    ->  set_findall(move(State, Letter, To), successor(State, Letter, To), New),
        set_findall(To, ( move(_, _, To) in New, To nin {State|Done} ), Unseen),
        un(Others, Unseen, StillWaiting),
        un(Moves0, New, Moves1),
        construct(StillWaiting, {State|Done}, Moves1, Moves)
    ;   Moves = Moves0
    ).

successor(State, Letter, Next) :-
    alphabet(Letters),
    Letter in Letters,
    set_findall(To, ( From in State, edge(From, Letter, To) ), Next).

accepts(dfa(Start, Moves), Word) :-
    foldl(follow(Moves), Word, Start, End),
    accepting(Final),
    ndisj(End, Final).

follow(Moves, Letter, From, To) :-
    move(From, Letter, To) in Moves.

:- begin_tests(subset_construction).

test(it_needs_eight_states, true(Count == 8)) :-
    deterministic(dfa(_, Moves)),
    set_findall(State, move(State, _, _) in Moves, States),
    set_size(States, Count).

test(it_accepts_the_same_words, true(Accepted == Expected)) :-
    deterministic(Dfa),
    findall(Word, ( short_word(Word), accepts(Dfa, Word) ), Accepted),
    findall(Word, ( short_word(Word), append(_, [a,_,_], Word) ), Expected).

short_word(Word) :-
    between(0, 5, Length),
    length(Word, Length),
    maplist([Letter]>>(Letter in {a,b}), Word).

:- end_tests(subset_construction).
