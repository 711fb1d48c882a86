% Dates to and from text. The names of days and months are English.

:- module(std_date_text, [format_time/3, format_time/4, parse_time/2, parse_time/3]).

%! format_time(+Sink, +Format, +Time) is det.
%! format_time(+Sink, +Format, +Time, +Locale) is det.
%  Writes a date, or a stamp in local time, to a sink of format/3. Format has the directives of C's `strftime`,
%  and also `%f` for microseconds, `%3f` for three digits of the fraction, and `%:z` for an offset with a colon.
%  Locale must be `posix`.
%
%  ?- format_time(atom(A), '%a %e %B %Y, %R%:z', date(2024,3,1,9,5,0,-3600,-,-)).
%  A = 'Fri  1 March 2024, 09:05+01:00'.
format_time(Sink, Format, Time) :-
    full_date(Time, Date),
    text_to_string(Format, String),
    with_output_to(string(Text), fill(String, Date)),
    format(Sink, '~w', [Text]).

format_time(Sink, Format, Time, Locale) :-
    must_be(atom, Locale),
    ( Locale == posix -> format_time(Sink, Format, Time) ; domain_error(locale, Locale) ).

% With each field in its range.
full_date(Time, Date) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   copy_term_nat(Time, Given),
        date_time_stamp(Given, Stamp),
        (   Given = date(_, _, _, _, _, _, Offset, Name, IsSummer)
        ->  stamp_date_time(Stamp, date(Y, M, D, H, Mn, S, _, _, _), Offset),
            Date = date(Y, M, D, H, Mn, S, Offset, Name, IsSummer)
        ;   stamp_date_time(Stamp, Date, local)
        )
    ).

fill(Format, Date) :- string_chars(Format, Chars), phrase(filled(Date), Chars).

filled(Date) -->
    (   ['%'] -> directive(Date), filled(Date)
    ;   [Char] -> { put_char(Char) }, filled(Date)
    ;   []
    ).

directive(Date) -->
    (   [:,z] -> { write_offset(Date, :) }
    ;   ( digits([D|Ds]) -> { number_chars(Places, [D|Ds]) } ; { Places = 6 } ), [f]
    ->  { write_fraction(Date, Places) }
    ;   [Letter]
    ->  { field(Letter, Date) -> true ; atom_concat('%', Letter, Name), existence_error(format, Name) }
    ;   { existence_error(format, '%') }
    ).

field(Letter, Date) :- shorthand(Letter, Format), fill(Format, Date).
field(Letter, Date) :- word(Letter, Date, Word), write(Word).
field(Letter, Date) :- figure(Letter, Date, Value, Width, Padding), padded(Value, Width, Padding).
field(z, Date) :- write_offset(Date, '').
field('Z', Date) :-
    Date = date(_, _, _, _, _, _, Offset, Name, _),
    ( atom(Name), Name \== (-) -> write(Name) ; Offset =:= 0 -> write('UTC') ; write_offset(Date, '') ).

shorthand(c, "%a %b %e %T %Y").
shorthand(+, "%c").
shorthand('D', "%m/%d/%y").
shorthand('F', "%Y-%m-%d").
shorthand(h, "%b").
shorthand(r, "%I:%M:%S %p").
shorthand('R', "%H:%M").
shorthand('T', "%H:%M:%S").
shorthand(x, "%D").
shorthand('X', "%T").

word('A', Date, Name) :- weekday(Date, Number), day_name(Number, Name).
word(a, Date, Short) :- word('A', Date, Name), sub_atom(Name, 0, 3, _, Short).
word('B', Date, Name) :- arg(2, Date, Month), month_name(Month, Name).
word(b, Date, Short) :- word('B', Date, Name), sub_atom(Name, 0, 3, _, Short).
word('P', Date, Half) :- arg(4, Date, Hour), ( Hour < 12 -> Half = am ; Half = pm ).
word(p, Date, Half) :- word('P', Date, Lower), upcase_atom(Lower, Half).
word(n, _, '\n').
word(t, _, '\t').
word('%', _, '%').

day_name(Number, Name) :-
    nth1(Number, ['Monday','Tuesday','Wednesday','Thursday','Friday','Saturday','Sunday'], Name).

month_name(Number, Name) :-
    nth1(Number,
        [ 'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October',
          'November', 'December'
        ], Name).

