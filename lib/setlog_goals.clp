% The goals of {log}, as goals of Tetralog that can both be run and be unfolded in a formula. It is
% private to the library, and gives the items that lib/setlog_terms.clp describes.
%
% A negation is moved inwards, as {log} moves it, so that a constraint's operands keep their sorts.

:- module(setlog_goals, []).

:- use_module(library(algebra)).
:- use_module(library(formulas_integers)).
:- use_module(library(setlog_constraints)).
:- use_module(library(setlog_runtime)).
:- use_module(library(setlog_terms)).

% conjunction(+Items, -New, -Goal)
conjunction(Items, New, Goal) :- sorted_out(Items, New, Goals), joined(Goals, Goal).

sorted_out([], [], []).
sorted_out([Item|Items], New, Goals) :-
    (   Item = new(Variable) -> New = [Variable|More], Goals = Others
    ;   arg(1, Item, Goal), New = More, Goals = [Goal|Others]
    ),
    sorted_out(Items, More, Others).

joined([], true).
joined([First|Others], Goal) :- ( Others == [] -> Goal = First ; Goal = (First, Rest), joined(Others, Rest) ).

emitted(Items, Start, End) :- append(Items, End, Start).

% apart(:Part, -Goal)// makes one goal of a part's, and passes on only its new variables.
apart(Part, Goal) -->
    { phrase(Part, Items), conjunction(Items, New, Goal) },
    foldl(new, New).

new(Variable) --> [new(Variable)].

% local(+Module, +Variables, :Part, -Goal) also makes those local, with others.
local(Module, Variables, Part, Module:Goal) :-
    phrase(Part, Items),
    conjunction(Items, New, Body),
    append(Variables, New, All),
    ( All == [] -> Goal = Body ; Goal = setlog_runtime:exists(All, Module:Body) ).

% matched(+Items, +Goals)//: a list is taken apart after the equations that may make it known.
matched(Items, Goals) -->
    { partition(is_list_item, Items, Inwards, Others), reverse(Inwards, Outwards) },
    foldl(emitted, [Others,Goals,Outwards]).

is_list_item(list(_)).

% goal(+Module, +Truth, +Written)//
goal(Module, Truth, Written) -->
    (   { var(Written) }
    ->  [goal(setlog_runtime:called(Truth, Module:Written))]
    ;   { must_be(callable, Written), same(Written, Other) }
    ->  goal(Module, Truth, Other)
    ;   own(Written, Module, Truth)
    ->  []
    ;   { Written =.. [Name|Arguments] },
        setlog_terms:terms(Module, Arguments, Terms),
        { Goal =.. [Name|Terms] },
        (   { setlog_constraints:constraint(Goal, Truth, Items) } -> emitted(Items)
        ;   { '$is_provided'(Goal, _) } -> signed(Truth, setlog_runtime:either(Module:Goal), Module)
        ;   signed(Truth, Goal, Module)
        )
    ).

signed(true, Goal, _) --> [goal(Goal)].
signed(false, Goal, Module) --> [goal(setlog_runtime:denied(Module:Goal))].

% Whether the translation has its own meaning for a goal of this name and arity.
is_built_in(Goal) :-
    functor(Goal, Name, Arity),
    (   memberchk(Name/Arity, [
            (&)/2, (',')/2, or/2, (;)/2, (->)/2, implies/2, nimplies/2, neg/1, naf/1, (\+)/1, (!)/0, (!)/1,
            true/0, false/0, fail/0, dec/2, let/3, foreach/2, foreach/4, exists/2, exists/4, nforeach/2,
            nforeach/4, nexists/2, nexists/4, delay/2, solve/1, call/1, prolog_call/1, labeling/1,
            consult/1, add_lib/1, consult_lib/0, once/1, forall/2, catch/3, findall/3
        ])
    ->  true
    ;   setlog_constraints:is_constraint(Goal)
    ).

