% The letters stand for 1 to 26 in some order, to be found from the totals of some words.

:- use_module(library(clpfd)).

main :-
    findall(Values, cipher(Values), All),
    writeln(All).

cipher(Values) :-
    length(Values, 26),
    Values ins 1..26,
    all_different(Values),
    findall(Word-Total, word(Word, Total), Words),
    maplist(spelt(Values), Words),
    label(Values).

spelt(Values, Word-Total) :-
    atom_codes(Word, Codes),
    maplist(letter(Values), Codes, Letters),
    sum(Letters, #=, Total).

letter(Values, Code, Value) :- Index is Code - 0'a, nth0(Index, Values, Value).

word(basil, 67).
word(cardamom, 62).
word(chervil, 82).
word(chives, 77).
word(cinnamon, 112).
word(clove, 49).
word(cumin, 71).
word(fennel, 97).
word(fenugreek, 130).
word(ginger, 96).
word(hyssop, 72).
word(juniper, 99).
word(mace, 50).
word(nutmeg, 78).
word(paprika, 98).
word(quince, 91).
word(saffron, 59).
word(thyme, 78).
word(wasabi, 85).
word(oxalis, 65).
word(zedoary, 71).
word(anise, 70).
word(dill, 50).
word(caraway, 74).
word(bay, 55).
word(sumac, 38).
