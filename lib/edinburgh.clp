% Input and output as Prolog had them before the ISO standard.

:- module(edinburgh,
    [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
      get0/1, get0/2, get/1, get/2, put/1, put/2, skip/1, skip/2, display/1, ttyflush/0
    ]).

% A file that is open under its own name, and what was current when it was opened.
:- dynamic opened/4.

%! see(+Source) is det.
%! seeing(?Source) is semidet.
%! seen is det.
%  see/1 makes a stream, `user` or a file the current input; a file stays open under its name until
%  seen/0 closes it. seeing/1 gives the current input.
%
%  ?- open_string("a.", _S), see(_S), read(X), seen, seeing(Now).
%  X = a, Now = user.
see(Source) :- switch(input, Source, read).
seeing(Source) :- name_current(input, Source).
seen :- leave(input).

%! tell(+Sink) is det.
%! append(+File) is det.
%! telling(?Sink) is semidet.
%! told is det.
%  As see/1, seeing/1 and seen/0, for output. append/1 keeps what the file holds.
%
%  ?- tmp_file(a, _F), tell(_F), write(hi), told, read_file_to_string(_F, S, []), delete_file(_F).
%  S = "hi".
tell(Sink) :- switch(output, Sink, write).
append(File) :- switch(output, File, append).
telling(Sink) :- name_current(output, Sink).
told :- leave(output).

switch(Side, Name, Mode) :-
    must_be(nonvar, Name),
    (   Name == user -> standard(Side, Stream)
    ;   is_stream(Name) -> Stream = Name
    ;   opened(Side, Name, Stream, _), is_stream(Stream) -> true
    ;   open(Name, Mode, Stream),
        current(Side, Outer),
        asserta(opened(Side, Name, Stream, Outer))
    ),
    choose(Side, Stream).

name_current(Side, Name) :-
    current(Side, Stream),
    (   standard(Side, Alias), stream_property(Stream, alias(Alias)) -> Name = user
    ;   opened(Side, File, Stream, _), Name == File -> true
    ;   Name = Stream
    ).

leave(Side) :-
    current(Side, Stream),
    close(Stream),
    (   retract(opened(Side, _, Stream, Outer)), is_stream(Outer) -> true
    ;   standard(Side, Outer)
    ),
    choose(Side, Outer).

standard(input, user_input).
standard(output, user_output).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

choose(input, Stream) :- set_input(Stream).
choose(output, Stream) :- set_output(Stream).

%! get0(?Code) is semidet.
%! get0(+Stream, ?Code) is semidet.
%! get(?Code) is semidet.
%! get(+Stream, ?Code) is semidet.
%  As get_code/1, but get/1 first skips blanks.
%
%  ?- open_string(" a b", _S), get(_S, X), get0(_S, Y).
%  X = 97, Y = 32.
get0(Code) :- get_code(Code).
get0(Stream, Code) :- get_code(Stream, Code).

get(Code) :- current_input(Stream), get(Stream, Code).
get(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 32 -> get(Stream, Code) ; Code = Next ).

%! put(+Char) is det.
%! put(+Stream, +Char) is det.
%  Writes a character, given as itself or as an expression for its code.
%
%  ?- put(o), put("k"), nl.
%  ok
%  true.
put(Char) :- code(Char, Code), put_code(Code).
put(Stream, Char) :- code(Char, Code), put_code(Stream, Code).

code(Char, Code) :- ( atom(Char) -> char_code(Char, Code) ; Code is Char ).

%! skip(+Char) is det.
%! skip(+Stream, +Char) is det.
%  Reads past the next Char, or to the end.
%
%  ?- open_string("a,b", _S), skip(_S, ','), get_char(_S, X).
%  X = b.
skip(Char) :- current_input(Stream), skip(Stream, Char).
skip(Stream, Char) :-
    code(Char, Code),
    get_code(Stream, Next),
    ( ( Next == Code ; Next == -1 ) -> true ; skip(Stream, Code) ).

%! display(@Term) is det.
%  Writes Term without operators or quotes.
%
%  ?- display(1 + 2), nl.
%  +(1,2)
%  true.
display(Term) :- write_term(Term, [ignore_ops(true)]).

%! ttyflush is det.
%  Flushes standard output.
%
%  ?- ttyflush.
%  true.
ttyflush :- flush_output(user_output).
