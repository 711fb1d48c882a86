% Primes by striking multiples from a list: arithmetic and short-lived lists.

main :-
    findall(Count, ( between(1, 10, K), Limit is K * 2000, count_primes(Limit, Count) ), Counts),
    write(Counts), nl.

count_primes(Limit, Count) :-
    findall(N, between(2, Limit, N), Candidates),
    sieve(Candidates, Primes),
    length(Primes, Count).

sieve([], []).
sieve([Prime|Candidates], [Prime|Primes]) :-
    strike(Candidates, Prime, Survivors),
    sieve(Survivors, Primes).

strike([], _, []).
strike([N|Ns], Prime, Survivors) :-
    (   N mod Prime =:= 0
    ->  strike(Ns, Prime, Survivors)
    ;   Survivors = [N|Rest],
        strike(Ns, Prime, Rest)
    ).
