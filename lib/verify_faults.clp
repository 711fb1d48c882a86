% Saying why a part of a specification is no formula, and what to write. It is private to the library.

:- module(verify_faults, []).

:- use_module(library(clause_sources)).
:- use_module(library(formulas_literals)).

% fault(+Ball, +Place, -Fault): Place is that of the part as a whole.
fault('$placed'(Error, Origin, Written), Place, fault(Message, Here)) :-
    !,
    Error = error(Formal, _),
    (   Formal = negation_error(Name, _, _), Origin = from(_, clause(_, _, _, _, At))
    ->  '$sentence'(Error, Message),
        Here = near(At, Name, 0)
    ;   shown(Origin, Written, Place, Dialect, Goal, Text, Here),
        reason(Formal, Dialect, Goal, Origin, Text, Message)
    ).
fault(error(Formal, Context), Place, fault(Message, Place)) :-
    !,
    '$sentence'(error(Formal, Context), Message).
fault(Ball, _, _) :- throw(Ball).

% shown(+Origin, +Written, +Place, -Dialect, -Goal, -Text, -Here): Goal is as the source has it.
shown(Origin, Written, Place, Dialect, Goal, Text, Here) :-
    (   Origin = from(_, Clause),
        clause_sources:'$dialect'(Clause, Dialect),
        functor(Written, Name, _),
        findall(Other, spelt(Dialect, Name, Other), Names),
        clause_sources:'$source_goal'(Clause, Written, Names, Source, Goal)
    ->  clause_sources:'$text'(Dialect, Source, Goal, Text),
        clause_sources:'$place'(Source, Goal, Here)
    ;   Dialect = tetralog,
        Goal = Written,
        '$written'(tetralog, Goal, [], 1200, Text),
        ( Origin = from(_, clause(_, _, _, _, at(File, Offset))) -> Here = at(File, Offset) ; Here = Place )
    ).

spelt(_, Name, Name).
spelt(setlog, \+, naf).
spelt(setlog, once, !).
spelt(setlog, solutions, :).
spelt(setlog, all, findall).

reason(unfolding_error(Predicate), Dialect, _, _, Text, Message) :-
    ( Dialect == setlog -> Forms = 'foreach/2 or exists/2' ; Forms = 'every/2 or some/2' ),
    format(string(Message), "cannot verify `~w`, since the recursion of ~q cannot be unfolded to its end; \c
                             say it with ~w", [Text,Predicate,Forms]).
reason(domain_error(_, _), Dialect, Goal, Origin, Text, Message) :-
    functor(Goal, Name, Arity),
    ( Origin = from(_, clause(_, _, Module, _, _)) -> true ; Module = user ),
    (   instead(Dialect, Name/Arity, Better)
    ->  (   memberchk(Name, [is, =:=, =\=, <, >, =<, >=])
        ->  Cause = 'which needs known integers'
        ;   Cause = 'which is no formula'
        ),
        format(string(Message), "cannot verify `~w`, ~w; write ~w instead", [Text,Cause,Better])
    ;   ( predicate_property(Module:Goal, defined) ; Dialect == setlog, setlog_goals:is_built_in(Goal) )
    ->  format(string(Message), "cannot verify `~w`, which is no formula; write constraints instead, and \c
                                 keep effects and tests of terms in the code that calls the machine", [Text])
    ;   '$sentence'(error(existence_error(procedure, Name/Arity), _), Unknown),
        format(string(Message), "cannot verify `~w`: ~w", [Text,Unknown])
    ).

instead(tetralog, (->)/2, '`( If, Then ; neg(If), Else )`').
instead(tetralog, Indicator, Better) :- formulas_literals:instead(Indicator, Better).
instead(setlog, Indicator, Better) :-
    memberchk(Indicator-Better, [
        naf/1-'neg/1', (\+)/1-'neg/1', (!)/1-'the goal without the `!`',
        (!)/0-'cases that exclude each other',
        (->)/2-'`If & Then or neg(If) & Else`', (:)/2-'ris/2', findall/3-'ris/2',
        labeling/1-'the constraints alone', member/2-'in', (\=)/2-neq, (\==)/2-neq,
        (==)/2-(=)
    ]).
