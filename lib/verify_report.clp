% An outcome of lib/verify_proofs.clp in words, for src/engine/verify/. It is private to the library.

:- module(verify_report, []).

:- use_module(library(verify_cases)).

% '$report'(+View, +Claim, +Outcome, -Report)
'$report'(view(Notation, Invariants), Claim, outcome(Found, Place, Evidence, Search, Reservations), Report) :-
    ( Found == holds -> Kept = Reservations ; exclude(==(sorts), Reservations, Kept) ),
    maplist(reservation, Kept, Remarks),
    (   ( Evidence = state(State) ; Evidence = step(_, _, State) )
    ->  functor(Claim, _, Last),
        arg(Last, Claim, Name),
        memberchk(invariant(Name, _, State, Formula), Invariants)
    ;   Formula = none
    ),
    (   Formula \== none, at_best(verify_culprits:'$is_true'(Formula))
    ->  doubt(Notation, State, Reservations, Doubt),
        Report = report(undecided, Place, none, none, [Doubt|Remarks])
    ;   ( Formula \== none, at_best(verify_culprits:'$culprit'(Formula, Part)) -> true ; Part = none ),
        example(Evidence, Notation, Part, Example),
        run(Search, Notation, Run),
        Report = report(Found, Place, Example, Run, Remarks)
    ).

% A verdict stands even if it cannot be explained.
at_best(Goal) :- catch(Goal, _, fail).

reservation(rests_on(Name), Text) :-
    format(string(Text), "the verdict rests on ~w, which is not checked", [Name]).
reservation(total_let, "the definitions of a let/3 are taken always to have a value").
reservation(sorts, "a variable is taken to be a set or an integer where the invariant uses it as one").
reservation(ill_sorted, "this needs a value that is no set or no integer, where one is meant; if there \c
                         can be none, say so with a constraint such as set/1").

% The solver's state breaks the formula that it was given, but not the invariant.
doubt(Notation, State, Reservations, Text) :-
    whole(Notation, State, Shown),
    (   memberchk(rests_on(Name), Reservations),
        \+ ( sub_term(Part, State), compound(Part), Part \= _-_, formulas_negation:is_plain(Part),
             \+ verify_cases:is_record(Part) )
    ->  format(string(Text), "the invariant and its negation are both true of ~w; is ~w right?", [Shown,Name])
    ;   ( Notation == tetralog -> Better = (#=) ; Better = (is) ),
        format(string(Text), "the state may be ~w, and a proof takes no expression for an integer; \c
                              compute its value with `~w`", [Shown,Better])
    ).

example(none, _, _, none).
example(values(Notation, Bindings), _, _, example(Text, none, none, none, none)) :-
    bindings(Notation, Bindings, Text).
example(state(State), Notation, Part, example(Text, none, none, Pieces, Part)) :-
    pieces(Notation, State, State, Pieces),
    whole(Notation, State, Shown),
    equations(Notation, ['State'-Shown], Text).
example(step(Before, Action, After), Notation, Part, example(Text, Old, Call, New, Part)) :-
    pieces(Notation, After, Before, Old),
    pieces(Notation, Before, After, New),
    action(Notation, Action, Call),
    maplist(whole(Notation), [Before,After], [First,Second]),
    equations(Notation, ['Before'-First, 'Operation'-Call, 'After'-Second], Text).

equations(Notation, Named, Text) :-
    ( Notation == tetralog -> Format = "~w = ~w" ; Format = "~w = (~w)" ),
    findall(Part, ( member(Name-Value, Named), format(string(Part), Format, [Name,Value]) ), Parts),
    joined(Parts, ', ', Text).

run(run(Initial, Steps), Notation, run(Start, Texts)) :-
    !,
    whole(Notation, Initial, Start),
    maplist(step(Notation), Steps, Texts).
run(Other, _, Other).

step(Notation, Action-State, step(Call, Text)) :-
    action(Notation, Action, Call),
    whole(Notation, State, Text).

joined(Parts, Separator, Text) :- atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, Text).

dialect(tetralog, tetralog).
dialect(setlog(_), setlog).

value(Dialect, Term, Text) :-
    ( Dialect == setlog -> setlog_terms:written(Term, Written) ; Written = Term ),
    '$written'(Dialect, Written, [], 699, Text).

binding(Dialect, Name = Value, Text) :-
    value(Dialect, Value, Shown),
    format(string(Text), "~w = ~w", [Name,Shown]).

bindings(_, [], "true") :- !.
bindings(Notation, Bindings, Text) :-
    dialect(Notation, Dialect),
    maplist(binding(Dialect), Bindings, Parts),
    joined(Parts, ', ', Text).

action(tetralog, Action, Text) :- value(tetralog, Action, Text).
action(setlog(_), Action, Text) :-
    Action =.. [Name|Bindings],
    (   Bindings == []
    ->  format(string(Text), "~q", [Name])
    ;   bindings(setlog(_), Bindings, Inside),
        format(string(Text), "~q(~w)", [Name,Inside])
    ).

whole(Notation, State, Text) :-
    pieces(Notation, State, State, Pieces),
    findall(Part, ( member(Piece, Pieces), arg(1, Piece, Part) ), Parts),
    joined(Parts, '', Text).

% pieces(+Notation, +Other, +State, -Pieces) writes State as `same(Text)` and `changed(Text)`.
pieces(tetralog, Other, State, Pieces) :- phrase(compared(Other, State), Pieces).
pieces(setlog([]), _, _, [same("true")]) :- !.
pieces(setlog(Names), Other, State, Pieces) :-
    Other =.. [_|Olds],
    State =.. [_|News],
    foldl(named, Names, Olds, News, [_|Pieces], []).

named(Name, Old, New) --> { binding(setlog, Name = New, Text) }, [same(" & ")], piece(Old, New, Text).

piece(Old, New, Text) --> ( { Old == New } -> [same(Text)] ; [changed(Text)] ).

compared(Old, New) -->
    (   { Old \== New, is_written_in_brackets(New), compound_name_arguments(New, Name, [First|News]),
          compound(Old), compound_name_arguments(Old, Name, [Earlier|Olds]), same_length(Olds, News) }
    ->  { format(string(Opening), "~q(", [Name]) },
        [same(Opening)],
        compared(Earlier, First),
        foldl(next_argument, Olds, News),
        [same(")")]
    ;   { value(tetralog, New, Text) },
        piece(Old, New, Text)
    ).

next_argument(Old, New) --> [same(",")], compared(Old, New).

is_written_in_brackets(Term) :-
    formulas_negation:is_plain(Term),
    Term \= [_|_],
    functor(Term, Name, _),
    \+ current_op(_, _, Name).
