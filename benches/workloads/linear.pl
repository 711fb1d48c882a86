% Decides each generated system/1, and prints its verdict and its processor time.

:- use_module(library(clpfd)).

main :- forall(system(Constraints), report(Constraints)).

report(Constraints) :-
    statistics(cputime, Start),
    catch(( Constraints, satisfiable -> Verdict = yes ; Verdict = no ),
          error(resource_error(effort), _),
          Verdict = undecided),
    statistics(cputime, End),
    Seconds is End - Start,
    format("~w ~6f~n", [Verdict, Seconds]).
