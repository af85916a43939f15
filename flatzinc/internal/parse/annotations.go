package parse

import (
	"strings"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// annotations reads those that follow. The result is valid until the next call.
func (p *parser) annotations() []value {
	p.notes = p.notes[:0]
	for p.accept("::") {
		p.notes = append(p.notes, p.expression(0, true))
	}
	return p.notes
}

func find(notes []value, name string) *compound {
	for _, note := range notes {
		if note.kind == callValue && note.name == name {
			return note.compound
		}
	}
	return nil
}

// output adds a declaration to the outputs if its annotations say so.
func (p *parser) output(line int, name string, t declared, v value, notes []value) {
	array := find(notes, "output_array")
	if array == nil && find(notes, "output_var") == nil {
		return
	}
	out := Output{Name: strings.Clone(name), Bool: t.boolean}
	fits := false
	if array == nil {
		out.Vars = make([]Var, 1)
		out.Vars[0], fits = p.asVar(v)
	} else if len(array.items) == 1 && array.items[0].kind == listValue {
		size := 1
		for _, indexes := range array.items[0].items {
			if indexes.kind != setValue || len(indexes.set) > 1 {
				size = -1
				break
			}
			out.Indexes, size = append(out.Indexes, indexes.span), intset.Mul(size, indexes.set.Size())
		}
		out.Vars, fits = p.asVars(v)
		fits = fits && size == len(out.Vars) && out.Indexes != nil
	}
	if !fits {
		p.failAt(line, "the output annotation of %s does not fit it; use output_var on an integer or a Boolean, "+
			"and on an array output_array with index ranges that match its length", name)
	}
	p.model.Outputs = append(p.model.Outputs, out)
}

// solveAnnotation notes search phases and warm starts. The specification lets a solver pass over anything else.
func (p *parser) solveAnnotation(note value) {
	if note.kind != callValue || len(note.items) == 0 {
		return
	}
	first, rest := note.items[0], note.items[1:]
	switch note.name {
	case "seq_search", "warm_start_array":
		if first.kind == listValue {
			for _, part := range first.items {
				p.solveAnnotation(part)
			}
		}
	case "int_search", "bool_search":
		if vars, ok := p.asVars(first); ok && len(rest) >= 2 && rest[0].kind == callValue && rest[1].kind == callValue {
			p.model.Search = append(p.model.Search, Phase{vars, strings.Clone(rest[0].name), strings.Clone(rest[1].name)})
		}
	case "warm_start":
		vars, ok := p.asVars(first)
		if !ok || len(rest) != 1 || rest[0].kind != listValue || len(rest[0].items) != len(vars) {
			return // a hint that does not fit cannot make the model wrong
		}
		for i, hint := range rest[0].items {
			if hint.kind == intValue {
				p.model.WarmStart = append(p.model.WarmStart, Hint{vars[i], hint.number})
			}
		}
	}
}
