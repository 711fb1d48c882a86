% Collecting solutions in groups.

:- module(bagof, [bagof/3, setof/3]).

:- use_module(library(variants)).

:- meta_predicate bagof(?, ^, -), setof(?, ^, -).

%! bagof(?Template, :Goal, -List) is nondet.
%  List holds Template for each solution of Goal, and is never empty. There is one answer for each
%  binding of the free variables: those of Goal that are not in Template nor marked by `Var^Goal`.
%  The constraints on each solution are copied with it. Where solutions put different constraints
%  on the free variables, there is an answer for each way in which some of them hold and the others
%  do not. That is an instantiation error if a constraint to be denied also has a variable of the
%  solution's own, unless it is a `neq` or a `nin`.
%
%  ?- bagof(X, member(K-X, [b-1,a-2,b-3]), L).
%  K = a, L = [2] ;
%  K = b, L = [1,3].
%  ?- bagof(X, K^member(K-X, [b-1,a-2,b-3]), L).
%  L = [1,2,3].
%  ?- bagof(N, ( X neq a, N = 1 ; X neq b, N = 2 ), L).
%  L = [1,2], X neq a, X neq b ;
%  X = b, L = [1] ;
%  X = a, L = [2].
bagof(Template, Goal, List) :-
    must_be_output(List, bagof/3),
    group(Template, Goal, List).

%! setof(?Template, :Goal, -List) is nondet.
%  As bagof/3, with List sorted and without repeats. See set_findall/3 for a set.
%
%  ?- setof(S, member(S, [{b,a},{c},{a,b,a}]), L).
%  L = [{a,b},{c}].
setof(Template, Goal, List) :-
    must_be_output(List, setof/3),
    group(Template, Goal, Unsorted),
    sort(Unsorted, List).

must_be_output(List, Culprit) :-
    '$skip_list'(_, List, Tail),
    (   var(Tail) -> true
    ;   Tail == [] -> true
    ;   current_prolog_flag(dialect, swi) -> true
    ;   throw(error(type_error(list, List), context(Culprit, _)))
    ).

group(Template, Quantified, List) :-
    '$free_variables'(Template, Quantified, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Found),
        Found \== [],
        List = Found
    ;   findall(Free-Template, Goal, Pairs),
        (   ground(Pairs)
        ->  keysort(Pairs, Sorted),
            group_pairs_by_key(Sorted, [First|Rest]),
            one_of(Rest, First, Witness-Found)
        ;   keyed(Pairs, _, Keyed),
            keysort(Keyed, Sorted),
            groups(Sorted, [First|Rest]),
            one_of(Rest, First, Group),
            joined(Group, Witness, Found)
        ),
        Free = Witness,
        List = Found
    ).

% Witnesses that are variants get identical keys, made of the variables in Shared. The order of a
% set's elements depends on its variables, so all witnesses with an open aggregate get one key.
keyed([], _, []).
keyed([Pair|Pairs], Shared, [Key-Pair|Keyed]) :-
    Pair = Witness-_,
    (   ground(Witness) -> Key = Witness
    ;   '$has_open_aggregate'(Witness) -> Key = open
    ;   copy_term_nat(Witness, Key),
        term_variables(Key, Shared, _)
    ),
    keyed(Pairs, Shared, Keyed).

% A group is a witness without constraints, and the solutions whose witnesses are variants of it.
groups([], []).
groups([Key-Pair|Keyed], [Shape-[Pair|Pairs]|Groups]) :-
    Pair = Witness-_,
    copy_term_nat(Witness, Shape),
    gather(Keyed, Key, Shape, Pairs, Rest),
    groups(Rest, Groups).

gather([Other-Pair|Keyed], Key, Shape, Pairs, Rest) :-
    Other == Key,
    !,
    Pair = Witness-_,
    (   ( Key \== open ; Witness =@= Shape )
    ->  Pairs = [Pair|More], Rest = Left
    ;   Pairs = More, Rest = [Other-Pair|Left]
    ),
    gather(Keyed, Key, Shape, More, Left).