% figure(+Letter, +Date, -Expression, -Width, -Padding)
figure('Y', Date, Year, 1, '0') :- arg(1, Date, Year).
figure('C', Date, Year div 100, 2, '0') :- arg(1, Date, Year).
figure(y, Date, Year mod 100, 2, '0') :- arg(1, Date, Year).
figure(m, Date, Month, 2, '0') :- arg(2, Date, Month).
figure(d, Date, Day, 2, '0') :- arg(3, Date, Day).
figure(e, Date, Day, 2, ' ') :- arg(3, Date, Day).
figure('H', Date, Hour, 2, '0') :- arg(4, Date, Hour).
figure(k, Date, Hour, 2, ' ') :- arg(4, Date, Hour).
figure('I', Date, (Hour - 1) mod 12 + 1, 2, '0') :- arg(4, Date, Hour).
figure(l, Date, (Hour - 1) mod 12 + 1, 2, ' ') :- arg(4, Date, Hour).
figure('M', Date, Minute, 2, '0') :- arg(5, Date, Minute).
figure('S', Date, floor(Second), 2, '0') :- arg(6, Date, Second).
figure(s, Date, floor(Stamp), 1, '0') :- date_time_stamp(Date, Stamp).
figure(j, Date, Nth, 3, '0') :- yearday(Date, Nth).
figure(u, Date, Weekday, 1, '0') :- weekday(Date, Weekday).
figure(w, Date, Weekday mod 7, 1, '0') :- weekday(Date, Weekday).
figure('U', Date, (Nth + 6 - Weekday mod 7) // 7, 2, '0') :- yearday(Date, Nth), weekday(Date, Weekday).
figure('W', Date, (Nth + 7 - Weekday) // 7, 2, '0') :- yearday(Date, Nth), weekday(Date, Weekday).
figure('V', Date, (Nth + 6) // 7, 2, '0') :- thursday(Date, Thursday), yearday(Thursday, Nth).
figure('G', Date, Year, 1, '0') :- thursday(Date, Thursday), arg(1, Thursday, Year).
figure(g, Date, Year mod 100, 2, '0') :- thursday(Date, Thursday), arg(1, Thursday, Year).

weekday(Date, Number) :- date_time_value(date, Date, Day), day_of_the_week(Day, Number).

yearday(Date, Number) :- date_time_value(date, Date, Day), day_of_the_year(Day, Number).

% An ISO week belongs to the year of its Thursday.
thursday(Date, Thursday) :-
    date_time_value(date, Date, date(Year, Month, Day)),
    weekday(Date, Weekday),
    Moved is Day + 4 - Weekday,
    date_time_stamp(date(Year, Month, Moved, 0, 0, 0, 0, -, -), Stamp),
    stamp_date_time(Stamp, Thursday, 0).

padded(Expression, Width, Padding) :-
    Value is Expression,
    atom_length(Value, Length),
    forall(between(Length, Width, Column), ( Column < Width -> put_char(Padding) ; true )),
    write(Value).

write_offset(Date, Separator) :-
    arg(7, Date, Offset),
    ( Offset > 0 -> write(-) ; write(+) ),
    padded(abs(Offset) // 3600, 2, '0'),
    write(Separator),
    padded(abs(Offset) // 60 mod 60, 2, '0').

% It never rounds up to a whole second, since the seconds are written apart.
write_fraction(Date, Places) :-
    arg(6, Date, Second),
    Unit is 10 ^ Places,
    (   Places =:= 0 -> true
    ;   padded(min(Unit - 1, round(float_fractional_part(Second) * Unit)), Places, '0')
    ).

%! parse_time(+Text, -Stamp) is semidet.
%! parse_time(+Text, ?Format, -Stamp) is semidet.
%  Reads a time in the Format `iso_8601` or `rfc_1123`. Without a zone it is in UTC.
%
%  ?- parse_time('2001-09-09T03:46:40+02:00', A), parse_time('Sun, 09 Sep 2001 01:46:40 GMT', Format, B).
%  A = 1000000000.0, Format = rfc_1123, B = 1000000000.0.
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    string_codes(Text, Codes),
    once(phrase(written(Format, date(Year, Month, Day), time(Hour, Minute, Second), Offset), Codes)),
    date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, Offset, -, -), Stamp).

written(iso_8601, Day, Time, Offset) -->
    natural(4, 0, 9999, Year),
    iso_day(Year, Day),
    (   ( `T` ; ` ` )
    ->  clock(Time), ( zone(Offset) ; { Offset = 0 } )
    ;   { Time = time(0, 0, 0), Offset = 0 }
    ).
written(rfc_1123, date(Year, Month, Day), Time, Offset) -->
    abbreviated(day_name, _), `,`, whites,
    ( natural(2, 1, 31, Day) ; natural(1, 1, 9, Day) ), whites,
    abbreviated(month_name, Month), whites,
    natural(4, 0, 9999, Year), whites,
    clock(Time), whites,
    ( zone(Offset) ; { Offset = 0 } ).

iso_day(Year, date(Year, Month, Day)) --> dash, natural(2, 1, 12, Month), dash, natural(2, 1, 31, Day).
iso_day(Year, date(Year, Month, 1)) --> `-`, natural(2, 1, 12, Month).
iso_day(Year, date(Year, 1, Day)) --> dash, natural(3, 1, 366, Day).
iso_day(Year, date(Year, 1, Day)) -->
    dash, `W`, natural(2, 1, 53, Week), dash, natural(1, 1, 7, Weekday),
    { day_of_the_week(date(Year, 1, 4), Fourth), Day is 4 - Fourth + 7 * (Week - 1) + Weekday }.

dash --> ( `-` -> [] ; [] ).

colon --> ( `:` -> [] ; [] ).

clock(time(Hour, Minute, Second)) -->
    natural(2, 0, 23, Hour),
    (   colon, natural(2, 0, 59, Minute)
    ->  ( colon, natural(2, 0, 60, Whole) -> fraction(Whole, Second) ; { Second = 0 } )
    ;   { Minute = 0, Second = 0 }
    ).

fraction(Whole, Second) -->
    (   ( `.` ; `,` ), digits([D|Ds])
    ->  { number_codes(Fraction, [0'0,0'.,D|Ds]), Second is Whole + Fraction }
    ;   { Second = Whole }
    ).

zone(0) --> `Z` ; `GMT` ; `UTC` ; `UT`.
zone(Offset) -->
    ( `+` -> { Sign = -1 } ; `-`, { Sign = 1 } ),
    natural(2, 0, 23, Hours),
    ( colon, natural(2, 0, 59, Minutes) -> [] ; { Minutes = 0 } ),
    { Offset is Sign * (Hours * 60 + Minutes) * 60 }.

abbreviated(Names, Number) -->
    [A,B,C],
    { atom_codes(Short, [A,B,C]), call(Names, Number, Name), sub_atom(Name, 0, 3, _, Short) }.

natural(Width, Low, High, Value) -->
    { length(Codes, Width) },
    foldl(digit, Codes),
    { number_codes(Value, Codes), between(Low, High, Value) }.
