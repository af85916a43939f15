package parse

import (
	"context"
	"fmt"
	"strings"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

type parser struct {
	lexer
	model     *Model
	names     map[string]value
	constants map[int]Var
	stack     []value
	notes     []value
}

// Text reads FlatZinc. The name is for messages.
func Text(name, text string) (*Model, error) { return read(name, text, func() bool { return false }) }

func read(name, text string, interrupted func() bool) (*Model, error) {
	p := &parser{
		lexer:     lexer{file: name, text: text, line: 1, tokenLine: 1},
		model:     &Model{File: name, Objective: None},
		constants: map[int]Var{},
	}
	// MiniZinc starts a line with each item. Sizing the lists at once saves most of the copying in a large file.
	variables := strings.Count(text, "\nvar ")
	p.model.Variables = make([]Variable, 0, variables+variables/16)
	p.model.Constraints = make([]Constraint, 0, strings.Count(text, "\nconstraint ")+1)
	p.names = make(map[string]value, variables)
	p.names["false"], p.names["true"] = value{number: 0}, value{number: 1}
	for p.next(); p.err == nil && !p.accept("solve"); p.expect(";") {
		switch {
		case interrupted():
			return nil, context.Canceled
		case p.kind == endToken:
			p.expected(`a solve item, such as "solve satisfy;"`)
		case p.accept("constraint"):
			p.constraint()
		case p.accept("predicate"):
			for p.kind != endToken && p.token != ";" {
				p.next()
			}
		default:
			p.declaration()
		}
	}
	p.solve()
	p.expect(";")
	if p.kind != endToken {
		p.expected("the end of the file after the solve item")
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.model, nil
}

func (p *parser) addVariable(v Variable) Var {
	p.model.Variables = append(p.model.Variables, v)
	return Var(len(p.model.Variables) - 1)
}

// declared is the type in a declaration.
type declared struct {
	length                        int // -1 unless it is an array
	variable, boolean, set, float bool
	domain                        intset.Set
}

var (
	booleans = intset.Range(0, 1)
	integers = intset.Range(-intset.Infinity, intset.Infinity)
)

func (p *parser) declaredType() declared {
	t := declared{length: -1, domain: integers}
	if p.accept("array") {
		p.expect("[")
		p.expect("1")
		p.expect("..")
		t.length = max(0, p.integer("the length of the array"))
		p.expect("]")
		p.expect("of")
	}
	t.variable = p.accept("var")
	t.set = p.accept("set")
	if t.set {
		p.expect("of")
	}
	switch {
	case p.accept("int"):
	case p.accept("bool"):
		t.boolean, t.domain = true, booleans
	case p.accept("float"):
		t.float = true
	case p.kind == intToken || p.kind == floatToken || p.token == "{" || p.token == "-":
		v := p.expression(0, false)
		t.float = v.kind == floatValue
		if v.kind == setValue {
			t.domain = v.set
		} else if !t.float {
			p.expected(`".."`)
		}
	default:
		p.expected("FlatZinc: a declaration, a constraint or a solve item")
	}
	return t
}

func (p *parser) declaration() {
	line, t := p.tokenLine, p.declaredType()
	p.expect(":")
	name := p.word("a name")
	notes := p.annotations()
	if _, taken := p.names[name]; taken {
		p.failAt(line, "%s is declared twice; rename one", name)
	}
	var v value
	switch {
	case t.variable && t.float && t.length != 0:
		p.failAt(line, "%s is a float variable, and lslua has only integers and Booleans; scale it to an integer", name)
	case t.variable && t.set && t.length != 0:
		p.failAt(line, "%s is a set variable; flatten the model with --solver lslua, which turns sets into Booleans", name)
	case t.variable && p.token != "=":
		v = p.newVariables(line, name, t, find(notes, "var_is_introduced") != nil)
	default:
		p.expect("=")
		v = p.expression(0, false)
		p.fit(line, name, t, v)
	}
	if p.err == nil {
		p.names[name] = v
		p.output(line, name, t, v, notes)
	}
}

// mostVariables bounds the memory that a few short declarations of arrays can ask for.
const mostVariables = 1 << 23

// newVariables returns the variable, or the array of them, that a declaration without a value stands for.
func (p *parser) newVariables(line int, name string, t declared, introduced bool) value {
	add := func(name string) value {
		return value{kind: varValue, number: int(p.addVariable(Variable{Name: name, Domain: t.domain, Introduced: introduced}))}
	}
	if t.length < 0 {
		return add(strings.Clone(name))
	}
	if t.length > mostVariables-len(p.model.Variables) {
		p.failAt(line, "%s takes the model past %d variables; shorten it", name, mostVariables)
		return value{}
	}
	items := make([]value, t.length)
	for i := range items {
		items[i] = add(fmt.Sprintf("%s[%d]", name, i+1))
	}
	return value{kind: listValue, compound: &compound{items: items}}
}

// fit holds a value to its declared type, which narrows the variables in it.
func (p *parser) fit(line int, name string, t declared, v value) {
	items := []value{v}
	if t.length >= 0 {
		if v.kind != listValue || len(v.items) != t.length {
			p.failAt(line, "%s must be given a list of %d values", name, t.length)
			return
		}
		items = v.items
	}
	for _, item := range items {
		switch {
		case t.float || t.set && item.kind == setValue:
		case t.variable && item.kind == varValue:
			x := &p.model.Variables[item.number]
			x.Domain = x.Domain.Intersect(t.domain)
		case t.set || item.kind != intValue || !t.variable && !t.domain.Contains(item.number):
			p.failAt(line, "%s is given a value that does not fit its type", name)
		case !t.domain.Contains(item.number):
			p.addVariable(Variable{Name: strings.Clone(name)}) // it has no value, and so the model has no solution
		}
	}
}

func (p *parser) solve() {
	for _, note := range p.annotations() {
		p.solveAnnotation(note)
	}
	switch {
	case p.accept("satisfy"):
		return
	case p.accept("minimize"):
		p.model.Goal = Minimize
	case p.accept("maximize"):
		p.model.Goal = Maximize
	default:
		p.expected("satisfy, minimize or maximize")
	}
	line := p.tokenLine
	objective, ok := p.asVar(p.expression(0, false))
	p.model.Objective = objective
	if !ok {
		p.failAt(line, "the objective must be an integer variable")
	}
}
