// Package objective is the catalogue of objectives. Most programs reach it through package builder.
//
// Wherever an objective is wanted, a constraint or an expression will do.
// The functions here keep the slices that they are given. A mistake comes back as a term that carries an error.
package objective
