% What the goals of {log} call, once they are translated. It is private to the library, and
% lib/setlog_formulas.clp says what each of these means in a formula.

:- module(setlog_runtime, []).

:- use_module(library(formulas)).
:- use_module(library(setlog_formulas)).
:- use_module(library(setlog_goals)).

:- meta_predicate exists(?, 0), let(?, 0, 0), quantified(?, ?, ?, 0), image(?, ?, ?, 0, ?, ?),
    solutions(?, 0, ?, ?), all(?, 0, ?), prolog_call(?, ?, 0).

exactly(Formula) :- formulas:let([], true, system:Formula).

sorted(true, Sort) :- call(system:Sort).
sorted(false, Sort) :-
    % Posting this one would go through the other kinds of term.
    ( Sort = set(Term), var(Term) -> '$assume'(neg(Sort)) ; exactly(neg(Sort)) ).

stands_for(Term, Term).

called(Truth, Qualified) :- translated(Truth, Qualified, Goal), call(Goal).

translated(Truth, Module:Term, Goal) :-
    must_be(callable, Term),
    setlog_terms:written(Term, Written),
    setlog_goals:local(Module, [], goal(Module, Truth, Written), Goal).

denied(Goal) :-
    ( setlog_formulas:negative(Goal, Negative) -> call(Negative) ; exactly(setlog_runtime:denied(Goal)) ).

% Integers

compared(Name, Left, Right) :- comparison(Name, Left, Right, Goal), call(system:Goal).

% comparison(+Name, +Left, +Right, -Goal): Goal is a constraint, or what Prolog makes of known numbers. It
% fails if an operand has no value.
comparison(Name, Left, Right, Goal) :-
    expression(Left, A),
    expression(Right, B),
    (   Name == (is), number(B), ( var(A) ; float(B) ) -> Goal = (A = B)
    ;   number(A), number(B)
    ->  ( Name == (is) -> Test = (A =:= B) ; Test =.. [Name,A,B] ),
        ( Test -> Goal = true ; Goal = false )
    ;   member(Float, [A,B]), float(Float) -> type_error(integer, Float)
    ;   comparator(Name, Comparator),
        Goal =.. [Comparator,A,B]
    ).

