% Many short-lived trees beside one that lasts: big terms under garbage collection.

main :-
    grow(17, 1, Lasting),
    churn(80, 0, Churned),
    weigh(Lasting, 0, Kept),
    write(Churned-Kept), nl.

churn(0, Total, Total) :- !.
churn(Round, Before, Total) :-
    grow(14, Round, Tree),
    mirror(Tree, Mirrored),
    weigh(Mirrored, Before, After),
    Next is Round - 1,
    churn(Next, After, Total).

grow(0, _, leaf) :- !.
grow(Depth, Label, node(Left, Label, Right)) :-
    Below is Depth - 1,
    Even is Label * 2,
    Odd is Even + 1,
    grow(Below, Even, Left),
    grow(Below, Odd, Right).

mirror(leaf, leaf).
mirror(node(L, Label, R), node(MR, Label, ML)) :- mirror(L, ML), mirror(R, MR).

weigh(leaf, Weight, Weight).
weigh(node(Left, Label, Right), Before, After) :-
    weigh(Left, Before, Middle),
    Here is (Middle * 3 + Label) mod 1000003,
    weigh(Right, Here, After).
