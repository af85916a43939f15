// Package inspect lets Solve see what a model is made of, without that becoming part of the public API.
// Package ls imports it, so it cannot name the types of ls.
package inspect

// Open returns the inspector of an *ls.Model. Package ls sets it once, as the program starts.
var Open func(model any) any
