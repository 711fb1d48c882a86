% Finding a part of a clause in the user's own text, and writing it as it stands there. It is private to
% the library. A source is `source(Term, Names, At)`, as src/loader/sources.rs reads it again.

:- module(clause_sources, []).

% '$dialect'(+Clause, -Dialect), of a clause as '$clauses'/2 gives it.
'$dialect'(clause(_, _, _, _, At), Dialect) :-
    ( '$source'(At, Found, _) -> Dialect = Found ; Dialect = tetralog ).

% '$variable_names'(+Clause, -Names) lists `Name = Variable` for those of its variables that have names.
'$variable_names'(clause(_, _, Module, Variables, At), Names) :-
    (   '$source'(At, Dialect, source(Term, Named, _)),
        ( Dialect == setlog -> setlog_clauses:'$clause'(Term, Module, Loaded) ; Loaded = Term ),
        term_variables(Loaded, Variables)
    ->  Names = Named
    ;   Names = []
    ).

'$variable_name'(Clause, Variable, Name) :-
    '$variable_names'(Clause, Names),
    ( '$name'(Names, Variable, Found) -> Name = Found ; Name = '_' ).

% '$name'(+Names, +Variable, ?Name) fails of anything but a variable that has a name.
'$name'(Names, Variable, Name) :- var(Variable), member(Name = Same, Names), Same == Variable, !.

% '$parts'(+Source, -Head, -Body)
'$parts'(source(Term, _, _), Head, Body) :- ( Term = (Head :- Body) -> true ; Head = Term, Body = true ).

% '$source_goal'(+Clause, +Goal, +Names, -Source, -Written) finds the goal of the text that has become Goal,
% and has one of these names. It fails if a clause has no source, or was expanded.
'$source_goal'(clause(Head, Body, _, _, At), Goal, Names, Source, Written) :-
    '$source'(At, _, Source),
    Source = source(Term, _, _),
    functor(Goal, Name, _),
    phrase(named([Name], (Head :- Body)), Loaded),
    phrase(named(Names, Term), Candidates),
    (   same_length(Loaded, Candidates), position(Goal, Loaded, Position)
    ->  nth0(Position, Candidates, Written)
    ;   last(Candidates, Written)
    ).

% named(+Names, +Term)// gives the subterms with one of the names, in the order of the text.
named(Names, Term) -->
    (   { compound(Term) }
    ->  { compound_name_arguments(Term, Name, Arguments) },
        ( { memberchk(Name, Names) } -> [Term] ; [] ),
        foldl(named(Names), Arguments)
    ;   { atom(Term), memberchk(Term, Names) }
    ->  [Term]
    ;   []
    ).

position(Term, Terms, Position) :- nth0(Position, Terms, Same), Same == Term, !.

% '$place'(+Source, +Subterm, -Place)
'$place'(source(Term, Names, At), Subterm, Place) :-
    (   '$name'(Names, Subterm, Name)
    ->  Place = near(At, Name, 0)
    ;   callable(Subterm), functor(Subterm, Name, _),
        phrase(named([Name], Term), Alike),
        position(Subterm, Alike, Position)
    ->  Place = near(At, Name, Position)
    ;   Place = At
    ).

% '$text'(+Dialect, +Source, +Subterm, -String) has spaces around the operator of a comparison.
'$text'(Dialect, source(_, Names, _), Subterm, Text) :-
    (   compound(Subterm), Subterm =.. [Name,Left,Right],
        memberchk(Name, [=, \=, ==, \==, =:=, =\=, <, >, =<, >=, #=, #\=, #<, #>, #=<, #>=])
    ->  '$written'(Dialect, Left, Names, 699, First),
        '$written'(Dialect, Right, Names, 699, Second),
        format(string(Text), "~w ~w ~w", [First,Name,Second])
    ;   '$written'(Dialect, Subterm, Names, 1200, Text)
    ).
