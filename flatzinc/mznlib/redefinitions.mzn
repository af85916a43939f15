% lslua has no set variables: each becomes an array of Booleans.
include "nosets.mzn";

% That file has these four only as functions.
predicate set_union(var set of int: x, var set of int: y, var set of int: r) =
  forall(v in ub(x) union ub(y) union ub(r))(v in r <-> v in x \/ v in y);
predicate set_intersect(var set of int: x, var set of int: y, var set of int: r) =
  forall(v in ub(x) union ub(y) union ub(r))(v in r <-> v in x /\ v in y);
predicate set_diff(var set of int: x, var set of int: y, var set of int: r) =
  forall(v in ub(x) union ub(y) union ub(r))(v in r <-> v in x /\ not (v in y));
predicate set_symdiff(var set of int: x, var set of int: y, var set of int: r) =
  forall(v in ub(x) union ub(y) union ub(r))(v in r <-> (v in x xor v in y));
