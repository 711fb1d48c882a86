% Limiting the time or the work of one goal.

:- module(std_time, [call_with_time_limit/2, call_with_inference_limit/3]).

:- meta_predicate call_with_time_limit(+, 0), call_with_inference_limit(0, +, -).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
%  Calls Goal once, and throws `time_limit_exceeded` in it when the time is up. A wait for input is not
%  interrupted.
%
%  ?- catch(call_with_time_limit(0.01, ( repeat, fail )), Ball, true).
%  Ball = time_limit_exceeded.
call_with_time_limit(Seconds, Goal) :-
    must_be(number, Seconds),
    ( Seconds > 0 -> Time is float(Seconds) ; throw(time_limit_exceeded) ),
    '$limit_time'(Time),
    ( call(Goal) -> '$lift_limit'(_) ; '$lift_limit'(_), fail ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, and allows it Limit calls for each solution. Result is `true` if Goal may have more
%  solutions, `!` if not, and `inference_limit_exceeded` if it was stopped. Arithmetic and unification
%  in a clause are no calls, and the solver's work is not counted.
%
%  ?- call_with_inference_limit(( repeat, fail ), 1000, Result).
%  Result = inference_limit_exceeded.
call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    Count is min(Limit, 1 << 58),
    catch(counted(Goal, Count, Found), inference_limit_exceeded, Found = inference_limit_exceeded),
    Result = Found.

counted(Goal, Count, Result) :-
    '$limit_inferences'(Count, Height),
    (   call(Goal),
        '$lift_limit'(Done),
        (   Done == true -> !, Result = !
        ;   Result = true
        ;   '$limit_inferences'(Count, Height), fail
        )
    ;   '$lift_limit'(_), fail
    ).
