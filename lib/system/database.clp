% The clause database.

:- meta_predicate
    assert(:), asserta(:), assertz(:), retract(:), retractall(:), abolish(:), clause(:, ?),
    dynamic(:), current_predicate(:), strip_module(:, -, -).

'$retract_each'(Head) :- ( retract((Head :- _)), fail ; true ).
