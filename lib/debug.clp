% Checks and messages for finding faults.

:- module(debug, [assertion/1, debug/1, nodebug/1, debugging/1, debug/3]).

:- meta_predicate assertion(0).

:- dynamic topic/1.

%! assertion(:Goal) is det.
%  Raises `assertion_failed(Goal)` unless Goal has a solution. It binds nothing.
%
%  ?- catch(assertion(1 > 2), error(E, _), true).
%  E = assertion_failed(user:(1>2)).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).

%! debug(+Topic) is det.
%! nodebug(+Topic) is det.
%! debugging(?Topic) is nondet.
%  Turns the messages about a topic on and off, and asks which are on.
%
%  ?- debug(parser), debugging(T), nodebug(T).
%  T = parser.
debug(Topic) :- nodebug(Topic), assertz(topic(Topic)).

nodebug(Topic) :- retractall(topic(Topic)).

debugging(Topic) :- topic(Topic).

%! debug(+Topic, +Format, +Arguments) is det.
%  Prints a line on standard error, as format/2 would, if the topic is on.
%
%  ?- debug(unheard, 'at ~w', [here]).
%  true.
debug(Topic, Format, Arguments) :-
    (   \+ topic(Topic) -> true
    ;   write(user_error, '% '), format(user_error, Format, Arguments), nl(user_error)
    ).
