package parse

import (
	"maps"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/suggest"
)

var argumentNames = map[byte]string{
	'v': "an integer variable", 'b': "a Boolean variable", 'i': "an integer", 's': "a constant set of integers",
	'V': "an array of integer variables", 'B': "an array of Boolean variables", 'I': "an array of integers",
}

func (p *parser) constraint() {
	c := Constraint{Control: None, Defines: None, Line: p.tokenLine}
	name := p.word("the name of a predicate")
	p.expect("(")
	items := p.items(")", 0, false)
	letters := p.lookUp(&c, name, len(items))
	if p.err != nil {
		return
	}
	c.Args = make([]Arg, len(items))
	for i, item := range items {
		if !p.convert(&c.Args[i], letters[i], item) {
			p.failAt(c.Line, "argument %d of %s must be %s", i+1, name, argumentNames[letters[i]])
			return
		}
	}
	if own := len(signatures[c.Name].args); len(items) > own {
		c.Control, c.Args = c.Args[own].Vars[0], c.Args[:own]
	}
	if reason := misfit(&c); reason != "" {
		p.failAt(c.Line, "%s cannot be read: %s", name, reason)
	}
	if note := find(p.annotations(), "defines_var"); note != nil && len(note.items) == 1 && note.items[0].kind == varValue {
		c.Defines = Var(note.items[0].number)
	}
	p.model.Constraints = append(p.model.Constraints, c)
}

// lookUp names the constraint, and returns the letters of its arguments, with any controlling Boolean.
func (p *parser) lookUp(c *Constraint, name string, count int) string {
	base, reified := strings.CutSuffix(name, "_reif")
	if !reified {
		base, c.Half = strings.CutSuffix(name, "_imp")
	}
	s, known := signatures[base]
	// The connectives, such as bool_or, take their result without a change of name.
	connective := strings.HasSuffix(base, "or") || strings.HasSuffix(base, "and")
	letters := s.args
	if reified || c.Half || connective && count > len(letters) {
		letters += "b"
	}
	switch {
	case strings.Contains(name, "float"):
		p.failAt(c.Line, "%s is a constraint on floats, and lslua has only integers and Booleans; scale them to integers", name)
	case !known || letters != s.args && !s.reifiable:
		p.failAt(c.Line, "the predicate %s is unknown; flatten the model with --solver lslua, whose library uses only known ones%s",
			name, suggest.Hint(name, slices.Sorted(maps.Keys(signatures))))
	case count != len(letters):
		p.failAt(c.Line, "%s takes %d arguments, not %d", name, len(letters), count)
	}
	c.Name = s.name
	return letters
}

func (p *parser) convert(arg *Arg, letter byte, v value) (ok bool) {
	switch letter {
	case 'v', 'b':
		arg.Vars = make([]Var, 1)
		arg.Vars[0], ok = p.asVar(v)
	case 'V', 'B':
		arg.Vars, ok = p.asVars(v)
	case 'i':
		arg.Ints, ok = []int{v.number}, v.kind == intValue
	case 'I':
		if v.kind == listValue {
			arg.Ints, ok = v.asInts()
		}
	case 's':
		ok = v.kind == setValue
		if ok {
			arg.Set = v.set
		}
	}
	if ok && (letter == 'b' || letter == 'B') {
		return !slices.ContainsFunc(arg.Vars, func(x Var) bool {
			d := p.model.Variables[x].Domain
			return len(d) > 0 && (d.Min() < 0 || d.Max() > 1)
		})
	}
	return ok
}
