% library(dcg/basics), and pushback.

put_back(List), List --> [].
put_before(First, Rest), [First|Rest] --> [_].

as_characters(Term, Image) :- mapsubterms([Code,Char]>>( integer(Code), char_code(Char, Code) ), Term, Image).

% Each rule, and whether its result is made of what it read.
basic(Rule, _, value) :- member(Rule, [blank,blanks,white,whites,eol,blanks_to_nl,integer(12),atom(e)]).
basic(call(Name, X), X, value) :-
    member(Name, [integer,number,float,xdigit,xdigits,xinteger,alpha_to_lower,prolog_var_name]).
basic(call(Name, X), X, text) :-
    member(Name, [digit,digits,nonblank,nonblanks,csym,csyms,string_without("."),string_without(`e`),
        string_without([-])]).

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

test(characters, true(X-Y == 12-(-2.5))) :-
    phrase(integer(X), ['1','2']), phrase(whites, [' ']), phrase(number(Y), [-,'2','.','5']).

test(characters_read_as_their_codes_do) :-
    set_random(seed(7)),
    forall(( between(1, 300, _), random_between(0, 5, Length), length(Codes, Length),
             maplist([Code]>>random_member(Code, `1122.-+eE_ \t\r\n`), Codes), as_characters(Codes, Chars),
             basic(Rule, Result, Kind) ),
        (   findall(Seen, ( phrase(Rule, Codes, Rest), as_characters(Rest, Left),
                ( Kind == text -> as_characters(Result, Image) ; Image = Result ), Seen = Image-Left ), Expected),
            findall(Result-Rest, phrase(Rule, Chars, Rest), Found),
            assertion(Found =@= Expected)
        )).

test(a_variable_is_pushed_back, true(Rest == [a,b,c])) :- phrase(put_back([a,b]), [c], Rest).

test(so_is_an_open_list, true(Rest == [a,b,d])) :- phrase(put_before(a, [b]), [c,d], Rest).

test(an_unbound_pushback, error(instantiation_error)) :- phrase(put_back(_), [], _).

:- end_tests(grammars).
