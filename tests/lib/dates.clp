% library(date), against a calendar that is walked a day at a time.

month_length(Year, Month, Length) :-
    (   Month =\= 2 -> nth1(Month, [31,_,31,30,31,30,31,31,30,31,30,31], Length)
    ;   Year mod 4 =:= 0, ( Year mod 100 =\= 0 ; Year mod 400 =:= 0 ) -> Length = 29
    ;   Length = 28
    ).

days_of(Year, Days) :-
    findall(date(Year, M, D), ( between(1, 12, M), month_length(Year, M, L), between(1, L, D) ), Days).

midnight(date(Y, M, D), Stamp) :- date_time_stamp(date(Y, M, D, 0, 0, 0, 0, -, -), Stamp).

follows(Day, Stamp0-Weekday0-Nth0, Stamp-Weekday-Nth) :-
    Stamp is Stamp0 + 86400, Weekday is Weekday0 mod 7 + 1, Nth is Nth0 + 1,
    midnight(Day, Stamp),
    stamp_date_time(Stamp, Full, 0),
    date_time_value(date, Full, Day),
    day_of_the_week(Day, Weekday),
    day_of_the_year(Day, Nth).

random_date(Stamp, Date) :-
    random_between(-2000000000, 9000000000, Stamp),
    random_between(-48, 48, Quarters),
    Offset is Quarters * 900,
    stamp_date_time(Stamp, Date, Offset).

:- begin_tests(dates).

test(each_day_follows_the_last, forall(member(Year, [-401,-400,-1,0,1,1600,1900,1969,1970,2000,2023,2024,2100]))) :-
    Before is Year - 1,
    midnight(date(Before, 12, 31), Stamp),
    day_of_the_week(date(Before, 12, 31), Weekday),
    days_of(Year, Days),
    foldl(follows, Days, Stamp-Weekday-0, _).

test(the_first_of_march_in_every_year) :-
    forall(( between(-400, 400, Year), member(Day, [date(Year,2,28),date(Year,3,1)]) ),
        ( midnight(Day, Stamp), stamp_date_time(Stamp, Full, 0), date_time_value(date, Full, Day) )).

test(the_epoch, true(Stamp-Weekday == 0.0-4)) :-
    midnight(date(1970,1,1), Stamp),
    day_of_the_week(date(1970,1,1), Weekday).

test(before_the_epoch, true(Date == date(1969,12,31,23,59,58.5,0,-,-))) :- stamp_date_time(-1.5, Date, 0).

test(fields_carry, true(Stamp == 984020521.5)) :- date_time_stamp(date(2000,14,35,25,61,61.5,3600,-,-), Stamp).

test(local_time_goes_there_and_back) :-
    set_random(seed(3)),
    forall(( between(1, 50, _), random_date(Stamp, _) ),
        (   stamp_date_time(Stamp, date(Y,M,D,H,Mn,S,Offset,_,IsSummer), local),
            date_time_stamp(date(Y,M,D,H,Mn,S,Found,_,IsSummer), Back),
            Back =:= Stamp, Found == Offset
        )).

test(what_is_written_is_read) :-
    set_random(seed(4)),
    forall(( between(1, 100, _), random_date(Stamp, Date),
             member(Format, ['%FT%T%:z','%Y%m%dT%H%M%S%z','%G-W%V-%uT%T%z','%Y-%j %T%z','%a, %d %b %Y %T %z']) ),
        ( format_time(atom(Text), Format, Date), assertion(( parse_time(Text, Back), Back =:= Stamp )) )).

test(weeks, all(Text == ['2020 53 00 00','2020 53 01 00','2021 01 01 01','2025 01 52 53'])) :-
    member(Day, [date(2021,1,1),date(2021,1,3),date(2021,1,4),date(2024,12,30)]),
    format_time(atom(Text), '%G %V %U %W', Day).

test(the_clock, true(Text == "12 12 AM 00:05:06.999 9 +0530 %")) :-
    format_time(string(Text), "%I %l %p %T.%3f %1f %z %%", date(2001,2,3,0,5,6.999,-19800,-,-)).

test(not_times, [forall(member(Text, [foo,'2020','2020-13-01','2020-03-04T25:00','2020-3-4',''])), fail]) :-
    parse_time(Text, _).

test(an_unknown_directive, error(existence_error(format, '%q'))) :- format_time(atom(_), '%q', 0).
test(an_unknown_zone, error(domain_error(timezone, mars))) :- stamp_date_time(0, _, mars).
test(no_date, error(type_error(time, soon))) :- date_time_stamp(soon, _).
test(no_month, error(type_error(integer, may))) :- day_of_the_week(date(2000,may,1), _).

:- end_tests(dates).
