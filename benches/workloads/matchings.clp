% Counts the ways to match ten variables with ten numbers.

count(Kind) :-
    aggregate_all(count, matching(Kind), Count),
    writeln(Count).

matching(set) :- {_,_,_,_,_,_,_,_,_,_} = {0,1,2,3,4,5,6,7,8,9}.
matching(bag) :- bag{_,_,_,_,_,_,_,_,_,_} = bag{0,1,2,3,4,5,6,7,8,9}.
