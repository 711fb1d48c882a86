% The normal forms that a proof needs of a specification's formulas. It is private to the library.
%
% Each comes with its reservations, which a proof that uses it has too:
%   rests_on(Name)   the program's own `n_p` was believed
%   total_let        the definitions of a `let` were believed always to have a value

:- module(verify_formulas, []).

:- use_module(library(formulas_normal)).

% normal(+Formula, +Sign, +Origin, -Normal, -Reservations)
normal(Formula, Sign, Origin, Normal, Reservations) :-
    b_setval('$relied_on', []),
    formulas_normal:placed(Formula, Sign, Origin, Normal),
    b_getval('$relied_on', Names),
    findall(rests_on(Name), member(Name, Names), Reservations).

% required(+Formula, -Normal, -Exact, -Reservations): the negation of Exact is true wherever Formula is
% not. That of Normal is not, where the definitions of a `let` have no value.
required(Formula, Normal, Exact, Reservations) :-
    catch(normal(Formula, both, none, Normal, Relied), '$placed'(error(negation_error(_, _, _), _), _, _),
          normal(Formula, false, none, Normal, Relied)),
    phrase(exact(Normal, true, Exact), Reservations, Relied).

% exact(+Normal, +Truth, -Exact)//, of a part that the whole needs to have this truth value.
exact(Normal, Truth, Exact) -->
    (   { Normal = (Left, Right), Exact = (First, Second)
        ; Normal = (Left ; Right), Exact = (First ; Second)
        }
    ->  exact(Left, Truth, First),
        exact(Right, Truth, Second)
    ;   { Normal = neg(Inner) }
    ->  { formulas_normal:opposite(Truth, Other), Exact = neg(Body) },
        exact(Inner, Other, Body)
    ;   { Normal =.. [Name,Binder,Inner], memberchk(Name, [every, some]) }
    ->  exact(Inner, Truth, Body),
        { Exact =.. [Name,Binder,Body] }
    ;   { Normal = comprehension(Binder, Inner, Term, Set) }
    ->  exact(Inner, true, Body),
        { Exact = comprehension(Binder, Body, Term, Set) }
    ;   { Normal = let(Variables, Definitions, Inner), Variables \== image, Truth-Inner \== false-true }
    ->  exact(Inner, Truth, Body),
        defined(Variables, Definitions, Body, Truth, Exact)
    ;   { Exact = Normal }
    ).

defined(Variables, Definitions, Body, Truth, Exact) -->
    { signed(Truth, Body, Needed) },
    (   { catch(formulas_negation:determined(Variables, [], (Definitions, '$whole'(Needed)), Guarded),
                error(domain_error(formula_that_can_be_negated, _), _), fail) }
    ->  { opened(Guarded, Opened), signed(Truth, Opened, Exact) }
    ;   { Exact = let(Variables, Definitions, Body) },
        [total_let]
    ).

signed(true, Formula, Formula).
signed(false, Formula, neg(Formula)).

% Takes off the wrapper that kept a body from defining anything.
opened(Wrapped, Formula) :-
    (   Wrapped = '$whole'(Formula) -> true
    ;   ( Wrapped = (A, B), Formula = (X, Y) ; Wrapped = (A ; B), Formula = (X ; Y) )
    ->  opened(A, X), opened(B, Y)
    ;   ( Wrapped = let(V, D, A), Formula = let(V, D, X) ; Wrapped = some(P, A), Formula = some(P, X) )
    ->  opened(A, X)
    ;   Formula = Wrapped
    ).
