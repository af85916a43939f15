// Package cmdline has what package cli shares with the other commands of lslua: parameters, the flags of a job,
// signals, and finding a search or a script by its name.
package cmdline
