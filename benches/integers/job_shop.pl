% The shortest schedule of a job-shop, by choosing the order of each two steps on a machine.

:- use_module(library(clpfd)).

main :-
    once(schedule(Span)),
    writeln(Span).

schedule(Span) :-
    findall(Job, job(Job), Jobs),
    Span in 0..120,
    maplist(steps(Span), Jobs, Nested),
    append(Nested, Steps),
    orders(Steps, Orders, [Span]),
    labeling([min(Span)], Orders).

steps(Span, Job, Steps) :-
    foldl(step, Job, Steps-0, []-End),
    End #=< Span.

step(Machine-Length, [step(Machine,Start,Length)|Steps]-Ready, Steps-(Start + Length)) :-
    Start in 0..120,
    Start #>= Ready.

orders([], Orders, Orders).
orders([Step|Steps], Orders, Rest) :-
    foldl(order(Step), Steps, Orders, Middle),
    orders(Steps, Middle, Rest).

order(step(Machine,A,LengthA), step(Other,B,LengthB), Orders, Rest) :-
    (   Machine =:= Other
    ->  Orders = [Before|Rest],
        Before #<==> (A + LengthA #=< B),
        (#\ Before) #<==> (B + LengthB #=< A)
    ;   Orders = Rest
    ).

% Each step is Machine-Length.
job([1-5, 6-10, 5-4, 2-10, 4-1, 3-10]).
job([6-9, 2-15, 4-8, 3-9, 5-5, 1-15]).
job([1-7, 6-15, 3-15, 2-9, 4-3, 5-9]).
job([2-3, 6-3, 5-9, 1-9, 3-6, 4-9]).
job([6-13, 5-10, 2-6, 4-6, 3-14, 1-8]).
job([2-5, 4-15, 5-8, 3-9, 1-9, 6-14]).
job([3-11, 4-4, 5-6, 2-14, 6-12, 1-14]).
