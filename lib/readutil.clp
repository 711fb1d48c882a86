% Reading whole lines, streams and files.

:- module(readutil,
    [ read_line_to_string/2, read_line_to_codes/2, read_stream_to_codes/2,
      read_file_to_string/3, read_file_to_codes/3, read_file_to_terms/3
    ]).

%! read_line_to_string(+Stream, -Line) is det.
%! read_line_to_codes(+Stream, -Line) is det.
%  Line is the next line without its ending, or `end_of_file`.
%
%  ?- open_string("a\r\nb", _S), read_line_to_string(_S, X), read_line_to_codes(_S, Y),
%     read_line_to_string(_S, Z).
%  X = "a", Y = [98], Z = end_of_file.
read_line_to_string(Stream, Line) :-
    read_string(Stream, "\n", "\r", Separator, String),
    ( Separator == -1, String == "" -> Line = end_of_file ; Line = String ).

read_line_to_codes(Stream, Line) :-
    read_line_to_string(Stream, String),
    ( String == end_of_file -> Line = String ; string_codes(String, Line) ).

%! read_stream_to_codes(+Stream, -Codes) is det.
%  Codes is all that is left of a text stream.
%
%  ?- open_string("ab", _S), read_stream_to_codes(_S, Codes).
%  Codes = [97,98].
read_stream_to_codes(Stream, Codes) :-
    read_string(Stream, _, String),
    string_codes(String, Codes).

%! read_file_to_string(+File, -String, +Options) is det.
%! read_file_to_codes(+File, -Codes, +Options) is det.
%! read_file_to_terms(+File, -Terms, +Options) is det.
%  Reads all of a text file. The options are those of open/4.
%
%  ?- tmp_file(a, _F), tell(_F), write('a. b(1).'), told,
%     read_file_to_terms(_F, Terms, []), delete_file(_F).
%  Terms = [a,b(1)].
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open(File, read, In, Options), read_string(In, _, String), close(In)).

read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    string_codes(String, Codes).

read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup(open(File, read, In, Options), read_terms(In, Terms), close(In)).

read_terms(Stream, Terms) :-
    read(Stream, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], read_terms(Stream, Rest) ).
