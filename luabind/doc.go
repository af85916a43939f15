// Package luabind runs models and searches that are written in Lua. A script sees the builder, the selectors and
// the searches as the global table ls, which docs/lua.md describes.
//
// [Script.Run] runs a script that builds a model. [Script.Search] makes a script the search for a model from Go.
// Scripts cannot reach files or the operating system unless their [Host] trusts them.
package luabind
