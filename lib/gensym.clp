% Making atoms that differ from those made before.

:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic issued/2.

%! gensym(+Prefix, -Atom) is det.
%  Atom is Prefix followed by the next number for that prefix, counting from 1.
%
%  ?- reset_gensym(node), gensym(node, A), gensym(node, B).
%  A = node1, B = node2.
gensym(Prefix, Atom) :-
    must_be(atomic, Prefix),
    (   retract(issued(Prefix, Last))
    ->  Number is Last + 1
    ;   Number = 1
    ),
    assertz(issued(Prefix, Number)),
    atomic_list_concat([Prefix,Number], Atom).

%! reset_gensym is det.
%! reset_gensym(+Prefix) is det.
%  Starts the count again, for every prefix or for one.
%
%  ?- reset_gensym, gensym(state, A).
%  A = state1.
reset_gensym :-
    retractall(issued(_, _)).

reset_gensym(Prefix) :-
    must_be(atomic, Prefix),
    retractall(issued(Prefix, _)).
