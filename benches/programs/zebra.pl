% The zebra puzzle: unifying partly known structures under deep backtracking.

main :-
    ( between(1, 180, _), owners(_, _), fail ; true ),
    findall(Zebra-Water, owners(Zebra, Water), Answers),
    write(Answers), nl.

% h(Nation, Colour, Pet, Drink, Sport)
owners(ZebraOwner, WaterDrinker) :-
    Street = [_,_,_,_,_],
    among(h(english, red, _, _, _), Street),
    among(h(spanish, _, dog, _, _), Street),
    among(h(_, green, _, coffee, _), Street),
    among(h(ukrainian, _, _, tea, _), Street),
    left_of(h(_, ivory, _, _, _), h(_, green, _, _, _), Street),
    among(h(_, _, snails, _, golf), Street),
    among(h(_, yellow, _, _, tennis), Street),
    Street = [h(norwegian, _, _, _, _),_,h(_, _, _, milk, _),_,_],
    beside(h(_, _, _, _, chess), h(_, _, fox, _, _), Street),
    beside(h(_, _, _, _, tennis), h(_, _, horse, _, _), Street),
    among(h(_, _, _, juice, rugby), Street),
    among(h(japanese, _, _, _, judo), Street),
    beside(h(norwegian, _, _, _, _), h(_, blue, _, _, _), Street),
    among(h(ZebraOwner, _, zebra, _, _), Street),
    among(h(WaterDrinker, _, _, water, _), Street).

among(House, [House|_]).
among(House, [_|Houses]) :- among(House, Houses).

left_of(Left, Right, [Left,Right|_]).
left_of(Left, Right, [_|Houses]) :- left_of(Left, Right, Houses).

beside(A, B, Street) :- left_of(A, B, Street).
beside(A, B, Street) :- left_of(B, A, Street).
