predicate lslua_bin_packing_load(array[int] of var int: load, int: first, array[int] of var int: bin, array[int] of int: weight);

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: w) =
  if length(load) = 0 then length(bin) = 0
  else lslua_bin_packing_load(array1d(load), min(index_set(load)), array1d(bin), array1d(w))
  endif;
