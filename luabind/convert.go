package luabind

import (
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

var (
	operandType     = reflect.TypeFor[builder.Operand]()
	conditionType   = reflect.TypeFor[builder.Condition]()
	domainType      = reflect.TypeFor[ls.Domain]()
	exprType        = reflect.TypeFor[builder.Expr]()
	constraintType  = reflect.TypeFor[builder.Constraint]()
	constraintsType = reflect.TypeFor[builder.Constraints]()
	objectiveType   = reflect.TypeFor[builder.Objective]()
	arrayType       = reflect.TypeFor[builder.Array]()
	matrixType      = reflect.TypeFor[builder.Matrix]()
)

const (
	// longestList bounds what a script can make the builder allocate with one number.
	longestList = 1 << 26
	// deepestList stops at a table that contains itself.
	deepestList = 8
)

// converter turns the arguments of one call into the types that package builder takes.
type converter struct {
	call
	m *model
}

// to converts a value, or raises the error.
func (c converter) to(t reflect.Type, p spot, v lua.LValue) reflect.Value {
	if d := c.described(p, v); d != nil && reflect.TypeOf(d) == t {
		return reflect.ValueOf(d)
	}
	switch t {
	case operandType:
		return reflect.ValueOf(c.operand(p, v))
	case conditionType:
		return reflect.ValueOf(c.condition(p, v))
	case domainType:
		return reflect.ValueOf(c.domainAt(p, v))
	case exprType:
		return reflect.ValueOf(c.expr(p, v))
	case constraintType:
		return reflect.ValueOf(c.constraint(p, v))
	case constraintsType:
		return reflect.ValueOf(c.m.builder.Constraints(c.condition(p, v)))
	case objectiveType:
		return reflect.ValueOf(c.m.builder.Objective(c.operand(p, v)))
	case arrayType:
		return reflect.ValueOf(c.array(p, v))
	case reflect.TypeFor[builder.Distances]():
		c.reject(p, v, "what m:distances or m:euclidean returns")
	case matrixType:
		return reflect.ValueOf(c.matrix(p, v))
	}
	switch t.Kind() { //nolint:exhaustive // any other kind is rejected below
	case reflect.Int:
		return reflect.ValueOf(c.integerAt(p, v)).Convert(t)
	case reflect.Bool:
		return reflect.ValueOf(bool(valueAt[lua.LBool](c.call, p, v, "true or false")))
	case reflect.String:
		return reflect.ValueOf(string(valueAt[lua.LString](c.call, p, v, "a string")))
	case reflect.Slice, reflect.Array:
		return c.slice(t, p, v)
	case reflect.Struct:
		if t.Field(0).IsExported() {
			return c.record(t, p, v)
		}
	case reflect.Func:
		return c.callback(t, p, valueAt[*lua.LFunction](c.call, p, v, "a function"))
	}
	c.reject(p, v, classes[c.kind].noun)
	return reflect.Value{}
}

// described returns the description behind a value, or nil.
func (c converter) described(p spot, v lua.LValue) any {
	d, m := description(v)
	if d != nil {
		c.sameModel(p, c.m, m)
	}
	return d
}

func (c converter) operand(p spot, v lua.LValue) builder.Operand {
	switch d := c.described(p, v).(type) {
	case builder.Expr, builder.Objective, builder.Array, builder.Condition:
		return d
	case builder.Matrix:
		return d.Flat()
	}
	if _, isList := asSequence(v); isList {
		return c.array(p, v)
	}
	n, ok := asInteger(v)
	if _, isBool := v.(lua.LBool); isBool {
		c.reject(p, v, wantExpr+" or "+wantConstraint)
	} else if !ok {
		c.reject(p, v, wantExpr)
	}
	return n
}

func (c converter) expr(p spot, v lua.LValue) builder.Expr {
	switch d := c.described(p, v).(type) {
	case builder.Expr:
		return d
	case builder.Condition:
		c.reject(p, v, wantExpr+", such as its :truth() or :violations_expr()")
	case builder.Objective:
		c.reject(p, v, wantExpr+", such as its :value_expr() or :cost_expr()")
	}
	n, ok := asInteger(v)
	if !ok {
		c.reject(p, v, wantExpr)
	}
	return c.m.builder.Const(n)
}

// array takes an array, a matrix, a domain, or a table of any of these, of numbers and of expressions.
func (c converter) array(p spot, v lua.LValue) builder.Array {
	if a, ok := asArray(v); ok {
		c.sameModel(p, c.m, a.m)
		return a.value
	}
	list := c.sequence(p, v, "an array or a list of expressions")
	elements := make([]builder.Operand, list.len)
	for i := range elements {
		element := c.element(list, i)
		if _, nested := asSequence(element); nested {
			elements[i] = c.array(p.element(i+1), element)
		} else {
			elements[i] = c.expr(p.element(i+1), element)
		}
	}
	return c.m.builder.Array(elements...)
}

func (c converter) matrix(p spot, v lua.LValue) builder.Matrix {
	list := c.sequence(p, v, "a matrix or a list of rows")
	rows, columns := make([]builder.Operand, list.len), 0
	for i := range rows {
		row := c.array(p.element(i+1), c.element(list, i))
		if i > 0 && row.Len() != columns {
			c.failf("%s has rows of %d and of %d; make their lengths equal", c.name(p), columns, row.Len())
		}
		rows[i], columns = row, row.Len()
	}
	return c.m.builder.Array(rows...).Reshape(list.len, columns)
}

// condition takes a constraint, a system, a list of constraints, or a table of any of these.
func (c converter) condition(p spot, v lua.LValue) builder.Condition {
	switch d := c.described(p, v).(type) {
	case builder.Condition:
		return d
	case builder.Expr, builder.Objective, builder.Array:
		c.reject(p, v, wantConstraint+": compare it to something, as with :eq(1) or :le(limit)")
	}
	list := c.sequence(p, valueAt[*lua.LTable](c.call, p, v, wantConstraint), wantConstraint)
	members := make([]builder.Condition, list.len)
	for i := range members {
		members[i] = c.condition(p.element(i+1), c.element(list, i))
	}
	return c.m.builder.Constraints(members...)
}

func (c converter) constraint(p spot, v lua.LValue) builder.Constraint {
	switch d := c.condition(p, v).(type) {
	case *builder.System:
		return d.Constraint()
	case builder.Constraints:
		return d.And()
	default:
		return d.(builder.Constraint)
	}
}

// sequence returns a list that has no holes and no other keys, either of which would lose data in silence.
func (c call) sequence(p spot, v lua.LValue, want string) sequence {
	list, ok := asSequence(v)
	if !ok {
		c.reject(p, v, want)
	}
	depth := 0
	for in := p.inside; in != nil; in = in.outer {
		depth++
	}
	if depth > deepestList {
		c.failf("%s is nested more than %d deep; a list cannot contain itself", c.name(spot{arg: p.arg, param: p.param}), deepestList)
	}
	if list.len > longestList {
		c.failf("%s has %d elements, past the limit of %d; make it shorter", c.name(p), list.len, longestList)
	}
	if table, isTable := v.(*lua.LTable); isTable {
		table.ForEach(func(key, _ lua.LValue) {
			if i, whole := asInteger(key); (!whole || i < 1 || i > list.len) && key != lua.LString("n") {
				c.failf("%s has a key that is %s; give a plain list, with keys from 1", c.name(p), show(key))
			}
		})
	}
	return list
}

func (c call) integers(p spot, v lua.LValue) []int {
	list := c.sequence(p, v, "a list of whole numbers")
	values := make([]int, list.len)
	for i := range values {
		var ok bool
		values[i], ok = asInteger(c.element(list, i))
		if !ok {
			c.reject(p.element(i+1), c.element(list, i), wantInteger)
		}
	}
	return values
}

func (c converter) slice(t reflect.Type, p spot, v lua.LValue) reflect.Value {
	if t == reflect.TypeFor[[]int]() {
		return reflect.ValueOf(c.integers(p, v))
	}
	list := c.sequence(p, v, "a list")
	slice := reflect.New(t).Elem()
	if t.Kind() == reflect.Slice {
		slice = reflect.MakeSlice(t, list.len, list.len)
	} else if list.len != t.Len() {
		c.failf("%s has %d elements; give %d", c.name(p), list.len, t.Len())
	}
	for i := range list.len {
		slice.Index(i).Set(c.to(t.Elem(), p.element(i+1), c.element(list, i)))
	}
	return slice
}

// record reads a struct from a table that has its fields by name or in order.
func (c converter) record(t reflect.Type, p spot, v lua.LValue) reflect.Value {
	table, record := valueAt[*lua.LTable](c.call, p, v, "a table"), reflect.New(t).Elem()
	names := make([]string, t.NumField())
	for i := range names {
		names[i] = snakeCase(t.Field(i).Name)
	}
	c.onlyFields(p, table, names, len(names))
	for i, name := range names {
		value := table.RawGetString(name)
		if value == lua.LNil {
			value = table.RawGetInt(i + 1)
		}
		record.Field(i).Set(c.to(t.Field(i).Type, p.field(name), value))
	}
	return record
}

// callback wraps a function that the builder calls before it returns. Its integer arguments are indexes.
func (c converter) callback(t reflect.Type, p spot, f *lua.LFunction) reflect.Value {
	return reflect.MakeFunc(t, func(in []reflect.Value) []reflect.Value {
		c.takeMistake()
		args := make([]lua.LValue, len(in))
		for i, arg := range in {
			switch arg := arg.Interface().(type) {
			case int:
				args[i] = c.number(arg + 1)
			case builder.Expr:
				args[i] = c.m.unique(arg)
			default:
				args[i] = c.m.wrap(arg)
			}
		}
		result := c.apply(f, args...)
		c.s.caller = c.l
		return []reflect.Value{c.to(t.Out(0), p.field("a result"), result)}
	})
}
