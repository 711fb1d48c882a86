% Grammar rules for the small parts of most texts. They read lists of character codes or of characters,
% give back runs of the same kind, and produce codes.

:- module(dcg_basics,
    [ eos//0, eol//0, remainder//1, string//1, string_without//2,
      blank//0, blanks//0, blanks_to_nl//0, white//0, whites//0, nonblank//1, nonblanks//1,
      digit//1, digits//1, xdigit//1, xdigits//1, xinteger//1,
      integer//1, float//1, number//1, alpha_to_lower//1, csym//1, csyms//1, atom//1,
      prolog_var_name//1
    ]).

%! eos// is semidet.
%  The end of the input.
%
%  ?- phrase(eos, []).
%  true.
eos([], []).

%! eol// is semidet.
%  A line ending, or the end of the input.
%
%  ?- phrase(eol, `\r\n`).
%  true.
eol --> literal(0'\n), !.
eol --> literal(0'\r), literal(0'\n), !.
eol --> eos.

% This code, or its character.
literal(Code) --> [Item], { atom(Item) -> atom_codes(Item, [Code]) ; Item = Code }.

% The code of a character. Anything else stays as it is.
item_code(Item, Code) :-
    ( atom(Item), atom_length(Item, 1) -> char_code(Item, Code) ; Code = Item ).

%! remainder(-Codes)// is det.
%  All the input that is left.
%
%  ?- phrase((`a`, remainder(R)), `ab`).
%  R = [98].
remainder(Codes, Codes, []).

%! string(-Codes)// is nondet.
%  Any codes, the shortest run first.
%
%  ?- phrase((string(S), `=`), `a=`).
%  S = [97].
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, -Codes)// is det.
%  The longest run with none of the characters of Stops, a string or a list of codes or characters.
%
%  ?- phrase(string_without(",", S), `a,b`, Rest).
%  S = [97], Rest = [44,98].
string_without(Stops, Codes) -->
    { stop_codes(Stops, StopCodes) },
    run_until(StopCodes, Codes).

stop_codes(Stops, Codes) :-
    ( string(Stops) -> string_codes(Stops, Codes) ; must_be(list, Stops), maplist(item_code, Stops, Codes) ).

run_until(Stops, Codes) -->
    (   [Item], { ( integer(Item) -> Code = Item ; item_code(Item, Code) ), \+ memberchk(Code, Stops) }
    ->  { Codes = [Item|More] },
        run_until(Stops, More)
    ;   { Codes = [] }
    ).

% The longest run of what Item reads.
run(Item, Values) -->
    (   call(Item, Value)
    ->  { Values = [Value|More] },
        run(Item, More)
    ;   { Values = [] }
    ).

%! blank// is semidet.
%! blanks// is det.
%  One character of white space, line endings included; as many as there are.
%
%  ?- phrase(blanks, ` \n a`, Rest).
%  Rest = [97].
blank --> [Code], { nonvar(Code) }, { code_type(Code, space) }.

blanks --> ( blank -> blanks ; [] ).

