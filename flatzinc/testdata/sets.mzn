% solutions: 108
% Set variables, optional ones, powers, and functions that are not defined everywhere.
var set of 1..3: chosen;
var set of 2..4: other;
var opt 1..2: perhaps;
var -2..2: base;
var 1..3: size;
array[0..2] of var 1..2: cells;
constraint card(chosen) = 2 /\ card(chosen intersect other) = 1 /\ size in chosen;
constraint occurs(perhaps) -> deopt(perhaps) in other;
constraint pow(base, 2) >= size /\ pow(base, 3) < 8;
constraint 4 div base < 0 \/ cells[base + 2] = 2;
constraint cells[0] < cells[2];
solve satisfy;
