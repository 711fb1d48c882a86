% Finding out what a predicate does.

%! help is det.
%! help(+Topic) is det.
%  Describes the predicates of a Name or a Name/Arity. help/0 lists the commands to start with.
%
%  ?- help(lenght).
%  There is no help for lenght; did you mean length/2?
%  true.

%! apropos(+Word) is det.
%  Lists the predicates that have Word in their name or their description.
%
%  ?- apropos(ttyflush).
%  ttyflush/0              Flushes standard output.
%  true.
