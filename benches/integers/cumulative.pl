% The shortest schedule of tasks that share one resource.

:- use_module(library(clpfd)).

main :-
    once(schedule(Span)),
    writeln(Span).

schedule(Span) :-
    findall(task(_,Length,_,Use,Name), needs(Name, Length, Use), Tasks),
    Span in 0..40,
    maplist(within(Span), Tasks, Starts),
    cumulative(Tasks, [limit(8)]),
    append(Starts, [Span], Variables),
    labeling([min(Span)], Variables).

within(Span, task(Start,Length,_,_,_), Start) :-
    Start in 0..40,
    Start + Length #=< Span.

% Name, length, and use of the resource.
needs(a, 3, 4).
needs(b, 2, 5).
needs(c, 5, 3).
needs(d, 2, 2).
needs(e, 2, 5).
needs(f, 6, 4).
needs(g, 2, 3).
needs(h, 6, 4).
needs(i, 4, 3).
needs(j, 2, 4).
