% solutions: 379
% Sizes that may be 0, where the strict and the plain forms differ.
include "globals.mzn";
array[1..3] of var 0..2: start;
array[1..3] of var 0..1: y;
var 0..2: length;
var 1..2: demand;
var 2..3: capacity;
constraint cumulative(start, [2, length, 1], [1, 2, demand], capacity);
constraint disjunctive_strict(start[1..2], [2, length]) /\ disjunctive([start[3], y[1]], [length, 1]);
constraint diffn(start, y, [2, length, demand], [1, 1, 2]);
solve satisfy;
