% SEND + MORE = MONEY by generate and test, with no pruning but of leading zeros.

main :-
    findall(Money, puzzle(Money), Sums),
    write(Sums), nl.

puzzle(Money) :-
    draw([S,M], [1,2,3,4,5,6,7,8,9], Unused),
    draw([E,N,D,O,R,Y], [0|Unused], _),
    Send is ((S * 10 + E) * 10 + N) * 10 + D,
    More is ((M * 10 + O) * 10 + R) * 10 + E,
    Money is (((M * 10 + O) * 10 + N) * 10 + E) * 10 + Y,
    Send + More =:= Money.

draw([], Digits, Digits).
draw([Letter|Letters], Digits, Unused) :-
    take(Digits, Letter, Rest),
    draw(Letters, Rest, Unused).

take([Digit|Digits], Digit, Digits).
take([Other|Digits], Digit, [Other|Rest]) :- take(Digits, Digit, Rest).
