% A lending library as a state machine, which can be run, tested and proved from the one text.
%
%     tetralog run programs/lending_library.clp       plays a day at the desk
%     tetralog verify programs/lending_library.clp    proves the invariants, for any number of books
%
% The state is library(Stock, Members, Loans, Holds). Loans and Holds are sets of pairs Book-Member,
% and a book that is on hold goes to nobody else.

main :-
    initial(Empty),
    foldl(show, [buy(emma),join(ann),join(bob),lend(emma, ann),hold(emma, bob),lend(emma, bob),
                 take_back(emma),lend(emma, ann),lend(emma, bob),leave(bob),leave(ann)], Empty, _).

show(Action, Before, After) :-
    (   operation(Action, Before, After)
    ->  format("~w~t~18|~w~n", [Action,After])
    ;   format("~w~t~18|refused~n", [Action]),
        After = Before
    ).

initial(library({}, {}, {}, {})).

invariant(one_borrower, library(_, _, Loans, _)) :- pfun(Loans).
invariant(one_hold, library(_, _, _, Holds)) :- pfun(Holds).
invariant(only_stock, library(Stock, _, Loans, Holds)) :-
    un(Loans, Holds, Claims), dom(Claims, Books), subset(Books, Stock).
invariant(only_members, library(_, Members, Loans, Holds)) :-
    un(Loans, Holds, Claims), ran(Claims, People), subset(People, Members).
invariant(no_hold_on_own_loan, library(_, _, Loans, Holds)) :- disj(Loans, Holds).
invariant(two_books_each, library(_, Members, Loans, _)) :-
    every(Member in Members, has_at_most(2, Member, Loans)).

operation(buy(Book), library(Stock, Members, Loans, Holds), library({Book|Stock}, Members, Loans, Holds)) :-
    Book nin Stock.
operation(discard(Book), library(Stock, Members, Loans, Holds), library(Stock1, Members, Loans, Holds1)) :-
    Book in Stock,
    unclaimed(Book, Loans),
    diff(Stock, {Book}, Stock1),
    dares({Book}, Holds, Holds1).
operation(join(Member), library(Stock, Members, Loans, Holds), library(Stock, {Member|Members}, Loans, Holds)) :-
    Member nin Members.
operation(leave(Member), library(Stock, Members, Loans, Holds), library(Stock, Members1, Loans, Holds1)) :-
    Member in Members,
    has_at_most(0, Member, Loans),
    diff(Members, {Member}, Members1),
    rares(Holds, {Member}, Holds1).
operation(lend(Book, Member), library(Stock, Members, Loans, Holds), library(Stock, Members, Loans1, Holds1)) :-
    Book in Stock,
    Member in Members,
    unclaimed(Book, Loans),
    ( unclaimed(Book, Holds) ; Book-Member in Holds ),
    has_at_most(1, Member, Loans),
    Loans1 = {Book-Member|Loans},
    dares({Book}, Holds, Holds1).
operation(take_back(Book), library(Stock, Members, Loans, Holds), library(Stock, Members, Loans1, Holds)) :-
    neg(unclaimed(Book, Loans)),
    dares({Book}, Loans, Loans1).
operation(hold(Book, Member), library(Stock, Members, Loans, Holds), library(Stock, Members, Loans, Holds1)) :-
    Book in Stock,
    Member in Members,
    Book-Member nin Loans,
    unclaimed(Book, Holds),
    Holds1 = {Book-Member|Holds}.

unclaimed(Book, Claims) :- dom(Claims, Books), Book nin Books.

has_at_most(Most, Member, Loans) :- rres(Loans, {Member}, Theirs), size(Theirs, Count), Count #=< Most.

:- begin_tests(lending_library).

after(Actions, State) :- initial(Empty), once(foldl(operation, Actions, Empty, State)).

test(a_loan_ends_the_hold, State == library({emma}, {ann}, {emma-ann}, {})) :-
    after([buy(emma),join(ann),hold(emma, ann),lend(emma, ann)], State).

test(a_book_on_hold_goes_to_nobody_else, all(Member == [bob])) :-
    after([buy(emma),join(ann),join(bob),hold(emma, bob)], State),
    Member in {ann,bob},
    operation(lend(emma, Member), State, _).

test(a_third_book_is_refused, fail) :-
    after([buy(a),buy(b),buy(c),join(ann),lend(a, ann),lend(b, ann),lend(c, ann)], _).

:- end_tests(lending_library).
