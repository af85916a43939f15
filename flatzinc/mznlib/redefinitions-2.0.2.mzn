% Both kinds of constraint only get in a local search's way. The bodies must be a plain true:
% MiniZinc then leaves the arguments unflattened, and with any other it reifies them, which can fail.
predicate symmetry_breaking_constraint(var bool: b) = true;
predicate redundant_constraint(var bool: b) = true;

% FlatZinc counts an array's elements from 1.
function var int: lslua_position(var int: index, set of int: indexes) = (index + 1 - min(indexes)) :: domain;

predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: x, var bool: c) =
  array_var_bool_element(lslua_position(idx, index_set(x)), array1d(x), c);

predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: x, var int: c) =
  array_var_int_element(lslua_position(idx, index_set(x)), array1d(x), c);

predicate array_var_float_element_nonshifted(var int: idx, array[int] of var float: x, var float: c) =
  array_var_float_element(lslua_position(idx, index_set(x)), array1d(x), c);

predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: x, var set of int: c) =
  array_var_set_element(lslua_position(idx, index_set(x)), array1d(x), c);
