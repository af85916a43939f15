// Package lstest holds any expression, constraint or objective to the laws that searches rely on.
//
// An [Entry] says how to make one kind of object from random arguments, and how to compute it plainly. [Check]
// then builds many small models in which the object stands alone and inside random trees of others, over
// shared and repeated variables, views, parameters and pins. After random moves it compares every value, truth,
// delta, row, blame and selector with the plain computation, on a model and on its [ls.Model.CloneGeneral].
//
// A failure names its seed. With LSTEST_SEED set to that, only the failing round runs; LSTEST_ROUNDS sets how many
// rounds run otherwise.
package lstest
