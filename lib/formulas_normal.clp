% Putting a formula in the normal form that the solver takes, with the program's predicates unfolded.
% It is private to the library, and exports nothing.
%
% Nothing here binds a variable of the formula. A context is `in(Module, Scope, Sign, Clause)`:
%   Scope    lists `Variable-Value`, for the variables of the binders and the clause around
%   Sign     is `true` where the formula is only affirmed, and else `false` or `both`
%   Clause   is `clause(Depth, Shared, Open, Origin)`: how many calls have been unfolded, the variables
%            that a pattern does not make local, the existential ones, and `from(Predicate, Clause)`
%
% The library has two forms of its own. `'$exists'(Variables, Formula)` binds them as a clause binds its
% own, and `'$by'(Call, Clauses)` is a call that only these clauses answer.

:- module(formulas_normal, []).

:- use_module(library(formulas_integers)).
:- use_module(library(formulas_literals)).
:- use_module(library(formulas_negation)).

deepest_call(5000).

% '$normal'(:Formula, +Sign, -Normal)
'$normal'(Formula, Sign, Normal) :-
    catch(placed(Formula, Sign, none, Normal), '$placed'(Error, _, _), throw(Error)).

% placed(:Formula, +Sign, +Origin, -Normal) throws `'$placed'(Error, Origin, Written)` where it knows which
% goal or variable of a clause is to blame.
placed(Formula, Sign, Origin, Normal) :-
    closed(Formula, in(user, [], Sign, clause(0, [], [], Origin)), Normal).

blame(Written, in(_, _, _, clause(_, _, _, Origin)), Error) :- throw('$placed'(Error, Origin, Written)).

% closed(+Formula, +Context, -Normal) leaves no existential variable for its caller to bind.
closed(Formula, in(Module, Scope, Sign, clause(Depth, Shared, _, Name)), Normal) :-
    formula(Formula, in(Module, Scope, Sign, clause(Depth, Shared, [], Name)), Normal, [], _).

% bound(+Locals, +Body, +Sign, -Normal): some values of Locals, each `Variable-Origin`, satisfy Body.
bound([], Body, _, Normal) :- !, Normal = Body.
bound(Locals, Body, Sign, Normal) :-
    pairs_keys(Locals, Variables),
    '$sharing'(Variables, Body, Used, _),
    (   Used == [] -> Normal = Body
    ;   Sign == true -> Normal = let(Used, Body, true)
    ;   formulas_negation:determined(Used, Locals, Body, Normal)
    ).

% formula(+Formula, +Context, -Normal, +Locals0, -Locals)
formula(Formula, Context, Normal, Locals0, Locals) :-
    var(Formula),
    !,
    value(Formula, Context, Value),
    (   var(Value)
    ->  throw(error(instantiation_error, context(_, 'a part of a formula is a variable')))
    ;   formula(Value, Context, Normal, Locals0, Locals)
    ).
formula(Module:Formula, in(_, Scope, Sign, Clause), Normal, Locals0, Locals) :-
    atom(Module),
    !,
    formula(Formula, in(Module, Scope, Sign, Clause), Normal, Locals0, Locals).
formula(Goal, Context, Normal, Locals, Locals) :-
    Context = in(setlog_runtime, _, _, _),
    !,
    setlog_formulas:'$meaning'(Goal, Context, Normal).
formula('$by'(Call, Clauses), Context, Normal, Locals0, Locals) :-
    !,
    unfolded(Call, Clauses, Context, Normal, Locals0, Locals).
formula(Call, Context, Normal, Locals0, Locals) :-
    functor(Call, call, Arity),
    Arity > 0,
    !,
    Call =.. [_,Closure|More],
    value(Closure, Context, Known),
    extended(Known, More, Formula),
    formula(Formula, Context, Normal, Locals0, Locals).
