% Which variables a specification uses only as sets, or only as integers. It is private to the library.
%
% A counterexample is easier to read if it keeps to those sorts. In {log} a variable also takes them.

:- module(verify_sorts, []).

:- use_module(library(formulas_normal)).

% guards(+Variables, +Formulas, -Guards) gives each of the variables the one sort that it is used with.
guards(Variables, Formulas, Guards) :-
    findall(Sorts, sorts(Variables, Formulas, Sorts), [Sorts]),
    foldl(guard, Variables, Sorts, Guards, []).

guard(Variable, Sorts) -->
    (   { Sorts == [set] } -> [set(Variable)]
    ;   { Sorts == [integer] } -> [#(Variable) #= #(Variable)]
    ;   []
    ).

sorts(Variables, Formulas, Sorts) :-
    phrase(foldl(uses, Formulas), Uses),
    maplist(sorts_of(Uses), Variables, Sorts).

sorts_of(Uses, Variable, Sorts) :-
    findall(Sort, ( member(Same-Sort, Uses), Same == Variable ), All),
    sort(All, Sorts).

% uses(+Normal)// gives `Variable-Sort`, and makes the variables that it compares one.
uses(Formula) -->
    (   { Formula = (A, B) ; Formula = (A ; B) ; Formula = let(_, A, B) }
    ->  uses(A), uses(B)
    ;   { Formula = neg(A) }
    ->  uses(A)
    ;   { Formula = every(Binder, A) ; Formula = some(Binder, A) }
    ->  uses(Binder), uses(A)
    ;   { Formula = comprehension(Binder, A, _, Set) }
    ->  uses(Binder), uses(A), [Set-set]
    ;   { Formula = (A = B) ; Formula = (A neq B) }
    ->  ( { var(A), var(B) } -> { A = B } ; like(A, B), like(B, A) )
    ;   { Formula = (A in B) ; Formula = (A nin B) }
    ->  [B-set],
        ( { '$aggregate'(B, _, Elements, _) } -> foldl(like(A), Elements) ; [] )
    ;   { Formula = set_tail(A) }
    ->  [A-set]
    ;   { Formula =.. [Name,_,_], ( Name == ins ; formulas_integers:is_comparison(Name) ) }
    ->  { term_variables(Formula, Variables) },
        foldl(as(integer), Variables)
    ;   { '$opposite'(Formula, _, Sorts) }
    ->  foldl(operand, Sorts)
    ;   []
    ).

as(Sort, Variable) --> [Variable-Sort].

operand(Sort) -->
    (   { Sort = set(Set) } -> [Set-set]
    ;   { term_variables(Sort, Variables), ( Sort = (_ #= _) -> Name = integer ; Name = other ) },
        foldl(as(Name), Variables)
    ).

like(Variable, Term) -->
    (   { var(Term) } -> []
    ;   { integer(Term) } -> [Variable-integer]
    ;   { Term == {} ; '$aggregate'(Term, set, _, _) } -> [Variable-set]
    ;   [Variable-other]
    ).

% slot_guards(+Machine, +Slots, -Guards) goes by all that the machine says of each slot.
slot_guards(Machine, Slots, Guards) :-
    same_length(Slots, Own),
    findall(Own-Found, ( phrase(formulas(Machine, Own), Formulas), guards(Own, Formulas, Found) ),
            [Slots-Guards]).

formulas(machine(_, _, axioms(Slots, Axioms, _), Initial, Invariants, Operations, _), Slots) -->
    each(Axioms),
    foldl(invariant(Slots), Invariants),
    foldl(operation(Slots), [Initial|Operations]).

each(Goals, Start, End) :- append(Goals, End, Start).

invariant(Slots, invariant(_, Slots, Assumed, _, _, _)) --> [Assumed].

operation(Slots, operation(_, _, Cases, _)) --> foldl(case(Slots), Cases).

case(Slots, case(_, _, Before, After, Goals)) -->
    foldl(same, Slots, Before),
    foldl(same, Slots, After),
    each(Goals).

same(Slot, Other) --> [Slot = Other].
