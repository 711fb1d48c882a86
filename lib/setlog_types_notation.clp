% Types in the {log} dialect, from what the user writes and back. It is private to the library.
%
% Two types are the same if they unify, so a type has no synonym in it. It is one of:
%   int, str, basic(Name), tuple(Types), set(Type)
%   sum(Constructors)     for an enum too. It lists `Name/Arity-Types`, sorted by name
%   rigid(Number, Name)   a type variable of a declaration, within the clauses that it declares
%   a variable            not inferred yet, or malformed, so that one mistake brings no others

:- module(setlog_types_notation, []).

:- use_module(library(formulas_negation)).

% type(+Scope, +Written, -Type)// reads a type. Scope is `scope(Synonyms, Variables)`. The first maps a
% name to `known(Type)`, `faulty` or, while it is being expanded, `open`. The second maps each type
% variable that is allowed to its type. It gives these notes:
%   error(Part, Format, Arguments)
%   basic(Name)           for an atom that is not among the synonyms
%   sum(Written, Type)    for each enum and sum
%   loose(Name/Arity)     for what a malformed type may have meant as a constructor
type(scope(_, Variables), Written, Type) -->
    { var(Written) },
    !,
    (   { get_assoc(Written, Variables, Type) }
    ->  []
    ;   [error(Written, "~w is a type variable, which needs dec_pp_type: a type's name is in lower case",
               [term(Written)])]
    ).
type(_, int, int) --> !.
type(_, str, str) --> !.
type(scope(Synonyms, _), Name, Type) -->
    { is_name(Name) },
    !,
    ( { get_assoc(Name, Synonyms, Meaning) } -> synonym(Meaning, Name, Type) ; basic(Name, Type) ).
type(Scope, set(Element), set(Type)) --> !, type(Scope, Element, Type).
type(Scope, rel(From, To), set(tuple(Types))) --> !, foldl(type(Scope), [From,To], Types).
type(Scope, Parts, tuple(Types)) --> { is_tuple(Parts) }, !, foldl(type(Scope), Parts, Types).
type(Scope, Written, Type) -->
    { listed(Written, Members) },
    !,
    (   { flaw(Written, Members, Part, Format) }
    ->  malformed(Written, error(Part, Format, [term(Part), term(Written)]))
    ;   foldl(constructor(Scope), Members, Constructors),
        { keysort(Constructors, Sorted), Type = sum(Sorted) },
        [sum(Written, Type)]
    ).
