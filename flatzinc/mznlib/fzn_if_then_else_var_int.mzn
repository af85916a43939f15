include "lslua_branch.mzn";

% As an element the result is a function of the conditions, where implications would leave it to the search.
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  array_var_int_element(lslua_branch(c), array1d(x), y);
