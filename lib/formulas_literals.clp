% The constraints in the normal form of a formula, and the error for a goal that is none. It is private to
% the library.

:- module(formulas_literals, []).

% literal(+Goal, +Written, +Context, -Normal)
literal(Goal, Written, Context, Normal) :-
    (   plain(Goal, Plain) -> Normal = Plain
    ;   formulas_integers:arithmetic(Goal, Arithmetic) -> Normal = Arithmetic
    ;   '$opposite'(Goal, _, _) -> Normal = Goal
    ;   evaluated(Goal, Evaluated) -> Normal = Evaluated
    ;   no_formula(Goal, Written, Context)
    ).

% Prolog's arithmetic is a formula where its integers are known.
evaluated(Result is Expression, Normal) :-
    is_known(Expression),
    Value is Expression,
    plain(Result = Value, Normal).
evaluated(Comparison, Normal) :-
    Comparison =.. [Name,Left,Right],
    memberchk(Name, [=:=, =\=, <, >, =<, >=]),
    is_known(Left + Right),
    ( Comparison -> Normal = true ; Normal = false ).

is_known(Expression) :- formulas_integers:marked(Expression, Marked), formulas_integers:is_known(Marked).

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

no_formula(Goal, Written, Context) :-
    Context = in(Module, _, _, clause(_, _, _, Origin)),
    functor(Goal, Name, Arity),
    (   Origin = from(Caller, _) -> format(atom(Text), "in a clause of ~q", [Caller]), Place = [Text]
    ;   Place = []
    ),
    (   instead(Name/Arity, Better)
    ->  format(atom(Advice), "a formula has ~w in its place", [Better]),
        append(Place, [Advice], Remarks)
    ;   predicate_property(Module:Goal, defined)
    ->  Remarks = Place
    ;   format(atom(Advice), "there is no predicate ~q", [Name/Arity]),
        append(Place, [Advice], Remarks)
    ),
    ( Remarks == [] -> true ; atomic_list_concat(Remarks, '; ', Message), Detail = context(_, Message) ),
    formulas_normal:blame(Written, Context, error(domain_error(constraint, Goal), Detail)).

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
instead((*->)/2, 'implies/2').
instead(not/1, 'neg/1').
instead(once/1, 'the goal itself').
instead(member/2, 'in/2').
instead(memberchk/2, 'in/2').
instead(between/3, '`X in Low..High`').
instead(integer/1, '`X in inf..sup`').
instead(succ/2, #=).
instead(length/2, 'a set and size/2').
instead(forall/2, 'every/2').
instead(findall/3, 'comprehension/4').
instead(!/0, 'clauses that exclude each other').