type(_, Written, _) -->
    { Format = "~w is not a type: use int, str, a name, [T1,...,Tn], set(T), rel(T,U), \c
                enum([a,b]) or sum([a,f(T)])" },
    malformed(Written, error(Written, Format, [term(Written)])).

is_name(Term) :- atom(Term), Term \== [], Term \== {}.

is_tuple(Term) :- is_list(Term), Term \== [].

% key(+Term, -Key) fails unless Term could be a call or be made by a constructor. The reader also takes
% Tetralog's own bags and sets, which have no functor.
key(Term, Name/Arity) :-
    ( is_name(Term) -> true ; formulas_negation:is_plain(Term), Term \= [_|_], Term \= '{}'(_) ),
    functor(Term, Name, Arity).

basic(Name, basic(Name)) --> [basic(Name)].

synonym(known(Type), _, Type) --> [].
synonym(faulty, _, _) --> [].
synonym(open, Name, _) --> [error(Name, "the type ~w is defined in terms of itself", [term(Name)])].

listed(enum(Members), Members) :- is_tuple(Members).
listed(sum(Members), Members) :- is_tuple(Members).

flaw(enum(_), Members, Member, "~w cannot be in ~w, since an enum lists atoms") :-
    member(Member, Members),
    \+ is_name(Member).
flaw(sum(_), Members, Member, "~w cannot be in ~w, since a constructor is an atom or has the form f(T)") :-
    member(Member, Members),
    \+ key(Member, _).
flaw(_, Members, Member, "the constructor ~w comes twice in ~w") :-
    map_list_to_pairs(key, Members, Keyed),
    keysort(Keyed, Sorted),
    nextto(Key-_, Key-Member, Sorted).

constructor(Scope, Member, Key-Types) -->
    { key(Member, Key), Member =.. [_|Parts] },
    foldl(type(Scope), Parts, Types).

malformed(Written, Error) -->
    [Error],
    { phrase(subterms(Written), Parts), convlist(key, Parts, Keys) },
    foldl(loose, Keys).

loose(Key) --> [loose(Key)].

subterms(Term) -->
    [Term],
    ( { formulas_negation:is_plain(Term) } -> { Term =.. [_|Parts] }, foldl(subterms, Parts) ; [] ).

% unknowns(+Term, -Variables) maps each variable of Term to a type of its own.
unknowns(Term, Variables) :-
    term_variables(Term, Keys),
    pairs_keys(Pairs, Keys),
    list_to_assoc(Pairs, Variables).

% shown(+Types, +Synonyms, -Arguments) gives a ground argument of a message for each type. One that has
% variables comes as text, since the clause has no names for them.
shown(Types, Synonyms, Arguments) :-
    foldl(abridged(Synonyms), Types, Terms, Rigid, []),
    term_variables(Rigid, Named),
    term_variables(Named-Terms, Variables),
    append(Named, Unknown, Variables),
    foldl(unknown_name(Terms), Unknown, Others, 0, _),
    append(Rigid, Others, Names),
    maplist(argument(Names), Terms, Arguments).

unknown_name(Terms, Variable, Name = Variable, Count, Next) :-
    (   occurrences_of_var(Variable, Terms, 1)
    ->  Name = '_',
        Next = Count
    ;   format(atom(Name), "_~W", ['$VAR'(Count), [numbervars(true)]]),
        Next is Count + 1
    ).

argument(Names, Term, Argument) :-
    (   ground(Term)
    ->  Argument = term(Term)
    ;   format(atom(Argument), "~W", [Term, [quoted(true), variable_names(Names)]])
    ).

% A few synonyms can make a type of any size, so only so many of its parts are written.
abridged(Synonyms, Type, Term) --> written(Type, Synonyms, Term, 40, _).

written(Type, _, Type, Room, Room) --> { var(Type) }, !.
written(Type, _, Type, Room, Room) --> { atom(Type) }, !.
written(basic(Name), _, Name, Room, Room) --> [].
written(rigid(_, Name), _, Variable, Room, Room) --> [Name = Variable].
written(tuple(Types), Synonyms, Terms, Room0, Room) --> parts(Types, Synonyms, Terms, Room0, Room).
written(set(Type), Synonyms, Term, Room0, Room) -->
    { nonvar(Type), Type = tuple([From,To]) -> Name-Types = rel-[From,To] ; Name-Types = set-[Type] },
    written(Name/_-Types, Synonyms, Term, Room0, Room).
written(sum(Constructors), Synonyms, Term, Room0, Room) -->
    (   { gen_assoc(Name, Synonyms, known(Type)), Type == sum(Constructors) }
    ->  { Term = Name, Room = Room0 }
    ;   parts(Constructors, Synonyms, Members, Room0, Room),
        { maplist(atom, Members) -> Term = enum(Members) ; Term = sum(Members) }
    ).
written(Name/_-Types, Synonyms, Term, Room0, Room) -->
    parts(Types, Synonyms, Terms, Room0, Room),
    { Term =.. [Name|Terms] }.

parts([], _, [], Room, Room) --> [].
parts([Type|Types], Synonyms, [Term|Terms], Room0, Room) -->
    (   { Room0 =< 0 }
    ->  { Term = '...', Terms = [], Room = Room0 }
    ;   { Room1 is Room0 - 1 },
        written(Type, Synonyms, Term, Room1, Room2),
        parts(Types, Synonyms, Terms, Room2, Room)
    ).
