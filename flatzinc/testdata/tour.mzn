% optimum: 104
include "globals.mzn";
int: n = 8;
array[1..n, 1..n] of int: gain = array2d(1..n, 1..n, [(a * a * 7 + b * 13 + a * b) mod 19 | a, b in 1..n]);
array[1..n] of var 1..n: next;
constraint circuit(next);
solve :: warm_start(next, [a mod n + 1 | a in 1..n]) maximize sum(a in 1..n)(gain[a, next[a]]);
