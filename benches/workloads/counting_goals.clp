% Goals about sizes, intervals and bags. A lemma is given as its premises and its denied conclusion, so
% its verdict is `no`. Each has a twin that is slightly wrong, and has a counterexample.
%
% goal(Name, Verdict, Kind, Literals). The variables that are compared by `=`, `\=`, within/2 and
% beyond/2 are of that kind. `\/`, `/\` and `-` are union, intersection and difference, and `+` is the
% sum of bags. range/2 is an interval. The elements are integers.

goal(Name, Verdict, Kind, [Denial|Premises]) :-
    lemma(Lemma, Kind, Premises, True, False),
    ( Verdict = no, Denial = True, Name = Lemma ; Verdict = yes, Denial = False, Name = wrong(Lemma) ).
goal(Name, Verdict, set, Literals) :-
    member(Verdict-Slack, [no-0,yes-1]),
    threshold(Lemma, Slack, Literals),
    ( Verdict == no -> Name = Lemma ; Name = wrong(Lemma) ).

% lemma(Name, Kind, Premises, DenialOfTrueClaim, DenialOfFalseClaim)

% Inclusion and exclusion. The twin leaves out the last term.
lemma(inclusion_exclusion(N), set, [], size(Union) #\= Sum, size(Union) #\= Most) :-
    member(N, [2,3,4,5,6,8]),
    length(Sets, N),
    joined(\/, Sets, Union),
    alternating_sum(Sets, N, Sum),
    Fewer is N - 1,
    alternating_sum(Sets, Fewer, Most).
lemma(union_bound(8), set, [], size(Union) #> Sum, size(Union) #< Sum) :-
    length(Sets, 8),
    joined(\/, Sets, Union),
    alternating_sum(Sets, 1, Sum).
lemma(bonferroni(5), set, [], size(Union) #< Sum, size(Union) #> Sum) :-
    length(Sets, 5),
    joined(\/, Sets, Union),
    alternating_sum(Sets, 2, Sum).
lemma(triangle, set, [], size(AC) #> size(AB) + size(BC), size(AC) #< size(AB) + size(BC)) :-
    maplist(symmetric_difference, [A,B,A], [B,C,C], [AB,BC,AC]).
lemma(insertion, set, [X nin A, Y nin A], size(A \/ {X,Y}) #> size(A) + 2, size(A \/ {X,Y}) #< size(A) + 2).

% Intervals with unknown ends.
lemma(interval_size, set, [L #=< H], size(range(L,H)) #\= H - L + 1, size(range(L,H)) #\= H - L).
lemma(split, set, [L #=< M, M #=< H], range(L,M) \/ range(M+1,H) \= range(L,H), range(L,M-1) \/ range(M+1,H) \= range(L,H)).
lemma(split_apart, set, [], range(L,M) /\ range(M+1,H) \= {}, range(L,M) /\ range(M,H) \= {}).
lemma(join_three, set, [A #=< B, B #< C, C #< D],
      range(A,B) \/ range(B+1,C) \/ range(C+1,D) \= range(A,D), range(A,B) \/ range(B+2,C) \/ range(C+1,D) \= range(A,D)).
lemma(nested_intervals, set, [within(range(A,B), range(C,_)), A #=< B], A #< C, A #> C).
lemma(overlap, set, [A #=< C, C #=< B, B #=< D], size(range(A,B) /\ range(C,D)) #\= B - C + 1, size(range(A,B) /\ range(C,D)) #> 1).
lemma(crowded_interval, set, [within(S, range(1,N)), within(T, range(1,N)), N #>= 0, S /\ T = {}],
      size(S) + size(T) #> N, size(S) + size(T) #>= N).

% Laws of bags.
lemma(sum_associates, bag, [], (A + B) + C \= A + (B + C), (A + B) - C \= A + (B - C)).
lemma(bags_distribute, bag, [], A /\ (B \/ C) \= (A /\ B) \/ (A /\ C), A /\ (B + C) \= (A /\ B) + (A /\ C)).
lemma(union_and_meet, bag, [], (A \/ B) + (A /\ B) \= A + B, A \/ B \= A + B).
lemma(difference_twice, bag, [], (A - B) - C \= A - (B + C), (A - B) - C \= A - (B \/ C)).
lemma(sum_cancels, bag, [within(A + C, B + C)], beyond(A, B), beyond(B, A)).
lemma(size_of_sum, bag, [], bag_size(A + B) #\= bag_size(A) + bag_size(B), bag_size(A \/ B) #\= bag_size(A) + bag_size(B)).
lemma(firing, bag, [within(bag{1,2}, M), After = (M - bag{1,2}) + bag{3}],
      count(1, After) + count(3, After) #\= count(1, M) + count(3, M),
      count(1, After) + count(2, After) #\= count(1, M) + count(2, M)).

% threshold(Name, Slack, Literals): the quorum lemmas, which hold without slack.
threshold(majorities_meet, Slack,
          [within(A, U), within(B, U), 2 * size(A) + Slack #> size(U), 2 * size(B) + Slack #> size(U), A /\ B = {}]).
threshold(read_meets_write, Slack,
          [within(R, U), within(W, U), size(R) + size(W) + Slack #> size(U), R /\ W = {}]).
threshold(byzantine_quorums, Slack, [size(U) + Slack #> 3 * T, within(A /\ B, Faulty)|Rest]) :-
    quorums([A,B], U, T, Faulty, Rest).
threshold(honest_supermajority, Slack, [size(U) + Slack #> 3 * T, size(A - Faulty) #=< T|Rest]) :-
    quorums([A], U, T, Faulty, Rest).
threshold(fast_byzantine, Slack, [size(U) + Slack #> 5 * T, size((A /\ B) - Faulty) #=< 2 * T|Rest]) :-
    quorums([A,B], U, T, Faulty, Rest).
threshold(fast_paxos, Slack,
          [within(A, U), within(B, U), within(C, U), 4 * size(A) #>= 3 * size(U), 4 * size(B) #>= 3 * size(U),
           2 * size(C) + Slack #> size(U), size(U) #> 0, A /\ B /\ C = {}]).
threshold(many_quorums(N), Slack, [size(U) + Slack #> More * T, within(Common, Faulty)|Rest]) :-
    member(N, [4,7]),
    More is N + 1,
    length(Quorums, N),
    joined(/\, Quorums, Common),
    quorums(Quorums, U, T, Faulty, Rest).

% Each quorum lacks at most T nodes, and at most T are faulty.
quorums([], U, T, Faulty, [within(Faulty, U), size(Faulty) #=< T]).
quorums([Q|Qs], U, T, Faulty, [within(Q, U), size(Q) #>= size(U) - T|Rest]) :-
    quorums(Qs, U, T, Faulty, Rest).

symmetric_difference(A, B, (A - B) \/ (B - A)).

joined(Operator, [First|Others], Whole) :-
    foldl(join(Operator), Others, First, Whole).

join(Operator, Next, Before, Whole) :-
    Whole =.. [Operator,Before,Next].

% The terms of the formula for the intersections of up to Most sets.
alternating_sum(Sets, Most, Sum) :-
    findall(Sets-Chosen, ( between(1, Most, N), length(Chosen, N), chosen(Sets, Chosen) ), Choices),
    foldl(add_term(Sets), Choices, 0, Sum).

chosen(_, []).
chosen([Set|Sets], [First|Others]) :-
    ( First = Set, chosen(Sets, Others) ; chosen(Sets, [First|Others]) ).

add_term(Sets, Sets-Chosen, Before, Sum) :-
    joined(/\, Chosen, Common),
    length(Chosen, N),
    ( N mod 2 =:= 1 -> Sum = Before + size(Common) ; Sum = Before - size(Common) ).
