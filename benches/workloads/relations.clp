% Decides the goals of relation_laws.clp.

:- ensure_loaded('verdict.pl').
:- ensure_loaded('relation_laws.clp').

goal(Name, Kind, Constraints) :-
    (   law(Name, Constraints), Kind = law
    ;   finite_law(Name, Constraints), Kind = finite_law
    ;   wrong(Law, Constraints), Name = wrong(Law), Kind = wrong
    ).

names :- forall(goal(Name, Kind, _), format("~w ~w~n", [Name,Kind])).

% Prints a verdict and a time for each name. The first round loads the library, which is start-up.
decide(Names) :-
    \+ \+ ( comp(_, _, R), size(R, _), neg(every(X in R, X = a-b)), satisfiable ),
    forall(( member(Name, Names), goal(Name, _, Constraints) ), report(Constraints)).

% The same for every goal, with its name in front.
main :- forall(goal(Name, _, _), ( format("~w ", [Name]), decide([Name]) )).