same((A, B), &(A, B)).
same((A ; B), or(A, B)).
same(implies(A, B), or(neg(A), B)).
same(nimplies(A, B), &(A, neg(B))).
same(\+ Goal, naf(Goal)).
same(fail, false).
same(false, neg(true)).
same(dec(_, _), true).
same(delay(Goal, _), Goal).
same(solve(Goal), Goal).
same(call(Goal), Goal).
same(foreach(Binder, Formula), foreach(Binder, [], Formula, true)).
same(exists(Binder, Formula), Same) :-
    (   is_hiding(Binder)
    ->  Same = let([Binder], true, Formula)
    ;   Same = exists(Binder, [], Formula, true)
    ).
same(nforeach(Binder, Formula), neg(foreach(Binder, Formula))).
same(nexists(Binder, Formula), neg(exists(Binder, Formula))).
same(nforeach(Binder, Locals, Formula, Definitions), neg(foreach(Binder, Locals, Formula, Definitions))).
same(nexists(Binder, Locals, Formula, Definitions), neg(exists(Binder, Locals, Formula, Definitions))).
same(Element nin Set, neg(Element in Set)).
same(once(Goal), !(Goal)).
same(forall(Binder, Goal), Same) :-
    ( subsumes_term(_ in _, Binder) -> Same = foreach(Binder, Goal) ; Same = naf(&(Binder, naf(Goal))) ).
same(add_lib(File), consult(File)).
same(consult_lib, consult(setloglib)).
same([File|Files], consult([File|Files])).

is_hiding(Variables) :- ( var(Variables) -> true ; is_list(Variables), maplist(var, Variables) ).

own(true, _, Truth) --> ( { Truth == true } -> [] ; [goal(false)] ).
own(neg(Goal), Module, Truth) --> { algebra:other(Truth, Other) }, goal(Module, Other, Goal).
own(&(A, B), Module, Truth) --> junction(true, Module, Truth, A, B).
own(or(A, B), Module, Truth) --> junction(false, Module, Truth, A, B).
own(Inner:Goal, _, Truth) --> { atom(Inner) }, apart(goal(Inner, Truth, Goal), Body), [goal(Inner:Body)].
own(Left = Right, Module, true) -->
    (   { var(Left), compound(Right), setlog_terms:is_intensional(Right), \+ occurs(Left, Right) }
    ->  setlog_terms:defined(Module, Right, Left)
    ;   { phrase(setlog_terms:terms(Module, [Left,Right], [A,B]), Items) },
        (   { var(A), is_expression(B) } -> { Goal = setlog_runtime:stands_for(A, B) }
        ;   { var(B), is_expression(A) } -> { Goal = setlog_runtime:stands_for(B, A) }
        ;   { Goal = (A = B) }
        ),
        matched(Items, [goal(Goal)])
    ).
own(Element in Set, Module, Truth) --> { nonvar(Set) }, membership(Set, Element, Module, Truth).
own(foreach(Binder, Locals, Formula, Definitions), Module, Truth) -->
    quantifier(every, Binder, let(Locals, Definitions, Formula), Module, Truth).
own(exists(Binder, Locals, Formula, Definitions), Module, Truth) -->
    quantifier(some, Binder, let(Locals, Definitions, Formula), Module, Truth).
own(let(Locals, Definitions, Formula), Module, Truth) -->
    { must_be(list, Locals), fresh(Locals, Locals-Definitions-Formula, New-Defs-Body) },
    { term_variables(New, Variables), '$sharing'(Variables, Defs, Defined, Others) },
    (   { Defined == [] }
    ->  ( { Truth == true ; Defs == true } -> [] ; goal(Module, true, Defs) ),
        ( { Truth == true } -> { Whole = &(Defs, Body) } ; { Whole = Body } ),
        existential(Module, Truth, Others, Whole)
    ;   { local(Module, [], goal(Module, true, Defs), First) },
        { local(Module, [], existential(Module, Truth, Others, Body), Second) },
        [goal(setlog_runtime:let(Defined, First, Second))]
    ).
own(Written, Module, Truth) --> control(Written, Module, Goal), signed(Truth, Goal, Module).

occurs(Variable, Term) :- '$sharing'([Variable], Term, [_], _).

