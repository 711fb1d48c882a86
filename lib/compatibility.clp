% Small predicates that programs written for other systems expect.

:- module(compatibility,
    [ abort/0, otherwise/0, ansi_format/3, duplicate_term/2, rational/1, catch_with_backtrace/3,
      checklist/2, call_dcg/3, prompt/2, 'C'/3, concat/3, string_to_list/2, sformat/2, sformat/3,
      write_ln/1, flush/0
    ]).

:- meta_predicate
    catch_with_backtrace(0, ?, 0), checklist(1, ?), call_dcg(//, ?, ?).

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

%! concat(?Front, ?Back, ?Whole) is nondet.
%! string_to_list(?String, ?Codes) is det.
%  Old names for atom_concat/3 and string_codes/2.
%
%  ?- concat(X, b, ab), string_to_list("a", Codes).
%  X = a, Codes = [97].
concat(Front, Back, Whole) :-
    atom_concat(Front, Back, Whole).

string_to_list(String, Codes) :-
    string_codes(String, Codes).

%! sformat(-String, +Format) is det.
%! sformat(-String, +Format, +Arguments) is det.
%  As format/3 with the sink `string(String)`.
%
%  ?- sformat(S, '~w!', [hi]).
%  S = "hi!".
sformat(String, Format) :-
    format(string(String), Format, []).

sformat(String, Format, Arguments) :-
    format(string(String), Format, Arguments).

%! write_ln(@Term) is det.
%! flush is det.
%  Old names for writeln/1 and flush_output/0.
%
%  ?- write_ln(hi), flush.
%  hi
%  true.
write_ln(Term) :-
    writeln(Term).

flush :-
    flush_output.
