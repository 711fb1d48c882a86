% The type checker of the {log} dialect: it solves what each clause demands of the types of its terms, and
% words what cannot be met. It is private to the library, and binds no variable of the user's terms.

:- module(setlog_types, []).

:- use_module(library(setlog_types_declarations)).
:- use_module(library(setlog_types_notation)).
:- use_module(library(setlog_types_rules)).

% '$faults'(+Sources, -Faults): Sources lists `source(Term, Names, At)` for each term of the files, as it
% was read. Faults lists `fault(Severity, Source, Subterm, Format, Arguments)` in the same order, where
% an argument is `term(Term)` or text.
'$faults'(Sources, Faults) :-
    setlog_types_declarations:gathered(Sources, Table, Entries),
    foldl(entry_faults(Table), Entries, Faults, []).

entry_faults(Table, entry(Source, Kind, Declaring), Faults, Rest) :-
    Source = source(_, Names, _),
    (   Kind = clause(Head, Body), setlog_types_rules:checks(Head, Body, Names, Table, Ranked)
    ->  solved(Ranked, Table, Inferring)
    ;   Inferring = []
    ),
    append(Declaring, Inferring, Found),
    foldl(fault(Source), Found, Faults, Rest).

fault(Source, Found) -->
    { Found =.. [Severity,Subterm,Format,Arguments] },
    [fault(Severity, Source, Subterm, Format, Arguments)].

% The checks are solved by rank, so that a declaration is believed before a use. They are reported in the
% order of the text.
solved(Ranked, Table, Errors) :-
    keysort(Ranked, Sorted),
    maplist(settled(Table), Sorted),
    convlist(failed, Ranked, All),
    one_for_a_goal(All, Errors).

failed(_-check(_, _, Error), Error) :- Error \== none.

% A dec/2 has a check for each of its variables.
one_for_a_goal([], []).
one_for_a_goal([Error|Errors], Kept) :-
    (   Errors = [Next|Others], arg(1, Error, Goal), arg(1, Next, Same), Goal == Same
    ->  one_for_a_goal([Error|Others], Kept)
    ;   Kept = [Error|More],
        one_for_a_goal(Errors, More)
    ).

% A faulty goal teaches nothing about its variables, or it would bring errors on the goals that follow.
% Only ground terms leave findall/3, since it would part the rest from the clause.
settled(Table, _-check(Goal, Demands, Outcome)) :-
    (   maplist(is_met, Demands)
    ->  Outcome = none
    ;   findall(Position-Shown, unmet(Demands, 0, Table, Position, Shown), [Position-Shown]),
        nth0(Position, Demands, Demand),
        worded(Demand, Shown, Cause, Arguments),
        string_concat("in ~w, ", Cause, Format),
        Outcome = error(Goal, Format, [term(Goal)|Arguments])
    ).

is_met(has(_, Type, Type)).
is_met(declared(_, Candidates, Type)) :-
    (   member(Candidate, Candidates), Candidate == Type
    ->  true
    ;   memberchk(Type, Candidates)
    ).

% The later demands fill in the types that are shown, as set(int) and not set(_) for {1}.
unmet([Demand|Demands], Count, Table, Position, Shown) :-
    (   is_met(Demand)
    ->  Next is Count + 1,
        unmet(Demands, Next, Table, Position, Shown)
    ;   Position = Count,
        maplist(met_if_possible, Demands),
        shown(Demand, Table, Shown)
    ).

met_if_possible(Demand) :- ignore(is_met(Demand)).

shown(has(_, Type, Expected), table(Synonyms, _, _), Shown) :-
    setlog_types_notation:shown([Type,Expected], Synonyms, Shown).
shown(declared(_, [Candidate|_], Type), table(Synonyms, _, _), Shown) :-
    setlog_types_notation:shown([Type,Candidate], Synonyms, Shown).
shown(stray(_, Expected), table(Synonyms, _, _), Shown) :-
    (   var(Expected)
    ->  Shown = unknown
    ;   Expected = basic(_)
    ->  Shown = Expected
    ;   setlog_types_notation:shown([Expected], Synonyms, [Type]),
        Shown = other(Type)
    ).
shown(wrong(_, _), _, []).

worded(has(Term, _, _), Types, "~w has the type ~w, but ~w is expected", [term(Term)|Types]).
worded(declared(Variable, _, _), Types, "~w is declared as ~w, but it has the type ~w",
       [term(Variable)|Types]).
worded(stray(Atom, _), Expected, Format, [term(Atom)|Arguments]) :-
    advice(Expected, Atom, Advice, Arguments),
    string_concat("the atom ~w has no type", Advice, Format).
worded(wrong(Format, Arguments), _, Format, Arguments).

advice(unknown, Atom, ": list it in an enum, or write ~w for a constant of a basic type t",
       [term(t:Atom)]).
advice(basic(Name), Atom, ": write ~w for a constant of the basic type ~w, or make that type an enum",
       [term(Name:Atom), term(Name)]).
advice(other(Type), Atom, ", and ~w is expected: an atom must be in an enum, or be written as in ~w",
       [Type, term(t:Atom)]).