formula((Left, Right), Context, Normal, Locals0, Locals) :-
    !,
    formula(Left, Context, First, Locals0, Locals1),
    (   First == false
    ->  Normal = false,
        Locals = Locals1
    ;   after(Left, First, Context, Later),
        formula(Right, Later, Second, Locals1, Locals),
        both(First, Second, Normal)
    ).
formula((Left ; Right), Context, Normal, Locals0, Locals) :-
    !,
    formula(Left, Context, First, Locals0, Locals1),
    formula(Right, Context, Second, Locals1, Locals),
    either(First, Second, Normal).
formula(Goal, Context, Normal, Locals0, Locals) :-
    must_be(callable, Goal),
    Context = in(Module, _, _, _),
    (   '$clauses'(Module:Goal, Clauses)
    ->  guarded(Goal, Context, Guard, Call),
        ( Guard == false -> Clauses1 = [] ; Clauses1 = Clauses ),
        called(Goal, Call, Clauses1, Context, Body, Locals0, Locals),
        both(Guard, Body, Normal)
    ;   Locals = Locals0,
        (   is_form(Goal)
        ->  form(Goal, Context, Normal)
        ;   guarded(Goal, Context, Guard, Literal),
            (   Guard == false -> Body = false
            ;   formulas_literals:literal(Literal, Goal, Context, Body)
            ),
            both(Guard, Body, Normal)
        )
    ).

extended(Closure, More, Goal) :-
    must_be(callable, Closure),
    (   Closure = Module:Inner
    ->  extended(Inner, More, Extended),
        Goal = Module:Extended
    ;   Closure =.. Parts,
        append(Parts, More, All),
        Goal =.. All
    ).

both(First, Second, Both) :-
    (   ( First == true ; Second == false ) -> Both = Second
    ;   ( Second == true ; First == false ) -> Both = First
    ;   Both = (First, Second)
    ).

either(First, Second, Either) :-
    (   ( First == false ; Second == true ) -> Either = Second
    ;   ( Second == false ; First == true ) -> Either = First
    ;   Either = (First ; Second)
    ).

negation(Formula, Negation) :-
    (   Formula == true -> Negation = false
    ;   Formula == false -> Negation = true
    ;   Negation = neg(Formula)
    ).

% The context after a goal of a clause. As when the clause is run, a later pattern shares the goal's
% variables. And a counter that has become known is put in, which lets a recursion end. So are the lists
% and the expressions of {log}.
after(Goal, Normal, in(Module, Scope, Sign, Clause), in(Module, Scope1, Sign, Clause1)) :-
    Clause = clause(Depth, Shared, Open, Name),
    (   ( Depth == 0 ; nonvar(Goal), ( is_form(Goal) ; Goal = (_, _) ; Goal = (_ ; _) ) )
    ->  Clause1 = Clause
    ;   term_variables(Shared-Goal, Shared1),
        Clause1 = clause(Depth, Shared1, Open, Name)
    ),
    (   nonvar(Goal), Goal = Qualifier:Inner, Qualifier == setlog_runtime
    ->  setlog_formulas:'$learnt'(Inner, Normal, Scope, Scope1)
    ;   last_goal(Normal, Last), Last = (Variable = Value),
        var(Variable), integer(Value), is_among(Variable, Open)
    ->  '$substituted'([Variable-Value], Scope, Scope1)
    ;   Scope1 = Scope
    ).

last_goal(Formula, Last) :- ( Formula = (_, Rest) -> last_goal(Rest, Last) ; Last = Formula ).

is_among(Variable, [First|Others]) :- ( Variable == First -> true ; is_among(Variable, Others) ).

value(Term, in(_, Scope, _, _), Value) :- '$substituted'(Scope, Term, Value).

% guarded(+Term, +Context, -Guard, -Value): Value is a term wherever Guard holds. What is put for a
% variable that is a tail may be of the wrong sort.
guarded(Term, in(_, Scope, _, _), Guard, Value) :-
    '$tails'(Term, Tails),
    foldl(tail_guard(Scope), Tails, true, Guard),
    '$substituted'(Scope, Term, Value).

