% solutions: 31
% Optional tasks, a reified table, and an automaton whose symbols do not start at 1.
include "globals.mzn";
array[1..3] of var opt 1..3: start;
array[1..2] of var 3..4: word;
constraint cumulative(start, [2, 1, 2], [2, 1, 1], 2) /\ disjunctive([start[2], start[3]], [2, 1]);
constraint occurs(start[1]) = table(word, [|3, 4|4, 4|]);
constraint regular(word, 2, 3..4, array2d(1..2, 3..4, [2, 1, 0, 2]), 1, {1, 2});
solve satisfy;
