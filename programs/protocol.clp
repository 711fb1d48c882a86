% Finds the man-in-the-middle attack on the Needham-Schroeder public-key protocol, and shows that
% naming the responder in the second message stops it, for one session of each role.
%
% The roles are a bag, and each step rewrites one of them. The intruder i carries every message,
% so the network is just the set of what it knows. for(A, Parts) is Parts under A's public key.

main :-
    forall(member(Version, [original,mended]), report(Version)).

report(Version) :-
    (   attack(Version, Trace)
    ->  format("~w: the intruder learns the secret of b~n", [Version]),
        forall(member(Step, Trace), format("    ~w~n", [Step]))
    ;   format("~w: no attack~n", [Version])
    ).

% b believes that it shares a secret with a, and the intruder knows it.
attack(Version, Trace) :-
    session(Version, Trace, bag{convinced(b, a, Secret)|_}, Known),
    Secret in Known.

session(Version, Trace, Roles, Known) :-
    run(Version, bag{initiator(a, na),responder(b, nb)}, {a,b,i,ni}, Trace, Roles, Known).

run(_, Roles, Known, [], Roles, Known).
run(Version, Roles0, Known0, [step(Who, gets(In), sends(Out))|Trace], Roles, Known) :-
    rule(Version, Who, In, Out, Roles0, Roles1),
    can_send(In, Known0),
    learn(Out, Known0, Known1),
    run(Version, Roles1, Known1, Trace, Roles, Known).

rule(_, A, nothing, for(B, [Na,A]), bag{initiator(A, Na)|R}, bag{waiting(A, B, Na)|R}) :-
    B in {b,i}.
rule(Version, B, for(B, [Na,A]), for(A, Reply),
     bag{responder(B, Nb)|R}, bag{challenging(B, A, Nb)|R}) :-
    A in {a,i},
    nonce(Na),
    reply(Version, Na, Nb, B, Reply).
rule(Version, A, for(A, Reply), for(B, [Nb]), bag{waiting(A, B, Na)|R}, bag{finished(A, B)|R}) :-
    nonce(Nb),
    reply(Version, Na, Nb, B, Reply).
rule(_, B, for(B, [Nb]), nothing, bag{challenging(B, A, Nb)|R}, bag{convinced(B, A, Nb)|R}).

reply(original, Na, Nb, _, [Na,Nb]).
reply(mended, Na, Nb, B, [Na,Nb,B]).

nonce(N) :- N in {na,nb,ni}.

% The intruder replays a message, or makes one from parts that it knows.
can_send(nothing, _).
can_send(for(Agent, Parts), Known) :-
    set_from_list(Parts, Needed),
    ( for(Agent, Parts) in Known -> true ; subset(Needed, Known) ).

learn(nothing, Known, Known).
learn(for(Agent, Parts), Known0, Known) :-
    (   Agent == i
    ->  set_from_list(Parts, Opened),
        un(Known0, Opened, Known)
    ;   Known = {for(Agent, Parts)|Known0}
    ).

:- begin_tests(protocol).

test(the_attack_starts_when_a_talks_to_the_intruder, all(First-Steps == [for(i, [na,a])-4])) :-
    attack(original, Trace),
    Trace = [step(a, _, sends(First))|_],
    length(Trace, Steps).

test(the_mended_protocol_has_no_attack, fail) :-
    attack(mended, _).

test(the_mended_protocol_still_completes) :-
    once(session(mended, _, bag{finished(a, b),convinced(b, a, nb)}, _)).

:- end_tests(protocol).
