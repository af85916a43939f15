// Package compiler turns Lua source into code for gopher-lua's virtual machine.
//
// It keeps gopher-lua's parser and replaces its code generator, which in v1.1.2 miscompiles ordinary programs:
// multiple assignment, a call assigned to a parameter, long table constructors, break and goto past closures.
// The code also gains a stop check in each loop and function, and calls Helpers where an instruction is faulty.
package compiler

import (
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
	"github.com/yuin/gopher-lua/parse"
)

// StopCheck is the index of a constant that every function compares with itself on entry and at each turn of a loop.
// It is nil as compiled. A value put in its place has its Type method called there, and must answer lua.LTNil.
const StopCheck = 0

// Helpers are Go functions that compiled code calls.
type Helpers struct {
	// Concat gets the operands of a .. b .. c.
	Concat *lua.LFunction
	// Length gets the operand of #t.
	Length *lua.LFunction
}

// Error is a mistake in the source.
type Error struct {
	Line    int
	Message string
	// Incomplete is true if more text could mend it.
	Incomplete bool
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Message) }

// unit is what the functions of one source share.
type unit struct {
	name    string
	helpers Helpers
	depth   int
}

// Compile returns the main function of a source, or an *Error.
func Compile(name, source string, helpers Helpers) (proto *lua.FunctionProto, err error) {
	chunk, err := parse.Parse(strings.NewReader(source), name)
	if err != nil {
		return nil, explain(source, err)
	}
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *Error:
			err = thrown
		default:
			panic(thrown)
		}
	}()
	main := &ast.FunctionExpr{ParList: &ast.ParList{HasVargs: true}, Stmts: chunk}
	main.SetLastLine(1 + strings.Count(strings.TrimRight(source, "\n"), "\n"))
	return newFunction(&unit{name: name, helpers: helpers}, nil).compile(main, nil), nil
}
