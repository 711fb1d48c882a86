% Global constraints over integers, and labelling. The comparisons, the connectives and the domains
% are built in. Importing this library makes write/1 and current_op/3 use their operators.

:- module(clpfd, [
      all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
      global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2,
      serialized/2, disjoint2/1, automaton/3, chain/2, lex_chain/1, zcompare/3, transpose/2,
      fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, label/1, indomain/1, labeling/2
   ]).

:- use_module(library(clpfd_formulas)).
:- use_module(library(clpfd_automata)).

%! all_different(+Integers) is semidet.
%! all_distinct(+Integers) is semidet.
%  No two are equal. all_different/1 takes each known value from the others. all_distinct/1 takes
%  longer, and removes every value that has no part in a matching.
%
%  ?- [X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z]).
%  Z = 3, X in 1..2, Y in 1..2, all_distinct([X,Y,3]).
all_different(Integers) :- '$post'(all_different(Integers)).

all_distinct(Integers) :- '$post'(all_distinct(Integers)).

%! sum(+Integers, +Comparison, ?Expression) is semidet.
%! scalar_product(+Weights, +Integers, +Comparison, ?Expression) is semidet.
%  The sum of Integers, or of each times its weight, compares so with Expression. Comparison is one
%  of `#=`, `#\=`, `#<`, `#=<`, `#>` and `#>=`.
%
%  ?- [X,Y] ins 0..5, sum([X,Y], #=, 10).
%  X = 5, Y = 5.
%  ?- [X,Y] ins 0..sup, scalar_product([3,5], [X,Y], #=, 8).
%  X = 1, Y = 1.
sum(Integers, Comparison, Expression) :- '$post'(sum(Integers, Comparison, Expression)).

scalar_product(Weights, Integers, Comparison, Expression) :-
    '$post'(scalar_product(Weights, Integers, Comparison, Expression)).

%! element(?Position, +Integers, ?Element) is semidet.
%  Element is the one of Integers at Position, counting from 1.
%
%  ?- element(N, [10,20,30], X), X #> 25.
%  N = 3, X = 30.
element(Position, Integers, Element) :- '$post'(element(Position, Integers, Element)).

%! tuples_in(+Tuples, +Rows) is semidet.
%  Each list in Tuples is one of Rows, which are lists of known integers.
%
%  ?- tuples_in([[2,Y]], [[1,2],[2,3]]).
%  Y = 3.
tuples_in(Tuples, Rows) :- '$post'(tuples_in(Tuples, Rows)).

%! global_cardinality(+Integers, +Counts) is semidet.
%! global_cardinality(+Integers, +Counts, +Options) is semidet.
%  Counts is a list of `Key-Count`. Each of Integers is a key, and each key occurs Count times. The
%  option `cost(Cost, Matrix)` makes Cost the sum of one entry from each row of Matrix: a row is for
%  one of Integers, and has an entry for each key. `consistency(value)` is accepted.
%
%  ?- global_cardinality([1,X,1], [1-N,2-1]).
%  X = 2, N = 2.
global_cardinality(Integers, Counts) :- '$post'(global_cardinality(Integers, Counts)).

global_cardinality(Integers, Counts, Options) :-
    must_be(list, Options),
    global_cardinality(Integers, Counts),
    maplist(cardinality_option(Integers, Counts), Options).

cardinality_option(Integers, Counts, Option) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = cost(Cost, Matrix)
    ->  must_be(list(list(integer)), Matrix),
        pairs_keys(Counts, Keys),
        maplist(cost(Keys), Integers, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   Option = consistency(_)
    ->  true
    ;   domain_error(global_cardinality_option, Option)
    ).

cost(Keys, Integer, Row, Cost) :-
    transpose([Keys,Row], Rows),
    tuples_in([[Integer,Cost]], Rows).

%! circuit(+Successors) is semidet.
%  The nodes are numbered from 1, and each of Successors is the node after its own position. Following
%  them passes every node once.
%
%  ?- circuit([2,X,Y]).
%  X = 3, Y = 1.
circuit(Successors) :- '$post'(circuit(Successors)).

%! cumulative(+Tasks) is semidet.
%! cumulative(+Tasks, +Options) is semidet.
%  Each task is `task(Start, Duration, End, Demand, Name)`, with a positive duration. The tasks that
%  run at one time demand no more than the option `limit(Limit)`, or than 1.
%
%  ?- S in 0..3, cumulative([task(0,3,_,2,a), task(S,2,E,2,b)], [limit(3)]).
%  S = 3, E = 5.
cumulative(Tasks) :- cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    clpfd_formulas:resource(Tasks, Options, Nameless, Limit),
    '$post'(cumulative(Nameless, [limit(Limit)])).

%! serialized(+Starts, +Durations) is semidet.
%  Tasks with these starts and known durations do not overlap.
%
%  ?- [A,B] ins 0..2, serialized([A,B], [2,3]).
%  A = 0, B = 2.
serialized(Starts, Durations) :- '$post'(serialized(Starts, Durations)).

%! disjoint2(+Rectangles) is semidet.
%  No two overlap. Each is a term of any name, such as `r(X, Width, Y, Height)`.
%
%  ?- X in 0..2, disjoint2([r(0,2,0,2), r(X,1,1,1)]).
%  X = 2.
disjoint2(Rectangles) :- decomposed(disjoint2(Rectangles)).

%! chain(+Integers, +Comparison) is semidet.
%  Each compares so with the next. Comparison is one of `#=`, `#<`, `#=<`, `#>` and `#>=`.
%
%  ?- chain([1,X,3], #<).
%  X = 2.
chain(Integers, Comparison) :- decomposed(chain(Integers, Comparison)).

%! lex_chain(+Lists) is semidet.
%  The lists of integers have one length, and none is lexicographically above the next.
%
%  ?- X in 0..1, lex_chain([[1,2], [X,3]]).
%  X = 1.
lex_chain(Lists) :- decomposed(lex_chain(Lists)).

decomposed(Constraint) :-
    clpfd_formulas:formulas(Constraint, Formulas),
    maplist(call, Formulas).

%! automaton(+Integers, +Nodes, +Arcs) is semidet.
%  Integers are the labels along a path from a source to a sink. Nodes is a list of `source(State)`
%  and `sink(State)`, and Arcs a list of `arc(State, Label, Next)`.
%
%  ?- automaton([X,Y], [source(a),sink(c)], [arc(a,0,b), arc(b,0,b), arc(b,1,c)]).
%  X = 0, Y = 1.
automaton(Integers, Nodes, Arcs) :-
    clpfd_automata:deterministic(Nodes, Arcs, Rows, Sinks),
    must_be(list, Integers),
    foldl(transition, Integers, Transitions, 0, Last),
    tuples_in([[Last]], Sinks),
    tuples_in(Transitions, Rows).

transition(Label, [State,Label,Next], State, Next).

%! zcompare(?Order, ?A, ?B) is semidet.
%  compare/3 for integers, as a constraint: Order is `<`, `=` or `>`.
%
%  ?- X in 5..6, zcompare(Order, X, 3).
%  Order = (>), X in 5..6.
%  ?- zcompare(<, X, 3).
%  X in inf..2.
zcompare(Order, A, B) :-
    (   integer(A), integer(B)
    ->  compare(Found, A, B),
        Order = Found
    ;   [A,B] ins inf..sup,
        (   nonvar(Order)
        ->  ordered(Order, A, B)
        ;   Order = (<) #<==> A #< B,
            Order = (=) #<==> A #= B,
            Order = (>) #<==> A #> B
        )
    ).

ordered(<, A, B) :- A #< B.
ordered(=, A, B) :- A #= B.
ordered(>, A, B) :- A #> B.

%! transpose(+Rows, ?Columns) is semidet.
%  Rows are lists of one length, of any terms.
%
%  ?- transpose([[1,2,3],[4,5,6]], Columns).
%  Columns = [[1,4],[2,5],[3,6]].
transpose(Rows, Columns) :-
    must_be(list, Rows),
    (   Rows = [First|_]
    ->  maplist(same_length(First), Rows),
        columns(First, Rows, Columns)
    ;   Columns = []
    ).

columns([], _, []).
columns([_|Count], Rows, [Column|Columns]) :-
    firsts(Rows, Column, Rests),
    columns(Count, Rests, Columns).

firsts([], [], []).
firsts([[First|Rest]|Rows], [First|Firsts], [Rest|Rests]) :- firsts(Rows, Firsts, Rests).

%! fd_var(@Term) is semidet.
%  Term is a variable that must be an integer.
%
%  ?- X #> 0, fd_var(X).
%  X in 1..sup.
fd_var(Term) :- '$domain'(Term, _, _).

%! fd_dom(?Integer, -Domain) is det.
%! fd_inf(?Integer, -Least) is det.
%! fd_sup(?Integer, -Greatest) is det.
%! fd_size(?Integer, -Size) is det.
%  The values that propagation has left so far, their bounds and their number. Where there is no
%  limit, these give `inf` or `sup`.
%
%  ?- X in 1..5, X #\= 2, fd_inf(X, Least), fd_sup(X, Greatest), fd_size(X, Size).
%  Least = 1, Greatest = 5, Size = 4, X in 1\/3..5.
fd_dom(Integer, Domain) :- domain(Integer, Domain, _).

fd_inf(Integer, Least) :- domain(Integer, Domain, _), least(Domain, Least).

fd_sup(Integer, Greatest) :- domain(Integer, Domain, _), greatest(Domain, Greatest).

fd_size(Integer, Size) :- domain(Integer, _, Size).

domain(Integer, Domain, Size) :-
    (   '$domain'(Integer, Found, Count)
    ->  Domain = Found, Size = Count
    ;   var(Integer)
    ->  Domain = inf..sup, Size = sup
    ;   must_be(integer, Integer),
        Domain = Integer..Integer, Size = 1
    ).

least(Domain, Least) :-
    (   Domain = Left \/ _ -> least(Left, Least)
    ;   Domain = Low.._ -> Least = Low
    ;   Least = Domain
    ).

greatest(Domain, Greatest) :-
    (   Domain = _ \/ Right -> greatest(Right, Greatest)
    ;   Domain = _..High -> Greatest = High
    ;   Greatest = Domain
    ).

%! label(+Integers) is nondet.
%! indomain(?Integer) is nondet.
%  Gives each its values in turn, the least first. Each must have a finite domain.
%
%  ?- X in 1..3, X #\= 2, indomain(X).
%  X = 1 ;
%  X = 3.
label(Integers) :-
    '$post'(Integers ins inf..sup),
    '$label'(Integers, [], []).

indomain(Integer) :- label([Integer]).

%! labeling(+Options, +Integers) is nondet.
%  label/1, with a choice from each of these. The first of each is the default.
%
%  - The next variable: `leftmost`, `ff` (the smallest domain), `ffc` (of those, the one in most
%    constraints), `min` (the least lower bound), `max` (the greatest upper bound) or
%    `random_variable(Seed)`.
%  - The order of values: `up`, `down` or `random_value(Seed)`. A seed is an integer.
%  - The branches: `step` (one value, or the rest), `enum` (each value) or `bisect` (two halves).
%
%  `min(Expression)` and `max(Expression)` give the solutions in order of that, the best first.
%
%  ?- [X,Y] ins 0..9, 2*X + 3*Y #=< 12, once(labeling([ff, max(X*Y)], [X,Y])).
%  X = 3, Y = 2.
labeling(Options, Integers) :-
    must_be(list, Options),
    '$post'(Integers ins inf..sup),
    options(Options, [], Strategy, Costs),
    '$label'(Integers, Strategy, Costs).

options([], Strategy, Strategy, []).
options([Option|Options], Before, Strategy, Costs) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = min(Expression)
    ->  Costs = [Cost|More], Chosen = Before, Cost #= Expression
    ;   Option = max(Expression)
    ->  Costs = [Cost|More], Chosen = Before, Cost #= -Expression
    ;   aspect(Option, Aspect)
    ->  Costs = More, Chosen = [Option|Before], must_be_first(Before, Aspect, Option)
    ;   domain_error(labeling_option, Option)
    ),
    options(Options, Chosen, Strategy, More).

must_be_first([], _, _).
must_be_first([Earlier|Others], Aspect, Option) :-
    (   Earlier == Option -> domain_error(nonrepeating_labeling_options, [Earlier,Option])
    ;   aspect(Earlier, Aspect) -> domain_error(consistent_labeling_options, [Earlier,Option])
    ;   must_be_first(Others, Aspect, Option)
    ).

aspect(leftmost, selection).
aspect(ff, selection).
aspect(ffc, selection).
aspect(min, selection).
aspect(max, selection).
aspect(random_variable(Seed), selection) :- must_be(integer, Seed).
aspect(up, order).
aspect(down, order).
aspect(random_value(Seed), order) :- must_be(integer, Seed).
aspect(step, branching).
aspect(enum, branching).
aspect(bisect, branching).
aspect(upto_ground, extent).
