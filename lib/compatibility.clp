% Small predicates that programs written for other systems expect.

:- module(compatibility,
    [ abort/0, otherwise/0, writef/1, writef/2, ansi_format/3, duplicate_term/2, rational/1,
      catch_with_backtrace/3, checklist/2, call_dcg/3, phrase_from_file/2, prompt/2, 'C'/3
    ]).

:- meta_predicate
    catch_with_backtrace(0, ?, 0), checklist(1, ?), call_dcg(//, ?, ?), phrase_from_file(//, +).

%! abort is det.
%  Ends the query, by throwing `'$aborted'`. A catch/3 that matches it stops it like any other ball.
%
%  ?- catch(abort, Ball, true).
%  Ball = '$aborted'.
abort :-
    throw('$aborted').

%! otherwise is det.
%  The same as true/0, for the last condition of an if-then-else.
%
%  ?- ( 1 > 2 -> X = a ; otherwise -> X = b ).
%  X = b.
otherwise.

%! writef(+Template) is det.
%! writef(+Template, +Arguments) is det.
%  Writes Template, with the next argument in place of each `%w` or `%d` (as write/1), `%p` (as
%  print/1), `%s` (as text) or `%n` (as a character code). `%8l`, `%8r` and `%8c` put it at the left,
%  right or centre of 8 columns. A backslash before `n` or `l` ends the line.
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

%! ansi_format(+Attributes, +Format, +Arguments) is det.
%  As format/2. The attributes, such as colours, are ignored.
%
%  ?- ansi_format([bold], '~w~n', [done]).
%  done
%  true.
ansi_format(_, Format, Arguments) :-
    format(Format, Arguments).

%! duplicate_term(@Term, -Copy) is det.
%  The same as copy_term/2, since no term can be changed in place.
%
%  ?- duplicate_term(f(X,X), Copy).
%  Copy = f(_A,_A).
duplicate_term(Term, Copy) :-
    copy_term(Term, Copy).

%! rational(@Term) is semidet.
%  The same as integer/1, since there are no other rational numbers.
%
%  ?- rational(3), \+ rational(0.5).
%  true.
rational(Term) :-
    integer(Term).

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%  The same as catch/3. No backtrace is kept.
%
%  ?- catch_with_backtrace(throw(up), Ball, true).
%  Ball = up.
catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! checklist(:Goal, ?List) is nondet.
%  An old name for maplist/2.
%
%  ?- checklist(atom, [a,b]).
%  true.
checklist(Goal, List) :-
    maplist(Goal, List).

%! call_dcg(:Body, ?Before, ?After) is nondet.
%  As phrase/3, for grammar rules that pass along a state which need not be a list.
%
%  ?- call_dcg(( succ, succ ), 0, N).
%  N = 2.
call_dcg(Qualified, Before, After) :-
    strip_module(Qualified, Module, Body),
    must_be(nonvar, Body),
    dcg_translate_rule((body --> Body), (body(Start, End) :- Goal)),
    Start = Before,
    End = After,
    call(Module:Goal).

%! phrase_from_file(:Body, +File) is nondet.
%  Parses the character codes of File, which is read whole first.
%
%  ?- tmp_file(n, _F), tell(_F), write(42), told, phrase_from_file(integer(N), _F), delete_file(_F).
%  N = 42.
phrase_from_file(Body, File) :-
    read_file_to_codes(File, Codes, []),
    phrase(Body, Codes).

%! prompt(-Old, +New) is det.
%  Does nothing, since reading shows no prompt. Old is `''`.
%
%  ?- prompt(Old, '').
%  Old = ''.
prompt('', _).

%! 'C'(?Before, ?Terminal, ?After) is semidet.
%  Before is `[Terminal|After]`, as older translations of grammar rules say it.
%
%  ?- 'C'([a,b], X, Rest).
%  X = a, Rest = [b].
'C'([Terminal|After], Terminal, After).
