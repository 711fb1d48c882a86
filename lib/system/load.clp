% Loading files, modules and grammar rules.

:- meta_predicate
    consult(:), ensure_loaded(:), use_module(:), use_module(:, +), '.'(:, :),
    load_files(:, +), reexport(:), reexport(:, +),
    initialization(0), initialization(0, +), discontiguous(:), multifile(:), meta_predicate(:),
    expand_term(:, -), phrase(//, ?), phrase(//, ?, ?).

%! consult(+Files) is det.
%! '.'(+File, +Files) is det.
%  Loads a file or a list of files; `[File].` does the same. A name may leave out its extension,
%  and is looked for beside the file being loaded, then in the working folder. Loading a file again
%  replaces what it defined, and its clauses keep their places among those of other files. `user` is
%  standard input, up to its end or `end_of_file.`
%
%  ?- consult(library(lists)).
%  true.
consult(Specs) :- '$load_each'(Specs, always, all), '$check_program'.

[Spec|Specs] :- '$load_each'(Spec, always, all), consult(Specs).

%! ensure_loaded(+Files) is det.
%  As consult/1, but leaves alone a file that is loaded already.
%
%  ?- ensure_loaded(library(pairs)).
%  true.
ensure_loaded(Specs) :- '$load_each'(Specs, once, all).

%! use_module(+Files) is det.
%! use_module(+File, +Imports) is det.
%  Loads a module unless it is loaded, and imports what it exports. Imports is a list of predicate
%  indicators, or except(List). Library predicates need no import.
%
%  ?- use_module(library(lists), [last/2]), last([a,b], X).
%  X = b.
use_module(Specs) :- '$load_each'(Specs, once, all).
use_module(Spec, Imports) :- '$load_each'(Spec, once, Imports).

%! reexport(+Files) is det.
%! reexport(+File, +Imports) is det.
%  As use_module/1,2, and the calling module then exports what it imported.
%
%  ?- reexport(library(lists), [last/2]).
%  true.
reexport(Specs) :- '$load_each'(Specs, once, reexport(all)).
reexport(Spec, Imports) :- '$load_each'(Spec, once, reexport(Imports)).

%! load_files(+Files, +Options) is det.
%  As consult/1. With if(not_loaded) it is as ensure_loaded/1, and imports(List) is as for
%  use_module/2. Other options are ignored, but stream(S) is an error.
%
%  ?- load_files(library(lists), [if(not_loaded), silent(true)]).
%  true.
load_files(Specs, Options) :-
    error:must_be(list, Options),
    ( option:option(stream(S), Options) -> error:domain_error(load_option, stream(S)) ; true ),
    option:option(if(When), Options, true),
    option:option(imports(Imports), Options, all),
    (   When \== not_loaded -> '$load_each'(Specs, always, Imports), '$check_program'
    ;   '$load_each'(Specs, once, Imports)
    ).

%! prolog_load_context(?Key, ?Value) is nondet.
%  While a file is loaded, `source` is its full path, `file` that of the file being read, which
%  differs inside include/1, `directory` the folder of that, and `module` the current module.
%
%  ?- prolog_load_context(directory, _).
%  false.

%! make is det.
%  Loads again each file that has changed since it was loaded.
%
%  ?- make.
%  true.
make :- '$changed_files'(Specs), consult(Specs).

'$load_each'(Qualified, Mode, Imports) :-
    strip_module(Qualified, M, Spec),
    (   Spec == [] -> true
    ;   nonvar(Spec), Spec = [First|Rest]
    ->  '$load_each'(M:First, Mode, Imports),
        '$load_each'(M:Rest, Mode, Imports)
    ;   '$begin_load'(M:Spec, Mode, State),
        (   State == loaded -> Goals = []
        ;   '$renew_tables',
            call_cleanup(('$load_terms', '$initializations'(Goals)), ('$end_load', '$renew_tables'))
        ),
        '$import'(M, Spec, Imports),
        '$initialize_each'(Goals)
    ).

'$load_terms' :-
    repeat,
    '$next_term'(M, Term),
    (   Term == end_of_file -> !
    ;   Term \== [],
        '$outcome'('$expand'(M, Term, Expanded), Outcome),
        ( Outcome == true -> '$load_term'(Expanded, M) ; '$directive_failed'(true, Outcome) ),
        fail
    ).

'$load_term'(Term, M) :-
    (   var(Term) -> '$add_clause'(Term)
    ;   Term = [] -> true
    ;   Term = [First|Rest] -> '$load_term'(First, M), '$load_term'(Rest, M)
    ;   Term = '$setlog'(Written)
    ->  '$outcome'(setlog_clauses:'$translated'(Written, M, Terms), Outcome),
        ( Outcome == true -> '$load_term'(Terms, M) ; '$directive_failed'(true, Outcome) )
    ;   Term = (:- Goal)
    ->  '$outcome'('$directive'(Goal, M), Outcome),
        ( Outcome == true -> true ; '$directive_failed'(Goal, Outcome) )
    ;   '$add_clause'(Term)
    ).

'$outcome'(Goal, Outcome) :-
    catch(( call(Goal) -> Outcome = true ; Outcome = false ), Ball, Outcome = thrown(Ball)).

%! module(+Name, +Exports) is det.
%  As a directive, puts the rest of the file in a module. Exports lists Name/Arity, Name//Arity and
%  op(Priority, Type, Name). Operators are shared by all modules.

%! if(:Condition) is det.
%! elif(:Condition) is det.
%! else is det.
%! endif is det.
%  As directives, keep only the part of a file whose condition is the first to hold.

%! encoding(+Name) is det.
%  As a directive, does nothing: a file's encoding is found from its bytes.

%! include(+File) is det.
%  As a directive, reads another file's text in its place.
'$directive'(Goal, M) :- var(Goal), !, call(M:Goal).
'$directive'(module(Name, Exports), _) :- !, '$module'(Name, Exports), '$export_operators'(Exports).
'$directive'(include(Spec), _) :- !, '$include'(Spec).
'$directive'(encoding(_), _) :- !.
'$directive'('$always'(Goal), M) :- !, call(M:Goal).
'$directive'((A, B), M) :- '$checking', !, '$directive'(A, M), '$directive'(B, M).
'$directive'(Goal, M) :-
    ( '$checking', \+ '$affects_reading'(Goal) -> '$not_run'(M:Goal) ; call(M:Goal) ).

'$export_operators'([]).
'$export_operators'([Export|Exports]) :-
    ( Export = op(_, _, _) -> call(Export) ; true ),
    '$export_operators'(Exports).

'$affects_reading'(op(_, _, _)).
'$affects_reading'(set_prolog_flag(_, _)).
'$affects_reading'(char_conversion(_, _)).
'$affects_reading'(style_check(_)).
'$affects_reading'(dynamic(_)).
'$affects_reading'(table(_)).
'$affects_reading'(discontiguous(_)).
'$affects_reading'(multifile(_)).
'$affects_reading'(meta_predicate(_)).
'$affects_reading'(use_module(_)).
'$affects_reading'(use_module(_, _)).
'$affects_reading'(autoload(_)).
'$affects_reading'(autoload(_, _)).
'$affects_reading'(reexport(_)).
'$affects_reading'(reexport(_, _)).
'$affects_reading'(load_files(_, _)).
'$affects_reading'(ensure_loaded(_)).
'$affects_reading'(consult(_)).
'$affects_reading'([_|_]).

%! initialization(:Goal) is det.
%! initialization(:Goal, +When) is det.
%  Runs Goal when the file has been loaded, or at once outside a file or if When is `now`.
%  `tetralog run` then does not call main/0. If When is `main`, Goal runs last, unless tests are
%  being loaded, and the program halts with status 0, 1 on failure or 2 on an error. If only main/1
%  is defined, the goal `main` calls that with the program's arguments.
%
%  ?- initialization(true).
%  true.
initialization(Goal) :-
    (   '$verifying', strip_module(Goal, _, Start), ( Start == main ; Start = '$main'(_) ) -> true
    ;   '$initialization'(Goal) -> true
    ;   once(Goal)
    ).
initialization(Goal, When) :-
    (   When == now -> once(Goal)
    ;   When \== main -> initialization(Goal)
    ;   current_prolog_flag(load_tests, true) -> true
    ;   initialization('$main'(Goal))
    ).

'$main'(Qualified) :-
    strip_module(Qualified, M, Goal),
    (   Goal == main, \+ current_predicate(M:main/0), current_predicate(M:main/1)
    ->  (   current_prolog_flag(dialect, swi) -> current_prolog_flag(argv, Arguments)
        ;   current_prolog_flag(argv, [_|Arguments]) -> true
        ;   Arguments = []
        ),
        call(M:main, Arguments)
    ;   call(M:Goal)
    ).

'$initialize_each'([]).
'$initialize_each'([Goal-At|Goals]) :-
    (   Goal = '$main'(_)
    ->  '$initialize_each'(Goals),
        '$outcome'(Goal, Outcome),
        '$initialized'(At, Outcome),
        ( Outcome == true -> halt ; Outcome == false -> halt(1) ; halt(2) )
    ;   \+ \+ ( '$outcome'(Goal, Outcome), '$initialized'(At, Outcome) ),
        '$initialize_each'(Goals)
    ).

%! style_check(+Switch) is det.
%  `-singleton` and `-discontiguous` turn those warnings off until the load ends, and `+` on again.
%
%  ?- style_check(+singleton).
%  true.

%! discontiguous(+Indicators) is det.
%  Declares that the clauses of these predicates may be apart in their file.
%
%  ?- discontiguous(step/2), \+ step(_, _).
%  true.

%! multifile(+Indicators) is det.
%  Declares that several files add clauses to these predicates, where otherwise each would replace
%  those of the one before.
%
%  ?- multifile(hook/1), \+ hook(_).
%  true.

%! meta_predicate(+Heads) is det.
%  Declares which arguments are goals (0 to 9, ^ and //) or otherwise belong to the caller's module
%  (:). The predicate receives them as Module:Term.
%
%  ?- meta_predicate(twice(0)).
%  true.

%! term_expansion(+Term, -Terms) is semidet.
%  A hook for programs to define. Each term read from a file is replaced by the term, or list of
%  terms, that it gives.
:- dynamic(term_expansion/2).

%! expand_term(+Term, -Expanded) is det.
%  Applies term_expansion/2, and then translates a grammar rule into a clause.
%
%  ?- expand_term((greeting --> [hello]), Clause).
%  Clause = (greeting([hello|_A],_A):-true).
expand_term(Qualified, Expanded) :-
    strip_module(Qualified, M, Term),
    '$expand'(M, Term, Result),
    ( dcg_translate_rule(Result, Clause) -> Expanded = Clause ; Expanded = Result ).

'$expand'(M, Term, Expanded) :-
    ( nonvar(Term), M:term_expansion(Term, Result) -> Expanded = Result ; Expanded = Term ).

%! dcg_translate_rule(+Rule, -Clause) is semidet.
%  Clause is the translation of the grammar rule. Fails on any other term.
%
%  ?- dcg_translate_rule((a --> b, c), Clause).
%  Clause = (a(_A,_B):-b(_A,_C),c(_C,_B)).

%! phrase(:Body, ?List) is nondet.
%! phrase(:Body, ?List, ?Rest) is nondet.
%  The grammar body matches List, up to Rest or to its end. A string in a body matches its codes.
%
%  ?- phrase(([a], [X]), [a,b,c], Rest).
%  X = b, Rest = [c].
