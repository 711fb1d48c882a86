% Type inference for a small language with extensible records.
%
% A record type is record(Labels, Slots). Labels is the set of its fields, and may be open: "has a
% field" is `in`, and "lacks a field" is `nin`. Slots gives a type to every label of the program,
% which stays unknown where the field is absent.

main :-
    forall(example(Name, Expression), report(Name, Expression)).

report(Name, Expression) :-
    (   infer(Expression, Type)
    ->  numbervars(Type, 0, _),
        format("~w : ~w~n", [Name,Type])
    ;   format("~w has no type~n", [Name])
    ).

label(age).
label(name).

example(get_name, fun(r, get(name, r))).
example(set_age, fun(r, with(age, 42, r))).
example(birthday, fun(r, with(age, get(age, r) + 1, without(age, r)))).
example(two_ages, with(age, 1, with(age, 2, empty))).
example(no_name, apply(fun(r, get(name, r)), with(age, 1, empty))).
example(either_order,
        if(true, with(age, 1, with(name, "Ada", empty)), with(name, "Bo", with(age, 2, empty)))).

infer(Expression, Readable) :-
    once(type(Expression, [], Type)),
    readable(Type, Shown),
    copy_term_nat(Shown, Readable).

type(N, _, int) :- integer(N).
type(S, _, string) :- string(S).
type(true, _, bool).
type(false, _, bool).
type(X, Scope, Type) :- atom(X), memberchk(X-Bound, Scope), Type = Bound.
type(A + B, Scope, int) :- type(A, Scope, int), type(B, Scope, int).
type(if(Test, A, B), Scope, Type) :-
    type(Test, Scope, bool), type(A, Scope, Type), type(B, Scope, Type).
type(fun(X, Body), Scope, (From -> To)) :- type(Body, [X-From|Scope], To).
type(apply(F, A), Scope, To) :- type(F, Scope, (From -> To)), type(A, Scope, From).
type(empty, _, record({}, Slots)) :- slots(Slots).
type(get(Label, R), Scope, Type) :-
    type(R, Scope, record(Labels, Slots)),
    Label in Labels,
    slots(Slots),
    memberchk(Label-Type, Slots).
type(with(Label, Value, R), Scope, Extended) :-
    type(Value, Scope, Type), type(R, Scope, Record),
    extension(Record, Label, Type, Extended).
type(without(Label, R), Scope, Record) :-
    type(R, Scope, Extended),
    extension(Record, Label, _, Extended).

extension(record(Labels, Slots), Label, Type, record({Label|Labels}, NewSlots)) :-
    Label nin Labels,
    slots(Slots),
    selectchk(Label-_, Slots, Label-Type, NewSlots).

slots(Slots) :-
    findall(Label-_, label(Label), Slots).

% An open record is shown with the fields that it must have, and those that it must lack.
readable(Type, Shown) :-
    (   var(Type)
    ->  Shown = Type
    ;   Type = (From -> To)
    ->  readable(From, A), readable(To, B), Shown = (A -> B)
    ;   Type = record(Labels, Slots)
    ->  convlist(field(Labels), Slots, Fields),
        findall(Label, ( label(Label), entailed(Label nin Labels) ), Absent),
        ( ground(Labels) -> Shown = record(Fields) ; Shown = record(Fields, lacks(Absent)) )
    ;   Shown = Type
    ).

field(Labels, Label-Type, Label:Shown) :-
    entailed(Label in Labels),
    readable(Type, Shown).

:- begin_tests(record_types).

type_of(Name, Type) :-
    example(Name, Expression),
    !,
    infer(Expression, Type).

test(selection_is_polymorphic, true(Field == Result)) :-
    type_of(get_name, (record([name:Field], lacks([])) -> Result)).

test(extension_needs_an_absent_field, true(From == record([], lacks([age])))) :-
    type_of(set_age, (From -> _)).

test(update_keeps_the_type, true(From-To == Aged-Aged)) :-
    Aged = record([age:int], lacks([])),
    type_of(birthday, (From -> To)).

test(field_order_does_not_count, true(Type == record([age:int,name:string]))) :-
    type_of(either_order, Type).

test(a_field_cannot_be_added_twice, fail) :-
    type_of(two_ages, _).

test(a_missing_field_cannot_be_read, fail) :-
    type_of(no_name, _).

test(a_field_has_one_type, fail) :-
    infer(fun(r, if(get(age, r), get(age, r) + 1, 0)), _).

:- end_tests(record_types).
