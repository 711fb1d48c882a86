% Infers the sorts of a goal about relations, and restates it in first-order logic.
%
% A sort is `int`, A-B, set(A), or a variable where any will do. In a formula, all/2 and any/2 bind a list
% of Value:Sort, and means(Constraint, Formula) lets a peer that has the constraint keep it.
% holds(Set, X, Bound, Formula) says that X is in Set just when Formula is true.

% meaning(?Constraint, -Sorts, -Formula)
meaning(set(_), [set(_)], true).
meaning(rel(_), [set(_-_)], true).
meaning(X = Y, [S,S], X = Y).
meaning(X in A, [S,set(S)], X in A).
meaning(size(_,_), [set(_),int], beyond_first_order).
meaning(subset(A,B), [set(S),set(S)], all([X:S], implies(X in A, X in B))).
meaning(disj(A,B), [set(S),set(S)], all([X:S], not(and(X in A, X in B)))).
meaning(un(A,B,C), [set(S),set(S),set(S)], holds(C, X, [X:S], or(X in A, X in B))).
meaning(inters(A,B,C), [set(S),set(S),set(S)], holds(C, X, [X:S], and(X in A, X in B))).
meaning(diff(A,B,C), [set(S),set(S),set(S)], holds(C, X, [X:S], and(X in A, not(X in B)))).
meaning(pfun(R), [set(S-T)], all([X:S,Y:T,Z:T], implies(and(X-Y in R, X-Z in R), Y = Z))).
meaning(dom(R,A), [set(S-T),set(S)], holds(A, X, [X:S], any([Y:T], X-Y in R))).
meaning(ran(R,B), [set(S-T),set(T)], holds(B, Y, [Y:T], any([X:S], X-Y in R))).
meaning(inv(R,Q), [set(S-T),set(T-S)], holds(Q, Y-X, [Y:T,X:S], X-Y in R)).
meaning(id(A,R), [set(S),set(S-S)], holds(R, X-Y, [X:S,Y:S], and(X in A, X = Y))).
meaning(cp(A,B,R), [set(S),set(T),set(S-T)], holds(R, X-Y, [X:S,Y:T], and(X in A, Y in B))).
meaning(comp(P,Q,R), [set(S-T),set(T-U),set(S-U)], holds(R, X-Z, [X:S,Z:U], any([Y:T], and(X-Y in P, Y-Z in Q)))).
meaning(dres(A,R,Q), [set(S),set(S-T),set(S-T)], holds(Q, X-Y, [X:S,Y:T], and(X-Y in R, X in A))).
meaning(dares(A,R,Q), [set(S),set(S-T),set(S-T)], holds(Q, X-Y, [X:S,Y:T], and(X-Y in R, not(X in A)))).
meaning(rres(R,B,Q), [set(S-T),set(T),set(S-T)], holds(Q, X-Y, [X:S,Y:T], and(X-Y in R, Y in B))).
meaning(rares(R,B,Q), [set(S-T),set(T),set(S-T)], holds(Q, X-Y, [X:S,Y:T], and(X-Y in R, not(Y in B)))).
meaning(rimg(R,A,B), [set(S-T),set(S),set(T)], holds(B, Y, [Y:T], any([X:S], and(X in A, X-Y in R)))).
meaning(oplus(P,Q,R), [set(S-T),set(S-T),set(S-T)],
        holds(R, X-Y, [X:S,Y:T], or(X-Y in Q, and(X-Y in P, not(any([Z:T], X-Z in Q)))))).
meaning(apply(F,X,Y), [set(S-T),S,T], and(means(pfun(F), Function), X-Y in F)) :-
    meaning(pfun(F), [set(S-T)], Function).
meaning(apply_to(R,X,Y), [set(S-T),S,T], and(X-Y in R, all([Z:T], implies(X-Z in R, Z = Y)))).

% restated(+Goal, -Free, -Formula): Free has a Value:Sort for each variable that no pattern binds.
restated(Goal, Free, Formula) :-
    formula(Goal, []-Shared, Formula),
    once(length(Shared, _)),
    pairs_values(Shared, Free).

