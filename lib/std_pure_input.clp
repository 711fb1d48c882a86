% Parsing a file or a stream with a grammar. The input is read whole first.

:- module(std_pure_input, [phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2]).

:- meta_predicate phrase_from_file(//, +), phrase_from_file(//, +, +), phrase_from_stream(//, +).

%! phrase_from_file(:Body, +File) is nondet.
%! phrase_from_file(:Body, +File, +Options) is nondet.
%  Parses the character codes of File, or its bytes with `type(binary)`. The options are those of open/4.
%
%  ?- tmp_file(n, _F), tell(_F), write(42), told, phrase_from_file(integer(N), _F), delete_file(_F).
%  N = 42.
phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).

phrase_from_file(Body, File, Options) :-
    setup_call_cleanup(open(File, read, In, Options), contents(In, Codes), close(In)),
    phrase(Body, Codes).

%! phrase_from_stream(:Body, +Stream) is nondet.
%  Parses all that is left of Stream, which stays open.
%
%  ?- open_string("x42", _S), get_char(_S, _), phrase_from_stream(integer(N), _S).
%  N = 42.
phrase_from_stream(Body, Stream) :-
    contents(Stream, Codes),
    phrase(Body, Codes).

contents(Stream, Codes) :-
    (   is_stream(Stream), \+ atom(Stream), stream_property(Stream, type(binary)) -> bytes(Stream, Codes)
    ;   atom(Stream), stream_property(Named, alias(Stream)) -> contents(Named, Codes)
    ;   read_stream_to_codes(Stream, Codes)
    ).

bytes(Stream, Bytes) :-
    get_byte(Stream, Byte),
    ( Byte < 0 -> Bytes = [] ; Bytes = [Byte|Rest], bytes(Stream, Rest) ).
