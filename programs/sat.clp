% Propositional satisfiability as constraints on lists, for a formula in the DIMACS format:
%
%     tetralog run programs/sat.clp -- formula.cnf
%
% A variable is a pair of bits, for itself and its negation. A clause says that its bits are not
% all 0. This is the reduction that shows `in` and `neq` on lists to be NP-hard.

main :-
    current_prolog_flag(argv, [_|Arguments]),
    input(Arguments, Codes),
    (   phrase(dimacs(Count, Clauses), Codes)
    ->  report(Count, Clauses)
    ;   syntax_error('expected "p cnf VARIABLES CLAUSES", then clauses that each end in 0')
    ).

input([], Codes) :-
    example(Codes).
input([File|_], Codes) :-
    setup_call_cleanup(open(File, read, Stream), stream_codes(Stream, Codes), close(Stream)).

stream_codes(Stream, Codes) :-
    get_code(Stream, Code),
    ( Code < 0 -> Codes = [] ; Codes = [Code|More], stream_codes(Stream, More) ).

example(`c Three variables.\np cnf 3 3\n1 2 -3 0\n-1 2 3 0\n1 -2 3 0\n`).

report(Count, Clauses) :-
    (   model(Count, Clauses, Literals)
    ->  atomic_list_concat([v|Literals], ' ', Line),
        format("s SATISFIABLE~n~w 0~n", [Line])
    ;   format("s UNSATISFIABLE~n")
    ).

% Literals has V or -V for each variable V from 1 to Count.
model(Count, Clauses, Literals) :-
    length(Pairs, Count),
    Table =.. [bits|Pairs],
    satisfy(( maplist(opposite_bits, Pairs), maplist(some_bit_set(Table), Clauses) )),
    findall(Literal, ( nth1(V, Pairs, [Yes,No]), Literal is V * (Yes - No) ), Literals).

opposite_bits([Yes,No]) :-
    Yes in [0,1],
    No in [0,1],
    [Yes,No] neq [0,0],
    [Yes,No] neq [1,1].

some_bit_set(Table, Clause) :-
    maplist(bit(Table), Clause, Bits, Zeros),
    Bits neq Zeros.

bit(Table, Literal, Bit, 0) :-
    V is abs(Literal),
    arg(V, Table, [Yes,No]),
    ( Literal > 0 -> Bit = Yes ; Bit = No ).

dimacs(Count, Clauses) -->
    layout, `p`, whites, `cnf`, whites, integer(Count), whites, integer(_),
    clauses(Count, Clauses).

% Some published collections end a file with a line that starts with a per cent sign.
clauses(Count, Clauses) -->
    layout,
    (   ( eos ; `%`, remainder(_) )
    ->  { Clauses = [] }
    ;   { Clauses = [Clause|More] },
        literals(Count, Clause),
        clauses(Count, More)
    ).

literals(Count, Literals) -->
    layout,
    integer(Literal),
    (   { Literal =:= 0 }
    ->  { Literals = [] }
    ;   { V is abs(Literal), must_be(between(1, Count), V), Literals = [Literal|More] },
        literals(Count, More)
    ).

layout --> blanks, ( `c` -> string_without(`\n`, _), layout ; [] ).

:- begin_tests(sat).

test(reads_the_example, true(Count-Clauses == 3-[[1,2,-3],[-1,2,3],[1,-2,3]])) :-
    example(Codes),
    phrase(dimacs(Count, Clauses), Codes).

test(rejects_an_unfinished_clause, fail) :-
    phrase(dimacs(_, _), `p cnf 2 1\n1 2`).

test(rejects_an_undeclared_variable, error(domain_error(between(1, 2), 3))) :-
    phrase(dimacs(_, _), `p cnf 2 1\n1 -3 0`).

test(the_example_has_five_models, true(Count == 5)) :-
    aggregate_all(count, model(3, [[1,2,-3],[-1,2,3],[1,-2,3]], _), Count).

test(a_forced_model, all(Literals == [[-1,2]])) :-
    model(2, [[-1],[1,2]], Literals).

test(a_contradiction, fail) :-
    model(2, [[1,2],[1,-2],[-1,2],[-1,-2]], _).

:- end_tests(sat).
