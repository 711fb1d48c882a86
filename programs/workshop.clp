% Plans the refit of a boat: who does each job and when, so that all is done as early as can be.
%
% A job's crew is a set of workers who between them have the skills that it needs. Its start is an
% integer. The two meet in one rule: a worker is busy during each job whose crew they are in.

main :-
    shortest(Hours, Plan),
    format("~d hours~n", [Hours]),
    sort(2, @=<, Plan, InOrder),
    forall(member(booking(Job, Start, End, Crew), InOrder),
           format("~w to ~w  ~w  ~w~n", [Start,End,Job,Crew])).

% job(Name, Hours, Skills)
job(strip, 2, {carpentry}).
job(patch, 3, {carpentry,welding}).
job(engine, 4, {mechanics,wiring}).
job(lights, 2, {wiring}).
job(mast, 3, {rigging,welding}).
job(paint, 2, {painting}).
job(trial, 1, {mechanics,rigging}).

before(strip, patch).
before(patch, paint).
before(engine, trial).
before(mast, trial).

% worker(Name, Skills)
worker(ada, {carpentry,painting}).
worker(ben, {mechanics,welding}).
worker(cleo, {rigging,wiring}).
worker(dev, {painting,welding,wiring}).

% How many jobs the yard has room for at once.
bays(2).

shortest(Hours, Plan) :-
    plan(Hours, Plan, Decisions),
    once(labeling([min(Hours)], [Hours|Decisions])).

plan(Hours, Plan, Decisions) :-
    aggregate_all(sum(Length), job(_, Length, _), OneByOne),
    Hours in 0..OneByOne,
    findall(booking(Job, _, _, _), job(Job, _, _), Plan),
    maplist(timed(Hours), Plan, Starts, Tasks),
    bays(Bays),
    cumulative(Tasks, [limit(Bays)]),
    findall(First-Second, before(First, Second), Orders),
    maplist(in_order(Plan), Orders),
    maplist(staffed, Plan, Choices),
    findall(Worker, worker(Worker, _), Workers),
    maplist(one_job_at_a_time(Plan), Workers),
    append(Choices, Starts, Decisions).

timed(Hours, booking(Job, Start, End, _), Start, task(Start, Length, End, 1, Job)) :-
    job(Job, Length, _),
    Start #>= 0,
    End #= Start + Length,
    End #=< Hours.

in_order(Plan, First-Second) :-
    memberchk(booking(First, _, End, _), Plan),
    memberchk(booking(Second, Start, _, _), Plan),
    End #=< Start.

% The possible crews are numbered, so that one search minimises over crews and times together.
staffed(booking(Job, _, _, Crew), Choice) :-
    job(Job, _, Skills),
    findall(Candidate, crew(Skills, Candidate), Candidates),
    foldl(numbered(Choice, Crew), Candidates, 0, Count),
    Choice in 1..Count.

numbered(Choice, Crew, Candidate, Previous, Number) :-
    Number #= Previous + 1,
    Choice #= Number #==> Crew = Candidate.

% A crew has the skills, and nobody that it could do without.
crew(Skills, Crew) :-
    set_findall(Worker, worker(Worker, _), Workers),
    subset(Crew, Workers),
    covers(Crew, Skills),
    \+ ( set_select(_, Crew, Fewer), covers(Fewer, Skills) ).

covers(Crew, Skills) :-
    set_findall(Skill, ( Worker in Crew, worker(Worker, Own), Skill in Own ), Pooled),
    subset(Skills, Pooled).

one_job_at_a_time(Plan, Worker) :-
    maplist(demand(Worker), Plan, Tasks),
    cumulative(Tasks).

demand(Worker, booking(Job, Start, End, Crew), task(Start, Length, End, Busy, Job)) :-
    job(Job, Length, _),
    Busy #<==> Worker in Crew.

:- begin_tests(workshop).

test(a_crew_has_nobody_to_spare, set(Crew == [{ben,cleo},{cleo,dev}])) :-
    crew({rigging,welding}, Crew).

test(the_refit_takes_nine_hours, true(Hours == 9)) :-
    shortest(Hours, _).

test(every_crew_has_the_skills) :-
    shortest(_, Plan),
    forall(member(booking(Job, _, _, Crew), Plan), ( job(Job, _, Skills), covers(Crew, Skills) )).

test(nobody_is_in_two_places, fail) :-
    shortest(_, Plan),
    select(booking(_, Start1, End1, Crew1), Plan, Others),
    member(booking(_, Start2, End2, Crew2), Others),
    Start1 < End2,
    Start2 < End1,
    ndisj(Crew1, Crew2).

:- end_tests(workshop).
