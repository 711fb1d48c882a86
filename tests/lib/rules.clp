% `=>` rules.

sign_of(X, Sign), X < 0 => Sign = negative.
sign_of(0, Sign) => Sign = zero.
sign_of(X, Sign), X > 0 => Sign = positive.

shape(f(X, X), Kind) => Kind = twins.
shape(f(_, g(_)), Kind) => Kind = nested.
shape([_|_], Kind) => Kind = list.
shape("text", Kind) => Kind = string.
shape(_, Kind) => Kind = other.

only_a(a) => true.

either(X) => ( X = 1 ; X = 2 ).
either(X) => X = 3.

first_even(List, Found), member(X, List), X mod 2 =:= 0 => Found = X.

named(Term, Inside), Term = box(X) => Inside = X.
named(_, Inside) => Inside = none.

without_a({a|Rest}, Others), a nin Rest => Others = Rest.
without_a(_, Others) => Others = absent.

twice(bag{X,X|_}, Found) => Found = X.
twice(_, Found) => Found = none.

count_down(0) => true.
count_down(N) => M is N - 1, count_down(M).

:- dynamic changing/2, mixed/1, random_rule/3.

% A term of few shapes, so that many pairs of them match.
random_term(Depth, Variables, Term) :-
    random_between(0, Depth, Roll),
    (   Roll =:= 0
    ->  random_member(Term, [a,1|Variables])
    ;   Lower is Depth - 1,
        random_member(Term, [f(A),g(A,B),[A|B]]),
        maplist(random_term(Lower, Variables), [A,B])
    ).

:- begin_tests(rules).

test(guards_choose, true(Signs == [negative,zero,positive])) :- maplist(sign_of, [-2,0,3], Signs).

test(a_head_binds_nothing_of_the_call, true(Kinds == [other,other,twins,other,nested,list,string])) :-
    Terms = [_,f(_,_),f(X,X),f(a,_),f(a,g(_)),[_],"text"],
    copy_term(Terms, Before),
    maplist(shape, Terms, Kinds),
    Terms =@= Before.

test(no_match_is_an_error, error(existence_error(matching_rule, only_a(b)))) :- only_a(b).

test(a_variable_does_not_match, error(existence_error(matching_rule, only_a(_)))) :- only_a(_).

test(nor_does_a_failed_guard, error(existence_error(matching_rule, _))) :- sign_of(0.0, _).

test(the_body_may_fail, fail) :- sign_of(0, positive).

test(the_neck_commits_and_the_body_does_not, all(X == [1,2])) :- either(X).

test(a_guard_backtracks_once, all(X == [2])) :- first_even([1,2,4], X).

test(a_leading_equation_is_part_of_the_head, true(A-B == 1-none)) :- named(box(1), A), named(Open, B), var(Open).

test(constraints_are_not_woken, true(Kind == other)) :- X neq f(1,1), shape(X, Kind), var(X).

test(sets_match_in_any_order, true([A,B,C,D] == [{b,c},absent,absent,absent])) :-
    without_a({c,a,b}, A), without_a({b}, B), without_a({X}, C), without_a(Y, D),
    var(X), var(Y).

test(bags_match_by_identity, true([A,B,C] == [b,none,X])) :-
    twice(bag{a,b,c,b}, A), twice(bag{_,_}, B), twice(bag{X,a,X}, C).

test(recursion_leaves_no_choice) :- count_down(200000).

test(asserted, [true(Found == [first,one,last]), cleanup(retractall(changing(_, _)))]) :-
    assertz((changing(1, R) => R = one)),
    assertz((changing(_, R) => R = last)),
    asserta((changing(X, R), X == 0 => R = first)),
    maplist(changing, [0,1,_], Found).

test(the_last_rule_takes_the_error_with_it, fail) :-
    assertz((changing(1, _) => true)),
    retract((changing(1, _) => true)),
    changing(2, _).

test(kinds_do_not_mix, [forall(permutation([mixed(a),(mixed(b) => true)], [First,Second])),
        error(permission_error(_, procedure, mixed/1)), cleanup(retractall(mixed(_)))]) :-
    assertz(First),
    assertz(Second).

test(only_the_written_rules_are_clauses, true(Bodies-Count == [true]-1)) :-
    findall(Body, clause(only_a(_), Body), Bodies),
    predicate_property(only_a(_), number_of_clauses(Count)).

test(listing, true(Text == "named(A, B), A=box(C) =>\n    B=C.\nnamed(_, A) =>\n    A=none.\n\n")) :-
    with_output_to(string(Text), listing(named/2)).

test(under_satisfy, set(X-Sign == [-1-negative,1-positive])) :- satisfy(( X in {-1,1}, sign_of(X, Sign) )).

test(a_rule_applies_just_if_its_head_subsumes_the_call) :-
    set_random(seed(16)),
    forall(between(1, 150, _),
        (   retractall(random_rule(_, _, _)),
            findall(N-[A,B], ( between(1, 12, N), maplist(random_term(2, [_,_,_]), [A,B]) ), Heads),
            forall(member(N-[A,B], Heads), assertz((random_rule(A, B, Found) => Found = N))),
            forall(( between(1, 20, _), maplist(random_term(3, [_,_]), [A,B]) ),
                (   ( member(N-Head, Heads), subsumes_term(Head, [A,B]) -> true ; N = none ),
                    copy_term(A-B, Before),
                    catch(random_rule(A, B, Found), error(existence_error(matching_rule, _), _), Found = none),
                    assertion(Found == N),
                    assertion(A-B =@= Before)
                ))
        )).

:- end_tests(rules).
