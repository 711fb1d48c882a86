% Lists of options, each written `Name(Value)` or `Name = Value`.

:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3]).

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

%! merge_options(+New, +Old, -Merged) is det.
%  Merged has one option of each name, from New if it is there. They are sorted, and written `Name(Value)`.
%
%  ?- merge_options([depth = 3], [width(80), depth(1)], L).
%  L = [depth(3),width(80)].
merge_options(New, Old, Merged) :-
    must_be(list, New),
    must_be(list, Old),
    append(New, Old, Options),
    maplist(keyed, Options, Pairs),
    sort(1, @<, Pairs, Firsts),
    pairs_values(Firsts, Merged).

keyed(Given, Name/Arity-Option) :-
    must_be(callable, Given),
    ( Given = (Key = Value) -> Option =.. [Key,Value] ; Option = Given ),
    functor(Option, Name, Arity).
