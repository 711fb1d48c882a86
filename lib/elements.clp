% What sets, bags and clists share. It is private to the library, and exports nothing.
%
% Where the variables in elements leave a question open, these predicates split into cases that
% cover every instance and exclude each other. So no solution is lost, and none is repeated.

:- module(elements, []).

empty(set, {}).
empty(bag, bag{}).
empty(clist, clist[]).

% parts(+Kind, +Aggregate, -Elements, -Tail): Tail is empty, a kernel or a variable.
parts(Kind, Aggregate, Elements, Tail) :-
    must_be_tail(Kind, Aggregate),
    (   '$aggregate'(Aggregate, Kind, Found, End)
    ->  Elements = Found,
        Tail = End
    ;   Elements = [],
        Tail = Aggregate
    ).

% Rejects an aggregate of another kind, in constant time.
must_be_tail(Kind, Term) :-
    (   \+ may_be_tail(Kind, Term)
    ->  type_error(Kind, Term)
    ;   true
    ).

may_be_tail(set, Term) :- set_tail(Term).
may_be_tail(bag, Term) :- bag_tail(Term).
may_be_tail(clist, Term) :- clist_tail(Term).

% listed(+Kind, +Aggregate, -Elements): Aggregate must be closed, or have a known size or known ends.
listed(Kind, Aggregate, Elements) :-
    proper_parts(Kind, Aggregate, Found, Tail),
    (   var(Tail)
    ->  '$close'(Tail),
        ( is_open(Kind, Tail) -> instantiation_error(Aggregate) ; listed(Kind, Aggregate, Elements) )
    ;   Elements = Found
    ).

% As parts/4, but a Tail that is neither empty nor a variable is an error.
proper_parts(Kind, Aggregate, Elements, Tail) :-
    parts(Kind, Aggregate, Elements, Tail),
    ( ( var(Tail) ; empty(Kind, Tail) ) -> true ; type_error(Kind, Aggregate) ).

is_open(Kind, Aggregate) :-
    proper_parts(Kind, Aggregate, _, Tail),
    var(Tail).

% built(+Kind, +Elements, ?Tail, ?Aggregate)
built(Kind, Elements, Tail, Aggregate) :-
    '$built'(Kind, Elements, Tail, Whole),
    Aggregate = Whole.

from_list(Kind, List, Aggregate) :-
    must_be(list, List),
    empty(Kind, Empty),
    built(Kind, List, Empty, Aggregate).

% equal(?X, ?Y, -Truth) leaves a choice point only when both outcomes are possible.
equal(X, Y, Truth) :-
    (   X == Y
    ->  Truth = true
    ;   X \= Y
    ->  Truth = false
    ;   \+ X neq Y
    ->  Truth = true
    ;   X = Y,
        Truth = true
    ;   X neq Y,
        Truth = false
    ).

% first_removed(+List, ?Element, -Rest, -Found): Rest lacks the first Element, if Found is true.
first_removed([], _, [], false).
first_removed([X|Xs], Element, Rest, Found) :-
    equal(X, Element, Same),
    (   Same == true
    ->  Rest = Xs,
        Found = true
    ;   Rest = [X|Others],
        first_removed(Xs, Element, Others, Found)
    ).

% all_removed(+List, ?Element, -Rest)
all_removed([], _, []).
all_removed([X|Xs], Element, Rest) :-
    equal(X, Element, Same),
    ( Same == true -> Rest = Others ; Rest = [X|Others] ),
    all_removed(Xs, Element, Others).

occurrences(List, Element, Count) :-
    all_removed(List, Element, Others),
    length(List, All),
    length(Others, Different),
    Count is All - Different.

% grouped(+Pairs, -Groups): one Key-Values for each key, and no two keys can become equal.
% Ground keys are sorted; only the others are compared one by one.
grouped(Pairs, Groups) :-
    partition(ground_key, Pairs, Known, Unknown),
    keysort(Known, Sorted),
    group_pairs_by_key(Sorted, KnownGroups),
    foldl(join_group, Unknown, KnownGroups, Groups).

ground_key(Key-_) :-
    ground(Key).

join_group(Key-Value, Groups0, Groups) :-
    join_group(Groups0, Key, Value, Groups).

join_group([], Key, Value, [Key-[Value]]).
join_group([Other-Values|Groups0], Key, Value, Groups) :-
    equal(Key, Other, Same),
    (   Same == true
    ->  Groups = [Other-[Value|Values]|Groups0]
    ;   Groups = [Other-Values|Later],
        join_group(Groups0, Key, Value, Later)
    ).

% sifted(+List, +Test, -Passed, -Failed): Test is qualified with its module.
sifted([], _, [], []).
sifted([X|Xs], Test, Passed, Failed) :-
    outcome(Test, X, Truth),
    (   Truth == true
    ->  Passed = [X|Passed1],
        sifted(Xs, Test, Passed1, Failed)
    ;   Failed = [X|Failed1],
        sifted(Xs, Test, Passed, Failed1)
    ).

% With variables about, the test runs on a free copy of them. Each of its answers is then read as
% a condition on the originals, which can be posted or denied.
outcome(Test, Element, Truth) :-
    shared_part(Test, Shared),
    term_variables(Shared-Element, Variables),
    (   Variables == []
    ->  ( call(Test, Element) -> Truth = true ; Truth = false )
    ;   copy_term_nat(Variables-call(Test, Element), Copies-Goal),
        findall(Answer, answer(Goal, Copies, Answer), Answers),
        maplist(condition_on(Variables), Answers, Conditions),
        any_holds(Conditions, Truth)
    ).

% The variables of a lambda are its own, but for those that it declares free.
shared_part(Test, Shared) :-
    strip_module(Test, _, Closure),
    (   nonvar(Closure), Closure = (Head>>_)
    ->  ( nonvar(Head), Head = Free/_ -> Shared = Free ; Shared = [] )
    ;   Shared = Closure
    ).

% A condition that needs a variable of its own says "there is a ...", and no constraint denies that.
answer(Goal, Variables, Slots-Literals) :-
    call(Goal),
    copy_term(Variables, Values, Constraints),
    slots(Values, [], Slots, Literals, Constraints),
    term_variables(Slots-Literals, Used),
    (   same_length(Slots, Used)
    ->  true
    ;   instantiation_error(Goal)
    ).

% A value that is a variable not yet met stands for its own slot. Any other gives an equation.
slots([], _, [], Literals, Literals).
slots([Value|Values], Met, [Slot|Slots], Literals, Rest) :-
    (   var(Value), \+ ( member(Earlier, Met), Earlier == Value )
    ->  Slot = Value,
        Literals = Later
    ;   Literals = [Slot = Value|Later]
    ),
    slots(Values, [Slot|Met], Slots, Later, Rest).

condition_on(Variables, Variables-Literals, Literals).

any_holds([], false).
any_holds([Literals|Conditions], Truth) :-
    all_hold(Literals, Held),
    ( Held == true -> Truth = true ; any_holds(Conditions, Truth) ).

all_hold([], true).
all_hold([Literal|Literals], Truth) :-
    holds(Literal, Held),
    ( Held == true -> all_hold(Literals, Truth) ; Truth = false ).

holds(Literal, Truth) :-
    (   Literal = (X = Y)
    ->  equal(X, Y, Truth)
    ;   Literal = (X neq Y)
    ->  equal(X, Y, Same),
        ( Same == true -> Truth = false ; Truth = true )
    ;   call(Literal),
        Truth = true
    ;   neg(Literal),
        Truth = false
    ).
