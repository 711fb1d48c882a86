% The encoding in cvc5's theory of relations. A set of anything but pairs is a relation of one column, so
% that a join gives an image. A constraint that the theory lacks falls back on its first-order meaning.
%
% The style `algebraic` uses projections and maps to avoid quantifiers. The style `quantified` does
% without them, since cvc5 finds false models of them when it looks for finite ones.

:- ensure_loaded('relation_scripts.clp').

:- dynamic style/1.

scripts(Style, Names) :- assertz(style(Style)), scripts(Names).

declarations(_, Variables) --> foldl(constant, Variables).

set_sort(Sort, ['Set',Row]) :- row_sort(Sort, Row).

row_sort(Sort, Row) :- sort_name(Sort, Smt), ( Sort = _-_ -> Row = Smt ; Row = ['Tuple',Smt] ).

row(X, Row) :- term(X, E), ( X = _-_ -> Row = E ; Row = [tuple,E] ).

membership(X, v(Name,_), ['set.member',Row,Name]) :- row(X, Row).

native(Constraint, E) :- form(Constraint, Form), algebra(Form, E).
native(every(X in A, F), ['set.all',Test,Set]) :- test(X, A, F, Test), algebra(A, Set).
native(some(X in A, F), ['set.some',Test,Set]) :- test(X, A, F, Test), algebra(A, Set).
native(comprehension(X in A, F, Y, S), [=,Result,['set.map',Map,['set.filter',Test,Set]]]) :-
    style(algebraic),
    test(X, A, F, Test),
    row(Y, Row),
    lambda(X, A, Row, Map),
    maplist(algebra, [A,S], [Set,Result]).

test(X, A, F, Test) :-
    sort_of(A, set(Sort)),
    phrase(variable(X:Sort), _),
    expression(F, E),
    lambda(X, A, E, Test).

lambda(X, A, Body, [lambda,[[row,Row]],[let,Bindings,Body]]) :-
    sort_of(A, set(Sort)),
    row_sort(Sort, Row),
    ( X = _-_ -> Whole = row ; Whole = [['_','tuple.select',0],row] ),
    phrase(selections(X, Whole), Bindings).

selections(v(Name,_), E) --> [[Name,E]].
selections(X-Y, E) --> selections(X, [['_','tuple.select',0],E]), selections(Y, [['_','tuple.select',1],E]).

form(A = B, A = B) :- sort_of(A, set(_)).
form(size(A,N), card(A) = N).
form(subset(A,B), subset(A,B)).
form(disj(A,B), inter(A,B) = listed([],Sort)) :- sort_of(A, Sort).
form(un(A,B,C), C = union(A,B)).
form(inters(A,B,C), C = inter(A,B)).
form(diff(A,B,C), C = minus(A,B)).
form(inv(R,S), S = transpose(R)).
form(comp(R,S,T), T = join(R,S)).
form(id(A,R), R = iden(A)) :- unary(A).
form(cp(A,B,R), R = product(A,B)) :- unary(A), unary(B).
form(rimg(R,A,B), B = join(A,R)) :- unary(A), unary(B).
form(dom(R,A), A = column(0,R)) :- style(algebraic), unary(A).
form(ran(R,B), B = column(1,R)) :- style(algebraic), unary(B).
form(dres(A,R,S), S = join(iden(A),R)) :- unary(A).
form(dares(A,R,S), S = minus(R,join(iden(A),R))) :- unary(A).
form(rres(R,B,S), S = join(R,iden(B))) :- unary(B).
form(rares(R,B,S), S = minus(R,join(R,iden(B)))) :- unary(B).
form(oplus(R,S,T), T = union(S,minus(R,join(iden(column(0,S)),R)))) :-
    style(algebraic), sort_of(R, set(X-_)), X \= _-_.
form(pfun(R), subset(join(transpose(R),R), iden(column(1,R)))) :-
    style(algebraic), sort_of(R, set(_-Y)), Y \= _-_.

% A set of pairs has two columns, so it cannot stand for one column of a relation between pairs.
unary(Set) :- \+ sort_of(Set, set(_-_)).

algebra(Value, E) :- term(Value, E), !.
algebra(listed([],Sort), [as,'set.empty',Smt]) :- !, sort_name(Sort, Smt).
algebra(listed([X|Xs],Sort), ['set.insert',Row,Rest]) :- !, row(X, Row), algebra(listed(Xs,Sort), Rest).
algebra(column(N,R), [['_','rel.project',N],E]) :- !, algebra(R, E).
algebra(Form, [Operator|Es]) :-
    Form =.. [Name|Operands],
    (   Name == (=) -> Operator = Name
    ;   memberchk(Name, [join,transpose,product,iden]) -> atom_concat('rel.', Name, Operator)
    ;   atom_concat('set.', Name, Operator)
    ),
    maplist(algebra, Operands, Es).
