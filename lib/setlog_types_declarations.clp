% Gathering the type declarations of files in the {log} dialect, wherever they stand, and finding their
% faults. It is private to the library.
%
% The result is `table(Synonyms, Constructors, Predicates)`, of three maps:
%   Synonyms       as in setlog_types_notation
%   Constructors   from Name/Arity to `of(Sum, Types)`, or to `loose` where a fault leaves that in doubt
%   Predicates     from Name/Arity to `typed(Types, Variables)` or `untyped`. Variables lists `Name-Type`

:- module(setlog_types_declarations, []).

:- use_module(library(clause_sources)).
:- use_module(library(setlog_types_notation)).

% gathered(+Sources, -Table, -Entries) gives `entry(Source, Kind, Faults)` for each source. A fault is
% `error(Subterm, Format, Arguments)`, or a `warning` with the same arguments.
gathered(Sources, table(Synonyms, Constructors, Predicates), Entries) :-
    maplist(item, Sources, Items),
    synonyms(Items, Synonyms),
    empty_assoc(Empty),
    foldl(declared(Synonyms), Items, Empty, Typed),
    foldl(defined, Items, Empty, Arities),
    foldl(untyped, Items, Typed, Predicates),
    maplist(inline_types(Synonyms, Typed), Items),
    constructors(Items, Constructors),
    maplist(entry(Arities, Typed), Items, Sources, Entries).

% An item is `item(Kind, Notes)`. The step for its kind fills in the notes of its types.
item(source(Term, Names, _), item(Kind, _)) :- kind(Term, Names, Kind).

kind(Term, _, other) :- var(Term), !.
kind((:- Goal), Names, Kind) :- !, ( nonvar(Goal), declaration(Goal, Names, Kind) -> true ; Kind = other ).
kind(Term, Names, Kind) :- declaration(Term, Names, Kind), !.
kind(Term, _, Kind) :-
    ( Term = (Head :- Body) -> true ; Head = Term, Body = true ),
    ( is_head(Head) -> Kind = clause(Head, Body) ; Kind = other ).

declaration(def_type(Name, Type), _, synonym(Name, Type)).
declaration(dec_type(Name, Type), _, synonym(Name, Type)).
declaration(dec_p_type(Head), _, signature(Head, [], [])).
declaration(dec_pp_type(Head), Names, signature(Head, Head, Names)).

% A full stop in the wrong place makes a clause of a goal, which must not pass for its definition.
is_head(Head) :-
    setlog_types_notation:key(Head, Name/Arity),
    \+ ( Arity =:= 2,
         memberchk(Name, [&, ',', or, implies, =, neq, in, nin, is, <, =<, >, >=, =:=, =\=, dec]) ).

entry(Arities, Typed, item(Kind, Notes), Source, entry(Source, Kind, Faults)) :-
    convlist(note_fault, Notes, Errors),
    ( unmatched(Kind, Arities, Typed, Fault) -> Faults = [Fault|Errors] ; Faults = Errors ).

note_fault(error(Part, Format, Arguments), error(Part, Format, Arguments)).
note_fault(sum(_, _, Clash), Clash) :- Clash \== none.

read_types(Written, Synonyms, Variables, Types, Notes) :-
    foldl(setlog_types_notation:type(scope(Synonyms, Variables)), Written, Types, Raw, []),
    maplist(with_outcome, Raw, Notes).

with_outcome(Raw, Note) :- ( Raw = sum(Written, Type) -> Note = sum(Written, Type, _) ; Note = Raw ).

% Of types that are not checked, or whose declaration is refused, only the constructors count.
quiet(sum(_, Type, _), unchecked(Type)).
quiet(loose(Key), loose(Key)).

refused(Error, Notes, [Error|Quiet]) :- convlist(quiet, Notes, Quiet).

% Synonyms

synonyms(Items, Synonyms) :-
    empty_assoc(Empty),
    foldl(first_definition, Items, Empty, Definitions),
    convlist(synonym_name, Items, Names),
    foldl(expanded(Definitions), Names, Empty, Synonyms),
    maplist(other_definition(Synonyms), Items).

