% Dates in the Gregorian calendar, and time stamps. A stamp is a number of seconds since 1970 began in UTC,
% as from get_time/1. A full date is `date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, IsSummer)`.
% Offset is in seconds west of Greenwich, and the last two may be `-`. Local time follows the variable `TZ`
% or the system, and is UTC in a sandbox.

:- module(std_date,
    [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2, day_of_the_year/2, date/1
    ]).

%! stamp_date_time(+Stamp, -Date, +Zone) is det.
%  Date is the full date of Stamp. Zone is `local`, `'UTC'` or an offset.
%
%  ?- stamp_date_time(1.0e9, Date, 'UTC').
%  Date = date(2001,9,9,1,46,40.0,0,'UTC',-).
stamp_date_time(Stamp, Date, Zone) :-
    ( number(Stamp) -> true ; must_be(float, Stamp) ),
    Whole is floor(Stamp),
    zone(Zone, Whole, Offset, Name, IsSummer),
    divmod(Whole - Offset, 86400, Days, InDay),
    divmod(InDay, 3600, Hour, InHour),
    divmod(InHour, 60, Minute, InMinute),
    Second is float(InMinute + (Stamp - Whole)),
    numbered_day(Days, Year, Month, Day),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, IsSummer).

zone(Zone, Stamp, Offset, Name, IsSummer) :-
    (   var(Zone) -> instantiation_error(Zone)
    ;   Zone == local -> '$local_zone'(Stamp, Offset, Name, IsSummer)
    ;   Zone == 'UTC' -> Offset = 0, Name = Zone, IsSummer = (-)
    ;   integer(Zone) -> Offset = Zone, Name = (-), IsSummer = (-)
    ;   domain_error(timezone, Zone)
    ).

%! date_time_stamp(+Date, -Stamp) is det.
%  Stamp is the time of a full date, or of local midnight for `date(Year, Month, Day)`. A field out of its
%  range carries into the next, which is how to add to a date. An unbound offset means local time, unless
%  the zone is `'UTC'`, and is filled in.
%
%  ?- date_time_stamp(date(2024,2,30,0,0,0,0,-,-), Stamp), stamp_date_time(Stamp, date(_,M,D,_,_,_,_,_,_), 0).
%  Stamp = 1709251200.0, M = 3, D = 1.
date_time_stamp(Date, Stamp) :-
    must_be(nonvar, Date),
    (   Date = date(Year, Month, Day)
    ->  date_time_stamp(date(Year, Month, Day, 0, 0, 0, _, _, _), Stamp)
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, IsSummer)
    ->  day_number(Year, Month, Day, Days),
        maplist(must_be(integer), [Hour,Minute]),
        must_be(number, Second),
        Clock is ((Days * 24 + Hour) * 60 + Minute) * 60 + Second,
        offset(Clock, Offset, Name, IsSummer, Ahead),
        Stamp is float(Clock + Ahead)
    ;   type_error(time, Date)
    ).

% Used differs from Offset only in the hour that the clocks skip.
offset(Clock, Offset, Name, IsSummer, Used) :-
    (   nonvar(Offset) -> must_be(integer, Offset), Used = Offset
    ;   Name == 'UTC' -> Offset = 0, Used = 0, ignore(IsSummer = (-))
    ;   Whole is floor(Clock),
        local_offset(Whole, IsSummer, Used),
        Stamp is Whole + Used,
        '$local_zone'(Stamp, Offset, LocalName, LocalSummer),
        ignore(Name = LocalName),
        ignore(IsSummer = LocalSummer)
    ).

% Of a time that the clocks show twice, the later is meant unless IsSummer says otherwise.
local_offset(Clock, IsSummer, Offset) :-
    maplist(offset_near(Clock), [-86400,86400], [Before,After]),
    (   member(Wanted, [IsSummer,_]),
        member(Offset, [After,Before]),
        Stamp is Clock + Offset,
        \+ \+ '$local_zone'(Stamp, Offset, _, Wanted)
    ->  true
    ;   Offset = Before
    ).

offset_near(Clock, Distance, Offset) :- Stamp is Clock + Distance, '$local_zone'(Stamp, Offset, _, _).

%! date_time_value(?Key, +Date, ?Value) is nondet.
%  A part of a full date: `year`, `month`, `day`, `hour`, `minute`, `second`, `utc_offset`, `time_zone`,
%  `daylight_saving`, `date` or `time`.
%
%  ?- stamp_date_time(0, _D, 0), date_time_value(date, _D, Day), date_time_value(time, _D, Time).
%  Day = date(1970,1,1), Time = time(0,0,0.0).
date_time_value(year, date(Year,_,_,_,_,_,_,_,_), Year).
date_time_value(month, date(_,Month,_,_,_,_,_,_,_), Month).
date_time_value(day, date(_,_,Day,_,_,_,_,_,_), Day).
date_time_value(hour, date(_,_,_,Hour,_,_,_,_,_), Hour).
date_time_value(minute, date(_,_,_,_,Minute,_,_,_,_), Minute).
date_time_value(second, date(_,_,_,_,_,Second,_,_,_), Second).
date_time_value(utc_offset, date(_,_,_,_,_,_,Offset,_,_), Offset).
date_time_value(time_zone, date(_,_,_,_,_,_,_,Name,_), Name) :- Name \== (-).
date_time_value(daylight_saving, date(_,_,_,_,_,_,_,_,IsSummer), IsSummer) :- IsSummer \== (-).
date_time_value(date, date(Year,Month,Day,_,_,_,_,_,_), date(Year,Month,Day)).
date_time_value(time, date(_,_,_,Hour,Minute,Second,_,_,_), time(Hour,Minute,Second)).

%! day_of_the_week(+Date, -Number) is det.
%! day_of_the_year(+Date, -Number) is det.
%  Date is `date(Year, Month, Day)`. Monday and the first of January are 1.
%
%  ?- day_of_the_week(date(2024,3,1), W), day_of_the_year(date(2024,3,1), Y).
%  W = 5, Y = 61.
day_of_the_week(date(Year, Month, Day), Number) :-
    day_number(Year, Month, Day, Days),
    Number is (Days + 3) mod 7 + 1.

day_of_the_year(date(Year, Month, Day), Number) :-
    day_number(Year, Month, Day, Days),
    numbered_day(Days, Actual, _, _),
    day_number(Actual, 1, 0, Start),
    Number is Days - Start.

%! date(-Date) is det.
%  Today in local time, as `date(Year, Month, Day)`.
%
%  ?- date(date(_Year, _, _)), _Year > 2000.
%  true.
date(Date) :-
    get_time(Now),
    stamp_date_time(Now, Full, local),
    date_time_value(date, Full, Date).

% Days since 1970. Years are counted from March, so that a leap day comes last.
day_number(Year, Month, Day, Days) :-
    maplist(must_be(integer), [Year,Month,Day]),
    divmod(Year * 12 + Month - 3, 12, Years, Months),
    march(Years, Start),
    Days is Start + (153 * Months + 2) // 5 + Day - 1.

march(Year, Days) :- Days is 365 * Year + Year div 4 - Year div 100 + Year div 400 - 719468.

numbered_day(Days, Year, Month, Day) :-
    % By the mean length of a year, which is right or one too many.
    Guess is (Days + 719470) * 400 div 146097,
    once(( ( Years = Guess ; Years is Guess - 1 ), march(Years, Start), Start =< Days )),
    Months is (5 * (Days - Start) + 2) // 153,
    Day is Days - Start - (153 * Months + 2) // 5 + 1,
    Year is Years + (Months + 2) // 12,
    Month is (Months + 2) mod 12 + 1.
