include "fzn_count_eq.mzn";
include "fzn_global_cardinality_low_up.mzn";

% Fixed counts go to the one constraint that a search can keep true by swaps.
predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts) =
  sum(counts) <= length(x) /\
  if is_fixed(counts) then fzn_global_cardinality_low_up(x, cover, fix(counts), fix(counts))
  else forall(k in index_set(cover))(fzn_count_eq(x, cover[k], counts[k]))
  endif;
