% Unit tests, written beside the code that they test.

:- module(plunit, [run_tests/0, run_tests/1]).

%! begin_tests(+Unit) is det.
%! begin_tests(+Unit, +Options) is det.
%! end_tests(+Unit) is det.
%  As directives, enclose clauses `test(Name) :- Body` and `test(Name, Options) :- Body`, with any
%  helpers of their own. The block is loaded only when tests are run, or if the flag `load_tests` is
%  true. A test must succeed without leaving a choice, unless an option says otherwise:
%  - true(Condition), or just a comparison such as `X == 1`: it holds after Body
%  - all(X == List), set(X == List): X's values in all solutions, in order or as a set
%  - `fail`; throws(Ball) or exception(Ball); error(Formal); `nondet`: Body may leave a choice
%  - forall(Goal): runs the test for each solution
%  - setup(Goal), cleanup(Goal), condition(Goal), blocked(Reason): these suit a whole unit too
%  - fixme(Reason), which counts as blocked; sto(Terms), which has no effect

%! run_tests is semidet.
%! run_tests(+Which) is semidet.
%  Runs all the tests, or those of a Unit, a Unit:Name or a list of these. Reports each failure with
%  its place, and fails if there is one.
%
%  ?- run_tests([]).
%  0 tests passed
%  true.
run_tests :- run_tests(_).

run_tests(Which) :-
    load_left_out,
    '$units'(Units),
    findall(Verdict, ( chosen(Which, Units, Unit, Name), run_unit(Unit, Name, Verdict) ), Verdicts),
    summarise(Verdicts),
    \+ memberchk(failed, Verdicts).

load_left_out :-
    (   '$resume_tests' -> call_cleanup('$load_terms', '$end_load'), load_left_out ; true ).

chosen(Which, Units, Unit, Name) :-
    (   var(Which) -> member(Unit, Units)
    ;   is_list(Which) -> member(Each, Which), chosen(Each, Units, Unit, Name)
    ;   ( Which = UnitName:Name -> true ; UnitName = Which ),
        Unit = unit(UnitName, _, _, _),
        ( memberchk(Unit, Units) -> true ; existence_error(unit_test, UnitName) )
    ).

summarise(Verdicts) :-
    aggregate_all(count, member(passed, Verdicts), Passed),
    ( Passed =:= 1 -> format('~N1 test passed') ; format('~N~d tests passed', [Passed]) ),
    forall(( member(Verdict, [failed, blocked]),
             aggregate_all(count, member(Verdict, Verdicts), Count),
             Count > 0
           ),
           format(', ~d ~w', [Count, Verdict])),
    nl.

% Each solution is the verdict of one run of a test: passed, failed or blocked.
run_unit(unit(Unit, Module, Options, Place), Name, Verdict) :-
    guarded(Module, Options, Unit-Place, run_each(Unit, Module, Name), Verdict).

run_each(Unit, Module, Name, _, Verdict) :-
    Module:'$test'(options, Key, Name, Given),
    Key = _-Place,
    listed(Given, Options),
    Test = judge(Module, Module:'$test'(body, Key, Name, Given)),
    (   member(Option, Options), nonvar(Option), Option = forall(Generator)
    ->  term_variables(Generator, Values),
        Site = for(Unit:Name, Values)-Place,
        catch(Module:Generator, Ball, true),
        (   var(Ball) -> guarded(Module, Options, Site, Test, Verdict)
        ;   report(Site, raised(Ball), Verdict)
        )
    ;   guarded(Module, Options, (Unit:Name)-Place, Test, Verdict)
    ).

listed(Given, Options) :- ( is_list(Given) -> Options = Given ; Options = [Given] ).

% Calls Run under the options that units and tests have in common.
guarded(Module, Given, Site, Run, Verdict) :-
    listed(Given, Options),
    catch(findall(Each, prepared(Module, Options, Run, Each), Results), Ball, Results = [raised(Ball)]),
    member(Result, Results),
    report(Site, Result, Verdict).

prepared(Module, Options, Run, Result) :-
    maplist(check_option, Options),
    (   ( memberchk(blocked(_), Options) ; memberchk(fixme(_), Options) ) -> Result = blocked
    ;   optional(condition(_), Module, Options),
        (   optional(setup(_), Module, Options)
        ->  call_cleanup(call(Run, Options, Result), optional(cleanup(_), Module, Options))
        ;   Result = differs('the setup to succeed'-[], failure-[])
        )
    ).

optional(Option, Module, Options) :-
    ( memberchk(Option, Options) -> arg(1, Option, Goal), once(Module:Goal) ; true ).

