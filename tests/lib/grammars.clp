% library(dcg/basics).

:- begin_tests(grammars).

test(numbers, all(N == [7,-7,7,1.5,-0.25,1000.0])) :-
    member(Text, [`7`,`-7`,`+7`,`1.5`,`-2.5E-1`,`1e3`]),
    phrase(number(N), Text).

test(a_full_stop_is_not_a_fraction, true(N-Rest == 12-`.`)) :-
    phrase(number(N), `12.`, Rest).

test(a_sign_alone_is_no_integer, fail) :-
    phrase(integer(_), `-`, _).

test(digits_are_greedy, all(Ds == [`12`])) :-
    phrase(digits(Ds), `12`, _).

test(an_integer_is_written, true(Codes == `-12`)) :-
    phrase(integer(-12), Codes).

test(a_setting, true(Key-Value == `size`-3)) :-
    phrase(( blanks, string_without(` =`, Key), whites, `=`, whites, integer(Value), eol ),
           ` size = 3\n`).

:- end_tests(grammars).
