% Streams, files and characters.

%! open(+File, +Mode, -Stream) is det.
%! open(+File, +Mode, -Stream, +Options) is det.
%  Opens File to `read`, `write` or `append`. The options are type(text) or type(binary),
%  alias(Atom), reposition(Bool), and eof_action(A) with `error` (the default), `eof_code` or `reset`.
%  Text is UTF-8, unless encoding(E) says `iso_latin_1`, `utf16le` or `utf16be`. Reading follows a
%  byte-order mark, except in Latin-1 or with bom(false), and bom(true) writes one. Line ends are
%  never changed. Bytes that spell no character are a `representation_error(character)` if an
%  encoding was given or the flag `iso` is set. Otherwise they draw one warning, and are read as
%  Windows-1252, or in UTF-16 as U+FFFD. Writing what Latin-1 lacks is the same error.
%
%  ?- tmp_file(a, _F), open(_F, write, _Out), write(_Out, 'hi.'), close(_Out),
%     open(_F, read, _In), read(_In, X), close(_In), delete_file(_F).
%  X = hi.

%! open_string(+Text, -Stream) is det.
%  Stream is a new input stream that holds Text.
%
%  ?- open_string("a. b.", _S), read(_S, X), read(_S, Y), close(_S).
%  X = a, Y = b.

%! close(+Stream) is det.
%! close(+Stream, +Options) is det.
%  Closes Stream, unless it is a standard one. With force(true) it does so even if the last output
%  cannot be written.
%
%  ?- open_string("", _S), close(_S), \+ is_stream(_S).
%  true.

%! current_input(?Stream) is semidet.
%! current_output(?Stream) is semidet.
%  Stream is the one that is read, or written, when none is named.
%
%  ?- current_output(_S), stream_property(_S, alias(A)).
%  A = user_output.

%! set_input(+Stream) is det.
%! set_output(+Stream) is det.
%  Makes Stream the current input, or output.
%
%  ?- open_string("a.", _S), set_input(_S), read(X), close(_S).
%  X = a.

%! flush_output is det.
%! flush_output(+Stream) is det.
%  Sends on what has been buffered. Standard output is flushed without this before standard input
%  waits and before standard error is written, and at each line's end on a terminal.
%
%  ?- flush_output.
%  true.

%! stream_property(?Stream, ?Property) is nondet.
%  An open stream has the property: `input`, `output`, mode(M), alias(A), file_name(F), type(T),
%  encoding(E), position(P), reposition(Bool), eof_action(A), or end_of_stream(E) with `not`, `at`
%  or `past`.
%
%  ?- stream_property(_S, alias(user_input)), stream_property(_S, mode(M)).
%  M = read.

%! set_stream(+Stream, +Property) is det.
%  Gives Stream an alias(Atom), a type(Type), an encoding(E) or an eof_action(A), as open/4 does.
%
%  ?- open_string("a", _S), set_stream(_S, type(binary)), get_byte(_S, B), close(_S).
%  B = 97.

%! set_stream_position(+Stream, +Position) is det.
%  Goes back, or on, to a position that stream_property/2 gave.
%
%  ?- open_string("ab", _S), stream_property(_S, position(_P)), get_char(_S, X),
%     set_stream_position(_S, _P), get_char(_S, Y), close(_S).
%  X = a, Y = a.

%! at_end_of_stream is semidet.
%! at_end_of_stream(+Stream) is semidet.
%  Nothing is left to read.
%
%  ?- open_string("", _S), at_end_of_stream(_S), close(_S).
%  true.

%! is_stream(@Term) is semidet.
%  Term is an open stream or the alias of one.
%
%  ?- is_stream(user_error).
%  true.

%! line_count(+Stream, -Line) is det.
%! line_position(+Stream, -Column) is det.
%  How far Stream has come. Lines count from 1 and columns from 0.
%
%  ?- open_string("a\nbc.", _S), read_string(_S, 3, _), line_count(_S, L), line_position(_S, C).
%  L = 2, C = 1.

%! get_char(?Char) is semidet.
%! get_char(+Stream, ?Char) is semidet.
%! peek_char(?Char) is semidet.
%! peek_char(+Stream, ?Char) is semidet.
%  Char is the next character of a text stream, or `end_of_file`. Peeking leaves it to be read.
%
%  ?- open_string("a", _S), peek_char(_S, X), get_char(_S, Y), get_char(_S, Z).
%  X = a, Y = a, Z = end_of_file.

%! get_code(?Code) is semidet.
%! get_code(+Stream, ?Code) is semidet.
%! peek_code(?Code) is semidet.
%! peek_code(+Stream, ?Code) is semidet.
%  Code is that of the next character of a text stream, or -1. Peeking leaves it to be read.
%
%  ?- open_string("a", _S), get_code(_S, X), peek_code(_S, Y).
%  X = 97, Y = -1.

%! get_byte(?Byte) is semidet.
%! get_byte(+Stream, ?Byte) is semidet.
%! peek_byte(?Byte) is semidet.
%! peek_byte(+Stream, ?Byte) is semidet.
%  Byte is the next of a binary stream, or -1. Peeking leaves it to be read.
%
%  ?- open_string("é", _S), set_stream(_S, type(binary)), get_byte(_S, X), peek_byte(_S, Y).
%  X = 195, Y = 169.

%! put_char(+Char) is det.
%! put_char(+Stream, +Char) is det.
%! put_code(+Code) is det.
%! put_code(+Stream, +Code) is det.
%  Writes one character to a text stream.
%
%  ?- put_char(o), put_code(0'k), nl.
%  ok
%  true.

%! put_byte(+Byte) is det.
%! put_byte(+Stream, +Byte) is det.
%  Writes one byte to a binary stream.
%
%  ?- catch(put_byte(user_output, 65), error(E, _), true).
%  E = permission_error(output,text_stream,user_output).

%! nl is det.
%! nl(+Stream) is det.
%  Ends the line.
%
%  ?- write(a), nl, write(b), nl.
%  a
%  b
%  true.

%! peek_string(+Stream, +Length, -String) is det.
%  The next Length characters, or as many as are left, without reading them.
%
%  ?- open_string("abc", _S), peek_string(_S, 2, Ahead), get_char(_S, C).
%  Ahead = "ab", C = a.

%! read_string(+Stream, ?Length, -String) is det.
%! read_string(+Stream, +Separators, +Padding, -Separator, -String) is det.
%  Reads at most Length characters, or all if Length is unbound. The second form reads up to one of
%  the Separators, gives its code or -1, and strips the Padding characters from both ends.
%
%  ?- open_string(" a ,b", _S), read_string(_S, ",", " ", _, X), read_string(_S, N, Y).
%  X = "a", N = 1, Y = "b".

%! exists_file(+File) is semidet.
%! exists_directory(+Folder) is semidet.
%  There is a regular file, or a folder, of that name.
%
%  ?- exists_directory('.'), \+ exists_file('.').
%  true.

%! delete_file(+File) is det.
%  Removes File, which must exist.
%
%  ?- catch(delete_file(nowhere), error(E, _), true).
%  E = existence_error(file,nowhere).

%! tmp_file(+Base, -File) is det.
%  File is a new name in the folder for temporary files. The file is neither made nor removed.
%
%  ?- tmp_file(log, _F), exists_file(_F).
%  false.
