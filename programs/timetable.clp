% Gives each exam a slot and a room, in as few slots as can be.
%
% Exams that share a candidate need different slots, and no two may share both slot and room.

main :-
    shortest(Slots, Timetable),
    format("~d slots~n", [Slots]),
    msort(Timetable, InOrder),
    forall(member(sitting(Slot, Room, Exam), InOrder), format("~w  ~w  ~w~n", [Slot,Room,Exam])).

% exam(Name, Candidates)
exam(algebra, {s1,s2,s3,s4}).
exam(biology, {s5,s6}).
exam(chemistry, {s1,s5,s7}).
exam(databases, {s2,s8}).
exam(economics, {s3,s9,s10}).
exam(french, {s6,s9}).
exam(geometry, {s4,s7,s8}).
exam(history, {s10}).
exam(logic, {s1,s2,s8}).

% room(Name, Seats)
room(hall, 4).
room(lab, 2).
room(study, 2).

shortest(Slots, Timetable) :-
    aggregate_all(count, exam(_, _), Exams),
    between(1, Exams, Slots),
    timetable(Slots, Timetable),
    !.

timetable(Count, Timetable) :-
    set_findall(Slot, between(1, Count, Slot), Slots),
    findall(sitting(_, _, Exam), exam(Exam, _), Timetable),
    satisfy(( maplist(placed(Slots), Timetable), compatible(Timetable) )).

placed(Slots, sitting(Slot, Room, Exam)) :-
    exam(Exam, Candidates),
    set_size(Candidates, Needed),
    set_findall(Name, ( room(Name, Seats), Seats >= Needed ), Rooms),
    Slot in Slots,
    Room in Rooms.

compatible([]).
compatible([Sitting|Others]) :-
    maplist(apart(Sitting), Others),
    compatible(Others).

apart(sitting(Slot1, Room1, Exam1), sitting(Slot2, Room2, Exam2)) :-
    exam(Exam1, Candidates1),
    exam(Exam2, Candidates2),
    (   disj(Candidates1, Candidates2)
    ->  Slot1-Room1 neq Slot2-Room2
    ;   Slot1 neq Slot2
    ).

:- begin_tests(timetable).

test(five_exams_need_the_hall, true(Slots == 5)) :-
    shortest(Slots, _).

test(nobody_and_no_room_is_booked_twice, fail) :-
    shortest(_, Timetable),
    select(sitting(Slot, Room1, Exam1), Timetable, Others),
    member(sitting(Slot, Room2, Exam2), Others),
    exam(Exam1, Candidates1),
    exam(Exam2, Candidates2),
    ( Room1 = Room2 ; Student in Candidates1, Student in Candidates2 ).

:- end_tests(timetable).
