// Package cli turns a model that is built in Go into a command with all the flags of "lslua sample": limits, seeds
// and series of runs, progress, JSON, saving and resuming, explanations, reports, profiles and searches in Lua.
//
//	func main() { cli.Main(cli.Program{Name: "roster", Build: build}) }
//
// It links a Lua machine. Its folders savefile and report do not, and serve a program that has its own main.
package cli
