% Making a formula with existential variables one that can be negated exactly. Each must be matched out
% of a term, bounded by `in`, or the result of a function. It is private to the library.

:- module(formulas_negation, []).

% determined(+Free, +Origins, +Body, -Normal): Normal says that some values of Free satisfy Body, by
% some/2 and by let/3 of total definitions. Origins lists `Variable-Origin`.
determined(Free, Origins, Body, Normal) :-
    conjuncts(Body, Goals0, []),
    convlist(known_integer(Free), Goals0, Values),
    '$substituted'(Values, Goals0, Goals),
    eliminated(Goals, Free, Origins, Normal).

known_integer(Free, Variable = Value, Variable-Value) :- integer(Value), is_free(Free, Variable).

conjuncts(Formula) -->
    ( { Formula = (Left, Right) } -> conjuncts(Left), conjuncts(Right) ; [Formula] ).

eliminated(Goals, Free, Origins, Normal) :-
    '$sharing'(Goals, Free, Waiting, Ready),
    (   Waiting == []
    ->  Rest = true
    ;   member(Way, [equation, function, membership, cases, inside]),
        select(Goal, Waiting, Others),
        step(Way, Goal, Others, Free, Parts, Rest)
    ->  maplist(part(Origins), Parts)
    ;   undetermined(Waiting, Free, Origins)
    ),
    reverse(Ready, Reversed),
    foldl(formulas_normal:both, Reversed, Rest, Normal).

part(Origins, part(Goals, Free, Normal)) :- eliminated(Goals, Free, Origins, Normal).

is_known(Free, Term) :- '$sharing'([Term], Free, [], _).

is_free(Free, Term) :- var(Term), formulas_normal:is_among(Term, Free).

is_plain(Term) :- compound(Term), \+ '$aggregate'(Term, _, _, _).

% skeleton(+Term, -Skeleton, +Free0, -Free)// keeps the first place of each free variable that is under
% plain terms. It gives an equation for each other part.
skeleton(Term, Skeleton, Free0, Free) -->
    (   { is_free(Free0, Term) }
    ->  { Skeleton = Term, exclude(==(Term), Free0, Free) }
    ;   { is_plain(Term), \+ is_known(Free0, Term) }
    ->  { Term =.. [Name|Parts] },
        skeletons(Parts, Skeletons, Free0, Free),
        { Skeleton =.. [Name|Skeletons] }
    ;   { Free = Free0 },
        [Skeleton = Term]
    ).

skeletons([], [], Free, Free) --> [].
skeletons([Term|Terms], [Skeleton|Skeletons], Free0, Free) -->
    skeleton(Term, Skeleton, Free0, Free1),
    skeletons(Terms, Skeletons, Free1, Free).

% step(+Way, +Goal, +Others, +Free, -Parts, -Normal) binds some variables. Each of Parts is
% `part(Goals, Free, Hole)`, for a place in Normal that is yet to be filled.
step(equation, Left = Right, Others, Free, Parts, Normal) :-
    (   is_known(Free, Left) -> matching(Right, Left, Others, Free, Parts, Normal)
    ;   is_known(Free, Right) -> matching(Left, Right, Others, Free, Parts, Normal)
    ;   is_plain(Left), is_plain(Right),
        Left =.. [Name|Lefts],
        Right =.. [Other|Rights],
        (   Name == Other, maplist(equation, Lefts, Rights, Equations)
        ->  append(Equations, Others, Goals),
            Parts = [part(Goals, Free, Normal)]
        ;   Parts = [],
            Normal = false
        )
    ).
step(equation, Element in List, Others, Free, [part([Element = Only|Others], Free, Normal)], Normal) :-
    is_plain(List),
    List = [Only|End],
    End == [],
    \+ is_known(Free, Only).
step(function, Goal, Others, Free, [part(Goals, Left, Inner)], Normal) :-
    function(Goal, Free, Result, Value, Definition, Condition),
    is_known(Free, Definition),
    (   is_free(Free, Result)
    ->  Value = Result,
        exclude(==(Result), Free, Left),
        Goals = Others
    ;   Left = Free,
        Goals = [Value = Result|Others]
    ),
    formulas_normal:both(Condition, let([Value], Definition, Inner), Normal).
step(membership, Goal, Others, Free, Parts, Normal) :-
    (   Goal = (Element in Aggregate)
    ->  Goals = Others
    ;   member_of(Goal, Element, Aggregate),
        Goals = [Goal|Others]
    ),
    is_known(Free, Aggregate),
    chosen(Element, Aggregate, Goals, Free, Parts, Normal).
