% Posts and decides the constraints, and prints the verdict and its processor time.

report(Constraints) :-
    statistics(cputime, Start),
    catch(( Constraints, satisfiable -> Verdict = yes ; Verdict = no ),
          error(resource_error(effort), _),
          Verdict = undecided),
    statistics(cputime, End),
    Seconds is End - Start,
    format("~w ~6f~n", [Verdict, Seconds]).
