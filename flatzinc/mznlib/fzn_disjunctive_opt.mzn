include "fzn_disjunctive.mzn";

% An absent task takes no time.
predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
  fzn_disjunctive([deopt(start) | start in s], [d[k] * occurs(s[k]) | k in index_set(s)]);
