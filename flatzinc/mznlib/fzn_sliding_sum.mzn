% One sum a window: a move then touches only the windows around it, where running totals would all shift.
predicate fzn_sliding_sum(int: low, int: up, int: seq, array[int] of var int: vs) =
  let { array[int] of var int: x = array1d(vs) } in
  forall(from in 1..length(x) + 1 - seq)(sum(k in from..from + seq - 1)(x[k]) in low..up);
