% Decides each generated system/1, and prints its verdict and its processor time.

:- use_module(library(clpfd)).
:- ensure_loaded('verdict.pl').

main :- forall(system(Constraints), report(Constraints)).
