% A scheduler that runs jobs on workers, in the order of their dependencies.
%
% The state is scheduler(Pool, Jobs, Progress):
%
%   pool(Memory, Draining)            Memory gives each worker its megabytes. A draining worker
%                                     takes no new job.
%   jobs(Needs, Tries, After, Last)   Jobs are numbered from 1 to Last. Needs gives each its megabytes,
%                                     and Tries the times it was started. Job-Earlier is in After
%                                     if Job waits for Earlier.
%   progress(Queue, Running, Done, Failed, Busy)
%                                     Running gives each of the Busy running jobs its worker.
%
% The last argument of an operation is its reply. An operation that is refused changes nothing.

most_tries(3).
most_active(64).

initial(scheduler(pool({}, {}), jobs({}, {}, {}, 0), progress({}, {}, {}, {}, 0))).

% Invariants

invariant(workers_are_known, scheduler(pool(Memory, Draining), _, _)) :-
    pfun(Memory),
    dom(Memory, Workers),
    subset(Draining, Workers),
    every(_-Megabytes in Memory, Megabytes #> 0).

invariant(jobs_are_numbered, scheduler(_, jobs(Needs, Tries, _, Last), _)) :-
    pfun(Needs),
    pfun(Tries),
    dom(Needs, Jobs),
    dom(Tries, Jobs),
    Last #>= 0,
    every(Job in Jobs, Job in 1..Last).

invariant(each_job_is_in_one_phase, scheduler(_, jobs(Needs, _, _, _), progress(Queue, Running, Done, Failed, _))) :-
    dom(Running, Started),
    un(Queue, Started, Active),
    disj(Queue, Started),
    un(Done, Failed, Ended),
    disj(Done, Failed),
    disj(Active, Ended),
    un(Active, Ended, Jobs),
    dom(Needs, Jobs).

% A job waits only for older ones, so there is no cycle.
invariant(dependencies_point_back, scheduler(_, jobs(Needs, _, After, _), _)) :-
    dom(Needs, Jobs),
    every(Job-Earlier in After, ( Job in Jobs, Earlier in Jobs, Earlier #< Job )).

invariant(dependencies_are_respected, scheduler(_, jobs(_, _, After, _), progress(_, Running, Done, _, _))) :-
    dom(Running, Started),
    un(Started, Done, Begun),
    rimg(After, Begun, Required),
    subset(Required, Done).

invariant(one_job_for_each_worker, scheduler(_, _, progress(_, Running, _, _, _))) :-
    pfun(Running),
    inv(Running, Doing),
    pfun(Doing).

invariant(running_jobs_fit, scheduler(pool(Memory, _), jobs(Needs, _, _, _), progress(_, Running, _, _, _))) :-
    every(Job-Worker in Running, fits(Needs, Memory, Job, Worker)).

invariant(tries_are_bounded, scheduler(_, jobs(_, Tries, _, _), progress(Queue, _, _, _, _))) :-
    most_tries(Most),
    every(Job-Count in Tries, ( Count in 0..Most, implies(Job in Queue, Count #< Most) )).

invariant(busy_workers_are_counted, scheduler(pool(Memory, _), _, progress(_, Running, _, _, Busy))) :-
    size(Running, Busy),
    size(Memory, Workers),
    Busy #=< Workers.

invariant(load_is_bounded, scheduler(_, _, progress(Queue, _, _, _, Busy))) :-
    size(Queue, Waiting),
    most_active(Most),
    Waiting + Busy #=< Most.

% Conditions that operations share

known(Function, Key) :-
    dom(Function, Keys),
    Key in Keys.

idle(Running, Worker) :-
    ran(Running, Working),
    Worker nin Working.

fits(Needs, Memory, Job, Worker) :-
    apply_to(Needs, Job, Needed),
    apply_to(Memory, Worker, Megabytes),
    Needed #=< Megabytes.

unblocked(After, Done, Job) :-
    rimg(After, {Job}, Required),
    subset(Required, Done).

has_room(progress(Queue, _, _, _, Busy)) :-
    size(Queue, Waiting),
    most_active(Most),
    Waiting + Busy #< Most.

% A job that was cut short goes back to the queue, unless that was its last try.
interrupt(Job, Tries, requeued, progress(Queue, Running, Done, Failed, Busy),
          progress({Job|Queue}, Running1, Done, Failed, Busy1)) :-
    apply_to(Tries, Job, Count),
    most_tries(Most),
    Count #< Most,
    dares({Job}, Running, Running1),
    Busy1 #= Busy - 1.
interrupt(Job, Tries, given_up, progress(Queue, Running, Done, Failed, Busy),
          progress(Queue, Running1, Done, {Job|Failed}, Busy1)) :-
    most_tries(Most),
    apply_to(Tries, Job, Most),
    dares({Job}, Running, Running1),
    Busy1 #= Busy - 1.

% Workers

operation(join(Worker, Megabytes, ok), scheduler(pool(Memory, Draining), Jobs, Progress),
          scheduler(pool({Worker-Megabytes|Memory}, Draining), Jobs, Progress)) :-
    neg(known(Memory, Worker)),
    Megabytes #> 0.
operation(join(Worker, Megabytes, upgraded), scheduler(pool(Memory, Draining), Jobs, Progress),
          scheduler(pool(Memory1, Draining), Jobs, Progress)) :-
    apply_to(Memory, Worker, Old),
    Megabytes #> Old,
    oplus(Memory, {Worker-Megabytes}, Memory1).
operation(join(Worker, Megabytes, too_little), State, State) :-
    State = scheduler(pool(Memory, _), _, _),
    (   Megabytes #=< 0
    ;   apply_to(Memory, Worker, Old),
        Megabytes #=< Old
    ).

operation(retire(Worker, gone), scheduler(pool(Memory, Draining), Jobs, Progress),
          scheduler(pool(Memory1, Draining1), Jobs, Progress)) :-
    Progress = progress(_, Running, _, _, _),
    known(Memory, Worker),
    idle(Running, Worker),
    dares({Worker}, Memory, Memory1),
    diff(Draining, {Worker}, Draining1).
operation(retire(Worker, draining), scheduler(pool(Memory, Draining), Jobs, Progress),
          scheduler(pool(Memory, {Worker|Draining}), Jobs, Progress)) :-
    Progress = progress(_, Running, _, _, _),
    _-Worker in Running.
operation(retire(Worker, unknown_worker), State, State) :-
    State = scheduler(pool(Memory, _), _, _),
    neg(known(Memory, Worker)).

operation(crash(Worker, Outcome), scheduler(pool(Memory, Draining), Jobs, Progress),
          scheduler(pool(Memory1, Draining1), Jobs, Progress1)) :-
    Jobs = jobs(_, Tries, _, _),
    Progress = progress(_, Running, _, _, _),
    known(Memory, Worker),
    (   Job-Worker in Running,
        interrupt(Job, Tries, Outcome, Progress, Progress1)
    ;   idle(Running, Worker),
        Outcome = gone,
        Progress1 = Progress
    ),
    dares({Worker}, Memory, Memory1),
    diff(Draining, {Worker}, Draining1).
operation(crash(Worker, unknown_worker), State, State) :-
    State = scheduler(pool(Memory, _), _, _),
    neg(known(Memory, Worker)).

% Jobs

operation(submit(Needed, Required, job(Job)), scheduler(Pool, jobs(Needs, Tries, After, Last), Progress),
          scheduler(Pool, jobs({Job-Needed|Needs}, {Job-0|Tries}, After1, Job), Progress1)) :-
    Progress = progress(Queue, Running, Done, Failed, Busy),
    has_room(Progress),
    Needed #> 0,
    dom(Needs, Jobs),
    subset(Required, Jobs),
    disj(Required, Failed),
    Job #= Last + 1,
    cp({Job}, Required, Edges),
    un(After, Edges, After1),
    Progress1 = progress({Job|Queue}, Running, Done, Failed, Busy).
operation(submit(_, _, overloaded), State, State) :-
    State = scheduler(_, _, Progress),
    neg(has_room(Progress)).
operation(submit(Needed, _, too_little), State, State) :-
    Needed #=< 0.
operation(submit(_, Required, bad_dependency), State, State) :-
    State = scheduler(_, jobs(Needs, _, _, _), progress(_, _, _, Failed, _)),
    some(Earlier in Required, ( neg(known(Needs, Earlier)) ; Earlier in Failed )).

% A worker asks for work, and gets the oldest job that it can run.
operation(dispatch(Worker, job(Job)),
          scheduler(Pool, jobs(Needs, Tries, After, Last), progress(Queue, Running, Done, Failed, Busy)),
          scheduler(Pool, jobs(Needs, Tries1, After, Last), progress(Queue1, Running1, Done, Failed, Busy1))) :-
    Pool = pool(Memory, Draining),
    Worker nin Draining,
    idle(Running, Worker),
    Job in Queue,
    unblocked(After, Done, Job),
    fits(Needs, Memory, Job, Worker),
    every(Other in Queue,
          implies(( unblocked(After, Done, Other), fits(Needs, Memory, Other, Worker) ), Job #=< Other)),
    apply_to(Tries, Job, Count),
    Count1 #= Count + 1,
    oplus(Tries, {Job-Count1}, Tries1),
    diff(Queue, {Job}, Queue1),
    oplus(Running, {Job-Worker}, Running1),
    Busy1 #= Busy + 1.
operation(dispatch(Worker, nothing_to_do), State, State) :-
    State = scheduler(pool(Memory, _), jobs(Needs, _, After, _), progress(Queue, _, Done, _, _)),
    every(Job in Queue, neg(( unblocked(After, Done, Job), fits(Needs, Memory, Job, Worker) ))).
operation(dispatch(Worker, unavailable), State, State) :-
    State = scheduler(pool(_, Draining), _, progress(_, Running, _, _, _)),
    ( Worker in Draining ; neg(idle(Running, Worker)) ).

operation(report(Worker, Job, success, ok), scheduler(Pool, Jobs, progress(Queue, Running, Done, Failed, Busy)),
          scheduler(Pool, Jobs, progress(Queue, Running1, {Job|Done}, Failed, Busy1))) :-
    Job-Worker in Running,
    diff(Running, {Job-Worker}, Running1),
    Busy1 #= Busy - 1.
operation(report(Worker, Job, failure, Outcome), scheduler(Pool, Jobs, Progress), scheduler(Pool, Jobs, Progress1)) :-
    Jobs = jobs(_, Tries, _, _),
    Progress = progress(_, Running, _, _, _),
    Job-Worker in Running,
    interrupt(Job, Tries, Outcome, Progress, Progress1).
operation(report(Worker, Job, _, not_yours), State, State) :-
    State = scheduler(_, _, progress(_, Running, _, _, _)),
    Job-Worker nin Running.

% The queued jobs that wait for it directly are cancelled with it.
operation(cancel(Job, cancelled(Lost)), scheduler(Pool, Jobs, progress(Queue, Running, Done, Failed, Busy)),
          scheduler(Pool, Jobs, progress(Queue1, Running, Done, Failed1, Busy))) :-
    Jobs = jobs(_, _, After, _),
    Job in Queue,
    comprehension(Other in Queue, ( Other = Job ; Other-Job in After ), Other, Lost),
    diff(Queue, Lost, Queue1),
    un(Failed, Lost, Failed1).
operation(cancel(Job, too_late), State, State) :-
    State = scheduler(_, jobs(Needs, _, _, _), progress(Queue, _, _, _, _)),
    known(Needs, Job),
    Job nin Queue.
operation(cancel(Job, unknown_job), State, State) :-
    State = scheduler(_, jobs(Needs, _, _, _), _),
    neg(known(Needs, Job)).

operation(retry(Job, ok), scheduler(Pool, jobs(Needs, Tries, After, Last), Progress),
          scheduler(Pool, jobs(Needs, Tries1, After, Last), progress({Job|Queue}, Running, Done, Failed1, Busy))) :-
    Progress = progress(Queue, Running, Done, Failed, Busy),
    Job in Failed,
    has_room(Progress),
    oplus(Tries, {Job-0}, Tries1),
    diff(Failed, {Job}, Failed1).
operation(retry(Job, not_failed), State, State) :-
    State = scheduler(_, _, progress(_, _, _, Failed, _)),
    Job nin Failed.
operation(retry(_, overloaded), State, State) :-
    State = scheduler(_, _, Progress),
    neg(has_room(Progress)).

% Ended jobs are forgotten together, if no other job refers to them.
operation(purge(Old, ok),
          scheduler(Pool, jobs(Needs, Tries, After, Last), progress(Queue, Running, Done, Failed, Busy)),
          scheduler(Pool, jobs(Needs1, Tries1, After1, Last), progress(Queue, Running, Done1, Failed1, Busy))) :-
    un(Done, Failed, Ended),
    subset(Old, Ended),
    dares(Old, After, After1),
    ran(After1, Required),
    disj(Old, Required),
    dares(Old, Needs, Needs1),
    dares(Old, Tries, Tries1),
    diff(Done, Old, Done1),
    diff(Failed, Old, Failed1).
operation(purge(Old, not_ended), State, State) :-
    State = scheduler(_, _, progress(_, _, Done, Failed, _)),
    un(Done, Failed, Ended),
    nsubset(Old, Ended).
operation(purge(Old, still_required), State, State) :-
    State = scheduler(_, jobs(_, _, After, _), _),
    some(Job-Earlier in After, ( Job nin Old, Earlier in Old )).

% An enquiry

operation(status(Job, Status), State, State) :-
    State = scheduler(_, jobs(Needs, _, After, _), progress(Queue, Running, Done, Failed, _)),
    (   Job in Queue,
        rimg(After, {Job}, Required),
        diff(Required, Done, Missing),
        size(Missing, Count),
        Status = waiting_for(Count)
    ;   apply_to(Running, Job, Worker),
        Status = running_on(Worker)
    ;   Job in Done,
        Status = done
    ;   Job in Failed,
        Status = failed
    ;   neg(known(Needs, Job)),
        Status = unknown_job
    ).
