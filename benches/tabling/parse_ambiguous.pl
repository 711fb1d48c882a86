% A highly ambiguous grammar, on positions in a sentence.

:- table sentence/2, noun_phrase/2, verb_phrase/2.

main :-
    aggregate_all(count, sentence(0, _), Count),
    write(Count), nl.

% noun verb noun, and then preposition and noun in turn
word(From, Kind, To) :-
    From < 503, To is From + 1,
    ( From =:= 1 -> Kind = verb ; From mod 2 =:= 0 -> Kind = noun ; Kind = preposition ).

sentence --> noun_phrase, verb_phrase.
sentence --> sentence, adjunct.
noun_phrase --> is_a(noun).
noun_phrase --> noun_phrase, adjunct.
verb_phrase --> is_a(verb), noun_phrase.
verb_phrase --> verb_phrase, adjunct.
adjunct --> is_a(preposition), noun_phrase.

is_a(Kind, From, To) :- word(From, Kind, To).