gather(Rest, _, _, [], Rest).

% joined(+Group, -Witness, -Items)
joined(Shape-Pairs, Shape, Items) :-
    pairs_keys_values(Pairs, Witnesses, All),
    (   are_alike(Witnesses)
    ->  maplist(rename(Shape), Witnesses),
        Items = All
    ;   maplist(conditional(Shape), Pairs, Conditionals),
        holding(Conditionals, none, Items)
    ).

rename(Shape, Witness) :- ( Shape == Witness ; variants:unify_variants(Shape, Witness) ), !.

% Their constraints are the same, so they hold or fail together.
are_alike([First|Others]) :-
    (   ( Others == [] ; copy_term([First|Others], _, []) ) -> true
    ;   copy_term(First, Shape, Goals),
        forall(member(Other, Others), ( copy_term(Other, Copy, Its), Copy-Its =@= Shape-Goals ))
    ).

% The solution is one for just those instances of Shape that satisfy the goals of its condition.
conditional(Shape, Witness-Item, if(Condition, Variables = Free, Item)) :-
    term_variables(Witness, Variables),
    copy_term(Variables-Witness, Free-Copy, Goals),
    term_variables(Free-Goals, All),
    append(Free, Own, All),
    partition(mentions(Own), Goals, Mixed, Plain),
    foldl(with_sets, Plain, Condition, Last),
    ( maplist(suits_new_atoms(Own), Mixed) -> Last = [] ; Last = [undeniable] ),
    rename(Shape, Copy).

mentions(Variables, Term) :-
    member(Variable, Variables), has(Term, Variable), !.

has(Term, Variable) :- term_variables(Term, All), member(Each, All), Each == Variable, !.

% Whatever the free variables become, the goal holds if each of Own is an atom that nothing else has.
suits_new_atoms(Own, A neq B) :- member(V, Own), ( has(A, V) -> \+ has(B, V) ; has(B, V) ), !.
suits_new_atoms(_, _ nin _).
suits_new_atoms(_, Goal) :- others(Goal, _, _).

% A theory's constraint gives its operands sorts, which neg/1 would take for granted.
with_sets(Goal, Goals, Rest) :-
    ( '$opposite'(Goal, _, Sorts) -> append(Sorts, [Goal|Rest], Goals) ; Goals = [Goal|Rest] ).

% holding(+Conditionals, +Before, -Items). Before says whether there are `some` items or `none`.
holding([], some, []).
holding([if(Condition, Join, Item)|Conditionals], Before, Items) :-
    (   Conditionals == [], Before == none -> call(Join), Items = [Item]
    ;   \+ Join -> holding(Conditionals, Before, Items)
    ;   Condition == [] -> call(Join), Items = [Item|More], holding(Conditionals, some, More)
    ;   call(Join), Items = [Item|More], holding(Conditionals, some, More)
    ;   deny_one(Condition), holding(Conditionals, Before, Items)
    ).

deny_one([Goal|Goals]) :- ( deny(Goal) ; Goals \== [], call(Goal), deny_one(Goals) ).

deny(undeniable) :-
    !,
    throw(error(instantiation_error, context(bagof/3,
        'a solution ties a free variable to one of its own, so bind the free variables first'))).
deny(kernel(Aggregate, Kernel)) :- !, kernel(Aggregate, Other), Other neq Kernel.
deny(Goal) :- others(Goal, Tail, Kinds), !, member(Tail, Kinds).
deny(Goal) :- neg(Goal).

% What a tail sort rules out.
others(set_tail(Tail), Tail, [[_|_], bag{_|_}, clist[_|_]]).
others(bag_tail(Tail), Tail, [[_|_], {_|_}, clist[_|_]]).
others(clist_tail(Tail), Tail, [[_|_], {_|_}, bag{_|_}]).

one_of([], Last, Last).
one_of([Next|Rest], First, Group) :-
    ( Group = First ; one_of(Rest, Next, Group) ).