step(membership, Goal, Others, Free, Parts, (Condition, let([Set], Definition, Normal))) :-
    range(Goal, Others, Element, Low, High),
    is_free(Free, Element),
    is_known(Free, Low-High),
    formulas_integers:has_value(Low + High, Condition),
    formulas_integers:range(Low..High, Set, Definition),
    chosen(Element, Set, [Goal|Others], Free, Parts, Normal).
step(cases, (Left ; Right), Others, Free, Parts, Normal) :-
    connected([Left-Right], Others, Free, Near, Far),
    phrase(conjuncts(Left), Lefts, Near),
    phrase(conjuncts(Right), Rights, Near),
    Parts = [part(Lefts, Free, First), part(Rights, Free, Second), part(Far, Free, Rest)],
    Normal = ((First ; Second), Rest).
step(inside, Goal, Others, Free, [part(Goals, More, Normal)], Normal) :-
    (   Goal = some(Local in Aggregate, Body), First = (Local in Aggregate)
    ;   Goal = let(Local, First, Body), Local \== image
    ),
    term_variables(Free-Local, More),
    phrase(conjuncts((First, Body)), Goals, Others).

equation(Left, Right, Left = Right).

chosen(Element, Aggregate, Others, Free, [part(Goals, Left, Inner)], some(Skeleton in Aggregate, Inner)) :-
    skeleton(Element, Skeleton, Free, Left, Goals, Others).

% The goals that share free variables with some terms, directly or through each other, and the rest.
connected(Terms, Goals, Free, Near, Far) :-
    '$sharing'(Free, Terms, Reached, _),
    '$sharing'(Goals, Reached, Joined, Apart),
    (   Joined == []
    ->  Near = [],
        Far = Goals
    ;   connected(Joined, Apart, Free, More, Far),
        append(Joined, More, Near)
    ).

% An aggregate gives its elements first, and then its tail, which may or may not repeat the first.
matching(Pattern, Term, Others, Free, Parts, Normal) :-
    (   '$aggregate'(Pattern, Kind, Elements, Tail)
    ->  (   member(Element, Elements), \+ is_known(Free, Element)
        ->  chosen(Element, Term, [Term = Pattern|Others], Free, Parts, Normal)
        ;   Elements = [Element|More],
            joined(Kind, More, Tail, Shorter),
            joined(Kind, [Element], Rest, Whole),
            atom_concat(Kind, '_tail', Name),
            maplist(applied(Name), [Term,Rest], [IsSorted,IsRestSorted]),
            remainder(Kind, Element, Term, Rest, Shorter, Begins, IsShort, Goal),
            Parts = [part([Goal|Others], Free, Inner)],
            Normal = (IsSorted, Begins, let([Rest], (IsRestSorted, IsShort, Whole = Term), Inner))
        )
    ;   chosen(Pattern, [Term], Others, Free, Parts, Normal)
    ).

applied(Name, Term, Goal) :- Goal =.. [Name,Term].

% It imposes no sort on the tail.
joined(Kind, Elements, Tail, Aggregate) :-
    '$built'(Kind, Elements, End, Template),
    '$substituted'([End-Tail], Template, Aggregate).

remainder(set, Element, Set, Rest, Shorter, Element in Set, Element nin Rest,
          (Shorter = Set ; Shorter = Rest)).
remainder(bag, Element, Bag, Rest, Shorter, Element in Bag, true, Shorter = Rest).
remainder(clist, Element, List, Rest, Shorter, Longer = List, Rest neq List,
          (Shorter = List ; Shorter = Rest)) :-
    joined(clist, [Element], List, Longer).

member_of(apply(Function, X, Y), X-Y, Function).
member_of(apply_to(Relation, X, Y), X-Y, Relation).
member_of(set_min(Set, Least), Least, Set).
member_of(set_max(Set, Greatest), Greatest, Set).

