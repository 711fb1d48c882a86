% Grammar rules that take other rules as arguments.

:- module(dcg_high_order, [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- use_module(library(aggregate)).

:- meta_predicate
    sequence(3, ?, ?, ?), sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?), foreach(0, //, ?, ?), foreach(0, //, //, ?, ?).

%! sequence(:Element, ?List)// is nondet.
%  Element for each member of List in turn. The longest list comes first.
%
%  ?- phrase(sequence(digit, Codes), `12`).
%  Codes = [49,50].
sequence(Element, [First|Rest]) -->
    call(Element, First),
    sequence(Element, Rest).
sequence(_, []) -->
    [].

%! sequence(:Element, :Separator, ?List)// is nondet.
%! sequence(:Open, :Element, :Separator, :Close, ?List)// is semidet.
%  The same with Separator between the elements, and with Open and Close around them all. A
%  separator must be followed by an element.
%
%  ?- phrase(sequence(`(`, integer, `,`, `)`, Numbers), `(1,2,3)`).
%  Numbers = [1,2,3].
sequence(Element, Separator, [First|Rest]) -->
    call(Element, First),
    separated(Rest, Element, Separator).
sequence(_, _, []) -->
    [].

sequence(Open, Element, Separator, Close, List) -->
    phrase(Open),
    sequence(Element, Separator, List),
    phrase(Close),
    !.

separated([Next|Rest], Element, Separator) -->
    phrase(Separator),
    !,
    call(Element, Next),
    separated(Rest, Element, Separator).
separated([], _, _) -->
    [].

%! optional(:Match, :Default)// is semidet.
%  The first way to parse Match, or else Default.
%
%  ?- phrase(optional(integer(N), {N = 0}), []).
%  N = 0.
optional(Match, Default) -->
    ( phrase(Match) -> [] ; phrase(Default) ).

%! foreach(:Generator, :Element)// is nondet.
%! foreach(:Generator, :Element, :Separator)// is nondet.
%  Element for each solution of Generator, with Separator between them.
%
%  ?- phrase(foreach(between(1, 3, _N), integer(_N), `-`), _Codes), atom_codes(A, _Codes).
%  A = '1-2-3'.
foreach(Generator, Element) -->
    foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { aggregate:instances(Generator, Element, Elements) },
    ( { Elements = [First|Rest] } -> phrase(First), foldl(after(Separator), Rest) ; [] ).

after(Separator, Element) -->
    phrase(Separator),
    phrase(Element).