tail_guard(Scope, Kind-Variable, Guard0, Guard) :-
    '$substituted'(Scope, Variable, Tail),
    atom_concat(Kind, '_tail', Name),
    Sorted =.. [Name,Tail],
    (   Tail == Variable -> Guard = Guard0
    ;   var(Tail) -> both(Guard0, Sorted, Guard)
    ;   \+ \+ Sorted -> Guard = Guard0
    ;   Guard = false
    ).

% Forms

is_form(neg(_)).
is_form(implies(_, _)).
is_form(every(_, _)).
is_form(some(_, _)).
is_form(comprehension(_, _, _, _)).
is_form(let(_, _, _)).
is_form('$exists'(_, _)).

form(neg(Formula), in(Module, Scope, Sign, Clause), Normal) :-
    opposite(Sign, Opposite),
    closed(Formula, in(Module, Scope, Opposite, Clause), Inner),
    negation(Inner, Normal).
form(implies(If, Then), Context, Normal) :-
    form(neg(If), Context, Unless),
    closed(Then, Context, Follows),
    either(Unless, Follows, Normal).
form(every(Binder, Formula), Context, Normal) :- quantifier(every, Binder, Formula, Context, Normal).
form(some(Binder, Formula), Context, Normal) :- quantifier(some, Binder, Formula, Context, Normal).
form(comprehension(Binder, Formula, Term, Set), Context, Normal) :-
    binder(Binder, Context, Pattern, Written, Guard0),
    ranging(Written, Domain, Body, Whole),
    guarded(Set, Context, Guard1, Result),
    Context = in(Module, Scope, _, Clause),
    pattern(Pattern, in(Module, Scope, both, Clause), Inner, Skeleton, Test, Left),
    (   Left == []
    ->  closed(Formula, Inner, Filter0),
        guarded(Term, Inner, IsTerm, Image),
        foldl(both_reversed, [Filter0,IsTerm], Test, Filter),
        Body = comprehension(Skeleton in Domain, Filter, Image, Result)
    ;   % The pattern may match one element in several ways.
        Spelt = ( set(Set),
                  neg(some(Binder, (Formula, Term nin Set))),
                  every(Element in Set, some(Binder, (Formula, Element = Term))) ),
        closed(Spelt, Context, Body)
    ),
    foldl(both_reversed, [Guard1,Whole], Guard0, Normal).
form(let(Variables, Definitions, Formula), Context, let(New, Defined, Body)) :-
    must_be(list, Variables),
    renamed(Variables, Context, Inner, New),
    Inner = in(Module, Scope, _, Clause),
    closed(Definitions, in(Module, Scope, true, Clause), Defined),
    closed(Formula, Inner, Body).
form('$exists'(Variables, Formula), Context, Normal) :-
    renamed(Variables, Context, in(Module, Scope, Sign, clause(Depth, Shared, _, Origin)), New),
    own(Variables, Context, Own),
    maplist(with_origin(Origin), Own, New, Locals),
    formula(Formula, in(Module, Scope, Sign, clause(Depth, Shared, New, Origin)), Body, Locals, All),
    bound(All, Body, Sign, Normal).

with_origin(Origin, Written, Variable, Variable-(Written-Origin)).

both_reversed(Second, First, Both) :- both(First, Second, Both).

opposite(true, false).
opposite(false, true).
opposite(both, both).

% An unknown element can keep a formula from being unfolded. Known ones are then taken one by one.
quantifier(Name, Binder, Formula, Context, Normal) :-
    binder(Binder, Context, Pattern, Written, Guard),
    ranging(Written, Domain, Body, Whole),
    (   Guard == false
    ->  Body = false
    ;   catch(quantified(Name, Pattern, Domain, Formula, Context, Body), Ball,
              one_by_one(Ball, Name, Pattern, Domain, Formula, Context, Body))
    ),
    both(Guard, Whole, Normal).

