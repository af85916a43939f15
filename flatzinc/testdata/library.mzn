% solutions: 99
% Each predicate of lslua's library, through the name that models call. Most also occur reified.
include "globals.mzn";
array[1..3] of var 1..3: x;
array[1..3] of var 1..3: y;
array[1..2] of var bool: b;
array[1..2] of var opt 1..3: perhaps;
array[1..3] of var 0..6: load;
array[1..2] of var 0..3: counts;
constraint all_different(x) /\ alldifferent_except(y, {1, 2}) /\ circuit(x) /\ subcircuit(y);
constraint bin_packing(4, x, [1, 2, 3]) /\ bin_packing_capa([3, 3, 4], y, [1, 2, 3]) /\ bin_packing_load(load, y, [1, 2, 3]);
constraint cumulative(x, [2, 2, 1], [1, 2, 2], 4) /\ cumulative(perhaps, [2, 1], [2, 1], 2) /\ disjunctive(perhaps, [1, 2]);
constraint disjunctive(x, [1, 1, 0]) /\ disjunctive_strict(y, [1, 0, 1]) /\ diffn(x, y, [1, 2, 1], [1, 1, 1]);
constraint global_cardinality(y, [1, 2], counts) /\ global_cardinality(x, [1], [1], [2]) /\ count(x, y[1], 1) /\ nvalue(3, y);
constraint sliding_sum(3, 5, 2, x) /\ increasing([1, x[1], 3]) /\ inverse(y, y);
constraint lex_less([1, y[1]], x) /\ lex_lesseq(x, [3, 3, y[2]]) /\ lex_less([false, false], b) /\ lex_lesseq(b, [true, x[1] = 2]);
constraint table(x, [|2, 3, 1|3, 1, 2|1, 1, 1|]) /\ table(b, [|true, true|false, true|true, false|]);
constraint regular(x, 1, 3, [|1, 1, 1|], 1, {1}) /\ regular([v + 1 | v in y], 1, 2..4, array2d(1..1, 2..4, [1, 1, 1]), 1, {1});
constraint (if b[1] then 1 elseif b[2] then 2 else 3 endif) <= (if b[2] then x[1] elseif y[1] = 1 then y[2] else 1 endif);
constraint if b[1] then x[1] = 2 elseif b[2] then y[1] > 1 else y[2] > 1 endif;
constraint (if b[1] then true elseif x[2] = 1 then false else true endif) \/ max(x[1..2] ++ [y[3]]) > min(y);
constraint b[1] \/ sum([
  all_different([x[1], y[1], y[2]]), increasing(y), lex_less(x, y), count(y, x[1], y[1]),
  table(y, [|1, 2, 3|3, 2, 1|]), inverse(x, y), cumulative(y, [2, 2, 1], [1, 2, 2], 3), nvalue(x[1], y),
]) >= 3;
solve satisfy;
