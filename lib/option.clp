% Lists of options, each written `Name(Value)` or `Name = Value`.

:- module(option, [option/2, option/3, select_option/3, select_option/4]).

%! option(?Option, +Options) is semidet.
%! option(?Option, +Options, +Default) is semidet.
%  Option matches the first option of its name. If there is none, its value is Default.
%
%  ?- option(depth(D), [depth(3)]), option(width(W), [depth(3)], 80).
%  D = 3, W = 80.
option(Option, Options) :- select_option(Option, Options, _).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest) is semidet.
%! select_option(?Option, +Options, -Rest, +Default) is semidet.
%  As option/2 and option/3. Rest is the other options.
%
%  ?- select_option(depth(D), [quiet(true), depth = 3], Rest).
%  D = 3, Rest = [quiet(true)].
select_option(Option, Options, Rest) :-
    first_named(Option, Options, Found, Others),
    Option-Rest = Found-Others.

select_option(Option, Options, Rest, Default) :-
    (   first_named(Option, Options, Found, Others)
    ->  Option-Rest = Found-Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

first_named(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    select(Given, Options, Rest),
    ( Given = Found ; Given = (Name = Value), Found =.. [Name,Value] ),
    !.
