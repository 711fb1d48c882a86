% Atoms, strings and characters. A number or a string may stand where an atom's text is wanted,
% except in the ISO predicates under the flag `iso`. Lengths and positions count Unicode code
% points.

%! atom_length(+Atom, ?Length) is det.
%! string_length(+Text, ?Length) is det.
%  The text has Length characters.
%
%  ?- atom_length(café, N), string_length("ab", M).
%  N = 4, M = 2.

%! atom_chars(?Atom, ?Chars) is det.
%! atom_codes(?Atom, ?Codes) is det.
%  Converts between an atom and the list of its characters or their codes.
%
%  ?- atom_chars(ab, L), atom_codes(A, [0'4,0'2]).
%  L = [a,b], A = '42'.

%! char_code(?Char, ?Code) is det.
%  Code is the Unicode code point of the one-character atom.
%
%  ?- char_code(a, X).
%  X = 97.

%! number_chars(?Number, ?Chars) is det.
%! number_codes(?Number, ?Codes) is det.
%  Converts between a number and its text, which may start with layout. Other text is a syntax
%  error.
%
%  ?- number_chars(N, [' ','0',x,f]), number_codes(12, L).
%  N = 15, L = [49,50].

%! atom_number(?Atom, ?Number) is semidet.
%! number_string(?Number, ?String) is semidet.
%  Converts between a number and its text, and fails on other text. String may have white space
%  around the number.
%
%  ?- atom_number('-1.5', X), number_string(Y, " 7 "), \+ atom_number(abc, _).
%  X = -1.5, Y = 7.

%! name(?Atomic, ?Codes) is det.
%  As atom_codes/2, but codes that spell a number give that number.
%
%  ?- name(X, [0'4,0'2]).
%  X = 42.

%! atom_string(?Atom, ?String) is det.
%! string_to_atom(?String, ?Atom) is det.
%  Converts between an atom and a string.
%
%  ?- atom_string(abc, S), string_to_atom("42", A).
%  S = "abc", A = '42'.

%! string_chars(?String, ?Chars) is det.
%! string_codes(?String, ?Codes) is det.
%  Converts between a string and the list of its characters or their codes.
%
%  ?- string_chars(S, [h,i]), string_codes(S, L).
%  S = "hi", L = [104,105].

%! text_to_string(+Text, -String) is det.
%  Text is an atomic term, or a list of characters or codes.
%
%  ?- text_to_string([h,i], S).
%  S = "hi".

%! string_code(+Position, +Text, -Code) is semidet.
%  Code is at this position of Text, counting from 1. It takes time in proportion to the text.
%
%  ?- string_code(2, "abc", X).
%  X = 98.

%! upcase_atom(+Text, -Atom) is det.
%! downcase_atom(+Text, -Atom) is det.
%! string_upper(+Text, -String) is det.
%! string_lower(+Text, -String) is det.
%  Puts all of Text in one case.
%
%  ?- upcase_atom(café, A), string_lower("ABC", S).
%  A = 'CAFÉ', S = "abc".

%! atom_concat(?Front, ?Back, ?Whole) is nondet.
%! string_concat(?Front, ?Back, ?Whole) is nondet.
%  Whole is Front followed by Back. Given only Whole, it gives each way to split it.
%
%  ?- atom_concat(X, b, ab), string_concat(X, 1, S).
%  X = a, S = "a1".

%! atomic_list_concat(+Items, -Atom) is det.
%! atomic_list_concat(?Items, +Separator, ?Atom) is det.
%  Joins atomic terms into an atom. If Items is not fully known, splits Atom at each Separator.
%
%  ?- atomic_list_concat([a,1,"b"], A), atomic_list_concat(L, ',', 'x,,y').
%  A = a1b, L = [x,'',y].

%! sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
%! sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet.
%  Part has Length characters, with Before of them in front of it and After behind it.
%
%  ?- sub_atom(banana, B, _, _, ana).
%  B = 1 ;
%  B = 3.
%  ?- sub_string("hello", _, 2, 0, S).
%  S = "lo".

%! split_string(+Text, +Separators, +Padding, -Fields) is det.
%  Splits Text at each character in Separators, and strips those in Padding from the ends of each
%  field. A run of separators that are also padding counts as one.
%
%  ?- split_string("a, b,,c", ",", " ", L).
%  L = ["a","b","","c"].

%! char_type(?Char, +Type) is nondet.
%! code_type(?Code, +Type) is nondet.
%  Type is `alnum`, `alpha`, `csym`, `csymf`, `ascii`, `white`, `space`, `cntrl`, `digit`, `lower`,
%  `upper`, `punct`, `graph`, `print`, `period`, `quote`, `paren`, `newline`, `end_of_line`,
%  `end_of_file`, `digit(Weight)`, `xdigit(Weight)`, `upper(Lower)`, `lower(Upper)`,
%  `to_lower(Other)` or `to_upper(Other)`. The last two make the character from Other.
%
%  ?- char_type(X, digit(7)), char_type(Y, to_upper(a)), code_type(0'b, lower).
%  X = '7', Y = 'A'.
