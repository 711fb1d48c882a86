% Asking the solver about the formulas of lib/verify_plan.clp. It is private to the library.
%
% A result is `none`, `undecided`, or `found(Term)` with ground values.

:- module(verify_solving, []).

:- use_module(library(formulas_normal)).

% solved(+Goals, +Term, -Result) binds nothing.
solved(Goals, Term, Result) :-
    catch(findall(Term, once(( assumed(Goals), decided(Term) )), Found),
          error(resource_error(effort), _), Found = undecided),
    ( Found = [Values] -> Result = found(Values) ; Found == [] -> Result = none ; Result = undecided ).

assumed(Goals) :-
    '$tails'(Goals, Tails),
    exclude(is_put_in(Tails), Goals, Left),
    formulas_integers:conjunction(Left, true, Formula),
    '$assume'(Formula).

% The solver knows the size of an aggregate that shows its elements, from that of its tail.
is_put_in(Tails, Left = Right) :-
    ( var(Left) -> Variable-Term = Left-Right ; Variable-Term = Right-Left ),
    var(Variable),
    nonvar(Term),
    '$aggregate'(Term, Kind, _, _),
    '$sharing'([Variable], Term, [], _),
    \+ ( member(Other-Same, Tails), Same == Variable, Other \== Kind ),
    Variable = Term.

decided(Term) :- ( ground(Term) -> satisfiable ; witness(Term) ).

% briefly(+Part, +Goals, +Term, -Result) spends only one such part of the effort.
briefly(Part, Goals, Term, Result) :-
    current_prolog_flag(effort, Effort),
    Less is max(1, Effort // Part),
    set_prolog_flag(effort, Less),
    solved(Goals, Term, Found),
    set_prolog_flag(effort, Effort),
    Result = Found.

% axioms(+Machine, +Slots)//
axioms(machine(_, _, axioms(Own, Goals, _), _, _, _, _), Slots, Start, End) :-
    copy_term(Own-Goals, Slots-Copies),
    append(Copies, End, Start).

% assumed(+Slots, +Invariant)//
assumed(Slots, invariant(_, Own, Assumed, _, _, _)) --> { copy_term(Own-Assumed, Slots-Goal) }, [Goal].

% broken(+Invariant, +Before, +After, -Goal): it was true before, so its parts that nothing has changed
% still are. Before is `none` at the start.
broken(invariant(_, Own, _, _, Exact, _), Before, After, Goal) :-
    phrase(formulas_negation:conjuncts(Exact), Parts),
    (   Before == none
    ->  Open = Parts
    ;   changed(Own, Before, After, Changed),
        '$sharing'(Parts, Changed, Open, _)
    ),
    (   Open == []
    ->  Goal = false
    ;   formulas_integers:conjunction(Open, true, Formula),
        copy_term(Own-neg(Formula), After-Goal)
    ).

changed([], [], [], []).
changed([Slot|Slots], [Old|Olds], [New|News], Changed) :-
    ( Old == New -> Changed = Others ; Changed = [Slot|Others] ),
    changed(Slots, Olds, News, Others).

% state(+Machine, +Slots, -State)
state(machine(_, Shape, _, _, _, _, _), Slots, State) :-
    copy_term(Shape, State),
    term_variables(State, Slots).
