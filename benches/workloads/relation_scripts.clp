% Writes the goals of relation_laws.clp in SMT-LIB, as nested lists. A variable becomes v(Name, Sort), or
% a pair of those. A second file gives the encoding: declarations//2, set_sort/2, membership/3 and native/2.

:- ensure_loaded('relations.clp').
:- ensure_loaded('relation_meanings.clp').

% Prints a script for each name, ending in a semicolon. It is empty if the peer cannot state the goal.
scripts(Names) :-
    forall(( member(Name, Names), goal(Name, _, Goal) ),
           ( restated(Goal, Free, Formula),
             ( script(Free, Formula, Commands) -> maplist(write_expression, Commands) ; true ),
             format(";~n") )).

script(Free, Formula, Commands) :-
    phrase(sorts(Free-Formula), Sorts),
    term_variables(Sorts, Open),
    maplist(sort_declaration, Open, Preamble),
    phrase(variables(Free), Variables),
    phrase(declarations(Sorts, Variables), Declarations),
    expression(Formula, Expression),
    append([Preamble,Declarations,[[assert,Expression]]], Commands).

sorts(Term) --> { var(Term) ; atomic(Term) }, !.
sorts(_:Sort) --> !, [Sort].
sorts(listed(_, Sort)) --> !, [Sort].
sorts(Term) --> { Term =.. [_|Arguments] }, foldl(sorts, Arguments).

% Sorts that the goal does not connect stay apart, which spares the peers useless instances.
sort_declaration(Sort, ['declare-sort',Sort,0]) :- gensym('U', Sort).

variables(Typed) --> foldl(variable, Typed).

variable(Value:(S-T)) --> !, { Value = X-Y }, variables([X:S,Y:T]).
variable(Value:Sort) --> { var(Value) -> gensym(v, Name), Value = v(Name,Sort) ; true }, [Value].

constant(v(Name,Sort)) --> { sort_name(Sort, Smt) }, [['declare-const',Name,Smt]].

sort_name(int, 'Int') :- !.
sort_name(S-T, ['Tuple',A,B]) :- !, sort_name(S, A), sort_name(T, B).
sort_name(set(Sort), Smt) :- !, set_sort(Sort, Smt).
sort_name(Sort, Sort).

sort_of(v(_,Sort), Sort).
sort_of(listed(_,Sort), Sort).

expression(true, true).
expression(not(F), [not,E]) :- expression(F, E).
expression(and(F,G), [and|Es]) :- maplist(expression, [F,G], Es).
expression(or(F,G), [or|Es]) :- maplist(expression, [F,G], Es).
expression(implies(F,G), [=>|Es]) :- maplist(expression, [F,G], Es).
expression(iff(F,G), [=|Es]) :- maplist(expression, [F,G], Es).
expression(all(Bound,F), E) :- quantified(forall, Bound, F, E).
expression(any(Bound,F), E) :- quantified(exists, Bound, F, E).
expression(holds(Set,X,Bound,F), E) :- expression(all(Bound, iff(X in Set, F)), E).
expression(means(Constraint,F), E) :- ( native(Constraint, E) -> true ; expression(F, E) ).
expression(compared(Operator,M,N), [Operator|Es]) :- maplist(term, [M,N], Es).
expression(X in Set, E) :-
    (   Set = listed(Elements,_)
    ->  foldl(or_equal(X), Elements, not(true), F), expression(F, E)
    ;   membership(X, Set, E)
    ).
expression(X = Y, E) :-
    (   X = A-B, Y = C-D
    ->  expression(and(A = C, B = D), E)
    ;   native(X = Y, E)
    ->  true
    ;   sort_of(X, set(Sort))
    ->  expression(holds(X, Z, [Z:Sort], Z in Y), E)
    ;   expression(compared(=, X, Y), E)
    ).

or_equal(X, Y, Others, or(X = Y, Others)).

quantified(Quantifier, Bound, F, [Quantifier,Parameters,E]) :-
    phrase(variables(Bound), Variables),
    maplist(parameter, Variables, Parameters),
    expression(F, E).

parameter(v(Name,Sort), [Name,Smt]) :- sort_name(Sort, Smt).

term(v(Name,_), Name).
term(X-Y, [tuple|Es]) :- maplist(term, [X,Y], Es).
term(computed(Operator,M,N), [Operator|Es]) :- maplist(term, [M,N], Es).
term(Integer, Integer) :- integer(Integer).

write_expression(E) :-
    ( is_list(E) -> write('('), maplist(write_expression, E), write(')') ; format("~w ", [E]) ).