comparator(is, #=).
comparator(=:=, #=).
comparator(=\=, #\=).
comparator(<, #<).
comparator(=<, #=<).
comparator(>, #>).
comparator(>=, #>=).

% expression(+Term, -Expression) is a number if Term is known. It fails if Term is no expression.
expression(Term, Expression) :-
    (   ( var(Term) ; number(Term) ) -> Expression = Term
    ;   compound(Term),
        Term \= _-_,
        ( Term = '$minus'(X, Y) -> Name = (-), Operands = [X,Y] ; Term =.. [Name|Operands] ),
        maplist(expression, Operands, Parts),
        Whole =.. [Name|Parts],
        length(Parts, Arity),
        (   ground(Whole)
        ->  catch(Expression is Whole, error(Fault, Where), no_value(Fault, Where))
        ;   member(Float, Parts), float(Float) -> type_error(integer, Float)
        ;   Name/Arity == (/)/2
        ->  throw(error(instantiation_error, context((/)/2, 'divide unknown integers with div')))
        ;   formulas_integers:function(Name, Arity),
            Expression = Whole
        )
    ).

no_value(Fault, Where) :-
    Fault \= type_error(evaluable, _),
    Fault \= evaluation_error(zero_divisor),
    throw(error(Fault, Where)).

labeling(Terms) :-
    term_variables(Terms, Variables),
    include(is_finite, Variables, Finite),
    label(Finite).

is_finite(Variable) :- fd_var(Variable), fd_size(Variable, Size), integer(Size).

% Lists

% prefixed(+Items, ?Tail, ?List): List is Tail with Items before it.
prefixed([], Tail, Tail).
prefixed([Item|Items], Tail, List) :-
    (   nonvar(List)
    ->  split(List, Item, Rest),
        prefixed(Items, Tail, Rest)
    ;   prefixed(Items, Tail, Rest),
        ( var(Rest) -> shaped(Rest) ; true ),
        joined(Item, Rest, List)
    ).

split(First-Second, First, [Second]).
split([First|Others], First, Rest) :-
    ( subsumes_term([_,_], Others) -> Others = [X,Y], Rest = X-Y ; Rest = Others ).

joined(First, Rest, List) :-
    (   subsumes_term([_], Rest) -> Rest = [Second], List = First-Second
    ;   subsumes_term(_-_, Rest) -> Rest = X-Y, List = [First,X,Y]
    ;   List = [First|Rest]
    ).

% The cases that tell which of the lists that end in a tail are pairs.
shaped([]).
shaped([_]).
shaped(_-_).
shaped(Tail) :- long(Tail, Formula), exactly(Formula).

long(Tail, ( Tail neq [], neg(some([_] in [Tail], true)), neg(some(_-_ in [Tail], true)) )).

% Local variables are new at each call, since a goal may be called for each element.

exists(Variables, Goal) :- setlog_goals:fresh(Variables, Goal, Copy), call(Copy).

let(Variables, Definitions, Formula) :- exists(Variables, (Definitions, Formula)).

% A goal that is no formula can still be called for each element that is known.
quantified(Name, Pattern, Domain, Goal) :-
    Form =.. [Name, Pattern in Domain, Goal],
    catch(formulas_normal:'$normal'(system:Form, true, Normal), error(Fault, Where), true),
    (   var(Fault) -> '$post'(let([], true, Normal))
    ;   elements(Domain, Elements)
    ->  (   Name == every
        ->  maplist(instance(Pattern, Goal), Elements)
        ;   member(Element, Elements),
            instance(Pattern, Goal, Element)
        )
    ;   throw(error(Fault, Where))
    ).

instance(Pattern, Goal, Element) :- exists(Pattern, ( Pattern = Element, Goal )).

elements(Domain, Elements) :-
    nonvar(Domain),
    (   Domain = Low..High -> integer(Low), integer(High), findall(N, between(Low, High, N), Elements)
    ;   Domain == {} -> Elements = []
    ;   '$aggregate'(Domain, set, Elements, Tail), Tail == {}
    ).

% Sets

image(Binder, Locals, Free, Goal, Term, Set) :-
    Binder = (_ in Domain),
    (   ground(Domain-Free),
        findall(Term, ( Binder, Goal, satisfiable ), Elements),
        ground(Elements)
    ->  '$built'(set, Elements, {}, Found),
        Set = Found
    ;   exactly(setlog_runtime:image(Binder, Locals, Free, Goal, Term, Set))
    ).

solutions(Free, Goal, Term, Set) :-
    (   ground(Free),
        findall(Term, ( Goal, labeling(Term), satisfiable ), Elements),
        ground(Elements)
    ->  '$built'(set, Elements, {}, Found),
        Set = Found
    ;   Message = 'in {X : (G)}, all the other variables of G must be known or hidden by exists/2, and \c
                   each X must be ground; ris/2 takes unknown ones',
        throw(error(instantiation_error, context(_, Message)))
    ).

% Prolog

all(Term, Goal, List) :-
    findall(Term, ( Goal, satisfiable ), Found),
    ( Found = [X,Y] -> List = X-Y ; List = Found ).

% A call that the program may answer itself, and otherwise the system does.
either(Module:Goal) :-
    (   without_prolog(Module:Goal, Callee) -> call(Callee)
    ;   functor(Goal, Name, 1), memberchk(Name, [assert, asserta, assertz, retract, retractall])
    ->  call(Module:Goal)
    ;   takes_goal(Module:Goal)
    ->  functor(Goal, Name, Arity),
        Message = 'it would take the goal that it is given for Prolog; if that is meant, use prolog_call/1',
        throw(error(permission_error(call, procedure, Name/Arity), context(_, Message)))
    ;   prolog_call([Goal], [Written], Module:Written)
    ).

takes_goal(Goal) :-
    predicate_property(Goal, meta_predicate(Declaration)),
    arg(_, Declaration, Kind),
    ( integer(Kind) ; Kind == (^) ; Kind == (//) ).

without_prolog(Module:Goal, Module:Callee) :-
    setlog_constraints:renamed(Goal, Renamed),
    (   '$is_own'(Module:Renamed) -> Callee = Renamed
    ;   '$opposite'(Goal, _, _), \+ formulas_integers:arithmetic(Goal, _), Callee = Goal
    ).

% prolog_call(+Terms, +Slots, :Goal) calls Goal with the terms, as Prolog sees them, for the variables Slots.
prolog_call(Terms, Slots, Goal) :-
    term_variables(Terms, Variables),
    maplist(setlog_terms:written, Terms, Written),
    pairs_keys_values(Given, Slots, Written),
    '$substituted'(Given, Goal, Call),
    (   Variables == [] -> call(Call)
    ;   copy_term(Variables, Results),
        pairs_keys_values(Renaming, Variables, Results),
        '$substituted'(Renaming, Call, Copy),
        call(Copy),
        phrase(setlog_terms:terms(user, Results, Values), Items),
        setlog_goals:conjunction(Items, _, Conditions),
        call(system:Conditions),
        Variables = Values
    ).

consult(Module:Files) :-
    (   is_list(Files) -> forall(member(File, Files), consult(Module:File))
    ;   atomic(Files), sub_atom(Files, 0, _, _, setloglib), \+ exists_file(Files)
    ->  '$report'(warning, "{log}'s library is not part of Tetralog, and is not loaded", none)
    ;   system:consult(Module:Files)
    ).
