% Testing, comparing, building and taking apart terms.

X \= Y :- \+ X = Y.

subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before),
            General = Specific,
            term_variables(Before, After),
            Before == After
          ).

'$lengthen'([], Length, Length).
'$lengthen'([_|Tail], Count, Length) :- Next is Count + 1, '$lengthen'(Tail, Next, Length).
