% Reports of the time and memory used. They go to standard error.

:- module(statistics, [statistics/0, time/1]).

:- meta_predicate time(0).

%! statistics is det.
%  Prints the processor time, inferences and memory used so far.
%
%  ?- statistics.
%  true.
statistics :-
    statistics(cputime, Seconds),
    statistics(inferences, Inferences),
    statistics(memory, [Bytes,_]),
    statistics(collections, Collections),
    format(user_error, '% ~3f CPU seconds, ~D inferences, ~D bytes in use, ~D collections~n',
        [Seconds,Inferences,Bytes,Collections]).

%! time(:Goal) is nondet.
%  Calls Goal, and prints the inferences and time used up to each answer, failure or exception.
%
%  ?- time(numlist(1, 3, L)).
%  L = [1,2,3].
time(Goal) :-
    now(Start),
    (   catch(Goal, Ball, ( report(Start), throw(Ball) ))
    *-> report(Start)
    ;   report(Start),
        fail
    ).

report(Start) :-
    since(Start, time(Inferences, Cpu, Wall)),
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds~n', [Inferences,Cpu,Wall]).

now(time(Inferences, Cpu, Wall)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Cpu),
    get_time(Wall).

since(time(Inferences0, Cpu0, Wall0), time(Inferences, Cpu, Wall)) :-
    now(time(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0.
