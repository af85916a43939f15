include "fzn_regular.mzn";

predicate fzn_regular_set(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  lslua_regular([symbol + 1 - min(S) | symbol in x], card(S), array1d(d), q0, F);

% Newer standard libraries declare this name for the same constraint.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  fzn_regular_set(xs, Q, S, d, q0, F);
