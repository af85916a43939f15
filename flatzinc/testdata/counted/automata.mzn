% solutions: 313
% Reified automata, on words with values that are no symbols. The first accepts 4 of 9 words and the second 7 of 64,
% so that there are 4 * 7 + 5 * 57 solutions in which they agree.
include "regular.mzn";
array[1..2] of var 0..2: first;
array[0..2] of var 1..4: second;
constraint regular(first, 1, 2, [|1, 1|], 1, {1}) <-> regular(second, 2, 2..3, array2d(1..2, 2..3, [1, 2, 2, 2]), 1, {2});
solve satisfy;
