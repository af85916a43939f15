predicate lslua_no_overlap(array[int] of var int: x, array[int] of var int: y,
                           array[int] of var int: width, array[int] of var int: height);

% Boxes that surely have an area go to lslua's own constraint. The others are kept apart pair by pair.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
  let { set of int: solid = {k | k in index_set(x) where lb(dx[k]) > 0 /\ lb(dy[k]) > 0} } in
  lslua_no_overlap([x[k] | k in solid], [y[k] | k in solid], [dx[k] | k in solid], [dy[k] | k in solid]) /\
  forall(a, b in index_set(x) where a < b /\ not ({a, b} subset solid))(
    x[b] - x[a] >= dx[a] \/ x[a] - x[b] >= dx[b] \/ y[b] - y[a] >= dy[a] \/ y[a] - y[b] >= dy[b]);
