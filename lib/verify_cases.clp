% Splitting an operation into cases, each with a variable for each part of a state. It is private to the
% library. The solver could do without this, but a case shows which parts it leaves alone.

:- module(verify_cases, []).

:- use_module(library(formulas_normal)).

most_cases(64).

% case(+Normal, -Goals) is nondet. It binds the variables that the case equates, and their shapes.
case(Normal, Goals) :-
    most_cases(Most),
    phrase(conjuncts(Normal, Most), All),
    solved(All, All, Solved),
    evaluated(Solved, Goals).

conjuncts(Formula, Most) -->
    (   { halves(Formula, Left, Right) }
    ->  { count(Left, Count), ( Count =< Most -> Share = Count ; Share = 1 ), Rest is Most // Share },
        conjuncts(Left, Share),
        conjuncts(Right, Rest)
    ;   { Formula = (Left ; Right), count(Formula, Count), Count > 1, Count =< Most }
    ->  ( conjuncts(Left, Most) ; conjuncts(Right, Most) )
    ;   { Formula == true }
    ->  []
    ;   { Formula \== false },
        [Formula]
    ).

% The variables of a `let` are new, so where it is affirmed they may as well be free.
halves((Left, Right), Left, Right).
halves(let(Variables, Left, Right), Left, Right) :- Variables \== image.

% A disjunction with no equation changes nothing, and is left whole.
count(Formula, Count) :-
    (   halves(Formula, Left, Right)
    ->  count(Left, M), count(Right, N), Count is min(M * N, 1000)
    ;   Formula = (Left ; Right), has_equation(Formula)
    ->  count(Left, M), count(Right, N), Count is M + N
    ;   Count = 1
    ).

has_equation(Formula) :-
    (   ( halves(Formula, Left, Right) ; Formula = (Left ; Right) )
    ->  ( has_equation(Left) -> true ; has_equation(Right) )
    ;   Formula = (_ = _)
    ).

solved([], _, []).
solved([Goal|Goals], All, Left) :-
    (   Goal = (A = B), var(A), var(B)
    ->  A = B,
        solved(Goals, All, Left)
    ;   Goal = (A = B), ( has_shape(A, B, All) -> true ; has_shape(B, A, All) )
    ->  A =.. [Name|As],
        B =.. [Name|Bs],
        maplist(formulas_negation:equation, As, Bs, Equations),
        append(Equations, Goals, More),
        solved(More, All, Left)
    ;   Left = [Goal|Others],
        solved(Goals, All, Others)
    ).

% A comparison takes a variable for the expression that it is bound to, as it does when it is called.
evaluated(Goals0, Goals) :-
    convlist(expression, Goals0, Expressions),
    ( Expressions == [] -> Goals = Goals0 ; maplist(with_values(Expressions), Goals0, Goals) ).

expression(Left = Right, Variable-Marked) :-
    ( var(Left) -> Variable-Term = Left-Right ; Variable-Term = Right-Left ),
    var(Variable),
    formulas_negation:is_plain(Term),
    \+ is_record(Term),
    with_minus(Term, Expression),
    formulas_integers:marked(Expression, Marked).

% {log} has another name for it.
with_minus(Term, Expression) :-
    (   formulas_negation:is_plain(Term)
    ->  Term =.. [Written|Operands],
        ( Written == '$minus' -> Name = (-) ; Name = Written ),
        maplist(with_minus, Operands, Parts),
        Expression =.. [Name|Parts]
    ;   Expression = Term
    ).

with_values(Expressions, Term, New) :-
    (   \+ formulas_negation:is_plain(Term) -> New = Term
    ;   ( Term = (_ = _) ; Term = (_ ins _) ) -> New = Term
    ;   Term = #(Variable), select(Same-Marked, Expressions, Others), Same == Variable
    ->  with_values(Others, Marked, New)
    ;   Term =.. [Name|Arguments],
        maplist(with_values(Expressions), Arguments, Parts),
        New =.. [Name|Parts]
    ).

% has_shape(?Term, +Record, +Goals) gives a variable the functor of a record, unless it is a tail.
has_shape(Term, Record, Goals) :-
    is_record(Record),
    (   var(Term)
    ->  '$sharing'([Term], Record, [], _),
        '$tails'(Goals, Tails),
        '$sharing'([Term], Tails, [], _),
        compound_name_arity(Record, Name, Arity),
        compound_name_arity(Term, Name, Arity)
    ;   is_record(Term)
    ).

% refined(+Goals, +Shape, ?Term)
refined(Goals, Shape, Term) :-
    (   var(Shape) -> true
    ;   has_shape(Term, Shape, Goals),
        Shape =.. [Name|Parts],
        Term =.. [Name|Terms],
        maplist(refined(Goals), Parts, Terms)
    ).

% An invariant would evaluate an expression that it is given, but an unknown state is no expression.
is_record(Term) :-
    formulas_negation:is_plain(Term),
    compound_name_arity(Term, Name, Arity),
    \+ formulas_integers:function(Name, Arity),
    Name/Arity \== (#)/1,
    Name/Arity \== (..)/2,
    Name/Arity \== '$minus'/2.

% shape(+States, -Shape): the most that they all have in common, with different variables for the rest.
shape(States, Shape) :-
    (   States = [First|_],
        is_record(First),
        compound_name_arity(First, Name, Arity),
        maplist(arguments(Name, Arity), States, Rows)
    ->  ( Arity == 0 -> Columns = [] ; transpose(Rows, Columns) ),
        maplist(shape, Columns, Parts),
        compound_name_arguments(Shape, Name, Parts)
    ;   true
    ).

arguments(Name, Arity, Term, Arguments) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    compound_name_arguments(Term, _, Arguments).

% slots(+Shape, +State, -Slots)// gives an equation for each part of State that is not a variable of its own.
slots(Shape, State, Slots) -->
    { copy_term(Shape, Copy), term_variables(Copy, Parts), Copy = State },
    separate(Parts, [], Slots).

separate([], _, []) --> [].
separate([Part|Parts], Seen, [Slot|Slots]) -->
    ( { var(Part), \+ formulas_normal:is_among(Part, Seen) } -> { Slot = Part } ; [Slot = Part] ),
    separate(Parts, [Slot|Seen], Slots).
