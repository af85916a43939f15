// Package constraint is the catalogue of constraints. Most programs reach it through package builder.
//
// The functions here keep the slices that they are given. A mistake comes back as a term that carries an error.
package constraint
