% solutions: 13
% Conditional values, and indexes that may fall outside their arrays.
var 0..4: a;
var 0..3: b;
var bool: flag;
array[1..3] of int: row = [5, 7, 6];
array[1..2, 1..2] of int: grid = [|1, 2|3, 1|];
constraint (if a > 2 then b elseif flag then a + b else 1 endif) <= (if b = 1 then 3 elseif b = 2 then 1 else 2 endif);
constraint if a = b then flag else a > 1 \/ b > 1 endif;
constraint row[a] > 5 \/ grid[a, b] = 1 \/ flag;
solve satisfy;
