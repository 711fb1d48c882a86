% A lock that many readers or one writer may hold, as a state machine.
%
%     tetralog run programs/readers_writers.clp       plays a few threads
%     tetralog verify programs/readers_writers.clp    proves exclusion, for any number of threads
%
% The state is lock(Word, Readers, Writers, Waiting). Word is what a real lock keeps: the number of
% readers, or -1 while a writer is inside. No thread looks at who else is inside, so exclusion rests
% on the invariant that ties the word to the sets. A waiting writer keeps new readers out.

main :-
    initial(Free),
    foldl(show, [start_read(a),start_read(b),ask_to_write(c),start_read(d),start_write(c),end_read(a),
                 end_read(b),start_write(c),downgrade(c),start_read(d)], Free, _).

show(Action, Before, After) :-
    (   operation(Action, Before, After)
    ->  format("~w~t~18|~w~n", [Action,After])
    ;   format("~w~t~18|blocked~n", [Action]),
        After = Before
    ).

initial(lock(0, {}, {}, {})).

invariant(readers_or_writers, lock(_, Readers, Writers, _)) :- ( Readers = {} ; Writers = {} ).
invariant(one_writer, lock(_, _, Writers, _)) :- size(Writers, Count), Count #=< 1.
invariant(one_role_each, lock(_, Readers, Writers, Waiting)) :-
    un(Readers, Writers, Inside), disj(Inside, Waiting).
invariant(word_tells_who_is_inside, lock(Word, Readers, Writers, _)) :-
    size(Readers, Reading), size(Writers, Writing), Word #= Reading - Writing.

operation(start_read(Thread), lock(Word, Readers, Writers, Waiting), lock(Word1, {Thread|Readers}, Writers, Waiting)) :-
    Thread nin Readers,
    Word #>= 0,
    Waiting = {},
    Word1 #= Word + 1.
operation(end_read(Thread), lock(Word, Readers, Writers, Waiting), lock(Word1, Readers1, Writers, Waiting)) :-
    Thread in Readers,
    Word1 #= Word - 1,
    diff(Readers, {Thread}, Readers1).
operation(ask_to_write(Thread), lock(Word, Readers, Writers, Waiting), lock(Word, Readers, Writers, {Thread|Waiting})) :-
    Thread nin Readers,
    Thread nin Writers.
operation(start_write(Thread), lock(Word, Readers, Writers, Waiting), lock(-1, Readers, {Thread|Writers}, Waiting1)) :-
    Thread in Waiting,
    Word #= 0,
    diff(Waiting, {Thread}, Waiting1).
operation(end_write(Thread), lock(_, Readers, Writers, Waiting), lock(0, Readers, Writers1, Waiting)) :-
    Thread in Writers,
    diff(Writers, {Thread}, Writers1).
% The writer becomes a reader, and no other writer gets in between.
operation(downgrade(Thread), lock(_, Readers, Writers, Waiting), lock(1, {Thread|Readers}, Writers1, Waiting)) :-
    Thread in Writers,
    diff(Writers, {Thread}, Writers1).

:- begin_tests(readers_writers).

after(Actions, State) :- initial(Free), once(foldl(operation, Actions, Free, State)).

test(readers_share_the_lock, State == lock(2, {a,b}, {}, {})) :-
    after([start_read(a),start_read(b)], State).

test(a_writer_waits_for_the_last_reader, fail) :-
    after([start_read(a),ask_to_write(b),start_write(b)], _).

test(a_waiting_writer_keeps_new_readers_out, fail) :-
    after([start_read(a),ask_to_write(b),start_read(c)], _).

test(a_downgrade_lets_readers_in, State == lock(2, {a,b}, {}, {})) :-
    after([ask_to_write(a),start_write(a),downgrade(a),start_read(b)], State).

:- end_tests(readers_writers).
