% Decides the goals of counting_goals.clp, or writes them in SMT-LIB. Each subterm of a goal becomes one
% constraint, however often it occurs.

:- ensure_loaded('verdict.pl').

% Prints each verdict and its processor time. The first round loads the library, which is start-up.
main :-
    \+ \+ ( size(_, _), bag_size(_, _), set_from_bag(_, _) ),
    forall(goal(_, _, Kind, Literals), report(Kind, Literals)).

report(Kind, Literals) :-
    foldl(literal(Kind), Literals, []-true, _-Constraints),
    report(Constraints).

% form(?Kind, ?Literal, ?Operands, ?Constraint, ?SmtFormat): an operand is Sort-Expression-Result.
form(K, A = B, [K-A-X,K-B-Y], X = Y, "(= ~w ~w)").
form(K, A \= B, [K-A-X,K-B-Y], X neq Y, "(distinct ~w ~w)").
form(set, within(A, B), [set-A-X,set-B-Y], subset(X, Y), "(set.subset ~w ~w)").
form(bag, within(A, B), [bag-A-X,bag-B-Y], bag_subset(X, Y), "(bag.subbag ~w ~w)").
form(bag, beyond(A, B), [bag-A-X,bag-B-Y], neg(bag_subset(X, Y)), "(not (bag.subbag ~w ~w))").
form(set, A nin B, [int-A-X,set-B-Y], X nin Y, "(not (set.member ~w ~w))").
form(_, Literal, [int-A-X,int-B-Y], Constraint, Format) :-
    Literal =.. [Name,A,B],
    memberchk(Name-Smt, [(#=)-(=),(#\=)-distinct,(#<)-(<),(#=<)-(<=),(#>)-(>),(#>=)-(>=)]),
    Constraint =.. [Name,X,Y],
    atomic_list_concat(['(',Smt,' ~w ~w)'], Format).

% function(?Sort, ?Expression, ?Operands, ?Result, ?Constraint, ?SmtFormat)
function(set, A \/ B, [set-A-X,set-B-Y], Z, un(X, Y, Z), "(set.union ~w ~w)").
function(set, A /\ B, [set-A-X,set-B-Y], Z, inters(X, Y, Z), "(set.inter ~w ~w)").
function(set, A - B, [set-A-X,set-B-Y], Z, diff(X, Y, Z), "(set.minus ~w ~w)").
function(set, range(A, B), [int-A-X,int-B-Y], Z, (L #= X, H #= Y, interval(L, H, Z)), interval).
function(bag, A \/ B, [bag-A-X,bag-B-Y], Z, bag_union(X, Y, Z), "(bag.union_max ~w ~w)").
function(bag, A /\ B, [bag-A-X,bag-B-Y], Z, bag_inters(X, Y, Z), "(bag.inter_min ~w ~w)").
function(bag, A - B, [bag-A-X,bag-B-Y], Z, bag_diff(X, Y, Z), "(bag.difference_subtract ~w ~w)").
function(bag, A + B, [bag-A-X,bag-B-Y], Z, bag_sum(X, Y, Z), "(bag.union_disjoint ~w ~w)").
function(int, size(A), [set-A-X], Z, size(X, Z), "(set.card ~w)").
function(int, bag_size(A), [bag-A-X], Z, bag_size(X, Z), "(bag.card ~w)").
function(int, count(A, B), [int-A-X,bag-B-Y], Z, bag_count(X, Y, Z), "(bag.count ~w ~w)").
function(int, A + B, [int-A-X,int-B-Y], X + Y, true, "(+ ~w ~w)").
function(int, A - B, [int-A-X,int-B-Y], X - Y, true, "(- ~w ~w)").
function(int, A * B, [int-A-X,int-B-Y], X * Y, true, "(* ~w ~w)").

% The state is the results of the subterms so far, and their constraints.
literal(Kind, Literal, State, Known-(Before, Constraint)) :-
    once(form(Kind, Literal, Operands, Constraint, _)),
    foldl(operand, Operands, State, Known-Before).

operand(Sort-Expression-Result, Known0-Before, State) :-
    (   member(Other-Result, Known0), Other == Expression
    ->  State = Known0-Before
    ;   nonvar(Expression), function(Sort, Expression, Operands, Result, Constraint, _)
    ->  foldl(operand, Operands, Known0-Before, Known-Inner),
        ( Constraint == true -> State = Known-Inner ; State = [Expression-Result|Known]-(Inner, Constraint) )
    ;   Result = Expression,
        State = Known0-Before
    ).

% Prints a line for each goal: its name, its verdict, and its script, each ending in a semicolon.
scripts :-
    forall(goal(Name, Verdict, Kind, Literals),
           ( format("~w;~w;", [Name, Verdict]), foldl(assertion(Kind), Literals, [], _), format(";~n") )).

assertion(Kind, Literal, Names0, Names) :-
    once(form(Kind, Literal, Operands, _, Format)),
    texts(Operands, Texts, Names0, Names),
    format(atom(Text), Format, Texts),
    format("(assert ~w)", [Text]).

texts(Operands, Texts, Names0, Names) :-
    foldl(text, Operands, Texts, Names0, Names).

% SMT-LIB has no intervals. One is a set within its ends, and as large as they allow.
text(Sort-Expression-_, Text, Names0, Names) :-
    (   member(Other-Text, Names0), Other == Expression
    ->  Names = Names0
    ;   var(Expression)
    ->  declared(Sort, Expression, Text, Names0, Names)
    ;   function(Sort, Expression, Operands, _, _, Format)
    ->  texts(Operands, Texts, Names0, Names1),
        (   Format == interval
        ->  declared(set, Expression, Text, Names1, Names),
            Texts = [L,H],
            format("(assert (set.all (lambda ((x Int)) (<= ~w x ~w)) ~w))", [L,H,Text]),
            format("(assert (= (set.card ~w) (ite (<= ~w ~w) (+ (- ~w ~w) 1) 0)))", [Text,L,H,H,L])
        ;   format(atom(Text), Format, Texts),
            Names = Names1
        )
    ;   written(Sort, Expression, Text, Names0, Names)
    ).

written(int, Integer, Integer, Names, Names).
written(set, Set, Text, Names0, Names) :-
    set_to_list(Set, Elements),
    foldl(with("(set.insert ~w ~w)"), Elements, '(as set.empty (Set Int))'-Names0, Text-Names).
written(bag, Bag, Text, Names0, Names) :-
    bag_to_list(Bag, Elements),
    foldl(with("(bag.union_disjoint (bag ~w 1) ~w)"), Elements, '(as bag.empty (Bag Int))'-Names0, Text-Names).

with(Format, Element, Rest-Names0, Text-Names) :-
    text(int-Element-_, First, Names0, Names),
    format(atom(Text), Format, [First,Rest]).

declared(Sort, Expression, Name, Names, [Expression-Name|Names]) :-
    length(Names, Number),
    atom_concat(v, Number, Name),
    memberchk(Sort-Smt, [int-'Int',set-'(Set Int)',bag-'(Bag Int)']),
    format("(declare-const ~w ~w)", [Name,Smt]).
