% Map, filter and fold through call/N, with catch/3 around each round.

main :-
    findall(N, between(1, 1000, N), Numbers),
    findall(Sum, ( between(1, 1500, Round), guarded(Round, Numbers, Sum) ), Sums),
    reduce(Sums, mix, 0, Digest),
    write(Digest), nl.

guarded(Round, Numbers, Sum) :-
    catch(pipeline(Round, Numbers, Sum), rejected(Value), Sum = Value).

pipeline(Round, Numbers, Sum) :-
    transform(Numbers, both(times(Round), offset(7)), Images),
    keep(Images, indivisible(3), Kept),
    reduce(Kept, mix, 0, Sum),
    ( Sum mod 2 =:= 0 -> throw(rejected(Round)) ; true ).

transform([], _, []).
transform([X|Xs], Goal, [Y|Ys]) :- call(Goal, X, Y), transform(Xs, Goal, Ys).

keep([], _, []).
keep([X|Xs], Test, Kept) :-
    ( call(Test, X) -> Kept = [X|Rest] ; Kept = Rest ),
    keep(Xs, Test, Rest).

reduce([], _, Value, Value).
reduce([X|Xs], Goal, Before, Value) :- call(Goal, X, Before, After), reduce(Xs, Goal, After, Value).

both(First, Second, X, Z) :- call(First, X, Y), call(Second, Y, Z).
times(K, X, Y) :- Y is K * X.
offset(K, X, Y) :- Y is K + X.
indivisible(K, X) :- X mod K =\= 0.
mix(X, Before, After) :- After is (Before * 17 + X) mod 65521.
