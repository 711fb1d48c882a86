% Output as text, and terms to and from text.

:- module(charsio,
    [ with_output_to/2, term_to_atom/2, term_string/2, term_string/3, atom_to_term/3, tab/1, tab/2,
      print_message/2, format_to_codes/3, format_to_chars/3, with_output_to_codes/2
    ]).

:- meta_predicate with_output_to(+, 0), with_output_to_codes(0, -).

%! with_output_to(+Sink, :Goal) is semidet.
%  Calls Goal once, and gives what it wrote to the current output as atom(A), string(S), codes(Cs) or
%  chars(Cs).
%
%  ?- with_output_to(atom(A), forall(X in {b,a}, write(X))).
%  A = ab.
with_output_to(Sink, Goal) :-
    current_output(Outer),
    setup_call_cleanup(
        '$open_capture'(Sink, Stream),
        once(( set_output(Stream), Goal, '$captured'(Sink, Stream) )),
        ( close(Stream), ( is_stream(Outer) -> set_output(Outer) ; true ) )).

%! term_to_atom(?Term, ?Atom) is semidet.
%! term_string(?Term, ?String) is semidet.
%  Reads the text if it is given, and otherwise writes Term so that it reads back.
%
%  ?- term_to_atom(f(X, _, X), A), term_string(T, "1 + 2").
%  A = 'f(_A,_B,_A)', T = 1+2.
term_to_atom(Term, Atom) :- term_text(Term, Atom, atom(Atom)).
term_string(Term, String) :- term_text(Term, String, string(String)).

term_text(Term, Text, Sink) :-
    (   nonvar(Text)
    ->  read_term_from_atom(Text, Term, [])
    ;   term_variables(Term, Variables),
        foldl(name_variable, Variables, Names, 0, _),
        format(Sink, '~W', [Term, [quoted(true), numbervars(true), variable_names(Names)]])
    ).

name_variable(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '_~w', ['$VAR'(Number)]),
    Next is Number + 1.

%! term_string(?Term, ?String, +Options) is semidet.
%  The same, with the options of read_term/2 or of write_term/2. Writing quotes, unless they say otherwise.
%
%  ?- term_string(T, "f(X)", [variable_names(Names)]), term_string('A', S, [quoted(false)]).
%  T = f(_A), Names = ['X'=_A], S = "A".
term_string(Term, String, Options) :-
    (   nonvar(String)
    ->  read_term_from_atom(String, Term, Options)
    ;   format(string(String), '~W', [Term, [quoted(true)|Options]])
    ).

%! format_to_codes(+Format, +Arguments, -Codes) is det.
%! format_to_chars(+Format, +Arguments, -Codes) is det.
%! with_output_to_codes(:Goal, -Codes) is semidet.
%  As format/3 and with_output_to/2 with the sink `codes(Codes)`. The second gives codes too.
%
%  ?- format_to_codes('~w', [ab], Codes).
%  Codes = [97,98].
format_to_codes(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
format_to_chars(Format, Arguments, Codes) :- format(codes(Codes), Format, Arguments).
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%! atom_to_term(+Text, ?Term, -Bindings) is semidet.
%  Reads Text, and gives `Name = Var` for each of its named variables.
%
%  ?- atom_to_term('p(X, Y, X)', T, Bindings).
%  T = p(_A,_B,_A), Bindings = ['X'=_A,'Y'=_B].
atom_to_term(Text, Term, Bindings) :-
    read_term_from_atom(Text, Term, [variable_names(Bindings)]).

%! tab(+Count) is det.
%! tab(+Stream, +Count) is det.
%  Writes as many spaces as the expression Count says.
%
%  ?- write(a), tab(1 + 2), writeln(b).
%  a   b
%  true.
tab(Count) :- current_output(Stream), tab(Stream, Count).
tab(Stream, Count) :-
    Value is Count,
    must_be(integer, Value),
    Spaces is max(Value, 0),
    format(Stream, '~*c', [Spaces, 32]).

%! print_message(+Kind, +Message) is det.
%  Reports format(Template, Arguments), an error term, or any other as it is. Kinds `error` and
%  `warning` are reported as the loader's are, `silent` is dropped, and others go to standard error.
%
%  ?- print_message(silent, format("~d found", [3])).
%  true.
print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    (   nonvar(Message), Message = format(Template, Arguments)
    ->  format(string(Text), Template, Arguments)
    ;   subsumes_term(error(_, _), Message) -> '$sentence'(Message, Text)
    ;   format(string(Text), '~w', [Message])
    ),
    show_message(Kind, Text).

show_message(silent, _) :- !.
show_message(error, Text) :- !, '$report'(error, Text, here).
show_message(warning, Text) :- !, '$report'(warning, Text, here).
show_message(_, Text) :- format(user_error, '~N% ~w~n', [Text]).
