% Classes of characters, each as a predicate. They take a code or a character, and give codes.

:- module(std_ctypes,
    [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1, is_endline/1,
      is_graph/1, is_lower/1, is_newline/1, is_period/1, is_print/1, is_punct/1, is_quote/1, is_space/1,
      is_upper/1, is_white/1, is_digit/3, to_lower/2, to_upper/2, upper_lower/2
    ]).

%! is_alnum(?Code) is nondet.
%! is_alpha(?Code) is nondet.
%! is_ascii(?Code) is nondet.
%! is_cntrl(?Code) is nondet.
%! is_csym(?Code) is nondet.
%! is_csymf(?Code) is nondet.
%! is_digit(?Code) is nondet.
%! is_endline(?Code) is nondet.
%! is_graph(?Code) is nondet.
%! is_lower(?Code) is nondet.
%! is_newline(?Code) is nondet.
%! is_period(?Code) is nondet.
%! is_print(?Code) is nondet.
%! is_punct(?Code) is nondet.
%! is_quote(?Code) is nondet.
%! is_space(?Code) is nondet.
%! is_upper(?Code) is nondet.
%! is_white(?Code) is nondet.
%  As code_type/2 with that type.
%
%  ?- is_alpha(a), is_digit(0'7), \+ is_upper(0'a).
%  true.
is_alnum(Code) :- code_type(Code, alnum).
is_alpha(Code) :- code_type(Code, alpha).
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_endline(Code) :- code_type(Code, end_of_line).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_newline(Code) :- code_type(Code, newline).
is_period(Code) :- code_type(Code, period).
is_print(Code) :- code_type(Code, print).
is_punct(Code) :- code_type(Code, punct).
is_quote(Code) :- code_type(Code, quote).
is_space(Code) :- code_type(Code, space).
is_upper(Code) :- code_type(Code, upper).
is_white(Code) :- code_type(Code, white).

%! is_digit(?Code, +Base, ?Weight) is nondet.
%  Code is a digit in Base, from 2 to 36, and has this value.
%
%  ?- is_digit(0'F, 16, W), is_digit(C, 16, 11).
%  W = 15, C = 98.
is_digit(Code, Base, Weight) :-
    must_be(between(2, 36), Base),
    (   var(Code)
    ->  Last is Base - 1,
        between(0, Last, Weight),
        ( Weight < 10 -> Code is 0'0 + Weight ; Code is 0'a + Weight - 10 )
    ;   is_ascii(Code),
        to_lower(Code, Lower),
        ( is_digit(Lower) -> Weight is Lower - 0'0 ; is_lower(Lower), Weight is Lower - 0'a + 10 ),
        Weight < Base
    ).

%! to_lower(?Code, ?Lower) is semidet.
%! to_upper(?Code, ?Upper) is semidet.
%! upper_lower(?Upper, ?Lower) is nondet.
%  The first two change the case of a letter, and keep anything else. Without Code they change it back. The
%  third holds only of the two cases of a letter.
%
%  ?- to_lower(0'A, A), to_upper(0'1, B), upper_lower(C, 0'a).
%  A = 97, B = 49, C = 65.
to_lower(Code, Lower) :- ( var(Code) -> recased(upcase_atom, Lower, Code) ; recased(downcase_atom, Code, Lower) ).

to_upper(Code, Upper) :- ( var(Code) -> recased(downcase_atom, Upper, Code) ; recased(upcase_atom, Code, Upper) ).

upper_lower(Upper, Lower) :-
    (   var(Upper), nonvar(Lower)
    ->  is_lower(Lower), to_upper(Lower, Upper), is_upper(Upper)
    ;   is_upper(Upper), to_lower(Upper, Lower)
    ).

% A letter whose other case takes two stays as it is.
recased(Change, From, To) :-
    character(From, Char),
    call(Change, Char, Text),
    ( atom_length(Text, 1) -> Changed = Text ; Changed = Char ),
    ( atom(To) -> To = Changed ; char_code(Changed, To) ).

character(Item, Char) :- ( atom(Item) -> must_be(char, Item), Char = Item ; char_code(Char, Item) ).
