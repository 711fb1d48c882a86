% Places in a stream.

:- module(std_positions, [stream_position_data/3]).

%! stream_position_data(?Field, +Position, -Value) is nondet.
%  Takes apart a position from stream_property/2, or from the option term_position of read_term/2.
%  The fields are `char_count`, `line_count`, `line_position` and `byte_count`. Lines count from 1,
%  and the others from 0.
%
%  ?- open_string("\n  a.", _S), read_term(_S, _, [term_position(_P)]),
%     stream_position_data(line_count, _P, Line), stream_position_data(line_position, _P, Column).
%  Line = 2, Column = 2.
stream_position_data(Field, Position, Value) :-
    must_be(nonvar, Position),
    (   Position = '$stream_position'(_, _, _, _) -> field(Field, Position, Value)
    ;   domain_error(stream_position, Position)
    ).

field(char_count, '$stream_position'(Value, _, _, _), Value).
field(line_count, '$stream_position'(_, Value, _, _), Value).
field(line_position, '$stream_position'(_, _, Value, _), Value).
field(byte_count, '$stream_position'(_, _, _, Value), Value).