synonym_name(item(synonym(Name, _), _), Name) :-
    setlog_types_notation:is_name(Name),
    Name \== int,
    Name \== str.

first_definition(Item, Definitions0, Definitions) :-
    (   synonym_name(Item, Name), \+ get_assoc(Name, Definitions0, _)
    ->  put_assoc(Name, Definitions0, Item, Definitions)
    ;   Definitions = Definitions0
    ).

% Each is expanded once, after those that it names. A first reading, with no synonyms, says which they are.
expanded(Definitions, Name, Synonyms0, Synonyms) :-
    (   \+ get_assoc(Name, Synonyms0, _), get_assoc(Name, Definitions, item(synonym(_, Written), Notes))
    ->  empty_assoc(Empty),
        read_types([Written], Empty, Empty, _, Unexpanded),
        findall(Used, member(basic(Used), Unexpanded), Names),
        put_assoc(Name, Synonyms0, open, Synonyms1),
        foldl(expanded(Definitions), Names, Synonyms1, Synonyms2),
        read_types([Written], Synonyms2, Empty, [Type], Notes),
        ( ground(Type) -> Meaning = known(Type) ; Meaning = faulty ),
        put_assoc(Name, Synonyms2, Meaning, Synonyms)
    ;   Synonyms = Synonyms0
    ).

other_definition(Synonyms, Item) :-
    (   Item = item(synonym(Name, Written), Notes), var(Notes)
    ->  empty_assoc(Empty),
        read_types([Written], Synonyms, Empty, [Type], Read),
        (   \+ synonym_name(Item, _)
        ->  Format = "~w cannot be the name of a type, which is an atom other than int and str",
            refused(error(Name, Format, [term(Name)]), Read, Notes)
        ;   get_assoc(Name, Synonyms, known(First)), First \= Type
        ->  setlog_types_notation:shown([First], Empty, [Shown]),
            Format = "the type ~w is already defined, as ~w",
            refused(error(Written, Format, [term(Name), Shown]), Read, Notes)
        ;   Notes = Read
        )
    ;   true
    ).

% Predicates

declared(Synonyms, item(signature(Head, Open, Names), Notes), Typed0, Typed) :-
    !,
    (   setlog_types_notation:key(Head, Key)
    ->  Head =.. [_|Written],
        setlog_types_notation:unknowns(Open, Variables),
        read_types(Written, Synonyms, Variables, Types, Read),
        (   get_assoc(Key, Typed0, typed(First, _))
        ->  Typed = Typed0,
            repeated(Head, Key, First, Types, Read, Notes)
        ;   assoc_to_list(Variables, Pairs),
            maplist(named(Names), Pairs, Named),
            put_assoc(Key, Typed0, typed(Types, Named), Typed),
            Notes = Read
        )
    ;   Typed = Typed0,
        Notes = [error(Head, "~w declares no predicate: write its name and its types, as in p(int,str)",
                       [term(Head)])]
    ).
declared(_, _, Typed, Typed).

repeated(Head, Key, First, Types, Read, Notes) :-
    (   ( First =@= Types ; memberchk(error(_, _, _), Read) )
    ->  Notes = Read
    ;   refused(error(Head, "~w is already declared, with other types", [term(Key)]), Read, Notes)
    ).

named(Names, Variable-Type, Name-Type) :-
    ( clause_sources:'$name'(Names, Variable, Name) -> true ; Name = '_' ).

clause_key(item(clause(Head, _), _), Key) :- setlog_types_notation:key(Head, Key).

defined(Item, Arities0, Arities) :-
    (   clause_key(Item, Name/Arity)
    ->  ( get_assoc(Name, Arities0, Known) -> true ; Known = [] ),
        ord_add_element(Known, Arity, More),
        put_assoc(Name, Arities0, More, Arities)
    ;   Arities = Arities0
    ).

