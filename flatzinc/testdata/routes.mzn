% solutions: 320
% Permutations whose indexes do not start at 1.
include "globals.mzn";
array[0..4] of var 0..4: tour;
array[0..4] of var 0..4: back;
array[3..6] of var 3..6: loop;
array[-1..1] of var 5..7: f;
array[5..7] of var -1..1: g;
constraint circuit(tour) /\ inverse(tour, back) /\ subcircuit(loop) /\ inverse(f, g);
constraint tour[tour[0]] = 3 /\ loop[4] != 6 /\ f[0] > back[1] + 3;
solve satisfy;
