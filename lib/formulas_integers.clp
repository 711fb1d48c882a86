% The constraints over integers, in the normal form of a formula: comparisons, and `[X] ins Domain`.
% What must be an integer and may not be one is marked `#(X)`. It is private to the library.

:- module(formulas_integers, []).

:- use_module(library(clpfd_formulas)).

% arithmetic(+Goal, -Normal) fails if Goal is no constraint over integers.
arithmetic(Goal, Normal) :-
    (   Goal =.. [Name,Left,Right], is_comparison(Name)
    ->  comparison(Name, Left, Right, Normal)
    ;   is_connective(Goal)
    ->  reified(Goal, Truth, Guards, []),
        conjunction(Guards, Truth, Normal)
    ;   special(Goal, Special)
    ->  Normal = Special
    ;   clpfd_formulas:'$is_global'(Goal),
        global(Goal, Normal)
    ).

is_comparison(Name) :- memberchk(Name, [#=, #\=, #<, #=<, #>, #>=]).

comparison(Name, Left, Right, Normal) :-
    marked(Left, A),
    marked(Right, B),
    Marked =.. [Name,A,B],
    (   is_known(A), is_known(B)
    ->  ( Marked -> Normal = true ; Normal = false )
    ;   Name == (#=), var(Left), is_known(B), Value #= B
    ->  Normal = (Left = Value)
    ;   Normal = Marked
    ).

is_known(Expression) :-
    (   integer(Expression) -> true
    ;   Expression =.. [Name|Operands], Name \== (#), maplist(is_known, Operands)
    ).

marked(Term, Marked) :-
    (   integer(Term) -> Marked = Term
    ;   var(Term) -> Marked = #(Term)
    ;   ( Term = #(Inner) ; Term = ?(Inner) ) -> integer_marked(Inner, Marked)
    ;   functor(Term, Name, Arity), function(Name, Arity)
    ->  Term =.. [_|Operands],
        maplist(marked, Operands, Parts),
        Marked =.. [Name|Parts]
    ;   Marked = #(Term)
    ).

integer_marked(Term, Marked) :- ( integer(Term) -> Marked = Term ; Marked = #(Term) ).

function(Name, 1) :- memberchk(Name, [+, -, \, abs, msb, lsb, popcount]).
function(Name, 2) :-
    memberchk(Name, [+, -, *, //, div, mod, rem, ^, min, max, /\, \/, xor, <<, >>]).

is_integer(Term, Marked #= Marked) :- integer_marked(Term, Marked).

% has_value(+Expression, -Condition), of one that is marked.
has_value(Expression, Condition) :-
    (   is_total(Expression)
    ->  phrase(guards(Expression), Guards),
        foldl(formulas_normal:both, Guards, true, Condition)
    ;   Condition = (Expression #= Expression)
    ).

is_total(Expression) :-
    (   ( integer(Expression) ; Expression = #(_) ) -> true
    ;   Expression =.. [Name|Operands], memberchk(Name, [+, -, *, min, max, abs]),
        maplist(is_total, Operands)
    ).

conjunction([], Last, Last).
conjunction([First|Others], Last, (First, Rest)) :- conjunction(Others, Last, Rest).

special(Element in Domain, Normal) :- within(Domain, Element, Normal).
special(Element nin Domain, neg(Normal)) :- within(Domain, Element, Normal).
special(Elements ins Domain, Normal) :-
    must_be(list, Elements),
    maplist(within(Domain), Elements, Parts),
    conjunction(Parts, true, Normal).
special(sum(Terms, Name, Total), Normal) :-
    must_be(list, Terms),
    findall(1, member(_, Terms), Weights),
    special(scalar_product(Weights, Terms, Name, Total), Normal).
special(scalar_product(Weights, Terms, Name, Total), Normal) :-
    must_be(list(integer), Weights),
    must_be(list, Terms),
    must_be(nonvar, Name),
    ( is_comparison(Name) -> true ; domain_error(scalar_product_relation, Name) ),
    (   maplist(weighted, Weights, Terms, Products)
    ->  total([0|Products], Sum),
        comparison(Name, Sum, Total, Normal)
    ;   Normal = false
    ).

weighted(Weight, Term, Product) :- ( Weight == 1 -> Product = #(Term) ; Product = Weight * #(Term) ).

% In pairs, so that a long sum is not deep.
total([Sum], Sum) :- !.
total(Terms, Sum) :- paired(Terms, Sums), total(Sums, Sum).

paired([A,B|Terms], [A+B|Sums]) :- !, paired(Terms, Sums).
paired(Terms, Terms).

% The ends of a range may be unknown here, as those of an interval may.
within(Domain, Element, Normal) :-
    integer_marked(Element, Marked),
    (   ground(Domain)
    ->  \+ \+ ( [_] ins Domain ; true ),
        Normal = ([Marked] ins Domain)
    ;   must_be(nonvar, Domain),
        Domain = Low..High
    ->  ( Low == inf -> From = true ; comparison(#=<, Low, #(Element), From) ),
        ( High == sup -> To = true ; comparison(#=<, #(Element), High, To) ),
        Normal = (From, To)
    ;   instantiation_error(Domain)
    ).

% range(+Domain, -Set, -Definition), for a quantifier over `Low..High`.
range(Domain, Set, Definition) :-
    (   Domain = Low..High, Low \== inf, High \== sup
    ->  named(Low, First, Inner, Definition),
        named(High, Last, interval(First, Last, Set), Inner)
    ;   domain_error(finite_range, Domain)
    ).

% named(+Expression, -Name, ?Formula, -Whole): in Whole, Formula has a variable or an integer for it.
named(Expression, Name, Formula, Whole) :-
    (   ( var(Expression) ; integer(Expression) )
    ->  Name = Expression,
        Whole = Formula
    ;   comparison(#=, Name, Expression, Equation),
        Whole = let([Name], Equation, Formula)
    ).

is_connective(Goal) :- nonvar(Goal), \+ \+ connective(Goal, _, _, _).

connective(#\ A, [A], [P], neg(P)).
connective(A #/\ B, [A,B], [P,Q], (P, Q)).
connective(A #\/ B, [A,B], [P,Q], (P ; Q)).
connective(A #==> B, [A,B], [P,Q], (neg(P) ; Q)).
connective(A #<== B, [A,B], [P,Q], (P ; neg(Q))).
connective(A #<==> B, [A,B], [P,Q], (P, Q ; neg(P), neg(Q))).
connective(A #\ B, [A,B], [P,Q], (P, neg(Q) ; neg(P), Q)).

% reified(+Formula, -Truth)// gives the guards that make its variables integers.
reified(Formula, Truth) -->
    (   { var(Formula) ; \+ compound(Formula) }
    ->  { within(0..1, Formula, Guard), comparison(#=, #(Formula), 1, Truth) },
        [Guard]
    ;   { connective(Formula, Operands, Truths, Truth) }
    ->  foldl(reified, Operands, Truths)
    ;   { formulas_literals:plain(Formula, Truth) }
    ->  []
    ;   { functor(Formula, Name, 2), ( is_comparison(Name) ; Name == in ; Name == nin ) }
    ->  { arithmetic(Formula, Truth) },
        guards(Truth)
    ;   { domain_error(clpfd_reifiable_expression, Formula) }
    ).

guards(Term) -->
    (   { var(Term) } -> { is_integer(Term, Guard) }, [Guard]
    ;   { Term = #(Inner) } -> { is_integer(Inner, Guard) }, [Guard]
    ;   { Term =.. [_|Parts] }, foldl(guards, Parts)
    ).

% The library states it on a copy, whose constraints then define the variables that it has added.
global(Goal, Normal) :-
    term_variables(Goal, Variables),
    catch(findall(Stated, stated(Variables-Goal, Stated), Found), error(type_error(integer, _), _),
          Found = []),
    (   Found = [stated(Copies, Formulas, Residue)]
    ->  pairs_keys_values(Scope, Copies, Variables),
        term_variables(Copies-Formulas-Residue, All),
        append(Copies, New, All),
        '$substituted'(Scope, Formulas-Residue, Holds0-Defined0),
        maplist(maplist(arithmetic), [Holds0,Defined0], [Holds1,Defined1]),
        conjunction(Holds1, true, Holds),
        conjunction(Defined1, true, Defined),
        maplist(is_integer, Variables, Guards),
        conjunction(Guards, let(New, Defined, Holds), Normal)
    ;   Normal = false
    ).

stated(Original, stated(Copies, Formulas, Residue)) :-
    copy_term_nat(Original, Variables-Goal),
    clpfd_formulas:formulas(Goal, Found),
    maplist(as_goal, Found, Goals),
    copy_term(Variables-Goals, Copies-Formulas, Residue).

as_goal(Formula, Goal) :- ( compound(Formula) -> Goal = Formula ; Goal = (Formula #= 1) ).
