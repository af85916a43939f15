% One formula that defines the result. The last condition always holds.
predicate fzn_if_then_else_var_bool(array[int] of var bool: c, array[int] of var bool: x, var bool: y) =
  y = forall(k in index_set(c))(x[k] \/ not c[k] \/ exists(j in index_set(c) where j < k)(c[j]));
