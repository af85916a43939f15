// Package fused has the nodes that each stand for many like terms of a sum.
//
// The catalogue recognises the shapes; this package knows only their arithmetic. Each node takes different
// variables and then parameters as its inputs, and has the value and the blame of the sum that it replaces.
package fused
