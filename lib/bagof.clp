% Collecting solutions in groups.

:- module(bagof, [bagof/3, setof/3]).

:- meta_predicate bagof(?, ^, -), setof(?, ^, -).

%! bagof(?Template, :Goal, -List) is nondet.
%  List holds Template for each solution of Goal, and is never empty. There is one answer for each
%  binding of the free variables: those of Goal that are not in Template nor marked by `Var^Goal`.
%  The constraints on each solution are copied with it.
%
%  ?- bagof(X, member(K-X, [b-1,a-2,b-3]), L).
%  K = a, L = [2] ;
%  K = b, L = [1,3].
%  ?- bagof(X, K^member(K-X, [b-1,a-2,b-3]), L).
%  L = [1,2,3].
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
            group_pairs_by_key(Sorted, [First|Rest])
        ;   keyed(Pairs, _, Keyed),
            keysort(Keyed, Sorted),
            groups(Sorted, [First|Rest])
        ),
        one_of(Rest, First, Witness-Found),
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

groups([], []).
groups([Key-(Witness-Item)|Keyed], [Witness-[Item|Items]|Groups]) :-
    gather(Keyed, Key, Witness, Items, Rest),
    groups(Rest, Groups).

% A solution whose constraints contradict those of the group is left for another group.
gather([Other-Pair|Keyed], Key, Witness, Items, Rest) :-
    Other == Key,
    !,
    Pair = Variant-Item,
    (   ( Variant == Witness ; variants:unify_variants(Witness, Variant) )
    ->  Items = [Item|More], Rest = Left
    ;   Items = More, Rest = [Other-Pair|Left]
    ),
    gather(Keyed, Key, Witness, More, Left).
gather(Rest, _, _, [], Rest).

one_of([], Last, Last).
one_of([Next|Rest], First, Group) :-
    ( Group = First ; one_of(Rest, Next, Group) ).
