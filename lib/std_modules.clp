% Asking about modules, and naming those that a file may need.

:- module(std_modules, [current_module/1, autoload/1, autoload/2]).

:- meta_predicate autoload(:), autoload(:, +).

%! current_module(?Name) is nondet.
%  The module has been declared or loaded, or has a predicate. A library counts once it is loaded.
%
%  ?- assertz(shapes:side(4)), current_module(shapes), \+ current_module(colours).
%  true.
current_module(Name) :-
    '$modules'(Found),
    sort(Found, Names),
    ( var(Name) -> member(Name, Names) ; memberchk(Name, Names) ).

%! autoload(+Files) is det.
%! autoload(+File, +Imports) is det.
%  As use_module/1,2, but a library that Tetralog lacks is no error until one of its predicates is called.
%
%  ?- autoload(library(lists), [last/2]), autoload(library(socket)), last([a,b], X).
%  X = b.
autoload(Qualified) :-
    strip_module(Qualified, Module, Files),
    (   is_list(Files)
    ->  forall(member(File, Files), autoload(Module:File))
    ;   autoload(Qualified, except([]))
    ).

autoload(File, Imports) :-
    catch(use_module(File, Imports), error(existence_error(source_sink, library(Name)), Context),
        (   strip_module(File, _, library(Name)) -> true
        ;   throw(error(existence_error(source_sink, library(Name)), Context))
        )).