check_option(Option) :-
    must_be(callable, Option),
    (   ( known(Option) ; comparison(Option, _, _, _) ) -> true
    ;   domain_error(test_option, Option)
    ).

known(true).
known(true(_)).
known(all(Comparison)) :- comparison(Comparison, _, _, _).
known(set(Comparison)) :- comparison(Comparison, _, _, _).
known(fail).
known(false).
known(throws(_)).
known(exception(_)).
known(error(_)).
known(error(_, _)).
known(nondet).
known(forall(_)).
known(setup(_)).
known(cleanup(_)).
known(condition(_)).
known(blocked(_)).
known(fixme(_)).
known(sto(_)).

comparison(Term, Relation, Actual, Expected) :-
    compound(Term),
    Term =.. [Relation, Actual, Expected],
    memberchk(Relation, [=, ==, =:=, =@=]).

% Result is `passed`, `open`, raised(Ball), or differs(Expected, Actual) with each as Format-Arguments.
judge(Module, Body, Options, Result) :-
    (   member(Option, Options), expectation(Option, Expected) -> true ; Expected = success ),
    (   Expected = ball(Wanted)
    ->  catch(( Body -> Got = 'success'-[] ; Got = 'failure'-[] ), Ball, Got = '~p'-[Ball]),
        (   nonvar(Ball), subsumes_term(Wanted, Ball) -> Result = passed
        ;   Result = differs('the exception ~p'-[Wanted], Got)
        )
    ;   Expected = solutions(Arrange, Comparison)
    ->  comparison(Comparison, Relation, Template, Listed),
        findall(Template, Body, Found),
        maplist(Arrange, [Found, Listed], [Actual, Wanted]),
        (   maplist(Relation, Actual, Wanted) -> Result = passed
        ;   Result = differs('~p'-[Wanted], '~p'-[Actual])
        )
    ;   Expected == failure
    ->  ( Body -> Result = differs(failure-[], success-[]) ; Result = passed )
    ;   call_cleanup(Body, Last = true), ( Last == true -> Otherwise = passed ; Otherwise = open )
    ->  (   unmet(Options, Module, Result) -> true
        ;   memberchk(nondet, Options) -> Result = passed
        ;   Result = Otherwise
        )
    ;   Result = differs(success-[], failure-[])
    ).

expectation(fail, failure).
expectation(false, failure).
expectation(throws(Ball), ball(Ball)).
expectation(exception(Ball), ball(Ball)).
expectation(error(Formal), ball(error(Formal, _))).
expectation(error(Formal, Context), ball(error(Formal, Context))).
expectation(all(Comparison), solutions(=, Comparison)).
expectation(set(Comparison), solutions(sort, Comparison)).

unmet([Option|Options], Module, Result) :-
    (   Option = true(Condition) -> true
    ;   comparison(Option, _, _, _) -> Condition = Option
    ;   Condition = true
    ),
    (   Module:Condition -> unmet(Options, Module, Result)
    ;   comparison(Condition, _, Actual, Expected)
    ->  Result = differs('~p'-[Expected], '~p'-[Actual])
    ;   Result = differs('~p'-[Condition], 'that it does not hold'-[])
    ).

report(_, Verdict, Verdict) :- memberchk(Verdict, [passed, failed, blocked]), !.
report(Site, open, passed) :- say(warning, Site, 'left a choice; if that is meant, add `nondet`', []).
report(Site, raised(Ball), failed) :-
    (   subsumes_term(error(assertion_failed(_), _), Ball)
    ->  Ball = error(assertion_failed(Qualified), _),
        strip_module(Qualified, _, Goal),
        say(error, Site, 'failed the assertion ~p', [Goal])
    ;   subsumes_term(error(_, _), Ball)
    ->  '$sentence'(Ball, Sentence),
        say(error, Site, 'failed with an error: ~w', [Sentence])
    ;   say(error, Site, 'failed: expected no exception, got ~p', [Ball])
    ).
report(Site, differs(Expected-Wanted, Got-Actual), failed) :-
    atomic_list_concat(['failed: expected ', Expected, ', got ', Got], Format),
    append(Wanted, Actual, Arguments),
    say(error, Site, Format, Arguments).

say(Severity, Test-Place, Format, Arguments) :-
    (   Test = for(Name, Values)
    ->  format(string(Title), 'test ~q, for ~p,', [Name, Values])
    ;   format(string(Title), 'test ~q', [Test])
    ),
    format(string(Text), Format, Arguments),
    format(string(Message), '~w ~w', [Title, Text]),
    '$report'(Severity, Message, Place).
