% The front desk of a hotel: rooms, bookings, stays, bills and housekeeping.
%
% The state is hotel(House, Desk, Stays):
%
%   house(Beds, Dirty, Closed)        Beds gives each room its number of beds.
%   desk(Bookings, Issued)            Bookings gives each reference a booking(Guest, Party).
%                                     References count up from 1 to Issued.
%   stays(Guests, Parties, Bills, N)  Guests and Parties give each of the N occupied rooms its guest
%                                     and its number of people. Bills gives each guest a debt.
%
% The last argument of an operation is its reply. An operation that is refused changes nothing.

most_beds(6).
most_bookings(200).
credit_limit(5000).

initial(hotel(house({}, {}, {}), desk({}, 0), stays({}, {}, {}, 0))).

% Invariants

invariant(rooms_have_beds, hotel(house(Beds, _, _), _, _)) :-
    pfun(Beds),
    most_beds(Most),
    every(_-Count in Beds, Count in 1..Most).

invariant(only_rooms_are_marked, hotel(house(Beds, Dirty, Closed), _, _)) :-
    dom(Beds, Rooms),
    subset(Dirty, Rooms),
    subset(Closed, Rooms).

invariant(references_are_issued, hotel(_, desk(Bookings, Issued), _)) :-
    pfun(Bookings),
    Issued #>= 0,
    every(Reference-booking(_, Party) in Bookings, ( Reference in 1..Issued, Party #> 0 )).

invariant(book_is_not_overfull, hotel(_, desk(Bookings, Issued), _)) :-
    size(Bookings, Count),
    most_bookings(Most),
    Count #=< Most,
    Count #=< Issued.

invariant(one_guest_one_room, hotel(_, _, stays(Guests, _, _, _))) :-
    pfun(Guests),
    inv(Guests, Rooms),
    pfun(Rooms).

invariant(occupied_rooms_are_in_order, hotel(house(_, Dirty, Closed), _, stays(Guests, _, _, _))) :-
    dom(Guests, Occupied),
    un(Dirty, Closed, Unfit),
    disj(Occupied, Unfit).

invariant(everyone_has_a_bed, hotel(house(Beds, _, _), _, stays(Guests, Parties, _, _))) :-
    pfun(Parties),
    dom(Guests, Occupied),
    dom(Parties, Occupied),
    every(Room-Party in Parties, fits(Beds, Room, Party)).

invariant(each_guest_has_a_bill, hotel(_, _, stays(Guests, _, Bills, _))) :-
    pfun(Bills),
    ran(Guests, Present),
    dom(Bills, Present).

invariant(debts_are_bounded, hotel(_, _, stays(_, _, Bills, _))) :-
    credit_limit(Limit),
    every(_-Debt in Bills, ( Debt #>= 0, Debt #=< Limit )).

invariant(occupancy_is_counted, hotel(house(Beds, _, _), _, stays(Guests, _, _, N))) :-
    size(Guests, N),
    size(Beds, Rooms),
    N #=< Rooms.

% Conditions that operations share

has_key(Function, Key) :-
    dom(Function, Keys),
    Key in Keys.

lacks_key(Function, Key) :-
    dom(Function, Keys),
    Key nin Keys.

fits(Beds, Room, Party) :-
    apply_to(Beds, Room, Count),
    Party #> 0,
    Party #=< Count.

ready(house(Beds, Dirty, Closed), Guests, Room) :-
    has_key(Beds, Room),
    lacks_key(Guests, Room),
    Room nin Dirty,
    Room nin Closed.

% Why a room cannot be given to a party.
unavailable(house(Beds, _, _), _, Room, _, unknown_room) :-
    lacks_key(Beds, Room).
unavailable(_, Guests, Room, _, occupied) :-
    has_key(Guests, Room).
unavailable(house(_, Dirty, Closed), _, Room, _, not_ready) :-
    ( Room in Dirty ; Room in Closed ).
unavailable(house(Beds, _, _), _, Room, Party, too_small) :-
    apply_to(Beds, Room, Count),
    Party #> Count.

settle_in(Guest, Party, Room, House, stays(Guests, Parties, Bills, N), stays(Guests1, Parties1, Bills1, N1)) :-
    House = house(Beds, _, _),
    ready(House, Guests, Room),
    fits(Beds, Room, Party),
    lacks_key(Bills, Guest),
    Guests1 = {Room-Guest|Guests},
    oplus(Parties, {Room-Party}, Parties1),
    oplus(Bills, {Guest-0}, Bills1),
    N1 #= N + 1.

% Rooms

operation(add_room(Room, Count, ok), hotel(house(Beds, Dirty, Closed), Desk, Stays),
          hotel(house({Room-Count|Beds}, {Room|Dirty}, Closed), Desk, Stays)) :-
    lacks_key(Beds, Room),
    most_beds(Most),
    Count in 1..Most.
operation(add_room(Room, _, room_exists), Hotel, Hotel) :-
    Hotel = hotel(house(Beds, _, _), _, _),
    has_key(Beds, Room).
operation(add_room(_, Count, bad_number), Hotel, Hotel) :-
    most_beds(Most),
    ( Count #< 1 ; Count #> Most ).

operation(close_room(Room, ok), hotel(house(Beds, Dirty, Closed), Desk, Stays),
          hotel(house(Beds, Dirty, Closed1), Desk, Stays)) :-
    Stays = stays(Guests, _, _, _),
    has_key(Beds, Room),
    lacks_key(Guests, Room),
    un(Closed, {Room}, Closed1).
operation(close_room(Room, unknown_room), Hotel, Hotel) :-
    Hotel = hotel(house(Beds, _, _), _, _),
    lacks_key(Beds, Room).
operation(close_room(Room, occupied), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, _, _)),
    has_key(Guests, Room).

% The builders may change the number of beds, and they leave dust.
operation(reopen_room(Room, Count, ok), hotel(house(Beds, Dirty, Closed), Desk, Stays),
          hotel(house(Beds1, {Room|Dirty}, Closed1), Desk, Stays)) :-
    Room in Closed,
    most_beds(Most),
    Count in 1..Most,
    oplus(Beds, {Room-Count}, Beds1),
    diff(Closed, {Room}, Closed1).
operation(reopen_room(Room, _, not_closed), Hotel, Hotel) :-
    Hotel = hotel(house(_, _, Closed), _, _),
    Room nin Closed.
operation(reopen_room(_, Count, bad_number), Hotel, Hotel) :-
    most_beds(Most),
    ( Count #< 1 ; Count #> Most ).

operation(clean(Round, ok), hotel(house(Beds, Dirty, Closed), Desk, Stays),
          hotel(house(Beds, Dirty1, Closed), Desk, Stays)) :-
    subset(Round, Dirty),
    disj(Round, Closed),
    diff(Dirty, Round, Dirty1).
operation(clean(Round, already_clean), Hotel, Hotel) :-
    Hotel = hotel(house(_, Dirty, _), _, _),
    nsubset(Round, Dirty).
operation(clean(Round, not_ready), Hotel, Hotel) :-
    Hotel = hotel(house(_, _, Closed), _, _),
    ndisj(Round, Closed).

% Bookings

operation(book(Guest, Party, reference(Next)), hotel(House, desk(Bookings, Issued), Stays),
          hotel(House, desk({Next-booking(Guest, Party)|Bookings}, Next), Stays)) :-
    House = house(Beds, _, _),
    Party #> 0,
    some(_-Count in Beds, Count #>= Party),
    size(Bookings, Booked),
    most_bookings(Most),
    Booked #< Most,
    Next #= Issued + 1.
operation(book(_, Party, too_small), Hotel, Hotel) :-
    Hotel = hotel(house(Beds, _, _), _, _),
    every(_-Count in Beds, Count #< Party).
operation(book(_, Party, bad_number), Hotel, Hotel) :-
    Party #=< 0.
operation(book(_, _, fully_booked), Hotel, Hotel) :-
    Hotel = hotel(_, desk(Bookings, _), _),
    most_bookings(Most),
    size(Bookings, Most).

operation(cancel(Guest, Reference, ok), hotel(House, desk(Bookings, Issued), Stays),
          hotel(House, desk(Bookings1, Issued), Stays)) :-
    apply_to(Bookings, Reference, booking(Guest, _)),
    dares({Reference}, Bookings, Bookings1).
operation(cancel(Guest, Reference, not_yours), Hotel, Hotel) :-
    Hotel = hotel(_, desk(Bookings, _), _),
    apply_to(Bookings, Reference, booking(Holder, _)),
    Holder neq Guest.
operation(cancel(_, Reference, unknown_booking), Hotel, Hotel) :-
    Hotel = hotel(_, desk(Bookings, _), _),
    lacks_key(Bookings, Reference).

% Stays

operation(check_in(Reference, Room, ok), hotel(House, desk(Bookings, Issued), Stays),
          hotel(House, desk(Bookings1, Issued), Stays1)) :-
    apply_to(Bookings, Reference, booking(Guest, Party)),
    settle_in(Guest, Party, Room, House, Stays, Stays1),
    dares({Reference}, Bookings, Bookings1).
operation(check_in(Reference, _, unknown_booking), Hotel, Hotel) :-
    Hotel = hotel(_, desk(Bookings, _), _),
    lacks_key(Bookings, Reference).
operation(check_in(Reference, Room, Reason), Hotel, Hotel) :-
    Hotel = hotel(House, desk(Bookings, _), stays(Guests, _, Bills, _)),
    apply_to(Bookings, Reference, booking(Guest, Party)),
    (   unavailable(House, Guests, Room, Party, Reason)
    ;   has_key(Bills, Guest),
        Reason = already_here
    ).

operation(move(From, To, ok), hotel(House, Desk, stays(Guests, Parties, Bills, N)),
          hotel(house(Beds, {From|Dirty}, Closed), Desk, stays({To-Guest|Guests1}, {To-Party|Parties1}, Bills, N))) :-
    House = house(Beds, Dirty, Closed),
    apply_to(Guests, From, Guest),
    apply_to(Parties, From, Party),
    ready(House, Guests, To),
    fits(Beds, To, Party),
    dares({From}, Guests, Guests1),
    dares({From}, Parties, Parties1).
operation(move(From, _, vacant), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, _, _)),
    lacks_key(Guests, From).
operation(move(From, To, Reason), Hotel, Hotel) :-
    Hotel = hotel(House, _, stays(Guests, Parties, _, _)),
    apply_to(Parties, From, Party),
    unavailable(House, Guests, To, Party, Reason).

operation(check_out(Room, ok), hotel(house(Beds, Dirty, Closed), Desk, stays(Guests, Parties, Bills, N)),
          hotel(house(Beds, {Room|Dirty}, Closed), Desk, stays(Guests1, Parties1, Bills1, N1))) :-
    apply_to(Guests, Room, Guest),
    apply_to(Bills, Guest, 0),
    dares({Room}, Guests, Guests1),
    dares({Room}, Parties, Parties1),
    dares({Guest}, Bills, Bills1),
    N1 #= N - 1.
operation(check_out(Room, owes(Debt)), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, Bills, _)),
    comp(Guests, Bills, Debts),
    apply_to(Debts, Room, Debt),
    Debt #> 0.
operation(check_out(Room, vacant), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, _, _)),
    lacks_key(Guests, Room).

% Bills

operation(charge(Room, Amount, ok), hotel(House, Desk, stays(Guests, Parties, Bills, N)),
          hotel(House, Desk, stays(Guests, Parties, Bills1, N))) :-
    Amount #> 0,
    apply_to(Guests, Room, Guest),
    apply_to(Bills, Guest, Debt),
    Debt1 #= Debt + Amount,
    credit_limit(Limit),
    Debt1 #=< Limit,
    oplus(Bills, {Guest-Debt1}, Bills1).
operation(charge(Room, Amount, over_limit), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, Bills, _)),
    apply_to(Guests, Room, Guest),
    apply_to(Bills, Guest, Debt),
    credit_limit(Limit),
    Debt + Amount #> Limit.
operation(charge(Room, _, vacant), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(Guests, _, _, _)),
    lacks_key(Guests, Room).
operation(charge(_, Amount, bad_number), Hotel, Hotel) :-
    Amount #=< 0.

operation(pay(Guest, Amount, change(Change)), hotel(House, Desk, stays(Guests, Parties, Bills, N)),
          hotel(House, Desk, stays(Guests, Parties, Bills1, N))) :-
    Amount #> 0,
    apply_to(Bills, Guest, Debt),
    Debt1 #= max(0, Debt - Amount),
    Change #= Amount - (Debt - Debt1),
    oplus(Bills, {Guest-Debt1}, Bills1).
operation(pay(Guest, _, unknown_guest), Hotel, Hotel) :-
    Hotel = hotel(_, _, stays(_, _, Bills, _)),
    lacks_key(Bills, Guest).
operation(pay(_, Amount, bad_number), Hotel, Hotel) :-
    Amount #=< 0.

% An enquiry

operation(vacancies(Party, rooms(Rooms)), Hotel, Hotel) :-
    Hotel = hotel(House, _, stays(Guests, _, _, _)),
    House = house(Beds, _, _),
    Party #> 0,
    comprehension(Room-Count in Beds, ( Count #>= Party, ready(House, Guests, Room) ), Room, Rooms).
operation(vacancies(Party, bad_number), Hotel, Hotel) :-
    Party #=< 0.
