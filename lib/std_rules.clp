% Matching the open sets, bags and compact lists in the head of a `=>` rule. It is private to the library.

:- module(std_rules, []).

% '$match'(+Patterns, -Free, +Subjects) gives the variables Free each of the values that make Patterns the
% same term as Subjects. Every other variable is the caller's, so it works on a copy without constraints.
'$match'(Patterns, Free, Subjects) :-
    term_variables(Free-Subjects-Patterns, Variables),
    append(Free, Fixed, Variables),
    (   Fixed == []
    ->  Patterns = Subjects
    ;   copy_term_nat(t(Fixed,Free,Patterns,Subjects), t(Copies,Values,General,Specific)),
        General = Specific,
        term_variables(Copies, Unbound),
        Unbound == Copies,
        copy_term_nat(Copies-Values, Fixed-Free)
    ).
