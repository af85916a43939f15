package opb

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/lslua/lslua/cli/textfile"
)

const mostVariables, largestNumber = 10_000_000, 1 << 60

// program is a set of rows over variables that are 0 or 1.
type program struct {
	variables int
	rows      []row
	// sense is "min:" or "max:", and empty if there is no objective.
	sense     string
	objective []term
}

type row struct {
	terms    []term
	relation string
	bound    int
}

// term is a coefficient times literals: numbers of variables, from 1, with a minus for a negation.
type term struct {
	coefficient int
	literals    []int
}

var (
	header = regexp.MustCompile(`#variable=\s*(\S+)\s+#constraint=\s*(\S+)`)
	// token also splits what real files run together, as in "min:+2*x1>=1;".
	token = regexp.MustCompile(`(?i)^[\s\p{Z}*]*(m(?:in|ax):|[<>]=?|=|;|[+-]?\s*\d+|~?x\d+|[^\s\p{Z}]*)`)
)

// parser takes one token at a time, since a row may span lines.
type parser struct {
	*textfile.Scanner
	program
	declared int // the header's number of variables, or else the limit
	current  row
	bounded  bool // current lacks only its semicolon
}

// read takes the format of the Pseudo-Boolean Competition, with products, and with any of the five relations.
func read(s *textfile.Scanner) program {
	p, stated := parser{Scanner: s, declared: mostVariables}, -1
	for s.More() {
		line := s.Rest()
		if line[0] != '*' {
			p.line(line)
		} else if counts := header.FindStringSubmatch(line); counts != nil && stated < 0 && p.variables == 0 {
			p.declared, stated = p.number(counts[1], "the number of variables", 0, mostVariables), p.number(counts[2], "the number of rows", 0, largestNumber)
			p.variables = p.declared
		}
	}
	switch {
	case p.current.terms != nil || p.current.relation != "":
		_ = s.Failf(`expected the rest of a row and its ";", found the end of the file`)
	case stated >= 0 && stated != len(p.rows):
		_ = s.Failf("expected %d rows, as the header says, found %d", stated, len(p.rows))
	case p.variables == 0:
		_ = s.Failf(`expected a row such as "+1 x1 +2 x2 >= 2;", found the end of the file`)
	}
	return p.program
}

func (p *parser) line(text string) {
	for text != "" && p.Err() == nil {
		match := token.FindStringSubmatch(text)
		if text = text[len(match[0]):]; match[1] != "" {
			p.take(strings.ToLower(match[1]))
		}
	}
}

func (p *parser) take(word string) {
	r, found := &p.current, textfile.Quote(word)
	inObjective, last := strings.HasSuffix(r.relation, ":"), len(r.terms)-1
	switch {
	case p.bounded && word == ";":
		p.rows, p.current, p.bounded = append(p.rows, *r), row{}, false
	case p.bounded:
		_ = p.Failf(`expected ";" after the bound, found %s`, found)
	case r.relation != "" && !inObjective:
		r.bound, p.bounded = p.number(word, "the row's bound", -largestNumber, largestNumber), true
	case word[0] == 'x' || word[0] == '~':
		p.literal(word)
	case last >= 0 && r.terms[last].literals == nil:
		_ = p.Failf("expected a variable such as x1 or ~x1, found %s", found)
	case inObjective && word == ";":
		p.sense, p.objective, p.current = r.relation, r.terms, row{}
	case r.relation == "" && (strings.Contains("<>=", word[:1]) || (word == "min:" || word == "max:") && last < 0 && p.sense == ""):
		r.relation = word
	case word == ";":
		_ = p.Failf(`expected ">=", "<=" or "=" and a bound, found ";"`)
	default:
		r.terms = append(r.terms, term{coefficient: p.number(word, "a coefficient", -largestNumber, largestNumber)})
	}
}

func (p *parser) literal(word string) {
	name, negated := strings.CutPrefix(word, "~")
	variable, err := strconv.Atoi(strings.TrimPrefix(name, "x"))
	switch terms := p.current.terms; {
	case err != nil || variable < 1 || variable > p.declared || name[0] != 'x':
		_ = p.Failf("expected a variable from x1 to x%d, found %s", p.declared, textfile.Quote(word))
	case terms == nil:
		_ = p.Failf("expected a coefficient such as +1, found %s", textfile.Quote(word))
	default:
		if p.variables = max(p.variables, variable); negated {
			variable = -variable
		}
		terms[len(terms)-1].literals = append(terms[len(terms)-1].literals, variable)
	}
}

func (p *parser) number(word, what string, lo, hi int) int {
	v, err := strconv.Atoi(strings.Join(strings.Fields(word), ""))
	if err != nil || v < lo || v > hi {
		_ = p.Failf("expected %s, a whole number from %d to %d, found %s", what, lo, hi, textfile.Quote(word))
		return lo
	}
	return v
}
