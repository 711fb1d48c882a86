% Writing with the program's portray/1, for the dialect `swi`.
%
% Each subterm that the hook takes is replaced by a variable, whose name is what the hook wrote.

:- module(std_portray, []).

'$print'(Term) :- current_output(Stream), '$print'(Stream, Term).

'$print'(Stream, Term) :- '$write_term'(Stream, Term, [quoted(true), numbervars(true)]).

'$write_term'(Term, Options) :- current_output(Stream), '$write_term'(Stream, Term, Options).

'$write_term'(Stream, Term, Given) :-
    exclude(==(portray(true)), Given, Options),
    ( memberchk(variable_names(Named), Options) -> true ; Named = [] ),
    portrayed(Term, Shown, Names, Named),
    append(Options, [variable_names(Names)], All),
    write_term(Stream, Shown, All).

portrayed(Term, Shown) -->
    (   { var(Term) } -> { Shown = Term }
    ;   { findall(Text, with_output_to(atom(Text), user:portray(Term)), [Written]) }
    ->  [Written = Shown]
    ;   { Term = [_|_] } -> elements(Term, Shown)
    ;   { '$aggregate'(Term, Kind, Elements, Tail) }
    ->  foldl(portrayed, Elements, Each),
        { '$built'(Kind, Each, Tail, Shown) }
    ;   { Term =.. [Name|Arguments] },
        foldl(portrayed, Arguments, Each),
        { Shown =.. [Name|Each] }
    ).

% The hook sees a list and its elements, but not its tails.
elements(List, Shown) -->
    (   { nonvar(List), List = [First|Rest] }
    ->  { Shown = [Head|Tail] },
        portrayed(First, Head),
        elements(Rest, Tail)
    ;   { List == [] } -> { Shown = [] }
    ;   portrayed(List, Shown)
    ).
