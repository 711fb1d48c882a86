% The typing rules of the {log} dialect: what a clause demands of the types of its terms. It is private to
% the library. Any part of a clause may be a variable, so none is matched before that is ruled out.
%
% A demand is one of:
%   has(Term, Type, Expected)
%   declared(Variable, Candidates, Type)   one of the variables of that name has the type
%   stray(Atom, Expected)                  never met
%   wrong(Format, Arguments)               never met
%
% A context is `in(Table, Unknowns, Scope, Rank)`:
%   Unknowns   maps each variable to the type that it stands for in the second argument of dec/2
%   Scope      maps each variable to `local(Type)`, or to `shared(Type, Used)` outside any binder of it
%   Rank       is that of the goals here. The lower it is, the sooner a check is solved, and so believed

:- module(setlog_types_rules, []).

:- use_module(library(setlog_types_notation)).
:- use_module(library(setlog_types_signatures)).

% checks(+Head, +Body, +Names, +Table, -Checks) lists `Rank-check(Goal, Demands, _)` in the order of the
% text. It fails if the predicate has no declaration.
checks(Head, Body, Names, Table, Checks) :-
    predicate(Head, Table, typed(Types, Variables)),
    setlog_types_notation:unknowns(Head-Body, Unknowns),
    foldl(rigid(Names, Unknowns), Variables, 0, _),
    map_assoc(shared, Unknowns, Scope),
    In = in(Table, Unknowns, Scope, 2),
    Head =.. [_|Arguments],
    phrase((check(0, Head, arguments(Arguments, Types, In)), goal(In, Body)), Items),
    convlist(bound_type, Items, Bound),
    keysort(Bound, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    list_to_assoc(Grouped, Locals),
    convlist(placed(Locals), Items, Checks).

predicate(Goal, table(_, _, Predicates), Fresh) :-
    setlog_types_notation:key(Goal, Key),
    get_assoc(Key, Predicates, Declared),
    copy_term(Declared, Fresh).

% A clause shares no variable with its declaration, so a dec/2 refers to a type variable by its name.
rigid(Names, Unknowns, Name-rigid(Number, Name), Number, Next) :-
    Next is Number + 1,
    ignore(( memberchk(Name = Variable, Names), get_assoc(Variable, Unknowns, rigid(Number, Name)) )).

shared(_, shared(_, _)).

bound_type(bound(Variable, Type), Variable-Type).

% A dec/2 outside the binders of its variable may be meant for any of them. Where that leaves a choice, it
% waits until the rest is inferred: an atom ranks after every number.
placed(_, Rank-Check, Rank-Check).
placed(Locals, dec(Goal, Variable, Meaning, Type), Rank-check(Goal, [Demand], _)) :-
    (   Meaning = shared(Own, Used), get_assoc(Variable, Locals, Bound)
    ->  ( Used == true -> Candidates = [Own|Bound] ; Candidates = Bound )
    ;   arg(1, Meaning, Own),
        Candidates = [Own]
    ),
    ( Candidates = [_] -> Rank = 1 ; Rank = last ),
    Demand = declared(Variable, Candidates, Type).

% The goals inside a set term have checks of their own, which follow that of the goal around them.
check(Rank, Goal, Rule) -->
    { phrase(Rule, Items), partition(is_demand, Items, Demands, Others) },
    [Rank-check(Goal, Demands, _)],
    foldl(given, Others).

given(Item) --> [Item].

is_demand(has(_, _, _)).
is_demand(stray(_, _)).
is_demand(wrong(_, _)).

goal_check(in(_, _, _, Rank), Goal, Rule) --> check(Rank, Goal, Rule).

wrong(Format, Term) --> [wrong(Format, [term(Term)])].

% Goals

% The program's own predicate comes before a constraint of the same name.
goal(In, Goal) -->
    (   { setlog_types_notation:key(Goal, Name/Arity) }
    ->  { Goal =.. [_|Arguments], arg(1, In, Table) },
        (   { setlog_types_signatures:connective(Name, Arity) }
        ->  foldl(goal(In), Arguments)
        ;   { predicate(Goal, Table, Declared) }
        ->  (   { Declared = typed(Types, _) }
            ->  goal_check(In, Goal, arguments(Arguments, Types, In))
            ;   unchecked(In, Goal)
            )
        ;   { setlog_types_signatures:constraint(Name, Arity, Types) }
        ->  goal_check(In, Goal, arguments(Arguments, Types, In))
        ;   form(Name, Arguments, Goal, In)
        )
    ;   unchecked(In, Goal)
    ).

form(dec, [Variables,Written], Goal, In) --> !, dec(Variables, Written, Goal, In).
form(delay, [Goal,_], _, In) --> !, goal(In, Goal).
form(labeling, [Term], Goal, In) -->
    !,
    { is_list(Term) -> Terms = Term ; Terms = [Term] },
    goal_check(In, Goal, foldl(element(In, int), Terms)).
form(let, [Variables,Definitions,Formula], Goal, In0) -->
    !,
    goal_check(In0, Goal, parameters(Variables, In0, In)),
    goal(In, Definitions),
    goal(In, Formula).
form(exists, [Variables,Formula], _, In0) -->
    { variable_list(Variables, _) },
    !,
    bound(Variables, In0, In),
    goal(In, Formula).
form(Name, [Binders|Rest], Goal, In0) -->
    { setlog_types_signatures:quantifier(Name), quantified(Rest, Parameters, Formula, Definitions) },
    !,
    { is_list(Binders) -> List = Binders ; List = [Binders] },
    binders(List, Goal, In0, In1),
    goal_check(In1, Goal, parameters(Parameters, In1, In)),
    filter(Formula, Definitions, In).
form(_, _, Goal, In) --> unchecked(In, Goal).

quantified([Formula], [], Formula, true).
quantified([Parameters,Formula,Definitions], Parameters, Formula, Definitions).

% Definitions come last in the text, but they say what the parameters are.
filter(Formula, Definitions, In) -->
    { In = in(Table, Unknowns, Scope, Rank), ( Definitions == true -> Later = Rank ; Later is Rank + 1 ) },
    goal(in(Table, Unknowns, Scope, Later), Formula),
    goal(In, Definitions).

unchecked(In, Goal) --> { term_variables(Goal, Variables), maplist(variable_type(In), Variables, _) }.

dec(Variables, Written, Goal, In) -->
    { In = in(table(Synonyms, _, _), Unknowns, Scope, _),
      phrase(setlog_types_notation:type(scope(Synonyms, Unknowns), Written, Type), Notes) },
    (   { memberchk(error(_, Format, Arguments), Notes) }
    ->  [1-check(Goal, [wrong(Format, Arguments)], _)]
    ;   { variable_list(Variables, List) }
    ->  foldl(declared(Goal, Scope, Type), List)
    ;   check(1, Goal, wrong("~w is neither a variable nor a list of variables", Variables))
    ).

declared(Goal, Scope, Type, Variable) -->
    { get_assoc(Variable, Scope, Meaning) },
    [dec(Goal, Variable, Meaning, Type)].

variable_list(Term, List) :-
    ( var(Term) -> List = [Term] ; is_list(Term), maplist(var, Term), List = Term ).

% Binders

binders([], _, In, In) --> [].
binders([Binder|Binders], Goal, In0, In) -->
    { is_binder(Binder) -> Blamed = Binder ; Blamed = Goal },
    goal_check(In0, Blamed, binder(Binder, _, In0, In1)),
    binders(Binders, Goal, In1, In).

is_binder(Term) :- nonvar(Term), Term = (_ in _).

% The domain is outside the scope of the control term.
binder(Binder, Type, In0, In) -->
    (   { is_binder(Binder), Binder = (Control in Domain) }
    ->  term(In0, Domain, set(Type)),
        bound(Control, In0, In),
        term(In, Control, Type)
    ;   wrong("~w does not have the form X in Set", Binder),
        bound(Binder, In0, In)
    ).

parameters(Parameters, In0, In) -->
    ( { variable_list(Parameters, _) } -> [] ; wrong("~w is not a list of variables", Parameters) ),
    bound(Parameters, In0, In).

bound(Term, in(Table, Unknowns, Scope0, Rank), in(Table, Unknowns, Scope, Rank)) -->
    { term_variables(Term, Variables) },
    locals(Variables, Scope0, Scope).

locals([], Scope, Scope) --> [].
locals([Variable|Variables], Scope0, Scope) -->
    { put_assoc(Variable, Scope0, local(Type), Scope1) },
    [bound(Variable, Type)],
    locals(Variables, Scope1, Scope).

% Terms

% Variables go first, so that in `[X,1] in R` the fault is found in the pair, and not in R as a whole.
arguments(Terms, Types, In) -->
    { pairs_keys_values(Pairs, Terms, Types), partition(is_of_variable, Pairs, Variables, Others) },
    foldl(argument(In), Variables),
    foldl(argument(In), Others).

is_of_variable(Term-_) :- var(Term).

argument(In, Term-Type) --> term(In, Term, Type).

element(In, Type, Term) --> term(In, Term, Type).

variable_type(in(_, _, Scope, _), Variable, Type) :-
    get_assoc(Variable, Scope, Meaning),
    ( Meaning = local(Type) -> true ; Meaning = shared(Type, true) ).

term(In, Term, Expected) -->
    { var(Term) },
    !,
    { variable_type(In, Term, Type) },
    [has(Term, Type, Expected)].
term(_, Term, Expected) --> { integer(Term) }, !, [has(Term, int, Expected)].
term(_, Term, Expected) --> { string(Term) }, !, [has(Term, str, Expected)].
term(_, Term, _) --> { float(Term) }, !, wrong("~w has no type, since the only numbers are integers", Term).
term(_, Term, Expected) --> { Term == {} }, !, [has(Term, set(_), Expected)].
term(In, '{}'(Inside), Expected) --> !, [has('{}'(Inside), set(Type), Expected)], braces(Inside, Type, In).
term(In, Terms, Expected) -->
    { setlog_types_notation:is_tuple(Terms) },
    !,
    { same_length(Terms, Types) },
    [has(Terms, tuple(Types), Expected)],
    foldl(term(In), Terms, Types).
term(In, Name:Constant, Expected) --> !, constant(Name, Constant, Expected, In).
term(In, Term, Expected) -->
    { setlog_types_notation:key(Term, Key) },
    !,
    { Term =.. [_|Arguments] },
    application(Key, Arguments, Term, Expected, In).
term(_, Term, _) --> wrong("~w has no type: the only lists are tuples, such as [X,Y]", Term).

constant(Name, Constant, Expected, in(table(Synonyms, _, _), Unknowns, _, _)) -->
    (   { setlog_types_notation:is_name(Name),
          phrase(setlog_types_notation:type(scope(Synonyms, Unknowns), Name, Type), _),
          \+ Type \= basic(_) }
    ->  [has(Name:Constant, Type, Expected)]
    ;   [wrong("~w has no type, since ~w is not a basic type", [term(Name:Constant), term(Name)])]
    ).

application(Key, Arguments, Term, Expected, In) -->
    { In = in(table(_, Constructors, _), _, _, _), get_assoc(Key, Constructors, Meaning) },
    { Meaning = of(_, _) ; \+ is_built_in(Key) },
    !,
    (   { copy_term(Meaning, of(Sum, Types)) }
    ->  [has(Term, Sum, Expected)],
        foldl(term(In), Arguments, Types)
    ;   unchecked(In, Term)
    ).
application(Name/Arity, Arguments, Term, Expected, In) -->
    { setlog_types_signatures:function(Name, Arity, Types, Result) },
    !,
    [has(Term, Result, Expected)],
    foldl(term(In), Arguments, Types).
application(ris/_, [Binder|Rest], Term, Expected, In0) -->
    { comprehension(Rest, Parameters, Filter, Patterns, Definitions) },
    !,
    [has(Term, set(Type), Expected)],
    binder(Binder, Control, In0, In1),
    parameters(Parameters, In1, In),
    (   { Patterns = [Pattern] }
    ->  term(In, Pattern, Type)
    ;   { Type = Control }
    ),
    filter(Filter, Definitions, In).
application(_/0, _, Atom, Expected, _) --> !, [stray(Atom, Expected)].
application(Key, _, Term, _, _) -->
    [wrong("~w has no type, since no sum has the constructor ~w", [term(Term), term(Key)])].

is_built_in(ris/_).
is_built_in(Name/Arity) :- setlog_types_signatures:function(Name, Arity, _, _).

% comprehension(+Arguments, -Parameters, -Filter, -Patterns, -Definitions): there is one pattern or none.
comprehension([Filter], [], Filter, [], true).
comprehension([Parameters,Filter], Parameters, Filter, [], true) :- is_list(Parameters).
comprehension([Filter,Pattern], [], Filter, [Pattern], true).
comprehension([Parameters,Filter,Pattern], Parameters, Filter, [Pattern], true).
comprehension([Parameters,Filter,Pattern,Definitions], Parameters, Filter, [Pattern], Definitions).

% With an atom before the colon, as in {t:a}, it is a set of one constant.
braces(Inside, Type, In0) -->
    (   { nonvar(Inside), Inside = Control:Goal, \+ atom(Control) }
    ->  bound(Control, In0, In),
        term(In, Control, Type),
        goal(In, Goal)
    ;   elements(Inside, Type, In0)
    ).

elements(Inside, Type, In) -->
    (   { nonvar(Inside), Inside = (Element, Others) }
    ->  term(In, Element, Type),
        elements(Others, Type, In)
    ;   { nonvar(Inside), ( Inside = Element/Tail ; Inside = \(Element, Tail) ) }
    ->  term(In, Element, Type),
        term(In, Tail, set(Type))
    ;   term(In, Inside, Type)
    ).