untyped(Item, Predicates0, Predicates) :-
    (   clause_key(Item, Key)
    ->  by_default(untyped, Key, Predicates0, Predicates)
    ;   Predicates = Predicates0
    ).

by_default(Value, Key, Map0, Map) :-
    ( get_assoc(Key, Map0, _) -> Map = Map0 ; put_assoc(Key, Map0, Value, Map) ).

% It is an error only where the declaration was surely meant for clauses that now go unchecked.
unmatched(signature(Head, _, _), Arities, Typed, Fault) :-
    setlog_types_notation:key(Head, Name/Arity),
    ( get_assoc(Name, Arities, Defined) -> true ; Defined = [] ),
    \+ memberchk(Arity, Defined),
    (   member(Other, Defined), \+ get_assoc(Name/Other, Typed, _)
    ->  Fault = error(Head, "the declaration is of ~w, but the clauses are of ~w",
                      [term(Name/Arity), term(Name/Other)])
    ;   Fault = warning(Head, "~w is declared, but has no clause", [term(Name/Arity)])
    ).

% Constructors

% The other faults of a dec/2 are found with those of its clause.
inline_types(Synonyms, Typed, Item) :-
    Item = item(Kind, Notes),
    (   Kind = clause(_, Body)
    ->  phrase(setlog_types_notation:subterms(Body), Parts),
        convlist(type_in_dec, Parts, Written),
        setlog_types_notation:unknowns(Written, Variables),
        read_types(Written, Synonyms, Variables, _, Read),
        (   clause_key(Item, Key), get_assoc(Key, Typed, _)
        ->  exclude(is_error, Read, Notes)
        ;   convlist(quiet, Read, Notes)
        )
    ;   ignore(Notes = [])
    ).

type_in_dec(Term, Type) :- nonvar(Term), Term = dec(_, Type).

is_error(error(_, _, _)).

% Sums with type variables go first, so that their instances are not taken for rivals.
constructors(Items, Constructors) :-
    maplist(arg(2), Items, Lists),
    append(Lists, Notes),
    convlist(ranked, Notes, Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ordered),
    empty_assoc(Empty),
    foldl(registered, Ordered, Empty, Constructors).

ranked(sum(Written, Type, Clash), Rank-sum(Written, Type, Clash)) :-
    ( ground(Type) -> Rank = 2 ; Rank = 1 ).
ranked(unchecked(Type), 3-unchecked(Type)).
ranked(loose(Key), 4-loose(Key)).

registered(loose(Key), Map0, Map) :- by_default(loose, Key, Map0, Map).
registered(unchecked(sum(Members)), Map0, Map) :- foldl(unchecked(sum(Members)), Members, Map0, Map).
registered(sum(Written, Sum, Clash), Map0, Map) :-
    Sum = sum(Members),
    (   Members = [Key-_|_], get_assoc(Key, Map0, of(Known, _)), is_instance(Sum, Known)
    ->  Clash = none,
        Map = Map0
    ;   (   member(Name/Arity-_, Members), rival(Name/Arity, Sum, Map0, Rival)
        ->  empty_assoc(Empty),
            setlog_types_notation:shown([Rival], Empty, [Shown]),
            Clash = error(Written, "the constructor ~w cannot be in ~w, since it is already in ~w",
                          [term(Name), term(Written), Shown])
        ;   Clash = none
        ),
        foldl(claimed(Sum), Members, Map0, Map)
    ).

unchecked(Sum, Key-Types, Map0, Map) :- by_default(of(Sum, Types), Key, Map0, Map).

is_instance(Sum, Known) :- copy_term(Known, General), subsumes_term(General, Sum).

rival(Key, Sum, Map, Rival) :- get_assoc(Key, Map, of(Rival, _)), copy_term(Rival, Copy), Copy \= Sum.

claimed(Sum, Key-Types, Map0, Map) :-
    (   ( get_assoc(Key, Map0, loose) ; rival(Key, Sum, Map0, _) )
    ->  put_assoc(Key, Map0, loose, Map)
    ;   put_assoc(Key, Map0, of(Sum, Types), Map)
    ).
