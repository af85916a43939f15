% solutions: 16
% Any s and t decide the rest. Arrays without elements and fixed sets reach the solver as they are.
var set of 1..2: s;
var set of 2..3: t;
array[1..4] of var set of 0..3: result;
array[1..0] of var set of 1..3: no_sets;
array[1..2, 1..0] of var float: no_floats;
array[1..2] of var set of 1..3: known;
constraint set_union(s, t, result[1]) /\ set_intersect(s, t, result[2]) /\ set_diff(s, t, result[3]) /\ set_symdiff(s, t, result[4]);
constraint result[1] = s union t /\ result[4] = result[1] diff result[2] /\ card(result[3]) + card(result[2]) = card(s);
constraint known[1] = {1, 3} /\ known[2] = {};
solve satisfy;
