% Flags, global variables, clocks and the environment.

%! current_prolog_flag(?Flag, ?Value) is nondet.
%! set_prolog_flag(+Flag, +Value) is det.
%  Reads and sets a flag. These can be set, each shown with its usual value first:
%
%  - `braces`: `set` or `curly`, for what `{...}` is read as.
%  - `double_quotes`: `string`, `codes`, `chars` or `atom`.
%  - `unknown`: `error`, `warning` or `fail`, for a call to an undefined predicate.
%  - `iso`: `false`, or `true` for the ISO error where SWI-Prolog accepts more.
%  - `prefer_integers`: `false`, or `true` for `/` and `**` to give an integer where there is one.
%  - `effort`: `2000000`, or any positive integer, for the work after which integer constraints are
%    left undecided.
%  - `char_conversion`: `on` or `off`.
%  - `load_tests`: whether unit tests are loaded with their file.
%  - `tracing`: whether the top level traces its queries.
%  - `debug`: `off` or `on`. It has no effect.
%
%  These are read-only: `argv`, `bounded`, `dialect`, `integer_rounding_function`, `max_arity`,
%  `max_integer`, `min_integer`, `occurs_check` and `version`. Setting a flag that only tunes
%  SWI-Prolog, such as `optimise` or `stack_limit`, does nothing. Reading one fails, as does reading
%  `unix`, `windows`, `xref` and the like. In the dialect `swi`, `dialect` is `swi`, reading any
%  unknown flag fails, and setting one makes it.
%
%  ?- current_prolog_flag(bounded, X).
%  X = false.

%! create_prolog_flag(+Flag, +Value, +Options) is det.
%  Makes or sets a flag of the program's own. With the option `keep(true)`, one that exists is left.
%
%  ?- create_prolog_flag(depth, 3, []), current_prolog_flag(depth, X).
%  X = 3.

%! nb_setval(+Name, @Value) is det.
%! nb_getval(+Name, -Value) is det.
%  A global variable that survives backtracking. Both copy the value, without its constraints.
%
%  ?- ( nb_setval(total, 1), fail ; nb_getval(total, X) ).
%  X = 1.

%! b_setval(+Name, ?Value) is det.
%! b_getval(+Name, -Value) is det.
%  The same global variables, set until backtracking and without a copy.
%
%  ?- b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, X) ).
%  X = 1.

%! nb_current(?Name, ?Value) is nondet.
%! nb_delete(+Name) is det.
%  Lists the global variables, and removes one.
%
%  ?- nb_setval(v, 1), nb_current(v, X), nb_delete(v), \+ nb_current(v, _).
%  X = 1.

%! statistics(+Key, -Value) is det.
%  `cputime` and `process_cputime` give the processor seconds of the engine's thread. `runtime` and
%  `walltime` give `[Total,SinceLast]` in milliseconds, and `real_time` in seconds since 1970.
%  `memory` gives `[Used,Free]` in bytes. There are also `globalused`, `inferences`, `collections`
%  and `epoch`.
%
%  ?- statistics(runtime, [_T,_]), integer(_T).
%  true.

%! get_time(-Seconds) is det.
%  The time since the start of 1970, as a float.
%
%  ?- get_time(_T), float(_T).
%  true.

%! sleep(+Seconds) is det.
%  Flushes standard output and waits. The time counts towards the time limit.
%
%  ?- sleep(0.01).
%  true.

%! getenv(+Name, -Value) is semidet.
%  Value is the environment variable's text, as an atom. Fails if it is not set. An engine without
%  file access raises a permission error.
%
%  ?- getenv('NO_SUCH_VARIABLE', _).
%  false.

%! garbage_collect is det.
%  Collects garbage now. This happens by itself when it is needed.
%
%  ?- garbage_collect.
%  true.
