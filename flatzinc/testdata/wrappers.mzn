% solutions: 3
% Constraints hold whatever they are marked as. These marks are all wrong, or fix variables that nothing else does.
include "globals.mzn";
array[1..3] of var 1..3: seat;
array[1..3] of var 1..3: guest;
var 1..3: extra;
constraint all_different(seat);
constraint redundant_constraint(inverse(seat, guest));
constraint symmetry_breaking_constraint(seat[1] < seat[3]);
constraint implied_constraint(extra = 3);
solve satisfy;
