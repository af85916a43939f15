% solutions: 39
include "globals.mzn";
array[1..5] of var 0..3: x;
array[1..2] of var 0..5: counts;
var 0..3: often;
var 1..5: kinds;
array[2..4] of var 0..9: load;
array[1..4] of var 2..4: bin;
constraint global_cardinality(x, [1, 2], counts) /\ global_cardinality(x, [0, 3], [1, 0], [3, 1]);
constraint count(x, often) = 2 /\ nvalue(kinds, x) /\ sliding_sum(2, 5, 3, x);
constraint alldifferent_except_0(x[1..3]) /\ all_different([x[4], x[5], often]);
constraint bin_packing_load(load, bin, [3, 1, 4, 2]) /\ load[3] = kinds /\ global_cardinality(bin, [2], [2]);
constraint bin_packing(7, bin, [4, 4, 1, 3]) /\ bin_packing_capa(array1d(2..4, [5, 3, 2]), bin, [2, 2, 2, 2]);
solve satisfy;