is_expression(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    ( Name == '$minus' -> true ; Name/Arity \== (-)/2, formulas_integers:function(Name, Arity) ).

% junction(+Needs, ...): it has the truth value Needs only if both parts do.
junction(Needs, Module, Truth, A, B) -->
    (   { Truth == Needs }
    ->  goal(Module, Truth, A),
        goal(Module, Truth, B)
    ;   apart(goal(Module, Truth, A), First),
        apart(goal(Module, Truth, B), Second),
        (   { First == false } -> [goal(Second)]
        ;   { Second == false } -> [goal(First)]
        ;   [goal((First ; Second))]
        )
    ).

% What commits to an answer must first know that it is one.
control(!, _, !) --> [].
control(!(Goal), Module, once((Body, satisfiable))) --> apart(goal(Module, true, Goal), Body).
control(naf(Goal), Module, \+ (Body, satisfiable)) --> apart(goal(Module, true, Goal), Body).
control((If -> Then), Module, (Test, satisfiable -> Body)) -->
    apart(goal(Module, true, If), Test),
    apart(goal(Module, true, Then), Body).
control(catch(Goal, Written, Recovery), Module, catch(Body, Ball, Handler)) -->
    apart(goal(Module, true, Goal), Body),
    setlog_terms:term(Module, Written, Ball),
    apart(goal(Module, true, Recovery), Handler).
control(findall(Result, Goal, Written), Module, setlog_runtime:all(Term, Module:Body, List)) -->
    apart(( goal(Module, true, Goal), setlog_terms:term(Module, Result, Term) ), Body),
    setlog_terms:term(Module, Written, List).
control(prolog_call(Goal), Module, setlog_runtime:prolog_call(Variables, Slots, Module:Copy)) -->
    { term_variables(Goal, Variables), fresh(Variables, Variables-Goal, Slots-Copy) }.
control(labeling(Term), _, setlog_runtime:labeling(Variables)) --> { term_variables(Term, Variables) }.
control(consult(Files), Module, setlog_runtime:consult(Module:Files)) --> [].

% An interval and a product need not be made, to test for an element.
membership(int(Low, High), Written, Module, Truth) -->
    { integer(Low), integer(High) -> true ; Truth == true },
    setlog_terms:term(Module, Written, Element),
    setlog_terms:limit(Module, Low, From),
    setlog_terms:limit(Module, High, To),
    (   { Truth == false } -> [goal(Element nin From..To)]
    ;   { integer(From), integer(To) } -> [goal(Element in From..To)]
    ;   [goal(Element in inf..sup)],
        [goal(setlog_runtime:compared(=<, From, Element)), goal(setlog_runtime:compared(=<, Element, To))]
    ).
membership(cp(A, B), Written, Module, true) -->
    ( { is_list(Written), Written = [X,Y] } -> [] ; [new(X), new(Y)], goal(Module, true, Written = [X,Y]) ),
    goal(Module, true, &(X in A, Y in B)).

% fresh(+Local, +Term, -Copy) has new variables for those of Local, so that they hide any others.
fresh(Local, Term, Copy) :-
    term_variables(Local, Variables),
    pairs_keys(Renaming, Variables),
    '$substituted'(Renaming, Term, Copy).

existential(Module, Truth, Variables, Formula) -->
    (   { Variables == [] }
    ->  goal(Module, Truth, Formula)
    ;   { local(Module, Variables, goal(Module, true, Formula), _:Goal) },
        signed(Truth, Goal, Module)
    ).

quantifier(Name, Binders, Formula, Module, Truth) -->
    (   { Binders == [] }
    ->  goal(Module, Truth, Formula)
    ;   { nonvar(Binders), Binders = [First|Others] }
    ->  { Name == every -> Inner = foreach(Others, Formula) ; Inner = exists(Others, Formula) },
        quantifier(Name, First, Inner, Module, Truth)
    ;   { binder(Binders, Formula, Control, Written, Body) },
        domain(Module, Written, Domain),
        { phrase(setlog_terms:term(Module, Control, Pattern), Items) },
        { unplaced(Control, Pattern, Items, Left) },
        { local(Module, Left, ( emitted(Items), goal(Module, Truth, Body) ), Goal) },
        { quantified(Truth, Name, Pattern, Domain, Goal, Quantified) },
        [goal(setlog_runtime:Quantified)]
    ).

binder(Binder, Scope, Control, Domain, Copy) :-
    (   nonvar(Binder), Binder = (Written in Domain)
    ->  fresh(Written, Written-Scope, Control-Copy)
    ;   domain_error(binder, Binder)
    ).

% The variables of a control term that only its items have.
unplaced(Control, Pattern, Items, Left) :-
    ( memberchk(new(_), Items) -> domain_error(control_term, Control) ; true ),
    term_variables(Control, Variables),
    '$sharing'(Variables, Pattern, _, Left).

domain(Module, Written, Domain) -->
    (   { nonvar(Written), Written = int(Low, High) }
    ->  setlog_terms:limit(Module, Low, From),
        setlog_terms:limit(Module, High, To),
        { Domain = From..To }
    ;   set(Module, Written, Domain)
    ).

set(Module, Written, Set) -->
    setlog_terms:term(Module, Written, Set),
    { setlog_constraints:on_set(Set, [], Items) },
    emitted(Items).

% An element that does not match a pattern makes foreach/2 false, and exists/2 no truer.
quantified(true, Name, Pattern, Domain, Goal, quantified(Name, Pattern, Domain, Goal)).
quantified(false, Name, Pattern, Domain, Goal, Quantified) :-
    (   var(Pattern)
    ->  ( Name == every -> Dual = some ; Dual = every ),
        Quantified = quantified(Dual, Pattern, Domain, Goal)
    ;   Form =.. [Name, Pattern in Domain, neg(Goal)],
        Quantified = exactly(neg(Form))
    ).

% image(+Module, +Ris, ?Set)//
image(Module, Ris, Set) -->
    { Ris =.. [ris,Binder|Given], binder(Binder, Given, Control, Written, Arguments) },
    { in_full(Arguments, Control, Full), Full = [Parameters|_] },
    { fresh(Parameters, Full, [Locals,Filter,Result,Definitions]) },
    set(Module, Written, Domain),
    { phrase(setlog_terms:term(Module, Control, Pattern), Items), unplaced(Control, Pattern, Items, _) },
    { Part = ( emitted(Items), goal(Module, true, &(Definitions, Filter)),
               setlog_terms:term(Module, Result, Term) ) },
    { phrase(Part, Goals), conjunction(Goals, New, Body), term_variables(Locals-New, Variables) },
    { term_variables(Given, Named), '$sharing'(Named, Body-Term, Free, _) },
    [goal(setlog_runtime:image(Pattern in Domain, Variables, Free, Module:Body, Term, Set))].

% in_full(+Arguments, +Control, -Full): the parameters, the filter, the pattern and the definitions.
in_full(Arguments, Control, Full) :-
    (   Arguments = [Filter] -> Full = [[],Filter,Control,true]
    ;   Arguments = [First,Second]
    ->  ( is_list(First) -> Full = [First,Second,Control,true] ; Full = [[],First,Second,true] )
    ;   Arguments = [Parameters|_],
        must_be(list, Parameters),
        ( Arguments = [_,_,_] -> append(Arguments, [true], Full) ; Full = Arguments )
    ).

% solutions(+Module, +Result, +Goal, ?Set)//, where `exists(Variables, Goal)` hides more variables.
solutions(Module, Result, Written, Set) -->
    (   { Written = exists(Hidden, Inner), is_hiding(Hidden) }
    ->  []
    ;   { Hidden = [], Inner = Written }
    ),
    { fresh(Result-Hidden, Result-Inner, Element-Goal) },
    { phrase(( goal(Module, true, Goal), setlog_terms:term(Module, Element, Term) ), Items) },
    { conjunction(Items, _, Body), term_variables(Inner, Named), '$sharing'(Named, Body, Free, _) },
    [goal(setlog_runtime:solutions(Free, Module:Body, Term, Set))].
