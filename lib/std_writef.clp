% Formatted output in the style that came before format/2.

:- module(std_writef, [writef/1, writef/2, swritef/2, swritef/3]).

%! writef(+Template) is det.
%! writef(+Template, +Arguments) is det.
%  Writes Template, with the next argument in place of each `%w` or `%d` (as write/1), `%p` or `%t`
%  (as print/1), `%s` (as text) or `%n` (as a character code). `%8l`, `%8r` and `%8c` put it at the left,
%  right or centre of 8 columns. `%r` takes a term and how often to write it, and `%f` flushes the output.
%  A backslash before `n` or `l` ends the line.
%
%  ?- writef('%w is%4r\n', [age,42]).
%  age is  42
%  true.
writef(Template) :-
    writef(Template, []).

writef(Template, Arguments) :-
    must_be(list, Arguments),
    text_to_string(Template, String),
    string_chars(String, Chars),
    fill(Chars, Arguments).

fill([], _).
fill([Char|Chars], Arguments) :-
    (   Char == '%', Arguments = [Argument|Others], field(Chars, Argument, Rest)
    ->  fill(Rest, Others)
    ;   Char == '%', Chars = [r|Rest], Arguments = [Term,Count|Others], integer(Count)
    ->  forall(between(1, Count, _), write(Term)),
        fill(Rest, Others)
    ;   Char == '%', Chars = [f|Rest]
    ->  flush_output,
        fill(Rest, Arguments)
    ;   Char == (\), Chars = [Letter|Rest], escape(Letter, Meant)
    ->  put_char(Meant),
        fill(Rest, Arguments)
    ;   put_char(Char),
        fill(Chars, Arguments)
    ).

escape(n, '\n').
escape(l, '\n').
escape(r, '\r').
escape(t, '\t').
escape('%', '%').
escape(\, \).

field([Letter|Rest], Argument, Rest) :-
    directive(Letter, Format),
    format(Format, [Argument]).
field(Chars, Argument, Rest) :-
    width(Chars, 0, Width, [Side|Rest]),
    downcase_atom(Side, Letter),
    column(Letter, Format),
    format(string(Text), Format, [Argument,Width]),
    write(Text).

directive(w, '~w').
directive(d, '~w').
directive(p, '~p').
directive(t, '~p').
directive(s, '~s').
directive(n, '~c').

column(l, '~w~t~*|').
column(r, '~t~w~*|').
column(c, '~t~w~t~*|').

width([Char|Chars], SoFar, Width, Rest) :-
    (   char_type(Char, digit(Weight))
    ->  Wider is 10 * SoFar + Weight,
        width(Chars, Wider, Width, Rest)
    ;   SoFar > 0,
        Width = SoFar,
        Rest = [Char|Chars]
    ).

%! swritef(-String, +Template) is det.
%! swritef(-String, +Template, +Arguments) is det.
%  String is what writef/2 would write.
%
%  ?- swritef(S, '%w and %t', ['A','B']).
%  S = "A and 'B'".
swritef(String, Template) :-
    swritef(String, Template, []).

swritef(String, Template, Arguments) :-
    with_output_to(string(String), writef(Template, Arguments)).
