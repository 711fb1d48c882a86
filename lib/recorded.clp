% Terms and numbers kept under keys. Of a compound key only the name and arity count.

:- module(recorded,
    [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, erase/1,
      flag/3, get_flag/2, set_flag/2
    ]).

:- dynamic record/3, last_record/1, flag_value/2.

%! recorda(+Key, @Term) is det.
%! recorda(+Key, @Term, -Reference) is det.
%! recordz(+Key, @Term) is det.
%! recordz(+Key, @Term, -Reference) is det.
%  Keeps a copy of Term under Key, before or after those that are there.
%
%  ?- recordz(k, 1), recorda(k, 2), findall(X, recorded(k, X), L).
%  L = [2,1].
recorda(Key, Term) :- recorda(Key, Term, _).

recorda(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), asserta(Record).

recordz(Key, Term) :- recordz(Key, Term, _).

recordz(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), assertz(Record).

new_record(Key, Term, Reference, record(General, Number, Term)) :-
    general(Key, General),
    ( var(Reference) -> true ; uninstantiation_error(Reference) ),
    ( retract(last_record(Last)) -> Number is Last + 1 ; Number = 1 ),
    assertz(last_record(Number)),
    Reference = '$record'(Number).

general(Key, General) :-
    functor(Key, Name, Arity),
    functor(General, Name, Arity).

%! recorded(?Key, ?Term) is nondet.
%! recorded(?Key, ?Term, ?Reference) is nondet.
%  Term is kept under Key.
%
%  ?- recordz(colour, red), recorded(colour, X).
%  X = red.
recorded(Key, Term) :- recorded(Key, Term, _).

recorded(Key, Term, '$record'(Number)) :- record(Key, Number, Term).

%! erase(+Reference) is semidet.
%  Removes a term that recorda/3 or recordz/3 kept, or a clause of a dynamic predicate by the reference
%  from assertz/2 or clause/3. Fails if the clause is gone already.
%
%  ?- \+ ( recordz(k, gone, R), erase(R), recorded(k, gone) ).
%  true.
erase(Reference) :-
    must_be(ground, Reference),
    (   Reference = '$record'(Number), retract(record(_, Number, _)) -> true
    ;   functor(Reference, '$clause', _) -> '$erase_clause'(Reference)
    ;   existence_error(db_reference, Reference)
    ).

%! flag(+Key, -Old, +New) is det.
%  Old is the value under Key, at first 0. New is then evaluated, unless it is an atom, and stored.
%
%  ?- flag(hits, _, 4), flag(hits, N, N + 1), get_flag(hits, M).
%  N = 4, M = 5.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    ( atom(New) -> Value = New ; Value is New ),
    set_flag(Key, Value).

%! get_flag(+Key, -Value) is det.
%! set_flag(+Key, +Value) is det.
%  Reads and writes the atomic value that flag/3 keeps under Key.
%
%  ?- set_flag(mode, quick), get_flag(mode, X).
%  X = quick.
get_flag(Key, Value) :-
    general(Key, General),
    ( flag_value(General, Stored) -> Value = Stored ; Value = 0 ).

set_flag(Key, Value) :-
    general(Key, General),
    must_be(atomic, Value),
    ( retract(flag_value(General, _)) -> true ; true ),
    assertz(flag_value(General, Value)).
