% What the goals of lib/setlog_runtime.clp mean in a formula, for lib/formulas_normal.clp. It is private
% to the library.

:- module(setlog_formulas, []).

:- use_module(library(formulas_normal)).
:- use_module(library(algebra)).
:- use_module(library(setlog_runtime)).

% '$meaning'(+Goal, +Context, -Normal)
'$meaning'(Goal, in(_, Scope, Sign, Clause), Normal) :-
    Context = in(system, Scope, Sign, Clause),
    (   Goal = denied(Denied)
    ->  denied(Denied, Context, Normal)
    ;   Goal = image(Binder, Locals, _, Filter, Term, Set), '$sharing'(Locals, Term, [_|_], _)
    ->  image(Binder, Locals, Filter, Term, Set, Context, Normal)
    ;   formula(Goal, Context, Formula)
    ->  formulas_normal:closed(Formula, Context, Normal)
    ;   ( Goal = either(_:Written) -> true ; Written = Goal ),
        formulas_literals:no_formula(Written, Written, Context)
    ).

formula(exactly(Formula), _, Formula).
% Unlike a mere guard, it can be denied.
formula(sorted(true, Sort), _, neg(neg(Sort))).
formula(sorted(false, Sort), _, neg(Sort)).
formula(stands_for(Variable, Expression), _, Variable = Expression).
formula(exists(Variables, Goal), _, '$exists'(Variables, Goal)).
formula(let(Variables, Definitions, Goal), _, let(Variables, Definitions, Goal)).
formula(quantified(Name, Pattern, Domain, Goal), _, Form) :- Form =.. [Name, Pattern in Domain, Goal].
formula(image(Binder, Locals, _, Filter, Term, Set), _,
        comprehension(Binder, '$exists'(Locals, Filter), Term, Set)).
formula(either(Goal), _, Callee) :- setlog_runtime:without_prolog(Goal, Callee).
formula(called(Truth, Goal), Context, Formula) :-
    formulas_normal:value(Goal, Context, Known),
    setlog_runtime:translated(Truth, Known, Formula).
