package parse

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/textfile"
)

type valueKind uint8

const (
	intValue valueKind = iota // Booleans too
	varValue
	setValue
	listValue
	floatValue
	textValue
	callValue // an annotation, with or without arguments
)

// value is an expression. Scalars, which are nearly all of a file, need no allocation.
type value struct {
	kind   valueKind
	number int // an integer or a Var
	*compound
}

type compound struct {
	name  string
	set   intset.Set
	span  intset.Span // of a set written as a range, which may be empty
	items []value
	// The items as integers and as variables, made when first needed, so that a named array is converted once.
	ints []int
	vars []Var
}

const deepestNesting = 100

// expression reads a value. In an annotation, a word that was never declared is an annotation itself.
func (p *parser) expression(depth int, annotation bool) value {
	if depth > deepestNesting {
		p.failAt(p.tokenLine, "an expression is nested more than %d deep; flatten it", deepestNesting)
	}
	switch {
	case p.kind == intToken || p.token == "-":
		lo := p.limit()
		if lo > -intset.Infinity && p.token != ".." {
			return value{number: lo}
		}
		p.expect("..")
		hi := p.limit()
		return p.union(value{kind: setValue, compound: &compound{set: intset.Range(lo, hi), span: intset.Span{Min: lo, Max: hi}}}, depth)
	case p.kind == floatToken:
		p.next()
		if p.accept("..") {
			p.next()
		}
		return value{kind: floatValue}
	case p.kind == stringToken:
		p.next()
		return value{kind: textValue}
	case p.kind == wordToken:
		return p.named(depth, annotation)
	case p.accept("["):
		return value{kind: listValue, compound: &compound{items: slices.Clone(p.items("]", depth, annotation))}}
	case p.accept("{"):
		return p.union(p.setOf(p.items("}", depth, annotation)), depth)
	}
	p.expected("a value")
	return value{}
}

// limit reads an end of a range. The grammar has neither infinity nor union, but MiniZinc writes both.
func (p *parser) limit() int {
	switch {
	case p.accept("-"):
		p.expect("infinity")
		return -intset.Infinity
	case p.accept("infinity"):
		return intset.Infinity
	}
	return p.integer("an end of a range")
}

func (p *parser) union(v value, depth int) value {
	if v.kind != setValue || !p.accept("union") {
		return v
	}
	if other := p.expression(depth+1, false); other.kind == setValue {
		v.set = integers.Without(integers.Without(v.set).Without(other.set))
	} else {
		p.failAt(p.tokenLine, "union must stand between two sets")
	}
	if len(v.set) > 0 {
		v.span = v.set.Hull()
	}
	return v
}

// items reads a list up to its closing mark. The result is valid until the next call.
func (p *parser) items(closing string, depth int, annotation bool) []value {
	start := len(p.stack)
	for p.err == nil && !p.accept(closing) {
		item := p.expression(depth+1, annotation)
		p.stack = append(p.stack, item)
		if !p.accept(",") && p.token != closing {
			p.expected(`"," or "` + closing + `"`)
		}
	}
	items := p.stack[start:]
	p.stack = p.stack[:start]
	return items
}

func (p *parser) setOf(items []value) value {
	if len(items) > 0 && items[0].kind == floatValue {
		return value{kind: floatValue}
	}
	values, ok := (&compound{items: items}).asInts()
	if !ok {
		p.failAt(p.tokenLine, "a set may hold only integer constants")
	}
	v := value{kind: setValue, compound: &compound{set: intset.Of(values...), span: intset.Span{Min: 1}}}
	if len(v.set) > 0 {
		v.span = v.set.Hull()
	}
	return v
}

func (p *parser) named(depth int, annotation bool) value {
	line, name := p.tokenLine, p.word("a name")
	if annotation && p.accept("(") {
		return value{kind: callValue, compound: &compound{name: name, items: slices.Clone(p.items(")", depth, true))}}
	}
	v, declared := p.names[name]
	switch {
	case !declared && annotation:
		return value{kind: callValue, compound: &compound{name: name}}
	case !declared:
		p.failAt(line, "%s is not declared; declare it before this line", textfile.Quote(name))
	case v.kind == listValue && p.accept("["):
		index := p.integer("an index")
		p.expect("]")
		if index >= 1 && index <= len(v.items) {
			return v.items[index-1]
		}
		p.failAt(line, "%s has no element %d; its indexes are 1..%d", name, index, len(v.items))
	}
	return v
}

func (c *compound) asInts() ([]int, bool) {
	if c.ints == nil {
		ints := make([]int, len(c.items))
		for i, item := range c.items {
			if item.kind != intValue {
				return nil, false
			}
			ints[i] = item.number
		}
		c.ints = ints
	}
	return c.ints, true
}

func (p *parser) asVar(v value) (Var, bool) {
	switch v.kind {
	case varValue:
		return Var(v.number), true
	case intValue:
		x, known := p.constants[v.number]
		if !known {
			x = p.addVariable(Variable{Domain: intset.Range(v.number, v.number), Introduced: true})
			p.constants[v.number] = x
		}
		return x, true
	case setValue, listValue, floatValue, textValue, callValue:
	}
	return None, false
}

func (p *parser) asVars(v value) ([]Var, bool) {
	if v.kind != listValue {
		return nil, false
	}
	if v.vars == nil {
		vars := make([]Var, len(v.items))
		for i, item := range v.items {
			x, ok := p.asVar(item)
			if !ok {
				return nil, false
			}
			vars[i] = x
		}
		v.vars = vars
	}
	return v.vars, true
}
