% Whether an automaton accepts a word. The state 0 is never left, and a value that is no symbol leads there.
function var bool: lslua_accepts(array[int] of var int: word, int: Q, set of int: S,
                                 array[int, int] of int: d, int: q0, set of int: F) :: promise_total =
  let {
    array[int] of var int: x = array1d(word);
    int: width = card(S) + 1;
    array[int] of int: next = [if q = 0 \/ s < min(S) then 0 else d[q, s] endif | q in 0..Q, s in min(S) - 1..max(S)];
    array[0..length(x)] of var 0..Q: state;
    constraint state[0] = q0;
    constraint forall(k in index_set(x))(
      let { var 0..card(S): column = (x[k] in S) * (x[k] + 1 - min(S)) } in state[k] = next[1 + width * state[k - 1] + column]);
  } in state[length(x)] in F;
