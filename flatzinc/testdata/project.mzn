% optimum: 22
% A makespan without a bound, held only by inequalities.
include "globals.mzn";
int: n = 6;
array[1..n] of int: length = [2 + (5 * t) mod 7 | t in 1..n];
array[1..n] of var 0..20: start;
var int: finish;
constraint cumulative(start, length, [1 + (3 * t) mod 4 | t in 1..n], 5);
constraint disjunctive([start[t] | t in 1..n where t mod 3 = 0], [length[t] | t in 1..n where t mod 3 = 0]);
constraint forall(t in 1..n)(start[t] + length[t] <= finish) /\ finish <= 60;
constraint symmetry_breaking_constraint(start[1] <= start[2] \/ length[1] != length[2]);
solve :: int_search(start, smallest, indomain_min) minimize finish;
