// Package normal says a model again in the words that the solver is best at, so that equivalent wordings search alike.
//
// Most rules replace a term by one that always has the same value, or the same degree:
//
//   - a sum of truths is a count, a load, a table or a number of different values;
//   - limits on the counts or loads of one list are one AllDifferent, cardinality or packing;
//   - "less or greater" is !=, and a table of tables has two indexes.
//
// A clique of != becomes an AllDifferent, which has the same truth and another degree. Last, one recoding may change
// the variables: one-hot Booleans become one variable, the positions of a tour its successors, and the highest of
// interchangeable values their number. A [Translator] takes solutions and scores back to the user's terms.
//
// Every rule reads the neutral form of package problem. The user's own terms are never changed.
package normal
