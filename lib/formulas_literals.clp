% The constraints in the normal form of a formula, and the error for a goal that is none. It is private to
% the library.

:- module(formulas_literals, []).

% literal(+Goal, +Context, -Normal)
literal(Goal, Context, Normal) :-
    (   plain(Goal, Plain) -> Normal = Plain
    ;   formulas_integers:arithmetic(Goal, Arithmetic) -> Normal = Arithmetic
    ;   '$opposite'(Goal, _, _) -> Normal = Goal
    ;   Context = in(Module, _, _, clause(_, _, _, Name)),
        no_formula(Goal, Module, Name)
    ).

plain(true, true).
plain(false, false).
plain(fail, false).
plain(Left = Right, Normal) :-
    (   Left == Right -> Normal = true
    ;   ground(Left-Right) -> Normal = false
    ;   Normal = (Left = Right)
    ).
plain(Left neq Right, Normal) :-
    plain(Left = Right, Equation),
    ( atom(Equation) -> formulas_normal:negation(Equation, Normal) ; Normal = (Left neq Right) ).
plain(dif(Left, Right), Normal) :- plain(Left neq Right, Normal).
plain(Element in Aggregate, Element in Aggregate) :- \+ '$is_domain'(Aggregate).
plain(Element nin Aggregate, Element nin Aggregate) :- \+ '$is_domain'(Aggregate).
plain(kernel(Aggregate, Kernel), kernel(Aggregate, Kernel)).
plain(set_tail(Tail), set_tail(Tail)).
plain(bag_tail(Tail), bag_tail(Tail)).
plain(clist_tail(Tail), clist_tail(Tail)).

no_formula(Goal, Module, Caller) :-
    functor(Goal, Name, Arity),
    (   Caller == none -> Place = []
    ;   format(atom(Text), "in a clause of ~q", [Caller]), Place = [Text]
    ),
    (   instead(Name/Arity, Better)
    ->  format(atom(Advice), "a formula has ~w in its place", [Better]),
        append(Place, [Advice], Remarks)
    ;   predicate_property(Module:Goal, defined)
    ->  Remarks = Place
    ;   format(atom(Advice), "there is no predicate ~q", [Name/Arity]),
        append(Place, [Advice], Remarks)
    ),
    ( Remarks == [] -> domain_error(constraint, Goal) ; atomic_list_concat(Remarks, '; ', Message) ),
    throw(error(domain_error(constraint, Goal), context(_, Message))).

instead((is)/2, #=).
instead((=:=)/2, #=).
instead((=\=)/2, #\=).
instead((<)/2, #<).
instead((>)/2, #>).
instead((=<)/2, #=<).
instead((>=)/2, #>=).
instead((==)/2, =).
instead((\=)/2, neq).
instead((\==)/2, neq).
instead((\+)/1, 'neg/1').
instead((->)/2, 'implies/2').
instead(member/2, 'in/2').
instead(forall/2, 'every/2').
instead(findall/3, 'comprehension/4').
instead(!/0, 'clauses that exclude each other').