formula(compared(Name, Left, Right), Context, Formula) :-
    formulas_normal:value(Left-Right, Context, A-B),
    % `false` would have a true denial, where a guard has none.
    ( setlog_runtime:comparison(Name, A, B, Goal) -> Formula = Goal ; Formula = (#(none) #= #(none)) ).
formula(prefixed(Items, Tail, List), Context, Formula) :-
    formulas_normal:value(Tail-List, Context, Rest-Whole),
    prefixed(Items, Rest, Whole, Formula).

prefixed([], Tail, List, Tail = List).
prefixed([Item|Items], Tail, List, Formula) :-
    (   nonvar(List)
    ->  (   setlog_runtime:split(List, First, Rest)
        ->  Formula = (Item = First, Others),
            prefixed(Items, Tail, Rest, Others)
        ;   Formula = false
        )
    ;   Items == []
    ->  joined(Item, Tail, List, Formula)
    ;   Formula = '$exists'([Rest], (First, Others)),
        joined(Item, Rest, List, First),
        prefixed(Items, Tail, Rest, Others)
    ).

joined(First, Rest, List, Formula) :-
    (   nonvar(Rest)
    ->  setlog_runtime:joined(First, Rest, Whole),
        Formula = (List = Whole)
    ;   setlog_runtime:long(Rest, IsLong),
        Formula = (   Rest = [], List = [First]
                  ;   '$exists'([Second], ( Rest = [Second], List = First-Second ))
                  ;   '$exists'([X,Y], ( Rest = X-Y, List = [First,X,Y] ))
                  ;   List = [First|Rest], IsLong, neg(some([_,_] in [Rest], true))
                  )
    ).

% The image of a set under a term that has parameters. `let(image, ...)` marks it as a function.
image(Binder, Locals, Filter, Term, Set, in(Module, Scope, Sign, Clause), Normal) :-
    ( Sign == true -> Needed = true ; Needed = both ),
    Context = in(Module, Scope, Needed, Clause),
    Spelt = ( neg(some(Binder, '$exists'(Locals, (Filter, Term nin Set)))),
              every(Element in Set, some(Binder, '$exists'(Locals, (Filter, Element = Term)))) ),
    (   Sign == true, subsumes_term(_-_, Term), Term = Key-_, '$sharing'([Key], Locals, [], _)
    ->  % This follows, and lets the solver compare the sizes.
        Lemma = let([Keys], comprehension(Binder, '$exists'(Locals, Filter), Key, Keys), dom(Set, Keys))
    ;   Lemma = true
    ),
    formulas_normal:closed((Spelt, Lemma), Context, Body),
    formulas_normal:value(Set, Context, Result),
    (   var(Result)
    ->  Normal = let(image, true, (set(Result), Body))
    ;   Normal = (set(Result), Body)
    ).

% '$learnt'(+Goal, +Normal, +Scope0, -Scope) puts in the parts of a list, or an expression, for later goals.
'$learnt'(Goal, Normal, Scope0, Scope) :-
    (   ( Goal = stands_for(_, _) ; Goal = prefixed(_, _, _) ; Goal = compared(_, _, _) )
    ->  phrase(formulas_negation:conjuncts(Normal), Equations),
        foldl(learnt, Equations, Scope0, Scope)
    ;   Scope = Scope0
    ).

learnt(Equation, Scope0, Scope) :-
    (   Equation = (Variable = Value), var(Variable), nonvar(Value), '$sharing'([Variable], Value, [], _)
    ->  pairs_keys_values(Scope0, Keys, Old),
        '$substituted'([Variable-Value], Old, New),
        pairs_keys_values(Known, Keys, New),
        Scope = [Variable-Value|Known]
    ;   Scope = Scope0
    ).

% Negation

denied(Goal, Context, Normal) :-
    Context = in(Module, Scope, Sign, Clause),
    (   negative(Goal, Negative)
    ->  rely_on(Negative),
        formulas_normal:closed(Negative, Context, Normal)
    ;   Sign == false
    ->  catch(denial_of(Goal, in(Module, Scope, both, Clause), Normal),
              '$placed'(error(negation_error(_, _, _), _), _, _),
              formulas_normal:closed(neg(Goal), Context, Normal))
    ;   formulas_normal:opposite(Sign, Opposite),
        denial_of(Goal, in(Module, Scope, Opposite, Clause), Normal)
    ).

denial_of(Goal, Context, Denial) :- formulas_normal:closed(Goal, Context, Normal), denial(Normal, Denial).

% negative(+Goal, -Negative): the program has `n_p` for the predicate `p`.
negative(Qualified, Module:Negative) :-
    strip_module(Qualified, Outer, Inner),
    ( Outer == setlog_runtime -> Inner = either(Module:Goal) ; Module:Goal = Outer:Inner ),
    Goal =.. [Loaded|Arguments],
    ( atom_concat(setlog_, Name, Loaded) ; Name = Loaded ),
    atom_concat(n_, Name, Other),
    Negative =.. [Other|Arguments],
    '$is_own'(Module:Negative),
    !.

% '$counterpart'(+Goal, +Clauses, -Other) says the opposite, if the program is to be believed.
'$counterpart'(Module:Goal, [Clause|_], Other) :-
    (   negative(Module:Goal, Other) -> true
    ;   Goal =.. [Name|Arguments],
        atom_concat(n_, Positive, Name),
        Call =.. [Positive|Arguments],
        '$is_own'(Module:Call),
        Other = Module:Call
    ),
    clause_sources:'$dialect'(Clause, setlog).

'$by_counterpart'(Other, in(Module, _, _, Clause), Normal) :-
    rely_on(Other),
    formulas_normal:closed(Other, in(Module, [], true, Clause), Opposite),
    formulas_normal:negation(Opposite, Normal).

% Whoever wants to know which `n_p` a formula rests on has set this variable.
rely_on(_:Goal) :-
    functor(Goal, Name, _),
    ( sub_atom(Name, 0, _, _, n_) -> Negative = Name ; atom_concat(n_, Name, Negative) ),
    ( nb_current('$relied_on', Names) -> b_setval('$relied_on', [Negative|Names]) ; true ).

% denial(+Normal, -Denial): it is false, of operands that have the sorts that it takes them to have.
denial(true, false) :- !.
denial(false, true) :- !.
denial(neg(Formula), Formula) :- !.
denial((Left, Right), Denial) :-
    !,
    denial(Right, Second),
    (   is_guard(Left)
    ->  formulas_normal:both(Left, Second, Denial)
    ;   denial(Left, First),
        formulas_normal:either(First, Second, Denial)
    ).
denial((Left ; Right), Denial) :-
    !,
    denial(Left, First),
    denial(Right, Second),
    formulas_normal:both(First, Second, Denial).
denial(let(Variables, Definitions, Body), let(Variables, Definitions, Denial)) :-
    Variables \== image,
    !,
    denial(Body, Denial).
denial(Form, Denial) :-
    Form =.. [Name, Pattern in Domain, Body],
    memberchk(Name-Dual, [every-some, some-every]),
    !,
    denial(Body, Inner),
    (   var(Pattern)
    ->  Denial =.. [Dual, Pattern in Domain, Inner]
    ;   Opposite =.. [Name, Pattern in Domain, neg(Inner)],
        Denial = neg(Opposite)
    ).
denial(Literal, Denial) :-
    (   is_guard(Literal) -> Denial = false
    ;   algebra:opposite(Literal, Opposite) -> Denial = Opposite
    ;   sorts(Literal, Sorts),
        formulas_integers:conjunction(Sorts, neg(Literal), Denial)
    ).

is_guard(set(_)).
is_guard(set_tail(_)).
is_guard(#(X) #= #(Y)) :- X == Y.

guard(set(X), set(X)).
guard(X #= _, Guard) :- formulas_integers:is_integer(X, Guard).

sorts(Literal, Sorts) :-
    (   Literal =.. [Name,Left,Right], formulas_integers:is_comparison(Name)
    ->  phrase(formulas_integers:guards(Left-Right), Sorts)
    ;   '$opposite'(Literal, _, All)
    ->  convlist(guard, All, Sorts)
    ;   Sorts = []
    ).