range([#(Element)] ins Low..High, _, Element, Low, High) :- integer(Low), integer(High).
range(Goal, Others, Element, Low, High) :-
    at_most(Goal, Low, #(Element)),
    member(Other, Others),
    at_most(Other, #(Same), High),
    Same == Element.

at_most(A #=< B, A, B).
at_most(A #< B, A + 1, B).
at_most(A #< B, A, B - 1).
at_most(A #>= B, B, A).
at_most(A #> B, B + 1, A).
at_most(A #> B, B, A - 1).

% function(+Goal, +Free, -Result, ?Value, -Definition, -Condition): Definition is Goal with Value for
% Result. It gives Value just one value where Condition holds, and none elsewhere.
function(Left #= Right, Free, Result, Value, #(Value) #= Expression, Condition) :-
    !,
    (   isolated(Left, Right, Free, Result, Expression)
    ;   isolated(Right, Left, Free, Result, Expression)
    ),
    formulas_integers:has_value(Expression, Condition).
function(inv(Result, Relation), _, Result, Value, inv(Relation, Value), rel(Relation)).
function(comprehension(Binder, Filter, Term, Result), _, Result, Value,
         comprehension(Binder, Filter, Term, Value), true).
function(let(image, true, Image), _, Result, Value, let(image, true, Definition), true) :-
    Image = (set(Result), _),
    '$substituted'([Result-Value], Image, Definition).
function(Goal, _, Result, Value, Definition, Condition) :-
    Goal =.. [Name|Arguments],
    operand_sorts(Sorts, Names),
    memberchk(Name, Names),
    append(Operands, [Result], Arguments),
    maplist(sorted, Sorts, Operands, Conditions),
    foldl(formulas_normal:both, Conditions, true, Condition),
    append(Operands, [Value], Defining),
    Definition =.. [Name|Defining].

isolated(#(Result), Expression, Free, Result, Expression) :- is_free(Free, Result).
isolated(A + B, Total, Free, Result, Expression) :-
    (   isolated(A, Total - B, Free, Result, Expression)
    ;   isolated(B, Total - A, Free, Result, Expression)
    ).
isolated(A - B, Total, Free, Result, Expression) :-
    (   isolated(A, Total + B, Free, Result, Expression)
    ;   isolated(B, A - Total, Free, Result, Expression)
    ).

operand_sorts([rel], [dom, ran, inv]).
operand_sorts([set], [id, size]).
operand_sorts([set, set], [cp, un, inters, diff]).
operand_sorts([rel, rel], [comp, oplus]).
operand_sorts([set, rel], [dres, dares]).
operand_sorts([rel, set], [rres, rares, rimg]).
operand_sorts([integer, integer], [interval]).
operand_sorts([integers], [set_sum]).
operand_sorts([bag], [bag_size, set_from_bag]).
operand_sorts([any, bag], [bag_count]).
operand_sorts([bag, bag], [bag_sum, bag_diff, bag_union, bag_inters]).
operand_sorts([any], [kernel]).

sorted(any, _, true).
sorted(rel, Term, rel(Term)).
sorted(set, Term, set(Term)).
sorted(bag, Term, bag_subset(bag{}, Term)).
sorted(integer, Term, #(Term) #= #(Term)).
sorted(integers, Term, (set(Term), every(X in Term, #(X) #= #(X)))).

% The one to blame is one that no goal would give as its result, if there is such a one.
undetermined(Goals, Free, Origins) :-
    term_variables(Goals, Variables),
    include(is_free(Free), Variables, Suspects),
    partition(is_result(Goals, Free), Suspects, Results, Others),
    append(Others, Results, Ordered),
    (   member(Variable, Ordered),
        member(Local-(Written-from(Predicate, Clause)), Origins),
        Local == Variable
    ->  described(Written, Clause, Name, Place),
        throw('$placed'(error(negation_error(Name, Predicate, Place), _), from(Predicate, Clause), Written))
    ;   Goals = [Goal|_],
        domain_error(formula_that_can_be_negated, Goal)
    ).

is_result(Goals, Free, Variable) :-
    member(Goal, Goals),
    function(Goal, Free, Result, _, _, _),
    Result == Variable,
    Goal \= inv(_, _),
    !.

% A clause with no source is written out, with letters for its variables.
described(Variable, Clause, Name, Place) :-
    Clause = clause(Head, Body, _, Variables, At),
    (   '$line'(At, Line)
    ->  atom_concat('at ', Line, Place),
        clause_sources:'$variable_name'(Clause, Variable, Name)
    ;   foldl(lettered, Variables, Names, 0, _),
        maplist(equation, Names, Variables, Named),
        with_output_to(atom(Place), write_term((Head :- Body), [quoted(true), variable_names(Named)])),
        clause_sources:'$name'(Named, Variable, Name)
    ).

lettered(_, Name, Number, Next) :-
    format(atom(Name), "~W", ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.
