% Anagram classes of generated words: atoms to codes and back, sorting, and setof/3.

main :-
    ( between(1, 24, _), classes(_), fail ; true ),
    classes(Count),
    write(Count), nl.

classes(Count) :-
    findall(Key-Word, ( word(Word), signature(Word, Key) ), Pairs),
    keysort(Pairs, Sorted),
    findall(Key, setof(Word, entry(Sorted, Key, Word), [_,_|_]), Keys),
    length(Keys, Count).

word(Word) :-
    syllable(A), syllable(B), syllable(C), syllable(D),
    atom_concat(A, B, Front),
    atom_concat(C, D, Back),
    atom_concat(Front, Back, Word).

signature(Word, Key) :-
    atom_codes(Word, Codes),
    msort(Codes, Sorted),
    atom_codes(Key, Sorted).

entry([Key-Word|_], Key, Word).
entry([_|Pairs], Key, Word) :- entry(Pairs, Key, Word).

syllable(ka). syllable(ro). syllable(mi). syllable(ten). syllable(sul).
syllable(or). syllable(net). syllable(ba). syllable(lis). syllable(e).
