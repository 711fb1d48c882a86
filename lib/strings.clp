% More operations on text.

:- module(strings,
    [ text_concat/3, normalize_space/2, atomics_to_string/2, atomics_to_string/3, string_lines/2,
      concat_atom/2, concat_atom/3, get_string_code/3, sub_atom_icasechk/3
    ]).

%! text_concat(?Front, ?Back, ?Whole) is nondet.
%  As atom_concat/3 for any text. The results are strings if an argument is one, else lists of codes
%  or characters if an argument is one, else atoms.
%
%  ?- text_concat(ab, "cd", X), text_concat([a], Y, abc).
%  X = "abcd", Y = [b,c].
text_concat(Front, Back, Whole) :-
    Texts = [Front,Back,Whole],
    (   member(Form, [string,codes,chars]), member(Text, Texts), has_form(Form, Text) -> true
    ;   Form = atom
    ),
    maplist(as_string, Texts, [A,B,C]),
    string_concat(A, B, C),
    maplist(from_string(Form), [A,B,C], Texts).

has_form(string, Text) :- string(Text).
has_form(codes, Text) :- nonvar(Text), Text = [First|_], integer(First).
has_form(chars, Text) :- nonvar(Text), Text = [_|_].

as_string(Text, String) :- ( var(Text) -> true ; text_to_string(Text, String) ).

from_string(Form, String, Text) :- ( var(Text) -> converted(Form, String, Text) ; true ).

converted(atom, String, Atom) :- atom_string(Atom, String).
converted(string, String, String).
converted(codes, String, Codes) :- string_codes(String, Codes).
converted(chars, String, Chars) :- string_chars(String, Chars).

%! normalize_space(+Output, +Text) is det.
%  Drops the white space around Text, and makes each run inside it one space. Output is `atom(A)`,
%  `string(S)`, `codes(Cs)`, `chars(Cs)` or a stream.
%
%  ?- normalize_space(atom(A), "  two \n words ").
%  A = 'two words'.
normalize_space(Output, Text) :-
    Blanks = " \t\n\r\v\f\xA0\",
    split_string(Text, Blanks, Blanks, Words),
    atomics_to_string(Words, " ", String),
    format(Output, '~w', [String]).

%! atomics_to_string(+Items, -String) is det.
%! atomics_to_string(+Items, +Separator, -String) is det.
%  Joins atomic terms into a string.
%
%  ?- atomics_to_string([a,1,"b"], ", ", S).
%  S = "a, 1, b".
atomics_to_string(Items, String) :- atomics_to_string(Items, '', String).

atomics_to_string(Items, Separator, String) :-
    atomic_list_concat(Items, Separator, Atom),
    atom_string(Atom, String).

%! string_lines(?String, ?Lines) is det.
%  Lines are the strings that String holds, each followed by a newline. The last may lack it.
%
%  ?- string_lines("a\nb\n", Lines).
%  Lines = ["a","b"].
string_lines(String, Lines) :-
    (   var(String)
    ->  append(Lines, [""], Ended),
        atomics_to_string(Ended, "\n", String)
    ;   split_string(String, "\n", "\r", Fields),
        ( append(Whole, [""], Fields) -> Lines = Whole ; Lines = Fields )
    ).

%! concat_atom(+Items, -Atom) is det.
%! concat_atom(?Items, +Separator, ?Atom) is det.
%  Older names for atomic_list_concat/2 and atomic_list_concat/3.
%
%  ?- concat_atom([a,b], -, A).
%  A = 'a-b'.
concat_atom(Items, Atom) :- atomic_list_concat(Items, Atom).

concat_atom(Items, Separator, Atom) :- atomic_list_concat(Items, Separator, Atom).

%! get_string_code(+Index, +Text, -Code) is det.
%  As string_code/3, but an Index outside Text is an error.
%
%  ?- get_string_code(2, "ab", Code).
%  Code = 98.
get_string_code(Index, Text, Code) :-
    must_be(integer, Index),
    string_length(Text, Length),
    ( between(1, Length, Index) -> string_code(Index, Text, Code) ; domain_error(range(1, Length), Index) ).

%! sub_atom_icasechk(+Text, ?Start, +Part) is semidet.
%  Part occurs in Text after Start characters, whatever the case. Gives only the first place.
%
%  ?- sub_atom_icasechk('ABC', Start, b).
%  Start = 1.
sub_atom_icasechk(Text, Start, Part) :-
    maplist(folded, [Text,Part], [Whole,Wanted]),
    once(( append(Before, Rest, Whole), prefix(Wanted, Rest), length(Before, Start) )).

folded(Text, Folded) :- atom_chars(Text, Chars), maplist(downcase_atom, Chars, Folded).