% The scope pairs variables with their Value:Sort, in a list of the local ones and an open list of the rest.
formula(true, _, true) :- !.
formula(neg(F), Scope, not(G)) :- !, formula(F, Scope, G).
formula(X neq Y, Scope, F) :- !, formula(neg(X = Y), Scope, F).
formula(every(P in A, F), Scope, means(every(Member, G), all(Bound, implies(Member, G)))) :- !,
    binder(P in A, Scope, Inner, Bound, Member),
    formula(F, Inner, G).
formula(some(P in A, F), Scope, means(some(Member, G), any(Bound, and(Member, G)))) :- !,
    binder(P in A, Scope, Inner, Bound, Member),
    formula(F, Inner, G).
formula(comprehension(P in A, F, Term, Set), Scope, means(comprehension(Member, G, Y, S), and(Each, Only))) :- !,
    binder(P in A, Scope, Inner, Bound, Member),
    formula(F, Inner, G),
    value(Inner, Term, Sort, Y),
    value(Scope, Set, set(Sort), S),
    Chosen = and(Member, G),
    Each = all(Bound, implies(Chosen, Y in S)),
    Only = all([Z:Sort], implies(Z in S, any(Bound, and(Chosen, Z = Y)))).
formula(Goal, Scope, Formula) :-
    Goal =.. [Name,F,G],
    memberchk(Name-Connective, [(',')-and,(;)-or,implies-implies]), !,
    formula(F, Scope, F1),
    formula(G, Scope, G1),
    Formula =.. [Connective,F1,G1].
formula(Goal, Scope, compared(Smt, M, N)) :-
    Goal =.. [Name,X,Y],
    memberchk(Name-Smt, [(#=)-(=),(#\=)-distinct,(#<)-(<),(#=<)-(<=),(#>)-(>),(#>=)-(>=)]), !,
    maplist(value(Scope), [X,Y], [int,int], [M,N]).
formula(Goal, Scope, Formula) :-
    Goal =.. [Name|Operands],
    same_length(Operands, Values),
    Constraint =.. [Name|Values],
    (   meaning(Constraint, Sorts, Meaning)
    ->  maplist(value(Scope), Operands, Sorts, Values),
        Formula = means(Constraint, Meaning)
    ;   atom_concat(n, Positive, Name)
    ->  Denied =.. [Positive|Operands],
        formula(neg(Denied), Scope, Formula)
    ;   domain_error(constraint, Goal)
    ).

binder(Pattern in Set, Outer-Shared, Inner-Shared, Bound, X in A) :-
    term_variables(Pattern, Variables),
    pairs_keys_values(Local, Variables, Bound),
    append(Local, Outer, Inner),
    value(Inner-Shared, Pattern, Sort, X),
    value(Outer-Shared, Set, set(Sort), A).

value(Local-Shared, Term, Sort, Value) :-
    var(Term), !,
    append(Local, Shared, Entries),
    entry(Entries, Term, Value:Sort).
value(_, Term, Sort, Term) :- integer(Term), !, Sort = int.
value(Scope, X-Y, Sort, V-W) :- !, Sort = S-T, maplist(value(Scope), [X,Y], [S,T], [V,W]).
value(Scope, Term, int, computed(Operator, M, N)) :-
    Term =.. [Operator,X,Y],
    memberchk(Operator, [+,*]), !,
    maplist(value(Scope), [X,Y], [int,int], [M,N]).
value(Scope, Set, set(Sort), listed(Values, set(Sort))) :-
    set_to_list(Set, Elements),
    maplist(element(Scope, Sort), Elements, Values).

element(Scope, Sort, Term, Value) :- value(Scope, Term, Sort, Value).

entry(Entries, Variable, Typed) :- var(Entries), !, Entries = [Variable-Typed|_].
entry([Other-Known|Entries], Variable, Typed) :-
    ( Other == Variable -> Typed = Known ; entry(Entries, Variable, Typed) ).
