% The cheapest routes from a corner of a grid, each kept whole by a lattice.

:- table route(_, lattice(cheaper/3)).

main :-
    aggregate_all(sum(Cost), ( route(_, Best), Best = Cost-_ ), Total),
    write(Total), nl.

step(X-Y, X1-Y) :- ( X < 49, X1 is X + 1 ; X > 0, X1 is X - 1 ).
step(X-Y, X-Y1) :- ( Y < 49, Y1 is Y + 1 ; Y > 0, Y1 is Y - 1 ).

route(0-0, 0-[0-0]).
route(X-Y, Cost-[X-Y|Route]) :-
    route(From, Best), Best = Before-Route,
    step(From, X-Y),
    Cost is Before + (X * X * 7 + Y * 13 + X * Y) mod 9 + 1.

cheaper(Old-OldRoute, New-NewRoute, Best) :-
    ( New < Old -> Best = New-NewRoute ; Best = Old-OldRoute ).