%! blanks_to_nl// is semidet.
%  White space up to and including a newline, or up to the end of the input.
%
%  ?- phrase(blanks_to_nl, `  \n `, Rest).
%  Rest = [32].
blanks_to_nl --> ( literal(0'\n) -> [] ; blank -> blanks_to_nl ; eos ).

%! white// is semidet.
%! whites// is det.
%  One space or tab; as many as there are.
%
%  ?- phrase(whites, ` \t\n`, Rest).
%  Rest = [10].
white --> [Code], { spacing(Code) }.

spacing(Code) :-
    ( Code == 32 -> true ; Code == 9 -> true ; Code == ' ' -> true ; Code == '\t' ).

whites --> ( white -> whites ; [] ).

%! nonblank(-Code)// is semidet.
%! nonblanks(-Codes)// is det.
%  One visible character; as many as there are.
%
%  ?- phrase(nonblanks(Word), `a c`, Rest).
%  Word = [97], Rest = [32,99].
nonblank(Code) --> [Code], { code_type(Code, graph) }.

nonblanks(Codes) --> run(nonblank, Codes).

%! digit(?Code)// is semidet.
%! digits(?Codes)// is det.
%  One decimal digit; as many as there are.
%
%  ?- phrase(digits(Ds), `12a`, Rest).
%  Ds = [49,50], Rest = [97].
digit(Item) -->
    [Item],
    { atom(Item) -> atom_codes(Item, [Code]), between(0'0, 0'9, Code) ; between(0'0, 0'9, Item) }.

digits(Codes) --> ( { ground(Codes) } -> given_digits(Codes) ; run(digit, Codes) ).

given_digits([]) --> [].
given_digits([Code|Codes]) --> digit(Code), given_digits(Codes).

%! xdigit(-Weight)// is semidet.
%! xdigits(-Weights)// is det.
%! xinteger(?Integer)// is semidet.
%  The value of one hexadecimal digit; of as many as there are; of the number they spell, with
%  an optional sign.
%
%  ?- phrase(xinteger(N), `fF`).
%  N = 255.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

xdigits(Weights) --> run(xdigit, Weights).

xinteger(Integer) -->
    (   { integer(Integer) }
    ->  written('~16r', Integer)
    ;   sign(Sign),
        xdigits([First|Rest]),
        { foldl(shift_in, Rest, First, Size), Integer is Sign * Size }
    ).

shift_in(Weight, Before, After) :-
    After is Before * 16 + Weight.

%! integer(?Integer)// is semidet.
%! number(?Number)// is semidet.
%! float(?Float)// is semidet.
%  A decimal number with an optional sign. number//1 also reads a fraction and an exponent, and
%  float//1 converts what that reads. Given a number, they match or produce its text.
%
%  ?- phrase((integer(I), ` `, number(N)), `-12 2.5e1`).
%  I = -12, N = 25.0.
integer(Integer) -->
    (   { integer(Integer) }
    ->  written('~d', Integer)
    ;   signed_digits(Codes),
        { number_codes(Integer, Codes) }
    ).

number(Number) -->
    (   { number(Number) }
    ->  written('~w', Number)
    ;   signed_digits(Whole),
        ( literal(0'.), digit_codes(Digits) -> { Fraction = [0'.|Digits] } ; { Fraction = [] } ),
        (   ( literal(0'e) ; literal(0'E) ), signed_digits(Power)
        ->  { Exponent = [0'e|Power] }
        ;   { Exponent = [] }
        ),
        { decimal_value(Whole, Fraction, Exponent, Number) }
    ).

float(Float) -->
    (   { float(Float) }
    ->  written('~w', Float)
    ;   number(Number),
        { Float is float(Number) }
    ).

signed_digits(Codes) -->
    sign(Sign),
    digit_codes(Digits),
    { Sign < 0 -> Codes = [0'-|Digits] ; Codes = Digits }.

sign(Sign) --> ( literal(0'-) -> { Sign = -1 } ; literal(0'+) -> { Sign = 1 } ; { Sign = 1 } ).

digit_codes([Code|Codes]) --> digit_code(Code), run(digit_code, Codes).

digit_code(Code) --> digit(Item), { integer(Item) -> Code = Item ; char_code(Item, Code) }.

% Prolog's own syntax wants a fraction before an exponent.
decimal_value(Whole, Fraction, Exponent, Number) :-
    (   Fraction == [], Exponent \== []
    ->  append([Whole,`.0`,Exponent], Codes)
    ;   append([Whole,Fraction,Exponent], Codes)
    ),
    number_codes(Number, Codes).

%! alpha_to_lower(?Lower)// is semidet.
%  A letter, digit or underscore, given as the code of its lower case.
%
%  ?- phrase(alpha_to_lower(C), `A`).
%  C = 97.
alpha_to_lower(Lower) -->
    [Code],
    { lower_symbol(Code, Lower) }.

lower_symbol(Item, Lower) :-
    item_code(Lower, Wanted),
    (   var(Item)
    ->  Item = Wanted
    ;   code_type(Item, csym),
        item_code(Item, Code),
        char_code(Char, Code),
        downcase_atom(Char, Small),
        atom_codes(Small, [Wanted|_])
    ).

%! csym(?Code)// is semidet.
%! csyms(-Codes)// is det.
%  One letter, digit or underscore; as many as there are.
%
%  ?- phrase(csyms(Name), `a_+`, Rest).
%  Name = [97,95], Rest = [43].
csym(Code) --> [Code], { code_type(Code, csym) }.

csyms(Codes) --> run(csym, Codes).

%! prolog_var_name(-Name)// is semidet.
%  The name of a Prolog variable, as an atom.
%
%  ?- phrase(prolog_var_name(Name), `Rest1)`, _).
%  Name = 'Rest1'.
prolog_var_name(Name) -->
    csyms([First|Rest]),
    { item_code(First, Code), once(( Code == 0'_ ; code_type(Code, upper) )) },
    { maplist(item_code, Rest, Codes), atom_codes(Name, [Code|Codes]) }.

%! atom(+Atomic)// is semidet.
%  Matches or produces the text of Atomic.
%
%  ?- phrase(atom(ab), Codes).
%  Codes = [97,98].
atom(Atomic) -->
    { must_be(atomic, Atomic) },
    written('~w', Atomic).

written(Format, Value, Input, Rest) :-
    format(atom(Text), Format, [Value]),
    atom_codes(Text, Codes),
    foldl(literal, Codes, Input, Rest).
