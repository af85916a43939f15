% The position, from 1, of the first condition that holds. The last one always does.
function var int: lslua_branch(array[int] of var bool: conditions) :: promise_total =
  let { array[int] of var bool: c = array1d(conditions) } in
  length(c) - sum(k in 1..length(c) - 1)(exists(c[1..k]));
