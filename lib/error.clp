% Checking arguments, and raising the ISO errors.

:- module(error,
    [ must_be/2, is_of_type/2,
      instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
      existence_error/2, existence_error/3, permission_error/3, representation_error/1, resource_error/1,
      syntax_error/1
    ]).

%! must_be(+Type, @Term) is det.
%  Raises an instantiation, type or domain error unless Term has Type. See is_of_type/2.
%
%  ?- catch(must_be(list(integer), [1,a]), error(E, _), true).
%  E = type_error(integer,a).
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   complain(Type, Term)
    ).

complain(var, Term) :-
    uninstantiation_error(Term).
complain(Type, Term) :-
    unfinished(Type, Term),
    instantiation_error(Term).
complain(list(Type), Term) :-
    must_be(list, Term),
    maplist(must_be(Type), Term).
complain(Type, Term) :-
    narrows(Type, Wider),
    must_be(Wider, Term),
    fail.
complain(Type, Term) :-
    (   ( Type = oneof(_) ; Type = between(_, _) )
    ->  domain_error(Type, Term)
    ;   ( Type == proper_list ; Type == list_or_partial_list )
    ->  type_error(list, Term)
    ;   type_error(Type, Term)
    ).

% Binding variables could still give Term the type.
unfinished(_, Term) :-
    var(Term).
unfinished(ground, _).
unfinished(oneof(_), Term) :-
    \+ ground(Term).
unfinished(Type, Term) :-
    memberchk(Type, [list,proper_list,chars,codes]),
    '$skip_list'(_, Term, Tail),
    var(Tail).
unfinished(Kind, Term) :-
    empty(Kind, _),
    '$aggregate'(Term, Kind, _, Tail),
    var(Tail).

narrows(nonneg, integer).
narrows(positive_integer, integer).
narrows(negative_integer, integer).
narrows(between(Low, High), Type) :-
    range_type(Low, High, Type).

range_type(Low, High, Type) :-
    (   integer(Low), ( integer(High) ; High == inf ; High == infinite )
    ->  Type = integer
    ;   Type = number
    ).

%! is_of_type(+Type, @Term) is semidet.
%  Term has Type, which is one of `any`, `var`, `nonvar`, `ground`, `atom`, `atomic`, `callable`,
%  `compound`, `string`, `text`, `boolean`, `char`, `code`, `chars`, `codes`, `number`, `float`,
%  `integer`, `nonneg`, `positive_integer`, `negative_integer`, `between(Low, High)`,
%  `oneof(List)`, `pair`, `list`, `list(Type)` and `list_or_partial_list`, or `set`, `bag` or
%  `clist` for an aggregate that ends in the empty one of its kind.
%
%  ?- is_of_type(between(1, 9), 4).
%  true.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(Type, Term)
    ->  true
    ;   \+ known_type(Type),
        existence_error(type, Type)
    ).

known_type(Type) :-
    memberchk(Type,
        [ any, var, nonvar, ground, atom, atomic, callable, compound, string, text, boolean, bool,
          char, code, chars, codes, number, float, integer, nonneg, positive_integer,
          negative_integer, between(_, _), oneof(_), pair, list, proper_list, list(_),
          list_or_partial_list, set, bag, clist
        ]).

has_type(any, _).
has_type(var, X) :- var(X).
has_type(nonvar, X) :- nonvar(X).
has_type(ground, X) :- ground(X).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(callable, X) :- callable(X).
has_type(compound, X) :- compound(X).
has_type(string, X) :- string(X).
has_type(text, X) :- ( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) ).
has_type(boolean, X) :- ( X == true ; X == false ).
has_type(bool, X) :- has_type(boolean, X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
has_type(chars, X) :- has_type(list(char), X).
has_type(codes, X) :- has_type(list(code), X).
has_type(number, X) :- number(X).
has_type(float, X) :- float(X).
has_type(integer, X) :- integer(X).
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(between(Low, High), X) :-
    range_type(Low, High, Type),
    has_type(Type, X),
    X >= Low,
    ( High == inf ; High == infinite ; X =< High ).
has_type(oneof(Choices), X) :- member(Choice, Choices), Choice == X.
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(list, X) :- is_list(X).
has_type(proper_list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), maplist(is_of_type(Type), X).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) ; Tail == [] ).
has_type(set, X) :- closed(set, X).
has_type(bag, X) :- closed(bag, X).
has_type(clist, X) :- closed(clist, X).

closed(Kind, Term) :-
    empty(Kind, Empty),
    (   '$aggregate'(Term, Kind, _, Tail)
    ->  Tail == Empty
    ;   Term == Empty
    ).

empty(set, {}).
empty(bag, bag{}).
empty(clist, clist[]).

%! instantiation_error(@Culprit) is erroneous.
%! uninstantiation_error(@Culprit) is erroneous.
%! type_error(+Type, @Culprit) is erroneous.
%! domain_error(+Domain, @Culprit) is erroneous.
%! existence_error(+Kind, @Culprit) is erroneous.
%! existence_error(+Kind, @Culprit, @Place) is det.
%! permission_error(+Action, +Kind, @Culprit) is erroneous.
%! representation_error(+Limit) is erroneous.
%! resource_error(+Resource) is erroneous.
%! syntax_error(+Description) is erroneous.
%  Each throws `error(Formal, _)`, where Formal is the ISO error term of the same name.
%
%  ?- catch(domain_error(colour, 7), error(E, _), true).
%  E = domain_error(colour,7).
instantiation_error(_) :- raise(instantiation_error).
uninstantiation_error(Culprit) :- raise(uninstantiation_error(Culprit)).
type_error(Type, Culprit) :- raise(type_error(Type, Culprit)).
domain_error(Domain, Culprit) :- raise(domain_error(Domain, Culprit)).
existence_error(Kind, Culprit) :- raise(existence_error(Kind, Culprit)).
existence_error(Kind, Culprit, Place) :- raise(existence_error(Kind, Culprit, Place)).
permission_error(Action, Kind, Culprit) :- raise(permission_error(Action, Kind, Culprit)).
representation_error(Limit) :- raise(representation_error(Limit)).
resource_error(Resource) :- raise(resource_error(Resource)).
syntax_error(Description) :- raise(syntax_error(Description)).

raise(Formal) :-
    throw(error(Formal, _)).
