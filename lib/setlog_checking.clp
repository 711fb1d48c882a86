% Reporting the type errors of the files in {log}'s dialect. It is private to the library.

:- module(setlog_checking, []).

:- use_module(library(clause_sources)).
:- use_module(library(setlog_types)).

'$check_types' :-
    '$setlog_sources'(Sources),
    setlog_types:'$faults'(Sources, Faults),
    maplist(report, Faults).

report(fault(Severity, Source, Subterm, Format, Arguments)) :-
    maplist(argument(Source), Arguments, Texts),
    format(string(Message), Format, Texts),
    clause_sources:'$place'(Source, Subterm, Place),
    '$report'(Severity, Message, Place).

argument(Source, Argument, Text) :-
    ( Argument = term(Term) -> clause_sources:'$text'(setlog, Source, Term, Text) ; Text = Argument ).