% ranging(+Written, -Domain, ?Body, -Whole): Whole is Body, with a set for a range `Low..High`.
ranging(Written, Domain, Body, Whole) :-
    (   '$is_domain'(Written)
    ->  formulas_integers:range(Written, Domain, Definition),
        Written = Low..High,
        formulas_integers:marked(Low + High, Ends),
        formulas_integers:has_value(Ends, Condition),
        both(Condition, let([Domain], Definition, Body), Whole)
    ;   Domain = Written,
        Whole = Body
    ).

quantified(Name, Pattern, Domain, Formula, Context, Normal) :-
    pattern(Pattern, Context, Inner, Skeleton, Test, Left),
    closed(Formula, Inner, Body0),
    both(Test, Body0, Body1),
    Context = in(_, _, Sign, _),
    findall(pattern, member(_, Left), Origins),
    pairs_keys_values(Locals, Left, Origins),
    bound(Locals, Body1, Sign, Body),
    Normal =.. [Name, Skeleton in Domain, Body].

one_by_one(Error, Name, Pattern, Domain, Formula, Context, Normal) :-
    (   ( Error = error(instantiation_error, _) ; Error = '$placed'(error(unfolding_error(_), _), _, _) ),
        listed(Domain, Elements)
    ->  maplist(instance(Pattern, Formula, Context), Elements, Parts),
        ( Name == every -> foldl(both, Parts, true, Normal) ; foldl(either, Parts, false, Normal) )
    ;   throw(Error)
    ).

listed(Aggregate, Elements) :-
    nonvar(Aggregate),
    (   is_list(Aggregate) -> Elements = Aggregate
    ;   '$aggregate'(Aggregate, _, Elements, Tail) -> nonvar(Tail)
    ;   Aggregate \= [_|_], Elements = []
    ).

instance(Pattern, Formula, Context, Element, Normal) :-
    own(Pattern, Context, Own),
    Context = in(Module, Outer, Sign, Clause),
    (   matched(Pattern, Element, Own, [], Scope0, Tests, Formula)
    ->  foldl(local(pattern), Own, Scope0-[], Scope1-Locals),
        append(Scope1, Outer, Scope),
        closed(Tests, in(Module, Scope, Sign, Clause), Body),
        bound(Locals, Body, Sign, Normal)
    ;   Normal = false
    ).

binder(Binder, Context, Pattern, Domain, Guard) :-
    (   var(Binder)
    ->  throw(error(instantiation_error, context(_, 'a quantifier starts with `Pattern in Aggregate`')))
    ;   Binder = (Pattern in Aggregate) -> guarded(Aggregate, Context, Guard, Domain)
    ;   domain_error(binder, Binder)
    ).

own(Term, in(_, _, _, clause(_, Shared, _, _)), Own) :-
    term_variables(Term, Variables),
    '$sharing'(Variables, Shared, _, Own).

% A variable that comes to be local is no longer one that inner patterns share.
renamed(Term, Context, in(Module, Scope, Sign, Clause), New) :-
    own(Term, Context, Own),
    Context = in(Module, Outer, Sign, Clause),
    pairs_keys_values(Renaming, Own, New),
    append(Renaming, Outer, Scope).

% pattern(+Pattern, +Context, -Inner, -Skeleton, -Test, -Left): an element matches Pattern if it is an
% instance of Skeleton, and Test holds for some values of the variables Left.
pattern(Pattern, Context, Inner, Skeleton, Test, Left) :-
    renamed(Pattern, Context, Inner, New),
    guarded(Pattern, Inner, Guard, Value),
    formulas_negation:skeleton(Value, Skeleton, New, Left, Equations, []),
    foldl(both_reversed, Equations, Guard, Test).

% Predicates

