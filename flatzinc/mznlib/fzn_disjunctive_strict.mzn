include "fzn_disjunctive.mzn";

% The two forms differ only for tasks that may last no time, which the strict one keeps out of other tasks too.
predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  fzn_disjunctive(s, d) /\
  forall(a, b in index_set(s) where a < b /\ (lb(d[a]) <= 0 \/ lb(d[b]) <= 0))(
    s[b] - s[a] >= d[a] \/ s[a] - s[b] >= d[b]);
