% solutions: 51
include "globals.mzn";
array[1..5] of var 1..3: word;
array[1..3] of var 1..3: other;
array[1..3] of var bool: bits;
constraint regular(word, 3, 3, [|1, 2, 0|1, 3, 2|1, 0, 3|], 1, {1, 3});
constraint table([word[1], other[2], other[3]], [|1, 1, 2|1, 2, 3|2, 2, 2|2, 3, 3|3, 1, 1|]);
constraint table(bits, [|true, false, true|false, false, true|false, true, false|]);
constraint increasing(other) /\ lex_less(other, word) /\ lex_lesseq(word[4..5], other);
constraint lex_lesseq(bits, [w > 1 | w in word]) /\ lex_less([bits[2], bits[1]], [true, false]);
solve satisfy;