% A predicate of {log} may come with its negation.
called(Written, Call, Clauses, Context, Normal, Locals0, Locals) :-
    Context = in(Module, _, Sign, clause(Depth, _, _, _)),
    functor(Call, Name, Arity),
    (   deepest_call(Depth)
    ->  blame(Written, Context, error(unfolding_error(Name/Arity), _))
    ;   Sign == false, '$has_setlog', setlog_formulas:'$counterpart'(Module:Call, Clauses, Other)
    ->  catch(unfolded(Call, Clauses, Context, Normal, Locals0, Locals),
              '$placed'(error(negation_error(_, _, _), _), _, _),
              ( setlog_formulas:'$by_counterpart'(Other, Context, Normal), Locals = Locals0 ))
    ;   unfolded(Call, Clauses, Context, Normal, Locals0, Locals)
    ).

unfolded(Call, Clauses, in(_, _, Sign, clause(Depth0, _, Open0, _)), Normal, Locals0, Locals) :-
    functor(Call, Name, Arity),
    Depth is Depth0 + 1,
    ( Open0 == [] -> Open = [] ; '$sharing'(Open0, Call, Open, _) ),
    alternatives(Clauses, Call, Sign, clause(Depth, Open, Name/Arity), Normal, Locals0, Locals).

% A clause that may define its caller's variables leaves its own to be bound with those.
alternatives([], _, _, _, false, Locals, Locals).
alternatives([Clause|Clauses], Call, Sign, Caller, Normal, Locals0, Locals) :-
    Caller = clause(Depth, Passed, Name),
    Clause = clause(Head, Body, Module, Variables, _),
    (   matched(Head, Call, Variables, [], Scope0, Tests, Body)
    ->  Origin = from(Name, Clause),
        foldl(local(Origin), Variables, Scope0-[], Scope-Own),
        pairs_keys(Own, New),
        append(New, Passed, Open),
        term_variables(Head, Shared),
        formula(Tests, in(Module, Scope, Sign, clause(Depth, Shared, Open, Origin)), Body1, Own, All),
        (   Passed == []
        ->  bound(All, Body1, Sign, First),
            Locals1 = Locals0
        ;   First = Body1,
            append(All, Locals0, Locals1)
        )
    ;   First = false,
        Locals1 = Locals0
    ),
    alternatives(Clauses, Call, Sign, Caller, Others, Locals1, Locals),
    either(First, Others, Normal).

local(Origin, Variable, Scope-Locals, Result) :-
    (   has_value(Variable, Scope)
    ->  Result = Scope-Locals
    ;   Result = [Variable-New|Scope]-[New-(Variable-Origin)|Locals]
    ).

has_value(Variable, [Known-_|Scope]) :- ( Variable == Known -> true ; has_value(Variable, Scope) ).

% matched(+Pattern, +Term, +Own, +Scope0, -Scope, -Goal, +Then) gives the pattern's own variables the
% parts of Term that it shows. Goal is the equations that are left, and Then.
matched(Pattern, Term, Own, Scope0, Scope, Goal, Then) :-
    (   var(Pattern), \+ has_value(Pattern, Scope0), is_among(Pattern, Own)
    ->  Scope = [Pattern-Term|Scope0],
        Goal = Then
    ;   formulas_negation:is_plain(Pattern), formulas_negation:is_plain(Term)
    ->  Pattern =.. [Name|Patterns],
        Term =.. [Name|Terms],
        all_matched(Patterns, Terms, Own, Scope0, Scope, Goal, Then)
    ;   atomic(Pattern), nonvar(Term)
    ->  Pattern == Term,
        Scope = Scope0,
        Goal = Then
    ;   ( var(Pattern) ; \+ atomic(Term) )
    ->  Scope = Scope0,
        Goal = (Term = Pattern, Then)
    ).

all_matched([], [], _, Scope, Scope, Then, Then).
all_matched([Pattern|Patterns], [Term|Terms], Own, Scope0, Scope, Goal, Then) :-
    matched(Pattern, Term, Own, Scope0, Scope1, Goal, Later),
    all_matched(Patterns, Terms, Own, Scope1, Scope, Later, Then).
