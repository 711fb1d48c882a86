% Reading and writing terms.

%! read(?Term) is semidet.
%! read(+Stream, ?Term) is semidet.
%! read_term(?Term, +Options) is semidet.
%! read_term(+Stream, ?Term, +Options) is semidet.
%  Reads a term and its full stop, or gives `end_of_file`. The options are variables(Vars),
%  variable_names(Pairs) and singletons(Pairs), each pair being `Name = Var`, and
%  term_position(Start), for stream_position_data/3. After a syntax error, reading goes on behind
%  the faulty term.
%
%  ?- open_string("f(X, Y, X).", _S), read_term(_S, T, [singletons(L)]).
%  T = f(_A,_B,_A), L = ['Y'=_B].

%! read_term_from_atom(+Text, ?Term, +Options) is semidet.
%  As read_term/2, from a text, in which the full stop is optional.
%
%  ?- read_term_from_atom('{b, a}', T, []).
%  T = {a,b}.

%! write(@Term) is det.
%! write(+Stream, @Term) is det.
%! writeln(@Term) is det.
%! writeln(+Stream, @Term) is det.
%  Writes Term with operators and without quotes. writeln/1 then ends the line.
%
%  ?- writeln('A b' + "c").
%  A b+c
%  true.

%! writeq(@Term) is det.
%! writeq(+Stream, @Term) is det.
%! print(@Term) is det.
%! print(+Stream, @Term) is det.
%  Writes Term with the quotes that make it read back. In the dialect `swi`, print/1,2 first offers
%  each subterm to the program's portray/1.
%
%  ?- writeq('A b' + "c"), nl.
%  'A b'+"c"
%  true.

%! write_canonical(@Term) is det.
%! write_canonical(+Stream, @Term) is det.
%  Writes Term with quotes and without operators, so that it reads back whatever they are.
%
%  ?- write_canonical(1 + 'A'), nl.
%  +(1,'A')
%  true.

%! write_term(@Term, +Options) is det.
%! write_term(+Stream, @Term, +Options) is det.
%  Writes Term. The options quoted, ignore_ops, numbervars, fullstop and nl take `true` or `false`.
%  The others are max_depth(N), priority(N), variable_names(Pairs) and spacing(next_argument).
%
%  ?- write_term([X,b,c,d], [max_depth(3), variable_names(['It'=X]), nl(true)]).
%  [It,b|...]
%  true.

%! portray_clause(@Clause) is det.
%! portray_clause(+Stream, @Clause) is det.
%  Writes Clause as source text, a goal to a line, so that it reads back.
%
%  ?- portray_clause((p(X, _) :- q(X), r)).
%  p(A, _) :-
%      q(A),
%      r.
%  true.

%! format(+Template) is det.
%! format(+Template, +Arguments) is det.
%! format(+Sink, +Template, +Arguments) is det.
%  Writes Template to a stream, or to atom(A), string(S), codes(Cs) or chars(Cs). A number N may
%  follow each tilde, as digits, as `*` for the next argument, or as a backquote and a character.
%  - `~w`, `~q`, `~p`, `~k`, `~W`: as write, writeq, print, write_canonical and write_term do
%  - `~a`, `~s`: an atom, or other text; `~Nc`: a character code, N times
%  - `~Nd`, `~ND`, `~I`: an integer with N digits after a point, in groups for the last two
%  - `~Nr`, `~NR`: an integer in radix N; `~Nf`, `~Ne`, `~Ng`: a number with N digits
%  - `~Nn`: N new lines; `~N`: one, unless the line is empty; `~~`: a tilde
%  - `~N|`, `~N+`: a column stop at N, or N after the last; `~Nt`: pad here, with the character N
%  - `~i`: skips an argument; `~@`: calls it
%
%  ?- format("~w~`.t~2f~12|~n", [tea, 2.5]).
%  tea.....2.50
%  true.

%! op(+Priority, +Type, +Names) is det.
%  Makes an atom, or each of a list, an operator for all modules. The priority is at most 1200, and 0
%  removes the operator. The type is one of xfx, xfy, yfx, fy, fx, xf and yf. In the dialect `swi`,
%  a module keeps to itself the operators that it does not export.
%
%  ?- op(700, xfx, likes), X = likes(a, b).
%  X = (a likes b).

%! current_op(?Priority, ?Type, ?Name) is nondet.
%  Name is an operator.
%
%  ?- current_op(P, T, nin).
%  P = 700, T = xfx.

%! char_conversion(+From, +To) is det.
%! current_char_conversion(?From, ?To) is nondet.
%  While the flag `char_conversion` is on, From is read as To outside quotes.
%
%  ?- char_conversion(a, b), current_char_conversion(a, C), char_conversion(a, a).
%  C = b.
