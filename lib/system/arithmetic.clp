% Arithmetic on unbounded integers and on floats.

%! is(?Number, +Expression) is semidet.
%  Number is the value of Expression. `/` and `**` give floats, as in ISO, unless the flag
%  `prefer_integers` is set; `//` and `^` give integers. `//` and `rem` round towards zero, and
%  `div` and `mod` downwards. `round` takes a half upwards, and `integer` away from zero. A list or
%  a string of one character stands for its code. A result may be infinite only if an operand is.
%  In the dialect `swi`, `/`, `**`, `^`, `round` and `inf` behave as in SWI-Prolog.
%
%  Functions of two numbers: `+ - * / ** ^ min max copysign atan atan2 log`.
%  Of two integers: `// rem div mod gcd lcm << >> /\ \/ xor getbit`.
%  Of one number: `+ - abs sign float integer round truncate trunc floor ceiling ceil eval
%  float_integer_part float_fractional_part sqrt exp log log2 log10 sin cos tan cot asin acos atan
%  sinh cosh tanh asinh acosh atanh`.
%  Of one integer: `\ succ msb lsb popcount random`.
%  Constants: `pi e inf epsilon max_integer min_integer max_tagged_integer min_tagged_integer
%  cputime realtime random_float`.
%
%  ?- X is 2^100, Y is 7 / 2, Z is -7 mod 2.
%  X = 1267650600228229401496703205376, Y = 3.5, Z = 1.

%! =:=(+A, +B) is semidet.
%! =\=(+A, +B) is semidet.
%! <(+A, +B) is semidet.
%! >(+A, +B) is semidet.
%! =<(+A, +B) is semidet.
%! >=(+A, +B) is semidet.
%  Compares the values of two expressions. An integer and a float are compared exactly.
%
%  ?- 1 + 1 =:= 2.0, 2 * 3 > 5.
%  true.

%! between(+Low, +High, ?Integer) is nondet.
%  Integer is from Low to High, which may be `inf` or `infinite`.
%
%  ?- between(1, 2, X).
%  X = 1 ;
%  X = 2.

%! succ(?Natural, ?Next) is semidet.
%  Next is one more than Natural, and neither is negative. One must be known.
%
%  ?- succ(X, 4), \+ succ(_, 0).
%  X = 3.
