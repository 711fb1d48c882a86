% Sets and bags are terms, and =, neq, in and nin are
% constraints on them. Run the query, and then try these:
%
%     ?- {X,Y} = {a,b}.
%     ?- bag{coin,coin|Rest} = bag{tea,coin,coin,coin}.
%     ?- un(A, B, C), nun(B, A, C).

team({Lead,Other}, Lead) :-
    Lead in {ann,bob,cy},
    Other in {ann,bob,cy},
    Lead neq Other.

% A lending library as a state machine, whose state is a set
% of pairs Book-Member. Verify finds its fault. To mend it,
% give lend the body  dom(Loans, Out), Book nin Out.

initial({}).

invariant(one_borrower, Loans) :- pfun(Loans).

operation(lend(Book, Member), Loans, {Book-Member|Loans}).
operation(take_back(Book), Loans, Rest) :-
    dares({Book}, Loans, Rest).
