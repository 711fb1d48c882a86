% The global constraints as formulas of comparisons: for neg/1, and for those that have no propagator
% of their own. It is private to the library, and exports nothing.

:- module(clpfd_formulas, []).

:- use_module(library(clpfd_automata)).

% '$deny'(+Global). neg/1 calls this and '$is_global'/1 before the module is loaded, so their names
% must be none that a program has.
'$deny'(Global) :-
    formulas(Global, Formulas),
    foldl(and, Formulas, 1, All),
    #\ All.

and(Part, Before, All) :- ( Before == 1 -> All = Part ; All = (Before #/\ Part) ).

or(Part, Before, Any) :- ( Before == 0 -> Any = Part ; Any = (Before #\/ Part) ).

plus(Part, Before, Sum) :- ( Before == 0 -> Sum = Part ; Sum = Before + Part ).

% An operand that cannot be an integer makes formulas/2 fail, so that is not asked.
'$is_global'(Goal) :-
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, [
        (ins)/2, all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
        global_cardinality/2, circuit/1, cumulative/1, cumulative/2, serialized/2, disjoint2/1,
        automaton/3, chain/2, lex_chain/1
    ]).

% formulas(+Global, -Formulas): it holds just when they all do. Any new variable in them is defined
% here as a function of the others, so the negation is exact.
formulas(Integers ins Domain, Formulas) :-
    integers(Integers),
    maplist(within(Domain), Integers, Formulas).
formulas(all_different(Integers), Formulas) :-
    integers(Integers),
    each_pair(Integers, compared(#\=), Formulas).
formulas(all_distinct(Integers), Formulas) :-
    formulas(all_different(Integers), Formulas).
formulas(sum(Integers, Comparison, Expression), [Formula]) :-
    integers(Integers),
    must_be_among([#=, #\=, #<, #=<, #>, #>=], scalar_product_relation, Comparison),
    foldl(plus, Integers, 0, Sum),
    compared(Comparison, Sum, Expression, Formula).
formulas(scalar_product(Weights, Integers, Comparison, Expression), Formulas) :-
    must_be(list(integer), Weights),
    integers(Integers),
    (   same_length(Weights, Integers)
    ->  scalar_product(Weights, Integers, #=, Sum),
        formulas(sum([Sum], Comparison, Expression), Formulas)
    ;   Formulas = [0 #= 1]
    ).
formulas(element(Position, Integers, Element), [Any]) :-
    integers([Position,Element]),
    integers(Integers),
    numbered(Integers, Rows),
    among(Rows, [Position,Element], Any).
formulas(tuples_in(Tuples, Rows), Formulas) :-
    must_be(list(list(integer)), Rows),
    must_be(list, Tuples),
    maplist(integers, Tuples),
    maplist(among(Rows), Tuples, Formulas).
formulas(global_cardinality(Integers, Counts), [Total #= Length|Formulas]) :-
    integers(Integers),
    must_be(list(pair), Counts),
    maplist(counted(Integers), Counts, Formulas),
    pairs_values(Counts, Values),
    foldl(plus, Values, 0, Total),
    length(Integers, Length).
formulas(circuit(Successors), Formulas) :-
    integers(Successors),
    numbered(Successors, Rows),
    length(Rows, Length),
    foldl(visit(Rows, Length), Rows, Formulas, 1, _).
formulas(cumulative(Tasks), Formulas) :-
    formulas(cumulative(Tasks, []), Formulas).
formulas(cumulative(Named, Options), Formulas) :-
    resource(Named, Options, Tasks, Limit),
    maplist(fits(Tasks, Limit), Tasks, Formulas).
formulas(serialized(Starts, Durations), Formulas) :-
    integers(Starts),
    must_be(list(integer), Durations),
    (   pairs_keys_values(Spans, Starts, Durations)
    ->  each_pair(Spans, apart, Formulas)
    ;   Formulas = [0 #= 1]
    ).
formulas(disjoint2(Rectangles), Formulas) :-
    must_be(list, Rectangles),
    maplist(spans, Rectangles, Spans),
    each_pair(Spans, apart_somehow, Formulas).
formulas(automaton(Integers, Nodes, Arcs), [Accepts]) :-
    integers(Integers),
    clpfd_automata:deterministic(Nodes, Arcs, Rows, Sinks),
    foldl(next_state(Rows), Integers, 0, Last),
    among(Sinks, [Last], Accepts).
formulas(chain(Integers, Comparison), Formulas) :-
    integers(Integers),
    must_be_among([#=, #<, #=<, #>, #>=], chain_relation, Comparison),
    neighbours(Integers, compared(Comparison), Formulas).
formulas(lex_chain(Lists), Formulas) :-
    must_be(list, Lists),
    maplist(integers, Lists),
    neighbours(Lists, not_above, Formulas).

integers(Integers) :- Integers ins inf..sup.

must_be_among(Choices, Kind, Term) :-
    must_be(nonvar, Term),
    ( memberchk(Term, Choices) -> true ; domain_error(Kind, Term) ).

each_pair([], _, []).
each_pair([First|Others], Relation, Formulas) :-
    maplist(call(Relation, First), Others, Own),
    append(Own, More, Formulas),
    each_pair(Others, Relation, More).

neighbours(Items, Relation, Formulas) :-
    (   Items = [First,Second|Others]
    ->  call(Relation, First, Second, Formula),
        Formulas = [Formula|More],
        neighbours([Second|Others], Relation, More)
    ;   Formulas = []
    ).

within(Domain, Integer, Integer in Domain).

compared(Comparison, A, B, Formula) :- Formula =.. [Comparison,A,B].

numbered(Items, Rows) :- foldl(with_number, Items, Rows, 1, _).

with_number(Item, [Number,Item], Number, Next) :- Next is Number + 1.

among(Rows, Tuple, Any) :-
    include(same_length(Tuple), Rows, Fitting),
    maplist(equal(Tuple), Fitting, Cases),
    foldl(or, Cases, 0, Any).

equal(Tuple, Row, All) :-
    maplist(compared(#=), Tuple, Row, Equations),
    foldl(and, Equations, 1, All).

counted(Integers, Key-Count, Sum #= Count) :-
    must_be(integer, Key),
    integers([Count]),
    maplist(has_value(Key), Integers, Truths),
    sum(Truths, #=, Sum).

has_value(Key, Integer, Truth) :- Integer #= Key #<==> Truth.

% image(+Rows, +Arguments, -Value): the last of the row that begins so, or -1 if none does.
image(Rows, Arguments, Value) :-
    maplist(case(Arguments, Value), Rows, Conditions),
    foldl(or, Conditions, 0, Any),
    Any #\/ Value #= -1.

case(Arguments, Value, Row, Condition) :-
    once(append(Start, [Last], Row)),
    equal(Arguments, Start, Condition),
    Condition #==> Value #= Last.

% The walk from node 1 is back there after as many steps as there are nodes, and not before.
visit(Rows, Length, [Step,_], Formula, Node, Next) :-
    image(Rows, [Node], Next),
    ( Step == Length -> Formula = (Next #= 1) ; Formula = (Next #\= 1) ).

next_state(Rows, Label, State, Next) :- image(Rows, [State,Label], Next).

% resource(+Tasks, +Options, -Nameless, -Limit) checks the arguments of cumulative/2.
resource(Tasks, Options, Nameless, Limit) :-
    must_be(list, Tasks),
    must_be(list, Options),
    maplist(nameless, Tasks, Nameless),
    (   Options == [] -> Limit = 1
    ;   Options = [limit(Limit)] -> must_be(integer, Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ).

nameless(Task, task(Start, Duration, End, Demand, 0)) :-
    must_be(nonvar, Task),
    ( Task = task(Start, Duration, End, Demand, _) -> true ; type_error(task, Task) ).

% The most is in use when some task starts.
fits(Tasks, Limit, task(Start, Duration, End, Demand, _), Formula) :-
    integers([Start,Duration,End,Demand]),
    maplist(use_at(Start), Tasks, Uses),
    sum(Uses, #=, Use),
    Formula = (Duration #> 0 #/\ Demand #>= 0 #/\ Start + Duration #= End #/\ Use #=< Limit).

use_at(Moment, task(Start, _, End, Demand, _), Use) :-
    Start #=< Moment #/\ Moment #< End #<==> Runs,
    Runs #==> Use #= Demand,
    Runs #\/ Use #= 0.

spans(Rectangle, (X-Width)/(Y-Height)) :-
    must_be(nonvar, Rectangle),
    (   Rectangle =.. [_,X,Width,Y,Height]
    ->  integers([X,Width,Y,Height])
    ;   type_error(rectangle, Rectangle)
    ).

apart(A-LengthA, B-LengthB, A + LengthA #=< B #\/ B + LengthB #=< A).

apart_somehow(AcrossA/UpA, AcrossB/UpB, Across #\/ Up) :-
    apart(AcrossA, AcrossB, Across),
    apart(UpA, UpB, Up).

not_above(As, Bs, Formula) :-
    (   As = [A], Bs = [B]
    ->  Formula = (A #=< B)
    ;   As = [A|MoreAs], Bs = [B|MoreBs]
    ->  Formula = (A #=< B #/\ (A #< B #\/ Rest)),
        not_above(MoreAs, MoreBs, Rest)
    ;   As == Bs
    ->  Formula = (0 #= 0)
    ;   Formula = (0 #= 1)
    ).
