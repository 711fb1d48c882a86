% Colours the mainland of South America so that no two neighbours look alike.
%
% The disequalities are posted first. Each then rejects a bad colour as soon as it is tried.

main :-
    colouring({red,green,blue,yellow}, Map),
    forall(member(Region-Colour, Map), format("~w: ~w~n", [Region,Colour])).

% Each border is listed once.
borders(argentina, {bolivia,brazil,chile,paraguay,uruguay}).
borders(bolivia, {brazil,chile,paraguay,peru}).
borders(brazil, {colombia,french_guiana,guyana,paraguay,peru,suriname,uruguay,venezuela}).
borders(peru, {chile,colombia,ecuador}).
borders(colombia, {ecuador,venezuela}).
borders(guyana, {suriname,venezuela}).
borders(suriname, {french_guiana}).

border(A-B) :-
    borders(A, Neighbours),
    B in Neighbours.

% Map is a list of pairs Region-Colour.
colouring(Palette, Map) :-
    findall(Border, border(Border), Borders),
    set_findall(Region, ( border(A-B), Region in {A,B} ), Regions),
    set_to_list(Regions, Names),
    pairs_keys(Map, Names),
    maplist(contrast(Map), Borders),
    maplist(paint(Palette), Map).

contrast(Map, A-B) :-
    A-ColourA in Map,
    B-ColourB in Map,
    ColourA neq ColourB.

paint(Palette, _-Colour) :-
    Colour in Palette.

:- begin_tests(map_colouring).

test(four_colours_are_enough) :-
    once(colouring({1,2,3,4}, Map)),
    length(Map, 13),
    ground(Map),
    \+ ( border(A-B), member(A-Colour, Map), member(B-Colour, Map) ).

test(three_colours_are_too_few, fail) :-
    colouring({1,2,3}, _).

:- end_tests(map_colouring).
