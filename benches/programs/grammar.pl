% Every parse of an ambiguous sentence: grammar rules over a lexicon of many clauses.

main :-
    text(Words),
    ( between(1, 1100, _), phrase(sentence(_), Words), fail ; true ),
    findall(x, phrase(sentence(_), Words), Parses),
    length(Parses, Count),
    write(Count), nl.

text([the,young,sailor,with,a,wet,lantern,watches,some,old,quiet,shepherd,near,the,tower,
      beyond,this,narrow,river,that,passes,every,village,under,the,distant,hill,beside,a,wagon,
      behind,the,window]).

sentence(s(Subject, Predicate)) --> noun_phrase(Subject), verb_phrase(Predicate).

noun_phrase(np(D, As, N, Ms)) --> word(determiner, D), adjectives(As), word(noun, N), modifiers(Ms).

verb_phrase(vp(V, Object, Places)) --> word(verb, V), noun_phrase(Object), places(Places).

adjectives([A|As]) --> word(adjective, A), adjectives(As).
adjectives([]) --> [].

modifiers([that(Clause)]) --> [that], verb_phrase(Clause).
modifiers([Place|Ms]) --> place(Place), modifiers(Ms).
modifiers([]) --> [].

places([Place|Places]) --> place(Place), places(Places).
places([]) --> [].

place(pp(P, Object)) --> word(preposition, P), noun_phrase(Object).

word(Class, Word) --> [Word], { lexicon(Word, Class) }.

lexicon(baker, noun). lexicon(barn, noun). lexicon(bridge, noun).
lexicon(candle, noun). lexicon(captain, noun). lexicon(cart, noun).
lexicon(castle, noun). lexicon(cellar, noun). lexicon(child, noun).
lexicon(cloud, noun). lexicon(doctor, noun). lexicon(donkey, noun).
lexicon(farmer, noun). lexicon(field, noun). lexicon(forest, noun).
lexicon(garden, noun). lexicon(harbour, noun). lexicon(hill, noun).
lexicon(island, noun). lexicon(kettle, noun). lexicon(ladder, noun).
lexicon(lantern, noun). lexicon(letter, noun). lexicon(market, noun).
lexicon(meadow, noun). lexicon(miller, noun). lexicon(mirror, noun).
lexicon(orchard, noun). lexicon(painter, noun). lexicon(river, noun).
lexicon(road, noun). lexicon(sailor, noun). lexicon(shepherd, noun).
lexicon(stone, noun). lexicon(tailor, noun). lexicon(tower, noun).
lexicon(valley, noun). lexicon(village, noun). lexicon(wagon, noun).
lexicon(window, noun).
lexicon(admires, verb). lexicon(builds, verb). lexicon(carries, verb).
lexicon(chases, verb). lexicon(draws, verb). lexicon(finds, verb).
lexicon(follows, verb). lexicon(greets, verb). lexicon(guards, verb).
lexicon(hears, verb). lexicon(hides, verb). lexicon(leaves, verb).
lexicon(lifts, verb). lexicon(mends, verb). lexicon(paints, verb).
lexicon(passes, verb). lexicon(sees, verb). lexicon(sells, verb).
lexicon(visits, verb). lexicon(watches, verb).
lexicon(bright, adjective). lexicon(broken, adjective). lexicon(cold, adjective).
lexicon(distant, adjective). lexicon(empty, adjective). lexicon(gentle, adjective).
lexicon(green, adjective). lexicon(heavy, adjective). lexicon(hidden, adjective).
lexicon(narrow, adjective). lexicon(old, adjective). lexicon(quiet, adjective).
lexicon(small, adjective). lexicon(tall, adjective). lexicon(wet, adjective).
lexicon(young, adjective).
lexicon(above, preposition). lexicon(behind, preposition). lexicon(beside, preposition).
lexicon(beyond, preposition). lexicon(near, preposition). lexicon(under, preposition).
lexicon(with, preposition).
lexicon(a, determiner). lexicon(every, determiner). lexicon(some, determiner).
lexicon(the, determiner). lexicon(this, determiner).
